-- Reads the rows of a cut list or a list of stock, and keeps what holds for all of them.
local Notes = require "offcut.formats.reading_notes"
local Row = require "offcut.formats.lists.row"
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local prices = require "offcut.formats.lists.prices"
local sections = require "offcut.formats.lists.sections"
local skipped_columns = require "offcut.formats.lists.skipped_columns"
local suspects = require "offcut.formats.lists.suspects"
local titles = require "offcut.formats.lists.titles"
local words = require "offcut.formats.lists.words"

---@class offcut.List
---@field path string
---@field options table
---@field sections offcut.Section[]
---@field is_bars boolean
---@field mark? string the decimal one, if it is known
---@field unit? string of sizes that have none in their row or their heading
---@field units table<string, true> those that its sizes have had so far
---@field bare? {place: string, word: string} its first size without a unit
---@field notes offcut.Notes
---@field warnings offcut.Notes
---@field private is_worksheet boolean
---@field private said table<string, true>
local List = {}
List.__index = List

local MARKS = { point = ".", comma = "," }

---@type table<string, fun(cell: string): string?> by role, the part of a cell that has its number
local NUMBERS = {
  length = tostring,
  width = tostring,
  height = tostring,
  depth = tostring,
  size = tostring,
  thickness = tostring,
  cost = function(cell)
    return (prices.parse(cell) or {}).amount
  end,
}

---A tool writes all its numbers alike, so its other columns may show the mark if these do not.
---@param section offcut.Section
---@param seen table<string, true> receives the decimal marks that its typed numbers show
local function find_marks(section, seen)
  local found = section.columns
  local function examine(index, number_in)
    for _, cells in ipairs(section.rows) do
      local cell = cells[index] or ""
      if cell:find "[.,]" and not (cells.is_number and cells.is_number[index]) then
        local mark = lengths.decimal_mark(number_in(cell) or "")
        if mark then seen[mark] = true end
      end
    end
  end
  for role, number_in in pairs(NUMBERS) do
    if found.of[role] then examine(found.of[role], number_in) end
  end
  if not found.tool or next(seen) then return end
  for index in ipairs(found.titles) do
    examine(index, function(cell)
      return cell:match "^[%d.,]+$"
    end)
  end
end

---"Unit" may as well head the names of kitchen units.
---@param section offcut.Section
---@return boolean
local function has_units(section)
  for _, cells in ipairs(section.rows) do
    if lengths.UNIT_NAMES[(cells[section.columns.of.unit] or ""):lower()] then return true end
  end
  return false
end

---Beside a price, "Unit" may say what that is for. "m" does if the length cannot be in metres.
---@param section offcut.Section
---@return boolean
local function has_price_units(section)
  local found = section.columns
  local side = found.of[found.sides[1]]
  for _, cells in ipairs(section.rows) do
    local cell, size = cells[found.of.unit] or "", cells[side] or ""
    local measure = prices.measure(cell) or "sheet"
    if measure == "m" or measure == "ft" then
      if found.meanings[side].unit or size:find "^%d%d%d" then return true end
    end
    if measure ~= "sheet" and not lengths.UNIT_NAMES[cell:lower()] then return true end
  end
  return false
end

---@param section offcut.Section
---@param is_unused fun(role: string): boolean
local function drop_unused_roles(section, is_unused)
  local found = section.columns
  for role, index in pairs(found.of) do
    if is_unused(role) then
      found.of[role], found.meanings[index].role = nil, "harmless"
    end
  end
  if found.of.cost and found.of.unit and not found.of.per and has_price_units(section) then
    found.of.per, found.of.unit = found.of.unit, nil
  end
  if found.of.unit and not has_units(section) then found.of.unit = nil end
  if not found.is_bars then found.of.profile = nil end
end

---@param list offcut.List
---@param above string[][] its title rows
local function take_title_unit(list, above)
  local first = list.sections[1].columns
  local length, width = first.of[first.sides[1]], first.of[first.sides[2]]
  if first.meanings[length].unit and first.meanings[width or length].unit then return end
  local units = titles.units(above)
  if units[2] or (units[1] and list.unit and list.unit ~= units[1]) then
    local format = "its title has sizes in %s, but those without a unit are taken as %s"
    list.warnings:say(list.path, format, table.concat(units, " and "), list.unit or "mm")
  elseif units[1] and not list.unit then
    list.unit = units[1]
    list:say_once("the unit of its sizes is taken from its title: " .. list.unit)
  end
