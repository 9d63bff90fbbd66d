-- Reads PackingSolver's NAME_items.csv, with the files of bins, parameters and defects beside it.
local core = require "offcut.base.core"
local csv = require "offcut.formats.syntax.csv"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local packingsolver_csv = { OPTIONS = { transpose = true } }

local restate = lazy.call("offcut.formats.restate", "job")

local SETTINGS = "offcut.formats.benchmarks.packingsolver_settings"
local apply_bins = lazy.call(SETTINGS, "apply_bins")
local apply_parameters = lazy.call(SETTINGS, "apply_parameters")
local check_stacks = lazy.call(SETTINGS, "check_stacks")

---@alias offcut.PackingSolverRow table<string, any> values by column, and the row's `place`
---@alias offcut.CellReader fun(cell: string, place: string): any

---@type offcut.CellReader
local function word(cell)
  return cell
end

---@type offcut.CellReader
local function switch(cell, place)
  if cell ~= "0" and cell ~= "1" then
    errors.input(place, "expected 0 or 1, not %s", errors.quote(cell))
  end
  return cell == "1"
end

local whole, decimal = text.whole_number, text.decimal

-- ID is not used, but must be a number: a total is no piece.
local SHARED_COLUMNS = { ID = whole, WIDTH = decimal, HEIGHT = decimal, COPIES = whole }
local ITEM_COLUMNS =
  lists.merged(SHARED_COLUMNS, { PROFIT = decimal, ORIENTED = switch, STACK_ID = whole })
local BIN_COLUMNS = lists.merged(SHARED_COLUMNS, { COST = decimal, COPIES_MIN = whole })
for _, side in ipairs { "LEFT", "RIGHT", "BOTTOM", "TOP" } do
  BIN_COLUMNS[side .. "_TRIM"], BIN_COLUMNS[side .. "_TRIM_TYPE"] = decimal, word
end
local PARAMETER_COLUMNS = { NAME = word, VALUE = word }

