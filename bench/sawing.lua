-- Plans that are easy to saw, against those with the largest offcut: kitchens, wardrobes and bars.
local furniture = require "bench.furniture"
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local JOBS, BAR_JOBS, SECONDS = 50, 5, 1

---@param sheet offcut.Sheet
---@return string key the same for sheets that are cut alike
local function key_of(sheet)
  return table.concat(
    lists.map(sheet.placements, function(at)
      return ("%d %s %s %s"):format(at.piece, at.x, at.y, at.rotation)
    end),
    ","
  )
end

---Counted from the layout alone. A trim is a stage.
---@param job table
---@param prefer string
---@return table<string, number> figures
local function measure(job, prefer)
  local layout = offcut.solve(lists.merged(job, { prefer = prefer }), { time = SECONDS })
  assert(not layout.unplaced[1])
  local figures = { sheets = #layout.sheets, stages = 0, cuts = 0, distinct = 0, offcut = 0 }
  local seen = {}
  for _, sheet in ipairs(layout.sheets) do
    figures.cuts, seen[key_of(sheet)] = figures.cuts + #sheet.cuts, true
    for _, cut in ipairs(sheet.cuts) do
      figures.stages = math.max(figures.stages, cut.stage)
    end
    local largest = sheet.offcuts[1]
    if largest then figures.offcut = math.max(figures.offcut, largest.width * largest.height) end
  end
  figures.distinct = #lists.keys(seen)
  return figures
end

---@param generate fun(seed: integer): table
---@param count integer
---@return table<string, number> easy sums over the jobs
---@return table<string, number> plain the same for prefer = "offcut"
local function compare(generate, count)
  local easy, plain = { with_more = 0 }, {}
  local function add(sums, figures)
    figures.in_three = figures.stages <= 3 and 1 or 0
    for name, value in pairs(figures) do
      sums[name] = (sums[name] or 0) + value
    end
  end
  for seed = 1, count do
    local job = generate(seed)
    local own, other = measure(job, "easy"), measure(job, "offcut")
    if own.sheets > other.sheets then easy.with_more = easy.with_more + 1 end
    add(easy, own)
    add(plain, other)
  end
  return easy, plain
end

---@return bench.Figure[]
return function()
  local easy, plain = compare(furniture.room, JOBS)
  local bars, plain_bars = compare(furniture.bars, BAR_JOBS)
  return {
    { "jobs of 50 with more sheets than for the largest offcut", easy.with_more, at_most = 0 },
    { "sheets", easy.sheets, at_most = plain.sheets },
    { "jobs in at most 3 stages", easy.in_three, at_least = 0.9 * JOBS },
    { "  for the largest offcut", plain.in_three },
    { "cuts", easy.cuts, at_most = plain.cuts },
    { "distinct sheets", easy.distinct },
    { "  for the largest offcut", plain.distinct },
    { "a job's largest offcut, in square metres", easy.offcut / JOBS / 1e6 },
    { "  for the largest offcut", plain.offcut / JOBS / 1e6 },
    { "5 lists of 500 lengths: bars", bars.sheets, at_most = plain_bars.sheets },
    { "  distinct bars", bars.distinct, at_most = plain_bars.distinct },
  }
end
