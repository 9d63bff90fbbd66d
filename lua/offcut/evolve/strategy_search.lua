-- The steps of an evolution that changes only the numbers of its first candidate, by an evolution
-- strategy. Each generation meets a few cases. A number that makes no clear difference stays as it
-- was, so that the result says what matters.
local Strategy = require "offcut.evolve.strategy"
local lists = require "offcut.base.lists"
local race = require "offcut.evolve.race"
local racing_search = require "offcut.evolve.racing_search"
local statistics = require "offcut.base.statistics"
local vectors = require "offcut.base.vectors"

local DIGITS, RESULT_DIGITS = 6, 3
local PULL = 0.04 -- back to its first value in each generation, in a number's spreads
local CLEAR = 0.5 -- spreads from its first value, from which a number counts as changed
local MEMORY = 0.2 -- the result is the mean centre over about this share of the generations

---@class offcut.StrategySearch: offcut.RacingSearch
---@field strategy offcut.Strategy
---@field first_steps? number[][] for numbers that overlap; else the gene's, one to an axis
---@field pull? number in place of the usual one
---@field origin number[] what a number that does not matter becomes; by default, what it was
---@field mean number[] of the latest centres
local strategy_search = lists.merged(racing_search)

---@param search offcut.StrategySearch
---@return offcut.Population
local function draw(search)
  local points = search.strategy:draw(math.max(2, search.options.population // 2), search.random)
  return lists.map(points, function(point)
    return { genome = search.gene.with_constants(search.start[1], point, DIGITS) }
  end)
end

---When a number goes back, others make up for it, but only if they are known to overlap. Otherwise
---the steps go together merely by chance.
---@param search offcut.StrategySearch
---@param centre number[]
---@return offcut.Strategy strategy there, by which to move numbers back
local function standing_at(search, centre)
  if search.first_steps then return search.strategy:at(centre) end
  return Strategy.new(
    centre,
    vectors.diagonal(lists.map(centre, function(_, axis)
      return search.strategy:spread(axis)
    end))
  )
end

---@param strategy offcut.Strategy
---@param origin number[]
---@return integer? axis along which it has moved least, of those that still vary
---@return number distance in spreads
local function least_changed(strategy, origin)
  local found, least = nil, math.huge
  for axis, first in ipairs(origin) do
    local distance = math.abs(strategy.centre[axis] - first) / strategy:spread(axis)
    if distance < least then
      found, least = axis, distance
    end
  end
  return found, least
end

---Takes changes back, the least first, until the rest are clear and its size is within the limit.
---@param search offcut.StrategySearch
---@return any genome
local function best_guess(search)
  local guess, gene = standing_at(search, search.mean), search.gene
  while true do
    local axis, distance = least_changed(guess, search.origin)
    if not axis then return search.start[1] end
    if distance >= CLEAR then
      local genome = gene.with_constants(search.start[1], guess.centre, RESULT_DIGITS)
      if gene.admits(genome) then return genome end
    end
    guess:pin(axis, search.origin[axis])
  end
end

---@param search offcut.StrategySearch
---@param population offcut.Population
local function learn(search, population)
  local strategy, generation = search.strategy, #search.report.log + 1
  strategy:learn(lists.sorted(lists.range(1, #population), function(index)
    return population[index].cost
  end))
  local pulled, share = standing_at(search, strategy.centre), search.pull or PULL
  for axis, first in ipairs(search.origin) do
    local pull, centre = share * strategy:spread(axis), pulled.centre[axis]
    if pull > 0 then
      pulled:move_to(axis, math.max(centre - pull, math.min(centre + pull, first)))
    end
  end
  strategy.centre = pulled.centre
  local weight = math.min(1, 1 / (MEMORY * generation))
  search.mean = vectors.scaled(search.mean, 1 - weight)
  vectors.add(search.mean, weight, strategy.centre)
end

function strategy_search:populate()
  local origin, steps = self.gene.constants(self.start[1])
  if not origin[1] then error("an evolution strategy needs a number to vary", 0) end
  self.origin, self.mean = self.origin or origin, origin
  self.strategy = Strategy.new(origin, self.first_steps or vectors.diagonal(steps))
  return draw(self)
end

function strategy_search:evaluate(population)
  local order, is_whole =
    race.run(self, population, 1, self.options.repeats or 1, self.options.batch)
  if not is_whole then return nil end
  if not (order[1] or self.order) then
    error("every candidate failed, the first because " .. population[1].failure, 0)
  end
  if self.objective_count > 1 then error("an evolution strategy needs a single cost", 0) end
  learn(self, population)
  local costs = lists.map(order, function(runner)
    return runner.cost
  end)
  local genome, cost = best_guess(self), costs[1] and statistics.quartiles(costs)[3] or math.huge
  self.order = { { genome = genome, size = self.gene.size(genome), cost = cost } }
  return population
end

strategy_search.breed = draw

return strategy_search
