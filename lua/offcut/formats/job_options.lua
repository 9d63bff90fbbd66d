-- Makes one description of a job's files and the caller's options.
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local job_readers = require "offcut.formats.job_readers"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"

local restate = lazy.call("offcut.formats.restate", "job")
local replace_stock = lazy.call "offcut.formats.stock"

local SETTINGS = {
  "gap",
  "kerf",
  "margin",
  "stages",
  "first_cut",
  "min_offcut",
  "prefer",
  "rotations",
  "mirror",
  "resolution",
}
local SAWN = { plate = true, panels = true }
local POLYGONS = { sheets = true, strip = true }
local DRAWINGS = { svg = true, dxf = true }

-- The options that only some readers take, and the kinds of stock whose readers take them too.
local READERS_OPTIONS = {
  band_thickness = {},
  border = {},
  columns = { list = true },
  decimal = { list = true },
  deduct_banding = {},
  dpi = { drawing = true },
  engrave = {},
  holes = {},
  join = { drawing = true },
  transpose = {},
  unit = { list = true, drawing = true },
}

---@param name string such as first_cut
---@return string option such as --first-cut
local function as_typed(name)
  return "--" .. name:gsub("_", "-")
end

---@param pieces any not yet checked
---@param times integer
local function multiply_quantities(pieces, times)
  if type(pieces) ~= "table" then return end
  for _, piece in ipairs(pieces) do
    if type(piece) == "table" then
      local quantity = piece.quantity or 1
      if math.type(quantity) then piece.quantity = 1.0 * quantity * times end
    end
  end
end

---@param source string a path, or "PATH:N" for N times its pieces
---@param options table
---@return offcut.Reading
---@return table<string, true> options
local function read_times(source, options)
  local path, times = source:match "^(.+):(%d%d?%d?%d?%d?%d?)$"
  if not path or files.mode(source) then return job_readers.read_job(source, options) end
  local reading, taken = job_readers.read_job(path, options)
  multiply_quantities(reading.description.pieces, tonumber(times))
  reading.description.best_known = nil
  return reading, taken
end

---The first file's settings and unit hold for all.
---@param whole offcut.Reading
---@param reading offcut.Reading
local function join(whole, reading)
  if (whole.description.bars == true) ~= (reading.description.bars == true) then
    errors.input(reading.inputs[1], "a list of bars and a list of panels cannot make one job")
  end
  lists.extend(whole.description.pieces, reading.description.pieces)
  for _, name in ipairs { "notes", "warnings", "scale_advice", "inputs" } do
    whole[name] = lists.joined(whole[name] or {}, reading[name] or {})
  end
  whole.has_bare_sizes = whole.has_bare_sizes or reading.has_bare_sizes
  for part, places in pairs(reading.places) do
    whole.places[part] = places
  end
end

---Drawings join drawings, and cut lists join cut lists.
---@param sources string[]
---@param options table
---@return offcut.Reading
---@return offcut.JobFile[]
---@return table<string, true> options those of their own that the readers took
local function read_together(sources, options)
  local whole, job_files, all_taken = nil, {}, {}
  for _, source in ipairs(sources) do
    local reading, taken = read_times(source, options)
    whole, all_taken = whole or reading, lists.merged(all_taken, taken)
    local can_join = taken.unit and reading.description.problem == whole.description.problem
    if sources[2] and not can_join then
      errors.input(source, "several files make one job only if all are drawings, or all cut lists")
    end
    local pieces = reading.description.pieces
    local count = type(pieces) == "table" and #pieces or 0
    table.insert(job_files, { path = reading.inputs[1], pieces = count })
    if whole ~= reading then join(whole, reading) end
  end
  return whole, job_files, all_taken
end

