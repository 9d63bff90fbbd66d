-- Tells the kind of a workbook, and reads the worksheet that was asked for or all visible ones.
local Worksheet = require "offcut.formats.workbooks.worksheet"
local Zip = require "offcut.formats.workbooks.zip"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local read_ods = require "offcut.formats.workbooks.ods"
local read_xlsx = require "offcut.formats.workbooks.xlsx"
local text = require "offcut.base.text"

local MOST_WORKSHEETS, MOST_NAMED, MOST_NAME_CHARACTERS = 1000, 5, 100
local ADVICE = "save the list as .xlsx, .ods or .csv"

---A reader calls this for each worksheet in turn, and fills those that it is given.
---@alias offcut.AddWorksheet fun(name: string?, is_hidden: boolean): offcut.Worksheet?

---@class offcut.Tab
---@field name string
---@field number? string among the visible ones
---@field worksheet? offcut.Worksheet if it was read

---@param bytes string a compound file, as Office wrote before 2007 and still does to encrypt
---@param path string
local function refuse_compound_file(bytes, path)
  local function has_stream(name)
    return bytes:find(name:gsub(".", "%0\0") .. "\0\0", 1, true) ~= nil
  end
  if has_stream "EncryptedPackage" or has_stream "EncryptionInfo" then
    errors.input(path, "the workbook is encrypted; save a copy without a password")
  end
  if has_stream "Workbook" or has_stream "Book" or path:lower():find "%.xls$" then
    errors.input(path, "an old .xls workbook, which Offcut does not read; %s", ADVICE)
  end
  errors.input(path, "an old .xls, an encrypted workbook or another Office file; %s", ADVICE)
end

---@param zip offcut.Zip
---@return fun(zip: offcut.Zip, add: offcut.AddWorksheet)
local function reader_of(zip)
  if zip:has "xl/workbook.bin" then
    errors.input(zip.path, "a binary .xlsb workbook, which Offcut does not read; %s", ADVICE)
  end
  if zip:has "Index/Document.iwa" or zip:has "Index.zip" then
    errors.input(zip.path, "a file of Apple's Numbers or Pages; export the list to Excel or CSV")
  end
  if zip:has "_rels/.rels" then return read_xlsx end
  if zip:has "content.xml" or zip:has "META-INF/manifest.xml" then return read_ods end
  errors.input(zip.path, "a zip archive, but no workbook; unpack it, or %s", ADVICE)
end

---@param zip offcut.Zip
---@param choice? string
---@return offcut.Tab[]
local function read_tabs(zip, choice)
  local tabs, visible, used = {}, 0, {}
  reader_of(zip)(zip, function(name, is_hidden)
    if #tabs == MOST_WORKSHEETS then
      errors.input(zip.path, "over %d worksheets, the limit", MOST_WORKSHEETS)
    end
    name = name or tostring(#tabs + 1)
    local cut = utf8.offset(name, MOST_NAME_CHARACTERS + 1) or #name + 1
    local tab = { name = name:sub(1, cut - 1):gsub("%c", " ") }
    if not is_hidden then
      visible = visible + 1
      tab.number = tostring(visible)
    end
    local is_wanted = not is_hidden
    if choice then is_wanted = choice == tab.number or choice:lower() == tab.name:lower() end
    if is_wanted then tab.worksheet = Worksheet.new(tab.name, zip.path, used) end
    table.insert(tabs, tab)
    return tab.worksheet
  end)
  if not tabs[1] then errors.input(zip.path, "a document, but no workbook; %s", ADVICE) end
  return tabs
end

---A name comes before a number: a worksheet may be called 2.
---@param tabs offcut.Tab[]
---@param choice string
---@param path string
---@return offcut.Worksheet
local function chosen(tabs, choice, path)
  local names, numbered = {}, nil
  for index, tab in ipairs(tabs) do
    if tab.name:lower() == choice:lower() then return tab.worksheet end
    if tab.number == choice then numbered = tab.worksheet end
    names[index] = tab.name
  end
  return numbered or errors.input(path, "%s", core.unknown("worksheet", choice, names))
end

---@param tabs offcut.Tab[]
---@return string
local function listed(tabs)
  local names = lists.map(lists.first(tabs, MOST_NAMED), function(tab)
    return errors.quote(tab.name)
  end)
  if #tabs > MOST_NAMED then table.insert(names, ("and %d more"):format(#tabs - MOST_NAMED)) end
  return table.concat(names, ", ")
end

---@param tabs offcut.Tab[]
---@param path string
---@return offcut.Table[]
local function visible_tables(tabs, path)
  local found, hidden = {}, {}
  for _, tab in ipairs(tabs) do
    if not tab.worksheet then
      table.insert(hidden, tab)
    elseif not tab.worksheet:is_empty() then
      table.insert(found, lists.merged(tab.worksheet:finish(), { number = tab.number }))
    end
  end
  if hidden[1] then
    local counted = text.counted(#hidden, "hidden worksheet")
    local skipped = ("skipped %s (%s); FILE#NAME reads one"):format(counted, listed(hidden))
    if not found[1] then errors.input(path, "no visible worksheet has a cell; %s", skipped) end
    for _, each in ipairs(found) do
      table.insert(each.notes, { place = path, text = skipped })
    end
  end
  if not found[1] then errors.input(path, "the workbook is empty") end
  return found
end

---@param bytes string
---@param path string
---@param choice? string a worksheet's name, or its number among the visible ones
---@return offcut.Table[]
return function(bytes, path, choice)
  if bytes:find "^\xd0\xcf\x11\xe0" then refuse_compound_file(bytes, path) end
  local tabs = read_tabs(Zip.open(bytes, path), choice)
  if not choice then return visible_tables(tabs, path) end
  local worksheet = chosen(tabs, choice, path)
  if worksheet:is_empty() then errors.input(worksheet.place, "the worksheet is empty") end
  return { worksheet:finish() }
end
