-- The segments of a drawing's paths. Each is fixed by points, so any affine map moves it exactly.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local schema = require "offcut.base.schema"

local curves = {}

---A Bézier curve by its control points, of which a line has two. Or, with a `sweep`, an arc of an
---ellipse: its centre, its start, and where it would be after a quarter turn.
---@class offcut.Segment
---@field points offcut.Point[]
---@field weights? number[] of a rational curve
---@field sweep? number radians, above 0

---Names and values that only one format can express, such as SVG's line caps. They may come from
---any file, so a writer takes only those that it knows.
---@alias offcut.Details {[1]: string, [2]: string}[]

---@class offcut.Path
---@field segments offcut.Segment[]
---@field closed boolean
---@field layer? string
---@field colour? string of its stroke, "#rrggbb"
---@field colour_index? integer DXF's
---@field width? number of its stroke
---@field dashes? number[] the lengths of dashes and gaps, in turns
---@field fill? string "#rrggbb"
---@field fill_rule? "nonzero" by default, even-odd
---@field compound? integer a piece's paths with the same number are filled as one shape
---@field engraved? boolean it is never cut through
---@field details? offcut.Details

local MOST_POINTS = 12

local SEGMENT = {
  { "points", { each = schema.POINT, at_least = 2 } },
  { "weights", { each = "size" }, optional = true },
  { "sweep", "size", optional = true },
  find_fault = function(segment)
    local count = #segment.points
    local weights_fit = not segment.weights or #segment.weights == count
    local sweep_fits = not segment.sweep or (count == 3 and segment.sweep < 6.2832)
    if count <= MOST_POINTS and weights_fit and sweep_fits then return nil end
    return " is neither a Bézier curve nor an arc"
  end,
}

curves.DETAILS = { each = { each = "string", length = 2 } }

---A piece's drawing, as jobs and layouts store it.
---@type offcut.Schema
curves.SCHEMA = {
  each = {
    { "closed", "boolean", default = false },
    { "layer", "string", optional = true },
    { "colour", "string", optional = true },
    { "colour_index", "integer", optional = true },
    { "width", "length", optional = true },
    { "dashes", { each = "length", at_least = 1 }, optional = true },
    { "fill", "string", optional = true },
    { "fill_rule", "string", optional = true },
    { "compound", "integer", optional = true },
    { "engraved", "boolean", optional = true },
    { "details", curves.DETAILS, optional = true },
    { "segments", { each = SEGMENT, at_least = 1 } },
  },
}

---@param centre offcut.Point
---@param u offcut.Point from the centre to the ellipse at angle 0
---@param v offcut.Point and at a quarter turn
---@param from number radians
---@param sweep number radians, either way
---@return offcut.Segment
function curves.arc(centre, u, v, from, sweep)
  local function at(angle)
    local cos, sin = math.cos(angle), math.sin(angle)
    return { centre[1] + u[1] * cos + v[1] * sin, centre[2] + u[2] * cos + v[2] * sin }
  end
  local quarter = sweep < 0 and -math.pi / 2 or math.pi / 2
  return { points = { centre, at(from), at(from + quarter) }, sweep = math.abs(sweep) }
end

---@param arc offcut.Segment
---@param angle number
---@param reach? number times the radius
---@return offcut.Point
function curves.on_arc(arc, angle, reach)
  local points = arc.points
  local x, y, start, quarter = points[1][1], points[1][2], points[2], points[3]
  local cos, sin = math.cos(angle) * (reach or 1), math.sin(angle) * (reach or 1)
  return {
    x + (start[1] - x) * cos + (quarter[1] - x) * sin,
    y + (start[2] - y) * cos + (quarter[2] - y) * sin,
  }
end

---@param segment offcut.Segment
---@return offcut.Point start
---@return offcut.Point finish
function curves.ends(segment)
  local points = segment.points
  if segment.sweep then return points[2], curves.on_arc(segment, segment.sweep) end
  return points[1], points[#points]
end

---An arc by the axes of its ellipse.
---@class offcut.Ellipse
---@field major offcut.Point from the centre to the end of the longer axis
---@field radius number along that
---@field ratio number of the shorter axis to it
---@field from number the arc's start, as the ellipse's parameter
---@field is_clockwise boolean

---@param arc offcut.Segment
---@return offcut.Ellipse
function curves.ellipse_of(arc)
  local centre, start, quarter = table.unpack(arc.points)
  local ux, uy = start[1] - centre[1], start[2] - centre[2]
  local vx, vy = quarter[1] - centre[1], quarter[2] - centre[2]
  local angle = math.atan(2 * (ux * vx + uy * vy), ux * ux + uy * uy - vx * vx - vy * vy) / 2
  local x = ux * math.cos(angle) + vx * math.sin(angle)
  local y = uy * math.cos(angle) + vy * math.sin(angle)
  local square, cross = x * x + y * y, ux * vy - uy * vx
  local ratio = square > 0 and math.min(1, math.abs(cross) / square) or 1
  return {
    major = { x, y },
    radius = math.sqrt(square),
    ratio = ratio,
    from = cross < 0 and angle or -angle,
    is_clockwise = cross < 0,
  }
end

---@param path offcut.Path
---@param map offcut.Matrix
---@return offcut.Path copy
function curves.moved(path, map)
  local segments, last, image = {}, nil, nil
  for number, segment in ipairs(path.segments) do
    local points = { false, false }
    for index, point in ipairs(segment.points) do
      if point ~= last then -- ends stay shared
        image, last = matrix.apply(map, point), point
      end
      points[index] = image
    end
    local moved = { points = points }
    if segment.sweep or segment.weights then
      moved.sweep, moved.weights = segment.sweep, segment.weights
    end
    segments[number] = moved
  end
  return lists.merged(path, { segments = segments })
end

---Like `moved`, for paths that nothing else holds: a large drawing has millions of points.
---@param paths offcut.Path[] that share no point
---@param map offcut.Matrix
function curves.move(paths, map)
  for _, path in ipairs(paths) do
    core.move_path(path, table.unpack(map))
  end
end

---The paths that a machine cuts for a piece: its drawing's, or else its polygon's.
---@param piece offcut.ListedPiece
---@return offcut.Path[]
function curves.paths_of(piece)
  if piece.drawing then return piece.drawing end
  return lists.map(lists.extend({ piece.outline }, piece.holes), function(ring)
    local segments = lists.map(ring, function(corner, index)
      return { points = { corner, ring[index % #ring + 1] } }
    end)
    return { closed = true, segments = segments }
  end)
end

return curves
