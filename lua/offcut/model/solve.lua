-- Runs a heuristic on a job, or on many to measure its error.
local Heuristic = require "offcut.model.heuristic"
local Job = require "offcut.model.job"
local Layout = require "offcut.model.layout"
local attempt = require "offcut.model.attempt"
local cluster = require "offcut.base.workers.cluster"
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

---An interrupt stops only the heuristic, and is passed on with its layout if that is a whole one.
---Of a job in parts, such as materials, an anytime heuristic gives the rest their first layouts.
---@param job offcut.Job
---@param heuristic offcut.Heuristic
---@param options table
---@param started number
---@return offcut.Solved
local function solved(job, heuristic, options, started)
  local _ <close> = interrupts.hold()
  local problem, outcomes, trace = problems.get(job.problem), {}, {}
  local deadline = started + (options.time or math.huge) - problem.layout_seconds(job)
  if not heuristic.anytime then deadline = math.max(deadline, started + (options.time or 0) / 4) end
  local earlier, has_solved_part
  local function solve_part(part, share)
    local tried = {}
    if not outcomes.interrupt then
      local part_deadline = core.clock() + share * (deadline - core.clock())
      tried = attempt.run(part, heuristic, options, part_deadline, interrupts.guard)
      outcomes[tried.outcome] = true
    end
    if not tried.layout and has_solved_part and heuristic.anytime then
      local is_sure_to_end = heuristic.source == "built in"
      local guard = is_sure_to_end and interrupts.catch or interrupts.guard
      tried = attempt.run(part, heuristic, options, core.clock(), guard)
    end
    if not tried.layout then interrupts.pass_on() end
    has_solved_part = true
    if part == job then
      trace, earlier = tried.trace, tried.earlier
    end
    return tried.layout
  end
  local layout
  if problem.parts then
    layout = problem.parts.solve(job, solve_part)
  else
    layout = solve_part(job, 1)
  end
  layout = latest_valid(job, layout, earlier)
  if outcomes.interrupt and attempt.is_half_done(layout, problem) then interrupts.pass_on() end
  if core.take_interrupt() or outcomes.interrupt then interrupts.pass_on(layout) end
  local improvements = {} -- a value that beats the final one was of an unfinished layout
  for _, sample in ipairs(trace) do
    local was_complete = problem.objective.error(sample[2], layout.value) >= 0
    if was_complete then table.insert(improvements, { sample[1] - started, sample[2] }) end
  end
  return { layout = layout, is_cut_short = outcomes.time or false, trace = improvements }
end

---Under MPI, a run that depends on the clock or takes all the cores is made only once.
---@param job offcut.Job that has not changed since it was checked
---@param options? table as for `run`
---@param started number on the clock
---@return offcut.Solved
function solve.run_checked(job, options, started)
  options = fields.options("solve", OPTIONS, options)
  local _ <close> = randomness.scope(options.seed) -- a heuristic's file may draw as it loads
  local heuristic = interrupts.allow(function()
    return find_heuristic(options.with, job.problem)
  end)
  if options.set then heuristic = Heuristic.derive(heuristic, options.set) end
  function options.start(part)
    return new_state(part, options)
  end
  local function run()
    return solved(job, heuristic, options, started)
  end
  if options.time or heuristic.source == "built in" then return cluster.once(run) end
  return run()
end

---@param job offcut.Job
---@param options? {with?: any, time?: number, seed?: integer, jobs?: integer, progress?: boolean}
---@return offcut.Solved
function solve.run(job, options)
  local started = core.clock()
  return solve.run_checked(check_job("solve", job), options, started)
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
