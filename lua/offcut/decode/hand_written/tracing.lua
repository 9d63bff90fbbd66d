-- Follows a function from line to line, with a hook.
--
-- Ctrl-C and deadlines put their own hook in this one's place, which ends the tracing along with
-- the run. So it is set only once, and taken off only if it is still there.
local Heuristic = require "offcut.model.heuristic"
local problems = require "offcut.model.problems"

local TRACED = 3 -- the stack level of the traced function, seen from one that the hook calls

---@class offcut.RunningStep
---@field step offcut.SourceStep
---@field state offcut.State
---@field depth integer of the stack

---@param value any
---@return boolean
local function is_state(value)
  local metatable = debug.getmetatable(value)
  local name = metatable and tostring(rawget(metatable, "__name")):match "^offcut%.(.*)"
  return name ~= nil and not problems.complaint(name)
end

---@param wanted? string
---@return offcut.State? state that the traced function knows by that name
local function state_named(wanted)
  local found
  local info = debug.getinfo(TRACED, "fu")
  for index = 1, info.nups do
    local name, value = debug.getupvalue(info.func, index)
    if name == wanted then found = value end
  end
  for index = 1, math.huge do
    local name, value = debug.getlocal(TRACED, index)
    if not name then break end
    if name == wanted then found = value end
  end
  if is_state(found) then return found end
  return nil
end

---A block closes its variables before its next line, and a closed state cannot be looked at.
---@param state offcut.State
---@return boolean is_closing the function that has just been called will close it
local function is_closing(state)
  local _, argument = debug.getlocal(TRACED, 1)
  return argument == state and debug.getinfo(TRACED, "f").func == getmetatable(state).__close
end

---@return integer
local function stack_depth()
  local depth = TRACED
  while debug.getinfo(depth, "") do
    depth = depth + 1
  end
  return depth
end

---A step has run once its function, or one further out, comes to a line outside it.
---@param running offcut.RunningStep
---@param line integer
---@param depth integer
---@return boolean
local function has_run(running, line, depth)
  if depth ~= running.depth then return depth < running.depth end
  local step = running.step
  return step.first == step.last or line < step.first or line > step.last
end

---@param hook function
---@return table scope to close
local function hooked(hook)
  local outer, mask, count = debug.gethook()
  debug.sethook(hook, "cl")
  return setmetatable({}, {
    __close = function()
      if debug.gethook() ~= hook then return end
      if type(outer) == "function" then return debug.sethook(outer, mask, count) end
      debug.sethook()
    end,
  })
end

---@param heuristic offcut.Heuristic
---@param chunk string the file to follow, as Lua knows it
---@param steps table<integer, offcut.SourceStep> by line of that file
---@param on_line fun(line: integer, state: offcut.State)
---@return offcut.Heuristic
return function(heuristic, chunk, steps, on_line)
  local function run(state, context)
    local stack = {} ---@type offcut.RunningStep[] a step may call a function that has others
    local function report()
      local running = table.remove(stack)
      on_line(running.step.number, running.state)
    end
    local function hook(event, line)
      if event ~= "line" then
        if stack[1] and is_closing(stack[#stack].state) then report() end
        return
      end
      local step = steps[line]
      if not (step or stack[1]) or debug.getinfo(2, "S").source ~= chunk then return end
      local depth = stack_depth()
      while stack[1] and has_run(stack[#stack], line, depth) do
        report()
      end
      local is_continued = stack[1] and stack[#stack].depth == depth
      if step and not is_continued then
        local subject = state_named(step.subject) or state
        table.insert(stack, { step = step, state = subject, depth = depth })
      end
    end
    do
      local _ <close> = hooked(hook)
      heuristic.run(state, context)
    end
    while stack[1] do
      report()
    end
  end
  local problem, name, anytime = heuristic.problem, heuristic.name, heuristic.anytime
  return Heuristic.build { problem = problem, name = name, body = run, anytime = anytime }
end
