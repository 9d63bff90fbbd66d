-- Collects a worksheet's cells, within a workbook's limits, and gives them as a table.
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local MOST_COLUMNS = 1000
-- Of all the worksheets that are read. An empty cell counts only within its table's rectangle.
local MOST = { rows = 100000, cells = 2000000, ["bytes of text"] = text.MOST_BYTES }

local FAULTS = {
  error = "is a formula's error",
  uncalculated = "is unknown; open the workbook in a spreadsheet, recalculate it and save it",
}

---@alias offcut.SparseRow {number: integer, kinds: offcut.CellKind[], [integer]: string}
---@alias offcut.CellRange {top: integer, left: integer, bottom: integer, right: integer}

---@class offcut.Worksheet
---@field name string
---@field place string
---@field private used table<string, integer> by the whole workbook, of each limit
---@field private rows offcut.SparseRow[] those that are not empty, in order
---@field private width integer
---@field private merged offcut.CellRange[]
---@field private hidden_rows integer[] the numbers of those that are not empty
---@field private hidden_columns {first: integer, last: integer}[]
local Worksheet = {}
Worksheet.__index = Worksheet

---@param name string
---@param path string
---@param used table<string, integer> shared by a workbook's worksheets
---@return offcut.Worksheet
function Worksheet.new(name, path, used)
  return setmetatable({
    name = name,
    place = path .. ":" .. name,
    used = used,
    rows = {},
    width = 0,
    merged = {},
    hidden_rows = {},
    hidden_columns = {},
  }, Worksheet)
end

---@private
---@param row integer
---@return string
function Worksheet:place_of(row)
  return self.place .. ":" .. row
end

---@param row integer
---@param format string
function Worksheet:refuse(row, format, ...)
  errors.input(self:place_of(row), format, ...)
end

---@private
---@param what string
---@param amount integer
---@param row integer
function Worksheet:use(what, amount, row)
  local used = (self.used[what] or 0) + amount
  if used > MOST[what] then
    self:refuse(row, "the workbook has over %d %s, the limit", MOST[what], what)
  end
  self.used[what] = used
end

