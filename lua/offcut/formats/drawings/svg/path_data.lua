-- Writes paths as SVG's path data. The core reads it.
local curves = require "offcut.geometry.curves"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local values = require "offcut.formats.drawings.svg.values"

local path_data = { FLATNESS = 0.002 } -- for the splines that SVG has no curve for

local LETTERS = { [2] = "L", [3] = "Q", [4] = "C" }
local WIDEST_ARC = 2 -- radians: the centre of a half turn is ill-defined by its ends

local digits = values.digits

---@param segment offcut.Segment
---@return boolean
function path_data.can_hold(segment)
  return not segment.weights and LETTERS[#segment.points] ~= nil
end

---@param words string[] receives the commands
---@param arc offcut.Segment
---@param pair fun(point: offcut.Point): string
local function add_arc(words, arc, pair)
  local ellipse, count = curves.ellipse_of(arc), math.ceil(arc.sweep / WIDEST_ARC)
  local angle = -math.deg(math.atan(ellipse.major[2], ellipse.major[1]))
  local major, minor = digits(ellipse.radius), digits(ellipse.radius * ellipse.ratio)
  if major == minor then angle = 0 end
  local turn = ellipse.is_clockwise and 1 or 0
  local command = ("A%s %s %s 0 %d "):format(major, minor, digits(angle), turn)
  for index = 1, count do
    words[#words + 1] = command .. pair(curves.on_arc(arc, arc.sweep * index / count))
  end
end

---@param path offcut.Path with y up
---@param height number from which y is measured down
---@return string
function path_data.write(path, height)
  local function pair(point)
    return digits(point[1]) .. " " .. digits(height - point[2])
  end
  local words = { "M" .. pair((curves.ends(path.segments[1]))) }
  for _, segment in ipairs(path.segments) do
    local points, letter = segment.points, "L"
    if segment.sweep then
      add_arc(words, segment, pair)
    else
      if path_data.can_hold(segment) then
        letter = LETTERS[#points]
      else
        points = flatten({ segments = { segment } }, path_data.FLATNESS, 0)
      end
      words[#words + 1] = letter
        .. table.concat(lists.map(table.move(points, 2, #points, 1, {}), pair), " ")
    end
  end
  return table.concat(words) .. (path.closed and "Z" or "")
end

return path_data
