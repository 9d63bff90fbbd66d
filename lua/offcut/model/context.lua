-- What a heuristic is given beside its state.
local Effort = require "offcut.model.effort"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local randomness = require "offcut.base.randomness"
local strict = require "offcut.base.strict"

---@class offcut.Context
---@field choices offcut.Values
---@field random offcut.Random
---@field jobs integer
---@field time_left fun(): number seconds in which to end; infinite without a limit
---@field progress fun(share: number, caption: string)
---@field package start_clock? fun() from then on, the time limit stops the heuristic
---@field effort fun(work: number): offcut.Effort

local contexts = {}

local function unlimited()
  return math.huge
end

---@param given table some of its fields; the others are those of a run with no limit, on one core
---@param values? offcut.Values
---@return offcut.Context
function contexts.new(given, values)
  local context = {
    choices = strict(lists.merged(values or {}), "choice"), -- a run may change its own
    random = given.random or randomness.current,
    jobs = given.jobs or 1,
    time_left = given.time_left or unlimited,
    start_clock = given.start_clock,
  }
  function context.progress(share, caption)
    fields.argument(type(share) == "number", "progress", 1, "share", share)
    if given.progress then given.progress(share, tostring(caption or "")) end
  end
  function context.effort(work)
    local effort = Effort.new(context, work)
    if context.start_clock then context.start_clock() end
    return effort
  end
  return context
end

---A function that runs with these values, whichever heuristic's context it is handed, or none.
---@param body fun(state: offcut.State, context: offcut.Context)
---@param values offcut.Values
---@return fun(state: offcut.State, context?: offcut.Context)
function contexts.with_choices(body, values)
  return function(state, context)
    return body(state, contexts.new(context or {}, values))
  end
end

return contexts
