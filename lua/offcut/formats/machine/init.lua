-- A layout as a file for a machine, which is read back and checked before anyone gets it.
local bed_of = require "offcut.formats.machine.bed"
local check = require "offcut.formats.machine.check"
local errors = require "offcut.base.errors"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local polygon = require "offcut.geometry.polygon"

local machine = {}

---@class offcut.MachineFormat
---@field write offcut.BedWriter
---@field read fun(source: string, path: string, options: table): offcut.Drawing
---@field is_painted? boolean it is a page, on which later things hide earlier ones

local SVG = {
  write = lazy.call "offcut.formats.machine.svg",
  read = lazy.call "offcut.formats.drawings.svg",
  is_painted = true,
}
local DXF = {
  write = lazy.call "offcut.formats.machine.dxf",
  read = lazy.call "offcut.formats.drawings.dxf",
}

---@param piece offcut.ListedPiece
---@return boolean is_within_reach a stored drawing may hold any numbers
local function is_within_reach(piece)
  for _, path in ipairs(piece.drawing or {}) do
    for _, segment in ipairs(path.segments) do
      for _, point in ipairs(segment.points) do
        local farthest = math.max(math.abs(point[1] + 0.0), math.abs(point[2] + 0.0))
        if farthest > polygon.LARGEST_COORDINATE then return false end
      end
    end
  end
  return true
end

---@param format offcut.MachineFormat
---@param source string
---@param layout offcut.Layout
---@param bed offcut.Bed
---@param warnings string[] the writer's; receives what it did not mention
---@return string? fault
local function find_fault(format, source, layout, bed, warnings)
  local is_read, drawing = pcall(format.read, source, "the file", {})
  if not is_read then
    if type(drawing) ~= "string" then error(drawing, 0) end
    if not drawing:find "limit" then return drawing end
    table.insert(warnings, "it is too large to be read back, so it was not checked")
    return nil
  end
  local fault, differences = check(layout, drawing, bed, format.is_painted)
  local mentioned = table.concat(warnings, "\n"):lower()
  for _, difference in ipairs(differences) do
    if not mentioned:find(difference.word, 1, true) then
      table.insert(warnings, difference.message)
    end
  end
  return fault
end

---@param format offcut.MachineFormat
---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@return string
---@return offcut.WriterReport
function machine.write(format, layout, options)
  for _, piece in ipairs(layout.pieces) do
    if not is_within_reach(piece) then
      local fault = ("the drawing of %s reaches past 10^12"):format(errors.quote(piece.name))
      return "", { warnings = {}, saved = 0, fault = fault }
    end
  end
  local bed = bed_of(layout, options, format.is_painted)
  local source, warnings = format.write(bed)
  local report = { warnings = lists.extend({}, warnings or {}), saved = bed.saved }
  if bed.items[1] then report.fault = find_fault(format, source, layout, bed, report.warnings) end
  return source, report
end

---@type offcut.LayoutWriter
function machine.svg(layout, options)
  return machine.write(SVG, layout, options)
end

---@type offcut.LayoutWriter
function machine.dxf(layout, options)
  return machine.write(DXF, layout, options)
end

return machine
