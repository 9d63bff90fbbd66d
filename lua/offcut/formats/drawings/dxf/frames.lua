-- The coordinates in which text and hatch patterns keep their details, so that these follow a part.
local curves = require "offcut.geometry.curves"

local frames = {}

---@param map offcut.Matrix
---@return number factor by which it changes areas; negative if it mirrors
function frames.determinant(map)
  return map[1] * map[4] - map[2] * map[3]
end

---@param map offcut.Matrix
---@return offcut.Matrix
function frames.inverse(map)
  local a, b, c, d, e, f = table.unpack(map)
  local scale = 1 / frames.determinant(map)
  a, b, c, d = d * scale, -b * scale, -c * scale, a * scale
  return { a, b, c, d, -a * e - c * f, -b * e - d * f }
end

---@param map offcut.Matrix
---@param degrees number a direction
---@return number degrees of its image
---@return number stretch along it
function frames.direction(map, degrees)
  local cos, sin = math.cos(math.rad(degrees)), math.sin(math.rad(degrees))
  local x, y = map[1] * cos + map[3] * sin, map[2] * cos + map[4] * sin
  return math.deg(math.atan(y, x)) % 360, math.sqrt(x * x + y * y)
end

---A frame that moves rigidly with a loop: along its first segment, with its inside to the left.
---@param loop offcut.Path
---@return offcut.Matrix
function frames.of_loop(loop)
  local origin = loop.segments[1].points[1]
  local angle, area, x, y = nil, 0, 0, 0
  local function pass(point)
    local next_x, next_y = point[1] - origin[1], point[2] - origin[2]
    if not angle and next_x ^ 2 + next_y ^ 2 > 1e-12 then angle = math.atan(next_y, next_x) end
    area, x, y = area + x * next_y - y * next_x, next_x, next_y
  end
  for _, segment in ipairs(loop.segments) do
    if segment.sweep then
      for step = 0, 4 do
        pass(curves.on_arc(segment, segment.sweep * step / 4))
      end
    else
      for _, point in ipairs(segment.points) do
        pass(point)
      end
    end
  end
  local cos, sin, side = math.cos(angle or 0), math.sin(angle or 0), area < 0 and -1 or 1
  return { cos, sin, -side * sin, side * cos, origin[1], origin[2] }
end

return frames
