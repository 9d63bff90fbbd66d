-- The path of a DXF SPLINE, or of a hatch's edge that is one.
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local splines = require "offcut.geometry.splines"

local MOST_DEGREE = 11
local SAME_POINT = 1e-9
local SMALL_GAP = 1e-3 -- as a share of the length of a spline's control polygon

---@param a offcut.Point
---@param b offcut.Point
---@return number
local function distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2)
end

---@param record offcut.DxfRecord
---@param code integer
---@return offcut.Point? direction of length 1
local function tangent(record, code)
  local given = record:point(code, 0)
  local length = distance(given, { 0, 0 })
  if length == 0 then return nil end
  return { given[1] / length, given[2] / length }
end

---@param record offcut.DxfRecord
---@param is_closed boolean
---@return offcut.Segment[]
local function fitted(record, is_closed)
  local given = record:points(11)
  if is_closed then given[#given + 1] = given[1] end
  local points = lists.filter(given, function(point, index)
    return index == 1 or distance(point, given[index - 1]) > SAME_POINT
  end)
  if #points < 2 then return {} end
  local first, last = tangent(record, 12), tangent(record, 13)
  if is_closed and #points > 3 and not first and not last then
    return splines.round(lists.first(points, #points - 1))
  end
  return splines.through(points, first, last)
end

---@param degree integer
---@param knots number[]
---@param controls offcut.Point[]
---@param weights number[] none, or one for each control point
---@return boolean
local function is_valid(degree, knots, controls, weights)
  if degree < 1 or degree > MOST_DEGREE then return false end
  if #controls <= degree or #knots ~= #controls + degree + 1 then return false end
  if weights[1] and #weights ~= #controls then return false end
  for index = 2, #knots do
    if knots[index] < knots[index - 1] then return false end
  end
  for _, weight in ipairs(weights) do
    if weight <= 0 then return false end
  end
  return true
end

---@param count integer of control points
---@param degree integer
---@return number[] knots at equal steps, of a spline from its first control point to its last
local function even_knots(count, degree)
  return lists.map(lists.range(0, count + degree), function(index)
    return math.max(degree, math.min(count, index))
  end)
end

---@param segments offcut.Segment[]
---@return offcut.Point finish
---@return offcut.Point start
local function loose_ends(segments)
  return select(2, curves.ends(segments[#segments])), (curves.ends(segments[1]))
end

---@param record offcut.DxfRecord
---@param degree integer
---@param weights number[]
---@param is_closed boolean
---@return offcut.Segment[]
local function controlled(record, degree, weights, is_closed)
  local knots, controls = record:numbers(40), record:points(10)
  if not knots[1] and degree >= 1 and degree < #controls then
    knots = even_knots(#controls, degree)
  end
  if not is_valid(degree, knots, controls, weights) then
    errors.input(record.place, "the degree, knots, weights and points of this SPLINE do not agree")
  end
  local segments = splines.of_controls(degree, knots, controls, weights)
  if not is_closed or not segments[1] then return segments end
  local length = 0
  for index = 2, #controls do
    length = length + distance(controls[index - 1], controls[index])
  end
  if distance(loose_ends(segments)) <= SMALL_GAP * length then return segments end
  -- Some programs leave it to the reader to wind a closed spline's control points round.
  lists.extend(controls, lists.first(controls, degree))
  lists.extend(weights, lists.first(weights, degree))
  return splines.of_controls(degree, lists.range(0, #controls + degree), controls, weights)
end

---@param record offcut.DxfRecord
---@param degree integer
---@param weights number[]
---@param is_closed boolean by its flag; one whose ends meet is closed too
---@return offcut.Path
return function(record, degree, weights, is_closed)
  local segments
  if record.first[10] then
    segments = controlled(record, degree, weights, is_closed)
  else
    segments = fitted(record, is_closed)
  end
  if not segments[1] then return { segments = segments, closed = false } end
  local finish, start = loose_ends(segments)
  local ends_meet = distance(finish, start) <= SAME_POINT
  if is_closed and not ends_meet then table.insert(segments, { points = { finish, start } }) end
  return { segments = segments, closed = is_closed or ends_meet }
end
