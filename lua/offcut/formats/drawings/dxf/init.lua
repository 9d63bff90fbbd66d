-- Reads what a DXF file draws, with its blocks expanded.
local curves = require "offcut.geometry.curves"
local details = require "offcut.formats.drawings.dxf.details"
local drawing = require "offcut.formats.drawings.drawing"
local dxf_document = require "offcut.formats.drawings.dxf.document"
local encoding = require "offcut.formats.drawings.dxf.encoding"
local errors = require "offcut.base.errors"
local fills = require "offcut.formats.drawings.dxf.fills"
local frames = require "offcut.formats.drawings.dxf.frames"
local labels = require "offcut.formats.drawings.dxf.labels"
local matrix = require "offcut.geometry.matrix"
local pens = require "offcut.formats.drawings.dxf.pens"
local scale_of = require "offcut.formats.drawings.dxf.units"
local shapes = require "offcut.formats.drawings.dxf.shapes"

local IN_THE_WORLD = -- the other entities have coordinates in a plane of their own
  { LINE = true, POINT = true, ELLIPSE = true, SPLINE = true, MTEXT = true, ["3DFACE"] = true }
local EXTERNAL_BLOCK, POLYLINE_IN_3D = 4, 8
local LARGEST = 1e50 -- in a map, so that nothing overflows

---@class offcut.DxfReading
---@field document offcut.DxfDocument
---@field drawing offcut.Drawing
---@field dash_scale number from a line type's lengths to mm
---@field compounds integer so far
---@field unplotted table<string, true> the layers that do not plot and have been named

---Where an entity is, and what it is drawn with.
---@class offcut.DxfContext
---@field map offcut.Matrix to mm
---@field pen offcut.DxfPen
---@field name? string its block's

---@param record offcut.DxfRecord
---@param pen offcut.DxfPen
---@return string? reason
local function reason_to_skip(record, pen)
  local kind = record.type
  if record:integer(67) == 1 then return "an entity in paper space" end
  if pen.layer == drawing.SHEET_LAYER then return "the frames of sheets" end
  local is_off = pen.is_off and kind ~= "INSERT" -- a block's other layers still show
  if is_off or pen.is_frozen or record:integer(60) == 1 then
    return "a hidden entity, or one on a layer that is off or frozen"
  end
  if kind == "POINT" and pen.layer:upper() == "DEFPOINTS" then return "a dimension's point" end
  if kind == "LINE" or kind == "POINT" then return nil end
  local tilt = math.abs(record:number(210, 0)) + math.abs(record:number(220, 0))
  if tilt > 1e-6 * math.abs(record:number(230, 1)) then
    return "an entity that does not lie flat"
  end
  return nil
end

---An entity's own plane is mirrored when its extrusion points down (the arbitrary axis algorithm).
---@param record offcut.DxfRecord
---@param outer offcut.Matrix
---@return offcut.Matrix
local function map_of(record, outer)
  if IN_THE_WORLD[record.type] or record:number(230, 1) >= 0 then return outer end
  if record.type == "POLYLINE" and record:has_flag(POLYLINE_IN_3D) then return outer end
  return matrix.product(outer, matrix.scale(-1, 1))
end

---@param reading offcut.DxfReading
---@param record offcut.DxfRecord
---@param context offcut.DxfContext
---@param path offcut.Path
---@return boolean is_added
local function add_path(reading, record, context, path)
  local notes, pen = reading.drawing.notes, context.pen
  if not path.segments[1] then
    notes:skip("an entity of no length", record.place)
    return false
  end
  if pen.is_unplotted and not reading.unplotted[pen.layer] then
    reading.unplotted[pen.layer] = true
    local format = "the layer %s does not plot, but is read; turn it off to leave it out"
    notes:say(record.place, format, errors.quote(pen.layer))
  end
  path.layer, path.colour_index = pen.layer, pen.colour_index
  if context.map ~= matrix.IDENTITY then curves.move({ path }, context.map) end
  table.insert(reading.drawing.items, { path = path, place = record.place, name = context.name })
  return true
end

---@param reading offcut.DxfReading
---@param record offcut.DxfRecord
---@param context offcut.DxfContext
---@param path offcut.Path
local function add_line(reading, record, context, path)
  local pen = context.pen
  path.colour, path.dashes, path.details = pen.colour, pen.dashes, pen.details
  if path.width then
    path.width = path.width * math.sqrt(math.abs(frames.determinant(context.map)))
    path.details = details.of({ entity = "LWPOLYLINE", weight = pen.weight }, pen.details)
  elseif pen.weight > 0 then
    path.width = pen.weight / 100
  end
  if record.first[1001] == details.APPLICATION then -- the edge of a fill that Offcut wrote
    path.fill = record:name(1000):match "^#%x%x%x%x%x%x$"
    path.compound, path.engraved = -record:integer(1071), true
  end
  add_path(reading, record, context, path)
end

