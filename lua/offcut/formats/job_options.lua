-- Makes one description of a job's files and the caller's options.
local cut_list = require "offcut.formats.lists.cut_list"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local job_readers = require "offcut.formats.job_readers"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"

local SETTINGS = { "gap", "kerf", "margin", "stages", "rotations", "mirror", "resolution" }
local SAWN = { plate = true, panels = true }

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
  local stock_options = lists.filter({ "sheet", "strip", "stock" }, function(name)
    return options[name]
  end)
  if #stock_options > 1 then errors.input(path, "give only one of --sheet, --strip and --stock") end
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

---Drawings join drawings, and cut lists join cut lists.
---@param sources string[]
---@param options table
---@return offcut.Reading
local function read_together(sources, options)
  local whole
  local unused = {
    columns = true,
    unit = not options.stock,
    decimal = not options.stock,
    join = true,
    engrave = true,
    holes = true,
    border = true,
    dpi = true,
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
    if whole ~= reading then
      lists.extend(whole.description.pieces, reading.description.pieces)
      lists.extend(whole.notes, reading.notes)
      lists.extend(whole.inputs, reading.inputs)
      for part, places in pairs(reading.places) do
        whole.places[part] = places
      end
    end
  end
  for _, name in ipairs(lists.keys(unused)) do
    if unused[name] and options[name] then
      errors.input(sources[1], "--%s does not apply to this format", name)
    end
  end
  if options.stock then cut_list.add_stock(whole, options.stock, options) end
  return whole
end

---@param sources string[]
---@param options table
---@return offcut.Reading
return function(sources, options)
  local reading = read_together(sources, options)
  override(reading.description, options, reading.inputs[1])
  return reading
end
