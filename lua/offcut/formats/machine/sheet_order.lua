-- The work on one sheet, in its place and in order.
local annotations = require "offcut.geometry.annotations"
local curves = require "offcut.geometry.curves"
local enclosures = require "offcut.formats.machine.enclosures"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local spans = require "offcut.geometry.scanline"
local tour = require "offcut.formats.machine.tour"

local sheet_order = {}

---A piece on the bed.
---@class offcut.Copy: offcut.Enclosure
---@field piece offcut.ListedPiece
---@field order offcut.PieceOrder
---@field map offcut.Matrix
---@field number integer

---@param piece offcut.ListedPiece
---@return offcut.Point point in its material, which no neighbour touches
local function inner_point(piece)
  local _, bottom, _, top = outline.bounds(piece.outline)
  local y = bottom + 0.4871 * (top - bottom) -- where a level edge is unlikely
  local crossings = spans(polygon.rings(piece), y)
  if not crossings[2] then return piece.outline[1] end
  return { (crossings[1] + crossings[2]) / 2, y }
end

---Column by column, up and down in turns, so that no uncut pieces are left on an island.
---@param copies offcut.Copy[]
---@return offcut.Copy[]
local function swept(copies)
  local boxes, width = {}, 0
  for _, copy in ipairs(copies) do
    local corners = lists.map(copy.piece.outline, function(corner)
      return matrix.apply(copy.map, corner)
    end)
    local left, bottom, right, top = outline.bounds(corners)
    boxes[copy] = { left = left, y = (bottom + top) / 2 }
    width = width + (right - left) / #copies
  end
  local function column_of(copy)
    return math.floor(boxes[copy].left / width + 0.25)
  end
  local by_height = lists.sorted(copies, function(copy)
    return column_of(copy) % 2 == 0 and boxes[copy].y or -boxes[copy].y
  end)
  return lists.sorted(by_height, column_of)
end

---@param items offcut.BedItem[]
---@param copy offcut.Copy
---@param work offcut.Work[]
local function add_work(items, copy, work)
  for _, one in ipairs(work) do
    local item = { name = copy.piece.name, copy = copy.number }
    if one.path then
      item.path = curves.moved(one.path, copy.map)
    else
      item.annotation = annotations.moved(one.annotation, copy.map)
    end
    items[#items + 1] = item
  end
end

---@param items offcut.BedItem[]
---@param copies offcut.Copy[]
---@param shares_lines boolean
local function add_copies(items, copies, shares_lines)
  for _, copy in ipairs(copies) do
    add_copies(items, copy.within, shares_lines)
    add_work(items, copy, copy.order.inner)
    if not shares_lines then add_work(items, copy, copy.order.outer) end
  end
  if not shares_lines then return end
  for _, copy in ipairs(swept(copies)) do
    add_work(items, copy, copy.order.outer)
  end
end

---@param copies offcut.Copy[] with their `piece`, `order`, `map` and `number`
---@param start offcut.Point
---@return offcut.Copy[] route those in no hole, in order; each has the others `within` it
function sheet_order.route(copies, start)
  local points = {}
  for _, copy in ipairs(copies) do
    local function placed(point)
      return matrix.apply(copy.map, point)
    end
    local piece = copy.piece
    points[piece] = points[piece] or inner_point(piece)
    copy.point, copy.from, copy.to =
      placed(points[piece]), placed(copy.order.from), placed(copy.order.to)
    copy.rings = lists.map(piece.holes, function(hole)
      return lists.map(hole, placed)
    end)
  end
  return tour.from(start, enclosures(copies))
end

---@param route offcut.Copy[]
---@param shares_lines boolean a neighbour's outline may free a piece, so all outlines come last
---@return offcut.BedItem[]
function sheet_order.items(route, shares_lines)
  local items = {}
  add_copies(items, route, shares_lines)
  return items
end

return sheet_order
