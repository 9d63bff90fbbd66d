-- A grid that finds the straight lines near a point, or near another line.

---@class offcut.Line
---@field from offcut.Point
---@field to offcut.Point

---@class offcut.LineGrid
---@field private cells table<number, offcut.Line[]>
---@field private size number of a cell
---@field private reach number how far from a line is near it
local LineGrid = {}
LineGrid.__index = LineGrid

local ROW = 1 << 26 -- cells; those further apart may share a list

---@param a offcut.Point
---@param b offcut.Point
---@return number
function LineGrid.distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2)
end

---@param line offcut.Line
---@param share number
---@return offcut.Point
function LineGrid.point_on(line, share)
  local from, to = line.from, line.to
  return { from[1] + share * (to[1] - from[1]), from[2] + share * (to[2] - from[2]) }
end

---@param line offcut.Line
---@param point offcut.Point
---@return number
function LineGrid.distance_to(line, point)
  local x, y = point[1] - line.from[1] + 0.0, point[2] - line.from[2] + 0.0
  local dx, dy = line.to[1] - line.from[1] + 0.0, line.to[2] - line.from[2] + 0.0
  local share = 0
  if dx ~= 0 or dy ~= 0 then
    share = math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)))
  end
  return math.sqrt((x - share * dx) ^ 2 + (y - share * dy) ^ 2)
end

---@param line offcut.Line
---@param reach number
---@param visit fun(key: number) for each cell that is so near, perhaps twice
function LineGrid:walk(line, reach, visit)
  local size, x, y = self.size, line.from[1], line.from[2]
  local steps = math.ceil(LineGrid.distance(line.from, line.to) / size + 1e-9)
  local dx, dy = (line.to[1] - x) / steps, (line.to[2] - y) / steps
  local half_x, half_y = math.abs(dx) / 2 + reach, math.abs(dy) / 2 + reach
  for step = 0.5, steps do
    local middle_x, middle_y = x + step * dx, y + step * dy
    for column = math.floor((middle_x - half_x) / size), math.floor((middle_x + half_x) / size) do
      for row = math.floor((middle_y - half_y) / size), math.floor((middle_y + half_y) / size) do
        visit(column * ROW + row)
      end
    end
  end
end

---@param lines offcut.Line[]
---@param reach number above 0
---@return offcut.LineGrid
function LineGrid.new(lines, reach)
  local length, cells = 0, {}
  for _, line in ipairs(lines) do
    length = length + LineGrid.distance(line.from, line.to)
  end
  local size = math.max(4 * reach, length / math.max(1, #lines))
  local grid = setmetatable({ cells = cells, size = size, reach = reach }, LineGrid)
  for _, line in ipairs(lines) do
    grid:walk(line, reach, function(key)
      local cell = cells[key]
      if not cell then
        cells[key] = { line }
      elseif cell[#cell] ~= line then
        cell[#cell + 1] = line
      end
    end)
  end
  return grid
end

---@param point offcut.Point
---@return offcut.Line[] lines within reach
function LineGrid:at(point)
  local key = math.floor(point[1] / self.size) * ROW + math.floor(point[2] / self.size)
  local found = {}
  for _, line in ipairs(self.cells[key] or found) do
    if LineGrid.distance_to(line, point) <= self.reach then found[#found + 1] = line end
  end
  return found
end

---@param line offcut.Line
---@return offcut.Line[] lines all that come within reach of it, and some more
function LineGrid:along(line)
  local found, seen = {}, {}
  self:walk(line, 0, function(key)
    for _, other in ipairs(self.cells[key] or {}) do
      if not seen[other] then
        found[#found + 1], seen[other] = other, true
      end
    end
  end)
  return found
end

return LineGrid
