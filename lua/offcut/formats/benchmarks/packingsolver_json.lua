-- Reads PackingSolver's irregular instances. Every field is either used or warned of.
local errors = require "offcut.base.errors"
local json = require "offcut.formats.syntax.json"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local values = require "offcut.formats.benchmarks.packingsolver_shapes"

local folded, number, list, ring_of = values.folded, values.number, values.list, values.ring_of

local packingsolver = {}

local ANGLE_STEP = 15 -- within a range of angles that is not the whole turn

local SHAPE = "type vertices elements width height radius x y is_path holes id "
local KNOWN = {
  document = "objective parameters bin_types item_types",
  parameters = "item_item_minimum_spacing item_bin_minimum_spacing spacing",
  bin = SHAPE .. "copies cost defects item_bin_minimum_spacing",
  item = SHAPE .. "shapes copies profit allowed_rotations allow_mirroring",
  defect = SHAPE .. "defect_type item_defect_minimum_spacing",
  shape = SHAPE,
  rotation = "start end",
}
local WITHOUT_EFFECT =
  { copies_min = 0, open_dimension_xy_aspect_ratio = -1, mirror = false, quality_rule = -1 }

local PROBLEMS = {
  binpacking = "sheets",
  binpackingwithleftovers = "sheets",
  variablesizedbinpacking = "sheets",
  opendimensionx = "strip",
  bpp = "sheets",
  bppl = "sheets",
  vbpp = "sheets",
  odx = "strip",
}

---@param object any
---@param kind string
---@param place string
---@param warnings string[]
---@return table object
local function checked(object, kind, place, warnings)
  if type(object) ~= "table" then errors.input(place, "expected an object") end
  for _, field in ipairs(lists.keys(object)) do
    local is_known = (" " .. KNOWN[kind] .. " "):find(" " .. field .. " ", 1, true)
    if not is_known and object[field] ~= WITHOUT_EFFECT[field] then
      warnings[#warnings + 1] = ("%s: %s is not supported, and is ignored"):format(
        place,
        errors.quote(field)
      )
    end
  end
  return object
end

---@param item table
---@param place string
---@param warnings string[]
---@return number[]|"any"|nil
local function rotations_of(item, place, warnings)
  local angles = {}
  for _, range in ipairs(list(item, "allowed_rotations", place)) do
    checked(range, "rotation", place, warnings)
    local first, last = number(range, "start", place), number(range, "end", place)
    if last - first >= 360 then return "any" end
    if not (last >= first and math.abs(first) <= 3600) then
      errors.input(place, "a range of angles is not valid")
    end
    for step = 0, (last - first) // ANGLE_STEP do
      angles[#angles + 1] = first + step * ANGLE_STEP
    end
    angles[#angles + 1] = last
    if last > first then
      warnings[#warnings + 1] = ("%s: its range of angles is tried in steps of %d degrees"):format(
        place,
        ANGLE_STEP
      )
    end
  end
  if not angles[1] then return nil end
  return angles
end

---@param item any
---@param place string
---@param warnings string[]
---@return table piece
local function piece_of(item, place, warnings)
  local shapes = list(checked(item, "item", place, warnings), "shapes", place)
  if shapes[2] then errors.input(place, "an item of several shapes is not supported") end
  local shape = item
  if shapes[1] then shape = checked(shapes[1], "shape", place, warnings) end
  local name
  if type(item.id) == "string" or math.type(item.id) then name = tostring(item.id) end
  return {
    name = name,
    quantity = item.copies,
    outline = ring_of(shape, place, true),
    holes = lists.map(list(shape, "holes", place), function(hole)
      return ring_of(checked(hole, "shape", place, warnings), place, false)
    end),
    rotations = rotations_of(item, place, warnings),
    mirror = item.allow_mirroring,
  }
end

---A job has one margin: the widest that any sheet or defect asks for.
---@param bin any
---@param place string
---@param reading offcut.Reading
---@return table sheet
local function sheet_of(bin, place, reading)
  local job, warnings = reading.description, reading.warnings
  checked(bin, "bin", place, warnings)
  job.margin = math.max(job.margin, number(bin, "item_bin_minimum_spacing", place, 0))
  local defects = lists.joined(list(bin, "defects", place), list(bin, "holes", place))
  local sheet = { outline = ring_of(bin, place, false) }
  sheet.defects = lists.map(defects, function(defect)
    checked(defect, "defect", place, warnings)
    job.margin = math.max(job.margin, number(defect, "item_defect_minimum_spacing", place, 0))
    return ring_of(defect, place, true)
  end)
  if bin.copies ~= -1 then sheet.count = number(bin, "copies", place, 1) end
  if number(bin, "cost", place, -1) >= 0 then sheet.cost = bin.cost end
  return sheet
end

---@param source string
---@return boolean
function packingsolver.recognises(source)
  return source:find "^%s*{" ~= nil and source:find('"item_types"', 1, true) ~= nil
end

---@param source string
---@param path string
---@return offcut.Reading
function packingsolver.read(source, path)
  local warnings, places = {}, {}
  local document = checked(json.decode(source, path), "document", path, warnings)
  local parameters =
    checked(document.parameters or {}, "parameters", path .. ": parameters", warnings)
  local problem = PROBLEMS[folded(document.objective)]
  if not problem then
    local format = "%s: the objective %s is not supported; every piece goes on the fewest sheets"
    warnings[#warnings + 1] = format:format(path, errors.quote(document.objective))
  end
  if parameters.spacing then warnings[#warnings + 1] = path .. ": 'spacing' is taken as the gap" end
  local job = {
    problem = problem or "sheets",
    gap = math.max(
      number(parameters, "item_item_minimum_spacing", path, 0),
      number(parameters, "spacing", path, 0)
    ),
    margin = number(parameters, "item_bin_minimum_spacing", path, 0),
  }
  local reading = { description = job, places = places, warnings = warnings }
  local function each(field, read, context)
    return lists.map(list(document, field, path), function(entry, index)
      local place = ("%s: %s[%d]"):format(path, field, index - 1)
      local record = read(entry, place, context)
      places[record] = { place }
      return record
    end)
  end
  job.pieces = each("item_types", piece_of, warnings)
  job.stock = each("bin_types", sheet_of, reading)
  local strip = job.problem == "strip" and job.stock[1]
  if strip and strip.outline[1] then
    local left, bottom, right, top = outline.bounds(strip.outline)
    if
      strip.defects[1]
      or outline.area(strip.outline) < (1 - 1e-12) * (right - left) * (top - bottom)
    then
      errors.input(places[strip][1], "a strip must be a plain rectangle")
    end
    job.stock = { { height = top - bottom } }
  end
  return reading
end

return packingsolver
