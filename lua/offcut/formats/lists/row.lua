-- A row of a list, with a method for each kind of cell. A cell is understood whole, or refused.
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local words = require "offcut.formats.lists.words"

---@class offcut.ListRow
---@field place string
---@field cells offcut.TableRow
---@field columns offcut.Columns
---@field list offcut.List
local Row = {}
Row.__index = Row

local COUNTERS = words.set [[
  x pc pcs piece pieces off ea each no nos sheet sheets st stk stck stuck stueck mal u ud uds pz
  pzs pce pces pieza piezas unidades stuks pezzi
]]

local HASH, NOT_AVAILABLE = ("#"):byte(), words.set "#N/A #NV #N/D"

---@param place string
---@param role string
---@param cell string
---@param complaint string
local function refuse(place, role, cell, complaint)
  errors.input(place, "the %s %s %s", role:gsub("_", " "), errors.quote(cell), complaint)
end

---@param cells offcut.TableRow
---@param columns offcut.Columns
---@param list offcut.List
---@return offcut.ListRow
function Row.new(cells, columns, list)
  return setmetatable({ cells = cells, columns = columns, list = list, place = cells.place }, Row)
end

---Refuses a spreadsheet's error, such as #REF!, unless it only names the row.
---@param role string
---@return string
function Row:text(role)
  local cells, index = self.cells, self.columns.of[role]
  if not index then return "" end
  local cell = cells[index] or ""
  local fault = cells.faults and cells.faults[index]
  if cell:byte() == HASH and (cell:find "^#[%u/0]+[!?]$" or NOT_AVAILABLE[cell]) then
    fault = "is a formula's error"
  end
  if fault and role ~= "name" then refuse(self.place, role, cell, fault) end
  return cell
end

---@param role string
---@return boolean that cell is neither empty nor "n/a" or the like
function Row:has(role)
  local cell = self:text(role)
  return cell ~= "" and not words.is_nothing(cell)
end

---@param role string
---@param complaint string such as "is not a number"
function Row:refuse(role, complaint)
  refuse(self.place, role, self:text(role), complaint)
end

---Text without the apostrophe that keeps a spreadsheet from taking it for a formula.
---@param role string
---@return string? text nil if the cell is empty
function Row:label(role)
  local cell = self:text(role)
  if cell == "" then return nil end
  if cell:find "^'%s*[=+@-]" or cell:find "^'[\t\n]" then return cell:sub(2) end
  return cell
end

---@param role string
---@return string? mark the decimal one of that cell, if it is known
function Row:mark(role)
  local is_number = self.cells.is_number
  if is_number and is_number[self.columns.of[role]] then return "." end
  return self.list.mark
end

---@return number? quantity nil if the cell is empty
function Row:quantity()
  local cell = self:text "quantity"
  if cell == "" then return nil end
  if cell:find "^%d%d?%d?$" then return tonumber(cell) end
  local number = words.folded(cell):gsub("^x ?", "")
  local digits, counter = number:match "^([%d., ]*%d) ?(%a+)%.?$"
  if COUNTERS[counter] then number = digits end
  local value, complaint = lengths.number(number, self:mark "quantity")
  if not value then self:refuse("quantity", complaint) end
  return value
end

---@param role string
---@return string? unit of a bare number in that cell
function Row:unit(role)
  local own = self.columns.meanings[self.columns.of[role]].unit
  if own then return own end
  local cell = self:text "unit"
  if cell == "" then return self.list.unit end
  return lengths.UNIT_NAMES[cell:lower()] or self:refuse("unit", "is not mm, cm, m, in or ft")
end

---@param role string
---@return offcut.Answer? answer nil if the cell is empty, or not understood
function Row:known_answer(role)
  local cell, tool = self:text(role), self.columns.tool or {}
  return (tool.answers or {})[words.folded(cell)] or words.answer(cell)
end

---@param role string
---@return offcut.Answer? answer nil if the cell is empty
function Row:answer(role)
  if self:text(role) == "" then return nil end
  return self:known_answer(role) or self:refuse_answer(role, "yes or no")
end

---@param role string
---@param choices string
function Row:refuse_answer(role, choices)
  local format = "cannot tell what %s means for '%s'; write %s"
  errors.input(self.place, format, errors.quote(self:text(role)), role:gsub("_", " "), choices)
end

---@param role string
---@return boolean it says no; an empty cell does not
function Row:denies(role)
  local answer = self:answer(role) or "yes"
  if answer ~= "yes" and answer ~= "no" then self:refuse_answer(role, "yes or no") end
  return answer == "no"
end

return Row
