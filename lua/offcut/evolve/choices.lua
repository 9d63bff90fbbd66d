-- offcut.evolve: evolves any mix of choices, for a user's cases and cost.
local all_choices = require "offcut.evolve.all_choices"
local cases = require "offcut.evolve.cases"
local choices = require "offcut.model.choices"
local core = require "offcut.base.core"
local engine = require "offcut.evolve.engine"
local fields = require "offcut.base.fields"
local genes = require "offcut.evolve.genes"
local lists = require "offcut.base.lists"
local racing_search = require "offcut.evolve.racing_search"
local shared = require "offcut.evolve.options"
local strategy_search = require "offcut.evolve.strategy_search"

local evolve_choices = {}

local RUNAWAY_STEPS = 100000000 -- a tree can loop without end, so it gets a limit unasked

evolve_choices.SHARED = {
  { "crossover", 0.4 },
  { "mutation", 0.6 },
  { "tournament", 4 },
  { "elite", "5% of them, at least 2" },
  { "repeats", 1 },
  { "batch", 8 },
  { "steps", "no limit; 100000000 with a tree" },
}

evolve_choices.SETTINGS = shared.settings(lists.joined({
  { "population", "30; 200 with a formula, tree or rules; 20 for a strategy" },
  { "generations", "40; 100 with any of those" },
  { "validation", 0 },
  { "tuning", 0.5 },
}, evolve_choices.SHARED))

local OPTIONS = shared.declare(evolve_choices.SETTINGS, {
  { name = "choices", type = "table", required = true },
  { name = "cases", type = "table", is_list = true, required = true, is_incidental = true },
  { name = "only", type = "table", is_list = true },
  { name = "strategy", type = "boolean" },
})

---Runs the engine on some choices.
---@param search table its kind, options, cases, cost, test cases, `result` and `counts_changes`
---@param declared offcut.Choices
---@param values offcut.Values to start from
---@param complain fun(format: string, ...)
---@param started number
---@return any result
---@return offcut.Report
function evolve_choices.run(search, declared, values, complain, started)
  local options, names, kinds = search.options, lists.keys(declared), {}
  for _, name in ipairs(options.only or {}) do
    if not declared[name] then complain("%s", core.unknown("choice", tostring(name), names)) end
  end
  names = lists.filter(names, function(name)
    return not options.only or lists.find(options.only, name)
  end)
  if not names[1] then complain "there is no choice to evolve" end
  for _, name in ipairs(names) do
    kinds[declared[name].kind] = true
  end
  if options.strategy then shared.fill(options, { population = 20, generations = 100 }) end
  if kinds.formula or kinds.tree or kinds.rules then
    shared.fill(options, { population = 200, generations = 100 })
  end
  shared.fill(options, { population = 30, generations = 40, racing = true })
  local elite = math.min(options.population // 2, math.max(2, options.population // 20))
  shared.fill(options, { elite = elite })
  if kinds.tree then shared.fill(options, { steps = RUNAWAY_STEPS }) end
  local complaint = shared.complaint(options)
  if complaint then complain("%s", complaint) end

  search = lists.merged(options.strategy and strategy_search or racing_search, search)
  search.random = core.random(options.seed)
  local gene = all_choices(declared, names, values, search.random, search.counts_changes)
  search.gene = genes.with_operators(gene, options, search.random)
  search.start = lists.map(lists.joined({ {} }, options.start or {}), gene.encode)
  search.cost = cases.limited(search.cost, options.steps)
  search.training, search.validation = cases.split(search.cases, options.validation, options.seed)
  return engine.run(search, started)
end

local complain = shared.complainer "evolve"

---@param given table
---@return offcut.Values
---@return offcut.Report
function evolve_choices.evolve(given)
  local started, options = core.clock(), fields.options("evolve", OPTIONS, given)
  local complaint = choices.complaint(options.choices)
  if complaint then complain("%s", complaint) end
  if not options.cost then complain "'cost' is missing" end
  for _, name in ipairs { "cases", "test" } do
    local list = options[name]
    if list ~= nil and (type(list) ~= "table" or not list[1]) then
      complain("'%s' must be a list with at least one case", name)
    end
  end
  local search = {
    kind = "choices",
    declared = OPTIONS,
    options = options,
    cases = options.cases,
    test = options.test,
    cost = options.cost,
    result = function(_, values)
      return values
    end,
  }
  local defaults = choices.values(options.choices, {})
  return evolve_choices.run(search, options.choices, defaults, complain, started)
end

return evolve_choices
