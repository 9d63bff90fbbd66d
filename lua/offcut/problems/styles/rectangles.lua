-- Plates and panels in several styles of size. Limits, profits and copies vary within each.
local lists = require "offcut.base.lists"

local rectangles = {}

---Gives a job with its stock, and pieces that have only their sizes.
---@alias offcut.Sizing fun(random: offcut.Random, kinds: integer): table

---@param ... number[] ranges of a piece's width, then of its height, as shares of the stock's
---@return offcut.Sizing
local function within(...)
  local ranges = { ... }
  return function(random, kinds)
    local width = math.floor(40 * 20 ^ random:float())
    local stock = { width = width, height = math.floor(width * (0.5 + random:float())) }
    local function side(whole, least, most)
      return random:integer(math.ceil(least * whole), math.floor(most * whole))
    end
    local pieces = lists.map(lists.range(1, kinds), function()
      local range = random:pick(ranges)
      local piece = { width = side(stock.width, range[1], range[2]) }
      piece.height = side(stock.height, range[3], range[4])
      return piece
    end)
    return { stock = { stock }, pieces = pieces }
  end
end

local BOARDS = { { 2800, 2070 }, { 2440, 1220 }, { 2500, 1250 }, { 1525, 1525 } }
local THICKNESS = 18

---Sides, shelves, doors and rails, in millimetres. They share their depths and heights.
---@type offcut.Sizing
local function cabinets(random, kinds)
  local board, pieces = random:pick(BOARDS), {}
  while #pieces < kinds do
    local width, depth = 50 * random:integer(6, 20), random:pick { 300, 320, 400, 560, 580 }
    local height = random:pick { 360, 720, 720, 900, math.min(board[1] - 100, 2100) }
    local inside = width - 2 * THICKNESS
    lists.extend(pieces, {
      { width = height, height = depth },
      { width = inside, height = depth - random:pick { 0, 20 } },
      { width = height - 4, height = width // random:integer(1, 2) - 4 },
      { width = inside, height = random:pick { 80, 100, 140, 176 }, rotations = { 0, 90 } },
    })
  end
  local stock = { width = board[1], height = board[2] }
  return { stock = { stock }, pieces = pieces, kerf = random:integer(3, 4) }
end

local SIZINGS = {
  small = within { 0.05, 0.4, 0.05, 0.4 },
  medium = within { 0.1, 0.55, 0.1, 0.55 },
  large = within { 0.2, 0.75, 0.2, 0.75 },
  mixed = within({ 0.03, 1, 0.03, 1 }, { 0.03, 0.5, 0.03, 0.5 }),
  slats = within({ 0.4, 1, 0.04, 0.3 }, { 0.04, 0.3, 0.4, 1 }, { 0.1, 0.5, 0.1, 0.5 }),
  cabinets = cabinets,
}

rectangles.STYLES = lists.keys(SIZINGS)

---@param job table
---@param random offcut.Random
local function perhaps_let_turn(job, random)
  if random:float() > 0.2 then return end
  for _, piece in ipairs(job.pieces) do
    piece.rotations = { 0, 90 }
  end
end

---Half have profits that are their areas. A limit may be one copy, or all that the plate holds.
---@param name string
---@param random offcut.Random
---@return table description of a job
function rectangles.plate(name, random)
  local job = SIZINGS[name](random, random:integer(10, 50))
  local plate, most_copies = job.stock[1], random:pick { 1, 3, 5, 9 }
  local scatter = random:pick { 0, 0, 0, 0.2, 0.5, 0.9 }
  for _, piece in ipairs(job.pieces) do
    local fitting = (plate.width // piece.width) * (plate.height // piece.height)
    piece.quantity = random:integer(1, math.min(most_copies, fitting))
    piece.profit = math.ceil(piece.width * piece.height * (1 + scatter * (2 * random:float() - 1)))
  end
  perhaps_let_turn(job, random)
  return job
end

---@param name string
---@param random offcut.Random
---@return table description of a job
function rectangles.panels(name, random)
  local most_copies = random:pick { 1, 1, 4, 12 }
  local job = SIZINGS[name](random, 2 * random:integer(30, 110) // (1 + most_copies))
  for _, piece in ipairs(job.pieces) do
    piece.quantity = random:integer(1, most_copies)
  end
  perhaps_let_turn(job, random)
  return job
end

return rectangles
