-- Strips and sheets in the styles of several trades.
local generate_jigsaw = require "offcut.problems.sheets.generate"
local lists = require "offcut.base.lists"
local outlines = require "offcut.problems.styles.outlines"

local polygons = {}

local HALF_TURNS, QUARTER_TURNS = { 0, 180 }, { 0, 90, 180, 270 }

-- The ranges of each style's kinds and copies, and the least length of a piece; the most is 110.
local STYLES = {
  garments = { outline = outlines.garment, kinds = { 7, 12 }, copies = { 2, 7 }, smallest = 25 },
  signs = { outline = outlines.sign, kinds = { 4, 10 }, copies = { 3, 9 }, smallest = 60 },
  horns = { outline = outlines.horned, kinds = { 6, 10 }, copies = { 2, 7 }, smallest = 40 },
  machined = { outline = outlines.machined, kinds = { 3, 6 }, copies = { 4, 12 }, smallest = 70 },
  blocks = { outline = outlines.block, kinds = { 10, 24 }, copies = { 1, 2 }, smallest = 35 },
}

polygons.STRIP_STYLES = lists.keys(STYLES)
polygons.SHEETS_STYLES = lists.joined(polygons.STRIP_STYLES, { "jigsaws" })

---@param name string
---@param random offcut.Random
---@param seed integer
---@return table description of a job
function polygons.strip(name, random, seed)
  local style, pieces = STYLES[name], {}
  local function draw(low, high)
    return low + (high - low) * random:float()
  end
  for number = 1, random:integer(table.unpack(style.kinds)) do
    local outline = style.outline(draw, draw(style.smallest, 110))
    local quantity = random:integer(table.unpack(style.copies))
    pieces[number] = { outline = outline, quantity = quantity }
  end
  local rotations, height = HALF_TURNS, 6 * random:integer(28, 46)
  if name == "machined" or seed % 3 == 0 then rotations = QUARTER_TURNS end
  if name == "machined" then height = 1.4 * height end
  return { pieces = pieces, stock = { { height = height } }, rotations = rotations }
end

---@param name string
---@param random offcut.Random
---@param seed integer
---@return table description of a job
function polygons.sheets(name, random, seed)
  if name == "jigsaws" then
    local per_sheet = random:integer(3, 14)
    local bends = random:pick { 0, 0, per_sheet // 3 }
    local sheets = random:integer(25, 50) // per_sheet + 1
    return generate_jigsaw { seed = seed, sheets = sheets, per_sheet = per_sheet, bends = bends }
  end
  local job = polygons.strip(name, random, seed)
  local height = 6 * random:integer(28, 36)
  job.stock = { { width = height + 6 * random:integer(0, 12), height = height } }
  return job
end

return polygons
