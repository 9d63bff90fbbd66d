-- Experiments A to D with extended rule sets: the medians of three seeds, with default settings.
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local statistics = require "offcut.base.statistics"
local verifier = require "bench.verifier"

local SEEDS = 3

-- The sheets of three ways to fill a sheet that were chosen by hand, and the paper's share.
local TARGETS = { A = { 2146, 90.8 }, B = { 1998, 97.4 }, C = { 2077, 92.3 }, D = { 2067, 72.7 } }

---@param name string
---@return bench.Figure[]
local function experiment(name)
  local sheets, shares, slowest, most_rules = {}, {}, 0, 0
  for seed = 1, SEEDS do
    local _, report = offcut.evolve.rules { experiment = name, extended = true, seed = seed }
    sheets[seed], shares[seed] = report.members[1].sheets, 100 * report.members[1].no_worse
    slowest, most_rules =
      math.max(slowest, report.seconds), math.max(most_rules, #report.best.rules)
    report.best:save(("build/rules-%s-%d.lua"):format(name, seed))
  end
  return {
    {
      name .. ": sheets on the test jobs",
      statistics.quartiles(sheets)[3],
      at_most = TARGETS[name][1],
    },
    { "  with the worst seed", statistics.summary(sheets).max },
    {
      "  % no worse than their best action",
      statistics.quartiles(shares)[3],
      at_least = TARGETS[name][2],
    },
    { "  the most rules", most_rules },
    { "  seconds for the slowest", slowest, at_most = 300 },
  }
end

---@return bench.Figure[]
return function()
  local figures = lists.joined(table.unpack(lists.map(lists.keys(TARGETS), experiment)))
  local sample = lists.filter(load.set_files "terashima1", function(_, index)
    return index % 18 == 1
  end)
  return lists.extend(
    figures,
    verifier(sample, function()
      return { "rules" }
    end)
  )
end
