-- Generated jobs that were used neither to train nor to choose any setting.
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local FIRST_SEED = 100001

---@param problem string
---@param count integer
---@param style? string by default, all in turn
---@return offcut.Job[]
return function(problem, count, style)
  return lists.map(lists.range(FIRST_SEED, FIRST_SEED + count - 1), function(seed)
    return offcut.generate { problem = problem, style = style or "any", seed = seed }
  end)
end
