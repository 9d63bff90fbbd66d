-- Reads the sheets or bars in a list of stock.
local List = require "offcut.formats.lists.list"
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local materials = require "offcut.formats.lists.materials"
local prices = require "offcut.formats.lists.prices"
local sections = require "offcut.formats.lists.sections"
local sizes = require "offcut.formats.lists.sizes"
local stock_words = require "offcut.formats.lists.stock_words"
local tables = require "offcut.formats.lists.tables"
local words = require "offcut.formats.lists.words"

local UNLIMITED = words.set "unlimited any inf infinite ∞ unbegrenzt beliebig illimite ilimitado"
local FOOT, METRE = lengths.UNITS.ft, lengths.UNITS.m
local AREAS, RUNS = { m2 = METRE * METRE, ft2 = FOOT * FOOT }, { m = METRE, ft = FOOT }
local NOUNS = { m2 = "square metre", ft2 = "square foot", m = "running metre", ft = "running foot" }

---@param row offcut.ListRow
---@param size offcut.RowSize
---@param measure offcut.Measure
---@return number how many of that measure one sheet or bar has
local function extent_in(row, size, measure)
  if measure == "sheet" then return 1 end
  if RUNS[measure] then return math.max(size.width, size.height or 0) / RUNS[measure] end
  if not (AREAS[measure] and size.height) then
    row:refuse("cost", "is for a measure that cannot be used; give the price of one sheet or bar")
  end
  return size.width * size.height / AREAS[measure]
end

---@param row offcut.ListRow
---@return offcut.Measure measure that the price's heading names, or else a column of its own
local function measure_of(row)
  local measure = prices.measure_of_title(row.columns.titles[row.columns.of.cost] or "")
  if measure ~= "sheet" or not row:has "per" then return measure end
  return prices.measure(row:text "per")
    or row:refuse(
      "cost",
      ("is for %s, which is no sheet, bar, area or length"):format(errors.quote(row:text "per"))
    )
end

---@param row offcut.ListRow
---@param size offcut.RowSize
---@param seen {currency?: string} in the rows so far
---@return number? cost of one sheet or bar
local function cost_of(row, size, seen)
  if row:text "cost" == "" then return nil end
  local price = prices.parse(row:text "cost") or row:refuse("cost", "is not a price")
  local amount, complaint = lengths.number(price.amount, row:mark "cost")
  if not amount then row:refuse("cost", complaint) end
  local currency = price.currency
  if not currency and row:has "currency" then currency = prices.currency(row:text "currency") end
  seen.currency = seen.currency or currency
  if currency and currency ~= seen.currency then
    row:refuse("cost", "is in another currency than those above it")
  end
  local measure = price.measure or measure_of(row)
  if measure == "sheet" then return amount end
  local extent = extent_in(row, size, measure)
  row.list:say_once(("prices are taken as those of a %s"):format(NOUNS[measure]))
  return lengths.tidy(amount * extent)
end

---@param row offcut.ListRow
---@param seen {currency?: string}
---@return offcut.ListedStock
local function stock_of(row, seen)
  local size = sizes.of(row)
  local sheet = {
    name = row:label "name",
    width = size.width,
    height = size.height,
    cost = cost_of(row, size, seen),
    material = materials.of(row, size),
  }
  if not UNLIMITED[words.folded(row:text "quantity")] then sheet.count = row:quantity() end
  if stock_words.says_offcut(row:text "offcut") then sheet.remnant = true end
  local is_across = row:known_answer "grain" == "across" and not row.columns.is_upright
  if is_across and sheet.height and sheet.height < sheet.width then
    local what = "its grain runs along its shorter side, but is taken to run along the longer"
    row.list.warnings:remark(what, row.place)
  end
  return sheet
end

---What --columns says may be meant for the cut list alone. So its roles by position serve only a
---list that has no heading, and its titles only one that they leave with both sizes.
---@param candidates offcut.Table[]
---@param text? string
---@param path string
---@return offcut.FoundHeading?
local function find_heading(candidates, text, path)
  local own = sections.find_heading(candidates, {})
  if not text or (own and not text:find "=") then return own end
  local chosen = columns.chosen(text, path)
  if own and chosen[1] then return own end
  local heading = sections.find_heading(candidates, chosen)
  if not heading or (own and heading.columns.is_bars and not own.columns.is_bars) then
    return own
  end
  return heading
end

---Finds a column, under any title, that only tells offcuts from new stock.
---@param section offcut.Section
---@return integer? index
local function column_of_offcuts(section)
  for index, meaning in ipairs(section.columns.meanings) do
    local has_offcut, is_plain = false, not meaning.role
    for _, cells in ipairs(section.rows) do
      if not is_plain then break end
      local cell = cells[index] or ""
      has_offcut = has_offcut or stock_words.says_offcut(cell)
      for word in cell:gmatch "%S+" do
        is_plain = is_plain and stock_words.is_plain(word)
      end
    end
    if has_offcut and is_plain then return index end
  end
  return nil
end

---@param role string
---@return boolean
local function is_unused(role)
  return role == "rotate" or role == "lock" or role == "kind" or role:find "^edge" ~= nil
end

---@param path string
---@param options {columns?: string, unit?: string, decimal?: string}
---@return offcut.StockReading
return function(path, options)
  local candidates = tables.read(path)
  local heading = find_heading(candidates, options.columns, path)
  local list = List.new(candidates, heading, path, options, is_unused)
  for _, section in ipairs(list.sections) do
    section.columns.of.offcut = column_of_offcuts(section)
  end
  local stock, places, seen = {}, {}, {}
  list:visit {
    sized = function(row)
      local sheet = stock_of(row, seen)
      stock[#stock + 1], places[sheet] = sheet, { row.place }
    end,
  }
  sizes.settle_unit(list)
  local notes, warnings = list.notes:lines(), list.warnings:lines()
  return { stock = stock, places = places, notes = notes, warnings = warnings }
end
