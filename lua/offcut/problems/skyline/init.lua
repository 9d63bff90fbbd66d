-- A skyline: the pieces of a sheets or strip job as boxes, placed from left to right.
local Packing = require "offcut.problems.skyline.packing"
local boxes = require "offcut.problems.polygons.boxes"
local class = require "offcut.base.class"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local offers = require "offcut.problems.polygons.offers"
local plans = require "offcut.problems.polygons.plans"
local scorer_of = require "offcut.problems.skyline.scorer"
local state_methods = require "offcut.problems.state_methods"

local ROUNDING = 1e-9

local Skyline, methods = class "offcut.skyline", {}
Skyline.__index = methods

---@type table<offcut.Skyline, offcut.Packing>
local packings = setmetatable({}, { __mode = "k" })

---@param packing offcut.Packing
---@return offcut.Skyline
local function wrap(packing)
  local skyline = setmetatable({}, Skyline)
  packings[skyline] = packing
  return skyline
end

function Skyline.__close(skyline)
  packings[skyline] = nil
end

---@param skyline any
---@param caller string
---@return offcut.Packing
local function packing_of(skyline, caller)
  if packings[skyline] then return packings[skyline] end
  if getmetatable(skyline) == Skyline then errors.misuse "the skyline is closed" end
  errors.misuse("calling '%s' on bad self (skyline expected; call methods with ':')", caller)
end

