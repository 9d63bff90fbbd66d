-- The fewest sheets that any of the 40 actions needs for a job.
local actions = require "offcut.problems.sheets.actions"
local offcut = require "offcut"
local sheets = require "offcut.problems.sheets"

---@param job offcut.Job
---@return integer
return function(job)
  local prepared, best = sheets.prepare(job), math.huge
  for _, action in ipairs(actions.all()) do
    local state <close> = prepared:start()
    offcut.heuristic(action).run(state)
    best = math.min(best, state:count())
  end
  return best
end
