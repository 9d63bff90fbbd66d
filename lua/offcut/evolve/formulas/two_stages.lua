-- The usual steps of evolving formulas. They are evaluated by plain greedy choice on the training
-- jobs, which is quick. The best few then run under the problem's search on held-out jobs.
local cases = require "offcut.evolve.cases"
local lists = require "offcut.base.lists"
local remembering_search = require "offcut.evolve.remembering_search"

local FINALISTS = 8
local TRAINING, VALIDATION = 1, 2 -- the workers' tasks

local two_stages =
  lists.merged(remembering_search, { training_task = TRAINING, most_remembered = 100000 })

---Keeps the fittest that have been new, but only one with each error.
function two_stages:describe(population, entry)
  local new = lists.filter(population, function(one)
    return one.is_new
  end)
  local seen = {}
  local fittest = lists.sorted(lists.joined(self.finalists or {}, new), function(one)
    return one.fitness
  end)
  self.finalists = lists.filter(lists.first(fittest, 4 * FINALISTS), function(one)
    local is_unlike = not seen[one.cost]
    seen[one.cost] = true
    return is_unlike
  end)
  local best = self.finalists[1]
  entry.best, entry.cost, entry.size = self.gene.value(best.genome), best.cost, best.size
  entry.formula, entry.error = entry.best, entry.cost
  return ("error %.2f%%"):format(100 * best.cost)
end

function two_stages:conclude()
  local genomes, report = lists.joined(self.start), self.report
  for _, one in ipairs(lists.first(self.finalists, FINALISTS)) do
    genomes[#genomes + 1] = one.genome
  end
  local costs = lists.map(self.pool:map(genomes, VALIDATION), function(cost)
    return math.type(cost) and cost or math.huge
  end)
  self.budget:spend(#genomes * #self.validation)
  local winner = lists.least(lists.range(1, #genomes), function(index)
    return costs[index]
  end)
  report.cost, report.first_cost, report.by_size = costs[winner], costs[1], self:best_of_each_size()
  local best = self.gene.value(genomes[winner])
  if self.test then report.test = cases.test(self.test_cost, best, self.test, self.options) end
  local format = "error %.2f%% on the held-out jobs, and %.2f%% %s"
  report.summary = format:format(
    100 * report.cost,
    100 * costs[1],
    self.has_by_hand and "by hand" or "for the first"
  )
  return self:result(best)
end

---@param search table
---@param cost offcut.Cost
---@param own offcut.Job[]
---@return fun(genome: string): number|string
local function task_for(search, cost, own)
  local round = lists.merged(own, { seed = search.options.seed })
  return function(genome)
    return cases.mean(cost, function()
      return search.gene.value(genome)
    end, round)
  end
end

---@param greedy_cost offcut.Cost
---@param full_cost offcut.Cost
function two_stages:set_costs(greedy_cost, full_cost)
  self.test_cost = full_cost
  self.tasks = {
    [TRAINING] = task_for(self, greedy_cost, self.training),
    [VALIDATION] = task_for(self, full_cost, self.validation),
  }
end

return two_stages