---@param list table[] the job's pieces or its stock
---@param given any one of them by its number, or a table with that `number`
---@param caller string
---@param noun string
---@return integer
local function number_in(list, given, caller, noun)
  local number = given
  if type(given) == "table" then number = given.number end
  if type(number) ~= "number" or not list[number] then
    fields.argument(false, caller, 1, ("%s or number from 1 to %d"):format(noun, #list), given)
  end
  return math.tointeger(number)
end

---@param number number
---@return number
local function tidy(number)
  return math.tointeger(number) or number
end

---Takes what the kernel returns for a spot.
---@param packing offcut.Packing
---@return offcut.PieceSpot?
local function spot_of(packing, piece, turn, x, y, width, height)
  if not piece then return nil end
  return {
    piece = piece,
    sheet = packing:sheet_number(),
    stock = packing.stock,
    x = tidy(x),
    y = tidy(y),
    width = tidy(width),
    height = tidy(height),
    rotation = packing.boxed.turns[piece][turn].rotation,
    mirror = packing.boxed.turns[piece][turn].mirror,
  }
end

function methods.pieces(skyline)
  local packing, pieces = packing_of(skyline, "pieces"), {}
  local kernel, boxed = packing.kernel, packing.boxed
  local function fits(number)
    for _, stock in ipairs(boxed.by_value) do
      if kernel:would_hold(boxed.rooms[stock], number) then return true end
    end
    return false
  end
  for number in ipairs(packing.job.pieces) do
    local remaining = kernel:copies(number)
    if remaining > 0 and fits(number) then
      pieces[#pieces + 1] = boxes.add_shape({ number = number, remaining = remaining }, packing.job)
    end
  end
  return pieces
end

function methods.open(skyline, stock)
  local packing = packing_of(skyline, "open")
  if stock ~= nil then stock = number_in(packing.job.stock, stock, "open", "stock") end
  return packing:open(stock) and packing:sheet_number()
end

function methods.gap(skyline)
  local packing = packing_of(skyline, "gap")
  if not packing.stock then return nil end
  local gap = packing.kernel:gap()
  for name, length in pairs(gap) do
    gap[name] = tidy(length)
  end
  gap.sheet, gap.stock = packing:sheet_number(), packing.stock
  return gap
end

function methods.skip(skyline)
  local packing = packing_of(skyline, "skip")
  return packing.stock ~= nil and packing.kernel:skip()
end

function methods.spots(skyline, piece)
  local packing, spots, at_top = packing_of(skyline, "spots"), {}, {}
  local kernel, number = packing.kernel, number_in(packing.job.pieces, piece, "spots", "piece")
  if not packing.stock or kernel:copies(number) == 0 then return spots end
  for turn in ipairs(packing.boxed.turns[number]) do
    local lower = spot_of(packing, kernel:in_gap(number, turn, false))
    local upper = spot_of(packing, kernel:in_gap(number, turn, true))
    spots[#spots + 1] = lower
    if lower and upper.y ~= lower.y then at_top[#at_top + 1] = upper end
  end
  return lists.extend(spots, at_top)
end

function methods.best_fit(skyline, formula)
  local packing = packing_of(skyline, "best_fit")
  local scorer = formula ~= nil and scorer_of(formula)
  if not packing.stock then return nil end
  local kernel = packing.kernel
  if not scorer then return spot_of(packing, kernel:best_fit()) end
  local row = scorer:best(1, kernel.candidates, kernel)
  if not row then return nil end
  local piece, turn, y = scorer:get(row, "piece"), scorer:get(row, "turn"), scorer:get(row, "y")
  return spot_of(packing, kernel:slide(piece, turn, y))
end

local SPOT_TYPES =
  { { "x", "number" }, { "rotation", "number" }, { "mirror", "boolean" }, { "sheet", "number" } }

---@param given any
---@return table spot a plain copy, which no later code of the caller's can change
local function checked_spot(given)
  fields.argument(type(given) == "table", "place", 2, "spot", given)
  local spot = { y = given.y }
  fields.argument(type(spot.y) == "number", "place", 2, "number for 'y'", spot.y)
  for _, field in ipairs(SPOT_TYPES) do
    local name, value = field[1], given[field[1]]
    if value ~= nil and type(value) ~= field[2] then
      fields.argument(false, "place", 2, ("%s for '%s'"):format(field[2], name), value)
    end
    spot[name] = value
  end
  return spot
end

---@param turns offcut.Turn[]
---@param spot table what it leaves out may be anything
---@return integer? index of the first that it asks for
local function find_turn(turns, spot)
  for index, turn in ipairs(turns) do
    local difference = ((spot.rotation or turn.rotation) - turn.rotation + 180) % 360 - 180
    local has_side = spot.mirror == nil or spot.mirror == turn.mirror
    if has_side and math.abs(difference) <= ROUNDING then return index end
  end
  return nil
end

---@param packing offcut.Packing
---@param number integer of a piece
---@param wanted table
---@return integer? turn
---@return offcut.PieceSpot? spot nil unless the piece stops just there
local function slide_to(packing, number, wanted)
  local turn = find_turn(packing.boxed.turns[number], wanted)
  if not turn or (wanted.sheet and wanted.sheet ~= packing:sheet_number()) then return nil end
  local spot = spot_of(packing, packing.kernel:slide(number, turn, wanted.y))
  if not spot then return nil end
  local is_there = math.abs((wanted.x or spot.x) - spot.x) <= ROUNDING * (spot.x + spot.width)
  return turn, is_there and spot or nil
end

function methods.place(skyline, piece, where)
  local wanted = where ~= nil and checked_spot(where)
  local packing = packing_of(skyline, "place")
  local number = number_in(packing.job.pieces, piece, "place", "piece")
  if not packing.stock or packing.kernel:copies(number) == 0 then return false end
  wanted = wanted or spot_of(packing, packing.kernel:bottom_left(number))
  if not wanted then return false end
  local turn, spot = slide_to(packing, number, wanted)
  return spot ~= nil and packing.kernel:place(number, turn, wanted.y) and spot
end

function methods.placed(skyline, only)
  local packing, spots = packing_of(skyline, "placed"), {}
  fields.argument(only == nil or math.type(only) == "integer", "placed", 1, "sheet's number", only)
  for number, sheet in ipairs(plans.all_sheets(packing:plan())) do
    if number == (only or number) then
      for _, placement in ipairs(sheet.placements) do
        spots[#spots + 1] = boxes.spot(packing.job, placement, number, sheet.stock)
      end
    end
  end
  return spots
end

function methods.complete(skyline)
  return packing_of(skyline, "complete"):complete()
end

function methods.copy(skyline)
  return wrap(packing_of(skyline, "copy"):copy())
end

function methods.restore(skyline, copy)
  local packing, other = packing_of(skyline, "restore"), packings[copy]
  fields.argument(other and other.job == packing.job, "restore", 1, "copy of it", copy)
  packings[skyline] = other:copy()
end

state_methods(Skyline, function(skyline)
  local packing = packing_of(skyline, "layout")
  return plans.layout(packing.job, packing:plan())
end, function(skyline)
  if not packings[skyline] then return "skyline: closed" end
  local sheets, placed = plans.all_sheets(packings[skyline]:plan()), 0
  for _, sheet in ipairs(sheets) do
    placed = placed + #sheet.placements
  end
  return ("skyline: %d pieces on %d sheets"):format(placed, #sheets)
end)

offers.register(Skyline, function(skyline)
  local packing = packing_of(skyline, "keep")
  return packing.job, packing:plan()
end)

---@param job offcut.Job
---@param plan offcut.PolygonPlan whose pieces stay where they are
---@return offcut.Skyline
return function(job, plan)
  return wrap(Packing.new(job, plan))
end
