-- Finds the parts of an Office Open XML workbook, and reads those that its worksheets share.
local cells = require "offcut.formats.workbooks.cells"
local errors = require "offcut.base.errors"
local number_formats = require "offcut.formats.workbooks.number_formats"
local xlsx_cells = require "offcut.formats.workbooks.xlsx_cells"

---@class offcut.Relationships
---@field by_id table<string, {kind: string, part: string}>
---@field by_kind table<string, string> parts

---@param folder string "" or with its last slash
---@param target string
---@return string part
local function resolved(folder, target)
  local steps = {}
  if target:find "^/" then folder = "" end
  for step in (folder .. target):gmatch "[^/\\]+" do
    if step == ".." then
      table.remove(steps)
    elseif step ~= "." then
      table.insert(steps, step)
    end
  end
  return table.concat(steps, "/")
end

---A kind is the last word of a type, which is the same in strict and in transitional files.
---@param zip offcut.Zip
---@param part string "" for the package itself
---@return offcut.Relationships
local function relationships_of(zip, part)
  local found, folder = { by_id = {}, by_kind = {} }, part:match "^.*/" or ""
  local function add(attributes)
    if not (attributes.Type and attributes.Id and attributes.Target) then
      zip:damaged "a link between its parts is incomplete"
    end
    local kind = attributes.Type:match "^.*/(.*)" or attributes.Type
    local target = resolved(folder, attributes.Target)
    found.by_id[attributes.Id], found.by_kind[kind] = { kind = kind, part = target }, target
  end
  local name = ("%s_rels/%s.rels"):format(folder, part:sub(#folder + 1))
  zip:visit(name, { open = { Relationship = add } })
  return found
end

---@param zip offcut.Zip
---@param part string
---@param book offcut.XlsxBook receives the settings
---@return {name: string?, id: string?, is_hidden: boolean}[] sheets
local function read_workbook(zip, part, book)
  local sheets, open = {}, {}
  function open.workbookPr(attributes)
    book.counts_from_1904 = xlsx_cells.is_true(attributes.date1904)
  end
  function open.calcPr(attributes)
    book.needs_calculating = xlsx_cells.is_true(attributes.fullCalcOnLoad)
  end
  function open.sheet(attributes)
    local sheet =
      { name = attributes.name, is_hidden = (attributes.state or "visible") ~= "visible" }
    for _, name in ipairs(attributes) do
      if name:find ":id$" then sheet.id = attributes[name] end
    end
    table.insert(sheets, sheet)
  end
  zip:visit(part, { open = open, skipped = { extLst = true } })
  return sheets
end

---@param zip offcut.Zip
---@param part string
---@return string[]
local function read_strings(zip, part)
  local strings, visitor, take_text = {}, xlsx_cells.text_visitor()
  function visitor.close.si()
    strings[#strings + 1] = take_text() or ""
  end
  zip:visit(part, visitor)
  return strings
end

---@param zip offcut.Zip
---@param part string
---@return table<string, offcut.NumberFormat> formats by the number of a style
local function read_formats(zip, part)
  local formats, codes, by_id, open, styles = {}, {}, {}, {}, 0
  function open.numFmt(attributes)
    codes[cells.value_of(attributes.numFmtId) or -1] = attributes.formatCode
  end
  function open.xf(attributes)
    local id = cells.value_of(attributes.numFmtId) or 0
    if not by_id[id] then
      by_id[id] = codes[id] and number_formats.of_code(codes[id]) or number_formats.built_in(id)
    end
    formats[tostring(styles)], styles = by_id[id], styles + 1
  end
  zip:visit(part, { open = open, skipped = { cellStyleXfs = true, dxfs = true, extLst = true } })
  return formats
end

---@param zip offcut.Zip
---@param add offcut.AddWorksheet
return function(zip, add)
  local main = relationships_of(zip, "").by_kind.officeDocument
  if not main then return end
  local book = { strings = {}, formats = {} }
  local sheets = read_workbook(zip, main, book)
  if not sheets[1] then return end
  local related = relationships_of(zip, main)
  local parts = related.by_kind
  if parts.sharedStrings and zip:has(parts.sharedStrings) then
    book.strings = read_strings(zip, parts.sharedStrings)
  end
  if parts.styles then book.formats = read_formats(zip, parts.styles) end
  for _, sheet in ipairs(sheets) do
    local link = related.by_id[sheet.id]
    if not link and not sheet.is_hidden then -- a module of macros is a hidden sheet with no part
      zip:damaged("it lacks the worksheet %s", errors.quote(sheet.name))
    end
    local worksheet = link and add(sheet.name, sheet.is_hidden)
    if worksheet and link.kind == "worksheet" then
      zip:visit(link.part, xlsx_cells.visitor(worksheet, book))
    end
  end
end
