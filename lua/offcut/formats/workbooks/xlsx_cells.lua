-- Reads the cells of an Office Open XML worksheet.
local cells = require "offcut.formats.workbooks.cells"
local errors = require "offcut.base.errors"

local xlsx_cells = {}

---@class offcut.XlsxBook
---@field strings string[]
---@field formats table<string, offcut.NumberFormat> by the number of a style
---@field counts_from_1904? boolean
---@field needs_calculating? boolean the program that wrote it left that to a spreadsheet

local DAYS_TO_1904 = 1462
local BOOLEANS = { ["0"] = "FALSE", ["1"] = "TRUE", ["false"] = "FALSE", ["true"] = "TRUE" }
local GENERAL = {}

---@param word? string
---@return boolean
function xlsx_cells.is_true(word)
  return BOOLEANS[word] == "TRUE"
end

---@param digits string of an escape such as _x000D_
---@return string
local function unescaped(digits)
  local code = tonumber(digits, 16)
  if code == 10 then return "\n" end
  if code < 32 or (code >= 0xd800 and code <= 0xdfff) then return "" end
  return utf8.char(code)
end

---Gathers the text of <t> and <v>. Phonetic runs only tell how to say it.
---@return offcut.XmlVisitor
---@return fun(): string? take_text all since the last call, if there was such an element
function xlsx_cells.text_visitor()
  local runs, count, is_in_text, has_text = {}, 0, false, false
  local function start()
    is_in_text, has_text = true, true
  end
  local function stop()
    is_in_text = false
  end
  local visitor = {
    open = { t = start, v = start },
    close = { t = stop, v = stop },
    skipped = { rPh = true, extLst = true, controls = true, oleObjects = true },
  }
  function visitor.text(characters)
    if not is_in_text then return end
    count = count + 1
    runs[count] = characters
  end
  local function take_text()
    if not has_text then return nil end
    local text = count == 1 and runs[1] or table.concat(runs, "", 1, count)
    count, has_text = 0, false
    if text:find("_x", 1, true) then text = text:gsub("_x(%x%x%x%x)_", unescaped) end
    return cells.trimmed(text)
  end
  return visitor, take_text
end

---@param letters string
---@return integer
local function column_of(letters)
  local column = 0
  for index = 1, #letters do
    column = 26 * column + (letters:byte(index) & 31)
  end
  return column
end

---@param word? string
---@return integer? number of a row or a column
local function position_of(word)
  if not (word and word:find "^[1-9]%d*$" and #word <= 9) then return nil end
  return tonumber(word)
end

---@param reference? string such as "A2:C5"
---@return offcut.CellRange?
local function range_of(reference)
  local left, top, right, bottom = (reference or ""):match "^(%a%a?%a?)(%d+):(%a%a?%a?)(%d+)$"
  top, bottom = position_of(top), position_of(bottom)
  if not (top and bottom) then return nil end
  return { top = top, left = column_of(left), bottom = bottom, right = column_of(right) }
end

---A library that writes formulas but cannot calculate them stores nothing, or 0.
---@param stored? string
---@param attributes table<string, string> of a cell with a formula
---@param book offcut.XlsxBook
---@return boolean
local function is_calculated(stored, attributes, book)
  if stored == "0" then return not book.needs_calculating end
  if stored == "" then return attributes.t == "str" and not book.needs_calculating end
  return stored ~= nil
end

---@param stored string
---@param attributes table<string, string> of the cell
---@param book offcut.XlsxBook
---@return string? value nil if what is stored is not of the cell's type
---@return offcut.CellKind
local function value_of(stored, attributes, book)
  local stored_as = attributes.t or "n"
  if stored == "" or stored_as == "str" or stored_as == "inlineStr" then return stored, "text" end
  if stored_as == "e" then return stored, "error" end
  if stored_as == "b" then return BOOLEANS[stored], "text" end
  if stored_as == "d" then return cells.dated(stored:sub(1, 10), "date"), "text" end
  if stored_as == "s" then return book.strings[(tonumber(stored) or -1) + 1], "text" end
  local number = stored_as == "n" and cells.value_of(stored)
  if not number then return nil, "text" end
  local format = book.formats[attributes.s or "0"] or GENERAL
  if next(format) == nil and cells.is_plain(stored) then return stored, "number" end
  if format.shows == "date" and book.counts_from_1904 then number = number + DAYS_TO_1904 end
  return cells.number(number, format)
end

---A row or a cell without a reference follows the one before it.
---@param worksheet offcut.Worksheet
---@param book offcut.XlsxBook
---@return offcut.XmlVisitor
function xlsx_cells.visitor(worksheet, book)
  local visitor, take_text = xlsx_cells.text_visitor()
  local open, close = visitor.open, visitor.close
  local row, column, is_hidden, cell, has_formula = 0, 0, false, {}, false
  local columns_by_letters = {}
  local function damaged(what, word)
    worksheet:refuse(row, "the workbook is damaged: %s is no %s", errors.quote(word), what)
  end
  function open.col(attributes)
    local first, last = position_of(attributes.min), position_of(attributes.max)
    if first and last and xlsx_cells.is_true(attributes.hidden) then
      worksheet:hide_columns(first, last)
    end
  end
  function open.row(attributes)
    row, column, is_hidden = row + 1, 0, xlsx_cells.is_true(attributes.hidden)
    if attributes.r then row = position_of(attributes.r) or damaged("row", attributes.r) end
  end
  function open.c(attributes)
    cell, column, has_formula = attributes, column + 1, false
    if not attributes.r then return end
    local letters, digits = attributes.r:match "^(%a%a?%a?)(%d+)$"
    if not letters then damaged("cell", attributes.r) end
    column = columns_by_letters[letters] or column_of(letters)
    columns_by_letters[letters] = column
    if tonumber(digits) ~= row then row = position_of(digits) or damaged("cell", attributes.r) end
  end
  function open.f()
    has_formula = true
  end
  function close.c()
    local stored = take_text()
    if has_formula and not is_calculated(stored, cell, book) then
      return worksheet:put(row, column, cells.UNCALCULATED, "uncalculated", is_hidden)
    end
    if not stored then return end
    local value, kind = value_of(stored, cell, book)
    if not value then damaged("value for its cell", stored) end
    if value ~= "" then worksheet:put(row, column, value, kind, is_hidden) end
  end
  function open.mergeCell(attributes)
    local range = range_of(attributes.ref)
    if range then worksheet:merge(range) end
  end
  return visitor
end

return xlsx_cells
