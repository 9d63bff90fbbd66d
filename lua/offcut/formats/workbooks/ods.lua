-- Reads the worksheets of an OpenDocument spreadsheet.
local cells = require "offcut.formats.workbooks.cells"
local errors = require "offcut.base.errors"

local PREFIXES =
  { ["urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"] = "calcext" }
for _, prefix in ipairs { "office", "style", "table", "text" } do
  PREFIXES[("urn:oasis:names:tc:opendocument:xmlns:%s:1.0"):format(prefix)] = prefix
end

-- These hold paragraphs or tables that are no part of a worksheet's cells.
local SKIPPED = {}
for tag in
  ([[
  annotation ruby-text tracked-changes dde-links content-validations shapes
  text presentation drawing
  frame g custom-shape rect ellipse circle line connector caption measure path polygon polyline
]]):gmatch "%S+"
do
  SKIPPED[tag] = true
end

local NUMBERS = { float = true, currency = true, percentage = true }
local GENERAL, PERCENTAGE = {}, { shows = "percentage" }
local MOST_REPEATS, MOST_SPACES = 1 << 30, 100

---@param zip offcut.Zip
local function refuse_encrypted(zip)
  local function refuse()
    errors.input(zip.path, "the workbook is encrypted; save a copy without a password")
  end
  if not zip:has "META-INF/manifest.xml" then return end
  zip:visit("META-INF/manifest.xml", { open = { ["encryption-data"] = refuse } })
end

---@param digits string as shown, with either decimal mark
---@param value number
---@return boolean
local function is_rounding_of(digits, value)
  for _, thousands in ipairs { "[^%d.]", "[^%d,]" } do
    local shown = tonumber((digits:gsub(thousands, ""):gsub(",", ".")))
    if shown and math.abs(shown - math.abs(value)) < 1 then return true end
  end
  return false
end

---The file has each number as it is shown, which tells its format.
---@param value number
---@param shown string
---@return string
---@return offcut.CellKind
local function number_as_shown(value, shown)
  if not shown:find "[^%d.,]" then return cells.number(value, GENERAL) end
  local label = shown:match "%d/%d+(.*)"
  if label then return cells.number(value, { shows = "fraction", unit = cells.unit_in(label) }) end
  local ungrouped = shown:gsub("\u{a0}", " "):gsub("\u{202f}", " "):gsub("[' ](%d%d%d)", "%1")
  local digits, rest = ungrouped:match "([.,]?%d[%d.,]*)(.*)"
  local unit = cells.unit_in(rest or "")
  if unit and not is_rounding_of(digits, value) then return shown, "text" end -- as 1200 in "1.2 m"
  return cells.number(value, { unit = unit })
end

---@param cell table<string, string> its attributes
---@param paragraphs? string
---@return string? value nil if it is not of the cell's type
---@return offcut.CellKind
local function value_of(cell, paragraphs)
  local stored_as = cell["office:value-type"]
  if stored_as == "float" and paragraphs and paragraphs == cell["office:value"] then
    if cells.is_plain(paragraphs) then return paragraphs, "number" end
  end
  local shown = cells.trimmed(paragraphs or "")
  if cell["table:formula"] then
    if not stored_as and not paragraphs then return cells.UNCALCULATED, "uncalculated" end
    local looks_like_error = shown:find "^#%u[%u/0]+[!?]?$" or shown:find "^Err:%d+$"
    if looks_like_error or cell["calcext:value-type"] == "error" then return shown, "error" end
  end
  if NUMBERS[stored_as] then
    local value = cells.value_of(cell["office:value"])
    if not value and cell["table:formula"] then return cells.UNCALCULATED, "uncalculated" end
    if not value then return nil, "text" end
    if stored_as == "percentage" then return cells.number(value, PERCENTAGE) end
    return number_as_shown(value, shown)
  elseif stored_as == "date" then
    return cells.dated((cell["office:date-value"] or ""):match "^[%d-]*", "date"), "text"
  elseif stored_as == "time" then
    return cells.dated(shown, "time"), "text"
  elseif stored_as == "boolean" then
    return cell["office:boolean-value"] == "true" and "TRUE" or "FALSE", "text"
  end
  local stored = cell["office:string-value"]
  return stored and cells.trimmed(stored) or shown, "text"
