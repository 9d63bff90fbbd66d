-- One run of a heuristic on a job or a part of one, until it ends or is stopped.
local ProgressBar = require "offcut.base.progress_bar"
local collector = require "offcut.base.collector"
local contexts = require "offcut.model.context"
local core = require "offcut.base.core"
local problems = require "offcut.model.problems"
local randomness = require "offcut.base.randomness"
local unplaced = require "offcut.model.unplaced"

local attempt = {}

-- Seconds. A heuristic that watches the time is asked to end this long before it would be stopped.
local GRACE = 0.01
local UNTIL_IT_ASKS = 1e8 -- seconds, for an anytime heuristic that has not asked for its effort
local LARGE_LAYOUT = 1 -- seconds to make it

---@param job offcut.Job
---@param state offcut.State
---@return table layout not yet checked
local function layout_of(job, state)
  local problem = problems.get(job.problem)
  local _ <close> = problem.layout_seconds(job) > LARGE_LAYOUT and collector.pause()
  return problem.layout(state)
end

---@param layout table of a heuristic that was interrupted
---@param problem offcut.Problem
---@return boolean
function attempt.is_half_done(layout, problem)
  if problem.objective.needs_every_piece then return unplaced.is_unfinished(layout) end
  return not (layout.sheets[1] and layout.sheets[1].placements[1])
end

---@class offcut.Attempt
---@field outcome offcut.Outcome
---@field layout? table not yet checked; nil if it was interrupted before it had a whole one
---@field trace? number[][] the clock and the value, whenever it showed progress with a new one
---@field earlier? fun(): table? gives the layouts that it held before, the latest first

---@param job offcut.Job
---@param heuristic offcut.Heuristic
---@param options table those of `solve`, and `start`, which gives the first state of a job
---@param deadline number on the clock
---@param guard function interrupts.guard or, if it must not be interrupted, interrupts.catch
---@return offcut.Attempt
function attempt.run(job, heuristic, options, deadline, guard)
  local problem, trace, is_searching = problems.get(job.problem), {}, false
  local preparing, prepared = guard(function()
    return options.start(job)
  end)
  if preparing == "interrupt" then return { outcome = preparing } end
  if preparing ~= "done" then error(prepared, 0) end
  local state <close> = prepared
  local seconds = deadline - core.clock()
  if heuristic.anytime and seconds < math.huge then seconds = UNTIL_IT_ASKS end
  local outcome, failure = guard(function()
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
          is_searching = true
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
  local layout = layout_of(job, state)
  if outcome == "interrupt" then
    local is_early = heuristic.anytime and not is_searching and layout.unplaced[1]
    if is_early or attempt.is_half_done(layout, problem) then return { outcome = outcome } end
  end
  local earlier = problem.earlier_layouts and problem.earlier_layouts(state)
  return { outcome = outcome, layout = layout, trace = trace, earlier = earlier }
end

return attempt
