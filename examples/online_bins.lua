-- Online bin packing, as FunSearch states it (Romera-Paredes and others, 2024): a rule scores each
-- bin that has room for an item, and the highest takes it. This evolves a rule from best fit.
--   build/offcut examples/online_bins.lua weibull|uniform OUT.lua [GENERATIONS [SEED]]
local offcut = require "offcut"

local weibull = { capacity = 100, smallest = 1, items = 5000, batch = 2 }
function weibull.draw(random) -- with a shape of 3 and a scale of 45
  local size = math.floor(45 * (-math.log(1 - random:float())) ^ (1 / 3) + 0.5)
  return math.max(1, math.min(100, size))
end

local uniform = { capacity = 150, smallest = 20, items = 400, batch = 20 }
function uniform.draw(random)
  return random:integer(20, 100)
end

local kind = ({ weibull = weibull, uniform = uniform })[arg[1]]
if not (kind and arg[2]) then error("give weibull or uniform, and a file to write", 0) end

local moves, latest, orders = {}, nil, nil
for item = kind.smallest, 100 do
  moves[item] = {}
  for room = item, kind.capacity do
    table.insert(moves[item], { item = item, room = room, gap = room - item })
  end
end

-- Bins with equal room are alike. So a rule is an order of the rooms for each item, the best last.
local function rooms_in_order(rule, item)
  local scores, room_with = rule:scores(moves[item]), {}
  for index, score in ipairs(scores) do
    if room_with[score] then error("it leaves a tie, which programs break in different ways", 0) end
    room_with[score] = item + index - 1
  end
  table.sort(scores)
  for place, score in ipairs(scores) do
    scores[place] = room_with[score]
  end
  return scores
end

local function waste(choices, items)
  if choices.rule ~= latest then
    latest, orders = choices.rule, {}
  end
  local bins_with, total = { [kind.capacity] = #items + 1 }, 0 -- how many have each room, or false
  for _, item in ipairs(items) do
    orders[item] = orders[item] or rooms_in_order(latest, item)
    local order, place = orders[item], #orders[item]
    while not bins_with[order[place]] do
      place = place - 1
    end
    local room = order[place]
    bins_with[room] = bins_with[room] > 1 and bins_with[room] - 1
    bins_with[room - item], total = (bins_with[room - item] or 0) + 1, total + item
  end
  return (#items + 1 - bins_with[kind.capacity]) * kind.capacity / total - 1
end

local random, winners = offcut.random(tonumber(arg[4]) or 1), {}
local rule = { formula = { "item", "room", "gap" }, max_size = 22 } -- and 3 for the gap
rule.operations = { "add", "subtract", "multiply", "min", "max", "when" }

local function evolve(first, batches, options)
  rule.default, options.cost, options.cases = first, waste, {}
  options.choices, options.seed = { rule = offcut.choice(rule) }, random:integer(1, 1 << 30)
  options.generations = (tonumber(arg[3]) or 40) * (options.strategy and 2 or 1)
  for list = 1, batches * kind.batch do
    options.cases[list] = {}
    for index = 1, kind.items do
      options.cases[list][index] = kind.draw(random)
    end
  end
  local best, report = offcut.evolve(options)
  print(("%.2f%% waste  %s"):format(100 * report.cost, best.rule))
  return best
end

for island = 1, 6 do -- one population soon settles on one idea
  winners[island] = evolve("-gap", 4, { tuning = 0 })
end
local best = evolve("-gap", 16, { tuning = 0, start = winners })
if tostring(best.rule):find "%d" then -- it has constants to polish
  best = evolve(best.rule, 60, { strategy = true, batch = 4 * kind.batch })
end

local file = assert(io.open(arg[2], "w"))
assert(file:write(([[
-- The score of a bin for an item. An empty bin is always a candidate, and the highest wins.
local min, max = math.min, math.max
local function when(test, above_zero, otherwise)
  return test > 0 and above_zero or otherwise
end

return function(item, room)
  local gap = room - item
  return %s
end
]]):format(best.rule)) and file:close())
