-- A strip state: the pieces placed so far, or the best arrangement that it has been offered.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local nests = require "offcut.problems.nesting.nest"
local offers = require "offcut.problems.polygons.offers"
local placing = require "offcut.problems.placing"
local placing_words = require "offcut.problems.placing_words"
local plan_placer = require "offcut.problems.nesting.plan_placer"
local plans = require "offcut.problems.polygons.plans"
local polygon_boxes = require "offcut.problems.polygons.boxes"
local rasters = require "offcut.problems.strip.raster"
local sketch = require "offcut.problems.polygons.sketch"
local state_in_lua = require "offcut.problems.state_in_lua"
local state_methods = require "offcut.problems.state_methods"
local strip_job = require "offcut.problems.strip.job"

local state = {}

local new_rectangles = lazy.call "offcut.problems.skyline.rectangles"
local new_skyline = lazy.call "offcut.problems.skyline"

local metatable, inner, prepare, check_selves = state_in_lua "strip"

---@param job offcut.Job
---@return offcut.Prepared
function state.prepare(job)
  return prepare(job, plans.EMPTY)
end

---@param strip offcut.Strip
---@param job offcut.Job
---@param layout offcut.Layout
---@param pinned table<string, true>
function state.start_from(strip, job, layout, pinned)
  inner(strip, "start").plan = plans.from(job, layout, pinned)
end

---@param strip offcut.Strip
---@return table layout not yet checked
function state.layout(strip)
  local own = inner(strip, "layout")
  return plans.layout(own.job, own.plan)
end

---@param strip offcut.Strip
---@return fun(): table?
function state.earlier_layouts(strip)
  local own = inner(strip, "layout")
  return plans.earlier_layouts(own.plan, function(plan)
    return plans.layout(own.job, plan)
  end)
end

state.methods = state_methods(metatable, state.layout, function(strip)
  local format = "strip %g high: length %g, %d pieces placed"
  return format:format(strip:height(), strip:length(), #strip:placed())
end)

---@param strip offcut.Strip
---@return number
function state.methods.height(strip)
  return inner(strip, "height").job.stock[1].height
end

---@param strip offcut.Strip
---@return number
function state.methods.length(strip)
  local sheet = inner(strip, "length").plan.sheets[1]
  if not sheet then return 0 end
  return sheet.extent
end

---@param strip offcut.Strip
---@param options? table
---@return offcut.Raster
function state.methods.raster(strip, options)
  return rasters.new(inner(strip, "raster").job, options)
end

---@param strip offcut.Strip
---@param options? table
---@return offcut.Nest
function state.methods.nest(strip, options)
  local own = inner(strip, "nest")
  return nests.new(own.job, own.plan, options)
end

---@param strip offcut.Strip
---@param options? table
---@return offcut.Offer
function state.methods.sketch(strip, options)
  local own = inner(strip, "sketch")
  return sketch(own.job, own.plan, options)
end

---@param strip offcut.Strip
---@return offcut.Skyline
function state.methods.skyline(strip)
  local own = inner(strip, "skyline")
  return new_skyline(own.job, own.plan)
end

---@param strip offcut.Strip
---@return offcut.Rectangles?
function state.methods.rectangles(strip)
  local own = inner(strip, "rectangles")
  if plans.has_pins(own.plan) then return nil end
  return new_rectangles(own.job)
end

---@param strip offcut.Strip
---@return {pieces: integer, kinds: integer, area: number}
function state.methods.totals(strip)
  return plans.totals(inner(strip, "totals").job)
end

offers.register(metatable, function(strip)
  local own = inner(strip, "keep")
  return own.job, own.plan
end)

---@param strip offcut.Strip
---@return number
function state.methods.bound(strip)
  return strip_job.bound(inner(strip, "bound").job)
end

---@param own offcut.Inner
---@param raster offcut.Raster
---@return offcut.PolygonPlan
local function plan_of_raster(own, raster)
  local job, boxes, reasons = rasters.contents(raster)
  fields.argument(job == own.job, "keep", 1, "raster of this strip", raster)
  if plans.has_pins(own.plan) then errors.misuse "a raster cannot keep pieces pinned" end
  local placements = lists.map(boxes, function(box)
    return polygon_boxes.placement(job, box.piece, box, box)
  end)
  local plan = { settled = {}, sheets = {}, reasons = reasons }
  if placements[1] then plan.sheets[1] = plans.sheet(job, 1, placements) end
  return plan
end

---@param strip offcut.Strip
---@param offered offcut.Raster|offcut.Nest|offcut.Skyline|offcut.Offer|offcut.Strip
---@return boolean kept
function state.methods.keep(strip, offered)
  local own = inner(strip, "keep")
  local plan
  if getmetatable(offered) == core.raster_metatable then
    plan = plan_of_raster(own, offered)
  else
    plan = offers.plan(offered, own.job)
  end
  local is_better = plan ~= nil and plans.is_no_worse(own.job, plan, own.plan)
  if is_better then own.plan = plans.after(plan, own.plan) end
  own.plan = plans.with_bound(own.plan, plan)
  return is_better
end

local placer = plan_placer(function(strip)
  local own = inner(strip, "place")
  return own.job, own.plan
end, function(strip, plan)
  inner(strip, "place").plan = plan
end)

---A layout that it was offered, or started from, uses up no pieces until it is changed by hand.
---@param strip offcut.Strip
---@return offcut.RemainingPolygon[]
function state.methods.pieces(strip)
  local plan = inner(strip, "pieces").plan
  return placer.pieces(strip, plan.is_by_hand and plan or plans.EMPTY)
end

placing.add_methods(state.methods, placer)
placing_words.add_methods(state.methods, placer, function(strip)
  return strip:length() - inner(strip, "fill_gap").job.margin
end)

check_selves()

return state
