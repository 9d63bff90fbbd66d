-- Seeded cut lists as a joiner's might be: kitchens, wardrobes and bars. Sizes are in millimetres.
local offcut = require "offcut"

local furniture = {}

local THICKNESS, TURNS = 18, { 0, 90 }
local BOARDS = { { 2800, 2070 }, { 2440, 1220 }, { 2500, 1250 } }
local KITCHEN_WIDTHS = { 300, 400, 450, 500, 600, 600, 600, 800, 900, 1000 }
local WARDROBE_WIDTHS = { 450, 500, 600, 750, 900, 1000 }

---@alias bench.AddPart fun(name: string, length: number, width: number, count: integer, of: string)

---@param add bench.AddPart
---@param size {width: integer, height: integer, depth: integer}
---@param shelves integer
local function carcass(add, size, shelves)
  local inner = size.width - 2 * THICKNESS
  add("side", size.height, size.depth, 2, "carcass")
  add("deck", inner, size.depth, size.has_rails and 1 or 2, "carcass")
  add("rail", inner, 100, size.has_rails and 2 or 0, "carcass")
  add("shelf", inner - 2, size.depth - 30, shelves, "carcass")
  add("back", size.height - 16, size.width - 16, 1, "back")
end

---@param add bench.AddPart
---@param width integer
---@param height integer
local function doors(add, width, height)
  local count = width > 600 and 2 or 1
  add("door", height - 4, width // count - 4, count, "front")
end

---@param add bench.AddPart
---@param size {width: integer, depth: integer}
---@param fronts integer[] heights
local function drawers(add, size, fronts)
  for _, height in ipairs(fronts) do
    add("drawer front", height - 4, size.width - 4, 1, "front")
    add("drawer side", size.depth - 60, height - 50, 2, "carcass")
    add("drawer end", size.width - 98, height - 50, 2, "carcass")
    add("drawer base", size.depth - 72, size.width - 86, 1, "back")
  end
end

---@param add bench.AddPart
---@param random offcut.Random
local function kitchen_unit(add, random)
  local kind = random:pick { "base", "base", "base", "drawers", "wall", "wall", "wall", "tall" }
  local size = { width = random:pick(KITCHEN_WIDTHS), height = 720, depth = 560 }
  size.has_rails = kind == "base" or kind == "drawers"
  if kind == "drawers" then
    carcass(add, size, 0)
    drawers(add, size, { 144, 288, 288 })
  elseif kind == "tall" then
    size.width, size.height = 600, 2000
    carcass(add, size, 4)
    doors(add, size.width, 720)
    doors(add, size.width, 1280)
  else
    if kind == "wall" then size.depth = 320 end
    carcass(add, size, kind == "wall" and 2 or 1)
    doors(add, size.width, size.height)
  end
end

---@param add bench.AddPart
---@param random offcut.Random
---@param height integer
local function wardrobe_unit(add, random, height)
  local size = { width = random:pick(WARDROBE_WIDTHS), height = height, depth = 580 }
  carcass(add, size, random:pick { 1, 2, 5 })
  doors(add, size.width, height)
  add("plinth", size.width, 80, 1, "carcass")
  if random:float() < 0.3 then drawers(add, size, { 200, 200 }) end
end

---A kitchen or, for every third seed, a wardrobe: 20 to 150 parts in three materials.
---@param seed integer
---@return table description
function furniture.room(seed)
  local random, pieces, parts = offcut.random(seed), {}, 0
  local job = { problem = "panels", name = "room-" .. seed, pieces = pieces, stock = {} }
  job.kerf, job.margin = random:pick { 3, 3.2, 3.5, 4 }, random:pick { 0, 0, 10, 15 }
  for number, material in ipairs { "carcass", "front", "back" } do
    local board = random:pick(BOARDS)
    job.stock[number] = { width = board[1], height = board[2], material = material, cost = 1 }
  end
  local has_grain, by_key = { front = true, carcass = random:float() < 0.3 }, {}
  local function add(name, length, width, count, material)
    if count == 0 then return end
    local key = table.concat({ name, length, width }, " ")
    if not by_key[key] then
      by_key[key] = { name = name, width = length, height = width, quantity = 0 }
      by_key[key].material = material
      if not has_grain[material] then by_key[key].rotations = TURNS end
      pieces[#pieces + 1] = by_key[key]
    end
    by_key[key].quantity, parts = by_key[key].quantity + count, parts + count
  end
  local wanted, height = random:integer(20, 125), random:pick { 1980, 2100, 2250, 2360 }
  while parts < wanted do
    if seed % 3 == 0 then
      wardrobe_unit(add, random, height)
    else
      kitchen_unit(add, random)
    end
  end
  return job
end

---500 pieces of 20 lengths, from bars of 6 m.
---@param seed integer
---@return table description
function furniture.bars(seed)
  local random, pieces = offcut.random(seed), {}
  for number = 1, 20 do
    pieces[number] = { width = random:integer(300, 2600), height = 50, quantity = 1 }
  end
  for _ = #pieces + 1, 500 do
    local piece = random:pick(pieces)
    piece.quantity = piece.quantity + 1
  end
  local stock = { { width = 6000, height = 50 } }
  return { problem = "panels", bars = true, kerf = 3, stock = stock, pieces = pieces }
end

return furniture
