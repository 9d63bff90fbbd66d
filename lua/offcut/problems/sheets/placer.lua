-- Lets the methods that all states share take turns with the actions on one sheets state.
--
-- The actions work on a grid, on one plain size of sheet. `place` and `remove` need neither, so
-- they move the layout from the kernel to the kept plan; it moves back at the next action.
local boxes = require "offcut.problems.polygons.boxes"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local kept_plan = require "offcut.problems.sheets.kept_plan"
local lists = require "offcut.base.lists"
local placing = require "offcut.problems.placing"
local placing_words = require "offcut.problems.placing_words"
local plan_placer = require "offcut.problems.nesting.plan_placer"
local plans = require "offcut.problems.polygons.plans"
local prepare = require "offcut.problems.sheets.prepare"

local ON_THE_GRID =
  { "apply", "features", "open", "find", "fits", "slide", "shared_boundary", "place" }

local kernel = lists.merged(core.sheets_metatable.__index)
local placed_by_actions = errors.as_method("placed", kernel.placed)

---@param sheets any
---@return offcut.PolygonPlan?
local function plan_by_hand(sheets)
  local plan = kept_plan.get(sheets)
  if plan and plan.is_by_hand then return plan end
  return nil
end

---@param sheets offcut.Sheets
---@param plan offcut.PolygonPlan
local function move_to_plan(sheets, plan)
  local contents, source = core.sheets_contents(sheets)
  if contents[1] then
    local empty <close> = source.prepared:start()
    kernel.restore(sheets, empty)
  end
  kept_plan.set(sheets, plan)
end

---@param sheets offcut.Sheets
---@param plan offcut.PolygonPlan
---@param caller string
local function move_to_kernel(sheets, plan, caller)
  local source = core.sheets_source(sheets)
  local trial <close> = source.prepared:start()
  for number, sheet in ipairs(plans.all_sheets(plan)) do
    for _, placement in ipairs(sheet.placements) do
      local spot = boxes.spot(source.job, placement, number, sheet.stock)
      local is_plain = sheet.stock == source.stock and not spot.mirror and not spot.pinned
      if not (is_plain and pcall(kernel.place, trial, spot.piece, number, spot)) then
        local format = "'%s' cannot go on from piece %d on sheet %d: it is off the actions' grid"
        errors.misuse(format, caller, spot.piece, number)
      end
    end
  end
  kernel.restore(sheets, trial)
  kept_plan.set(sheets, nil)
end

---@param methods table<string, function>
return function(methods)
  local placer = plan_placer(kept_plan.best_plan, move_to_plan)

  for _, name in ipairs(ON_THE_GRID) do
    local method = errors.as_method(name, methods[name])
    methods[name] = function(sheets, ...)
      prepare.grid(sheets)
      local plan = plan_by_hand(sheets)
      if plan then move_to_kernel(sheets, plan, name) end
      return method(sheets, ...)
    end
  end

  for _, name in ipairs { "poses", "bounds" } do
    local method = errors.as_method(name, methods[name])
    methods[name] = function(sheets, ...)
      prepare.grid(sheets)
      return method(sheets, ...)
    end
  end

  function methods.pieces(sheets)
    local source = core.sheets_source(sheets)
    if plan_by_hand(sheets) or not source.stock then return placer.pieces(sheets) end
    prepare.grid(sheets)
    return lists.map(kernel.pieces(sheets), function(piece)
      return boxes.add_shape(piece, source.job)
    end)
  end

  function methods.placed(sheets, sheet)
    if plan_by_hand(sheets) then return placing.placed_on(placer, sheets, sheet) end
    return placed_by_actions(sheets, sheet)
  end

  function methods.remaining(sheets)
    prepare.grid(sheets)
    if not plan_by_hand(sheets) then return kernel.remaining(sheets) end
    local copies = 0
    for _, piece in ipairs(sheets:pieces()) do
      copies = copies + piece.remaining
    end
    return copies
  end

  function methods.count(sheets)
    if plan_by_hand(sheets) then return placer.sheets(sheets) end
    return kernel.count(sheets)
  end

  function placer.is_own_form(where, position)
    if position ~= nil then return true end
    if type(where) == "table" then return where.x == nil end -- an entry of open()
    return where ~= nil
  end
  placing.add_methods(methods, placer)
  placing_words.add_methods(methods, placer)
end