---@param source string
---@param path string
---@param known table<string, offcut.CellReader>
---@param most_rows? integer
---@return offcut.PackingSolverRow[] rows with the heading's `place`
local function read_table(source, path, known, most_rows)
  most_rows = most_rows or core.plate_limits.kinds
  local next_row = csv.rows(source, path)
  local heading = next_row() or errors.input(path, "the file is empty")
  local records, seen = { place = heading.place }, {}
  for column, name in ipairs(heading) do
    heading[column] = name:upper()
    if name ~= "" and not known[heading[column]] then
      errors.input(heading.place, "%s", core.unknown("column", name:sub(1, 40), lists.keys(known)))
    end
    if name ~= "" and seen[heading[column]] then
      errors.input(heading.place, "two columns are called %s", name)
    end
    seen[heading[column]] = true
  end
  for row in next_row do
    local record = { place = row.place }
    for column = 1, math.max(#row, #heading) do
      local name, cell = heading[column] or "", row[column] or ""
      if name == "" and cell ~= "" then
        errors.input(row.place, "%s is under no heading", errors.quote(cell))
      end
      if name ~= "" then
        if cell == "" then errors.input(row.place, "%s is missing", name) end
        record[name] = known[name](cell, row.place)
      end
    end
    records[#records + 1] = record
    if #records > most_rows then
      errors.input(row.place, "more than %d rows, which is the limit", most_rows)
    end
  end
  return records
end

---@param path string of the items
---@param what string
---@return string
local function beside(path, what)
  return path:sub(1, -#"items.csv" - 1) .. what .. path:sub(-4)
end

---@param path string
---@param reading offcut.Reading
---@return string? source unless the file is absent or empty, as PackingSolver leaves some
local function read_optional(path, reading)
  if not files.mode(path) then return nil end
  table.insert(reading.inputs, path)
  local source = text.read(path)
  return source:find "%S" and source or nil
end

---@param source string
---@param path string
local function refuse_defects(source, path)
  for row in csv.rows(source, path) do
    local is_heading = not table.concat(row):find "%d"
    if not is_heading then
      errors.input(row.place, "defects are not supported in a job for a saw")
    end
  end
end

---@param item offcut.PackingSolverRow
---@return table
local function piece_of(item)
  local piece =
    { width = item.WIDTH, height = item.HEIGHT, profit = item.PROFIT, quantity = item.COPIES }
  if item.ORIENTED == false then piece.rotations = { 0, 90 } end
  return piece
end

---@param bin offcut.PackingSolverRow
---@return table
local function sheet_of(bin)
  local sheet = { width = bin.WIDTH, height = bin.HEIGHT, cost = bin.COST }
  if bin.COPIES ~= -1 then sheet.count = bin.COPIES end
  return sheet
end

---@param rows offcut.PackingSolverRow[]
---@param convert fun(row: offcut.PackingSolverRow): table
---@param places table receives the place of each, and of the list
---@return table[]
local function converted(rows, convert, places)
  local records = lists.map(rows, convert)
  for index, record in ipairs(records) do
    places[record] = { rows[index].place }
  end
  places[records] = { rows.place }
  return records
end

---Whether the bins have no HEIGHT, and the caller gives no stock: then they are a strip.
---@param bins offcut.PackingSolverRow[]
---@param options table
---@return boolean
local function is_open_ended(bins, options)
  if options.sheet or options.stock or options.bar or options.strip then return false end
  if options.problem and options.problem ~= "strip" then return false end
  return bins[1] ~= nil and bins[1].WIDTH ~= nil and bins[1].HEIGHT == nil
end

---@param items offcut.PackingSolverRow[]
---@return offcut.PackingSolverRow[] items one row for all that are equal
local function merged_rows(items)
  local merged, known = { place = items.place }, {}
  for _, item in ipairs(items) do
    local key, copies = core.pack { item.WIDTH, item.HEIGHT, item.ORIENTED }, item.COPIES or 1
    local is_in_range = copies >= 0 and copies <= core.sheets_limits.pieces
    if known[key] and is_in_range then
      known[key].COPIES = (known[key].COPIES or 1) + copies
    else
      merged[#merged + 1] = item
      if is_in_range then known[key] = item end
    end
  end
  return merged
end

---In the files of strips, a bin's WIDTH is the fixed side, which Offcut calls its height.
---@param records table[] pieces or stock
local function transpose(records)
  for _, record in ipairs(records) do
    record.width, record.height = record.height, record.width
  end
end

---@param source string
---@param path string
---@return boolean
function packingsolver_csv.recognises(source, path)
  if not path:lower():find "_items%.csv$" then return false end
  return source:find "^%W*ID%W" ~= nil or files.mode(beside(path, "bins")) ~= nil
end

---@param source string
---@param path string
---@param options table
---@return offcut.Reading
function packingsolver_csv.read(source, path, options)
  local bins_path, places = beside(path, "bins"), {}
  local bins = read_table(text.read(bins_path), bins_path, BIN_COLUMNS)
  local is_open = is_open_ended(bins, options)
  local as_strip = is_open or options.strip or options.problem == "strip"
  local items =
    read_table(source, path, ITEM_COLUMNS, as_strip and core.sheets_limits.pieces or nil)
  check_stacks(items)
  if as_strip and #items > core.sheets_limits.kinds then items = merged_rows(items) end
  local job = {
    problem = items[1] and items[1].PROFIT and "plate" or "panels",
    name = path:sub(1, -#"_items.csv" - 1):match "[^/]*$",
    stock = converted(bins, sheet_of, places),
    pieces = converted(items, piece_of, places),
  }
  places[job] = {}
  local reading = { description = job, places = places, warnings = {}, inputs = { bins_path } }
  apply_bins(reading, bins)
  local defects_path, parameters_path = beside(path, "defects"), beside(path, "parameters")
  local defects = read_optional(defects_path, reading)
  if defects then refuse_defects(defects, defects_path) end
  local parameters = read_optional(parameters_path, reading)
  if parameters then
    apply_parameters(reading, read_table(parameters, parameters_path, PARAMETER_COLUMNS))
  end
  local plate = job.problem == "plate" and job.stock[1]
  if plate and plate.count == 1 then plate.count = nil end
  if is_open or options.transpose then
    transpose(job.pieces)
    transpose(job.stock)
  end
  if is_open and not options.problem then
    restate(job, "strip", {}, path)
    job.problem = "strip"
  end
  return reading
end

return packingsolver_csv
