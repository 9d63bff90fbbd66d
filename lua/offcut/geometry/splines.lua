-- Splits splines into Bézier segments, and joins segments into one spline.
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"

local splines = {}

---The blossom of one span: de Boor's algorithm with a parameter for each level.
---@param spline {degree: integer, knots: number[], points: number[][]} points are {wx, wy, w}
---@param span integer it lies between this knot and the next
---@param ends integer how many of the parameters are the span's end; the others are its start
---@return number[]
local function blossom(spline, span, ends)
  local degree, knots = spline.degree, spline.knots
  local row = table.move(spline.points, span - degree, span, 0, {})
  for level = 1, degree do
    local parameter = knots[level <= ends and span + 1 or span]
    for index = degree, level, -1 do
      local low, high = knots[span - degree + index], knots[span + 1 + index - level]
      local share, a, b = (parameter - low) / (high - low), row[index - 1], row[index]
      row[index] =
        { a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]), a[3] + share * (b[3] - a[3]) }
    end
  end
  return row[degree]
end

---@param points offcut.Point[]
---@return boolean is_line they lie at equal steps on one
local function is_line(points)
  local first, last = points[1], points[#points]
  for index = 2, #points - 1 do
    local share = (index - 1) / (#points - 1)
    for axis = 1, 2 do
      local expected = first[axis] + share * (last[axis] - first[axis])
      if math.abs(points[index][axis] - expected) > 1e-9 then return false end
    end
  end
  return true
end

---@param spline {degree: integer, knots: number[], points: number[][]}
---@param span integer one that is not empty
---@return offcut.Segment
local function segment_of(spline, span)
  local points, weights, is_rational = {}, {}, false
  for index = 1, spline.degree + 1 do
    local point = blossom(spline, span, index - 1)
    points[index] = { point[1] / point[3], point[2] / point[3] }
    weights[index] = point[3]
    if math.abs(point[3] / weights[1] - 1) > 1e-12 then is_rational = true end
  end
  if is_line(points) then return { points = { points[1], points[#points] } } end
  if is_rational and spline.degree > 1 then return { points = points, weights = weights } end
  return { points = points }
end

---@param degree integer
---@param knots number[] as many as points, plus the degree, plus one; they never fall
---@param points offcut.Point[]
---@param weights number[] one for each point, or none
---@return offcut.Segment[]
function splines.of_controls(degree, knots, points, weights)
  local spline = { degree = degree, knots = knots }
  spline.points = lists.map(points, function(point, index)
    local weight = weights[index] or 1.0
    return { point[1] * weight, point[2] * weight, weight }
  end)
  local segments = {}
  for span = degree + 1, #points do
    if knots[span] ~= knots[span + 1] then segments[#segments + 1] = segment_of(spline, span) end
  end
  return segments
end

---The equation that makes a cubic spline bend alike on both sides of a point, or not at its end.
---@param points offcut.Point[]
---@param lengths number[] from each point to the next
---@param index integer
---@param axis integer
---@return number lower the factor of the tangent before
---@return number diagonal of its own
---@return number upper of the one after
---@return number sum
local function smoothness_equation(points, lengths, index, axis)
  local here = points[index][axis]
  local lower, upper, before, after = 0, 0, here, here
  if index > 1 then
    lower, before = 1 / lengths[index - 1], points[index - 1][axis]
  end
  if index < #points then
    upper, after = 1 / lengths[index], points[index + 1][axis]
  end
  local sum = 3 * lower ^ 2 * (here - before) + 3 * upper ^ 2 * (after - here)
  return lower, 2 * (lower + upper), upper, sum
end

---The cubic spline through some points, with their distances as its parameter.
---@param points offcut.Point[] no two in a row are the same
---@param first? offcut.Point its unit tangent at the start; without one it does not bend there
---@param last? offcut.Point
---@return offcut.Segment[]
function splines.through(points, first, last)
  local count, lengths, tangents = #points, {}, {}
  for index = 1, count - 1 do
    local a, b = points[index], points[index + 1]
    lengths[index] = math.sqrt((b[1] - a[1]) ^ 2 + (b[2] - a[2]) ^ 2)
  end
  local given = { [count] = last }
  if first then given[1] = first end
  for axis = 1, 2 do -- a tridiagonal system for the tangents, by Thomas's algorithm
    local uppers, sums = { [0] = 0 }, { [0] = 0 }
    for index = 1, count do
      local lower, diagonal, upper, sum
      if given[index] then
        lower, diagonal, upper, sum = 0, 1, 0, given[index][axis]
      else
        lower, diagonal, upper, sum = smoothness_equation(points, lengths, index, axis)
      end
      local pivot = diagonal - lower * uppers[index - 1]
      uppers[index], sums[index] = upper / pivot, (sum - lower * sums[index - 1]) / pivot
    end
    for index = count, 1, -1 do
      tangents[index] = tangents[index] or {}
      local following = index < count and tangents[index + 1][axis] or 0
      tangents[index][axis] = sums[index] - uppers[index] * following
    end
  end
  return lists.map(lengths, function(length, index)
    local a, b, out, back = points[index], points[index + 1], tangents[index], tangents[index + 1]
    local third = length / 3
    return {
      points = {
        a,
        { a[1] + third * out[1], a[2] + third * out[2] },
        { b[1] - third * back[1], b[2] - third * back[2] },
        b,
      },
    }
  end)
end

---The closed cubic spline through some points. An end's effect falls by half or more at each
---point, so the middle of an open spline that goes on round is the same curve.
---@param points offcut.Point[] no two in a row are the same, nor are the first and last
---@return offcut.Segment[]
function splines.round(points)
  local overlap, wound = 30, {}
  for index = -overlap, #points + overlap do
    wound[#wound + 1] = points[index % #points + 1]
  end
  return table.move(splines.through(wound), overlap + 1, overlap + #points, 1, {})
end

---@param arc offcut.Segment
---@param tolerance number
---@return offcut.Segment[] cubics
local function cubics_of(arc, tolerance)
  local quarter_error = 2.8e-4 * curves.ellipse_of(arc).radius -- it falls as the sixth power
  local per_quarter = math.min(64, math.max(1, (quarter_error / tolerance) ^ (1 / 6)))
  local count = math.ceil(arc.sweep / (math.pi / 2) * per_quarter)
  local step = arc.sweep / count
  local handle = 4 / 3 * math.tan(step / 4)
  local lead, reach = math.atan(handle), math.sqrt(1 + handle ^ 2)
  return lists.map(lists.range(1, count), function(index)
    local from, to = (index - 1) * step, index * step
    local out, back = curves.on_arc(arc, from + lead, reach), curves.on_arc(arc, to - lead, reach)
    return { points = { curves.on_arc(arc, from), out, back, curves.on_arc(arc, to) } }
  end)
end

---@param bezier offcut.Segment
---@param degree integer no less than its own
---@return number[][] points {wx, wy, w} of the same curve, with a weight of 1 at both ends
local function raised(bezier, degree)
  local weights, count = bezier.weights or {}, #bezier.points
  local first, last = weights[1] or 1, weights[count] or 1
  local row = lists.map(bezier.points, function(point, index)
    local weight = (weights[index] or 1) / first * (first / last) ^ ((index - 1) / (count - 1))
    return { point[1] * weight, point[2] * weight, weight }
  end)
  for size = count, degree do
    row[size + 1] = row[size]
    for index = size, 2, -1 do
      local share, a, b = (index - 1) / size, row[index], row[index - 1]
      row[index] =
        { a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]), a[3] + share * (b[3] - a[3]) }
    end
  end
  return row
end

---@class offcut.Spline
---@field degree integer
---@field knots number[]
---@field points offcut.Point[]
---@field weights? number[]

---One spline, at least cubic. Arcs become cubics, since many programs ignore weights.
---@param segments offcut.Segment[] each starts where the one before ends
---@param tolerance number for arcs
---@return offcut.Spline
function splines.joined(segments, tolerance)
  local beziers, degree, is_rational = {}, 3, false
  for _, segment in ipairs(segments) do
    lists.extend(beziers, segment.sweep and cubics_of(segment, tolerance) or { segment })
    degree = math.max(degree, #segment.points - 1)
    if segment.weights then is_rational = true end
  end
  local knots, points, weights = { 0 }, { beziers[1].points[1] }, { 1 }
  for number, bezier in ipairs(beziers) do
    local row = raised(bezier, degree)
    for index = 2, degree + 1 do
      local x, y, weight = table.unpack(row[index])
      table.insert(knots, number - 1)
      table.insert(points, { x / weight, y / weight })
      table.insert(weights, weight)
    end
  end
  for _ = 0, degree do
    table.insert(knots, #beziers)
  end
  return {
    degree = degree,
    knots = knots,
    points = points,
    weights = is_rational and weights or nil,
  }
end

return splines
