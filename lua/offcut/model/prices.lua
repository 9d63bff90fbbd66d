-- Tells the prices that a user gave from the costs that only steer a solver.
local outline = require "offcut.geometry.outline"

local prices = {}

local ROUNDING = 1e-9

---@param sheet {width: number, height: number, outline?: offcut.Point[]}
---@return number
function prices.area_of(sheet)
  if sheet.outline then return outline.area(sheet.outline) end
  return sheet.width * sheet.height
end

---@param sheet {remnant?: boolean, cost?: number} of a job's stock
---@return boolean
function prices.is_free_offcut(sheet)
  return sheet.remnant == true and sheet.cost == 0
end

---Several sizes of stock without prices cost their areas, and offcuts beside new sheets nothing.
---@param stock table[] of a checked job
---@return boolean
function prices.are_areas(stock)
  if not (stock[2] and stock[1].cost) then return false end
  for _, sheet in ipairs(stock) do
    local is_area = math.abs(sheet.cost - prices.area_of(sheet)) <= ROUNDING * sheet.cost
    if not is_area and not prices.is_free_offcut(sheet) then return false end
  end
  return true
end

return prices
