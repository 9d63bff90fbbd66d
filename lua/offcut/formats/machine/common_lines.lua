-- Leaves out each straight stretch that an earlier piece has already cut.
local LineGrid = require "offcut.formats.machine.line_grid"
local lists = require "offcut.base.lists"

local LEAST = 10 -- tolerances: a shorter stretch is only a crossing or a corner

---@class offcut.CutLine: offcut.Line
---@field item offcut.BedItem
---@field kept? number[][] the stretches that it cuts, as shares of its length, once that is known

---@param a offcut.Path
---@param b offcut.Path
---@return boolean
local function are_alike(a, b)
  return a.layer == b.layer and a.colour == b.colour and a.width == b.width
end

---@param line offcut.Line
---@param other offcut.Line
---@param tolerance number
---@return number[]? stretch of `line` that runs along `other`
local function overlap(line, other, tolerance)
  local x, y = line.from[1], line.from[2]
  local dx, dy = line.to[1] - x + 0.0, line.to[2] - y + 0.0
  local square = dx * dx + dy * dy
  local a = ((other.from[1] - x) * dx + (other.from[2] - y) * dy) / square
  local b = ((other.to[1] - x) * dx + (other.to[2] - y) * dy) / square
  local first, last = math.max(0, math.min(a, b)), math.min(1, math.max(a, b))
  if (last - first) * math.sqrt(square) < LEAST * tolerance then return nil end
  for _, share in ipairs { first, last } do
    if LineGrid.distance_to(other, LineGrid.point_on(line, share)) > tolerance then return nil end
  end
  return { first, last }
end

---@param line offcut.CutLine
---@param grid offcut.LineGrid
---@param tolerance number
---@return number[][] stretches of it that are cut already, by their starts
local function shared_stretches(line, grid, tolerance)
  local shared = {}
  for _, other in ipairs(grid:along(line)) do
    if other.kept and other.item.copy ~= line.item.copy then
      for _, kept in ipairs(are_alike(line.item.path, other.item.path) and other.kept or {}) do
        local cut =
          { from = LineGrid.point_on(other, kept[1]), to = LineGrid.point_on(other, kept[2]) }
        shared[#shared + 1] = overlap(line, cut, tolerance)
      end
    end
  end
  return lists.sorted(shared, function(stretch)
    return stretch[1]
  end)
end

---Sets a line's `kept`.
---@param line offcut.CutLine
---@param grid offcut.LineGrid
---@param tolerance number
---@return number saved
local function trim(line, grid, tolerance)
  local length = LineGrid.distance(line.from, line.to)
  local kept, reached, saved = {}, 0, length
  for _, stretch in ipairs(lists.extend(shared_stretches(line, grid, tolerance), { { 1, 1 } })) do
    local gap = (stretch[1] - reached) * length
    if gap > tolerance then
      kept[#kept + 1], saved = { reached, stretch[1] }, saved - gap
    end
    reached = math.max(reached, stretch[2])
  end
  line.kept = kept
  return saved
end

---@param path offcut.Path
---@param lines table<offcut.Segment, offcut.CutLine>
---@return offcut.Segment[][] runs that are left of it
local function runs_of(path, lines)
  local runs = { {} }
  for _, segment in ipairs(path.segments) do
    local line, reached = lines[segment], 0
    for _, kept in ipairs(line and line.kept or { { 0, 1 } }) do
      if kept[1] > reached then runs[#runs + 1] = {} end
      local rest = segment
      if kept[2] - kept[1] < 1 then
        rest = { points = { LineGrid.point_on(line, kept[1]), LineGrid.point_on(line, kept[2]) } }
      end
      table.insert(runs[#runs], rest)
      reached = kept[2]
    end
    if reached < 1 then runs[#runs + 1] = {} end
  end
  if path.closed and runs[2] then runs[1] = lists.extend(table.remove(runs), runs[1]) end
  return lists.filter(runs, function(run)
    return run[1]
  end)
end

---@param items offcut.BedItem[] of one sheet, in order
---@param tolerance number
---@return offcut.BedItem[] items in which a path that lost a stretch has become open ones
---@return number saved
return function(items, tolerance)
  local lines, by_segment = {}, {}
  for _, item in ipairs(items) do
    local path = item.path
    local is_plain_cut = path and not (path.fill or path.dashes or path.engraved)
    for _, segment in ipairs(is_plain_cut and path.segments or {}) do
      local from, to, third = table.unpack(segment.points)
      if not third and LineGrid.distance(from, to) >= LEAST * tolerance then
        lines[#lines + 1] = { from = from, to = to, item = item }
        by_segment[segment] = lines[#lines]
      end
    end
  end
  local grid, is_trimmed, saved, left = LineGrid.new(lines, tolerance), {}, 0, {}
  for _, line in ipairs(lines) do
    local own = trim(line, grid, tolerance)
    if own > 0 then
      is_trimmed[line.item], saved = true, saved + own
    end
  end
  for _, item in ipairs(items) do
    if is_trimmed[item] then
      for _, run in ipairs(runs_of(item.path, by_segment)) do
        local path = lists.merged(item.path, { segments = run, closed = false })
        left[#left + 1] = lists.merged(item, { path = path })
      end
    else
      left[#left + 1] = item
    end
  end
  return left, saved
end
