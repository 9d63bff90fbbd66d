-- Greedy choice, and two ways to strengthen it. They know a problem only as a construction.
local lists = require "offcut.base.lists"

local searches = {}

---The filling of one plate, sheet or strip, a move at a time.
---@class offcut.Construction
---@field moves fun(most: integer): any[] the best by the formula, best first
---@field pairs? fun(most: integer): any[] the same for two pieces at once; greedy choice has none
---@field make_incremental? fun() it may keep its moves from one step to the next
---@field play fun(move: any)
---@field save fun(): any
---@field load fun(saved: any)
---@field worth fun(): number of where it stands; more is better
---@field finish? fun(is_one_of_many: boolean) makes the best moves to the end, more quickly

---@param construction offcut.Construction
---@param is_one_of_many boolean
local function finish(construction, is_one_of_many)
  if construction.finish then return construction.finish(is_one_of_many) end
  local move = construction.moves(1)[1]
  while move ~= nil do
    construction.play(move)
    move = construction.moves(1)[1]
  end
end

---@param construction offcut.Construction
function searches.greedy(construction)
  finish(construction, false)
end

---Follows the `width` most promising lines, trying the best few `moves` of each. Lines that end
---equally well are most often the same, so only the first of those goes on.
---@param construction offcut.Construction
---@param options {width: integer, moves: integer, pairs?: integer, incremental?: boolean}
function searches.beam(construction, options)
  if options.incremental and construction.make_incremental then construction.make_incremental() end
  local lines = { { saved = construction.save() } }
  finish(construction, true)
  local best, most = construction.save(), construction.worth()
  lines[1].worth = most

  local function worth_after(line, move)
    construction.load(line.saved)
    construction.play(move)
    finish(construction, true)
    local worth = construction.worth()
    if worth > most then
      best, most = construction.save(), worth
    end
    return worth
  end

  while lines[1] do
    local branches, seen = {}, {}
    for _, line in ipairs(lines) do
      construction.load(line.saved)
      local moves = construction.moves(options.moves)
      if options.pairs and construction.pairs then
        lists.extend(moves, construction.pairs(options.pairs))
      end
      for rank, move in ipairs(moves) do
        local worth = rank == 1 and line.worth or worth_after(line, move) -- greedy's end is known
        if not seen[worth] then
          seen[worth] = true
          branches[#branches + 1] = { from = line.saved, move = move, worth = worth }
        end
      end
    end
    branches = lists.sorted(branches, function(branch)
      return -branch.worth
    end)
    lines = lists.map(lists.first(branches, options.width), function(branch)
      construction.load(branch.from)
      construction.play(branch.move)
      return { saved = construction.save(), worth = branch.worth }
    end)
  end
  construction.load(best)
end

---Tries the best few `moves`, and makes the one after which greedy choice ends best.
---@param construction offcut.Construction
---@param options {moves: integer, pairs?: integer, incremental?: boolean}
function searches.look_ahead(construction, options)
  searches.beam(construction, lists.merged(options, { width = 1 }))
end

return searches
