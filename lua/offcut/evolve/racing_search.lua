-- The steps of the usual evolution: generations that race, tuning, and a final on held-out cases.
local cases = require "offcut.evolve.cases"
local errors = require "offcut.base.errors"
local generational = require "offcut.evolve.generational"
local lists = require "offcut.base.lists"
local pareto = require "offcut.evolve.pareto"
local race = require "offcut.evolve.race"
local tuning = require "offcut.evolve.tuning"

local MOST_STAGES = 4
local FINALISTS = 4 -- beside the first candidate, and the best of each size
local FINAL_RUNS = 8 -- for each; few cases are repeated, so that luck does not choose the winner
local NEGLIGIBLE = 1e-9 -- of the gain over the first candidate; the smaller of two so close wins

---@type offcut.RacingSearch
local racing_search = { populate = generational.populate, closing_share = 0.2 }

function racing_search:work(item, task)
  if item.trials then return tuning.work(self, item, task) end
  return race.work(self, item, task)
end

function racing_search:evaluate(population)
  local most_stages = self.options.racing and MOST_STAGES or 1
  if self.options.selection == "lexicase" then most_stages = math.min(2, most_stages) end
  local order, is_whole = race.run(self, population, most_stages, self.options.repeats or 1)
  if is_whole and not order[1] and not self.order then
    error("every candidate failed, the first because " .. population[1].failure, 0)
  end
  if order[1] and (is_whole or not self.order) then self.order = order end
  return is_whole and population or nil
end

---@param runner table
---@return number
local function cost_of(runner)
  return runner.cost
end

---@param order table[] the best first
---@return table[] front those that beat all the smaller ones
local function best_of_each_size(order)
  local smallest = math.huge
  return lists.filter(order, function(runner)
    if runner.size >= smallest then return false end
    smallest = runner.size
    return true
  end)
end

---@param runners table[]
---@return table[] distinct the first with each list of objectives
local function distinct(runners)
  local seen = {}
  return lists.filter(runners, function(runner)
    local key = table.concat(runner.objectives or {}, " ")
    if seen[key] then return false end
    seen[key] = true
    return true
  end)
end

---@param runners table[]
---@return any[]
local function genomes_of(runners)
  return lists.map(runners, function(runner)
    return runner.genome
  end)
end

---Beside the elite go the newly tuned, the best of each size, and mutants of those. A small one is
---often a step from the answer while the leaders are stuck (Smits and Kotanchek, 2005).
function racing_search:breed(population)
  if self.objective_count > 1 then
    local survivors = lists.first(distinct(self.order), #population // 2)
    return generational.breed(self, population, genomes_of(survivors))
  end
  local front, quarter = best_of_each_size(self.order), #population // 4
  local tuned = tuning.run(self, lists.joined(front, self.order))
  local kept = lists.joined(lists.first(tuned, quarter), lists.first(genomes_of(front), quarter))
  if front[2] and self.options.mutation > 0 then
    for _ = 1, quarter do
      local mutant = self.gene.mutation()(self.random:pick(front).genome)
      if self.gene.admits(mutant) then table.insert(kept, mutant) end
    end
  end
  return generational.breed(self, population, kept)
end

function racing_search:describe(_, entry)
  local leader = self.order[1]
  local key = self.gene.key(leader.genome)
  if key ~= self.leader_key then -- the log shares one copy
    self.leader, self.leader_key = self.gene.value(leader.genome), key
  end
  entry.best, entry.cost, entry.size = self.leader, leader.cost, leader.size
  return ("cost %.4g"):format(leader.cost)
end

function racing_search:so_far()
  return self.order and self:result(self.gene.value(self.order[1].genome))
end

---@param search offcut.RacingSearch
---@return offcut.Population finalists the first candidate, which is the one to beat, and the best
function racing_search.finalists(search)
  local order = search.order or {}
  local best = lists.joined(lists.first(order, FINALISTS), best_of_each_size(order))
  if (search.objective_count or 1) > 1 then
    best = lists.filter(distinct(order), function(runner)
      return runner.rank == 1
    end)
  end
  local genomes = lists.joined(lists.first(search.start, 1), genomes_of(best))
  return lists.map(genomes, function(genome)
    return { genome = genome }
  end)
end

---@param search offcut.RacingSearch
---@param order table[] the finalists, the best first
---@param first offcut.Individual
---@return table
local function winner_of(search, order, first)
  if search.fitness and (search.objective_count or 1) == 1 then return order[1] end
  local least = lists.least(order, cost_of).cost
  for _, runner in ipairs(order) do
    if runner.genome == first.genome and runner.cost <= least then return runner end
  end
  local slack = first.cost < math.huge and NEGLIGIBLE * (first.cost - least) or 0
  local nearly_best = lists.filter(lists.sorted(order, cost_of), function(runner)
    return runner.cost <= least + slack
  end)
  return lists.least(nearly_best, function(runner)
    return runner.size
  end)
end

---@param search offcut.RacingSearch
---@param finalists offcut.Population
---@return table[] order from a final on the validation cases, if there is budget for one
local function final_order(search, finalists)
  local count = #search.validation
  local affordable = search.budget:affordable() / (#finalists * count)
  local wanted = math.max(search.options.repeats or 1, math.ceil(FINAL_RUNS / count))
  local repeats = math.max(1, math.floor(math.min(wanted, affordable)))
  local order, is_whole = race.run(search, finalists, 1, repeats)
  if order[2] or (order[1] and is_whole) then return order end
  if search.order then return search.order end
  if not search.start[1] then error("the budget is too small for any candidate", 0) end
  local first = search.start[1]
  return { order[1] or { genome = first, size = search.gene.size(first), cost = math.huge } }
end

---@param search offcut.RacingSearch
---@param runners table[]
---@return {best: any, cost: number, objectives?: number[], size: integer}[]
local function entries_of(search, runners)
  return lists.map(runners, function(runner)
    local value = search.gene.value(runner.genome)
    return { best = value, cost = runner.cost, objectives = runner.objectives, size = runner.size }
  end)
end

function racing_search:conclude()
  local finalists, report, first = racing_search.finalists(self), self.report, self.start[1]
  if not report.log[1] then
    errors.warn "the budget ran out in the first generation: give more, or a smaller population"
  end
  local order = final_order(self, finalists)
  local winner = winner_of(self, order, finalists[1])
  report.cost, report.objectives = winner.cost, winner.objectives
  report.summary = ("cost %.6g"):format(report.cost)
  report.is_held_out = self.validation ~= self.training
  report.by_size = entries_of(self, lists.reversed(best_of_each_size(lists.sorted(order, cost_of))))
  if (self.objective_count or 1) > 1 then
    report.front = entries_of(self, lists.sorted(pareto.fronts(distinct(order))[1], cost_of))
    report.summary = ("a front of %d, from %s"):format(#report.front, report.summary)
  end
  if first then
    report.first_cost = finalists[1].cost
    report.summary = ("%s, and %.6g at the start"):format(report.summary, report.first_cost)
  end
  local best = self.gene.value(winner.genome)
  if self.test then
    report.test = cases.test(self.cost, best, self.test, self.options)
    report.first_test = first
      and cases.test(self.cost, self.gene.value(first), self.test, self.options)
  end
  return self:result(best)
end

return racing_search
