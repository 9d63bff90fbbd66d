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

return collector
