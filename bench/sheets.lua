-- The default sheets solver on Terashima's jigsaws and on real furniture.
local best_action = require "bench.best_action"
local command = require "bench.command"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local verifier = require "bench.verifier"

local SECONDS = 10 -- for each piece of furniture

---@return bench.Figure[]
local function jigsaws()
  local jobs, optimal, worse, total = offcut.load_all "terashima1", 0, 0, 0
  for index, rival in ipairs(offcut.map(jobs, best_action)) do
    local value = offcut.solve(jobs[index], { time = 2 }).value
    if value == jobs[index].best_known then optimal = optimal + 1 end
    if value > rival then worse = worse + 1 end
    total = total + value
  end
  local sample = lists.map(load.set_files "terashima1", function(path, index)
    return index % 6 == 1 and path or nil
  end)
  return lists.extend(
    {
      { "terashima1, 2 s: optima, of 510", optimal, at_least = 507 },
      { "  more sheets than the best action", worse, at_most = 0 },
      { "  sheets in all", total },
    },
    verifier(sample, function()
      return { false }
    end, 0.5)
  )
end

---@return bench.Figure[]
return function()
  local figures, left_out, refused, megabytes, late = jigsaws(), 0, 0, 0, 0
  for _, path in ipairs(load.set_files "furniture") do
    local job = offcut.load(path, { quiet = true })
    local run =
      command(path, "--time " .. SECONDS, ("--gap %s --margin %s"):format(job.gap, job.margin))
    figures[#figures + 1] = { ("%s, %d s: sheets"):format(job.name, SECONDS), run.layout.value }
    left_out, refused = left_out + #run.layout.unplaced, refused + run.refused
    megabytes, late =
      math.max(megabytes, run.megabytes), math.max(late, 100 * (run.seconds / SECONDS - 1))
  end
  return lists.extend(figures, {
    { "  kinds of piece left out", left_out, at_most = 0 },
    { "  refused by the outside verifier", refused, at_most = 0 },
    { "  most percent over --time", late, at_most = 5 },
    { "  megabytes", megabytes, at_most = 1000 },
  })
end
