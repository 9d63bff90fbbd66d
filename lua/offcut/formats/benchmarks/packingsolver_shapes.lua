-- The values and shapes of PackingSolver's JSON.
local arc = require "offcut.geometry.arc"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local ELEMENTS = { linesegment = "line", l = "line", circulararc = "arc", c = "arc" }
local ORIENTATIONS = { anticlockwise = 1, a = 1, clockwise = -1, c = -1, full = 1, f = 1 }

---@param word any
---@return string key the same for "LineSegment" and "line_segment"
local function folded(word)
  return (tostring(word):lower():gsub("[^a-z]", ""))
end

---@param object any
---@param field string
---@param place string
---@param absent? number
---@return number
local function number(object, field, place, absent)
  if type(object) == "table" then
    local value = object[field]
    if value == nil then value = absent end
    if type(value) == "number" then return value end
  end
  errors.input(place, "expected a number for %s", errors.quote(field))
end

---@param object table
---@param field string
---@param place string
---@return table
local function list(object, field, place)
  local value = object[field] or {}
  local is_list = type(value) == "table" and (value[1] ~= nil or next(value) == nil)
  if not is_list then errors.input(place, "expected a list for %s", errors.quote(field)) end
  return value
end

---@param object any
---@param place string
---@return offcut.Point
local function point(object, place)
  return { number(object, "x", place), number(object, "y", place) }
end

---@param element table an arc; one that ends at its start is a whole circle
---@param place string
---@return number radians counter-clockwise if positive
local function sweep_of(element, place)
  local sign = ORIENTATIONS[folded(element.orientation or "anticlockwise")]
  if not sign then
    errors.input(place, "an orientation must be Anticlockwise, Clockwise or Full")
  end
  if element.anticlockwise == false then sign = -1 end -- as older files say it
  local centre = point(element.center, place)
  local function angle_of(field)
    local at = point(element[field], place)
    return math.atan(at[2] - centre[2], at[1] - centre[1])
  end
  local short_of_a_turn = sign * (angle_of "start" - angle_of "end") % (2 * math.pi)
  return sign * (2 * math.pi - short_of_a_turn)
end

---@param elements table[]
---@param place string
---@param is_shape_on_left boolean
---@return offcut.Point[]
local function corners_of_elements(elements, place, is_shape_on_left)
  local corners = {}
  for _, element in ipairs(elements) do
    local kind = type(element) == "table" and ELEMENTS[folded(element.type)]
    if not kind then errors.input(place, "an element must be a LineSegment or a CircularArc") end
    local from = point(element.start, place)
    corners[#corners + 1] = from
    if kind == "arc" then
      local centre, sweep = point(element.center, place), sweep_of(element, place)
      lists.extend(corners, arc.corners(centre, from, sweep, is_shape_on_left))
    end
  end
  return corners
end

---@param shape table
---@param place string
---@param grows boolean whether curves are flattened outwards, or else inwards
---@return offcut.Point[]
local function ring_of(shape, place, grows)
  local at = { x = number(shape, "x", place, 0), y = number(shape, "y", place, 0) }
  if shape.is_path then errors.input(place, "an open path is no shape") end
  if shape.type == "polygon" then
    return lists.map(list(shape, "vertices", place), function(vertex)
      return point(vertex, place)
    end)
  elseif shape.type == "rectangle" then
    return outline.placed(
      outline.rectangle(number(shape, "width", place), number(shape, "height", place)),
      at
    )
  elseif shape.type == "circle" then
    local from = { at.x + number(shape, "radius", place), at.y }
    local corners = arc.corners({ at.x, at.y }, from, 2 * math.pi, grows)
    if not grows then table.insert(corners, 1, from) end
    return corners
  elseif shape.type ~= "general" then
    errors.input(place, "a shape of type %s is not supported", errors.quote(shape.type))
  end
  local elements = list(shape, "elements", place)
  local corners = corners_of_elements(elements, place, grows)
  local is_clockwise = corners[3] and outline.signed_area(corners) < 0
  if is_clockwise then return corners_of_elements(elements, place, not grows) end
  return corners
end

return { folded = folded, number = number, list = list, ring_of = ring_of }
