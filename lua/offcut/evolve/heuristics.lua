-- offcut.evolve.choices: evolves the choices of a heuristic, on jobs.
local Heuristic = require "offcut.model.heuristic"
local core = require "offcut.base.core"
local evolve_choices = require "offcut.evolve.choices"
local fields = require "offcut.base.fields"
local find_heuristic = require "offcut.model.find_heuristic"
local jobs = require "offcut.evolve.jobs"
local layout_cost = require "offcut.problems.layout_cost"
local lists = require "offcut.base.lists"
local shared = require "offcut.evolve.options"
local solve = require "offcut.model.solve"
local unplaced = require "offcut.model.unplaced"

local heuristics = {}

local ADVISED_SECONDS = 0.25
local ENOUGH_JOBS = 10 -- fewer that are held out would choose by luck

heuristics.SETTINGS = shared.settings(lists.joined({
  { "population", 18 },
  { "generations", "10" },
  { "validation", ("0.3; with fewer than %d jobs, 0"):format(ENOUGH_JOBS) },
  { "tuning", 0 },
  {
    name = "run_time",
    type = "number",
    min = 0,
    shown = ("no limit; with `time`, a solver that asks is told %g"):format(ADVISED_SECONDS),
    meaning = "seconds for each run, on one core",
  },
}, evolve_choices.SHARED))

local OPTIONS = shared.declare(heuristics.SETTINGS, shared.ON_JOBS, {
  { name = "with" },
  { name = "set", type = "table" },
  { name = "only", type = "table", is_list = true },
  { name = "strategy", type = "boolean" },
})

local complain = shared.complainer "evolve.choices"

---A solver that would use up the whole budget in a few runs is told that it has little time. One
---that does not ask is left to finish.
---@param heuristic offcut.Heuristic
---@return offcut.Heuristic
local function hurried(heuristic)
  local function run(state, context)
    local deadline = core.clock() + ADVISED_SECONDS
    local function time_left()
      return deadline - core.clock()
    end
    return heuristic.run(state, lists.merged(context, { time_left = time_left }))
  end
  return Heuristic.new { problem = heuristic.problem, run = run, anytime = heuristic.anytime }
end

---@param base offcut.Heuristic
---@param options table
---@return offcut.Cost
local function usual_cost(base, options)
  return function(values, job, random)
    local heuristic = Heuristic.derive(base, values)
    if options.time and not options.run_time then heuristic = hurried(heuristic) end
    local seed = random:integer(0, math.maxinteger)
    local own =
      { with = heuristic, seed = seed, time = options.run_time, jobs = 1, progress = false }
    local layout = solve.run(job, own).layout
    if unplaced.is_unfinished(layout) then error("it left pieces out", 0) end
    return layout_cost.of(layout, job)
  end
end

---@param given table
---@return offcut.Heuristic
---@return offcut.Report
function heuristics.evolve(given)
  local started, options = core.clock(), fields.options("evolve.choices", OPTIONS, given)
  local training = jobs.load(options.train, options)
  local base = Heuristic.derive(find_heuristic(options.with, training[1].problem), options.set)
  if not base.choices then complain("%s has no choices", base) end
  options.with = base
  options.start = options.start
    and lists.map(options.start, function(candidate)
      return getmetatable(candidate) == Heuristic and candidate.set or candidate
    end)
  shared.fill(options, { generations = 10, validation = #training >= ENOUGH_JOBS and 0.3 or 0 })
  local search = {
    kind = "heuristic's choices",
    declared = OPTIONS,
    options = options,
    cases = training,
    counts_changes = true,
    test = options.test and jobs.load(options.test, options, training[1]),
    cost = options.cost or usual_cost(base, options),
    result = function(_, values)
      local notes = jobs.notes(options, (" on %d jobs"):format(#training))
      return Heuristic.derive(base, values, { name = options.name, notes = notes })
    end,
  }
  return evolve_choices.run(search, base.choices, base.set, complain, started)
end

return heuristics
