-- Reads the instances of jagua-rs and sparrow: items, with a strip's height or with bins.
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local json = require "offcut.formats.syntax.json"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local jagua = {}

local ENDLESS = 1000000 -- more bins than any job can use

local ITEM_FIELDS = {
  id = true,
  demand = true,
  dxf = true,
  shape = true,
  allowed_orientations = true,
  min_quality = true,
}

---@param shape any
---@param place string
---@return table corners not yet checked
---@return table? holes
local function read_shape(shape, place)
  if type(shape) ~= "table" or type(shape.data) ~= "table" then
    errors.input(place, "expected a shape with a type and data")
  end
  local kind, data = shape.type, shape.data
  if kind == "simple_polygon" then return data end
  if kind == "polygon" then
    if type(data.inner or {}) ~= "table" then errors.input(place, "expected a list of holes") end
    return data.outer or {}, data.inner
  end
  if kind ~= "rectangle" then
    errors.input(place, "a shape of type %s is not supported", errors.quote(kind))
  end
  for _, name in ipairs { "x_min", "y_min", "width", "height" } do
    if type(data[name]) ~= "number" then errors.input(place, "the rectangle has no %s", name) end
  end
  return outline.placed(
    outline.rectangle(data.width, data.height),
    { x = data.x_min, y = data.y_min }
  )
end

---@param entry table an item or a bin
---@param number integer its place in its list
---@return integer? id nil if it is that place, counted from 0, or if no solution could name it
local function id_of(entry, number)
  local id = type(entry.id) == "number" and math.tointeger(entry.id)
  if id and id >= 0 and id ~= number - 1 then return id end
  return nil
end

---@param bin table
---@param place string
---@return offcut.Point[][] rings of its zones of lower quality
local function zones_of(bin, place)
  if type(bin.zones or {}) ~= "table" then errors.input(place, "expected a list of zones") end
  return lists.map(bin.zones or {}, function(zone)
    if type(zone) ~= "table" then errors.input(place, "expected an object for each zone") end
    return (read_shape(zone.shape, place))
  end)
end

---@param bin table
---@param place string
---@param warnings string[]
---@return table sheet
local function sheet_of(bin, place, warnings)
  local corners, holes = read_shape(bin.shape, place)
  local shape, complaint = polygon.new(corners, holes)
  if not shape then errors.input(place, "%s", complaint) end
  local zones = zones_of(bin, place)
  if zones[1] then
    table.insert(warnings, place .. ": its zones are taken as defects, whatever their quality")
  end
  local sheet = { outline = shape.outline, defects = lists.joined(shape.holes, zones) }
  local left, bottom = outline.bounds(shape.outline)
  if left ~= 0 or bottom ~= 0 then sheet.origin = { left, bottom } end
  local is_unlimited = type(bin.stock) == "number" and bin.stock > ENDLESS
  if not is_unlimited then sheet.count = bin.stock end
  sheet.cost = bin.cost
  return sheet
end

---@param item table
---@param place string
---@param warnings string[]
---@return table piece
local function piece_of(item, place, warnings)
  for _, field in ipairs(lists.keys(item)) do
    if not ITEM_FIELDS[field] then
      table.insert(warnings, ("%s: %s is ignored"):format(place, errors.quote(field)))
    end
  end
  local corners, holes = read_shape(item.shape, place)
  if not item.demand then errors.input(place, "it has no demand") end
  local rotations = item.allowed_orientations or "any"
  if type(rotations) == "table" and next(rotations) == nil then rotations = { 0 } end
  local piece = { quantity = item.demand, outline = corners, holes = holes, rotations = rotations }
  if item.id ~= nil and type(item.id) ~= "table" then
    piece.name = tostring(math.tointeger(item.id) or item.id)
  end
  return piece
end

---@param source string
---@param path string
---@return boolean
function jagua.recognises(source, path)
  return select(2, files.name(path)) == "json" or source:find '^%s*{%s*"[%w_]+"%s*:' ~= nil
end

---@param source string
---@param path string
---@param options {sheet?: table, strip?: number, stock?: string[]}
---@return offcut.Reading
function jagua.read(source, path, options)
  local document = json.decode(source, path)
  if type(document) ~= "table" or type(document.items) ~= "table" then
    errors.input(path, 'not a job: expected a list of "items"')
  end
  local reading = { description = { problem = "sheets" }, places = {}, warnings = {} }
  if type(document.name) == "string" then reading.description.name = document.name end
  local function each(field, read)
    local records = {}
    for index = 1, #document[field] do
      local entry, place = document[field][index], ("%s: %s[%d]"):format(path, field, index - 1)
      if type(entry) ~= "table" then errors.input(place, "expected an object") end
      local record = read(entry, place, reading.warnings)
      record.id = id_of(entry, index)
      records[index], reading.places[record] = record, { place }
    end
    return records
  end
  reading.description.pieces = each("items", piece_of)
  local has_other_stock = options.sheet or options.strip or options.stock
  if document.strip_height ~= nil then
    local strip = { height = document.strip_height }
    reading.description.problem, reading.description.stock = "strip", { strip }
    reading.places[strip] = { path .. ": strip_height" }
  elseif type(document.bins) == "table" and not has_other_stock then
    reading.description.stock = each("bins", sheet_of)
  end
  return reading
end

return jagua
