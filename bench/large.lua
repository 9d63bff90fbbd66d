-- Jobs far beyond the usual size, as whole commands: each is complete, and keeps its time.
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local run_command = require "bench.command"

local SEEDS, BOARD = 3, { width = 3000, height = 1500 }

---@param random offcut.Random
---@param points integer
---@param radius number
---@param quantity integer
---@return table piece a star, a little unlike any other
local function star(random, points, radius, quantity)
  local outline = {}
  for corner = 1, 2 * points do
    local reach = radius * (1 - 0.4 * (corner % 2)) * (1 - 0.05 * random:float())
    local angle = math.pi * corner / points
    outline[corner] = { reach * math.cos(angle), reach * math.sin(angle) }
  end
  return { outline = outline, quantity = quantity }
end

---@param count integer
---@param make fun(number: integer): table
---@return table[]
local function several(count, make)
  return lists.map(lists.range(1, count), make)
end

---@type table<string, fun(count: integer, random: offcut.Random): table>
local JOBS = {}

function JOBS.kinds(count, random)
  local pieces = several(count, function()
    return star(random, 5, random:integer(30, 200), 1)
  end)
  local rotations = { 0, 90, 180, 270 }
  return { problem = "sheets", stock = BOARD, gap = 2, rotations = rotations, pieces = pieces }
end

function JOBS.strip(count, random)
  return lists.merged(JOBS.kinds(count, random), { problem = "strip", stock = { height = 1500 } })
end

function JOBS.copies(count, random)
  local pieces = several(4, function(number)
    return star(random, 4, 3 + number, count // 4)
  end)
  return lists.merged(JOBS.kinds(0, random), { pieces = pieces })
end

function JOBS.stock(count, random)
  local stock = several(count, function()
    return { width = random:integer(500, 2800), height = random:integer(500, 1500), count = 1 }
  end)
  local pieces = several(50, function()
    return star(random, 5, random:integer(30, 200), 4)
  end)
  return { problem = "sheets", stock = stock, gap = 2, pieces = pieces }
end

function JOBS.panels(count, random, kinds)
  local pieces = several(kinds or 200, function()
    local width, height = random:integer(50, 900), random:integer(50, 900)
    return { width = width, height = height, quantity = count // (kinds or 200) }
  end)
  return { problem = "panels", stock = { width = 2800, height = 2070 }, kerf = 3, pieces = pieces }
end

function JOBS.materials(count, random)
  local job = JOBS.panels(20 * count, random, 10 * count)
  for number, piece in ipairs(job.pieces) do
    piece.material = "board " .. string.char(65 + number % count // 26, 65 + number % count % 26)
  end
  return job
end

---@param kind string
---@param count integer
---@param seconds number
---@param seeds integer
---@return {seconds: number, megabytes: number, value: number, faults: integer} the worst of each
local function worst_of(kind, count, seconds, seeds)
  local worst = { seconds = 0, megabytes = 0, value = 0, faults = 0 }
  for seed = 1, seeds do
    local job = offcut.job(JOBS[kind](count, offcut.random(seed)))
    local is_verified = seed == 1 and seconds == 1
    local run = run_command(job, "--time " .. seconds .. " 2>/dev/null", is_verified and "" or nil)
    worst.seconds = math.max(worst.seconds, run.seconds)
    worst.megabytes = math.max(worst.megabytes, run.megabytes / 2)
    worst.value = math.max(worst.value, run.layout.value)
    worst.faults = worst.faults + #run.layout.unplaced + run.refused
  end
  return worst
end

---@return bench.Figure[]
return function()
  local figures, faults = {}, 0
  local function measure(kind, count, seconds, seeds)
    local worst = worst_of(kind, count, seconds, seeds)
    faults = faults + worst.faults
    return worst, ("%s %d, --time %g: seconds"):format(kind, count, seconds)
  end
  for _, case in ipairs {
    { "kinds", 1000, most_sheets = 10 },
    { "copies", 4000 },
    { "strip", 500 },
    { "stock", 100 },
    { "materials", 300 },
  } do
    local worst, label = measure(case[1], case[2], 1, SEEDS)
    table.insert(figures, { label, worst.seconds, at_most = 1.2 })
    if case.most_sheets then
      table.insert(figures, { "  sheets", worst.value, at_most = case.most_sheets })
    end
  end
  table.insert(
    figures,
    { "kinds 1000, --time 10: sheets", measure("kinds", 1000, 10, 1).value, at_most = 9 }
  )
  for _, case in ipairs { { "kinds", 10000 }, { "copies", 40000 }, { "panels", 200000 } } do
    local kind, count = case[1], case[2]
    local worst, label = measure(kind, count, 10, 1)
    local first, tenth = measure(kind, count, 0, 1), measure(kind, count // 10, 0, 1)
    lists.extend(figures, {
      { label, worst.seconds, at_most = 10.2 },
      { "  megabytes of the larger process", worst.megabytes, at_most = 1000 },
      { "  the first layout, against a tenth", first.seconds / tenth.seconds, at_most = 15 },
    })
  end
  table.insert(figures, { "layouts that are incomplete or refused", faults, at_most = 0 })
  return figures
end
