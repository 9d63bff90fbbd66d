-- What is left of a layout's sheets, as a drawing that reads back as stock.
local curves = require "offcut.geometry.curves"
local drawn_stock = require "offcut.formats.drawn_stock"
local leftovers = require "offcut.formats.machine.leftovers"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local sheets_job = require "offcut.problems.sheets.job"
local write_dxf = require "offcut.formats.machine.dxf"
local write_svg = require "offcut.formats.machine.svg"

local remnant = {}

local MOST_REMNANTS = sheets_job.MOST_SIZES - 1 -- which leaves a place for new sheets
local SPACING = 10 -- mm between remnants, and around them
local LOOK = { layer = "remnants", colour = "#000000" }

---Side by side, since one may have lain in another's hole. They are not turned, so the grain stays.
---@param shapes offcut.Polygon[]
---@return offcut.Bed
local function bed_of(shapes)
  local bed = { width = SPACING, height = SPACING, frames = {}, items = {}, unit = "mm" }
  for number, shape in ipairs(shapes) do
    local left, bottom, right, top = outline.bounds(shape.outline)
    local rings = polygon.rings(shape, { x = bed.width - left, y = SPACING - bottom })
    local placed = { outline = table.remove(rings, 1), holes = rings }
    for _, path in ipairs(curves.paths_of(placed)) do
      local item = { name = "remnant " .. number, copy = number, path = lists.merged(path, LOOK) }
      table.insert(bed.items, item)
    end
    bed.width = bed.width + math.ceil(right - left) + SPACING
    bed.height = math.max(bed.height, math.ceil(top - bottom) + 2 * SPACING)
  end
  return bed
end

---@param layout offcut.Layout
---@param write offcut.BedWriter
---@return string drawing
---@return string comment
---@return offcut.WriterReport
local function drawn(layout, write)
  local all = leftovers(layout)
  local shapes = lists.filter(all, function(shape)
    return #shape.holes <= sheets_job.MOST_DEFECTS
  end)
  shapes = lists.first(shapes, MOST_REMNANTS)
  local warnings = {}
  if not all[1] then
    warnings[1] = "nothing useful is left, so this drawing is empty"
  elseif #shapes < #all then
    local format = "it holds only %d of the %d remnants, since a job's stock has limits"
    warnings[1] = format:format(#shapes, #all)
  end
  return (write(bed_of(shapes))), drawn_stock.SAVED .. #shapes, { warnings = warnings, saved = 0 }
end

---@param layout offcut.Layout
---@return string
---@return offcut.WriterReport
function remnant.svg(layout)
  local drawing, comment, report = drawn(layout, write_svg)
  return ("%s<!-- %s -->\n"):format(drawing, comment), report
end

---@param layout offcut.Layout
---@return string
---@return offcut.WriterReport
function remnant.dxf(layout)
  local drawing, comment, report = drawn(layout, write_dxf)
  local line_end = drawing:match "\r?\n"
  return "999" .. line_end .. comment .. line_end .. drawing, report
end

return remnant
