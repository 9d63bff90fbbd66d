-- A sheets or strip job of rectangles in whole steps, with the gap added to pieces and stock.
local boxes = require "offcut.problems.polygons.boxes"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local poses = require "offcut.problems.polygons.poses"
local prepare = require "offcut.problems.skyline.prepare"
local stock = require "offcut.problems.polygons.stock"

local MOST_STEPS, NO_FIT = 1 << 29, 1 << 30
local SQUARENESS = 1 - 1e-9 -- the share of its box that a rectangle has at least
local NEAR_MISS = 1e-8 -- of a sheet: other searches may take such a miss for a fit
local OF_TOLERANCE = 1 / 16 -- by which a size may differ from its steps

---Equal pieces.
---@class offcut.SteppedKind
---@field sizes integer[][] width and height, for one or two turns
---@field area number in steps
---@field copies integer
---@field members {piece: integer, turns: integer[]}[] the skyline's turn for each size

---@class offcut.SteppedJob
---@field kinds offcut.SteppedKind[] of the pieces that fit some stock, the largest first
---@field packed string their sizes, for the kernel
---@field rooms table<integer, integer[]> width and height of each stock that can be used
---@field step number[] in the job's unit, along x and y
---@field is_exact boolean no size was rounded
---@field slack number in the job's unit, within which lengths are equal
---@field boxed offcut.BoxedJob

---@param job offcut.Job
---@return boolean
local function may_be_rectangles(job)
  for _, piece in ipairs(job.pieces) do
    if piece.quantity > 0 then
      if piece.rotations == "any" or #piece.rotations > 4 then return false end
      local turned = outline.placed(piece.outline, { rotation = piece.rotations[1] })
      local left, bottom, right, top = outline.bounds(turned)
      local box = (right - left) * (top - bottom)
      if outline.area(piece.outline) < SQUARENESS * box then return false end
    end
  end
  return not stock.has_obstacles(job)
end

---@param job offcut.Job
---@param thinnest number the shortest side of any piece
---@param smallest number the least area of one
---@return boolean
local function has_useful_hole(job, thinnest, smallest)
  for _, piece in ipairs(job.pieces) do
    for _, hole in ipairs(piece.quantity > 0 and piece.holes or {}) do
      local turned = outline.placed(hole, { rotation = piece.rotations[1] })
      local left, bottom, right, top = outline.bounds(turned)
      local room = math.min(right - left, top - bottom) - 2 * job.gap
      local is_large = math.abs(outline.area(hole)) >= 0.999 * smallest
      if is_large and room >= 0.999 * thinnest then return true end
    end
  end
  return false
end

