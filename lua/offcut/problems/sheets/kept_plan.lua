-- What a sheets state keeps of its nests, beside the sheets that its actions fill.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local nests = require "offcut.problems.nesting.nest"
local offers = require "offcut.problems.polygons.offers"
local plans = require "offcut.problems.polygons.plans"
local polygon_boxes = require "offcut.problems.polygons.boxes"
local prepare = require "offcut.problems.sheets.prepare"
local sheets_job = require "offcut.problems.sheets.job"
local sketch = require "offcut.problems.polygons.sketch"

local kept_plan = {}

local new_rectangles = lazy.call "offcut.problems.skyline.rectangles"
local new_skyline = lazy.call "offcut.problems.skyline"

---@type table<offcut.Sheets, offcut.PolygonPlan>
local kept = setmetatable({}, { __mode = "k" })

---The sheets that the actions have filled. Those past the stock's count are left out.
---@param job offcut.Job
---@param stock? integer the one that the actions use; nil if none is plain
---@param contents table[][] the boxes on each sheet
---@return offcut.PolygonPlan
local function plan_of_actions(job, stock, contents)
  local plan = { settled = {}, sheets = {}, reasons = {}, keeps_order = true }
  if not stock then
    for number in ipairs(job.pieces) do
      plan.reasons[number] = "the actions need a plain rectangular sheet"
    end
    return plan
  end
  for number, boxes in ipairs(lists.first(contents, job.stock[stock].count or #contents)) do
    local placements = lists.map(boxes, function(box)
      return polygon_boxes.placement(job, box.piece, box, box)
    end)
    plan.sheets[number] = plans.sheet(job, stock, placements)
  end
  return plan
end

---The better of the kept plan and the actions' sheets.
---@param sheets offcut.Sheets
---@return offcut.Job job
---@return offcut.PolygonPlan plan
---@return boolean is_nested
function kept_plan.best_plan(sheets)
  local contents, source = core.sheets_contents(sheets)
  local job, plan = source.job, kept[sheets]
  if plan and not contents[1] then return job, plan, true end
  if plan and plans.has_pins(plan) then errors.misuse "the actions cannot keep pieces pinned" end
  local own = plan_of_actions(job, source.stock, contents)
  if plan and plans.is_no_worse(job, plan, own) then return job, plan, true end
  return job, own, false
end

---@param sheets offcut.Sheets
---@return offcut.PolygonPlan?
function kept_plan.get(sheets)
  return kept[sheets]
end

---@param sheets offcut.Sheets
---@param plan? offcut.PolygonPlan
function kept_plan.set(sheets, plan)
  kept[sheets] = plan
end

---@param sheets offcut.Sheets
---@param job offcut.Job
---@param layout offcut.Layout
---@param pinned table<string, true>
function kept_plan.start_from(sheets, job, layout, pinned)
  kept[sheets] = plans.from(job, layout, pinned)
end

---@param job offcut.Job
---@param settled offcut.PlannedSheet[]
---@param sheets offcut.PlannedSheet[]
---@return integer times that those can be cut from what the settled ones leave
local function repeats_of(job, settled, sheets)
  if not sheets[1] then return 0 end
  local before = { plans.left(job, settled) }
  local after = { plans.left(job, lists.joined(settled, sheets)) }
  local repeats = math.maxinteger
  for list = 1, 2 do
    for number, left in ipairs(before[list]) do
      if after[list][number] < left then
        repeats = math.min(repeats, left // (left - after[list][number]))
      end
    end
  end
  return math.floor(repeats)
end

offers.register(core.sheets_metatable, kept_plan.best_plan)

---@param methods table<string, function>
function kept_plan.add_methods(methods)
  local copy, restore =
    errors.as_method("copy", methods.copy), errors.as_method("restore", methods.restore)

  function methods.copy(sheets)
    local other = copy(sheets)
    kept[other] = kept[sheets]
    return other
  end

  function methods.restore(sheets, other)
    if getmetatable(other) == getmetatable(sheets) and core.sheets_source(sheets).is_on_grid then
      prepare.grid(sheets)
      prepare.grid(other)
    end
    restore(sheets, other)
    kept[sheets] = kept[other]
  end

  function methods.nest(sheets, options)
    local job, plan = kept_plan.best_plan(sheets)
    return nests.new(job, plan, options)
  end

  function methods.skyline(sheets)
    local job, plan = kept_plan.best_plan(sheets)
    return new_skyline(job, plan)
  end

  function methods.rectangles(sheets)
    local job, plan = kept_plan.best_plan(sheets)
    if plans.has_pins(plan) then return nil end
    return new_rectangles(job)
  end

  function methods.totals(sheets)
    return plans.totals(core.sheets_source(sheets).job)
  end

  function methods.sketch(sheets, options)
    local job, plan = kept_plan.best_plan(sheets)
    return sketch(job, plan, options)
  end

  function methods.keep(sheets, offered)
    local job, plan = kept_plan.best_plan(sheets)
    local new = offers.plan(offered, job)
    local is_better = new ~= nil and plans.is_no_worse(job, new, plan)
    if is_better and plan.is_by_hand then new = lists.merged(new, { is_by_hand = true }) end
    if is_better then kept[sheets] = plans.after(new, plan) end
    kept[sheets] = kept[sheets] and plans.with_bound(kept[sheets], new)
    return is_better
  end

  function methods.repeats(sheets, nest)
    local job, plan = kept_plan.best_plan(sheets)
    local new = nests.plan(nest, job)
    if not new or plan.sheets[1] then return 0 end
    return repeats_of(job, plan.settled, new.sheets)
  end

  function methods.settle(sheets, nest, most)
    fields.argument(most == nil or math.type(most) == "integer", "settle", 2, "whole number", most)
    local job, plan = kept_plan.best_plan(sheets)
    local times = math.min(most or 1, sheets:repeats(nest))
    if times < 1 then return 0 end
    local settled = lists.extend({}, plan.settled)
    local pattern = nests.plan(nest, job).sheets
    for _ = 1, times do
      lists.extend(settled, pattern)
    end
    kept[sheets] = { settled = settled, sheets = {}, reasons = {} }
    return times
  end

  function methods.needed(sheets)
    local job, plan = kept_plan.best_plan(sheets)
    return sheets_job.sheets_covered(job, (plans.left(job, plan.settled)))
  end
end

return kept_plan
