-- The default solvers against the hand-set values from which they were evolved, at equal time.
local layout_cost = require "offcut.problems.layout_cost"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local significance = require "offcut.experiment.significance"
local tight = require "bench.tight"
local unseen = require "bench.unseen"

local FIRST_SEED, LEVEL = 1001, 0.05

---@class bench.Duel
---@field name string
---@field jobs offcut.Job[]
---@field seconds number for each run, on one core
---@field seeds? integer for each job
---@field cost? fun(layout: offcut.Layout, job: offcut.Job): number
---@field must_win? boolean else it only must not lose

---@param layout offcut.Layout
---@param job offcut.Job
---@return number
local function percent(layout, job)
  return 100 * layout_cost.of(layout, job)
end

---@param layout offcut.Layout
---@return number
local function sheets(layout)
  return layout.value
end

---The two run one after the other, and take turns to be first.
---@param duel bench.Duel
---@return number[] evolved the mean cost on each job
---@return number[] hand_set
local function costs_of(duel)
  local rivals = { "default", ("bench/hand_set/%s.lua"):format(duel.jobs[1].problem) }
  local seeds, cost = duel.seeds or 1, duel.cost or percent
  local sums = offcut.map(duel.jobs, function(job, index)
    local own = { 0, 0 }
    for run = 0, 2 * seeds - 1 do
      local rival, seed = (index + run) % 2 + 1, FIRST_SEED + index * seeds + run // 2
      local options =
        { with = rivals[rival], time = duel.seconds, seed = seed, jobs = 1, progress = false }
      own[rival] = own[rival] + cost(offcut.solve(job, options), job)
    end
    return own
  end)
  local evolved, hand_set = {}, {}
  for index, sum in ipairs(sums) do
    evolved[index], hand_set[index] = sum[1] / seeds, sum[2] / seeds
  end
  return evolved, hand_set
end

---@param duel bench.Duel
---@return bench.Figure[]
local function figures_of(duel)
  local evolved, hand_set = costs_of(duel)
  local test, gain = significance.wilcoxon(evolved, hand_set), 0
  for index, cost in ipairs(evolved) do
    gain = gain + (hand_set[index] - cost) / #evolved
  end
  local title = ("%s in %g s, %d jobs: mean gain"):format(duel.name, duel.seconds, #evolved)
  local is_clear = test.p < LEVEL
  return {
    { title, gain, at_least = (is_clear or duel.must_win) and 0 or nil },
    { "  jobs on which the evolved values are better", test.wins },
    { "  worse", test.losses },
    { "  p, by Wilcoxon's test", test.p, at_most = duel.must_win and LEVEL or nil },
  }
end

---@param count integer
---@return offcut.Job[] plates of the styles that are not proved at once
local function hard_plates(count)
  return lists.joined(unseen("plate", count // 2, "small"), unseen("plate", count // 2, "cabinets"))
end

---@return bench.Figure[]
return function()
  local edge = tight(unseen("panels", 480))
  ---@type bench.Duel[]
  local duels = {
    { name = "plates", jobs = hard_plates(600), seconds = 0.2, must_win = true },
    { name = "plates", jobs = hard_plates(200), seconds = 2 },
    { name = "panels", jobs = unseen("panels", 300), seconds = 0.5, must_win = true },
    { name = "panels", jobs = unseen("panels", 100), seconds = 2 },
    { name = "sheets of tight panels", jobs = edge, seconds = 0.15, seeds = 10, cost = sheets },
  }
  return lists.joined(table.unpack(lists.map(duels, figures_of)))
end
