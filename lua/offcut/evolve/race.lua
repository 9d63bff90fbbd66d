-- Evaluates a generation by racing. All candidates meet the same cases with the same seeds, in
-- stages; after each, only the best third go on, to three times as many (successive halving).
local cases = require "offcut.evolve.cases"
local lists = require "offcut.base.lists"
local pareto = require "offcut.evolve.pareto"

local race = {}

local FACTOR = 3
local FEWEST_CASES, FEWEST_FINISHERS = 2, 2
local FEWEST_ITEMS = 24 -- for the workers to share; it must not depend on how many they are

---A search that races also has these.
---@class offcut.RacingSearch: offcut.Search
---@field cost offcut.Cost
---@field training any[]
---@field validation any[]
---@field fitness? fun(cost: number, size: integer): number by default, the cost

---What the workers are told of a round.
---@alias offcut.RaceTask {seed: integer, repeats: integer, is_closing?: boolean}

---@param search offcut.RacingSearch
---@param task offcut.RaceTask
---@return {seed: integer, [integer]: any}
function race.cases(search, task)
  if not (search.round and search.round.seed == task.seed) then
    local all = task.is_closing and search.validation or search.training
    search.round = cases.round(all, task.repeats, task.seed)
  end
  return search.round
end

---@param search offcut.RacingSearch
---@param item {genome: any, first: integer, last: integer}
---@param task offcut.RaceTask
---@return offcut.Outcomes|false
function race.work(search, item, task)
  local function make()
    return search.gene.value(item.genome)
  end
  return cases.run(search.cost, make, race.cases(search, task), {
    first = item.first,
    last = item.last,
    seconds = search.budget:seconds_left(task.is_closing),
    wants_each = search.options.selection == "lexicase" and not task.is_closing,
  })
end

---@param search offcut.RacingSearch
---@param runner table
---@param outcomes offcut.Outcomes
local function add_outcomes(search, runner, outcomes)
  runner.failure = runner.failure or outcomes.failure
  if runner.failure then return end
  search.objective_count = search.objective_count or #outcomes.sums
  if #outcomes.sums ~= search.objective_count then
    runner.failure = ("it has %d costs, not %d"):format(#outcomes.sums, search.objective_count)
    return
  end
  for index, sum in ipairs(outcomes.sums) do
    runner.sums[index] = (runner.sums[index] or 0) + sum
  end
  if outcomes.each then runner.costs = lists.extend(runner.costs or {}, outcomes.each) end
end

---Runs the cases from `first` to `last`, for as many of the runners as the budget allows.
---@param search offcut.RacingSearch
---@param runners table[]
---@param first integer
---@param last integer
---@param task offcut.RaceTask
---@return table[] through those that have met them all, and have not failed
---@return boolean is_whole false if the budget ran out
local function run_stage(search, runners, first, last, task)
  local count, items, owners = last - first + 1, {}, {}
  local affordable =
    lists.first(runners, math.floor(math.min(#runners, search.budget:evaluations_left() / count)))
  local parts = math.min(count, math.ceil(FEWEST_ITEMS / #runners))
  for _, runner in ipairs(affordable) do
    for part = 1, parts do
      local from, to = first + count * (part - 1) // parts, first + count * part // parts - 1
      items[#items + 1] = { genome = runner.genome, first = from, last = to }
      owners[#items] = runner
    end
  end
  local is_whole, is_cut = #affordable == #runners, {}
  if not is_whole then search.pool.is_closing = true end -- a larger budget would run more of them
  for index, outcomes in ipairs(search.pool:map(items, task, search.show_progress)) do
    if outcomes then
      search.budget:spend(items[index].last - items[index].first + 1)
      add_outcomes(search, owners[index], outcomes)
    else
      is_cut[owners[index]], is_whole = true, false
    end
  end
  local through = lists.filter(affordable, function(runner)
    return not (runner.failure or is_cut[runner])
  end)
  for _, runner in ipairs(through) do
    runner.met = last
    runner.objectives = lists.map(runner.sums, function(sum)
      return sum / last
    end)
    runner.cost = runner.objectives[1]
  end
  return through, is_whole
end

---Candidates with just the same cost mostly do the same. Countless formulas do what the leader
---does, and would crowd out all that try something else.
---@param runners table[]
---@return table[]
local function with_twins_last(runners)
  local firsts, twins, seen = {}, {}, {}
  for _, runner in ipairs(runners) do
    table.insert(seen[runner.cost] and twins or firsts, runner)
    seen[runner.cost] = true
  end
  return lists.extend(firsts, twins)
end

---@param search offcut.RacingSearch
---@param runners table[] that have met the same cases
---@return table[] ranked the best first; of equals, the smaller
local function ranked(search, runners)
  if (search.objective_count or 1) > 1 then return pareto.ranked(runners) end
  local smallest_first = lists.sorted(runners, function(runner)
    return runner.size
  end)
  local best_first = lists.sorted(smallest_first, function(runner)
    return search.fitness and search.fitness(runner.cost, runner.size) or runner.cost
  end)
  if search.counts_changes then return best_first end -- a solver's values tie by chance
  return with_twins_last(best_first)
end

---@param count integer of cases
---@param runners integer
---@param most_stages integer
---@return integer[] ends how many cases have been met after each stage
local function stages_for(count, runners, most_stages)
  local ends, finishers = { count }, runners
  while #ends < most_stages do
    local fewer = math.max(FEWEST_CASES, math.floor(ends[1] / FACTOR + 0.5))
    finishers = finishers / FACTOR
    if 2 * fewer > ends[1] + 1 or finishers <= FEWEST_FINISHERS - 1 then break end
    table.insert(ends, 1, fewer)
  end
  return ends
end

---Gives each individual its costs, and as its fitness its place in the race.
---@param search offcut.RacingSearch
---@param population offcut.Population
---@param most_stages integer
---@param repeats integer seeds for each case
---@param most_cases? integer drawn from those
---@return table[] order one runner for each distinct genome that met any case, the best first
---@return boolean is_whole false if the budget ran out
function race.run(search, population, most_stages, repeats, most_cases)
  local gene, runners, by_key, runner_of = search.gene, {}, {}, {}
  for _, one in ipairs(population) do
    local key = gene.key(one.genome)
    if not by_key[key] then
      by_key[key] = { genome = one.genome, size = gene.size(one.genome), sums = {} }
      runners[#runners + 1] = by_key[key]
    end
    runner_of[one] = by_key[key]
  end

  local task = { seed = search.random:integer(0, 1 << 62), is_closing = search.budget.is_closing }
  task.repeats = repeats
  local count = repeats * #(task.is_closing and search.validation or search.training)
  count = math.min(count, most_cases or count)
  local order, met, is_whole = {}, 0, true
  search.task = task
  for _, last in ipairs(stages_for(count, #runners, most_stages)) do
    local through
    through, is_whole = run_stage(search, runners, met + 1, last, task)
    through = ranked(search, through)
    order = lists.joined(
      through,
      lists.filter(order, function(runner)
        return runner.met < last and not runner.failure
      end)
    )
    runners, met = lists.first(through, math.max(FEWEST_FINISHERS, (#through + 1) // FACTOR)), last
    if not (is_whole and runners[1]) then break end
  end

  for place, runner in ipairs(order) do
    runner.fitness = place
  end
  for _, one in ipairs(population) do
    local runner = runner_of[one]
    one.size, one.failure, one.costs = runner.size, runner.failure, runner.costs
    one.fitness, one.objectives = runner.fitness or math.huge, runner.objectives
    one.cost = runner.fitness and runner.cost or math.huge
  end
  return order, is_whole
end

return race
