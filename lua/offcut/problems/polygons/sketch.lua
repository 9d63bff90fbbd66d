-- Completes a plan on pixels: far quicker than a nest for many pieces, and nearly as tight.
--
-- Each piece is drawn half a gap larger all round, on a sheet that is a gap larger.
local core = require "offcut.base.core"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local offers = require "offcut.problems.polygons.offers"
local outline = require "offcut.geometry.outline"
local plans = require "offcut.problems.polygons.plans"
local polygon = require "offcut.geometry.polygon"
local poses = require "offcut.problems.polygons.poses"
local stock = require "offcut.problems.polygons.stock"

local OPTIONS = {
  fields.SEED,
  { name = "pixels", type = "number", min = 1, max = 4096, default = 32 },
  { name = "choice", type = "integer", min = 1, max = 1000, default = 1 },
  { name = "disorder", type = "number", min = 0, max = 1, default = 0 },
}

local MOST_PIXELS, MOST_SIDE = 2e8, 1 << 22 -- of the map, which takes a byte for each
local MOST_FIGURE = 4096 -- pixels along the largest piece
local STEP, PATIENCE = 0.06, 3 -- see src/raster/sketch.h
local MOST_CHEAPER = 4 -- sizes of stock that are tried for the last sheet
local FULLEST = 0.9 -- share of such a sheet that its pieces may cover

---@type table<offcut.Job, table[]> for each piece, as core.sketch takes it
local known = setmetatable({}, { __mode = "k" })

---@param job offcut.Job
---@return table[] kinds
local function kinds_of(job)
  if known[job] then return known[job] end
  local maps_of = {}
  known[job] = lists.map(job.pieces, function(piece, number)
    local turns = poses.allowed(piece)
    maps_of[turns] = maps_of[turns] or lists.map(turns, matrix.of)
    local left, bottom, right, top = outline.bounds(piece.outline)
    return {
      number = number,
      rings = polygon.rings(piece),
      area = polygon.area(piece),
      span = math.sqrt((right - left) ^ 2 + (top - bottom) ^ 2) + job.gap,
      turns = turns,
      maps = maps_of[turns],
    }
  end)
  return known[job]
end

---@class offcut.Sketcher
---@field job offcut.Job
---@field kinds table[] in the kernel's order
---@field scale number pixels to a unit
---@field length? number that a strip may need
---@field kernel table
---@field options table
local Sketcher = {}
Sketcher.__index = Sketcher

---@param sheet offcut.PolygonStock
---@return number width with the gap, and without the margins
---@return number height
function Sketcher:room(sheet)
  local spare = self.job.gap - 2 * self.job.margin
  return (sheet.width or self.length) + spare, sheet.height + spare
end

