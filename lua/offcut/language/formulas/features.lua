-- The words that formulas are written in: each problem's features, the user's, and functions.
local Formula = require "offcut.language.formulas.formula"
local OPERATIONS = require "offcut.language.formulas.operations"
local fields = require "offcut.base.fields"
local problems = require "offcut.model.problems"
local strict = require "offcut.base.strict"

local features = {}

---A column of a problem's candidates.
---@class offcut.Feature
---@field [1] string its name
---@field [2] string what it means
---@field is_raw? boolean it depends on the job's scale or order, so evolution leaves it out
---@field is_extended? boolean evolution uses it only with `extended`
---@field topic? string what the decoder calls a part that it is in; by default, its name
---@field range? number[] its least and greatest value on any job, rounding included
---@field range_for? table<string, number[]> a narrower one, by problem

---Gives the layout's value and, if that jumps by whole sheets, one that does not.
---@alias offcut.Construct fun(state, scorer: offcut.Scorer, search: function): number, number?

---What a problem gives to formulas.
---@class offcut.Scoring
---@field features offcut.Feature[] of its candidate moves
---@field construct offcut.Construct
---@field by_hand fun(words: table): offcut.Formula a good formula, for evolution to start from
---@field search {name: string, options: table} what strengthens an evolved one
---@field extended_search? {name: string, options: table} in its place, after extended evolution

---@type table<string, offcut.Scoring> by problem
local scorings = {}

---@param problem string
---@param scoring offcut.Scoring
function features.register(problem, scoring)
  scorings[problem] = scoring
end

---@param problem string
---@return offcut.Scoring
function features.scoring(problem)
  return scorings[problems.get(problem).name]
end

---@type table<string, table<string, offcut.Formula|function>> by problem
local known = {}

---@param problem string
---@return table<string, offcut.Formula|function>
local function words_of(problem)
  if known[problem] then return known[problem] end
  local words = Formula.functions()
  for _, feature in ipairs(features.scoring(problem).features) do
    words[feature[1]] = Formula.leaf { operation = "feature", name = feature[1], problem = problem }
  end
  known[problem] = words
  return words
end

---The words by name. A misspelt one is refused, so they can be a file's whole environment.
---@param problem string
---@return table<string, offcut.Formula|function>
function features.of(problem)
  fields.argument(type(problem) == "string", "features", 1, "problem's name", problem)
  return strict(words_of(problem), "feature")
end

---Declares a feature that is worked out in Lua from the built-in ones.
---@param primitive offcut.Primitive
---@return offcut.Formula
function features.declare_feature(primitive)
  local leaf = Formula.leaf {
    operation = "feature",
    name = primitive.name,
    problem = primitive.problem,
    run = primitive.run,
  }
  words_of(primitive.problem)[primitive.name] = leaf
  return leaf
end

---Declares an operation that is worked out in Lua.
---@param primitive offcut.Primitive
function features.declare_operation(primitive)
  OPERATIONS[primitive.name] = { arity = primitive.operands, run = primitive.given }
  local word = Formula.functions()[primitive.name]
  for _, words in pairs(known) do
    words[primitive.name] = word
  end
end

return features
