-- The paper's evolution of rule sets: NSGA-II, in which each candidate meets its own random jobs.
local Trials = require "offcut.evolve.rules.trials"
local choices = require "offcut.model.choices"
local generational = require "offcut.evolve.generational"
local genes = require "offcut.evolve.genes"
local lists = require "offcut.base.lists"
local nsga2 = require "offcut.evolve.nsga2"
local pareto = require "offcut.evolve.pareto"

local steps = { breed = nsga2.breed, work = Trials.work }

---@param space offcut.RuleSpace
---@param random offcut.Random
---@param options table
---@return offcut.Gene
function steps.gene_for(space, random, options)
  return genes.of(choices.new { rules = space.features, actions = space.actions }, random, options)
end

---Runs each action alone on every training job. The best of each objective that any reaches there
---becomes that job's baseline, and the actions that no other dominates join the first generation.
function steps:survey_actions()
  local space, standings = self.space, {}
  for action, trials in ipairs(self.trials:run_actions(space.actions, space.training)) do
    for job, trial in ipairs(trials) do
      local baseline = self.baselines[job] or {}
      for objective, value in ipairs(trial) do
        baseline[objective] = math.min(baseline[objective] or value, value)
      end
      self.baselines[job] = baseline
    end
    local genome = self.gene.encode { { action = space.actions[action], at = {} } }
    standings[action] =
      { genome = genome, objectives = Trials.means(trials, #space.objective_names) }
  end
  for _, standing in ipairs(pareto.fronts(standings)[1]) do
    table.insert(self.start, standing.genome)
  end
end

function steps:populate()
  local space = self.space
  self.baselines = {}
  if space.wants_scores then self.trials:score_actions(space.actions, space.training) end
  if not self.options.as_published then self:survey_actions() end
  return lists.first(generational.populate(self), self.options.population)
end

---A newcomer meets several random jobs and a survivor one more; its objectives are running means.
---Jobs differ far more than rule sets do, so each result counts from its job's baseline: without
---that, whoever drew easy jobs wins.
function steps:evaluate(population)
  local rule_sets = lists.map(population, function(one)
    return self.gene.value(one.genome)
  end)
  local results = self.trials:run(rule_sets, function(index)
    local count = population[index].objectives and 1 or self.options.first_problems
    return lists.map(lists.range(1, count), function()
      return self.random:pick(self.space.training)
    end)
  end)
  for index, one in ipairs(population) do
    one.objectives, one.sums, one.met, one.size = {}, one.sums or {}, one.met or 0, #one.genome
    for _, trial in ipairs(results[index]) do
      local baseline = self.baselines[trial.job] or {}
      one.met = one.met + 1
      for objective in ipairs(self.space.objective_names) do
        local sum = (one.sums[objective] or 0) + (trial[objective] or math.huge)
        one.sums[objective] = sum - (baseline[objective] or 0)
        one.objectives[objective] = one.sums[objective] / one.met
      end
      if trial.failure then
        self.report.failed = self.report.failed + 1
        self.report.first_failure = self.report.first_failure or trial.failure
      end
    end
    one.cost = one.objectives[1]
  end
  return nsga2.survivors(population, self.options.population)
end

function steps:describe(population, entry)
  self.latest = {}
  for _, one in ipairs(population) do
    if one.cost < math.huge then table.insert(self.latest, self.gene.value(one.genome)) end
  end
  local best = lists.least(population, function(one)
    return one.cost
  end)
  entry.best, entry.cost, entry.size = self.gene.value(best.genome), best.cost, best.size
  return ("%s %.4g"):format(self.space.objective_names[1], best.cost)
end

function steps:so_far()
  return self.latest and self.latest[1] and self:result(self.latest)
end

---@return offcut.Rule[][]
function steps:finalists()
  return lists.joined(lists.map(self.start, self.gene.value), self.latest)
end

return steps
