-- Heuristics that choose by a formula: greedily, with look-ahead, or by beam search.
local Formula = require "offcut.language.formulas.formula"
local Heuristic = require "offcut.model.heuristic"
local Scorer = require "offcut.language.formulas.scorer"
local errors = require "offcut.base.errors"
local features = require "offcut.language.formulas.features"
local fields = require "offcut.base.fields"
local problems = require "offcut.model.problems"
local searches = require "offcut.language.formulas.searches"

local heuristics = {}

---A stronger search starts from the greedy layout, so that it has one if it is stopped.
---@param heuristic offcut.Heuristic with a formula and a search
---@param construct? function in place of its problem's
---@return fun(state: offcut.State)
function heuristics.compile(heuristic, construct)
  local search, scoring = heuristic.search, features.scoring(heuristic.problem)
  construct = construct or scoring.construct
  local objective = problems.get(heuristic.problem).objective
  local scorer = Scorer.new(heuristic.formula, scoring.features)
  return function(state)
    local trial <close> = search.options and state:copy()
    local value = construct(state, scorer, searches.greedy)
    if not trial then return end
    local stronger = construct(trial, scorer, function(construction)
      searches[search.name](construction, search.options)
    end)
    if objective.error(stronger, value) < 0 then state:restore(trial) end
  end
end

---@param description {problem: string, name: string, notes?: string}
---@param formula offcut.Formula
---@param search {name: string, options?: table}
---@return offcut.Heuristic
local function build(description, formula, search)
  return Heuristic.build {
    problem = description.problem,
    name = description.name,
    notes = description.notes,
    formula = formula,
    search = search,
  }
end

local GREEDY = {
  { name = "formula", required = true },
  { name = "problem", type = "string" },
  { name = "name", type = "string", default = "greedy" },
  { name = "notes", type = "string" },
  { name = "version", type = "integer", min = 1 },
}

---@param given table
---@return offcut.Heuristic
function heuristics.greedy(given)
  local function complain(message)
    errors.misuse("bad argument #1 to 'greedy' (%s)", message)
  end
  Heuristic.check_version(given, complain)
  local description = fields.read(GREEDY, given, complain)
  local formula = Formula.from(description.formula)
  if not formula then complain "'formula' must be a formula or a function" end
  description.problem = description.problem or formula.problem
  if not description.problem then complain "'problem' is missing" end
  if formula.problem and formula.problem ~= description.problem then
    complain(("the formula is for %s, not %s"):format(formula.problem, description.problem))
  end
  return build(description, formula, { name = "greedy" })
end

local MOVES = { name = "moves", type = "integer", min = 1, max = 1024, default = 4 }
local PAIRS = { name = "pairs", type = "integer", min = 1, max = 1024 }
local INCREMENTAL = { name = "incremental", type = "boolean" }
local SEARCHES = {
  look_ahead = { MOVES, PAIRS, INCREMENTAL },
  beam = {
    { name = "width", type = "integer", min = 1, max = 100000, default = 4 },
    MOVES,
    PAIRS,
    INCREMENTAL,
  },
}

for name, declared in pairs(SEARCHES) do
  ---@param greedy offcut.Heuristic
  ---@param options? table
  ---@return offcut.Heuristic
  heuristics[name] = function(greedy, options)
    local has_formula = getmetatable(greedy) == Heuristic and greedy.formula
    fields.argument(has_formula, name, 1, "heuristic with a formula", greedy)
    local search = { name = name, options = fields.options(name, declared, options) }
    return build(greedy, greedy.formula, search)
  end
end

---@param description table as for `greedy`
---@param search? {name: string, options: table} by default, the one that suits its problem
---@return offcut.Heuristic
function heuristics.with_search(description, search)
  local greedy = heuristics.greedy(description)
  search = search or features.scoring(greedy.problem).search
  return heuristics[search.name](greedy, search.options)
end

return heuristics
