-- Makes the nest of a sheets or strip job, and gives it the methods that are written in Lua.
local boxes = require "offcut.problems.polygons.boxes"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local filling = require "offcut.problems.nesting.filling"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local offers = require "offcut.problems.polygons.offers"
local plans = require "offcut.problems.polygons.plans"
local poses = require "offcut.problems.polygons.poses"
local prepare = require "offcut.problems.nesting.prepare"
local sources = require "offcut.problems.nesting.sources"
local state_methods = require "offcut.problems.state_methods"
local stock = require "offcut.problems.polygons.stock"
local tightening = require "offcut.problems.nesting.tightening"
local weight_rule = require "offcut.problems.nesting.weight_rule"

local nests = {}

local OPTIONS = {
  fields.SEED,
  { name = "tolerance", type = "number", min = 0, max = 1, default = 0.005 },
  { name = "turns", type = "integer", min = 1, max = 360, default = 4 },
  { name = "megabytes", type = "integer", min = 1, max = 65536, default = 300 },
  { name = "for_one_sheet", type = "boolean" },
}

---The placement that puts a piece's box at a spot, in a pose that the nest knows.
---@param nest offcut.Nest
---@param piece integer
---@param spot table
---@return offcut.Placement? placement nil if the piece may not be turned so
function nests.placement(nest, piece, spot)
  local job, known = sources.find(nest).job, sources.find(nest).kernel.kinds[piece].poses
  local turn = known[1]
  if spot.rotation or spot.mirror then
    turn = { rotation = spot.rotation or 0, mirror = spot.mirror or false }
    turn = poses.equivalent(job.pieces[piece], known, turn)
  end
  if not turn then return nil end
  return boxes.placement(job, piece, spot, turn)
end

---@param nest offcut.Nest
---@param placement offcut.Placement
---@return offcut.Placement placement the same, or its like in a pose that the nest knows
function nests.known_placement(nest, placement)
  local spot = boxes.spot(sources.find(nest).job, placement, 1, 1)
  local known = nests.placement(nest, placement.piece, spot)
  if not known then return placement end
  if known.rotation == placement.rotation and known.mirror == spot.mirror then return placement end
  known.pinned = placement.pinned
  return known
end

---@param nest offcut.Nest
---@param sheets offcut.PlannedSheet[]
---@param is_strict boolean leaves out each piece that would overlap, unless it is pinned
local function lay_out(nest, sheets, is_strict)
  for _, sheet in ipairs(sheets) do
    local number = nest:open(sheet.stock)
    local placements = lists.map(sheet.placements, function(placement)
      return nests.known_placement(nest, placement)
    end)
    for _, placement in ipairs(placements) do
      if placement.pinned then nest:place(placement.piece, number, placement) end
    end
    for _, placement in ipairs(placements) do
      if not placement.pinned then
        local is_left_out = is_strict and nest:overlap(placement.piece, number, placement) ~= 0
        if not is_left_out then nest:place(placement.piece, number, placement) end
      end
    end
  end
end

---Pieces that lie apart may overlap once they are simplified. A little room usually mends that.
---@param nest offcut.Nest
---@param sheets offcut.PlannedSheet[]
local function start_from(nest, sheets)
  local empty = nest:save()
  lay_out(nest, sheets, false)
  for _, room in ipairs { 1.0001, 1.002, 1.02 } do
    if nest:overlap() == 0 then break end
    for number, sheet in ipairs(sheets) do
      nest:resize(number, room * sheet.extent)
    end
    nest:separate { patience = 20, tries = 1, work = 1e8 }
  end
  if nest:overlap() > 0 then
    nest:load(empty)
    lay_out(nest, sheets, true)
  end
  for number in ipairs(sheets) do
    nest:resize(number, math.huge)
  end
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan what it starts with
---@param given? table
---@return offcut.Nest
function nests.new(job, plan, given)
  local options = fields.options("nest", OPTIONS, given)
  local copies, left = plans.left(job, plan.settled)
  local length = 0
  if plan.sheets[1] then length = plan.sheets[1].extent end
  local nest = sources.new_nest {
    job = job,
    settled = plan.settled,
    copies = copies,
    left = left,
    options = options,
    kernel = prepare(job, options, copies, length),
  }
  start_from(nest, plan.sheets)
  return nest
end

