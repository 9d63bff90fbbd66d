-- Decides which stock is offcuts, which are used before anything is bought.
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local sizes = require "offcut.formats.stock.sizes"
local stock_words = require "offcut.formats.lists.stock_words"

---@param offered offcut.OfferedStock[]
---@param keeps fun(sheet: table, entry: offcut.OfferedStock): any
---@return table[] sheets those of the new stock that it keeps
local function new_sheets(offered, keeps)
  return lists.map(offered, function(entry)
    if not entry.sheet.remnant and keeps(entry.sheet, entry) then return entry.sheet end
  end)
end

---@param offered offcut.OfferedStock[]
---@param notes offcut.Notes
---@param is_offcut fun(sheet: table, entry: offcut.OfferedStock): any
local function mark(offered, notes, is_offcut)
  for _, entry in ipairs(offered) do
    local sheet = entry.sheet
    if entry.kind == "list" and (sheet.remnant or is_offcut(sheet, entry)) then
      if not sheet.count then
        notes:remark("an offcut without a quantity counts once", entry.place)
      end
      sheet.remnant, sheet.count = true, sheet.count or 1
    end
  end
end

---@param offered offcut.OfferedStock[]
---@param notes offcut.Notes
local function mark_named(offered, notes)
  local is_list_of_offcuts = {}
  mark(offered, notes, function(sheet, entry)
    if is_list_of_offcuts[entry.path] == nil then
      is_list_of_offcuts[entry.path] = stock_words.says_offcut((files.name(entry.path)))
    end
    return stock_words.says_offcut(sheet.name or "")
      or (sheet.count and is_list_of_offcuts[entry.path])
  end)
end

---Beside prices, stock without one is at hand if it is limited, or smaller than a priced sheet.
---@param offered offcut.OfferedStock[]
---@param notes offcut.Notes
---@param warnings offcut.Notes
local function mark_unpriced(offered, notes, warnings)
  local priced = new_sheets(offered, function(sheet)
    return sheet.cost and sheet.cost ~= 0
  end)
  if not priced[1] then return end
  local largest = sizes.most_by_material(priced, sizes.area)
  mark(offered, notes, function(sheet, entry)
    if sheet.count then return (sheet.cost or 0) == 0 end
    if sheet.cost or sizes.area(sheet) >= (largest(sheet) or 0) then return false end
    local what = "it has no price and no quantity, so it is taken as one offcut at hand"
    warnings:remark(what, entry.place, "give a price if it is to be bought, or else a quantity")
    return true
  end)
end

---@param offered offcut.OfferedStock[]
---@param notes offcut.Notes
local function mark_limited(offered, notes)
  local unlimited = new_sheets(offered, function(sheet, entry)
    return entry.kind == "option" or not sheet.count
  end)
  local largest = sizes.most_by_material(unlimited, sizes.area)
  mark(offered, notes, function(sheet)
    return sheet.count and not sheet.cost and largest(sheet)
  end)
end

---Prices can be compared only if all new stock has one. Beside them, offcuts without one are free.
---@param offered offcut.OfferedStock[]
---@param warnings offcut.Notes
local function settle_prices(offered, warnings)
  local has_prices, lacking = false, nil
  for _, entry in ipairs(offered) do
    if entry.sheet.cost then has_prices = true end
    if not (entry.sheet.cost or entry.sheet.remnant) then lacking = lacking or entry end
  end
  if not has_prices then return end
  local is_price_lost = false
  for _, entry in ipairs(offered) do
    local sheet = entry.sheet
    if lacking then
      is_price_lost = is_price_lost or (sheet.cost or 0) ~= 0
      sheet.cost = nil
    else
      sheet.cost = sheet.cost or 0
    end
  end
  if is_price_lost then
    warnings:say(
      lacking.place,
      "it has no price, so the other prices are not used; list it with one"
    )
  end
end

---@param offered offcut.OfferedStock[] whose sheets are changed
---@param notes offcut.Notes
---@param warnings offcut.Notes
return function(offered, notes, warnings)
  mark_named(offered, notes)
  mark_unpriced(offered, notes, warnings)
  settle_prices(offered, warnings)
  mark_limited(offered, notes)
end
