-- Gives a job the stock that the caller names: a sheet, a bar or a strip, lists, and drawings.
local Notes = require "offcut.formats.reading_notes"
local errors = require "offcut.base.errors"
local follow_grain = require "offcut.formats.stock.grain"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local mark_offcuts = require "offcut.formats.stock.offcuts"
local restate = require "offcut.formats.restate"
local sizes = require "offcut.formats.stock.sizes"
local usable = require "offcut.formats.stock.usable"

local file_of = lazy.call("offcut.formats.lists.tables", "file_of")
local name_materials = lazy.call "offcut.formats.stock.named_materials"
local read_drawing = lazy.call("offcut.formats.drawn_stock", "read")
local read_list = lazy.call("offcut.formats.lists.cut_list", "read_stock")

local SMALL, TIMES_LONGER = 100, 25 -- mm that no piece reaches, and the stock beside them

---@alias offcut.StockFile {path: string, kind: "list"|"drawing"}

---@class offcut.StockRequest
---@field options table those of `offcut.load`
---@field files offcut.StockFile[]
---@field material? string of pieces that were restated, and no longer name it
---@field has_grain? boolean

---A size of stock, and where it came from.
---@class offcut.OfferedStock
---@field sheet table as the job will have it; not yet checked
---@field place string
---@field kind "option"|"list"|"drawing"
---@field path? string of its file

---@param reading offcut.Reading
---@param request offcut.StockRequest
local function refuse_other_kinds(reading, request)
  local job, options, path = reading.description, request.options, reading.inputs[1]
  if job.bars and options.sheet then
    errors.input(
      path,
      "it has only lengths, so it is cut from bars; give --bar LENGTH, not --sheet"
    )
  end
  if options.bar and not job.bars then
    errors.input(path, "--bar is for a cut list; give --sheet WxH")
  end
  for _, file in ipairs(request.files) do
    if file.kind == "drawing" and job.problem ~= "sheets" then
      local format =
        "drawn stock does not apply to a %s job; --problem sheets nests rectangles on it"
      errors.input(file.path, format, job.problem)
    end
  end
end

---@param reading offcut.Reading the job's, which gets the notes
---@param path string
---@param options table
---@return table[] stock
local function listed_stock(reading, path, options)
  local listed, has_bars = read_list(path, options), reading.description.bars
  for _, sheet in ipairs(listed.stock) do
    reading.places[sheet] = listed.places[sheet]
    if has_bars and sheet.height then
      errors.input(
        path,
        "it lists sheets, but the cut list has only lengths, and needs a list of bars"
      )
    elseif not has_bars and not sheet.height then
      errors.input(path, "it lists only lengths, but these pieces need sheets with a width too")
    end
  end
  lists.extend(reading.notes, listed.notes)
  lists.extend(reading.warnings, listed.warnings)
  if not listed.stock[1] then table.insert(reading.notes, path .. ": it lists no stock") end
  return listed.stock
end

---@param reading offcut.Reading
---@param request offcut.StockRequest
---@return offcut.OfferedStock[]
local function gather(reading, request)
  local options, offered = request.options, {}
  if options.sheet or options.bar then
    local sheet = lists.merged(options.sheet or { width = options.bar })
    offered[1] = { sheet = sheet, place = options.sheet and "--sheet" or "--bar", kind = "option" }
  end
  for _, file in ipairs(request.files) do
    local stock
    if file.kind == "drawing" then
      stock = read_drawing(reading, file.path, options)
    else
      stock = listed_stock(reading, file.path, options)
    end
    for _, sheet in ipairs(stock) do
      local place = (reading.places[sheet] or {})[1] or file.path
      table.insert(offered, { sheet = sheet, place = place, kind = file.kind, path = file.path })
    end
    table.insert(reading.inputs, (file_of(file.path)))
  end
  return offered
end

---@param job table
---@param file offcut.StockFile
local function refuse_empty(job, file)
  local what = file.kind == "drawing" and "holds no remnant" or "lists no stock"
  local advice = job.bars and "bars with --bar LENGTH" or "sheets with --sheet WxH"
  errors.input(file.path, "it %s that can be used; give new %s", what, advice)
end

---@param entries table[] pieces or stock
---@return number
local function longest_side(entries)
  local longest = 0
  for _, entry in ipairs(entries) do
    longest = math.max(longest, (select(2, sizes.sides(entry))))
  end
  return longest
end

---Centimetres, inches and metres that are taken as mm make a valid plan of tiny pieces.
---@param reading offcut.Reading
---@param warnings offcut.Notes
local function warn_of_scale(reading, warnings)
  local piece, stock =
    longest_side(reading.description.pieces), longest_side(reading.description.stock)
  if piece > 0 and piece < SMALL and piece * TIMES_LONGER < stock then
    local format = "no piece is over %g mm long, on stock of %g mm; if the sizes are not in mm, "
      .. "name their unit in the heading, as in 'Length (cm)', or with --unit"
    warnings:say(reading.inputs[1], format, piece, stock)
  end
end

---@param reading offcut.Reading whose problem and settings are final
---@param request offcut.StockRequest
return function(reading, request)
  local job, first_file, notes = reading.description, request.files[1], Notes.new()
  local warnings = Notes.new()
  job.best_known = nil
  if request.options.strip then
    job.stock = { { height = request.options.strip } }
    return
  end
  refuse_other_kinds(reading, request)
  local offered = usable.without_slivers(gather(reading, request), job, notes)
  if not offered[1] then refuse_empty(job, first_file) end
  local pieces = request.material and { { material = request.material } } or job.pieces
  if first_file then name_materials(offered, pieces, notes, warnings) end
  -- Remnants cost a layout of polygons its `cost`, which a single list of sheets must give it.
  local is_one_list = #request.files == 1 and not request.options.sheet
  if job.problem == "panels" or (job.problem == "sheets" and not is_one_list) then
    mark_offcuts(offered, notes, warnings)
  end
  if request.has_grain then follow_grain(offered, job, notes) end
  job.stock = lists.map(offered, function(entry)
    return entry.sheet
  end)
  local place = first_file and first_file.path or reading.inputs[1]
  if job.problem ~= "panels" then
    job.stock = restate.stock(job.stock, job.problem, request.material, place)
  end
  job.stock = usable.within_limit(job, place, notes)
  reading.places[job.stock] = { place }
  if reading.has_bare_sizes then warn_of_scale(reading, warnings) end
  lists.extend(reading.notes, notes:lines())
  lists.extend(reading.warnings, warnings:lines())
end
