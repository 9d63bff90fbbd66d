-- The paths of DXF's curves, after Autodesk's DXF Reference. Each is in its entity's own
-- coordinates.
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local spline_of = require "offcut.formats.drawings.dxf.spline"

local shapes = {}

local TURN = 2 * math.pi

---A bulge is the tangent of a quarter of its arc's angle, counter-clockwise if positive.
---@param corners {[1]: number, [2]: number, bulge?: number}[]
---@param closed boolean
---@return offcut.Path
function shapes.with_bulges(corners, closed)
  local segments = {}
  local edges = closed and #corners or #corners - 1
  for index = 1, edges do
    local a, b = corners[index], corners[index % #corners + 1]
    local dx, dy, bulge = b[1] - a[1], b[2] - a[2], a.bulge or 0
    local has_length = dx ~= 0 or dy ~= 0
    if has_length and math.abs(bulge) > 1e-6 then
      local offset = (1 / bulge - bulge) / 4
      local centre = { a[1] + dx / 2 - dy * offset, a[2] + dy / 2 + dx * offset }
      local x, y = a[1] - centre[1], a[2] - centre[2]
      segments[#segments + 1] = curves.arc(centre, { x, y }, { -y, x }, 0, 4 * math.atan(bulge))
    elseif has_length then
      segments[#segments + 1] = { points = { { a[1], a[2] }, { b[1], b[2] } } }
    end
  end
  return { segments = segments, closed = closed }
end

---@param centre offcut.Point
---@param major offcut.Point
---@param ratio number negative for one that runs clockwise
---@param from number
---@param to number
---@return offcut.Path
function shapes.elliptic(centre, major, ratio, from, to)
  local sweep = (to - from) % TURN
  local closed = sweep < 1e-9 or sweep > TURN - 1e-9
  if math.abs(to - from - TURN) < 1e-4 then closed = true end -- 2 pi, to few digits
  local has_radius = major[1] ~= 0 or major[2] ~= 0
  if not has_radius or math.abs(to - from) < 1e-9 then return { segments = {}, closed = closed } end
  if closed then sweep = TURN end
  local minor = { -major[2] * ratio, major[1] * ratio }
  return { segments = { curves.arc(centre, major, minor, from, sweep) }, closed = closed }
end

---@param record offcut.DxfRecord a LWPOLYLINE, or a hatch's boundary
---@return {[1]: number, [2]: number, bulge?: number, [40]?: number, [41]?: number}[]
function shapes.corners(record)
  local corners, count = record:points(10), 0
  for index, code in ipairs(record.codes) do
    if code == 10 then
      count = count + 1
    elseif code >= 40 and code <= 42 and count > 0 then
      corners[count][code == 42 and "bulge" or code] = record:to_number(code, record.values[index])
    end
  end
  return corners
end

---Its `width` is the polyline's own, if that is the same all along.
---@param record offcut.DxfRecord
---@param corners table[] with their widths at 40 and 41
---@param usual table<integer, number> the widths of a corner that gives none
---@param notes offcut.Notes
---@return offcut.Path
local function polyline(record, corners, usual, notes)
  local path = shapes.with_bulges(corners, record:has_flag(1))
  local least, most = math.huge, 0
  for index = 1, path.closed and #corners or #corners - 1 do
    local start, finish = corners[index][40] or usual[40], corners[index][41] or usual[41]
    least, most = math.min(least, start, finish), math.max(most, start, finish)
  end
  if most > 0 and least == most then
    path.width = most
  elseif most > 0 then
    notes:skip("the varying width of a polyline", record.place)
  end
  return path
end

---@type table<string, fun(record: offcut.DxfRecord, notes: offcut.Notes): offcut.Path?>
shapes.READERS = {}
local READERS = shapes.READERS

function READERS.LINE(record)
  local a, b = record:point(10), record:point(11)
  if a[1] == b[1] and a[2] == b[2] then return { segments = {}, closed = false } end
  return { segments = { { points = { a, b } } }, closed = false }
end

function READERS.CIRCLE(record)
  return shapes.elliptic(record:point(10), { record:number(40), 0 }, 1, 0, TURN)
end

function READERS.ARC(record)
  local from, to = math.rad(record:number(50)), math.rad(record:number(51))
  return shapes.elliptic(record:point(10), { record:number(40), 0 }, 1, from, to)
end

-- Its points are the world's; only its sense follows the extrusion.
function READERS.ELLIPSE(record)
  local ratio, from, to = record:number(40), record:number(41, 0), record:number(42, TURN)
  if record:number(230, 1) < 0 then ratio = -ratio end
  return shapes.elliptic(record:point(10), record:point(11), ratio, from, to)
end

function READERS.LWPOLYLINE(record, notes)
  local corners, width = shapes.corners(record), record:number(43, 0)
  if record:integer(90, #corners) ~= #corners then
    local format = "this LWPOLYLINE declares %s corners, but has %d"
    errors.input(record.place, format, errors.quote(record.first[90]), #corners)
  end
  return polyline(record, corners, { [40] = width, [41] = width }, notes)
end

function READERS.POLYLINE(record, notes)
  local is_mesh, is_frame = 16 | 64, 16
  if record:has_flag(is_mesh) then return nil end
  local corners, usual = {}, { [40] = record:number(40, 0), [41] = record:number(41, 0) }
  for _, vertex in ipairs(record.members or {}) do
    local corner = vertex:point(10)
    corner.bulge = vertex:number(42, 0)
    if vertex.first[40] or vertex.first[41] then
      corner[40], corner[41] = vertex:number(40, usual[40]), vertex:number(41, usual[41])
    end
    if not vertex:has_flag(is_frame) then corners[#corners + 1] = corner end
  end
  return polyline(record, corners, usual, notes)
end

function READERS.SPLINE(record)
  return spline_of(record, record:integer(71, 3), record:numbers(41), record:has_flag(1))
end

---@param face offcut.DxfRecord
---@return table[]? corners nil unless it lies flat; each has a `key` that names its position
local function flat_corners(face)
  local corners, z = {}, face:number(30, 0)
  for code = 10, face.first[13] and 13 or 12 do
    if math.abs(face:number(code + 20, 0) - z) > 1e-6 then return nil end
    local corner = face:point(code)
    corner.key = ("%.6f %.6f %.6f"):format(corner[1] + 0.0, corner[2] + 0.0, z)
    corners[#corners + 1] = corner
  end
  return corners
end

---The outline of a run of 3DFACEs: the visible edges of flat ones, but for those that two share.
---@param record offcut.DxfRecord
---@param notes offcut.Notes
---@return offcut.Path[]
function shapes.of_faces(record, notes)
  local edges, uses = {}, {}
  for _, face in ipairs(lists.joined({ record }, record.members or {})) do
    local corners = flat_corners(face)
    if not corners then notes:skip("an entity that does not lie flat", face.place) end
    for index, a in ipairs(corners or {}) do
      local b = corners[index % #corners + 1]
      local key = a.key < b.key and a.key .. " " .. b.key or b.key .. " " .. a.key
      uses[key] = (uses[key] or 0) + 1
      if a.key ~= b.key and not face:has_flag(1 << index - 1) then
        edges[#edges + 1] = { a, b, key = key }
      end
    end
  end
  return lists.map(edges, function(edge)
    if uses[edge.key] == 1 then return shapes.with_bulges(edge, false) end
    return nil
  end)
end

return shapes
