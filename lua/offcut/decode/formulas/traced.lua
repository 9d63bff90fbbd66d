-- Shows the moves by which a formula reached its layout. Which those are is known only when its
-- search has ended, so they are recorded, and then made again on a copy of the state as it began.
local Heuristic = require "offcut.model.heuristic"
local features = require "offcut.language.formulas.features"
local heuristics = require "offcut.language.formulas.heuristics"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local sheet_by_sheet = require "offcut.problems.panels.sheet_by_sheet"

---@param construction offcut.Construction
---@param search fun(construction: offcut.Construction)
---@return any[] moves that lead to where the search ends
local function moves_of(construction, search)
  local last
  search(lists.merged(construction, {
    finish = false, -- it would make moves unseen
    play = function(move)
      construction.play(move)
      last = { move = move, before = last }
    end,
    save = function()
      return { saved = construction.save(), last = last }
    end,
    load = function(point)
      construction.load(point.saved)
      last = point.last
    end,
  }))
  local moves = {}
  while last do
    moves[#moves + 1], last = last.move, last.before
  end
  return lists.reversed(moves)
end

---@param state offcut.State
---@param methods table<string, function>
---@return table stand_in for the state, with these methods in place of its own
local function overriding(state, methods)
  return setmetatable(methods, {
    __index = function(_, name)
      return function(_, ...)
        return state[name](state, ...)
      end
    end,
  })
end

---Only a plate is filled in place. Each of these gives what to construct on, and what to do after
---a move so that `show` is given a state with that move in it.
---@type table<string, fun(state: offcut.State, show: fun(state: offcut.State)): any, function>
local STAGES = {}

function STAGES.plate(plate, show)
  return plate, function()
    show(plate)
  end
end

function STAGES.sheets(state, show)
  local nest
  local stand_in = overriding(state, {
    nest = function(_, options)
      nest = state:nest(options)
      return nest
    end,
  })
  return stand_in, function()
    state:keep(nest)
    show(state)
  end
end
STAGES.strip = STAGES.sheets

---A sheet of each stock is filled, and only the one that is added is shown.
function STAGES.panels(panels, show)
  local plate, patterns, by_stock = nil, nil, {}
  local stand_in = overriding(panels, {
    sheet_by_sheet = sheet_by_sheet,
    plate = function(_, stock, profits)
      plate, patterns = panels:plate(stock, profits), {}
      by_stock[stock] = patterns
      return plate
    end,
    add = function(_, sheet, most)
      local stages = by_stock[sheet.stock]
      for _, pattern in ipairs(lists.first(stages, #stages - 1)) do
        local unfinished <close> = panels:copy()
        unfinished:add { stock = sheet.stock, pattern = pattern }
        show(unfinished)
      end
      local copies = panels:add(sheet, most)
      show(panels)
      return copies
    end,
  })
  return stand_in, function()
    patterns[#patterns + 1] = plate:pattern()
  end
end

---@param problem string
---@param record any[][] the moves for each plate, sheet or strip that was searched
---@param state offcut.State
---@param show fun(state: offcut.State)
local function replay(problem, record, state, show)
  local stage, after_move = STAGES[problem](state, show)
  local searched = 0
  features.scoring(problem).construct(stage, nil, function(construction)
    searched = searched + 1
    for _, move in ipairs(record[searched] or {}) do
      construction.play(move)
      after_move()
    end
  end)
end

---A search that is stopped leaves the greedy layout. That is shown as far as the kernels, which see
---the same stop, still make moves: a nest's make none.
---@param heuristic offcut.Heuristic
---@param show fun(state: offcut.State) called after each move
---@return offcut.Heuristic
return function(heuristic, show)
  local problem = heuristic.problem
  local objective = problems.get(problem).objective
  local function run(state)
    local best
    local function construct(target, scorer, search)
      local record = {}
      record.value = features.scoring(problem).construct(target, scorer, function(construction)
        record[#record + 1] = moves_of(construction, search)
      end)
      if not best or objective.error(record.value, best.value) < 0 then best = record end
      return record.value
    end
    local start <close> = state:copy()
    local has_ended, failure = pcall(heuristics.compile(heuristic, construct), state)
    if best then replay(problem, best, start, show) end
    if not has_ended then error(failure, 0) end
  end
  return Heuristic.derive(heuristic, nil, { run = run })
end
