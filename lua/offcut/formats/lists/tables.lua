-- The tables in a file: a workbook's worksheets, or text read with each likely separator.
local csv = require "offcut.formats.syntax.csv"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local tables = {}

local worksheets_of = lazy.call "offcut.formats.workbooks"

local SEPARATORS = { "\t", ";", ",", "|" }
local WORKBOOK_ENDINGS = { xlsx = true, xlsm = true, ods = true }

---A row's cells as text, "" for an empty one. A merged cell's text is in each row of its first
---column. A cell that a workbook holds as a number is written with a point and no thousands, and
---then any unit that its format shows.
---@class offcut.TableRow
---@field place string
---@field is_number? table<integer, true> by column
---@field faults? table<integer, string> by column, why a cell must not be used, as in "is an error"
---@field [integer] string

---@class offcut.Table
---@field name? string of a worksheet
---@field number? string its place among the visible ones
---@field notes? {place: string, text: string}[] for the user, if this table is the one that is read
---@field rows fun(): (fun(): offcut.TableRow?) from the first again; bad input raises an error

---Splits FILE#WORKSHEET, unless a file has that very name.
---@param path string
---@return string file
---@return string? worksheet its name or number
function tables.file_of(path)
  if not path:find("#", 1, true) or files.mode(path) then return path end
  for mark in path:gmatch "()#" do
    local file = path:sub(1, mark - 1)
    if files.mode(file) == "file" then return file, path:sub(mark + 1) end
  end
  return path
end

---True also of the zip archives and Office files that are refused by their kind.
---@param bytes string
---@param file string
---@return boolean
function tables.is_workbook(bytes, file)
  if bytes:find "^PK[\3\5\7][\4\6\8]" or bytes:find "^\xd0\xcf\x11\xe0" then return true end
  local _, ending = files.name(file)
  return WORKBOOK_ENDINGS[ending] ~= nil and bytes:find("\0\0\0\0", 1, true) ~= nil
end

---@param path string FILE or FILE#WORKSHEET
---@return string bytes
---@return string file
function tables.bytes_of(path)
  local file, worksheet = tables.file_of(path)
  local bytes = files.read(file, text.MOST_BYTES)
  if worksheet and not tables.is_workbook(bytes, file) then
    errors.input(file, "it is no workbook, so it has no worksheet %s", errors.quote(worksheet))
  end
  return bytes, file
end

---The first of them that has a heading is the one to read.
---@param source string text; or the bytes of a workbook
---@param path string FILE or FILE#WORKSHEET
---@return offcut.Table[]
function tables.of(source, path)
  local file, worksheet = tables.file_of(path)
  if tables.is_workbook(source, file) then return worksheets_of(source, file, worksheet) end
  return lists.map(SEPARATORS, function(separator)
    return {
      rows = function()
        return csv.rows(source, path, separator)
      end,
    }
  end)
end

---Passes over the worksheets that other paths choose, if that leaves any.
---@param candidates offcut.Table[]
---@param file string theirs
---@param paths string[]
---@return offcut.Table[]
function tables.without(candidates, file, paths)
  local is_taken = {}
  for _, path in ipairs(paths) do
    local other, worksheet = tables.file_of(path)
    if worksheet and other == file then is_taken[worksheet:lower()] = true end
  end
  local left = lists.filter(candidates, function(candidate)
    return not (candidate.name and (is_taken[candidate.name:lower()] or is_taken[candidate.number]))
  end)
  return left[1] and left or candidates
end

---@param path string FILE or FILE#WORKSHEET
---@return offcut.Table[]
function tables.read(path)
  local bytes, file = tables.bytes_of(path)
  if tables.is_workbook(bytes, file) then return tables.of(bytes, path) end
  return tables.of((text.decode(bytes, file)), file)
end

return tables
