-- Runs a heuristic on a job, or on many to measure its error.
local Heuristic = require "offcut.model.heuristic"
local Job = require "offcut.model.job"
local Layout = require "offcut.model.layout"
local ProgressBar = require "offcut.base.progress_bar"
local cluster = require "offcut.base.workers.cluster"
local contexts = require "offcut.model.context"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local find_heuristic = require "offcut.model.find_heuristic"
local interrupts = require "offcut.base.interrupts"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local randomness = require "offcut.base.randomness"
local statistics = require "offcut.base.statistics"
local unplaced = require "offcut.model.unplaced"

local solve = {}

---@type offcut.Field
solve.TIME = {
  name = "time",
  type = "number",
  min = 0,
  meaning = "seconds in which to end, with the best layout so far",
}

local OPTIONS = {
  { name = "with" },
  { name = "from" },
  { name = "pin", type = "table", default = {} },
  { name = "set", type = "table" },
  { name = "progress", type = "boolean", default = true },
  solve.TIME,
  fields.SEED,
  fields.JOBS,
}

-- Seconds. A heuristic that watches the time is asked to end this long before it would be stopped.
local GRACE = 0.01
local UNTIL_IT_ASKS = 1e8 -- seconds, for an anytime heuristic that has not asked for its effort

---@param caller string
---@param job any
---@return offcut.Job
local function check_job(caller, job)
  fields.argument(type(job) == "table", caller, 1, "job", job)
  return Job.new(job)
end

---@param job offcut.Job
---@param wanted string[]
---@return table<string, true>
local function pinned_names(job, wanted)
  local names, pinned = {}, {}
  for _, piece in ipairs(job.pieces) do
    names[piece.name] = true
  end
  for _, name in ipairs(wanted) do
    if not names[name] then
      errors.misuse("%s", core.unknown("piece", tostring(name), lists.keys(names)))
    end
    pinned[name] = true
  end
  return pinned
end

---@param job offcut.Job
---@param options {from?: offcut.Layout|string, pin: string[]}
---@return offcut.State
local function new_state(job, options)
  local problem, from = problems.get(job.problem), options.from
  local state = problem.prepare(job, 0):start()
  if options.pin[1] and not from then
    errors.misuse "pieces can be pinned only in a layout to start from"
  end
  if not from then return state end
  if not problem.start_from then
    errors.misuse("a %s job cannot start from a layout", job.problem)
  end
  local pinned = pinned_names(job, options.pin)
  local layout = type(from) == "string" and Layout.load(from) or Layout.checked(from)
  problem.start_from(state, job, layout, pinned)
  local found = Layout.find_fault(problem.layout(state), job)
  if found then errors.misuse("cannot start from this layout: %s", found) end
  return state
end

---@param job offcut.Job
---@param options? {from?: offcut.Layout|string, pin?: string[]}
---@return offcut.State
function solve.start(job, options)
  return new_state(
    check_job("start", job),
    fields.options("start", { OPTIONS[2], OPTIONS[3] }, options)
  )
end