end

---@param candidates offcut.Table[]
---@param heading? offcut.FoundHeading in one of them
---@param path string
---@param options {unit?: string, decimal?: string, bar?: number}
---@param is_unused fun(role: string): boolean whether this kind of list has no use for a role
---@return offcut.List
function List.new(candidates, heading, path, options, is_unused)
  if not heading then
    errors.input(
      path,
      "found no heading with a length and a width; name the columns with --columns, as in "
        .. "'Teil=name,X=length,Y=width'"
    )
  end
  local list = setmetatable({
    path = path,
    options = options,
    sections = sections.read(heading),
    is_bars = heading.columns.is_bars or options.bar ~= nil,
    unit = options.unit,
    is_worksheet = heading.table.name ~= nil,
    units = {},
    said = {},
    notes = Notes.new(),
    warnings = Notes.new(),
  }, List)
  for _, note in ipairs(heading.table.notes or {}) do
    list.warnings:say(note.place, "%s", note.text)
  end
  take_title_unit(list, heading.above)
  local seen = {}
  for _, section in ipairs(list.sections) do
    drop_unused_roles(section, is_unused)
    columns.check(section.columns)
    find_marks(section, seen)
  end
  if seen["."] ~= seen[","] then list.mark = next(seen) end
  list.mark = MARKS[options.decimal] or list.mark
  for _, name in ipairs(sections.other_lists(candidates, heading)) do
    local format = "skipped the worksheet %s, which has a list too; choose it with FILE#NAME"
    list.warnings:say(path, format, errors.quote(name))
  end
  return list
end

---A note on the whole file.
---@param note string
function List:say_once(note)
  if not self.said[note] then self.notes:say(self.path, "%s", note) end
  self.said[note] = true
end

---@param row offcut.ListRow
---@return boolean
local function has_size(row)
  local sides = row.columns.sides
  return row:has(sides[1]) or (sides[2] ~= nil and row:has(sides[2]))
end

---@param row offcut.ListRow
---@return boolean
local function is_total(row)
  return words.is_total(row.cells[1] or "")
    or words.is_total(row:text "name")
    or words.is_total(row:text(row.columns.sides[1]))
end

---@param row offcut.ListRow
local function check_width(row)
  local cells, count = row.cells, #row.columns.titles
  if #cells > count and table.concat(cells, "", count + 1) ~= "" then
    errors.input(
      row.place,
      "it has more cells than the heading; a decimal comma needs quotes around its number"
    )
  end
end

---@private
---@param row offcut.ListRow
function List:skip_without_sizes(row)
  local unit = titles.units({ row.cells })[1]
  if unit and unit ~= (row:unit(row.columns.sides[1]) or "mm") then
    self.warnings:skip("a row that names a unit", row.place, "put the unit in the heading")
  elseif suspects.may_title_material(row) then
    local advice = "give the materials a column"
    self.warnings:skip("a row that could name the material of those below it", row.place, advice)
  else
    self.notes:skip("a row without sizes", row.place)
  end
end

---@class offcut.RowVisitor
---@field sized fun(row: offcut.ListRow) for each row that has a size, and is switched on
---@field any? fun(row: offcut.ListRow): boolean first, for all but totals; false skips the row

---@param visitor offcut.RowVisitor
function List:visit(visitor)
  local skipped = skipped_columns.new(self)
  for _, section in ipairs(self.sections) do
    if section.columns.is_bars then skipped_columns.refuse_possible_width(section) end
    local read = {}
    for _, cells in ipairs(section.rows) do
      local row = Row.new(cells, section.columns, self)
      if not self.is_worksheet then check_width(row) end
      if is_total(row) then
        self.notes:skip("a row of totals", row.place)
      elseif not visitor.any or visitor.any(row) then
        if not has_size(row) then
          self:skip_without_sizes(row)
        elseif row:denies "enabled" then
          self.notes:skip("a row that is switched off", row.place)
        else
          visitor.sized(row)
          table.insert(read, cells)
        end
      end
    end
    skipped:examine(section.columns, read)
  end
  skipped:report()
end

return List