---@param number integer of the row; rows come in order
---@param column integer
---@param value string not empty
---@param kind offcut.CellKind
---@param is_hidden boolean whether the row is
function Worksheet:put(number, column, value, kind, is_hidden)
  local rows = self.rows
  local row = rows[#rows]
  if not row or row.number ~= number then
    if row and row.number > number then
      self:refuse(number, "the workbook is damaged: its rows are out of order")
    end
    self:use("rows", 1, number)
    self:use("cells", self.width, number)
    row = { number = number, kinds = {} }
    rows[#rows + 1] = row
    if is_hidden then table.insert(self.hidden_rows, number) end
  end
  if column > self.width then
    if column > MOST_COLUMNS then
      self:refuse(number, "over %d columns, the limit", MOST_COLUMNS)
    end
    self:use("cells", #rows * (column - self.width), number)
    self.width = column
  end
  if row[column] then self:refuse(number, "the workbook is damaged: a cell is given twice") end
  self:use("bytes of text", #value, number)
  row[column], row.kinds[column] = value, kind
end

---@param number integer of the row, which may be empty
---@param copies integer
---@param is_hidden boolean
function Worksheet:repeat_row(number, copies, is_hidden)
  local row = self.rows[#self.rows]
  if not row or row.number ~= number then return end
  for copy = number + 1, number + copies do
    for column, kind in pairs(row.kinds) do
      self:put(copy, column, row[column], kind, is_hidden)
    end
  end
end

---@param range offcut.CellRange
function Worksheet:merge(range)
  table.insert(self.merged, range)
end

---@param first integer
---@param last integer
function Worksheet:hide_columns(first, last)
  table.insert(self.hidden_columns, { first = first, last = last })
end

---@return boolean
function Worksheet:is_empty()
  return self.rows[1] == nil
end

---Visits each row of each merged range, unless the range's top row is empty.
---@private
---@param visit fun(row: offcut.SparseRow, range: offcut.CellRange, top: offcut.SparseRow)
function Worksheet:each_merged_row(visit)
  local rows, index_of = self.rows, {}
  for index, row in ipairs(rows) do
    index_of[row.number] = index
  end
  for _, range in ipairs(self.merged) do
    local first = index_of[range.top]
    for index = first or #rows + 1, #rows do
      if rows[index].number > range.bottom then break end
      visit(rows[index], range, rows[first])
    end
  end
end

---A merged cell can still hold the values that it covers, which nobody sees.
---@private
function Worksheet:clear_covered_cells()
  local covered = 0
  self:each_merged_row(function(row, range, top)
    local right = math.min(range.right, self.width)
    for column = row == top and range.left + 1 or range.left, right do
      row[column], row.kinds[column] = nil, nil
    end
    covered = covered + math.max(1, right - range.left + 1)
    if covered > MOST.cells then self:refuse(row.number, "too many cells are merged") end
  end)
end

---A row with nothing of its own gets no copies: it only makes the one above it taller.
---@private
---@return integer? row the first that shares a number with one above it
function Worksheet:copy_merged_cells()
  local first_sharing
  self:each_merged_row(function(row, range, top)
    local column = range.left
    if row == top or not top[column] or not next(row.kinds) then return end
    self:use("bytes of text", #top[column], row.number)
    row[column], row.kinds[column] = top[column], top.kinds[column]
    if top.kinds[column] == "number" then
      first_sharing = math.min(first_sharing or row.number, row.number)
    end
  end)
  return first_sharing
end

---@param column integer
---@return string
local function letters_of(column)
  if column == 0 then return "" end
  return letters_of((column - 1) // 26) .. string.char(("A"):byte() + (column - 1) % 26)
end

---@private
---@return string[] letters of the hidden columns that are not empty
function Worksheet:hidden_letters()
  local is_filled, letters = {}, {}
  if not self.hidden_columns[1] then return letters end
  for _, row in ipairs(self.rows) do
    for column in pairs(row.kinds) do
      is_filled[column] = true
    end
  end
  for _, span in ipairs(lists.first(self.hidden_columns, MOST_COLUMNS)) do
    for column = span.first, math.min(span.last, self.width) do
      if is_filled[column] then table.insert(letters, letters_of(column)) end
    end
  end
  return letters
end

---@private
---@param row offcut.SparseRow
---@return offcut.TableRow
function Worksheet:table_row(row)
  local cells = { place = self:place_of(row.number), is_number = {} }
  for column = 1, self.width do
    local kind = row.kinds[column]
    cells[column] = row[column] or ""
    if kind == "number" then
      cells.is_number[column] = true
    elseif FAULTS[kind] then
      cells.faults = cells.faults or {}
      cells.faults[column] = FAULTS[kind]
    end
  end
  return cells
end

---Hidden rows and columns are kept, as they are when a spreadsheet saves CSV.
---@return offcut.Table
function Worksheet:finish()
  self:clear_covered_cells()
  local notes, first_sharing, letters = {}, self:copy_merged_cells(), self:hidden_letters()
  local function note(place, format, ...)
    table.insert(notes, { place = place, text = format:format(...) })
  end
  if first_sharing then
    note(self:place_of(first_sharing), "a number in a merged cell counts in each of its rows")
  end
  if self.hidden_rows[1] then
    local counted = text.counted(#self.hidden_rows, "hidden row")
    note(self:place_of(self.hidden_rows[1]), "read %s too; delete a row to leave it out", counted)
  end
  if letters[1] then
    note(self.place, "read %s too, from %s", text.counted(#letters, "hidden column"), letters[1])
  end
  local filled = lists.filter(self.rows, function(row)
    return next(row.kinds) ~= nil
  end)
  local function rows()
    local index = 0
    return function()
      index = index + 1
      return filled[index] and self:table_row(filled[index])
    end
  end
  return { name = self.name, notes = notes, rows = rows }
end

return Worksheet
