-- Generated jobs of every style, which were used neither to train nor to choose any setting.
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local FIRST_SEED = 100001

---@param problem string
---@param count integer
---@return offcut.Job[]
return function(problem, count)
  return lists.map(lists.range(FIRST_SEED, FIRST_SEED + count - 1), function(seed)
    return offcut.generate { problem = problem, style = "any", seed = seed }
  end)
end