---@param options table
---@param taken table<string, true>
---@param stock_files offcut.StockFile[]
---@param path string
local function refuse_unused(options, taken, stock_files, path)
  for _, name in ipairs(lists.keys(READERS_OPTIONS)) do
    local is_used = taken[name]
    for _, file in ipairs(stock_files) do
      is_used = is_used or READERS_OPTIONS[name][file.kind]
    end
    if options[name] and not is_used then
      errors.input(path, "%s does not apply to this format", as_typed(name))
    end
  end
end

---The problem to solve. Rectangles may be taken as any; for polygons, their stock decides.
---@param own any the file's, not yet checked
---@param options table
---@param path string
---@return any
local function problem_of(own, options, path)
  local wanted = options.problem
  if options.strip then
    if options.sheet or options.stock or options.bar then
      errors.input(path, "--strip cannot be combined with --sheet, --bar or --stock")
    elseif wanted and wanted ~= "strip" then
      errors.input(path, "--strip makes a strip job, not a %s job", wanted)
    elseif not (SAWN[own] or POLYGONS[own]) then
      errors.input(path, "--strip does not apply to a %s job", own)
    end
    return "strip"
  end
  if options.sheet and wanted == "strip" then
    errors.input(path, "--sheet does not apply to a strip job; give --strip HEIGHT")
  end
  local complaint = wanted and problems.complaint(wanted)
  if complaint then errors.input(path, "%s", complaint) end
  if SAWN[own] then return wanted or own end
  local has_sheets = POLYGONS[own] and (options.sheet or options.stock)
  if has_sheets and (wanted or "sheets") == "sheets" then return "sheets" end
  if wanted and wanted ~= own then
    errors.input(path, "--problem applies only to rectangles; polygons take --sheet or --strip")
  end
  return own
end

---@param description table
---@param options table
---@param path string
local function apply_settings(description, options, path)
  local applies = {}
  for _, setting in ipairs(problems.get(description.problem).settings) do
    applies[setting.name] = true
  end
  if description.bars and options.rotations then
    errors.input(path, "--rotations does not apply to bars")
  end
  for _, name in ipairs(SETTINGS) do
    if options[name] and not applies[name] then
      errors.input(path, "%s does not apply to a %s job", as_typed(name), description.problem)
    end
    if options[name] then description[name] = options[name] end
  end
end

---Whether a cut list's pieces must lie one way to the stock's grain.
---@param pieces offcut.Piece[]
---@param options table
---@return boolean
local function has_grain(pieces, options)
  -- Beside a sheet alone, --part turns the pieces to suit it.
  for _, part in ipairs(lists.joined(pieces, options.stock and options.parts or {})) do
    if type(part) == "table" and part.grain then return true end
  end
  return false
end

---@param sources string[]
---@param options table
---@return offcut.Reading
---@return offcut.JobFile[]
return function(sources, options)
  local reading, job_files, taken = read_together(sources, options)
  local description, path = reading.description, reading.inputs[1]
  local request = { options = options }
  request.files = lists.map(options.stock or {}, function(file)
    return { path = file, kind = DRAWINGS[select(2, files.name(file))] and "drawing" or "list" }
  end)
  refuse_unused(options, taken, request.files, path)
  local problem = problem_of(description.problem, options, path)
  if type(problem) ~= "string" or problems.complaint(problem) then return reading, job_files end
  local is_cut_list = taken.decimal
  request.has_grain = is_cut_list and has_grain(description.pieces, options)
  if SAWN[description.problem] and problem ~= description.problem then
    options, request.material = restate(description, problem, options, path)
  end
  description.problem = problem
  if problem == "sheets" and (options.sheet or options.stock) then description.resolution = nil end
  apply_settings(description, options, path)
  if options.sheet or options.bar or options.strip or options.stock then
    replace_stock(reading, request)
  elseif not description.stock and (POLYGONS[problem] or description.unit) then
    local ways = description.bars and "--bar LENGTH" or "--sheet WxH"
    if POLYGONS[problem] then ways = ways .. ", --strip HEIGHT" end
    errors.input(path, "it gives no stock; choose one with %s or --stock FILE", ways)
  end
  return reading, job_files
end
