-- Ranks a state's candidate moves by a formula, which is checked and compiled once.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local evaluator = require "offcut.language.formulas.evaluator"
local lists = require "offcut.base.lists"

---@class offcut.Scorer
---@field columns table<string, integer> of the built-in features
---@field private program offcut.Program
---@field private batch offcut.Batch
---@field private wanted integer a bit for each column to work out
---@field private own {column: integer, run: function}[] the features that are written in Lua
---@field private has_warned? boolean
local Scorer = {}
Scorer.__index = Scorer

---@param formula offcut.Formula
---@param features offcut.Feature[]
---@param others? offcut.Formula[] whose features are worked out too
---@return offcut.Scorer
function Scorer.new(formula, features, others)
  local columns = {}
  for column, feature in ipairs(features) do
    columns[feature[1]] = column
  end
  setmetatable(columns, {
    __index = function(_, name)
      error(core.unknown("feature", tostring(name), lists.keys(columns)), 2)
    end,
  })
  local wanted, own, own_columns = 0, {}, {}
  local function own_column(run)
    if not own_columns[run] then
      own_columns[run] = #features + #own + 1
      own[#own + 1] = { column = own_columns[run], run = run }
    end
    if #features + #own > core.batch_columns then
      errors.misuse "a formula has too many features of its own"
    end
    return own_columns[run]
  end
  local function column_of(input)
    local column = type(input) == "function" and own_column(input) or columns[input]
    wanted = wanted | (1 << (column - 1))
    return column
  end
  local words = evaluator.postfix(formula, column_of)
  for _, other in ipairs(others or {}) do
    evaluator.postfix(other, column_of)
  end
  local scorer = {
    columns = columns,
    program = core.program(words),
    batch = core.batch(),
    wanted = wanted,
    own = own,
  }
  return setmetatable(scorer, Scorer)
end

---@return boolean
function Scorer:calls_lua()
  return self.own[1] ~= nil
end

---A function that fails costs only its candidate, unless it fails for all of several.
---@param count integer candidates
---@return boolean is_done false if a function asked for a feature that had not been worked out
function Scorer:run_own(count)
  for _, feature in ipairs(self.own) do
    local missed, failures, failure = self.batch:fill(feature.column, feature.run, self.columns)
    self.wanted = self.wanted | missed
    if missed ~= 0 then return false end
    local is_misspelt = failures > 0 and tostring(failure):find "unknown feature"
    local always_fails = failures == count and count > 8
    if is_misspelt or always_fails then error(failure, 0) end
    if failures > 0 and not self.has_warned then
      self.has_warned = true
      errors.warn("a candidate is ranked last, since " .. tostring(failure))
    end
  end
  return true
end

---@param most integer
---@param gather fun(state: any, batch: userdata, wanted: integer, ...): integer
---@param state any
---@return integer ... the rows of the best candidates, best first
function Scorer:best(most, gather, state, ...)
  repeat
    local count = gather(state, self.batch, self.wanted, ...)
  until not self.own[1] or self:run_own(count)
  return self.batch:best(self.program, most)
end

---Lets a kernel make all the moves itself. The formula must not call Lua.
---@param finish fun(state: any, batch: userdata, wanted: integer, program: offcut.Program, ...)
---@param state any
function Scorer:finish(finish, state, ...)
  finish(state, self.batch, self.wanted, self.program, ...)
end

---@param most integer
---@return table<string, number>[] candidates the best of the latest, with their built-in features
function Scorer:candidates(most)
  return lists.map({ self.batch:best(self.program, most) }, function(row)
    local candidate = {}
    for name, column in pairs(self.columns) do
      candidate[name] = self.batch:get(row, column)
    end
    return candidate
  end)
end

---@param row integer
---@param name string
---@return number
function Scorer:get(row, name)
  return self.batch:get(row, self.columns[name])
end

return Scorer
