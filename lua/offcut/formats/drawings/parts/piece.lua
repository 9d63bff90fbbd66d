-- Makes a job's piece of a part, and recognises a part's copies.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local footprint = require "offcut.formats.drawings.parts.footprint"
local hull = require "offcut.geometry.hull"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local polygon = require "offcut.geometry.polygon"

local piece = {}

local STEPS_IN_MM = 1e6

---The closest footprint that is still a valid polygon once it is at the origin, and rounded.
---@param part offcut.Part
---@return offcut.Polygon
---@return offcut.Matrix shift that took it there
local function shape_of(part)
  local rings, shift
  for _, is_exact in ipairs { true, false } do
    local lines = footprint(part, is_exact)
    local left, bottom = lines[1]:bounds()
    shift = matrix.shift(-left, -bottom)
    rings = lists.map(lines, function(line)
      return line:ring_from(left, bottom, STEPS_IN_MM)
    end)
    local shape = polygon.hand_over(rings)
    if shape then return shape, shift end
  end
  local shape, complaint = polygon.new(rings[1])
  shape = shape or polygon.new(hull.of(rings[1]))
  if not shape then errors.input(part.items[1].place, "%s", complaint) end
  return shape, shift
end

---@param part offcut.Part whose paths become the piece's
---@return table piece
function piece.of(part)
  local shape, shift = shape_of(part)
  local made = { outline = shape.outline, holes = shape.holes, drawing = {} }
  local compounds, count = {}, 0
  for _, item in ipairs(part.items) do
    local path = item.path
    if path then
      table.insert(made.drawing, path)
      if path.compound and not compounds[path.compound] then
        count = count + 1
        compounds[path.compound] = count
      end
      path.compound = compounds[path.compound]
    else
      made.annotations = made.annotations or {}
      table.insert(made.annotations, annotations.moved(item.annotation, shift))
    end
  end
  curves.move(made.drawing, shift)
  return made
end

---@param length number
---@return number steps
local function rounded(length)
  return (length * 1e5 + 0.5) // 1
end

---@param words any[]
---@param path offcut.Path
---@param origin offcut.Point
local function add_path(words, path, origin)
  local x, y, count = origin[1], origin[2], #words + 1
  words[count] = core.digest {
    ("%s %s %s %s"):format(path.layer, path.colour, path.colour_index, path.fill),
    ("%s %s %s %s"):format(path.closed, path.fill_rule, path.engraved, path.compound ~= nil),
    rounded(path.width or -1),
    path.dashes or false,
    path.details or false,
  }
  for _, segment in ipairs(path.segments) do
    if segment.sweep or segment.weights then
      count = count + 1
      words[count] = segment.weights or rounded(segment.sweep)
    end
    local points = segment.points
    for index = 1, #points do
      words[count + 1] = ((points[index][1] - x) * 1e5 + 0.5) // 1
      words[count + 2] = ((points[index][2] - y) * 1e5 + 0.5) // 1
      count = count + 2
    end
  end
end

---@param part offcut.Part
---@return integer key the same for copies that are only moved
local function key_of(part)
  local words, origin = { #part.holes }, { part.left, part.bottom }
  for _, item in ipairs(part.items) do
    if item.path then
      add_path(words, item.path, origin)
    else
      local moved = annotations.moved(item.annotation, matrix.shift(-part.left, -part.bottom))
      moved.frame[5], moved.frame[6] = rounded(moved.frame[5]), rounded(moved.frame[6])
      words[#words + 1] = core.digest(moved)
    end
  end
  return core.digest(core.pack(words))
end

---@param parts offcut.Part[]
---@return table<offcut.Part, offcut.Part> originals the first of each part's copies
function piece.find_copies(parts)
  local originals, first_of_size, by_key = {}, {}, {}
  for _, part in ipairs(parts) do
    local width, height = rounded(part.right - part.left), rounded(part.top - part.bottom)
    local size = core.pack { #part.items, width, height }
    local first = first_of_size[size]
    if first == nil then -- most sizes occur once, and need no key
      first_of_size[size], originals[part] = part, part
    else
      if first then by_key[key_of(first)] = first end
      local key = key_of(part)
      by_key[key] = by_key[key] or part
      first_of_size[size], originals[part] = false, by_key[key]
    end
  end
  return originals
end

return piece
