-- Reads drawings of remnants as stock. A part's polygon covers its lines; a sheet lies inside them.
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local flatten = require "offcut.geometry.flatten"
local geos = require "offcut.geometry.geos"
local job_readers = require "offcut.formats.job_readers"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local text = require "offcut.base.text"

local drawn_stock = {}

-- A comment in each drawing of remnants that Offcut saves, before their number.
drawn_stock.SAVED = "Remnants saved by Offcut, in mm: "

local MOST_BYTES = 16 << 20
local FLATNESS, INSIDE_CURVES = 0.02, 0.05 -- mm
local LEAST_JOIN, ROUNDING = 0.25, 1e-6

---@param paths offcut.Path[]
---@return boolean
local function has_curves(paths)
  for _, path in ipairs(paths) do
    for _, segment in ipairs(path.segments) do
      if segment.points[3] then return true end
    end
  end
  return false
end

---Of the areas into which a part's lines divide it, the one with the largest outline. The others
---are holes, or were cut off.
---@param whole offcut.Geometry
---@param paths offcut.Path[]
---@param reach number by which the lines are widened, to close their gaps
---@return offcut.Geometry? area
local function main_area(whole, paths, reach)
  local lines = geos.union(lists.map(paths, function(path)
    return geos.line(flatten(path, FLATNESS, 0)):buffer(reach)
  end))
  return lists.least(whole:difference(lines):members(), function(area)
    return -area:shell():area()
  end)
end

---@param part offcut.PolygonPiece
---@param join number
---@return offcut.Polygon? material nil if there is none between its lines
local function material_of(part, join)
  local whole, reach = polygon.geos { part.outline }, join / 2
  local main = main_area(whole, part.drawing, reach)
  if not main then return nil end
  local material
  if has_curves(part.drawing) then
    material = main:buffer(reach - INSIDE_CURVES)
  else -- straight edges stay exactly as they are drawn
    local interior = whole:buffer(-join)
    local holes = lists.filter(whole:difference(main:buffer(reach)):members(), function(hole)
      return interior:intersects(hole)
    end)
    material = whole:difference(geos.union(holes):buffer(ROUNDING))
  end
  return lists.least(polygon.from_geos(material:polygons()), function(shape)
    return -polygon.area(shape)
  end)
end

---Adds the sheets of one drawing to a list.
---@param stock table[]
---@param reading offcut.Reading the job's
---@param drawn offcut.Reading
---@param join number
local function add_sheets(stock, reading, drawn, join)
  local job, path = reading.description, drawn.inputs[1]
  local margin, gap = tonumber(job.margin) or 0, tonumber(job.gap) or 0
  for _, part in ipairs(drawn.description.pieces) do
    local material = material_of(part, join)
    local left, bottom, right, top = outline.bounds((material or part).outline)
    local width, height = right - left, top - bottom
    local note = ("%s: %d x remnant of %.1f x %.1f mm"):format(path, part.quantity, width, height)
    local has_room = math.min(width, height) > 2 * margin + join
      and math.max(width, height) >= 2 * gap
    if material and has_room then
      local sheet = {
        outline = material.outline,
        defects = material.holes,
        count = part.quantity,
        remnant = true,
      }
      stock[#stock + 1], reading.places[sheet] = sheet, drawn.places[part]
      if material.holes[1] then note = note .. ", " .. text.counted(#material.holes, "hole") end
    else
      note = note .. ", too small to use"
    end
    table.insert(reading.notes, note)
  end
end

---@param reading offcut.Reading the job's, which gets the notes
---@param path string
---@param options {join?: number, unit?: string, dpi?: number}
---@return offcut.PolygonStock[] remnants perhaps none
function drawn_stock.read(reading, path, options)
  local saved = files.read(path, MOST_BYTES):match(drawn_stock.SAVED .. "(%d+)")
  if saved == "0" then
    table.insert(reading.notes, path .. ": nothing useful was left when it was saved")
    return {}
  end
  local own, stock = { holes = "empty", border = "no" }, {}
  if not saved then
    own.join, own.unit, own.dpi = options.join, options.unit, options.dpi
  end
  local drawn, taken = job_readers.read_job(path, own)
  if not taken.holes then errors.input(path, "it is not a drawing") end
  lists.extend(reading.notes, drawn.notes)
  lists.extend(reading.warnings, drawn.warnings)
  add_sheets(stock, reading, drawn, math.max(options.join or 0, LEAST_JOIN))
  return stock
end

return drawn_stock
