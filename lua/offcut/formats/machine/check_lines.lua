-- Compares the lines that were drawn with those that a file holds. Segments that came back as they
-- were cancel out; only the rest, which a writer split or converted, are measured point by point.
local LineGrid = require "offcut.formats.machine.line_grid"
local curves = require "offcut.geometry.curves"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"

local LENGTH_SHARE = 0.005 -- by which the chords of one curve may differ
local OFFSET = 0.3183 -- keeps round numbers away from where rounding jumps

---@class offcut.Sides
---@field drawn offcut.Path[]
---@field written offcut.Path[]
---@field has_hatches boolean an engraved fill may come back twice: as a hatch, and as its edges

---The segments of both sides that have the same control points, or lie on the same ellipse.
---@class offcut.Tally
---@field size number the drawn less the written: their count, or the length of arcs
---@field x number and the first moments of arcs
---@field y number
---@field may_repeat? boolean
---@field drawn (offcut.Segment|offcut.Path)[] each segment, and then its path
---@field written (offcut.Segment|offcut.Path)[]

---@param x number
---@param y number
---@param step number
---@return integer
local function hash(x, y, step)
  local mixed = math.floor(x / step + OFFSET) * 0x9E3779B97F4A7C15 + math.floor(y / step + OFFSET)
  mixed = (mixed ~ mixed >> 29) * 0xBF58476D1CE4E5B9
  return mixed ~ mixed >> 32
end

---The same when a segment is reversed; and the measures of an arc's parts add up to its own.
---@param segment offcut.Segment
---@param step number
---@return integer key
---@return number size
---@return number x
---@return number y
local function measures_of(segment, step)
  local points, sweep = segment.points, segment.sweep
  if not sweep then
    local key, size = 0, 1
    for index = 1, #points do
      local place = math.min(index, #points + 1 - index)
      key = key + (2 * place + 1) * hash(points[index][1], points[index][2], step)
      if segment.weights then size = size + segment.weights[index] end
    end
    return key, size, 0, 0
  end
  local x, y = points[1][1], points[1][2]
  local ux, uy, vx, vy = points[2][1] - x, points[2][2] - y, points[3][1] - x, points[3][2] - y
  local radius = math.sqrt((ux ^ 2 + uy ^ 2 + vx ^ 2 + vy ^ 2) / 2)
  local key = hash(x, y, step) + 3 * hash(radius, (ux * uy + vx * vy) / (radius + step), step)
  local sin, versine = math.sin(sweep), 1 - math.cos(sweep)
  return key, radius * sweep, ux * sin + vx * versine, uy * sin + vy * versine
end

---@param sides offcut.Sides
---@param step number
---@return offcut.Tally[]
local function tallies_of(sides, step)
  local tallies, by_key = {}, {}
  for _, side in ipairs { "drawn", "written" } do
    local sign = side == "drawn" and 1 or -1
    for _, path in ipairs(sides[side]) do
      local may_repeat = side == "drawn" and sides.has_hatches and path.fill and path.engraved
      for _, segment in ipairs(path.segments) do
        local key, size, x, y = measures_of(segment, step)
        local tally = by_key[key]
        if not tally then
          tally = { size = 0, x = 0, y = 0, drawn = {}, written = {} }
          tallies[#tallies + 1], by_key[key] = tally, tally
        end
        tally.size, tally.x, tally.y =
          tally.size + sign * size, tally.x + sign * x, tally.y + sign * y
        if may_repeat then tally.may_repeat = true end
        local own = tally[side]
        own[#own + 1], own[#own + 2] = segment, path
      end
    end
  end
  return tallies
end

---@param chords table[] receives lines, each with its `path`
---@param entries (offcut.Segment|offcut.Path)[]
---@param tolerance number
---@return number length
local function add_chords(chords, entries, tolerance)
  local length = 0
  for index = 1, #entries, 2 do
    local corners = flatten({ segments = { entries[index] } }, tolerance / 2, 0)
    for number = 2, #corners do
      local from, to = corners[number - 1], corners[number]
      chords[#chords + 1] = { from = from, to = to, path = entries[index + 1] }
      length = length + LineGrid.distance(from, to)
    end
  end
  return length
end

---@param chords table[]
---@param others table[]
---@param tolerance number
---@param pair? fun(path: offcut.Path, others: offcut.Path[])
---@return offcut.Point? stray a point of a chord that is near none of the others
local function find_stray(chords, others, tolerance, pair)
  if not chords[1] then return nil end
  local grid = LineGrid.new(others, 2 * tolerance)
  for _, chord in ipairs(chords) do
    if LineGrid.distance(chord.from, chord.to) > tolerance / 10 then
      local middle = LineGrid.point_on(chord, 0.5)
      local near = grid:at(middle)
      if not near[1] then return middle end
      if not grid:at(chord.from)[1] then return chord.from end
      if not grid:at(chord.to)[1] then return chord.to end
      if pair then
        pair(
          chord.path,
          lists.map(near, function(other)
            return other.path
          end)
        )
      end
    end
  end
  return nil
end

---@param tally offcut.Tally
---@param pair fun(path: offcut.Path, others: offcut.Path[])
local function pair_off(tally, pair)
  local paths = {}
  for index = 2, #tally.written, 2 do
    paths[index // 2] = tally.written[index]
  end
  for index = 2, #tally.drawn, 2 do
    pair(tally.drawn[index], paths)
  end
end

---@param sides offcut.Sides
---@param tolerance number
---@param saved number the length that is left out, because another line runs there
---@param pair fun(drawn: offcut.Path, written: offcut.Path[]) hears of paths at the same place
---@return string? fault
return function(sides, tolerance, saved, pair)
  local drawn, written, cancelled, drawn_length, written_length = {}, {}, {}, 0, 0
  local repeatable = 0
  for _, tally in ipairs(tallies_of(sides, tolerance)) do
    local rest = math.abs(tally.size) + math.abs(tally.x) + math.abs(tally.y)
    if rest < math.min(tolerance, 0.01) and not tally.may_repeat then
      pair_off(tally, pair)
      local segment = tally.written[1]
      if saved > 0 and segment and #segment.points == 2 then
        local from, to = curves.ends(segment)
        cancelled[#cancelled + 1] = { from = from, to = to, path = tally.written[2] }
      end
    else
      local length = add_chords(drawn, tally.drawn, tolerance)
      if tally.may_repeat then repeatable = repeatable + length end
      drawn_length = drawn_length + length
      written_length = written_length + add_chords(written, tally.written, tolerance)
    end
  end
  local lost = find_stray(drawn, lists.extend(cancelled, written), tolerance, pair)
  if lost then return ("the line at (%.2f, %.2f) is lost or moved"):format(lost[1], lost[2]) end
  local added = find_stray(written, drawn, tolerance)
  if added then return ("the line at (%.2f, %.2f) was not drawn"):format(added[1], added[2]) end
  local excess = written_length + saved - drawn_length
  if excess > 0 then excess = math.max(0, excess - repeatable) end
  if math.abs(excess) > LENGTH_SHARE * drawn_length + 4 * tolerance then
    local format = "its lines are %.2f %s than those drawn"
    return format:format(math.abs(excess), excess > 0 and "longer" or "shorter")
  end
  return nil
end
