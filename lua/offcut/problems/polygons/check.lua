-- Checks a sheets or strip layout against the original polygons, with GEOS and none of the kernel.
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local polygon_pieces = require "offcut.problems.polygons.pieces"
local quantities = require "offcut.problems.check_quantities"
local stock = require "offcut.problems.polygons.stock"

-- Turning and moving a polygon rounds its corners. These allow for that, and for half a grid step
-- at the sheet's edge: an area as a share of the smaller piece, a length of the longer side.
local AREA_TOLERANCE, LENGTH_TOLERANCE = 1e-8, 7e-8
local PRECISION = 1e-13 -- of GEOS's overlay, as a share of the longer side

---@class offcut.PlacedPolygon: offcut.Box
---@field number integer of its placement; below 1 for a defect
---@field shape offcut.Polygon
---@field placement? offcut.Placement nil for a defect
---@field geometry? offcut.Geometry
---@field is_done? true it has been tested against all others

---@param placed offcut.PlacedPolygon
---@return string
local function label_of(placed)
  if not placed.placement then return "a defect or the sheet's outline" end
  return ("placement %d (piece %d)"):format(placed.number, placed.placement.piece)
end

---@param placed offcut.PlacedPolygon
---@return number
local function area_of(placed)
  return placed.placement and polygon.area(placed.shape) or math.huge
end

---Where a hole touches the outline, rounding may make the two cross, which no overlay can take.
---@param placed offcut.PlacedPolygon
---@return offcut.Geometry
local function geometry_of(placed)
  if placed.geometry then return placed.geometry end
  placed.geometry = polygon.geos(polygon.rings(placed.shape, placed.placement))
  if placed.geometry:fault() then
    local crossed <close> = placed.geometry
    placed.geometry = crossed:repaired()
  end
  return placed.geometry
end

---@param a offcut.PlacedPolygon
---@param b offcut.PlacedPolygon one that starts no further left
---@param gaps {pieces: number, defects: number}
---@param side number the sheet's longer one
---@return string?
local function find_pair_fault(a, b, gaps, side)
  if not (a.placement or b.placement) then return nil end
  local gap, gap_name = gaps.defects, "margin"
  if a.placement and b.placement then
    gap, gap_name = gaps.pieces, "gap"
  end
  local least = math.max(0, gap - LENGTH_TOLERANCE * side)
  local are_near = b.left < a.right + least
    and b.bottom < a.top + least
    and a.bottom < b.top + least
  if not are_near then return nil end
  if least > 0 and not geometry_of(a):is_near(geometry_of(b), least) then return nil end
  local precision = PRECISION * side
  local snapping = 4 * precision * (a.right - a.left + a.top - a.bottom)
  local shared = geometry_of(a):shared_area(geometry_of(b), precision)
  if
    shared > snapping and shared > AREA_TOLERANCE * math.min(area_of(a), area_of(b)) + snapping
  then
    return ("%s overlaps %s"):format(label_of(a), label_of(b))
  end
  if least > 0 and geometry_of(a):distance(geometry_of(b)) < least then
    return ("%s is closer than the %s to %s"):format(label_of(a), gap_name, label_of(b))
  end
end

---Goes from left to right, so that few geometries are open at a time.
---@param placed offcut.PlacedPolygon[]
---@param gaps {pieces: number, defects: number}
---@param side number the sheet's longer one
---@return string?
local function find_clash(placed, gaps, side)
  table.sort(placed, function(a, b)
    if a.left ~= b.left then return a.left < b.left end
    return a.number < b.number
  end)
  local index <close> = geos.index(placed)
  local widest_gap = math.max(gaps.pieces, gaps.defects)
  for _, a in ipairs(placed) do
    a.is_done = true
    for _, b in ipairs(index:near(a, widest_gap)) do
      local fault = not b.is_done and find_pair_fault(a, b, gaps, side)
      if fault then return fault end
    end
    local _ <close> = a.geometry
  end
end

