-- Reads a job's file with the first reader that recognises it.
local Layout = require "offcut.model.layout"
local cut_list = require "offcut.formats.lists.cut_list"
local errors = require "offcut.base.errors"
local file_formats = require "offcut.model.file_formats"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local tables = require "offcut.formats.lists.tables"
local text = require "offcut.base.text"

local job_readers = {}

local BESIDE_ITEMS = { bins = true, parameters = true, defects = true } -- PackingSolver's files

---What a reader returns. The description is checked afterwards, and `places` locates its faults.
---@class offcut.Reading
---@field description table
---@field places table<table, table<string|1, string>> "file:line" of a table (at 1) and of its keys
---@field warnings string[]
---@field notes? string[] what was assumed or skipped
---@field scale_advice? string[] what to do if a piece is too large for the stock
---@field has_bare_sizes? boolean some had no unit, and were taken as mm
---@field inputs? string[] further files that were read

---@class offcut.JobReader: offcut.Reader
---@field read fun(source: string, path: string, options: table): offcut.Reading
---@field OPTIONS? table<string, true> those that only some readers take

---@param bytes string
---@param path string
---@param options table
---@return offcut.JobReader
---@return string source bytes or text, as that reader wants it
---@return boolean? is_guessed
local function open(bytes, path, options)
  if tables.is_workbook(bytes, path) then return cut_list, bytes end
  local reader = file_formats.byte_reader("job", bytes, path) --[[@as offcut.JobReader?]]
  if reader then return reader, bytes end
  local source, is_guessed = text.decode(bytes, path)
  if not source:find "%S" then errors.input(path, "the file is empty") end
  reader = file_formats.reader("job", source, path, options) --[[@as offcut.JobReader?]]
  if not reader then
    errors.input(
      path,
      "not a job in any format that Offcut reads; a cut list needs a heading with a length and a "
        .. "width"
    )
  end
  return reader, source, is_guessed
end

---@param path string FILE, or FILE#WORKSHEET
---@param options table
---@return offcut.Reading
---@return table<string, true> options those of its own that its reader took
function job_readers.read_job(path, options)
  local bytes, file = tables.bytes_of(path)
  local reader, source, is_guessed = open(bytes, file, options)
  local reading = reader.read(source, path, options)
  reading.description.name = reading.description.name or files.name(file)
  reading.notes = reading.notes or {}
  reading.inputs = lists.joined({ file }, reading.inputs or {})
  if is_guessed then table.insert(reading.notes, path .. ": " .. text.GUESSED) end
  return reading, reader.OPTIONS or {}
end

---False for a file that is plainly no job of its own, which is skipped in a folder of jobs.
---@param path string
---@return boolean
function job_readers.may_be_job(path)
  local stem, ending = files.name(path)
  if ending == "md" or ending == "html" or stem:upper() == "README" then return false end
  if path:find "%.checkpoint[.old]*$" then return false end
  if stem:find "^Op%u" then return false end -- the optimal layout of one of Terashima's jigsaws
  if stem:find "^~%$" then return false end -- Excel's lock on an open workbook
  if ending == "csv" then return not BESIDE_ITEMS[stem:match "_(%a+)$"] end
  if ending == "svg" then return not text.read(path):find "^<svg[^>]*>%s*<title>%a+ layout: " end
  if ending == "json" then
    return not text.read(path, Layout.MOST_BYTES):find('"offcut-layout"', 1, true)
  end
  return true
end

return job_readers
