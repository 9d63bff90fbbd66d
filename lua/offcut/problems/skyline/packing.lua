-- The sheets of a skyline: those that are done, the one that its kernel fills, and the stock left.
local lists = require "offcut.base.lists"
local plans = require "offcut.problems.polygons.plans"
local polygon = require "offcut.geometry.polygon"
local poses = require "offcut.problems.polygons.poses"
local prepare = require "offcut.problems.skyline.prepare"
local stock = require "offcut.problems.polygons.stock"

local MOST_CHEAPER = 8 -- sizes of stock that are tried for the last sheet

---@class offcut.Packing
---@field job offcut.Job
---@field boxed offcut.BoxedJob
---@field start offcut.PolygonPlan
---@field kernel offcut.SkylineKernel
---@field done offcut.PlannedSheet[] after the settled ones
---@field left number[] sheets of each stock, the open one among them
---@field stock? integer of the open sheet
---@field held offcut.Placement[] what a strip had to begin with
---@field passed integer how many of boxed.by_value have run out, or hold no piece that is left
---@field reasons table<integer, string>
local Packing = {}
Packing.__index = Packing

---A strip is open from the start, beyond what it holds.
---@private
function Packing:open_strip()
  local old, room = self.done[1], self.boxed.rooms[1]
  if not room then return end
  if old and old.placements[1] then
    room = lists.merged(room, { left = old.extent - self.job.margin + self.boxed.gap })
    self.held = old.placements
  end
  self.kernel:open(room)
  self.done, self.stock = {}, 1
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan whose pieces stay where they are
---@return offcut.Packing
function Packing.new(job, plan)
  local boxed, copies, left = prepare(job), plans.left(job, plans.all_sheets(plan))
  local packing = setmetatable({
    job = job,
    boxed = boxed,
    start = plan,
    kernel = boxed.kernel:copy(),
    done = lists.extend({}, plan.sheets),
    left = left,
    held = {},
    passed = 0,
    reasons = {},
  }, Packing)
  for number, count in ipairs(copies) do
    packing.kernel:copies(number, count)
  end
  if job.problem == "strip" then packing:open_strip() end
  return packing
end

---@return offcut.Packing
function Packing:copy()
  local copy = setmetatable(lists.merged(self), Packing)
  copy.kernel = self.kernel:copy()
  copy.done, copy.left = lists.extend({}, self.done), lists.extend({}, self.left)
  return copy
end

---@return integer number of the open sheet
function Packing:sheet_number()
  return #self.start.settled + #self.done + 1
end

---@private
---@return offcut.PlannedSheet? sheet nil if none is open, or it is empty
function Packing:open_sheet()
  local kernel, turns = self.kernel, self.boxed.turns
  local count, extent = kernel:used()
  if count == 0 then return self.held[1] and self.start.sheets[1] end
  local placements = lists.extend({}, self.held)
  for index = 1, count do
    local piece, turn, x, y = kernel:origin(index)
    placements[#placements + 1] = {
      piece = piece,
      x = math.tointeger(x) or x,
      y = math.tointeger(y) or y,
      rotation = turns[piece][turn].rotation,
      mirror = turns[piece][turn].mirror,
    }
  end
  return { stock = self.stock, extent = extent + self.boxed.margin, placements = placements }
end

---@return offcut.PolygonPlan
function Packing:plan()
  local sheets = lists.joined(self.done, { self:open_sheet() })
  return { settled = self.start.settled, sheets = sheets, reasons = self.reasons }
end

---@private
---@param number integer of a stock
---@return boolean
function Packing:has_another(number)
  local in_use = 0
  if number == self.stock and self.kernel:used() > 0 then in_use = 1 end
  return self.boxed.rooms[number] ~= nil and self.left[number] > in_use
end

---@private
---@return integer? number of the cheapest stock for its area that holds a piece
function Packing:next_stock()
  local by_value, rooms = self.boxed.by_value, self.boxed.rooms
  for index = self.passed + 1, #by_value do
    local number = by_value[index]
    if self:has_another(number) and self.kernel:would_hold(rooms[number]) then return number end
    self.passed = index
  end
  return nil
end

---The sheet that was open is done, or dropped if it is empty.
---@param number? integer of a stock
---@return boolean is_opened
function Packing:open(number)
  if self.job.problem == "strip" then return false end
  number = number or self:next_stock()
  if not number or not self:has_another(number) then return false end
  local sheet = self:open_sheet()
  self.kernel:open(self.boxed.rooms[number])
  self.stock = number
  if sheet then
    self.done[#self.done + 1] = sheet
    self.left[sheet.stock] = self.left[sheet.stock] - 1
  end
  return true
end

---Moves the pieces of the open sheet to a cheaper one, if one holds them all.
---@private
function Packing:cheapen()
  local count, area, areas = self.kernel:used(), 0, {}
  for index = 1, count do
    local piece = self.kernel:origin(index)
    areas[piece] = areas[piece] or polygon.area(self.job.pieces[piece])
    area = area + areas[piece]
  end
  local cheaper = stock.cheaper(self.job, self.left, self.stock, area * (1 - 1e-9))
  cheaper = lists.filter(cheaper, function(number)
    return self.boxed.rooms[number] ~= nil
  end)
  for _, number in ipairs(lists.spread(cheaper, MOST_CHEAPER)) do
    local trial = self.kernel:copy()
    trial:clear()
    trial:open(self.boxed.rooms[number])
    trial:fill()
    if trial:used() == count and not trial:would_hold(self.boxed.rooms[self.stock]) then
      self.kernel, self.stock, self.passed = trial, number, 0
      return
    end
  end
end

---@return boolean is_complete no piece is left that fits some stock
function Packing:complete()
  if self.stock then self.kernel:fill() end
  local has_opened = false
  while self:open() do
    self.kernel:fill()
    has_opened = true
  end
  if has_opened and self.job.stock[2] then self:cheapen() end
  local reasons, is_complete = {}, true
  for number, piece in ipairs(self.job.pieces) do
    if self.kernel:copies(number) > 0 then
      reasons[number] = "no room was found for it"
      if is_complete and poses.exist(self.job, piece) then is_complete = false end
    end
  end
  self.reasons = reasons
  return is_complete
end

return Packing
