-- The rules that examples/online_bins.lua evolves, on FunSearch's instances.
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"

-- Each file, with FunSearch's percentage of bins over the lower bound on it.
local SETS = {
  uniform = { { "binpack2.txt", 4.19 }, { "binpack3.txt", 3.11 }, { "binpack4.txt", 2.47 } },
  weibull = {
    { "weibull5k-funsearch.txt", 0.68 },
    { "weibull10k-eoh.txt" },
    { "weibull100k-eoh.txt" },
  },
}

---Packs as plainly as can be, and in another way than the example. The oldest bin wins a tie.
---@param score fun(item: integer, room: integer): number
---@param items integer[]
---@param capacity integer
---@return integer bins
local function pack(score, items, capacity)
  local rooms, full, smallest = { capacity }, 0, capacity
  for _, item in ipairs(items) do
    smallest = math.min(smallest, item)
  end
  for _, item in ipairs(items) do
    local best, highest = nil, -math.huge
    for bin, room in ipairs(rooms) do
      local own = room >= item and score(item, room)
      if own and own > highest then
        best, highest = bin, own
      end
    end
    if best == #rooms then rooms[#rooms + 1] = capacity end
    rooms[best] = rooms[best] - item
    if rooms[best] < smallest then
      full = full + 1
      table.remove(rooms, best)
    end
  end
  return full + #rooms - 1
end

---@param score fun(item: integer, room: integer): number
---@param name string of a file in OR-Library's format
---@return number percent of bins over the lower bounds
local function excess(score, name)
  local word = files.read(load.find({ name }, "the benchmark")[1], 1 << 20):gmatch "%S+"
  local bins, bound = 0, 0
  for _ = 1, tonumber(word()) do
    local _, capacity, count, _ = word(), tonumber(word()), tonumber(word()), word()
    local items, total = {}, 0
    for index = 1, count do
      items[index] = tonumber(word())
      total = total + items[index]
    end
    bins, bound = bins + pack(score, items, capacity), bound + math.ceil(total / capacity)
  end
  return 100 * (bins / bound - 1)
end

---@return bench.Figure[]
return function()
  local figures = {}
  for _, kind in ipairs(lists.keys(SETS)) do
    local stem, started = "build/online-" .. kind, core.clock()
    local command = "/usr/bin/time -o %s.peak -f %%M %s examples/online_bins.lua %s %s.lua"
    assert(os.execute(command:format(stem, arg[-1], kind, stem)))
    lists.extend(figures, {
      { kind .. ": seconds", core.clock() - started, at_most = 600 },
      { "  megabytes", 2 * tonumber(files.read(stem .. ".peak", 100)) / 1024, at_most = 500 },
    })
    for _, set in ipairs(SETS[kind]) do
      local percent = excess(dofile(stem .. ".lua"), set[1])
      table.insert(
        figures,
        { ("  %s: %% over the bound"):format(set[1]), percent, at_most = set[2] }
      )
    end
  end
  return figures
end
