-- Finds room for a label in a polygon: a wide box that no line enters.
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local spans = require "offcut.geometry.scanline"

local LEVELS = { 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9 } -- shares of the height
local BANDS = { 1 / 4, 1 / 8 }
local SHAPE = 4 -- a label's width, in heights
local BETTER = 1.15 -- than a box that is nearer the middle

---@param blocked number[][] receives the stretches of x in which a line is between the levels
---@param corners offcut.Point[]
---@param first integer 1 for a ring, and 2 for an open line
---@param low number
---@param high number
local function add_blocked(blocked, corners, first, low, high)
  for index = first, #corners do
    local a, b = corners[index - 1] or corners[#corners], corners[index]
    local ay, by = a[2], b[2]
    if (ay > low or by > low) and (ay < high or by < high) then
      local from, to = a[1], b[1]
      if ay ~= by then
        local slope = (to - from) / (by - ay)
        from = a[1] + slope * (math.max(low, math.min(high, ay)) - ay)
        to = a[1] + slope * (math.max(low, math.min(high, by)) - ay)
      end
      blocked[#blocked + 1] = { math.min(from, to), math.max(from, to) }
    end
  end
end

---@param rings offcut.Point[][]
---@param lines offcut.Point[][]
---@param y number
---@param band number
---@return {x: number, y: number, width: number, height: number}[] boxes in the material
local function free_boxes(rings, lines, y, band)
  local blocked, boxes, reached = {}, {}, nil
  for _, ring in ipairs(rings) do
    add_blocked(blocked, ring, 1, y - band / 2, y + band / 2)
  end
  for _, line in ipairs(lines) do
    add_blocked(blocked, line, 2, y - band / 2, y + band / 2)
  end
  local crossings, passed = spans(rings, y), 0
  blocked = lists.sorted(blocked, function(stretch)
    return stretch[1]
  end)
  for _, stretch in ipairs(blocked) do
    if reached and stretch[1] > reached then
      local x = (reached + stretch[1]) / 2
      while (crossings[passed + 1] or math.huge) < x do
        passed = passed + 1
      end
      if passed % 2 == 1 then
        boxes[#boxes + 1] = { x = x, y = y, width = stretch[1] - reached, height = band }
      end
    end
    reached = math.max(reached or stretch[2], stretch[2])
  end
  return boxes
end

---@param rings offcut.Point[][]
---@param lines? offcut.Point[][] that are drawn on it
---@return {x: number, y: number, width: number, height: number} box by its centre
return function(rings, lines)
  local left, bottom, right, top = outline.bounds(rings[1])
  local best =
    { x = (left + right) / 2, y = (bottom + top) / 2, width = right - left, height = top - bottom }
  local is_plain = not rings[2] and not (lines and lines[2])
  if is_plain and outline.area(rings[1]) >= 0.999 * best.width * best.height then return best end
  local best_size = 0
  best.width, best.height = 0, 0
  for _, band in ipairs(BANDS) do
    local height = band * (top - bottom)
    for _, level in ipairs(LEVELS) do
      if BETTER * best_size >= height then break end
      local y = bottom + level * (top - bottom)
      for _, box in ipairs(free_boxes(rings, lines or {}, y, height)) do
        local size = math.min(box.width / SHAPE, height)
        if size > BETTER * best_size then
          best, best_size = box, size
        end
      end
    end
  end
  return best
end