---@param job offcut.Job
---@param boxed offcut.BoxedJob
---@return table[]? pieces each with its `number` and one or two sizes; nil if one is no rectangle
local function measure(job, boxed)
  local measured, thinnest, smallest = {}, math.huge, math.huge
  for number, piece in ipairs(job.pieces) do
    local sizes, area = { number = number }, outline.area(piece.outline)
    for index, turn in ipairs(piece.quantity > 0 and boxed.turns[number] or {}) do
      local box = boxes.spot(job, lists.merged(turn, { piece = number, x = 0, y = 0 }), 1, 1)
      if area < SQUARENESS * box.width * box.height then return nil end
      local size = { box.width + boxed.gap, box.height + boxed.gap, turn = index }
      local is_new = not sizes[1] or math.abs(sizes[1][1] - size[1]) > boxed.tolerance
      if is_new and not sizes[2] then sizes[#sizes + 1] = size end
      thinnest, smallest = math.min(thinnest, box.width, box.height), math.min(smallest, area)
    end
    if sizes[1] and poses.exist(job, piece) then measured[#measured + 1] = sizes end
  end
  if has_useful_hole(job, thinnest, smallest) then return nil end
  return measured
end

---The longest step of which all lengths are multiples, by continued fractions.
---@param lengths number[]
---@param reach number the longest distance that must be counted in steps
---@param slack number
---@return number step or, if there is none, a fine decimal one
---@return boolean is_exact
local function common_step(lengths, reach, slack)
  local first, parts = lengths[1], 1
  local decimal = 10.0 ^ math.ceil(math.log(reach / MOST_STEPS, 10))
  local function is_multiple(length, of_parts)
    return math.abs(math.floor(length * of_parts / first + 0.5) * first / of_parts - length)
      <= slack
  end
  for _, length in ipairs(lengths) do
    local rest, before, factor = length * parts / first % 1, 0, 1
    while not is_multiple(length, parts * factor) do
      local whole = 1 // rest
      before, factor, rest = factor, whole * factor + before, 1 / rest - whole
      local is_countable = reach * parts * factor / first <= MOST_STEPS
      if not is_countable then return decimal, false end
    end
    parts = parts * factor
  end
  if reach * parts / first > MOST_STEPS then return decimal, false end
  return first / parts, true
end

---@param job offcut.Job
---@param stepped offcut.SteppedJob receives the step, and that side of each room and size
---@param measured table[]
---@param axis 1|2
local function divide_axis(job, stepped, measured, axis)
  local boxed, slack, lengths, sides, reach, row = stepped.boxed, stepped.slack, {}, {}, 0, 0
  for _, sizes in ipairs(measured) do
    local one, other = sizes[1][axis], sizes[#sizes][axis]
    lengths[#lengths + 1], lengths[#lengths + 2] = one, other
    row = row + job.pieces[sizes.number].quantity * math.max(one, other)
  end
  for number, room in pairs(boxed.rooms) do
    local side = (axis == 1 and room.right or room.top) - boxed.margin + boxed.gap
    sides[number] = math.min(side, 2 * row)
    reach = math.max(reach, sides[number])
  end
  local step, is_exact = common_step(lengths, reach, slack)
  stepped.step[axis], stepped.is_exact = step, stepped.is_exact and is_exact
  local longest_side = 0
  for number, side in pairs(sides) do
    local longer = math.max(job.stock[number].width or 0, job.stock[number].height)
    stepped.rooms[number] = stepped.rooms[number] or {}
    stepped.rooms[number][axis] = math.max(1, math.floor((side + 2 * slack) / step))
    local is_near_miss = (side + NEAR_MISS * longer) // step > stepped.rooms[number][axis]
    if is_near_miss and side < 2 * row then stepped.is_exact = false end
    longest_side = math.max(longest_side, stepped.rooms[number][axis])
  end
  for _, sizes in ipairs(measured) do
    for _, size in ipairs(sizes) do
      local steps = math.max(1, math.ceil(math.min((size[axis] - 2 * slack) / step, NO_FIT - 1)))
      local only_just_fits = steps > longest_side and size[axis] <= reach * (1 + 1e-9)
      if only_just_fits then
        steps, stepped.is_exact = longest_side, false
      end
      size[axis] = steps
    end
  end
end

---@param job offcut.Job
---@param measured table[] in steps
---@return offcut.SteppedKind[]
local function kinds_of(job, measured)
  local kinds, known = {}, {}
  for _, sizes in ipairs(measured) do
    local one, other = sizes[1], sizes[2] or { NO_FIT, NO_FIT }
    if other[1] < one[1] then
      one, other = other, one
    end
    local key = string.pack("=i4i4i4i4", one[1], one[2], other[1], other[2])
    if not known[key] then
      local own = { one, sizes[2] and other }
      known[key] =
        { key = key, sizes = own, area = 1.0 * one[1] * one[2], copies = 0, members = {} }
      kinds[#kinds + 1] = known[key]
    end
    known[key].copies = known[key].copies + job.pieces[sizes.number].quantity
    table.insert(known[key].members, { piece = sizes.number, turns = { one.turn, other.turn } })
  end
  return lists.sorted(kinds, function(kind)
    return -kind.area
  end)
end

---@param job offcut.Job
---@return offcut.SteppedJob? stepped nil unless it is a job of rectangles, and some fit
local function in_steps(job)
  if not may_be_rectangles(job) then return nil end
  local boxed = prepare(job)
  local measured = boxed.by_value[1] and measure(job, boxed)
  if not (measured and measured[1]) then return nil end
  local stepped = { boxed = boxed, rooms = {}, step = {}, slack = OF_TOLERANCE * boxed.tolerance }
  stepped.is_exact = true
  divide_axis(job, stepped, measured, 1)
  divide_axis(job, stepped, measured, 2)
  stepped.kinds = kinds_of(job, measured)
  stepped.packed = table.concat(lists.map(stepped.kinds, function(kind)
    return kind.key
  end))
  return stepped
end

---@type table<offcut.Job, offcut.SteppedJob|false>
local known = setmetatable({}, { __mode = "k" })

---@param job offcut.Job
---@return offcut.SteppedJob?
return function(job)
  if known[job] == nil then known[job] = in_steps(job) or false end
  return known[job] or nil
end