---@param reading offcut.DxfReading
---@param record offcut.DxfRecord
---@param context offcut.DxfContext
local function add_fill(reading, record, context)
  if record.first[1001] == details.APPLICATION then return end -- its edges carry it
  local loops, values = fills[record.type](record)
  local shared = details.of(values, context.pen.layer_details)
  reading.compounds = reading.compounds + 1
  for _, loop in ipairs(loops) do
    loop.fill, loop.compound, loop.engraved = context.pen.colour, reading.compounds, true
    loop.details = shared
    if add_path(reading, record, context, loop) and values.pattern then
      local frame = matrix.product(frames.inverse(frames.of_loop(loop)), context.map)
      loop.details = details.of({ ["pattern-frame"] = frame }, shared)
    end
  end
end

---@param reading offcut.DxfReading
---@param record offcut.DxfRecord
---@param context offcut.DxfContext
local function add_label(reading, record, context)
  local label, values = labels[record.type](record, reading.document)
  if not label then return end
  local pen = context.pen
  label.frame = matrix.product(context.map, label.frame)
  label.layer, label.colour, label.colour_index = pen.layer, pen.colour, pen.colour_index
  label.details = details.of(values, pen.layer_details)
  local item = { annotation = label, place = record.place, name = context.name }
  table.insert(reading.drawing.items, item)
end

local visit

---@param reading offcut.DxfReading
---@param insert offcut.DxfRecord
---@param context offcut.DxfContext
---@param outer offcut.Matrix of the space that holds the insert and its attributes
local function add_insert(reading, insert, context, outer)
  local block = dxf_document.block_of(reading.document, insert)
  if block:has_flag(EXTERNAL_BLOCK) then
    reading.drawing.notes:skip("a reference to another drawing", insert.place)
  end
  local name = block:name(2):match "^[^*].*" or context.name -- a * marks an anonymous block
  local x, y = table.unpack(insert:point(10, 0))
  local placed =
    matrix.product(context.map, matrix.of { x = x, y = y, rotation = insert:number(50, 0) })
  local own = matrix.product(
    matrix.scale(insert:number(41, 1), insert:number(42, 1)),
    matrix.shift(-block:number(10, 0), -block:number(20, 0))
  )
  for column = 0, math.max(1, insert:integer(70)) - 1 do
    for row = 0, math.max(1, insert:integer(71)) - 1 do
      local cell = matrix.shift(column * insert:number(44, 0), row * insert:number(45, 0))
      local map = matrix.product(placed, cell, own)
      for _, entry in ipairs(map) do
        if math.abs(entry) > LARGEST then
          errors.input(insert.place, "this INSERT is scaled or moved too far")
        end
      end
      visit(reading, block.members, { map = map, pen = context.pen, name = name })
    end
  end
  visit(reading, insert.members or {}, { map = outer, pen = context.pen, name = name })
end

---@param reading offcut.DxfReading
---@param records offcut.DxfRecord[]
---@param outer offcut.DxfContext
function visit(reading, records, outer)
  local notes = reading.drawing.notes
  for _, record in ipairs(records) do
    local kind, pen = record.type, pens.of(reading.document, record, outer.pen, reading.dash_scale)
    local context = { map = map_of(record, outer.map), pen = pen, name = outer.name }
    local reason = reason_to_skip(record, pen)
    if reason then
      notes:skip(reason, record.place)
    elseif kind == "INSERT" then
      add_insert(reading, record, context, outer.map)
    elseif labels[kind] then
      add_label(reading, record, context)
    elseif fills[kind] then
      add_fill(reading, record, context)
    elseif kind == "3DFACE" then
      for _, edge in ipairs(shapes.of_faces(record, notes)) do
        add_line(reading, record, context, edge)
      end
    else
      local path = shapes.READERS[kind] and shapes.READERS[kind](record, notes)
      if path then
        add_line(reading, record, context, path)
      else
        notes:skip("an entity of type " .. errors.quote(kind), record.place)
      end
    end
  end
end

---In a drawing that has nothing else to cut, the filled shapes are the parts.
---@param drawn offcut.Drawing
local function cut_lone_fills(drawn)
  local first
  for _, item in ipairs(drawn.items) do
    if item.path and not item.path.engraved then return end
    if item.path then first = first or item end
  end
  if not first then return end
  drawn.notes:say(first.place, "there are no lines, so the edges of hatches and solids are cut")
  for _, item in ipairs(drawn.items) do
    if item.path then item.path.engraved = nil end
  end
end

---@param bytes string
---@param path string
---@param options {unit?: string}
---@return offcut.Drawing
return function(bytes, path, options)
  local drawn = drawing.new(path)
  local source, is_binary = encoding.decode(bytes, path, drawn.notes)
  local document = dxf_document.parse(source, function(line)
    if is_binary then return ("%s: value %d"):format(path, (line + 1) // 2) end
    return path .. ":" .. line
  end)
  local scale = scale_of(document, options.unit, drawn)
  dxf_document.check_limits(document)
  local dash_scale = document.header["$LTSCALE"] and document.header["$LTSCALE"]:number(40, 1) or 1
  local reading = { document = document, drawing = drawn, compounds = 0, unplotted = {} }
  reading.dash_scale = scale * dash_scale
  local map = scale == 1 and matrix.IDENTITY or matrix.scale(scale, scale)
  visit(reading, document.entities, { map = map, pen = pens.outermost() })
  cut_lone_fills(drawn)
  local tables = document.tables
  drawn.is_plan = (tables.APPID[details.APPLICATION] or tables.LAYER[drawing.SHEET_LAYER:upper()])
    ~= nil
  return drawn
end
