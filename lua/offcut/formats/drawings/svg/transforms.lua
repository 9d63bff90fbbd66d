-- SVG's and CSS's transforms, and the maps of viewBoxes (SVG 2, section 8, and CSS Transforms).
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local values = require "offcut.formats.drawings.svg.values"

local transforms = {}

local DEGREES = { [""] = 1, deg = 1, grad = 0.9, rad = 180 / math.pi, turn = 360 }
local SIDES = { left = "0%", top = "0%", center = "50%", right = "100%", bottom = "100%" }

local function rotation(angle, x, y)
  if not x then return matrix.of { rotation = angle } end
  return matrix.product(matrix.of { rotation = angle, x = x, y = y }, matrix.shift(-x, -y))
end

local function skew(x, y)
  return { 1, math.tan(math.rad(y or 0)), math.tan(math.rad(x)), 1, 0, 0 }
end

local function shift(x, y)
  return matrix.shift(x, y or 0)
end

local function scale(x, y)
  return matrix.scale(x, y or x)
end

local function whole(...)
  return { ... }
end

-- Each lists the arguments that it may have: a number, an angle, or a length along x or y.
local FUNCTIONS = {
  matrix = { make = whole, [6] = "nnnnnn" },
  translate = { make = shift, "x", "xy" },
  translate3d = { make = shift, [3] = "xyx" },
  scale = { make = scale, "n", "nn" },
  scale3d = { make = scale, [3] = "nnn" },
  rotate = { make = rotation, "a", [3] = "axy" },
  rotatez = { make = rotation, "a" },
  skew = { make = skew, "a", "aa" },
}

-- These are the functions above with both arguments.
local ALONG_ONE_AXIS = {
  translatex = { "translate", "%s 0" },
  translatey = { "translate", "0 %s" },
  translatez = { "translate3d", "0 0 %s" },
  scalex = { "scale", "%s 1" },
  scaley = { "scale", "1 %s" },
  skewx = { "skew", "%s 0" },
  skewy = { "skew", "0 %s" },
}

---@param word string
---@param kind string
---@param space offcut.SvgSpace
---@param font_size number
---@return number?
local function argument(word, kind, space, font_size)
  if kind == "x" or kind == "y" then return values.length(word, space, font_size, kind) end
  local value, unit = values.quantity(word)
  if kind == "a" then return DEGREES[unit] and value * DEGREES[unit] end
  if unit == "%" then return value / 100 end
  return unit == "" and value or nil
end

---@param text string
---@param space offcut.SvgSpace
---@param font_size number
---@return offcut.Matrix?
function transforms.read(text, space, font_size)
  local map, position = matrix.IDENTITY, 1
  if text:find "^%s*none%s*$" then return map end
  while text:find("%S", position) do
    local name, inside, after = text:match("^%s*(%w+)%s*%(([^)]*)%)%s*,?()", position)
    if not name then return nil end
    name = name:lower()
    if ALONG_ONE_AXIS[name] then
      name, inside = ALONG_ONE_AXIS[name][1], ALONG_ONE_AXIS[name][2]:format(inside)
    end
    local form, numbers = FUNCTIONS[name], values.list(inside)
    local kinds = form and numbers and form[#numbers]
    if not kinds then return nil end
    for index, word in ipairs(numbers) do
      numbers[index] = argument(word, kinds:sub(index, index), space, font_size)
      if not numbers[index] then return nil end
    end
    local step = form.make(table.unpack(numbers))
    map, position = map == matrix.IDENTITY and step or matrix.product(map, step), after
  end
  return map
end

---@param text string a transform-origin
---@param space offcut.SvgSpace
---@param font_size number
---@return number x
---@return number y
local function origin_of(text, space, font_size)
  local x, y = text:lower():match "^%s*(%S*)%s*(%S*)"
  if y == "" then y = "center" end
  if x == "top" or x == "bottom" or y == "left" or y == "right" then
    x, y = y, x
  end
  x = values.length(SIDES[x] or x, space, font_size, "x")
  y = values.length(SIDES[y] or y, space, font_size, "y")
  if not (x and y) then return 0, 0 end
  return x, y
end

---@param text string
---@param context offcut.SvgContext
---@param box? number[] x, y, width and height of what its percentages and origin refer to
---@return offcut.Matrix?
function transforms.about_origin(text, context, box)
  local space, style, x, y = context.space, context.style, 0, 0
  if box then space = lists.merged(space, { width = box[3], height = box[4] }) end
  local map, origin = transforms.read(text, space, style.font_size), style["transform-origin"]
  if not map or not (origin or box) then return map end
  if origin then
    x, y = origin_of(origin, space, style.font_size)
  end
  if box then
    x, y = x + box[1], y + box[2]
  end
  return matrix.product(matrix.shift(x, y), map, matrix.shift(-x, -y))
end

---@param element offcut.Element
---@return number[]? box x, y, width and height
function transforms.view_box(element)
  local text = element.attributes.viewBox
  if not text or text == "" then return nil end
  local box = values.lengths(text, { dpi = 96, root_font_size = 0 }, 0)
  if #box == 4 and box[3] > 0 and box[4] > 0 then return box end
  local format = "the viewBox %s is not four numbers with a size above 0"
  errors.input(element.place, format, errors.quote(text))
end

---@param aspect string a preserveAspectRatio
---@param axis "x"|"Y" as that spells it
---@return number share of the spare room that comes before the viewBox
local function alignment(aspect, axis)
  if aspect:find(axis .. "Min") then return 0 end
  if aspect:find(axis .. "Max") then return 1 end
  return 0.5
end

---The map from an element's viewBox to a viewport of a size, and the space inside it.
---@param element offcut.Element
---@param outer offcut.SvgSpace
---@param width? number
---@param height? number
---@return offcut.Matrix
---@return offcut.SvgSpace
function transforms.view(element, outer, width, height)
  local box = transforms.view_box(element)
  if not box then
    return matrix.IDENTITY, lists.merged(outer, { width = width, height = height })
  end
  local x, y = width and width / box[3], height and height / box[4]
  x, y = x or y or 1, y or x or 1
  local aspect, spare_x, spare_y = element.attributes.preserveAspectRatio or "", 0, 0
  if not aspect:find "none" then
    local both = aspect:find "slice" and math.max(x, y) or math.min(x, y)
    spare_x = (x - both) * box[3] * alignment(aspect, "x")
    spare_y = (y - both) * box[4] * alignment(aspect, "Y")
    x, y = both, both
  end
  local map = { x, 0, 0, y, spare_x - x * box[1], spare_y - y * box[2] }
  return map, lists.merged(outer, { width = box[3], height = box[4] })
end

---@param element offcut.Element a <use>, or one that has a viewport
---@param context offcut.SvgContext
---@param use? offcut.Element the one that refers to it
---@return offcut.SvgContext context of what is in it
function transforms.inside(element, context, use)
  local function length(name, axis, given)
    local from_use = given and values.attribute(given, name, context, axis)
    return from_use or values.attribute(element, name, context, axis)
  end
  local map, space = matrix.IDENTITY, context.space
  if element.tag ~= "use" then
    local width, height = length("width", "x", use), length("height", "y", use)
    map, space = transforms.view(element, space, width or space.width, height or space.height)
  end
  local corner = matrix.shift(length("x", "x") or 0, length("y", "y") or 0)
  return lists.merged(context, { map = matrix.product(context.map, corner, map), space = space })
end

---@param map offcut.Matrix
---@return number factor by which it stretches lengths, on average
function transforms.stretch(map)
  return math.sqrt(math.abs(map[1] * map[4] - map[2] * map[3]))
end

return transforms
