-- What is worth keeping of a layout's sheets once their pieces are cut out.
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local LEAST_KERF = 0.2 -- mm
local WIDTH_SHARE, LEAST_WIDTH, MOST_WIDTH = 0.05, 5, 30 -- of a sheet's shorter side; mm
local LEAST_SIDE = 4 -- of a square that is worth keeping, in useful widths
local DETAIL = 0.1 -- how far a simplified edge may stray, as a share of the useful width

---@param sheet offcut.Sheet
---@return number width below which material is of no use
local function useful_width(sheet)
  local width = WIDTH_SHARE * math.min(sheet.width, sheet.height)
  return math.min(MOST_WIDTH, math.max(LEAST_WIDTH, width))
end

---@param point offcut.Point
---@param from offcut.Point
---@param to offcut.Point
---@return number
local function distance_to_edge(point, from, to)
  local x, y, dx, dy = point[1] - from[1], point[2] - from[2], to[1] - from[1], to[2] - from[2]
  local along, square = 0, 1.0 * dx * dx + 1.0 * dy * dy
  if square > 0 then along = math.min(1, math.max(0, (1.0 * x * dx + 1.0 * y * dy) / square)) end
  return math.sqrt((x - along * dx) ^ 2 + (y - along * dy) ^ 2)
end

---Douglas and Peucker's simplification.
---@param ring offcut.Point[]
---@param tolerance number
---@return offcut.Point[] line that ends at its start
---@return number deviation the ring's greatest distance from it
local function simplified(ring, tolerance)
  local corners = lists.joined(ring, { ring[1] })
  local line, deviation, first, pending = { corners[1] }, 0, 1, { #corners }
  while pending[1] do
    local last, farthest, greatest = pending[#pending], nil, 0
    for index = first + 1, last - 1 do
      local distance = distance_to_edge(corners[index], corners[first], corners[last])
      if distance > greatest then
        farthest, greatest = index, distance
      end
    end
    if greatest > tolerance then
      pending[#pending + 1] = farthest
    else
      first, deviation = table.remove(pending), math.max(deviation, greatest)
      line[#line + 1] = corners[first]
    end
  end
  return line, deviation
end

---@param piece offcut.ListedPiece
---@param kerf number
---@param tolerance number
---@return offcut.Polygon cover of the piece and its cut, with few corners
local function cover_of(piece, kerf, tolerance)
  local rings = polygon.rings(piece)
  local members = lists.map(rings, function(ring)
    local line, deviation = simplified(ring, tolerance)
    return geos.line(line):buffer(deviation + kerf)
  end)
  members[#members + 1] = polygon.geos(rings)
  return polygon.from_geos(geos.union(members):polygons())[1]
end

---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param tolerance number
---@return offcut.Geometry
local function uncut_material(layout, sheet, tolerance)
  local kerf, covers = math.max(LEAST_KERF, layout.gap or layout.kerf or 0), {}
  local gone = lists.map(sheet.placements, function(placement)
    local number = placement.piece
    covers[number] = covers[number] or cover_of(layout.pieces[number], kerf, tolerance)
    return polygon.geos(polygon.rings(covers[number], placement))
  end)
  for _, defect in ipairs(sheet.defects or {}) do
    gone[#gone + 1] = polygon.geos { defect }
  end
  local whole = polygon.geos { sheet.outline or outline.rectangle(sheet.width, sheet.height) }
  local all_gone <close> = geos.union(gone)
  return whole:difference(all_gone)
end

---@param material offcut.Geometry
---@param width number
---@return offcut.Polygon[] shapes without what is narrower, or too small to keep
local function useful_shapes(material, width)
  local shapes = {}
  local opened <close> = material:buffer(-width / 2):buffer(width / 2)
  local kept <close> = opened:intersection(material) -- a mitre may reach too far
  for _, shape in ipairs(polygon.from_geos(kept:polygons())) do
    if polygon.area(shape) >= (LEAST_SIDE * width) ^ 2 then shapes[#shapes + 1] = shape end
  end
  return shapes
end

---@param layout offcut.Layout
---@return offcut.Polygon[] remnants each in its sheet's coordinates; the largest first
return function(layout)
  local remnants = {}
  for _, sheet in ipairs(layout.sheets) do
    local width = useful_width(sheet)
    if sheet.offcuts then -- a saw has cut them apart
      for _, offcut in ipairs(sheet.offcuts) do
        local corners = outline.placed(outline.rectangle(offcut.width, offcut.height), offcut)
        lists.extend(remnants, useful_shapes(polygon.geos { corners }, width))
      end
    elseif sheet.width > 0 then
      local material <close> = uncut_material(layout, sheet, DETAIL * width)
      lists.extend(remnants, useful_shapes(material, width))
    end
  end
  return lists.sorted(remnants, function(shape)
    return -polygon.area(shape)
  end)
end
