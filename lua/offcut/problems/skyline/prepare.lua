-- Turns a sheets or strip job into the kernel of a skyline, and the room on each size of stock.
local boxes = require "offcut.problems.polygons.boxes"
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local poses = require "offcut.problems.polygons.poses"
local stock = require "offcut.problems.polygons.stock"

---Those that find a spot return its piece, turn, x, y, width and height, or nothing.
---@class offcut.SkylineKernel
---@field copies fun(self, piece: integer, copies?: integer): integer
---@field would_hold fun(self, room: offcut.SkylineRoom, piece?: integer): boolean
---@field open fun(self, room: offcut.SkylineRoom)
---@field clear fun(self)
---@field gap fun(self): offcut.Gap
---@field in_gap fun(self, piece: integer, turn: integer, is_at_top: boolean): ...
---@field best_fit fun(self): ...
---@field bottom_left fun(self, piece: integer): ...
---@field slide fun(self, piece: integer, turn: integer, y: number): ...
---@field place fun(self, piece: integer, turn: integer, y: number): boolean
---@field skip fun(self): boolean
---@field fill fun(self)
---@field used fun(self): integer, number
---@field origin fun(self, index: integer): integer, integer, number, number
---@field candidates fun(self, batch: offcut.Batch, wanted: integer): integer
---@field copy fun(self): offcut.SkylineKernel

---@alias offcut.SkylineRoom {left: number, bottom: number, right: number, top: number}

---@class offcut.BoxedJob
---@field kernel offcut.SkylineKernel with no copies and no sheet
---@field turns offcut.Turn[][] of each piece
---@field rooms table<integer, offcut.SkylineRoom> of the stock that it can use
---@field by_value integer[] that stock, in the order in which it is opened
---@field gap number the job's, or a little more
---@field margin number likewise
---@field tolerance number lengths that differ by less are equal

-- Boxes may overlap by a share of the thinnest piece's thickness, or else of the sheet's side, and
-- cross the margin by another. All are well within what polygons/check.lua allows.
local OF_THICKNESS, OF_SIDE, OF_MARGIN = 1e-9, 1e-13, 3e-8
local NOISE = 2.3e-16 -- of a placement, as a share of its piece's largest coordinate

---@param job offcut.Job
---@param number integer of a piece
---@param turns offcut.Turn[]
---@param sheets offcut.PolygonStock[]
---@return boolean
local function any_fits(job, number, turns, sheets)
  for _, turn in ipairs(turns) do
    local box = boxes.spot(job, lists.merged(turn, { piece = number, x = 0, y = 0 }), 1, 1)
    for _, sheet in ipairs(sheets) do
      local fits_along = box.width + 2 * job.margin <= (sheet.width or math.huge)
      if fits_along and box.height + 2 * job.margin <= sheet.height then return true end
    end
  end
  return false
end

---The quick turns, and any others that it takes for the piece to fit each group of stock.
---@param job offcut.Job
---@param number integer of a piece
---@param groups offcut.PolygonStock[][]
---@return offcut.Turn[]
local function turns_of(job, number, groups)
  local piece = job.pieces[number]
  local turns = poses.allowed(piece)
  local has_all = piece.rotations ~= "any"
    and #turns == #piece.rotations * (piece.mirror and 2 or 1)
  if has_all then return turns end
  for _, sheets in ipairs(groups) do
    if any_fits(job, number, turns, sheets) then break end
    turns = lists.joined(turns, poses.of({ margin = job.margin, stock = sheets }, piece))
  end
  return turns
end

---@param job offcut.Job
---@param plain integer[] numbers of stock
---@return offcut.PolygonStock[][] groups that which never runs out, and then all of it
local function groups_of(job, plain)
  local all = lists.map(plain, function(number)
    return job.stock[number]
  end)
  local endless = lists.filter(all, function(sheet)
    return not sheet.count
  end)
  if #endless == 0 or #endless == #all then return { all } end
  return { endless, all }
end

---Pieces that are drawn far from the origin cannot be placed exactly, so they are kept apart.
---@param job offcut.Job
---@param kinds {area: number}[]
---@return {tolerance: number, gap: number, margin: number}
local function allowances(job, kinds)
  local thinnest, farthest, side = math.huge, 0, math.huge
  for _, sheet in ipairs(job.stock) do
    side = math.min(side, math.max(sheet.width or 0, sheet.height))
  end
  for number, piece in ipairs(job.pieces) do
    local left, bottom, right, top = outline.bounds(piece.outline)
    thinnest = math.min(thinnest, kinds[number].area / (right - left + top - bottom))
    farthest = math.max(farthest, -left, -bottom, right, top)
  end
  local tolerance = math.max(OF_THICKNESS * math.min(thinnest, side), OF_SIDE * side)
  local allowed, noise =
    { tolerance = tolerance, gap = job.gap, margin = job.margin }, NOISE * farthest
  if noise > tolerance then allowed.gap = job.gap + 4 * noise end
  if noise > OF_MARGIN * side then allowed.margin = job.margin + noise end
  return allowed
end

---@param job offcut.Job
---@return offcut.BoxedJob
local function prepare(job)
  local plain = { 1 }
  if job.problem == "sheets" then
    plain = lists.filter(stock.by_value(job), function(number)
      local sheet = job.stock[number]
      return not sheet.outline and not sheet.defects and sheet.count ~= 0
    end)
  end
  local groups, turns, maps = groups_of(job, plain), {}, {}
  local kinds = lists.map(job.pieces, function(piece, number)
    local own = plain[1] and turns_of(job, number, groups) or {}
    turns[number], maps[own] = own, maps[own] or lists.map(own, matrix.of)
    return { rings = { piece.outline }, area = polygon.area(piece), maps = maps[own] }
  end)
  local allowed = allowances(job, kinds)
  local margin, rooms = allowed.margin, {}
  for _, number in ipairs(plain) do
    local sheet = job.stock[number]
    local right, top = (sheet.width or math.huge) - margin, sheet.height - margin
    if right > margin and top > margin then
      rooms[number] = { left = margin, bottom = margin, right = right, top = top }
    end
  end
  return {
    kernel = core.skyline { kinds = kinds, gap = allowed.gap, tolerance = allowed.tolerance },
    turns = turns,
    rooms = rooms,
    by_value = lists.filter(plain, function(number)
      return rooms[number] ~= nil
    end),
    gap = allowed.gap,
    margin = margin,
    tolerance = allowed.tolerance,
  }
end

---@type table<offcut.Job, offcut.BoxedJob>
local known = setmetatable({}, { __mode = "k" })

---@param job offcut.Job
---@return offcut.BoxedJob
return function(job)
  known[job] = known[job] or prepare(job)
  return known[job]
end
