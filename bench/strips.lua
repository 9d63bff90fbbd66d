-- The default strip solver on the classic and the industrial instances.
local command = require "bench.command"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local pieces = require "offcut.problems.polygons.pieces"

local totals = { late = 0, megabytes = 0, refused = 0 }

---Prints each instance's mean density.
---@param set string
---@param seconds number
---@param seeds integer
---@param options? string
---@return number mean in percent
---@return table<string, number> each by its name
local function density(set, seconds, seeds, options)
  local paths, mean, each = load.set_files(set), 0, {}
  local words = lists.map(paths, function(path)
    local job, own = offcut.load(path), 0
    for seed = 1, seeds do
      local run = command(
        path,
        ("--time %d --seed %d %s"):format(seconds, seed, options or ""),
        options and "" or path
      )
      assert(not run.layout.unplaced[1])
      own = own + 100 * pieces.area(job) / job.stock[1].height / run.layout.value / seeds
      totals.late = math.max(totals.late, 100 * (run.seconds / seconds - 1))
      totals.megabytes, totals.refused =
        math.max(totals.megabytes, run.megabytes), totals.refused + run.refused
    end
    mean, each[job.name] = mean + own / #paths, own
    return ("%s %.2f"):format(job.name, own)
  end)
  print(("%s, %d s %s: %s"):format(set, seconds, options or "", table.concat(words, ", ")))
  io.stdout:flush()
  return mean, each
end

---@return bench.Figure[]
return function()
  local quick = density("classic", 10, 3)
  local quarters, each = density("gardeyn", 30, 1)
  local free, long = density("gardeyn", 30, 1, "--rotations any"), density("classic", 60, 1)
  return {
    { "classic, 10 s, three seeds: mean density", quick, at_least = 85.6 },
    { "classic, 60 s", long, at_least = 86.1 },
    { "gardeyn, 30 s", quarters, at_least = 87.6 },
    { "  gardeyn4", each.gardeyn4, at_least = 79 },
    { "  with any angle", free, at_least = math.floor(100 * quarters) / 100 },
    { "most percent over --time", totals.late, at_most = 5 },
    { "megabytes", totals.megabytes, at_most = 1000 },
    { "layouts that the outside verifier refused", totals.refused, at_most = 0 },
  }
end
