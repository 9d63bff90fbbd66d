-- offcut.evolve.rules: evolves rule sets for sheets, as their paper does or with more freedom.
local Heuristic = require "offcut.model.heuristic"
local Trials = require "offcut.evolve.rules.trials"
local actions = require "offcut.problems.sheets.actions"
local core = require "offcut.base.core"
local engine = require "offcut.evolve.engine"
local extended_steps = require "offcut.evolve.rules.extended_steps"
local fields = require "offcut.base.fields"
local front_report = require "offcut.evolve.rules.front_report"
local genes = require "offcut.evolve.genes"
local jobs = require "offcut.evolve.jobs"
local lists = require "offcut.base.lists"
local paper_steps = require "offcut.evolve.rules.paper_steps"
local shared = require "offcut.evolve.options"
local space_of = require "offcut.evolve.rules.space"

local rules = {}

rules.SETTINGS = shared.settings {
  { "population", "36; if extended, 30", min = 2, max = 10000 },
  { "generations", "80; if extended, 8" },
  { "crossover", "0.9; if extended, 0.4", meaning = "chance that two parents are crossed" },
  { "mutation", "0.1; if extended, 0.6", meaning = "chance that a child is mutated" },
  {
    name = "first_problems",
    type = "integer",
    min = 1,
    max = 100000,
    default = 5,
    meaning = "random jobs for a newcomer; a survivor gets one more",
  },
  {
    name = "first_rules",
    type = "integer",
    min = 1,
    max = 1000,
    default = 12,
    meaning = "most rules in a random rule set",
  },
  {
    name = "tries",
    type = "integer",
    min = 1,
    max = actions.MOST_TRIES,
    shown = "4",
    meaning = "most ways that an extended rule tries on a sheet",
  },
  { "steps", 100000000 },
}

local OPTIONS = shared.declare(rules.SETTINGS, {
  { name = "experiment", type = "string", is_incidental = true },
  { name = "train", is_incidental = true },
  { name = "objectives", type = "table" },
  { name = "primitives", type = "table", is_list = true },
  { name = "extra", type = "table", is_list = true, default = {} },
  { name = "as_published", type = "boolean" },
  { name = "extended", type = "boolean" },
  fields.DATA,
})

local complain = shared.complainer "evolve.rules"

local PAPER_DEFAULTS = { population = 36, generations = 80, crossover = 0.9, mutation = 0.1 }
local EXTENDED_DEFAULTS = {
  population = 30,
  generations = 8,
  crossover = 0.4,
  mutation = 0.6,
  tournament = 4,
  elite = 2,
  tries = 4,
}

---@param search table
---@param rule_sets offcut.Rule[][]
---@return offcut.Heuristic[]
local function result(search, rule_sets)
  local notes = jobs.notes(search.options, (" on %d training jobs"):format(#search.space.training))
  return lists.map(rule_sets, function(rule_set, index)
    return Heuristic.new { name = ("rules-%02d"):format(index), rules = rule_set, notes = notes }
  end)
end

---@param search table
---@return offcut.Heuristic[] front
local function conclude(search)
  front_report.add(search:finalists(), function(rule_sets)
    return result(search, rule_sets)
  end, search)
  return search.report.front
end

---@param options table is completed
local function settle(options)
  if options.extended then
    if options.as_published or lists.find(options.objectives or {}, "score") then
      complain "'as_published' and the objective 'score' are for the paper's actions only"
    end
    shared.fill(
      options,
      lists.merged(EXTENDED_DEFAULTS, { racing = true, objectives = { "use", "work" } })
    )
    local complaint = shared.complaint(options)
    if complaint then complain("%s", complaint) end
  elseif options.racing or (options.selection and type(options.selection) ~= "function") then
    complain "each rule set meets its own jobs: there is no racing, and 'selection' is a function"
  end
  shared.fill(options, lists.merged(PAPER_DEFAULTS, { objectives = { "waste", "work" } }))
end

---@param given table
---@return offcut.Heuristic[] front
---@return offcut.FrontReport
function rules.evolve(given)
  local started, options = core.clock(), fields.options("evolve.rules", OPTIONS, given)
  settle(options)
  local space, random = space_of(options, complain), core.random(options.seed)
  local steps = options.extended and extended_steps or paper_steps
  local gene, logged = steps.gene_for(space, random, options), space.objective_names[1]
  if not (options.as_published or options.extended) then
    logged = logged .. " above each job's best action"
  end
  local search = lists.merged(steps, {
    kind = "rules",
    measures = { log = logged, by_size = "sheets on the training jobs" },
    declared = OPTIONS,
    options = options,
    cases = space.jobs,
    space = space,
    random = random,
    gene = genes.with_operators(gene, options, random),
    run_trial = Trials.runner(space, options),
    result = result,
    conclude = conclude,
  })
  search.trials, search.training = Trials.new(search), space.training
  function search.cost(rule_set, job)
    return search.run_trial(rule_set, job, {})[1]
  end
  search.start = lists.map(options.start or {}, function(candidate)
    return gene.encode(getmetatable(candidate) == Heuristic and candidate.rules or candidate)
  end)
  return engine.run(search, started)
end

return rules
