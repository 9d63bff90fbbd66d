-- The loops of DXF's filled entities, in their own coordinates.
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local shapes = require "offcut.formats.drawings.dxf.shapes"
local spline_of = require "offcut.formats.drawings.dxf.spline"

---@type table<string, fun(record: offcut.DxfRecord): offcut.Path[], offcut.DxfDetails>
local fills = {}

local EXTERNAL, POLYLINE, OUTERMOST = 1, 2, 16 -- a boundary's flags
local LOOPS_OF_STYLE = { EXTERNAL | OUTERMOST, EXTERNAL } -- style 0 has all
local SAME_POINT = 1e-6

---A clockwise edge counts its angles clockwise too.
---@param edge offcut.DxfRecord
---@param major offcut.Point
---@param ratio number
---@return offcut.Path
local function arc_edge(edge, major, ratio)
  local function parameter(degrees)
    local angle = math.rad(degrees)
    return math.atan(math.sin(angle), ratio * math.cos(angle))
  end
  local start, finish = edge:number(50, 0), edge:number(51, 360)
  local from, to = parameter(start), parameter(finish)
  if math.abs(finish - start) > 360 - 1e-6 then to = from + 2 * math.pi end
  local sense = edge:integer(73, 1) == 0 and -1 or 1
  return shapes.elliptic(edge:point(10), major, sense * ratio, from, to)
end

---@type (fun(edge: offcut.DxfRecord): offcut.Path)[] by group 72
local EDGES = {
  shapes.READERS.LINE,
  function(edge)
    return arc_edge(edge, { edge:number(40), 0 }, 1)
  end,
  function(edge)
    return arc_edge(edge, edge:point(11), edge:number(40))
  end,
  function(edge)
    return spline_of(edge, edge:integer(94, 3), edge:numbers(42), false)
  end,
}

---@param segments offcut.Segment[]
---@return offcut.Segment[]
local function reversed(segments)
  return lists.map(lists.reversed(segments), function(segment)
    local points, sweep = segment.points, segment.sweep
    if sweep then
      local start, quarter =
        curves.on_arc(segment, sweep), curves.on_arc(segment, sweep - math.pi / 2)
      return { points = { points[1], start, quarter }, sweep = sweep }
    end
    local weights = segment.weights and lists.reversed(segment.weights)
    return { points = lists.reversed(points), weights = weights }
  end)
end

---@param point offcut.Point
---@param segments offcut.Segment[]
---@return number to_start
---@return number to_finish
local function distances(point, segments)
  local start, finish = curves.ends(segments[1]), select(2, curves.ends(segments[#segments]))
  return math.sqrt((point[1] - start[1]) ^ 2 + (point[2] - start[2]) ^ 2),
    math.sqrt((point[1] - finish[1]) ^ 2 + (point[2] - finish[2]) ^ 2)
end

---Edges come in order, but may run either way and leave gaps.
---@param edges offcut.Segment[][]
---@return offcut.Path
local function loop_of(edges)
  local loop = edges[1] or {}
  local function finish()
    return select(2, curves.ends(loop[#loop]))
  end
  local function bridge(following)
    if distances(finish(), following) <= SAME_POINT then return end
    table.insert(loop, { points = { finish(), (curves.ends(following[1])) } })
  end
  if edges[2] then
    local from_start = math.min(distances(curves.ends(loop[1]), edges[2]))
    local from_finish = math.min(distances(finish(), edges[2]))
    if from_start + SAME_POINT < from_finish then loop = reversed(loop) end
  end
  for index = 2, #edges do
    local edge = edges[index]
    local to_start, to_finish = distances(finish(), edge)
    if to_finish + SAME_POINT < to_start then edge = reversed(edge) end
    bridge(edge)
    lists.extend(loop, edge)
  end
  if loop[1] then bridge(loop) end
  return { segments = loop, closed = true }
end

---@param boundary offcut.DxfRecord
---@return offcut.Path
local function boundary_path(boundary)
  if boundary:integer(92) & POLYLINE ~= 0 then
    return shapes.with_bulges(shapes.corners(boundary), true)
  end
  return loop_of(lists.map(boundary:split(72), function(edge)
    local read = EDGES[edge:integer(72)]
    if not read then errors.input(edge.place, "an edge of this HATCH is of no known type") end
    local segments = read(edge).segments
    return segments[1] and segments
  end))
end

---@param record offcut.DxfRecord
---@return number[] lines for each: its angle, base, offset, number of dashes, and those
local function pattern_lines(record)
  local numbers = {}
  for _, line in ipairs(record:split(53, 98)) do
    for _, code in ipairs { 53, 43, 44, 45, 46 } do
      table.insert(numbers, line:number(code, 0))
    end
    local dashes = line:numbers(49)
    table.insert(numbers, #dashes)
    lists.extend(numbers, dashes)
  end
  return numbers
end

function fills.HATCH(record)
  local boundaries, wanted = record:split(92, 75), LOOPS_OF_STYLE[record:integer(75)] or 0
  local chosen = lists.filter(boundaries, function(boundary)
    return boundary:integer(92) & wanted ~= 0
  end)
  local values = { entity = "HATCH" }
  if not record:has_flag(1) then
    values.pattern, values["pattern-lines"] = record:name(2), pattern_lines(record)
    values["pattern-form"] = { record:integer(76, 1), record:number(52, 0), record:number(41, 1) }
  end
  return lists.map(chosen[1] and chosen or boundaries, boundary_path), values
end

-- Its corners come in the order of a Z.
function fills.SOLID(record)
  local corners = lists.map({ 10, 11, 13, 12 }, function(code)
    if code == 13 and not record.first[code] then return nil end
    return record:point(code)
  end)
  return { shapes.with_bulges(corners, true) }, { entity = record.type }
end

fills.TRACE = fills.SOLID

return fills