---@param copies integer[] of each piece
function Sketcher:prepare(copies)
  local job, random = self.job, core.random(self.options.seed)
  local area, count, span, row = 0, 0, 0, 0
  self.kinds = {}
  for number, kind in ipairs(kinds_of(job)) do
    if copies[number] > 0 then
      local rank = -kind.area * (1 + self.options.disorder * random:float())
      self.kinds[#self.kinds + 1] = lists.merged(kind, { quantity = copies[number], rank = rank })
      area, count = area + copies[number] * kind.area, count + copies[number]
      span, row = math.max(span, kind.span), row + copies[number] * kind.span ^ 2
    end
  end
  self.kinds = lists.sorted(self.kinds, function(kind)
    return kind.rank
  end)
  self.length = 2 * (row / job.stock[1].height + span + job.margin)
  local width, height = 0, 0
  for _, sheet in ipairs(job.stock) do
    local across, up = self:room(sheet)
    width, height = math.max(width, across), math.max(height, up)
  end
  local longer = math.max(width, height)
  self.scale = math.min(
    self.options.pixels / math.sqrt(area / count),
    math.sqrt(MOST_PIXELS / width / height),
    math.min(MOST_SIDE, MOST_PIXELS / 128) / longer,
    MOST_FIGURE / math.min(span, longer)
  )
  self.kernel = core.sketch {
    columns = math.ceil(width * self.scale),
    rows = math.ceil(height * self.scale),
    reach = job.gap / 2 * self.scale,
    scale = self.scale,
    kinds = self.kinds,
  }
end

---@param number integer of the stock
---@param start? number where along it to begin
---@return offcut.Placement[]
---@return integer[] kinds of each
function Sketcher:fill(number, start)
  local job, scale, sheet = self.job, self.scale, self.job.stock[number]
  local width, height = self:room(sheet)
  local inset = job.margin - job.gap / 2
  self.kernel:open(math.floor(width * scale), math.floor(height * scale))
  for _, obstacle in ipairs(stock.obstacles(sheet)) do
    local rings = lists.map(polygon.rings(obstacle, { x = -inset, y = -inset }), function(ring)
      return outline.flat(ring, scale)
    end)
    self.kernel:block(math.max(0, inset) * scale, rings)
  end
  local found = self.kernel:fill { step = STEP, patience = PATIENCE, choice = self.options.choice }
  local placements, kinds = {}, {}
  for index = 1, #found // 4 do
    local kind, pose, x, y = table.unpack(found, 4 * index - 3, 4 * index)
    local turn = self.kinds[kind].turns[pose]
    kinds[index], placements[index] =
      kind, {
        piece = self.kinds[kind].number,
        x = (start or 0) + inset + x / scale,
        y = inset + y / scale,
        rotation = turn.rotation,
        mirror = turn.mirror,
      }
  end
  return placements, kinds
end

---Moves the pieces of the last sheet to a cheaper one, if one holds them all.
---@param last offcut.PlannedSheet
---@param kinds integer[] of its pieces; no others have copies left
---@param left number[] sheets of each stock
---@return offcut.PlannedSheet
function Sketcher:cheapened(last, kinds, left)
  local job, area = self.job, 0
  for _, kind in ipairs(kinds) do
    area = area + self.kinds[kind].area
  end
  local cheaper = stock.cheaper(job, left, last.stock, area / FULLEST)
  for _, number in ipairs(lists.spread(cheaper, MOST_CHEAPER)) do
    for _, kind in ipairs(kinds) do
      self.kernel:add_copies(kind, 1)
    end
    local placements
    placements, kinds = self:fill(number)
    if #placements == #last.placements then return plans.sheet(job, number, placements) end
  end
  return last
end

---@param sheets offcut.PlannedSheet[] receives the new ones
---@param left number[] sheets of each stock
---@param copies integer in all
function Sketcher:add_sheets(sheets, left, copies)
  for _, number in ipairs(stock.by_value(self.job)) do
    while left[number] > 0 and copies > 0 do
      local placements, kinds = self:fill(number)
      if not placements[1] then break end
      local sheet = plans.sheet(self.job, number, placements)
      copies, left[number] = copies - #placements, left[number] - 1
      if copies == 0 then sheet = self:cheapened(sheet, kinds, left) end
      sheets[#sheets + 1] = sheet
    end
  end
end

---@param old? offcut.PlannedSheet what the strip holds
---@return offcut.PlannedSheet?
function Sketcher:lengthened(old)
  local job = self.job
  local placements = self:fill(1, old and old.extent - 2 * job.margin + job.gap)
  if not placements[1] then return old end
  return plans.sheet(job, 1, lists.joined(old and old.placements or {}, placements))
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan whose sheets stay as they are
---@param given? table
---@return offcut.Offer
return function(job, plan, given)
  local sketcher =
    setmetatable({ job = job, options = fields.options("sketch", OPTIONS, given) }, Sketcher)
  local copies, left = plans.left(job, plans.all_sheets(plan))
  local sheets, total = lists.extend({}, plan.sheets), 0
  for _, count in ipairs(copies) do
    total = total + count
  end
  if total == 0 then return offers.of_plan(job, plan) end
  sketcher:prepare(copies)
  local _ <close> = sketcher.kernel
  if job.problem == "strip" then
    sheets[1] = sketcher:lengthened(sheets[1])
  else
    sketcher:add_sheets(sheets, left, total)
  end
  return offers.of_plan(job, { settled = plan.settled, sheets = sheets, reasons = {} })
end