---@param job offcut.Job
---@param heuristic offcut.Heuristic
---@param options table
---@param deadline number on the clock
---@return table layout not yet checked
---@return offcut.Outcome
---@return number[][] trace the clock and the value, whenever it showed progress with a new one
---@return (fun(): table?)? earlier gives the layouts that it held before, the latest first
local function attempt(job, heuristic, options, deadline)
  local problem, trace = problems.get(job.problem), {}
  local state <close> = new_state(job, options)
  local seconds = deadline - core.clock()
  if heuristic.anytime and seconds < math.huge then seconds = UNTIL_IT_ASKS end
  local outcome, failure = interrupts.guard(function()
    local bar <close> = ProgressBar.new(options.progress)
    local seeded <close> = randomness.scope(options.seed)
    heuristic.run(
      state,
      contexts.new {
        random = seeded.random,
        jobs = options.jobs,
        time_left = function()
          return deadline - GRACE - core.clock()
        end,
        start_clock = function()
          core.hasten(deadline - core.clock())
        end,
        progress = function(share, caption)
          bar:update(share, caption)
          local value = problem.value(state)
          local latest = trace[#trace]
          if not latest or latest[2] ~= value then trace[#trace + 1] = { core.clock(), value } end
        end,
      }
    )
  end, seconds)
  if outcome == "error" then error(failure, 0) end
  local earlier = problem.earlier_layouts and problem.earlier_layouts(state)
  return problem.layout(state), outcome, trace, earlier
end

---@param job offcut.Job
---@param layout table
---@param earlier? fun(): table?
---@return offcut.Layout
local function latest_valid(job, layout, earlier)
  local valid, fault = Layout.if_valid(layout, job)
  while not valid do
    layout = earlier and earlier()
    if not layout then errors.misuse("invalid layout: %s", fault) end
    valid = Layout.if_valid(layout, job)
  end
  if fault then
    errors.warn(("the best layout was invalid (%s), so an earlier one is kept"):format(fault))
  end
  return valid
end

---@class offcut.Solved
---@field layout offcut.Layout
---@field is_cut_short boolean the heuristic had to be stopped when the time was up
---@field trace number[][] seconds and value, at each improvement that the heuristic reported

---@param job offcut.Job
---@param heuristic offcut.Heuristic
---@param options table
---@param started number
---@return offcut.Solved
local function solved(job, heuristic, options, started)
  local problem, outcomes, trace = problems.get(job.problem), {}, {}
  local deadline = started + (options.time or math.huge)
  deadline = math.max(started + (options.time or 0) / 4, deadline - problem.layout_seconds(job))
  local earlier
  local function solve_part(part, share)
    local seconds = 0
    if not outcomes.interrupt then seconds = share * (deadline - core.clock()) end
    local layout, outcome, own, before = attempt(part, heuristic, options, core.clock() + seconds)
    outcomes[outcome] = true
    if part == job then
      trace, earlier = own, before
    end
    return layout
  end
  local layout
  if problem.parts then
    layout = problem.parts.solve(job, solve_part)
  else
    layout = solve_part(job, 1)
  end
  layout = latest_valid(job, layout, earlier)
  if outcomes.interrupt then interrupts.pass_on(layout) end
  local improvements = {} -- a value that beats the final one was of an unfinished layout
  for _, sample in ipairs(trace) do
    local was_complete = problem.objective.error(sample[2], layout.value) >= 0
    if was_complete then table.insert(improvements, { sample[1] - started, sample[2] }) end
  end
  return { layout = layout, is_cut_short = outcomes.time or false, trace = improvements }
end

---Under MPI, a run that depends on the clock or takes all the cores is made only once.
---@param job offcut.Job
---@param options? {with?: any, time?: number, seed?: integer, jobs?: integer, progress?: boolean}
---@return offcut.Solved
function solve.run(job, options)
  local started = core.clock()
  job, options = check_job("solve", job), fields.options("solve", OPTIONS, options)
  local _ <close> = randomness.scope(options.seed) -- a heuristic's file may draw as it loads
  local heuristic = find_heuristic(options.with, job.problem)
  if options.set then heuristic = Heuristic.derive(heuristic, options.set) end
  local function run()
    return solved(job, heuristic, options, started)
  end
  if options.time or heuristic.source == "built in" then return cluster.once(run) end
  return run()
end

---The value that errors on a job are measured from.
---@param job offcut.Job
---@return number
function solve.reference(job)
  return job.best_known or problems.get(job.problem).bound(job)
end

---Errors are shares of the reference value: 0.01 is one percent.
---@class offcut.Measurement: offcut.Summary
---@field hits integer jobs on which the reference was reached
---@field seconds number

---@param with any a heuristic, as for `run`
---@param jobs offcut.Job[]
---@return offcut.Measurement
function solve.measure(with, jobs)
  fields.argument(type(jobs) == "table" and jobs[1], "measure", 2, "list of jobs", jobs)
  local heuristics, gaps, hits, started = {}, {}, 0, core.clock()
  for index, given in ipairs(jobs) do
    local job = Job.new(given)
    heuristics[job.problem] = heuristics[job.problem] or find_heuristic(with, job.problem)
    local layout = solve.run(job, { with = heuristics[job.problem] }).layout
    if unplaced.is_unfinished(layout) then
      errors.misuse("%s left pieces of %s out", heuristics[job.problem], job)
    end
    gaps[index] = problems.get(job.problem).objective.error(layout.value, solve.reference(job))
    if gaps[index] <= 0 then hits = hits + 1 end
  end
  local measurement = statistics.summary(gaps) --[[@as offcut.Measurement]]
  measurement.hits, measurement.seconds = hits, core.clock() - started
  return measurement
end

return solve
