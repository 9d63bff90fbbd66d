-- The rule-set paper's experiments A to D, with their default settings and seed.
local core = require "offcut.base.core"
local experiments = require "offcut.evolve.rules.paper_experiments"
local lists = require "offcut.base.lists"
local memory = require "bench.memory"
local offcut = require "offcut"

local TARGETS = { A = 90.8, B = 97.4, C = 92.3, D = 72.7 }

---@return bench.Figure[]
return function()
  local figures, slowest, tables, megabytes = {}, 0, {}, nil
  for _, name in ipairs(lists.keys(TARGETS)) do
    local started = core.clock()
    local _, report = offcut.evolve.rules { experiment = name }
    slowest, tables[name] = math.max(slowest, core.clock() - started), report.table
    megabytes = megabytes or memory()
    local best, action = report.members[1], report.best_action
    local _, published = offcut.evolve.rules { experiment = name, as_published = true }
    local train, test = experiments.load(name, { rotations = { 0, 90, 180, 270 } })
    local _, turned = offcut.evolve.rules { train = train, test = test }
    lists.extend(figures, {
      {
        name .. ": % of test jobs no worse than their best action",
        100 * best.no_worse,
        at_least = TARGETS[name],
      },
      { ("  sheets, with %d rule(s)"):format(#report.best.rules), best.sheets },
      { ("  %s alone: %%"):format(action.name), 100 * action.no_worse },
      { ("  %s alone: sheets"):format(action.name), action.sheets },
      { "  as published, without pars and seeds: %", 100 * published.members[1].no_worse },
      { "  with quarter turns: %", 100 * turned.members[1].no_worse },
      { ("    sheets, with %d rule(s)"):format(#turned.best.rules), turned.members[1].sheets },
      { ("    %s alone: sheets"):format(turned.best_action.name), turned.best_action.sheets },
    })
  end
  local _, alone = offcut.evolve.rules { experiment = "A", jobs = 1 }
  return lists.extend(figures, {
    { "seconds for the slowest experiment", slowest, at_most = 60 },
    { "megabytes, twice the leader's peak", megabytes, at_most = 500 },
    { "tables that differ in one process", alone.table == tables.A and 0 or 1, at_most = 0 },
  })
end
