-- Writes a path's line as one DXF entity.
local curves = require "offcut.geometry.curves"
local details = require "offcut.formats.drawings.dxf.details"
local lists = require "offcut.base.lists"
local splines = require "offcut.geometry.splines"

local lines = {}

local TURN = 2 * math.pi
local ROUND = 1 - 1e-9 -- the ratio of an ellipse that is a circle
local LONGEST_BULGE = 6 -- radians; a bulge grows without bound towards a whole turn
local ARC_TOLERANCE = 1e-4 -- mm, for an arc within a spline
local SAME_POINT = 1e-4
local RATIONAL, PLANAR = 4, 8 -- a spline's flags
local CLOSED, CONTINUOUS_DASHES = 1, 128 -- a polyline's

---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param arc offcut.Segment
local function add_arc(writer, path, arc)
  local groups, ellipse = writer.groups, curves.ellipse_of(arc)
  local is_whole = arc.sweep > TURN - 1e-9
  local from = ellipse.from
  if ellipse.is_clockwise then from = from - arc.sweep end
  from = from % TURN
  if ellipse.ratio < ROUND then
    writer:begin("ELLIPSE", "AcDbEllipse", path)
    groups:point(10, arc.points[1])
    groups:point(11, ellipse.major)
    groups:add(40, math.max(1e-6, ellipse.ratio))
    if is_whole then
      groups:add(41, 0, 42, TURN)
    else
      groups:add(41, from, 42, (from + arc.sweep) % TURN)
    end
    return
  end
  writer:begin(is_whole and "CIRCLE" or "ARC", "AcDbCircle", path)
  groups:point(10, arc.points[1])
  groups:add(40, ellipse.radius)
  if is_whole then return end
  local start = math.deg(from + math.atan(ellipse.major[2], ellipse.major[1]))
  groups:add(100, "AcDbArc", 50, start % 360, 51, (start + math.deg(arc.sweep)) % 360)
end

---A closed one ends on its first point but lacks the flag for that, which makes LibreCAD drop the
---knots and draw another curve.
---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param segments offcut.Segment[]
local function add_spline(writer, path, segments)
  local groups, spline = writer.groups, splines.joined(segments, ARC_TOLERANCE)
  local flags = PLANAR
  if spline.weights then flags = flags | RATIONAL end
  if path.closed then spline.points[#spline.points] = spline.points[1] end
  writer:begin("SPLINE", "AcDbSpline", path)
  groups:add(210, 0, 220, 0, 230, 1, 70, flags, 71, spline.degree)
  groups:add(72, #spline.knots, 73, #spline.points, 74, 0, 42, 1e-10, 43, 1e-10)
  for _, knot in ipairs(spline.knots) do
    groups:add(40, knot)
  end
  for index, point in ipairs(spline.points) do
    groups:point(10, point)
    if spline.weights then groups:add(41, spline.weights[index]) end
  end
end

---@param path offcut.Path
---@return offcut.Segment[] segments with a line across any gap
local function unbroken(path)
  local segments, count = {}, #path.segments
  for index, segment in ipairs(path.segments) do
    segments[#segments + 1] = segment
    if index < count or path.closed then
      local _, from = curves.ends(segment)
      local to = curves.ends(path.segments[index % count + 1])
      if math.abs(from[1] - to[1]) + math.abs(from[2] - to[2]) > SAME_POINT then
        segments[#segments + 1] = { points = { from, to } }
      end
    end
  end
  return segments
end

---@alias offcut.DxfCorner {point: offcut.Point, bulge: number}

---@param segments offcut.Segment[]
---@return offcut.DxfCorner[]? corners at their starts; nil unless all are lines or circular arcs
function lines.corners(segments)
  local corners = {}
  for _, segment in ipairs(segments) do
    if segment.sweep then
      local ellipse = curves.ellipse_of(segment)
      if ellipse.ratio < ROUND then return nil end
      local count = segment.sweep < LONGEST_BULGE and 1 or 2
      local step = segment.sweep / count
      local bulge = math.tan(step / 4) * (ellipse.is_clockwise and -1 or 1)
      for index = 0, count - 1 do
        table.insert(corners, { point = curves.on_arc(segment, index * step), bulge = bulge })
      end
    elseif #segment.points == 2 then
      table.insert(corners, { point = segment.points[1], bulge = 0 })
    else
      return nil
    end
  end
  return corners
end

---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param corners offcut.DxfCorner[]
---@param width? number
local function add_polyline(writer, path, corners, width)
  local groups, flags = writer.groups, path.closed and CLOSED or 0
  if path.dashes then flags = flags | CONTINUOUS_DASHES end
  if not path.closed then
    local _, finish = curves.ends(path.segments[#path.segments])
    corners = lists.joined(corners, { { point = finish, bulge = 0 } })
  end
  writer:begin("LWPOLYLINE", "AcDbPolyline", path)
  groups:add(90, #corners, 70, flags)
  if width then groups:add(43, width) end
  for _, corner in ipairs(corners) do
    groups:add(10, corner.point[1], 20, corner.point[2])
    if corner.bulge ~= 0 then groups:add(42, corner.bulge) end
  end
end

---@param writer offcut.DxfWriter
---@param path offcut.Path
function lines.add(writer, path)
  local segments = unbroken(path)
  local first, corners = segments[1], lines.corners(segments)
  local is_wide = path.width and details.values(path.details).entity == "LWPOLYLINE"
  if corners and is_wide then
    add_polyline(writer, path, corners, path.width)
  elseif #segments == 1 and first.sweep then
    add_arc(writer, path, first)
  elseif #segments == 1 and #first.points == 2 then
    writer:begin("LINE", "AcDbLine", path)
    writer.groups:point(10, first.points[1])
    writer.groups:point(11, first.points[2])
  elseif corners then
    add_polyline(writer, path, corners)
  else
    add_spline(writer, path, segments)
  end
end

return lines
