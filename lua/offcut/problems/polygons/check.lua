-- Checks a sheets or strip layout against the original polygons, with GEOS and none of the kernel.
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

---@class offcut.PlacedPolygon
---@field label string
---@field rings offcut.Point[][]
---@field area number
---@field left number
---@field bottom number
---@field right number
---@field top number
---@field is_defect? true
---@field geometry? offcut.Geometry

---@param placed offcut.PlacedPolygon
---@return offcut.Geometry
local function geometry_of(placed)
  placed.geometry = placed.geometry or polygon.geos(placed.rings)
  return placed.geometry
end

---@param a offcut.PlacedPolygon
---@param b offcut.PlacedPolygon one that starts no further left
---@param gaps {pieces: number, defects: number}
---@param side number the sheet's longer one
---@return string?
local function find_pair_fault(a, b, gaps, side)
  if a.is_defect and b.is_defect then return nil end
  local gap, gap_name = gaps.pieces, "gap"
  if a.is_defect or b.is_defect then
    gap, gap_name = gaps.defects, "margin"
  end
  local are_near = b.left < a.right + gap and b.bottom < a.top + gap and a.bottom < b.top + gap
  if not are_near then return nil end
  local precision, slack = PRECISION * side, LENGTH_TOLERANCE * side
  local snapping = 4 * precision * (a.right - a.left + a.top - a.bottom)
  local allowed = AREA_TOLERANCE * math.min(a.area, b.area) + snapping
  if geometry_of(a):shared_area(geometry_of(b), precision) > allowed then
    return ("%s overlaps %s"):format(a.label, b.label)
  end
  if gap > 0 and geometry_of(a):distance(geometry_of(b)) < gap - slack then
    return ("%s is closer than the %s to %s"):format(a.label, gap_name, b.label)
  end
end

---@param placed offcut.PlacedPolygon[]
---@param gaps {pieces: number, defects: number}
---@param side number the sheet's longer one
---@return string?
local function find_clash(placed, gaps, side)
  table.sort(placed, function(a, b)
    if a.left ~= b.left then return a.left < b.left end
    return a.label < b.label
  end)
  local widest_gap = math.max(gaps.pieces, gaps.defects)
  for index, a in ipairs(placed) do
    for later = index + 1, #placed do
      local b = placed[later]
      if b.left >= a.right + widest_gap then break end
      local fault = find_pair_fault(a, b, gaps, side)
      if fault then return fault end
    end
    local _ <close> = a.geometry
  end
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
    local label = ("placement %d (piece %d)"):format(index, placement.piece)
    if not piece then return label .. ": there is no such piece" end
    if job and not may_lie_so(piece, placement) then
      return label .. " may not be turned or mirrored so"
    end
    local one =
      { label = label, rings = polygon.rings(piece, placement), area = polygon.area(piece) }
    one.left, one.bottom, one.right, one.top = outline.bounds(one.rings[1])
    local inset = math.min(one.left, one.bottom, sheet.width - one.right, sheet.height - one.top)
    if inset < -slack then return label .. " is off the sheet" end
    if job and inset < job.margin - slack then return label .. " is in the margin" end
    placed[index] = one
  end
  local source, gaps = sheet, { pieces = 0, defects = 0 }
  if job then
    source = job.stock[sheet.stock or 1]
    gaps.pieces = job.gap
    if stock.has_obstacles(job) then gaps.defects = job.margin end
  end
  for _, obstacle in ipairs(stock.obstacles(source)) do
    local one = {
      label = "a defect or the sheet's outline",
      rings = polygon.rings(obstacle),
      area = math.huge,
      is_defect = true,
    }
    one.left, one.bottom, one.right, one.top = outline.bounds(obstacle.outline)
    placed[#placed + 1] = one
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
    local shape, complaint = polygon.new(listed.outline, listed.holes)
    if not shape then return nil, ("piece %d: %s"):format(number, complaint) end
    if job then
      local original = job.pieces[number]
      if not polygon_pieces.are_same(shape, original) or listed.quantity ~= original.quantity then
        return nil, ("piece %d differs from the job's"):format(number)
      end
      pieces[number] = original
    else
      pieces[number] = shape
    end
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
