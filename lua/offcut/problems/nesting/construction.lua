-- Fills sheets or a strip a move at a time, for the searches of formulas.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local statistics = require "offcut.base.statistics"

local constructions = {}

-- A piece is worth this power of its area, so that a search does not save the large ones.
local POWER = 1.1

---@param nest offcut.Nest
---@param sheet integer
---@param scorer offcut.Scorer
---@param worth? fun(): number on a strip, the shorter the better
---@return offcut.Construction
local function construction_on(nest, sheet, scorer, worth)
  local is_incremental = false
  local function move_at(row)
    local move = { mirror = scorer:get(row, "mirror") == 1 }
    for _, name in ipairs { "piece", "x", "y", "rotation" } do
      move[name] = scorer:get(row, name)
    end
    return move
  end
  return {
    moves = function(most)
      local rows =
        { scorer:best(most, core.nest_candidates, nest, sheet, not worth, is_incremental) }
      return lists.map(rows, move_at)
    end,
    make_incremental = function()
      is_incremental = true
    end,
    play = function(move)
      assert(nest:place(move.piece, sheet, move))
    end,
    save = function()
      return nest:save()
    end,
    load = function(snapshot)
      nest:load(snapshot)
    end,
    worth = worth or function()
      return -nest:sheets()[1].extent
    end,
  }
end

---@param strip offcut.Strip
---@param scorer offcut.Scorer
---@param search fun(construction: offcut.Construction)
---@return number length
function constructions.strip(strip, scorer, search)
  local nest <close> = strip:nest { megabytes = 1 }
  if not nest:sheets()[1] then nest:open() end
  search(construction_on(nest, 1, scorer))
  strip:keep(nest)
  return strip:length()
end

---Opens the cheapest stock for its area on which anything goes.
---@param sheets offcut.Sheets
---@param scorer offcut.Scorer
---@param search fun(construction: offcut.Construction)
---@return number sheets with a fraction
---@return number smooth
function constructions.sheets(sheets, scorer, search)
  local nest <close> = sheets:nest { megabytes = 1 }
  local function worth()
    local total = 0
    for _, piece in ipairs(nest:loose()) do
      total = total - piece.remaining * piece.area ^ POWER
    end
    return total
  end
  for sheet = 1, #nest:sheets() do
    search(construction_on(nest, sheet, scorer, worth))
  end
  local stocks = lists.sorted(nest:stock(), function(stock)
    return stock.cost / stock.area
  end)
  for _, stock in ipairs(stocks) do
    while stock.left > 0 and nest:loose()[1] do
      local sheet = nest:open(stock.number)
      search(construction_on(nest, sheet, scorer, worth))
      if not nest:placed(sheet)[1] then
        nest:close(sheet)
        break
      end
      stock.left = stock.left - 1
    end
  end
  sheets:keep(nest)
  stocks = nest:stock()
  return statistics.sheets_with_fraction(lists.map(nest:sheets(), function(sheet)
    return sheet.area / stocks[sheet.stock].area
  end))
end

return constructions
