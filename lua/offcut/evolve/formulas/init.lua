-- offcut.evolve.formulas: evolves a formula that scores a problem's moves.
local Formula = require "offcut.language.formulas.formula"
local Heuristic = require "offcut.model.heuristic"
local OPERATIONS = require "offcut.language.formulas.operations"
local cases = require "offcut.evolve.cases"
local choices = require "offcut.model.choices"
local core = require "offcut.base.core"
local engine = require "offcut.evolve.engine"
local error_on = require "offcut.evolve.formulas.error_on"
local features = require "offcut.language.formulas.features"
local fields = require "offcut.base.fields"
local formula_strings = require "offcut.evolve.genes.formula_strings"
local genes = require "offcut.evolve.genes"
local heuristics = require "offcut.language.formulas.heuristics"
local jobs = require "offcut.evolve.jobs"
local lists = require "offcut.base.lists"
local racing_search = require "offcut.evolve.racing_search"
local shared = require "offcut.evolve.options"
local strategy_search = require "offcut.evolve.strategy_search"
local terms_for = require "offcut.evolve.formulas.terms"
local two_stages = require "offcut.evolve.formulas.two_stages"
local vectors = require "offcut.base.vectors"
local weights = require "offcut.evolve.genes.weights"

local formulas = {}

local GREEDY = { name = "greedy" }
local WEIGHTS_PULL = 0.02 -- towards 0: a gentle one, since the limit on size drops terms too
local BY_PROBLEM = "depends on the problem"

-- Each makes a run of about two minutes or less.
local SIZES = {
  plate = { population = 800, generations = 50, sample = 60 },
  panels = { population = 240, generations = 24, sample = 28 },
  sheets = { population = 100, generations = 18, sample = 24 },
  strip = { population = 100, generations = 16, sample = 16 },
}

local EXTENDED_SIZES = {
  plate = { population = 24, generations = 120, batch = 100 },
  panels = { population = 24, generations = 100, batch = 16 },
  sheets = { population = 20, generations = 70, batch = 5 },
  strip = { population = 20, generations = 70, batch = 2 },
}

-- The first steps in the weights. A plate's best moves differ so little that large ones mislead.
local BOLDNESS = { plate = 0.04, panels = 0.3, sheets = 0.3, strip = 0.3 }

formulas.SETTINGS = shared.settings {
  { "population", BY_PROBLEM },
  { "generations", BY_PROBLEM },
  { "crossover", 0.7 },
  { "mutation", 0.25 },
  { "shrink", 0.2 },
  { "tournament", 5 },
  { "elite", 2 },
  { "min_first_height", 1 },
  { "max_first_height", 3 },
  { "max_height", 8 },
  {
    name = "sample",
    type = "integer",
    min = 1,
    shown = BY_PROBLEM,
    meaning = "most training jobs to use",
  },
  { "batch", BY_PROBLEM },
  { "validation", 0.3 },
  {
    name = "max_size",
    type = "integer",
    min = 1,
    max = 1000,
    shown = "25; if extended, 40",
    meaning = "most nodes of a formula",
  },
  {
    name = "parsimony",
    type = "number",
    min = 0,
    default = 0.00005,
    meaning = "error that each node counts as",
  },
  { "tuning", 0 },
}

local OPTIONS = shared.declare(formulas.SETTINGS, shared.ON_JOBS, {
  { name = "primitives", type = "table", is_list = true },
  { name = "extra", type = "table", is_list = true, default = {} },
  { name = "extended", type = "boolean" },
})

local complain = shared.complainer "evolve.formulas"

---The features and the operations: the usual ones or the `primitives`, and the `extra` ones.
---@param problem string
---@param options table
---@return offcut.Choice
local function choice_for(problem, options)
  local words, inputs, operations = features.of(problem), {}, {}
  local wanted = lists.joined(options.primitives or {})
  if not options.primitives then
    for _, feature in ipairs(features.scoring(problem).features) do
      local is_offered = not feature.is_raw and (options.extended or not feature.is_extended)
      if feature[1] == "bound" and (options.extended or problem == "panels") then
        is_offered = false -- each of very many plates would need a table of its own
      end
      if is_offered then table.insert(wanted, feature[1]) end
    end
  end
  local function is_operation(word)
    return OPERATIONS[type(word) == "table" and word.name or word]
  end
  if not lists.filter(wanted, is_operation)[1] then
    operations = lists.joined(choices.new({ formula = { "any" } }).operations)
  end
  for _, word in ipairs(lists.joined(wanted, options.extra)) do
    if is_operation(word) then
      table.insert(operations, word)
    else
      local leaf = type(word) == "string" and words[word] or word
      if getmetatable(leaf) ~= Formula or not leaf.name or leaf.problem ~= problem then
        complain("%s is no feature for %s", tostring(word), problem)
      end
      table.insert(inputs, leaf)
    end
  end
  if not inputs[1] then complain "there is no feature among the primitives" end
  return choices.new { formula = inputs, operations = operations, max_size = options.max_size }