---@param nest any
---@param job offcut.Job
---@return offcut.PolygonPlan? plan nil while pieces overlap, or it has more sheets than there are
function nests.plan(nest, job)
  local source = sources.find(nest)
  fields.argument(source and source.job == job, "keep", 1, "nest of this state", nest)
  if source.cell then errors.misuse "a cell is no layout until it is unfolded" end
  local plan = { settled = source.settled, sheets = {}, reasons = {} }
  local left = lists.extend({}, source.left)
  for _, sheet in ipairs(nest:sheets()) do
    if sheet.pieces > 0 then
      left[sheet.stock] = left[sheet.stock] - 1
      local planned =
        { stock = sheet.stock, extent = sheet.extent, placements = nest:placed(sheet.number) }
      if source.finish and sheet.pinned > 0 then planned = source.finish(planned) end
      plan.sheets[#plan.sheets + 1] = planned
    end
  end
  if job.problem == "sheets" and stock.has_obstacles(job) then
    for _, piece in ipairs(nest:loose()) do
      plan.reasons[piece.number] = "no room was found for it"
    end
  end
  if nest:overlap() ~= 0 or math.min(table.unpack(left)) < 0 then return nil end
  return plan
end

offers.register(core.nest_metatable, function(nest)
  local job = sources.of(nest, "keep").job
  return job, nests.plan(nest, job)
end)

local methods = core.nest_metatable.__index
for name, method in pairs(lists.merged(filling, tightening)) do
  methods[name] = method
end

methods.cell = lazy.call("offcut.problems.nesting.cells", "cell")
methods.half = lazy.call("offcut.problems.nesting.cells", "half")
methods.unfold = lazy.call "offcut.problems.nesting.unfolding"

---@class offcut.NestStock
---@field number integer
---@field width number
---@field height number
---@field area number that pieces may use
---@field cost number
---@field left number sheets

---@param nest offcut.Nest
---@return offcut.NestStock[]
function methods.stock(nest)
  local source = sources.of(nest, "stock")
  local all = lists.map(source.kernel.stock, function(sheet, number)
    return {
      number = number,
      width = sheet.width,
      height = sheet.height,
      area = sheet.area,
      cost = source.job.stock[number].cost or 1,
      left = source.left[number],
    }
  end)
  for _, sheet in ipairs(nest:sheets()) do
    all[sheet.stock].left = all[sheet.stock].left - 1
  end
  return all
end

---@param nest offcut.Nest
---@return boolean
function methods.is_simplified(nest)
  return sources.of(nest, "is_simplified").kernel.is_simplified
end

local SEPARATE = {
  { name = "patience", type = "integer", min = 1, max = 1 << 30, default = 50 },
  { name = "tries", type = "integer", min = 1, max = 1 << 30, default = 2 },
  { name = "work", type = "number", min = 0 },
  { name = "seconds", type = "number" },
  { name = "tilt", type = "number", min = 0, max = 180, default = 0 },
  { name = "tension", type = "number", min = 0, max = 1000, default = 3 },
  { name = "sharing", type = "number", min = 0, max = 1, default = 0.4 },
  { name = "ejections", type = "integer", min = 0, max = 4, default = 2 },
  { name = "weight" },
}

local separate = methods.separate

---@param nest offcut.Nest
---@param given? table
---@return boolean is_apart
---@return boolean has_ended of its own accord
function methods.separate(nest, given)
  local options = fields.options("separate", SEPARATE, given)
  if options.work then options.work = math.min(options.work, 1e18) end
  return separate(nest, options, weight_rule(options.weight))
end

---@param nest offcut.Nest
---@return offcut.RemainingPolygon[]
function methods.pieces(nest)
  local source, pieces = sources.of(nest, "pieces"), {}
  for _, piece in ipairs(nest:loose()) do
    if source.kernel.kinds[piece.number].poses[1] then
      pieces[#pieces + 1] = boxes.add_shape(piece, source.job)
    end
  end
  return pieces
end

---@param nest offcut.Nest
---@return offcut.Nest
function methods.copy(nest)
  local copy = sources.new_nest(sources.of(nest, "copy"))
  copy:load(nest:save())
  return copy
end

---@param nest offcut.Nest
---@param copy offcut.Nest
function methods.restore(nest, copy)
  fields.argument(
    sources.of(nest, "restore") == sources.find(copy),
    "restore",
    1,
    "copy of it",
    copy
  )
  nest:load(copy:save())
end

---@param nest offcut.Nest
---@return table layout not yet checked
local function layout_of(nest)
  local job = sources.of(nest, "layout").job
  local plan = nests.plan(nest, job)
  if not plan then
    errors.misuse "a nest has no layout while its pieces overlap or it lacks stock"
  end
  return plans.layout(job, plan)
end

---@param nest offcut.Nest
---@return string
local function summary_of(nest)
  local sheets, placed, loose = nest:sheets(), 0, 0
  for _, sheet in ipairs(sheets) do
    placed = placed + sheet.pieces
  end
  for _, piece in ipairs(nest:loose()) do
    loose = loose + piece.remaining
  end
  local format = "nest: %d pieces on %d sheets, %d loose, overlap %g"
  return format:format(placed, #sheets, loose, nest:overlap())
end

state_methods(core.nest_metatable, layout_of, summary_of)

return nests
