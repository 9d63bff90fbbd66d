-- A bed as DXF (the 2007 form) for a machine: all that is on it, as it was drawn.
local Writer = require "offcut.formats.machine.dxf.writer"
local add_fill = require "offcut.formats.machine.dxf.fills"
local add_label = require "offcut.formats.machine.dxf.labels"
local details = require "offcut.formats.drawings.dxf.details"
local drawing = require "offcut.formats.drawings.drawing"
local file_of = require "offcut.formats.machine.dxf.sections"
local lines = require "offcut.formats.machine.dxf.lines"
local lists = require "offcut.base.lists"

---@param items offcut.BedItem[]
---@param first integer of an item that is a path
---@return offcut.Path[] paths that one, and those after it that are filled with it
local function shape_at(items, first)
  local start = items[first]
  local paths = { start.path }
  for index = first + 1, start.path.compound and #items or first do
    local item = items[index]
    local is_alike = item.path and item.path.engraved == start.path.engraved
    if not is_alike or item.copy ~= start.copy or item.path.compound ~= start.path.compound then
      break
    end
    paths[#paths + 1] = item.path
  end
  return paths
end

---A machine would engrave a hatch, so a shape that is cut gets none. Many ignore hatches, so a
---fill has its edges too, unless it was a hatch when it was drawn. Extended data then marks the
---hatch and gives its colour to the edges, so that they are read back as one shape.
---@param writer offcut.DxfWriter
---@param paths offcut.Path[]
local function add_shape(writer, paths)
  local first = paths[1]
  if first.fill and first.engraved then
    add_fill(writer, paths)
    if details.is_filled_entity(first) then return end
  elseif first.fill then
    writer:lose "in DXF, filled shapes that are cut have only their outlines"
  end
  local shape = #writer.groups.lines -- a number that no other has
  for _, path in ipairs(paths) do
    lines.add(writer, path)
    if first.engraved and (first.fill or ""):find "^#%x%x%x%x%x%x$" then
      writer.groups:add(1001, details.APPLICATION, 1000, first.fill, 1071, shape)
    end
  end
end

---@type offcut.BedWriter
return function(bed)
  local writer = Writer.new()
  for _, frame in ipairs(bed.frames) do
    lines.add(writer, lists.merged(frame, { layer = drawing.SHEET_LAYER }))
  end
  local index = 1
  while bed.items[index] do
    if bed.items[index].path then
      local paths = shape_at(bed.items, index)
      add_shape(writer, paths)
      index = index + #paths
    else
      add_label(writer, bed.items[index].annotation)
      index = index + 1
    end
  end
  return file_of(bed, writer.symbols, writer.groups, writer.model_space), writer.losses
end
