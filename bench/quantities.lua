-- The default panels solver on large quantities: gcut1d to gcut12d of Cintra and others (2008).
-- The best known values are from PackingSolver's tables.
local offcut = require "offcut"

local SECONDS, BEST_SHEETS = 2, 5054

-- stylua: ignore
local BEST_COSTS = {
  14870000, 15712500, 19788750, 46276875, 41525000, 74117500,
  122450000, 155312500, 129090000, 252930000, 293110000, 600160000,
}

---@param layout offcut.Layout
---@return integer sheets that differ in their stock or their pieces
local function count_distinct(layout)
  local seen, count = {}, 0
  for _, sheet in ipairs(layout.sheets) do
    local pieces = {}
    for index, placement in ipairs(sheet.placements) do
      pieces[index] = placement.piece
    end
    table.sort(pieces)
    local key = ("%d: %s"):format(sheet.stock or 1, table.concat(pieces, " "))
    if not seen[key] then
      seen[key], count = true, count + 1
    end
  end
  return count
end

---@param folder string
---@param number integer
---@return offcut.Layout
local function solved(folder, number)
  local format = "%s/panels/cutting-stock/%s/gcut%dd.txt_items.csv"
  local job = offcut.load(format:format(os.getenv "OFFCUT_DATA", folder, number))
  local layout = offcut.solve(job, { time = SECONDS })
  assert(not layout.unplaced[1])
  return layout
end

---@return bench.Figure[]
return function()
  local sheets, proved, distinct, kinds = 0, 0, 0, 0
  local excess, worst, gap = 0, -math.huge, 0
  for number, best in ipairs(BEST_COSTS) do
    local one, three = solved("cintra2008_1bintype", number), solved("cintra2008", number)
    assert(three.cost_bound <= best)
    sheets, proved = sheets + one.value, proved + (one.optimal and 1 or 0)
    distinct, kinds = distinct + count_distinct(one), kinds + #one.pieces
    local over = 100 * three.cost / best - 100
    excess, worst = excess + over / #BEST_COSTS, math.max(worst, over)
    gap = gap + (100 * three.cost / three.cost_bound - 100) / #BEST_COSTS
  end
  return {
    { "one size of stock: sheets", sheets, at_most = BEST_SHEETS },
    { "  proved optimal, of 12", proved },
    { "  distinct sheets for each kind of piece", distinct / kinds, at_most = 1.5 },
    { "three sizes: mean percent over the best known cost", excess, at_most = 0.1 },
    { "  the most", worst },
    { "  mean percent over the reported bound", gap },
  }
end
