-- Makes one description of a job's files and the caller's options.
local add_listed_stock = require "offcut.formats.listed_stock"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local job_readers = require "offcut.formats.job_readers"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"

local add_remnants = lazy.call("offcut.formats.drawn_stock", "add")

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
local DRAWINGS = { svg = true, dxf = true }

---@param list any pieces or stock, not yet checked
---@param visit fun(entry: table)
local function each_entry(list, visit)
  if type(list) ~= "table" then return end
  if list[1] == nil then return visit(list) end -- a single size of stock
  for _, entry in ipairs(list) do
    if type(entry) == "table" then visit(entry) end
  end
end

---Takes rectangles for a saw as polygons. The kerf becomes their gap.
---@param description table
---@param problem "sheets"|"strip"
---@param path string
local function as_polygons(description, problem, path)
  local materials = {}
  each_entry(description.pieces, function(piece)
    materials[tostring(piece.material or ""):lower()] = true
    piece.profit, piece.material = nil, nil
    piece.grain, piece.banding, piece.finished = nil, nil, nil
    if piece.rotations == "any" then piece.rotations = { 0, 90 } end
  end)
  if #lists.keys(materials) > 1 then
    errors.input(path, "a %s job has one material, and this list has several", problem)
  end
  local stock = {}
  each_entry(description.stock, function(sheet)
    if not sheet.material or materials[tostring(sheet.material):lower()] then
      sheet.material, stock[#stock + 1] = nil, sheet
    end
  end)
  if problem == "strip" and stock[1] then stock = { { height = stock[1].height } } end
  if description.stock then description.stock = stock end
  if description.rotations == "any" then description.rotations = { 0, 90 } end
  description.gap, description.kerf, description.stages = description.kerf, nil, nil
  description.first_cut, description.min_offcut, description.prefer = nil, nil, nil
end

---A list of rectangles may be taken as a job of any problem.
---@param description table
---@param problem string
---@param path string
local function restate(description, problem, path)
  if problem == description.problem then return end
  local complaint = problems.complaint(problem)
  if complaint then errors.input(path, "%s", complaint) end
  if not SAWN[description.problem] then
    errors.input(path, "--problem applies only to rectangles; polygons take --sheet or --strip")
  end
  description.problem, description.best_known = problem, nil
  if not SAWN[problem] then return as_polygons(description, problem, path) end
  for _, list in ipairs { description.pieces, description.stock } do
    each_entry(list, function(entry)
      entry.profit, entry.count, entry.cost = nil, nil, nil
    end)
  end
end

---The problem to restate the job as, if any. Polygons need none: their stock decides.
---@param description table
---@param options table
---@param path string
---@return string?
local function wanted_problem(description, options, path)
  local problem = options.problem
  if options.strip and problem and problem ~= "strip" then
    errors.input(path, "--strip makes a strip job, not a %s job", problem)
  end
  if options.sheet and problem == "strip" then
    errors.input(path, "--sheet does not apply to a strip job; give --strip HEIGHT")
  end
  if SAWN[description.problem] then
    if options.strip then return "strip" end
    return problem
  end
  if options.strip then return nil end
  if problem == "sheets" and (options.sheet or options.stock) then return nil end
  return problem
end

---Puts the caller's stock and settings in place of the file's. Polygons go on sheets or a strip.
---@param description table
---@param options table
---@param path string
local function override(description, options, path)
  local had_rectangles, problem =
    SAWN[description.problem], wanted_problem(description, options, path)
  if problem then restate(description, problem, path) end
  local has_polygons = description.problem == "sheets" or description.problem == "strip"
  if had_rectangles and has_polygons and options.kerf then
    if options.gap then errors.input(path, "give only one of --kerf and --gap") end
    options = lists.merged(options, { gap = options.kerf, kerf = false })
  end
  if options.remnants and (options.problem == "strip" or not has_polygons) then
    local format = "drawn stock does not apply to a %s job; --problem sheets nests rectangles on it"
    errors.input(options.remnants[1], format, description.problem)
  end
  if options.strip and not has_polygons then
    errors.input(path, "--strip does not apply to a %s job", description.problem)
  end
  if options.sheet or options.strip then
    description.stock = { options.sheet or { height = options.strip } }
    description.best_known = nil
    if has_polygons then description.problem = "sheets" end
    if options.strip then description.problem = "strip" end
    if options.sheet then description.resolution = nil end
  end
  if options.stock and has_polygons and options.problem ~= "strip" then
    description.problem, description.resolution = "sheets", nil
  end
  if options.remnants and not options.sheet then
    description.stock, description.best_known = {}, nil
  end
  if not description.stock and (has_polygons or description.unit) then
    local format = "it gives no stock; choose one with --sheet WxH%s or --stock FILE"
    errors.input(path, format, has_polygons and ", --strip HEIGHT" or "")
  end
  if type(description.problem) ~= "string" or problems.complaint(description.problem) then
    return
  end
  local applies = {}
  for _, setting in ipairs(problems.get(description.problem).settings) do
    applies[setting.name] = true
  end
  for _, name in ipairs(SETTINGS) do
    if options[name] and not applies[name] then
      errors.input(path, "--%s does not apply to a %s job", name, description.problem)
    end
    if options[name] then description[name] = options[name] end
  end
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

---Sorts the files of stock into drawn `remnants` and one `stock_list`.
---@param options table
---@param path string
---@return table options
local function with_stock_sorted(options, path)
  local remnants, stock_lists = {}, {}
  for _, file in ipairs(options.stock or {}) do
    local _, ending = files.name(file)
    table.insert(DRAWINGS[ending] and remnants or stock_lists, file)
  end
  if options.strip and (options.sheet or options.stock) then
    errors.input(path, "--strip cannot be combined with --sheet or --stock")
  end
  if stock_lists[1] and (options.sheet or options.stock[2]) then
    errors.input(stock_lists[1], "a list of stock cannot be combined with --sheet or more --stock")
  end
  if remnants[1] then return lists.merged(options, { remnants = remnants }) end
  return lists.merged(options, { stock_list = stock_lists[1] })
end

---@param whole offcut.Reading
---@param reading offcut.Reading
local function join(whole, reading)
  lists.extend(whole.description.pieces, reading.description.pieces)
  for _, name in ipairs { "notes", "warnings", "scale_advice", "inputs" } do
    whole[name] = lists.joined(whole[name] or {}, reading[name] or {})
  end
  for part, places in pairs(reading.places) do
    whole.places[part] = places
  end
end

---Drawings join drawings, and cut lists join cut lists.
---@param sources string[]
---@param options table
---@return offcut.Reading
---@return offcut.JobFile[]
local function read_together(sources, options)
  local whole, job_files = nil, {}
  local unused = {
    columns = true,
    unit = not options.stock,
    decimal = not options.stock_list,
    join = not options.remnants,
    engrave = true,
    deduct_banding = true,
    band_thickness = true,
    holes = true,
    border = true,
    dpi = not options.remnants,
  }
  for _, source in ipairs(sources) do
    local reading, taken = read_times(source, options)
    for name in pairs(taken) do
      unused[name] = nil
    end
    whole = whole or reading
    local can_join = taken.unit and reading.description.problem == whole.description.problem
    if sources[2] and not can_join then
      errors.input(source, "several files make one job only if all are drawings, or all cut lists")
    end
    local pieces = reading.description.pieces
    local count = type(pieces) == "table" and #pieces or 0
    table.insert(job_files, { path = reading.inputs[1], pieces = count })
    if whole ~= reading then join(whole, reading) end
  end
  for _, name in ipairs(lists.keys(unused)) do
    if unused[name] and options[name] then
      errors.input(sources[1], "--%s does not apply to this format", name)
    end
  end
  if options.stock_list then add_listed_stock(whole, options.stock_list, options) end
  return whole, job_files
end

---@param sources string[]
---@param options table
---@return offcut.Reading
---@return offcut.JobFile[]
return function(sources, options)
  options = with_stock_sorted(options, sources[1])
  local reading, job_files = read_together(sources, options)
  override(reading.description, options, reading.inputs[1])
  if options.remnants then add_remnants(reading, options.remnants, options) end
  return reading, job_files
end
