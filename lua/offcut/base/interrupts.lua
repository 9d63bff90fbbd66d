-- Ctrl-C as an error that carries the best result so far up to the command or the prompt. In the
-- executable, SIGTERM and SIGHUP interrupt in the same way.
local core = require "offcut.base.core"

local interrupts = {}

---@class offcut.Interruption
---@field best any
local Interruption = {
  __tostring = function()
    return "interrupted"
  end,
}

---@param outcome offcut.Outcome
---@param result any
---@return offcut.Outcome, any
local function with_best(outcome, result)
  if outcome == "done" then return outcome, result end
  if getmetatable(result) == Interruption then return "interrupt", result.best end
  if outcome == "interrupt" then return outcome, nil end
  return outcome, result
end

---Runs `fn` until it ends, fails, is interrupted, or uses up its seconds or Lua instructions.
---Interrupts reach it even if they are held outside.
---@param fn fun(): any
---@param seconds? number
---@param steps? integer
---@return offcut.Outcome outcome
---@return any result the function's result, its error, or after Ctrl-C the best result so far
function interrupts.guard(fn, seconds, steps)
  return with_best(core.guard(fn, seconds, steps))
end

---The same, but interrupts that are held stay so.
---@param fn fun(): any
---@param seconds? number
---@return offcut.Outcome outcome
---@return any result
function interrupts.catch(fn, seconds)
  return with_best(core.guard(fn, seconds, nil, true))
end

---Calls `fn` so that it can be interrupted even if interrupts are held.
---@generic T
---@param fn fun(): T
---@return T
function interrupts.allow(fn)
  local outcome, result = interrupts.guard(fn)
  if outcome == "interrupt" then interrupts.pass_on() end
  if outcome ~= "done" then error(result, 0) end
  return result
end

local Hold = {
  __close = function(hold)
    core.hold_interrupts(hold.was_held)
  end,
}

---Makes interrupts wait, for work that would lose a result if it were cut short.
---@return table hold lasts until it is closed, or else until the guard around it ends
function interrupts.hold()
  return setmetatable({ was_held = core.hold_interrupts(true) }, Hold)
end

---Passes on a Ctrl-C that a guard caught, so that a loop around the caller stops as well.
---@param best any
function interrupts.pass_on(best)
  error(setmetatable({ best = best }, Interruption))
end

---@param value any an error
---@return boolean
function interrupts.is_interruption(value)
  return getmetatable(value) == Interruption
end

return interrupts
