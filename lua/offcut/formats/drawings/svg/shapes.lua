-- The paths of SVG's shapes (SVG 2, sections 9 and 10).
local core = require "offcut.base.core"
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local values = require "offcut.formats.drawings.svg.values"

local length = values.attribute

local NONE = {}

---By tag. Each gives the subpaths, mapped; those that have no length; and a count of segments.
---@type table<string, fun(element, context): offcut.Path[]?, offcut.Point[]?, integer?>
local shapes = {}

---@param element offcut.Element
---@param context offcut.SvgContext
---@param data string
local function read_data(element, context, data)
  local paths, dots, count, fault = core.read_path_data(data, context.map, drawing.MOST_SEGMENTS)
  if count > drawing.MOST_SEGMENTS then
    errors.input(element.place, "over %d segments, the limit", drawing.MOST_SEGMENTS)
  elseif fault then
    local excerpt = errors.quote(data:sub(fault, fault + 30))
    errors.input(element.place, "cannot read <%s> from %s", element.tag, excerpt)
  end
  return paths, dots, count
end

function shapes.path(element, context)
  local data = element.attributes.d
  if not data or data == "none" then return nil end
  return read_data(element, context, data)
end

function shapes.polyline(element, context)
  local points = element.attributes.points or ""
  if not points:find "%S" then return nil end
  return read_data(element, context, "M" .. points .. (element.tag == "polygon" and "z" or ""))
end
shapes.polygon = shapes.polyline

---@param map offcut.Matrix
---@param x number
---@param y number
---@return offcut.Point
local function mapped(map, x, y)
  return { map[1] * x + map[3] * y + map[5], map[2] * x + map[4] * y + map[6] }
end

function shapes.line(element, context)
  local x1, y1 = length(element, "x1", context, "x"), length(element, "y1", context, "y")
  local x2, y2 = length(element, "x2", context, "x"), length(element, "y2", context, "y")
  local from, to = mapped(context.map, x1 or 0, y1 or 0), mapped(context.map, x2 or 0, y2 or 0)
  if from[1] == to[1] and from[2] == to[2] then return NONE, { from }, 1 end
  return { { segments = { { points = { from, to } } }, closed = false } }, NONE, 1
end

---@param element offcut.Element
---@param context offcut.SvgContext
---@return number rx
---@return number ry
local function radii_of(element, context)
  local rx, ry
  if element.tag == "circle" then
    rx = length(element, "r", context)
  else
    rx, ry = length(element, "rx", context, "x"), length(element, "ry", context, "y")
  end
  rx, ry = rx or ry or 0, ry or rx or 0
  if rx < 0 or ry < 0 then errors.input(element.place, "a radius is below 0") end
  return rx, ry
end

function shapes.ellipse(element, context)
  local rx, ry = radii_of(element, context)
  if rx * ry == 0 then return nil end
  local x, y = length(element, "cx", context, "x") or 0, length(element, "cy", context, "y") or 0
  local map = context.map
  local points = { mapped(map, x, y), mapped(map, x + rx, y), mapped(map, x, y + ry) }
  return { { segments = { { points = points, sweep = 2 * math.pi } }, closed = true } }, NONE, 1
end
shapes.circle = shapes.ellipse

local ROUNDED = "M$L $t H$R A$x $y 0 0 1 $r $T V$B A$x $y 0 0 1 $R $b"
  .. "H$L A$x $y 0 0 1 $l $B V$T A$x $y 0 0 1 $L $t z"

function shapes.rect(element, context)
  local x, y = length(element, "x", context, "x") or 0, length(element, "y", context, "y") or 0
  local width = length(element, "width", context, "x") or 0
  local height = length(element, "height", context, "y") or 0
  if width < 0 or height < 0 then errors.input(element.place, "a size of <rect> is below 0") end
  if width * height == 0 then return nil end
  local rx, ry = radii_of(element, context)
  if rx * ry == 0 then
    local map, right, bottom = context.map, x + width, y + height
    local a, b = mapped(map, x, y), mapped(map, right, y)
    local c, d = mapped(map, right, bottom), mapped(map, x, bottom)
    local segments =
      { { points = { a, b } }, { points = { b, c } }, { points = { c, d } }, { points = { d, a } } }
    return { { segments = segments, closed = true } }, NONE, 4
  end
  rx, ry = math.min(rx, width / 2), math.min(ry, height / 2)
  local numbers = { l = x, t = y, r = x + width, b = y + height, x = rx, y = ry }
  numbers.L, numbers.R = x + rx, x + (width - rx)
  numbers.T, numbers.B = y + ry, y + (height - ry)
  local data = ROUNDED:gsub("%$(%a)", function(name)
    return ("%.17g"):format(numbers[name])
  end)
  return read_data(element, context, data)
end

return shapes
