-- A part's footprint: one polygon that covers all that is drawn on it, less its waste holes.
local figures = require "offcut.formats.drawings.parts.figures"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"

local SPUR = 0.005 -- in mm: half the width that a bare line is given
local SAFETY = 1.05 -- GEOS simplifies a line by a hundredth of the distance before it offsets it

---A line along a plain contour, on the side of its curves that is away from the material.
---@param figure offcut.Figure
---@param is_hole boolean
---@return offcut.Geometry?
local function beside(figure, is_hole)
  local stroke = figure.strokes[1]
  if stroke.flatness == 0 then return stroke.line end
  return (geos.trace(stroke.legs, is_hole and stroke.sign or -stroke.sign, true))
end

---@param area offcut.Geometry
---@return offcut.Geometry? polygon
local function largest_of(area)
  return lists.least(area:members(), function(member)
    return -member:area()
  end)
end

---@param figure offcut.Figure
---@param members offcut.Geometry[] receives areas that together cover its true curves
local function add_cover(figure, members)
  local enclosure, reach = figures.enclosure(figure), SAFETY * figure.flatness
  local area = enclosure.area
  if area:members()[2] then reach = math.max(reach, SPUR) end -- loops hang by a point
  members[#members + 1] = reach > 0 and area:buffer(reach) or area
  for _, line in ipairs(enclosure.loose) do
    if not area:covers(line) then members[#members + 1] = line:buffer(math.max(reach, SPUR)) end
  end
end

---@param members offcut.Geometry[]
---@return offcut.Geometry area their union, with a thin link to each that lies apart
local function connected(members)
  local whole = geos.union(members)
  local islands = lists.sorted(whole:members(), function(island)
    return -island:area()
  end)
  if not islands[2] then return whole end
  for number = 2, #islands do
    table.insert(islands, geos.line({ islands[1]:nearest(islands[number]) }):buffer(SPUR))
  end
  return geos.union(islands)
end

---@param part offcut.Part
---@param is_exact boolean whether a plain contour may be followed from outside
---@return offcut.Geometry
local function outline_of(part, is_exact)
  local first, members = part.outlines[1], {}
  for _, mark in ipairs(part.marks) do
    local reach = math.max(SPUR, SAFETY * mark.flatness)
    if not figures.enclosure(first).area:covers(mark.shape) then
      members[#members + 1] = mark.shape:buffer(reach)
    end
  end
  local is_plain = not members[1] and not part.outlines[2] and figures.enclosure(first).is_ring
  local exact = is_plain and is_exact and beside(first, false)
  if exact then return exact end
  for _, figure in ipairs(part.outlines) do
    add_cover(figure, members)
  end
  return largest_of(connected(members))
end

---@param hole offcut.Figure
---@param is_exact boolean
---@return offcut.Geometry? hole nil if nothing is left of it
local function hole_of(hole, is_exact)
  local enclosure = figures.enclosure(hole)
  if enclosure.is_ring and is_exact then return beside(hole, true) end
  local inside = enclosure.faces[1]
  if hole.flatness > 0 then inside = inside:buffer(-SAFETY * hole.flatness) end
  for _, line in ipairs(enclosure.loose) do
    inside = inside:difference(line:buffer(math.max(SPUR, SAFETY * hole.flatness)))
  end
  return largest_of(inside)
end

---Where the material is thin, the corners beside a curve may cross; an offset never does.
---@param part offcut.Part
---@param is_exact boolean
---@return offcut.Geometry[] rings lines or polygons: the outline, then the holes
return function(part, is_exact)
  local rings = { outline_of(part, is_exact) }
  for _, hole in ipairs(part.holes) do
    rings[#rings + 1] = hole_of(hole, is_exact)
  end
  return rings
end