end

---@param candidate offcut.Heuristic|offcut.Formula
---@return offcut.Formula
local function formula_of(candidate)
  return getmetatable(candidate) == Heuristic and candidate.formula or candidate
end

---Genetic programming, from the hand-written formula and any others.
---@param search table
---@param choice offcut.Choice
---@param by_hand offcut.Formula
local function set_up_programming(search, choice, by_hand)
  local options, random = search.options, search.random
  local usual_search = features.scoring(search.cases[1].problem).search
  local gene = genes.complete(formula_strings(choice, random, options))
  search.has_by_hand = gene.encode(by_hand) ~= nil
  local has_own_formulas = options.start or options.create or options.cross or options.mutate
  if has_own_formulas or options.tuning > 0 then gene = genes.of(choice, random) end -- any constant
  search.gene = genes.with_operators(gene, options, random)
  local first = lists.map(options.start or {}, formula_of)
  if search.has_by_hand then table.insert(first, 1, by_hand) end
  search.start = lists.map(first, gene.encode)
  function search.fitness(cost, size)
    return cost + options.parsimony * size
  end
  local later = lists.joined(search.validation, search.test or {})
  if search.set_costs then
    search:set_costs(error_on(search.training, GREEDY), error_on(later, usual_search))
  else
    search.cost = options.cost or error_on(lists.joined(search.training, later), GREEDY)
  end
end

---An evolution strategy, for the weights of features that it adds to the first formula.
---@param search table
---@param choice offcut.Choice
---@param by_hand offcut.Formula
local function set_up_weighing(search, choice, by_hand)
  local options, first = search.options, by_hand
  for _, name in ipairs { "create", "cross", "mutate", "selection", "racing" } do
    if options[name] then complain("'%s' does not go with 'extended'", name) end
  end
  search.has_by_hand = not (options.start and options.start[1])
  if not search.has_by_hand then first = Formula.from(formula_of(options.start[1])) end
  if not first then complain "'start' must list a formula" end
  local terms, steps = terms_for(
    lists.joined({ first }, choice.formula),
    search.training,
    BOLDNESS[search.cases[1].problem]
  )
  search.gene, search.first_steps = genes.complete(weights(terms, options.max_size)), steps
  search.origin, search.start = vectors.zeros(#terms), { vectors.zeros(#terms) }
  search.start[1][1], search.pull = 1, WEIGHTS_PULL
  search.cost = options.cost
    or error_on(lists.joined(search.cases, search.test or {}), GREEDY, true)
end

---@param options table
---@return offcut.Scheme
local function scheme_for(options)
  if options.extended then return strategy_search end
  if shared.needs_rounds(options) or options.tuning > 0 then return racing_search end
  return two_stages
end

---@param given table
---@return offcut.Heuristic
---@return offcut.Report
function formulas.evolve(given)
  local started, options = core.clock(), fields.options("evolve.formulas", OPTIONS, given)
  local all = jobs.parts(jobs.load(options.train, options))
  local problem = all[1].problem
  shared.fill(options, { max_size = options.extended and 40 or 25 })
  shared.fill(options, (options.extended and EXTENDED_SIZES or SIZES)[problem])
  local complaint = shared.complaint(options)
  if complaint then complain("%s", complaint) end

  local search = lists.merged(scheme_for(options), {
    kind = "formulas",
    declared = OPTIONS,
    options = options,
    cases = all,
    test = options.test and jobs.parts(jobs.load(options.test, options, all[1])),
    random = core.random(options.seed),
  })
  search.training, search.validation =
    cases.split(all, options.validation, options.seed, options.sample)
  local scoring, set_up = features.scoring(problem), set_up_programming
  if options.extended then set_up = set_up_weighing end
  set_up(search, choice_for(problem, options), scoring.by_hand(features.of(problem)))
  function search.result(_, formula)
    local notes = jobs.notes(options, (" on %d jobs"):format(#all))
    local description = { problem = problem, name = options.name, formula = formula, notes = notes }
    return heuristics.with_search(description, options.extended and scoring.extended_search)
  end
  local heuristic, report = engine.run(search, started)
  report.error = report.cost
  if search.has_by_hand then report.hand_error = report.first_cost end
  return heuristic, report
end

return formulas
