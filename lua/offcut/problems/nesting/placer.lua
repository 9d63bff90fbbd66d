-- The spots of a nest: where two things stop a piece.
local boxes = require "offcut.problems.polygons.boxes"
local check_self = require "offcut.problems.check_self"
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local nests = require "offcut.problems.nesting.nest"
local placing = require "offcut.problems.placing"
local sources = require "offcut.problems.nesting.sources"

local FARTHEST = 1e17 -- that the kernel takes

local methods = core.nest_metatable.__index
local remove = methods.remove

---@type offcut.StatePlacer
local placer = {}

function placer.kinds(nest)
  return #sources.of(nest, "place").job.pieces
end

function placer.sheets(nest)
  return #nest:sheets()
end

---@param nest offcut.Nest
---@param piece integer
---@return boolean
local function is_loose(nest, piece)
  for _, loose in ipairs(nest:loose()) do
    if loose.number == piece then return true end
  end
  return false
end

---Calls `try` for a sheet. For a new one it opens each stock in turn, until `try` is true.
---@param nest offcut.Nest
---@param number integer
---@param try fun(stock: integer): any
local function on_sheet(nest, number, try)
  local sheet = nest:sheets()[number]
  if sheet then return try(sheet.stock) end
  for _, stock in ipairs(nest:stock()) do
    if stock.left > 0 then
      nest:open(stock.number)
      if try(stock.number) then return end
      nest:close(number)
    end
  end
end

---A strip is held as a long sheet, whose far end stops nothing.
---@param nest offcut.Nest
---@param number integer
---@return number limit what a piece must end before
local function open_end(nest, number)
  local source = sources.of(nest, "spots")
  if source.job.problem ~= "strip" then return math.huge end
  local whole = source.kernel.stock[1].width
  if nest:sheets()[number].length < whole then return math.huge end
  return (whole - source.kernel.clearance) * (1 - 1e-6)
end

function placer.spots(nest, piece, number)
  local job, spots = sources.of(nest, "spots").job, {}
  if not is_loose(nest, piece) then return spots end
  on_sheet(nest, number, function(stock)
    local limit = open_end(nest, number)
    for _, contact in ipairs(nest:contacts(piece, number)) do
      local spot = boxes.spot(job, contact, number, stock)
      if spot.x + spot.width < limit then spots[#spots + 1] = spot end
    end
  end)
  return spots
end

---@return offcut.PieceSpot|false spot
---@return offcut.Placement? placement
function placer.place(nest, piece, wanted)
  local job, placement = sources.of(nest, "place").job, nests.placement(nest, piece, wanted)
  local spot = false
  if not placement then return false end
  if math.abs(placement.x + 0.0) + math.abs(placement.y + 0.0) > FARTHEST then return false end
  on_sheet(nest, wanted.sheet, function(stock)
    if wanted.stock and stock ~= wanted.stock then return false end
    if nest:overlap(piece, wanted.sheet, placement) > 0 then return false end
    if not nest:place(piece, wanted.sheet, placement) then return false end
    spot = boxes.spot(job, placement, wanted.sheet, stock)
    return true
  end)
  return spot, placement
end

function placer.placed(nest)
  local job, spots = sources.of(nest, "placed").job, {}
  for _, sheet in ipairs(nest:sheets()) do
    for _, placement in ipairs(nest:placed(sheet.number)) do
      spots[#spots + 1] = boxes.spot(job, placement, sheet.number, sheet.stock)
    end
  end
  return spots
end

function placer.remove(nest, spot, index)
  for _, earlier in ipairs(lists.first(nest:sheets(), spot.sheet - 1)) do
    index = index - earlier.pieces
  end
  remove(nest, spot.sheet, index)
  if not nest:placed(spot.sheet)[1] then nest:close(spot.sheet) end
end

function placer.is_own_form(where, position)
  return type(where) == "number" or position ~= nil
end

placing.add_methods(
  methods,
  lists.merged(placer, {
    place = function(nest, piece, wanted)
      return (placer.place(nest, piece, wanted))
    end,
  })
)
check_self(methods, methods.work)

return placer
