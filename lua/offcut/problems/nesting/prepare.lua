-- Turns a sheets or strip job into what core.nest takes.
local hull = require "offcut.geometry.hull"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local pieces = require "offcut.problems.polygons.pieces"
local polygon = require "offcut.geometry.polygon"
local poses = require "offcut.problems.polygons.poses"
local simplify = require "offcut.problems.nesting.simplify"
local stock = require "offcut.problems.polygons.stock"

-- Pieces may overlap by this share of the thinnest one's thickness. Rounding reaches about this
-- share of the largest coordinate; where that is more, the gap is padded instead.
local TOLERANCE, NOISE = 1e-9, 2e-15

---A polygon about a point near its middle, which is whole where that loses nothing.
---@param shape offcut.Polygon
---@param tolerance number
---@param smallest number
---@return table kind
local function kind_of(shape, tolerance, smallest)
  local left, bottom, right, top = outline.bounds(shape.outline)
  local step = 2.0 ^ math.floor(math.log(math.max(right - left, top - bottom) / 16, 2))
  local x = ((left + right) / 2 / step + 0.5) // 1 * step
  local y = ((bottom + top) / 2 / step + 0.5) // 1 * step
  local rings = polygon.rings(shape, { x = -x, y = -y })
  local ring = table.remove(rings, 1)
  local parts, is_plain = simplify({ outline = ring, holes = rings }, tolerance, smallest)
  local kind = {
    x = x,
    y = y,
    parts = parts,
    hull = { hull.of(ring) },
    area = polygon.area(shape),
    perimeter = outline.perimeter(ring),
    is_simplified = not is_plain,
    may_tilt = 0,
    poses = { {} },
  }
  if is_plain and #rings == 0 then
    local is_counter_clockwise = outline.signed_area(ring) > 0
    kind.outline = { is_counter_clockwise and ring or lists.reversed(ring) }
  end
  return kind
end

---@param job offcut.Job
---@return {smallest: number, thinnest: number, farthest: number, longest: number, row: number}
local function measure(job)
  local sizes =
    { smallest = math.huge, thinnest = math.huge, farthest = 0, longest = 0, row = 2 * job.margin }
  for _, piece in ipairs(job.pieces) do
    local left, bottom, right, top = outline.bounds(piece.outline)
    local area, span = polygon.area(piece), right - left + top - bottom
    sizes.smallest = math.min(sizes.smallest, area)
    sizes.thinnest = math.min(sizes.thinnest, area / outline.perimeter(piece.outline))
    sizes.farthest = math.max(sizes.farthest, -left, -bottom, right, top)
    sizes.longest = math.max(sizes.longest, span)
    sizes.row = sizes.row + piece.quantity * (2 * span + 2 * job.gap)
  end
  return sizes
end

---@type table<offcut.Job, table<string, table>>
local known = setmetatable({}, { __mode = "k" })

---All that depends on neither the copies nor the layout so far.
---@param job offcut.Job
---@param options {tolerance: number, turns: integer}
---@return table
local function shapes_of(job, options)
  local key = options.tolerance .. " " .. options.turns
  known[job] = known[job] or {}
  if known[job][key] then return known[job][key] end
  local shapes = measure(job)
  shapes.kinds = lists.map(job.pieces, function(piece)
    local kind = kind_of(piece, options.tolerance, shapes.smallest)
    if piece.rotations == "any" then kind.may_tilt = 1 end
    kind.poses = poses.of(job, piece, options.turns)
    if kind.is_simplified then shapes.is_simplified = true end
    return kind
  end)
  shapes.defect_counts = {}
  for number, sheet in ipairs(job.stock) do
    local obstacles = stock.obstacles(sheet)
    for _, obstacle in ipairs(obstacles) do
      table.insert(shapes.kinds, kind_of(obstacle, options.tolerance / 10, shapes.smallest))
    end
    shapes.defect_counts[number] = #obstacles
  end
  known[job][key] = shapes
  return shapes
end

---@param job offcut.Job
---@param options {tolerance: number, turns: integer, for_one_sheet?: boolean}
---@param copies integer[] of each piece
---@param length number that a strip is already known to need
---@return table
return function(job, options, copies, length)
  local shapes = shapes_of(job, options)
  local plan = { margin = job.margin, is_simplified = shapes.is_simplified or false, stock = {} }
  plan.repetition = 0
  local side, largest = length, 0
  for number, sheet in ipairs(job.stock) do
    local width, likely_width = sheet.width, sheet.width
    if job.problem == "strip" then
      width = shapes.row + length
      likely_width = math.min(width, 4 * (pieces.area(job) / sheet.height + shapes.longest))
    end
    local area = (width - 2 * job.margin) * (sheet.height - 2 * job.margin)
    if sheet.outline then area = outline.area(sheet.outline) end
    side = math.max(side, likely_width, sheet.height)
    largest = math.max(largest, area)
    plan.stock[number] = {
      width = width,
      height = sheet.height,
      area = area,
      defect_count = shapes.defect_counts[number],
    }
  end
  plan.kinds = lists.map(shapes.kinds, function(kind, number)
    local quantity = copies[number] or 1
    if options.for_one_sheet then quantity = math.min(quantity, largest / kind.area + 1) end
    return setmetatable({ quantity = math.floor(quantity) }, { __index = kind })
  end)
  local noise = NOISE * (side + shapes.farthest)
  plan.tolerance = math.max(TOLERANCE * shapes.thinnest, 8 * noise)
  local padding = 0
  if plan.tolerance > TOLERANCE * shapes.thinnest then padding = 2 * plan.tolerance end
  plan.gap, plan.clearance = job.gap + padding, job.margin + padding
  return plan
end
