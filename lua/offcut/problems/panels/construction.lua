-- Fills panels a move at a time, sheet by sheet, for the searches of formulas.
local construct_plate = require "offcut.problems.plate.construction"
local lists = require "offcut.base.lists"
local statistics = require "offcut.base.statistics"

-- A piece is worth this power of its area, so that a search does not save the large ones.
local POWER = 1.1

---@param panels offcut.Panels
---@param scorer offcut.Scorer
---@param search fun(construction: offcut.Construction)
---@return number sheets with a fraction
---@return number smooth
return function(panels, scorer, search)
  panels:sheet_by_sheet(function(plate)
    construct_plate(plate, scorer, search)
  end, POWER)
  local stock = panels:stock()
  return statistics.sheets_with_fraction(lists.map(panels:sheets(), function(sheet)
    return sheet.area / stock[sheet.stock].width / stock[sheet.stock].height
  end))
end