---@param number integer
---@param shape offcut.Polygon
---@param placement? offcut.Placement
---@return offcut.PlacedPolygon
local function placed_polygon(number, shape, placement)
  local left, bottom, right, top = outline.bounds(outline.placed(shape.outline, placement or {}))
  return {
    number = number,
    shape = shape,
    placement = placement,
    left = left,
    bottom = bottom,
    right = right,
    top = top,
  }
end

---@param piece offcut.PolygonPiece
---@param placement offcut.Placement
---@return boolean
local function may_lie_so(piece, placement)
  if placement.mirror and not piece.mirror then return false end
  if piece.rotations == "any" then return true end
  for _, angle in ipairs(piece.rotations) do
    if math.abs((placement.rotation - angle + 180) % 360 - 180) < 1e-9 then return true end
  end
  return false
end

---@param sheet offcut.Sheet
---@return boolean
local function has_valid_rings(sheet)
  for _, ring in ipairs(lists.joined({ sheet.outline }, sheet.defects or {})) do
    if not polygon.new(ring) then return false end
  end
  return true
end

---@param sheet offcut.Sheet
---@param pieces offcut.Polygon[]
---@param job? offcut.Job
---@return string?
local function find_sheet_fault(sheet, pieces, job)
  if not job and not has_valid_rings(sheet) then
    return "its outline or a defect is not a valid polygon"
  end
  local side = math.max(sheet.width, sheet.height)
  local slack, placed = LENGTH_TOLERANCE * side, {}
  for index, placement in ipairs(sheet.placements) do
    local piece = pieces[placement.piece]
    if not piece then
      return label_of { number = index, placement = placement } .. ": there is no such piece"
    end
    local one = placed_polygon(index, piece, placement)
    if job and not may_lie_so(piece, placement) then
      return label_of(one) .. " may not be turned or mirrored so"
    end
    local inset = math.min(one.left, one.bottom, sheet.width - one.right, sheet.height - one.top)
    if inset < -slack then return label_of(one) .. " is off the sheet" end
    if job and inset < job.margin - slack then return label_of(one) .. " is in the margin" end
    placed[index] = one
  end
  local source, gaps = sheet, { pieces = 0, defects = 0 }
  if job then
    source = job.stock[sheet.stock or 1]
    gaps.pieces = job.gap
    if stock.has_obstacles(job) then gaps.defects = job.margin end
  end
  for index, obstacle in ipairs(stock.obstacles(source)) do
    table.insert(placed, placed_polygon(-index, obstacle))
  end
  return find_clash(placed, gaps, side)
end

---The pieces to check against: the job's, which the layout must list, or else the layout's own.
---@param layout offcut.Layout
---@param job? offcut.Job
---@return offcut.Polygon[]? pieces
---@return string? fault
local function original_pieces(layout, job)
  if job and #layout.pieces ~= #job.pieces then
    return nil,
      ("it lists %d kinds of piece, but the job has %d"):format(#layout.pieces, #job.pieces)
  end
  local pieces = {}
  for number, listed in ipairs(layout.pieces) do
    local shape, original = listed, job and job.pieces[number]
    if not (original and polygon_pieces.are_same(listed, original)) then
      local complaint
      shape, complaint = polygon.new(listed.outline, listed.holes)
      if not shape then return nil, ("piece %d: %s"):format(number, complaint) end
    end
    if original then
      local is_same = shape == listed or polygon_pieces.are_same(shape, original)
      if not is_same or listed.quantity ~= original.quantity then
        return nil, ("piece %d differs from the job's"):format(number)
      end
    end
    pieces[number] = original or shape
  end
  return pieces
end

---@param layout offcut.Layout well formed
---@param job? offcut.Job
---@return string?
return function(layout, job)
  local pieces, found = original_pieces(layout, job)
  if job and not found then found = quantities.find_stock_fault(layout, job) end
  if found then return found end
  for number, sheet in ipairs(layout.sheets) do
    found = find_sheet_fault(sheet, pieces, job)
    if found then return ("sheet %d: %s"):format(number, found) end
  end
  return quantities.find_fault(layout)
end
