-- Strokes: a drawing's paths as lines in GEOS. Paths that plainly continue each other become one.
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local geos = require "offcut.geometry.geos"
local pens = require "offcut.formats.drawings.parts.pens"

-- In mm. An area that is on average narrower is a loop, or lies between doubled lines.
local strokes = { SLIVER = 0.1 }

local FLATNESS, FLATNESS_SHARE = 0.02, 1e-4 -- in mm, or of a large curve's size
local FARTHEST, MOST_CORNERS = 1e7, 5000000
local STEPS_IN_MM = 1e4 -- ends in the same step are one point
local TURNING_BACK = 0.995 -- the cosine of the angle between a line and its double

---A path as one stretch of a stroke.
---@class offcut.Leg: offcut.Drawn
---@field order integer in the drawing
---@field tolerance number for its curves; 0 if it has none
---@field is_reversed? boolean

---@class offcut.Stroke: offcut.Box
---@field legs offcut.Leg[]
---@field path offcut.Path the first, for its pen
---@field line offcut.Geometry
---@field flatness number how far the true curves may lie from the line
---@field middle offcut.Point on the line, away from its corners
---@field sign? integer of a closed one: 1 if it runs counter-clockwise, else -1
---@field corners? offcut.Point[] of an open one, or one that only runs there and back

---@param coordinate number
---@param place string
function strokes.check_reach(coordinate, place)
  if math.abs(coordinate) <= FARTHEST then return end
  errors.input(place, "this reaches beyond %d km, the limit", FARTHEST // 1e6)
end

---@param item offcut.Drawn
---@return number
local function tolerance_of(item)
  local start = curves.ends(item.path.segments[1])
  local size, farthest, is_curved = core.measure_path(item.path, start[1], start[2])
  strokes.check_reach(farthest, item.place)
  if not is_curved then return 0 end
  return math.max(math.min(FLATNESS, size / 400), FLATNESS_SHARE * size, 1e-9)
end

---@param segment offcut.Segment
---@param is_start boolean
---@return offcut.Point point at that end
---@return offcut.Point inward a point of the segment near it
local function end_of(segment, is_start)
  local start, finish = curves.ends(segment)
  local points = segment.points
  if segment.sweep then
    if is_start then return start, curves.on_arc(segment, 0.01 * segment.sweep) end
    return finish, curves.on_arc(segment, 0.99 * segment.sweep)
  end
  if is_start then return start, points[2] end
  return finish, points[#points - 1]
end

---An end is its leg's number, negative for the leg's start.
---@param legs offcut.Leg[]
---@param leg_end integer
---@return offcut.Point point
---@return offcut.Point inward
local function locate(legs, leg_end)
  local segments = legs[math.abs(leg_end)].path.segments
  if leg_end < 0 then return end_of(segments[1], true) end
  return end_of(segments[#segments], false)
end

---@param legs offcut.Leg[]
---@param a integer
---@param b integer an end at the same point
---@return boolean
local function turns_back(legs, a, b)
  local point, p = locate(legs, a)
  local _, q = locate(legs, b)
  local px, py, qx, qy = p[1] - point[1], p[2] - point[2], q[1] - point[1], q[2] - point[2]
  return px * qx + py * qy > TURNING_BACK * math.sqrt((px * px + py * py) * (qx * qx + qy * qy))
end

---Pairs the ends that meet where no third one of their pen does.
---@param legs offcut.Leg[] open ones
---@return table<integer, integer|false> partners
local function pair_ends(legs)
  local firsts_by_pen, partners = {}, {}
  for number, leg in ipairs(legs) do
    local pen = pens.key(leg.path)
    local firsts = firsts_by_pen[pen] or {}
    firsts_by_pen[pen] = firsts
    for leg_end = -number, number, 2 * number do
      local point = locate(legs, leg_end)
      local x, y = (point[1] * STEPS_IN_MM + 0.5) // 1, (point[2] * STEPS_IN_MM + 0.5) // 1
      local hash = (x | 0) * 0x9e3779b97f4a7c15 + (y | 0)
      local first = firsts[hash]
      if not first then
        firsts[hash] = leg_end
      elseif partners[first] == nil and not turns_back(legs, first, leg_end) then
        partners[first], partners[leg_end] = leg_end, first
      else
        if partners[first] then partners[partners[first]] = false end
        partners[first] = false
      end
    end
  end
  return partners
end

---@param legs offcut.Leg[] open ones
---@param add fun(chain: offcut.Leg[], is_closed: boolean)
local function each_chain(legs, add)
  local partners, is_taken = pair_ends(legs), {}
  for number = 1, #legs do
    if not is_taken[number] then
      local entry = -number
      while partners[entry] and partners[entry] ~= -entry and -partners[entry] ~= -number do
        entry = -partners[entry]
      end
      local is_closed, chain = partners[entry] and true or false, {}
      if is_closed then entry = -number end
      while entry and not is_taken[math.abs(entry)] do
        local leg = legs[math.abs(entry)]
        is_taken[math.abs(entry)], leg.is_reversed = true, entry > 0
        chain[#chain + 1] = leg
        entry = partners[-entry]
      end
      add(chain, is_closed)
    end
  end
end

---@param legs offcut.Leg[]
---@param line offcut.Geometry
---@param is_closed boolean
---@return offcut.Stroke
local function stroke_of(legs, line, is_closed)
  local stroke =
    { legs = legs, path = legs[1].path, line = line, middle = line:middle(), flatness = 0 }
  for _, leg in ipairs(legs) do
    stroke.flatness = math.max(stroke.flatness, leg.tolerance)
  end
  if is_closed then
    local area = line:signed_area()
    local is_wide = 2 * math.abs(area) > strokes.SLIVER * line:length()
    if is_wide or line:is_simple() then stroke.sign = area > 0 and 1 or -1 end
  end
  if not stroke.sign then stroke.corners = line:corners() end
  return geos.boxed(stroke, line)
end

---@param items offcut.Drawn[] each is given its order
---@return offcut.Stroke[] cuts
---@return offcut.Stroke[] engraving
function strokes.of(items)
  local cuts, engraving, open, count = {}, {}, {}, 0
  local function add(legs, is_closed)
    local line, corners = geos.trace(legs, 0, is_closed)
    count = count + (corners or math.huge)
    if count > MOST_CORNERS then
      errors.input(legs[1].place, "over %d corners, the limit", MOST_CORNERS)
    end
    local stroke = stroke_of(legs, line, is_closed and corners > 3)
    table.insert(stroke.path.engraved and engraving or cuts, stroke)
  end
  for order, item in ipairs(items) do
    item.order = order
    local path = item.path
    if path then
      item.tolerance = tolerance_of(item)
      if path.closed or path.engraved then
        add({ item }, path.closed)
      else
        open[#open + 1] = item
      end
    end
  end
  each_chain(open, add)
  return cuts, engraving
end

return strokes