end

---Gathers the text of paragraphs.
---@return offcut.XmlVisitor
---@return fun(): string? take_text all since the last call, if there was a paragraph
local function text_visitor()
  local runs, count, is_in_paragraph, has_paragraph = {}, 0, false, false
  local function add(characters)
    if not is_in_paragraph then return end
    count = count + 1
    runs[count] = characters
  end
  local open, close = {}, {}
  function open.p()
    is_in_paragraph = true
    if has_paragraph then add "\n" end
    has_paragraph = true
  end
  function close.p()
    is_in_paragraph = false
  end
  open.h, close.h = open.p, close.p
  function open.s(attributes)
    add((" "):rep(math.min(math.tointeger(attributes["text:c"]) or 1, MOST_SPACES)))
  end
  function open.tab()
    add "\t"
  end
  open["line-break"] = function()
    add "\n"
  end
  local function take_text()
    if not has_paragraph then return nil end
    local text = count == 1 and runs[1] or table.concat(runs, "", 1, count)
    count, has_paragraph = 0, false
    return text
  end
  return { open = open, close = close, text = add, skipped = SKIPPED, prefixes = PREFIXES },
    take_text
end

---@param attributes table<string, string> of a row or a column
---@return boolean
local function is_hidden(attributes)
  return (attributes["table:visibility"] or "visible") ~= "visible"
end

---@param zip offcut.Zip
---@param add offcut.AddWorksheet
return function(zip, add)
  refuse_encrypted(zip)
  local visitor, take_text = text_visitor()
  local open, close = visitor.open, visitor.close
  local hidden_styles, style, worksheet = {}, "", nil
  local row, column, described_columns, cell, row_count, is_row_hidden = 1, 1, 0, {}, 1, false

  local function count_of(attributes, name)
    if not attributes[name] then return 1 end
    local count = math.tointeger(attributes[name])
    if count and count >= 1 and count <= MOST_REPEATS then return count end
    zip:damaged("%s is no number of rows or columns", errors.quote(attributes[name]))
  end
  function open.style(attributes)
    style = attributes["style:name"] or ""
  end
  open["table-properties"] = function(attributes)
    hidden_styles[style] = attributes["table:display"] == "false"
  end
  function open.table(attributes)
    worksheet = add(attributes["table:name"], hidden_styles[attributes["table:style-name"]] == true)
    row, described_columns = 1, 0
  end
  open["table-column"] = function(attributes)
    local first = described_columns + 1
    described_columns = described_columns + count_of(attributes, "table:number-columns-repeated")
    if worksheet and is_hidden(attributes) then worksheet:hide_columns(first, described_columns) end
  end
  open["table-row"] = function(attributes)
    column, is_row_hidden = 1, is_hidden(attributes)
    row_count = count_of(attributes, "table:number-rows-repeated")
  end
  open["table-cell"] = function(attributes)
    cell = attributes
  end
  open["covered-table-cell"] = open["table-cell"]
  close["covered-table-cell"] = function()
    take_text()
    column = column + count_of(cell, "table:number-columns-repeated")
  end
  close["table-cell"] = function()
    local first, paragraphs = column, take_text()
    column = column + count_of(cell, "table:number-columns-repeated")
    if not worksheet then return end
    local value, kind = value_of(cell, paragraphs)
    if not value then worksheet:refuse(row, "the workbook is damaged: a number has no value") end
    if value == "" then return end
    for place = first, column - 1 do
      worksheet:put(row, place, value, kind, is_row_hidden)
    end
    local bottom = row + count_of(cell, "table:number-rows-spanned") - 1
    if bottom > row then
      worksheet:merge { top = row, left = first, bottom = bottom, right = first }
    end
  end
  close["table-row"] = function()
    if worksheet and row_count > 1 then worksheet:repeat_row(row, row_count - 1, is_row_hidden) end
    row = row + row_count
  end
  zip:visit("content.xml", visitor)
end
