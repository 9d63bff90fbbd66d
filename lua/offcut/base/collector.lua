-- Tells Lua's collector what a long task will do with memory.
local collector = {}

local MINOR, MAJOR = 20, 100 -- Lua's own percentages of growth between collections
local SOON, NEVER = 5, 1000

---For a task that keeps most of what it makes. Lua would find little to free, give up its cheap
---collections of young objects, and let the heap double.
---@return table guard closing it restores the usual settings
function collector.expect_growth()
  local mode = collectgarbage "incremental" -- so that it forgets having given up
  collectgarbage("generational", SOON, NEVER)
  return setmetatable({}, {
    __close = function()
      collectgarbage("generational", MINOR, MAJOR)
      collectgarbage(mode)
    end,
  })
end

---For a short task that keeps nearly all of the very much that it makes: one collection at its
---end does for all those on the way.
---@return table? guard closing it collects, and resumes; nil if the collector is stopped already
function collector.pause()
  if not collectgarbage "isrunning" then return nil end
  collectgarbage "stop"
  return setmetatable({}, {
    __close = function()
      local mode = collectgarbage "incremental"
      collectgarbage "restart"
      collectgarbage(mode) -- the generational mode begins with a full collection
    end,
  })
end

return collector
