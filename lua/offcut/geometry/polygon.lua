-- A polygon: an outline and its holes. GEOS says whether one is valid.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

---@class offcut.Polygon
---@field outline offcut.Point[]
---@field holes offcut.Point[][]

local LARGEST = 1e12

local polygon = { MOST_CORNERS = 100000, LARGEST_COORDINATE = LARGEST }

---The outline, then the holes.
---@param shape offcut.Polygon
---@param placement? table where to put them
---@return offcut.Point[][]
function polygon.rings(shape, placement)
  local rings = lists.extend({ shape.outline }, shape.holes)
  if not placement then return rings end
  return lists.map(rings, function(ring)
    return outline.placed(ring, placement)
  end)
end

---@param shape offcut.Polygon
---@return number
function polygon.area(shape)
  local area = outline.area(shape.outline)
  for _, hole in ipairs(shape.holes) do
    area = area - outline.area(hole)
  end
  return area
end

---@param rings offcut.Point[][]
---@return offcut.Geometry
function polygon.geos(rings)
  return core.geos_polygon(rings)
end

---@param polygons number[][][] as GEOS's operations give them
---@return offcut.Polygon[]
function polygon.from_geos(polygons)
  return lists.map(polygons, function(flat_rings)
    local rings = lists.map(flat_rings, function(flat)
      local ring = {}
      for index = 1, #flat // 2 do
        ring[index] = { flat[2 * index - 1], flat[2 * index] }
      end
      return ring
    end)
    return { outline = table.remove(rings, 1), holes = rings }
  end)
end

---A copy of a ring without repeated corners or a closing point.
---@param ring any
---@return offcut.Point[]? corners
---@return string? complaint
local function cleaned(ring)
  if type(ring) ~= "table" then return nil, "is not a list of corners" end
  if #ring > polygon.MOST_CORNERS then
    return nil, ("has over %d corners"):format(polygon.MOST_CORNERS)
  end
  local corners, faulty = core.copy_ring(ring, LARGEST)
  if not corners then
    return nil, ("has a corner (number %d) that is not {x, y} within 10^12"):format(faulty)
  end
  local first, last = corners[1], corners[#corners]
  if first ~= last and first[1] == last[1] and first[2] == last[2] then corners[#corners] = nil end
  if #corners < 3 then return nil, "has no area" end
  return corners
end

---@param corners offcut.Point[]
---@return boolean
local function is_flat(corners)
  for index = 3, #corners do
    if outline.area { corners[1], corners[2], corners[index] } > 0 then return false end
  end
  return true
end

---@type table<offcut.Point[], offcut.Polygon> by outline
local handed_over = setmetatable({}, { __mode = "k" })

---Checks rings that nothing else keeps, so that the next `polygon.new` of them needs no copy: a
---large drawing has a million corners.
---@param rings offcut.Point[][] without repeated corners
---@return offcut.Polygon? polygon nil if it is not valid
function polygon.hand_over(rings)
  for _, ring in ipairs(rings) do
    if not ring[3] or #ring > polygon.MOST_CORNERS then return nil end
  end
  local geometry <close> = polygon.geos(rings)
  if geometry:fault() then return nil end
  handed_over[rings[1]] = { outline = rings[1], holes = table.move(rings, 2, #rings, 1, {}) }
  return handed_over[rings[1]]
end

---A checked copy of a polygon. Either winding is accepted, and so are collinear corners.
---@param corners any
---@param holes? table
---@return offcut.Polygon? polygon
---@return string? complaint
function polygon.new(corners, holes)
  local checked = handed_over[corners]
  if checked and checked.holes == holes then
    handed_over[corners] = nil
    return checked
  end
  local rings = {}
  for index = 0, #(holes or {}) do
    local given = corners
    if index > 0 then given = holes[index] end
    local ring, complaint = cleaned(given)
    if ring and is_flat(ring) then complaint = "has no area" end
    if complaint then
      local which = index == 0 and "the outline" or "hole " .. index
      return nil, which .. " " .. complaint
    end
    rings[index + 1] = ring
  end
  local geometry <close> = polygon.geos(rings)
  local reason, x, y = (geometry:fault() or ""):match "^([^[]+)%[?(%S*) ?([^%]]*)"
  if not reason then return { outline = table.remove(rings, 1), holes = rings } end
  local what = "is not valid (" .. reason:lower() .. ")"
  if reason:find "ntersection" then what = "crosses itself" end
  return nil, ("the polygon %s at (%s, %s)"):format(what, x, y)
end

return polygon
