-- The Lua side of a sheets state: actions and features by name, its layout and its summary.
local actions = require "offcut.problems.sheets.actions"
local add_placing = require "offcut.problems.sheets.placer"
local check_self = require "offcut.problems.check_self"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local kept_plan = require "offcut.problems.sheets.kept_plan"
local plans = require "offcut.problems.polygons.plans"
local sheets_job = require "offcut.problems.sheets.job"
local state_methods = require "offcut.problems.state_methods"

local state = {}

local work = core.sheets_metatable.__index.work

---@param job offcut.Job
---@param plan offcut.PolygonPlan
---@param is_nested boolean
---@return table layout not yet checked
local function layout_of(job, plan, is_nested)
  local layout = plans.layout(job, plan)
  if is_nested and not layout.unplaced[1] then
    layout.bound = math.max(sheets_job.bound(job), plan.bound or 0)
    if not job.stock[2] then layout.optimal = layout.bound == layout.value end
  end
  return layout
end

---@param sheets offcut.Sheets
---@return table layout not yet checked
function state.layout(sheets)
  return layout_of(kept_plan.best_plan(sheets))
end

---@param sheets offcut.Sheets
---@return fun(): table?
function state.earlier_layouts(sheets)
  local job, best = kept_plan.best_plan(sheets)
  return plans.earlier_layouts(best, function(plan)
    return layout_of(job, plan, true)
  end)
end

state.methods = state_methods(core.sheets_metatable, state.layout, function(sheets)
  local _, plan, is_nested = kept_plan.best_plan(sheets)
  if is_nested then return ("sheets: %d nested"):format(#plan.settled + #plan.sheets) end
  return ("sheets: %d open, %d pieces remaining, work %d"):format(
    sheets:count(),
    sheets:remaining(),
    sheets:work()
  )
end)
kept_plan.add_methods(state.methods)

local FEATURES, ALL_FEATURES = actions.names "feature", actions.names("feature", actions.EXTENDED)
local ACTIONS = actions.all()
local feature_values, built_in = state.methods.features, setmetatable({}, { __mode = "v" })

---@param sheets offcut.Sheets
---@param extended? boolean with those that are not the paper's
---@return table<string, number>
function state.methods.features(sheets, extended)
  local named, values = {}, { feature_values(sheets) }
  for index, name in ipairs(extended and ALL_FEATURES or FEATURES) do
    named[name] = values[index]
  end
  return named
end

---@param sheets offcut.Sheets
---@param action string|integer
---@return integer placed
function state.methods.apply(sheets, action)
  action = ACTIONS[action] or action
  fields.argument(type(action) == "string", "apply", 1, "action's name or number", action)
  local take = built_in[action]
  if not take then
    local tries, complaint = actions.read(action)
    if not tries then errors.misuse("%s", complaint) end
    take = actions.compile(tries)
    built_in[action] = take
    for _, try in ipairs(tries) do -- a user's word may be declared anew, even under Greedy's name
      if try.selector.run or try.placement.run or action:find "^greedy%+" then
        built_in[action] = nil
      end
    end
  end
  return take(sheets)
end

add_placing(state.methods)
check_self(state.methods, work)

return state
