-- Makes a job's piece of a part, and recognises a part's copies.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local footprint = require "offcut.formats.drawings.parts.footprint"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local piece = {}

---@param rings offcut.Point[][] are moved to the origin, and rounded to a nanometre
---@return offcut.Matrix shift that took them there
local function move_to_origin(rings)
  local left, bottom = outline.bounds(rings[1])
  for _, ring in ipairs(rings) do
    for index, corner in ipairs(ring) do
      ring[index] = {
        ((corner[1] - left) * 1e6 + 0.5) // 1 / 1e6,
        ((corner[2] - bottom) * 1e6 + 0.5) // 1 / 1e6,
      }
    end
  end
  return matrix.shift(-left, -bottom)
end

---@param rings offcut.Point[][]
---@return boolean
local function are_valid(rings)
  for _, ring in ipairs(rings) do
    if not ring[3] or #ring > polygon.MOST_CORNERS then return false end
  end
  local geometry <close> = polygon.geos(rings)
  return not geometry:fault()
end

---The closest footprint that is still a valid polygon once it is rounded.
---@param part offcut.Part
---@return offcut.Point[][] rings
---@return offcut.Matrix shift
local function rings_of(part)
  local rings, shift
  for _, is_exact in ipairs { true, false } do
    rings = footprint(part, is_exact)
    shift = move_to_origin(rings)
    if are_valid(rings) then return rings, shift end
  end
  local shell = polygon.geos { rings[1] }
  if not shell:fault() then return { rings[1] }, shift end
  return { polygon.from_geos(shell:hull():polygons())[1].outline }, shift
end

---@param part offcut.Part whose paths become the piece's
---@return table piece
function piece.of(part)
  local rings, shift = rings_of(part)
  local made = { outline = table.remove(rings, 1), holes = rings, drawing = {} }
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
---@return string key the same for copies that are only moved
function piece.key(part)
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
  return core.pack(words)
end

return piece
