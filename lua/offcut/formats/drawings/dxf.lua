-- Reads the parts of a DXF drawing in text form.
local Notes = require "offcut.formats.reading_notes"
local colours = require "offcut.formats.drawings.colours"
local curves = require "offcut.geometry.curves"
local drawing = require "offcut.formats.drawings.drawing"
local dxf_document = require "offcut.formats.drawings.dxf_document"
local entities = require "offcut.formats.drawings.dxf_entities"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local matrix = require "offcut.geometry.matrix"

local number, integer = entities.number, entities.integer

-- Millimetres, by $INSUNITS.
local UNITS = {
  25.4,
  304.8,
  [4] = 1,
  [5] = 10,
  [6] = 1000,
  [8] = 25.4e-6,
  [9] = 0.0254,
  [10] = 914.4,
  [13] = 0.001,
  [14] = 100,
}
local IN_OWN_PLANE =
  { ARC = true, CIRCLE = true, LWPOLYLINE = true, POLYLINE = true, INSERT = true }
local BY_BLOCK, BY_LAYER, WHITE = 0, 256, 7

---What an entity inherits from the insert that holds it.
---@class offcut.DxfContext
---@field map offcut.Matrix to mm
---@field layer string
---@field colour string
---@field colour_index? integer
---@field name? string the block's

---@param text string
---@return string
local function unescaped(text)
  return (
    text:gsub("\\U%+(%x%x%x%x)", function(digits)
      local code = tonumber(digits, 16)
      local is_surrogate = code >= 0xd800 and code <= 0xdfff
      if is_surrogate or code < 32 then return "?" end
      return utf8.char(code)
    end)
  )
end

---@param record offcut.DxfRecord an entity or a layer
---@param index integer
---@return string colour
---@return integer? index
local function colour_of(record, index)
  if record.first[420] then return ("#%06x"):format(integer(record, 420) & 0xffffff) end
  if index < 1 or index > 255 then index = WHITE end
  return colours.of_index(index), index
end

---An entity's own plane is mirrored when its extrusion points down (the arbitrary axis algorithm).
---@param document offcut.DxfDocument
---@param record offcut.DxfRecord
---@param outer offcut.DxfContext
---@return offcut.DxfContext? context
---@return string? reason for skipping it
local function enter(document, record, outer)
  local name = outer.layer
  if record.first[8] and record.first[8] ~= "0" then name = unescaped(record.first[8]) end
  local layer = document.layers[name:upper()]
    or document.layers[(record.first[8] or ""):upper()]
    or { first = {} }
  if integer(record, 67) == 1 then return nil, "an entity in paper space" end
  if name == drawing.SHEET_LAYER then return nil, "the frames of sheets" end
  if integer(layer, 62, WHITE) < 0 or integer(layer, 70) & 1 ~= 0 or integer(record, 60) == 1 then
    return nil, "a hidden entity, or one on a layer that is off or frozen"
  end
  local up = number(record, 230, 1)
  if
    record.type ~= "LINE"
    and math.abs(number(record, 210, 0)) + math.abs(number(record, 220, 0)) > 1e-6 * math.abs(up)
  then
    return nil, "an entity that does not lie flat"
  end
  local is_3d = record.type == "POLYLINE" and integer(record, 70) & 8 ~= 0
  local is_flipped = up < 0 and IN_OWN_PLANE[record.type] and not is_3d
  local context = { map = outer.map, layer = name, name = outer.name }
  if is_flipped then context.map = matrix.product(outer.map, matrix.scale(-1, 1)) end
  local index = integer(record, 62, BY_LAYER)
  if index == BY_BLOCK then
    context.colour, context.colour_index = outer.colour, outer.colour_index
  elseif index == BY_LAYER and not record.first[420] then
    context.colour, context.colour_index = colour_of(layer, integer(layer, 62, WHITE))
  else
    context.colour, context.colour_index = colour_of(record, index)
  end
  return context
end

---@alias offcut.DxfFound {strokes: offcut.Stroke[], notes: offcut.Notes}

---@param record offcut.DxfRecord
---@param context offcut.DxfContext
---@param found offcut.DxfFound
local function add_entity(record, context, found)
  local read = entities.READERS[record.type]
  local path = read and read(record)
  if not path then
    found.notes:skip("an entity of type " .. errors.quote(record.type), record.place)
  elseif not path.segments[1] then
    found.notes:skip("an entity of no length", record.place)
  else
    path.layer = context.layer
    path.colour, path.colour_index = context.colour, context.colour_index
    curves.move({ path }, context.map)
    table.insert(found.strokes, { path = path, place = record.place, name = context.name })
  end
end

---@param document offcut.DxfDocument
---@param list offcut.DxfRecord[]
---@param outer offcut.DxfContext
---@param found offcut.DxfFound
local function visit(document, list, outer, found)
  for _, record in ipairs(list) do
    local context, reason = enter(document, record, outer)
    if not context then
      found.notes:skip(reason, record.place)
    elseif record.type == "INSERT" then
      local block = dxf_document.block_of(document, record)
      local map = matrix.product(
        context.map,
        matrix.of {
          x = number(record, 10, 0),
          y = number(record, 20, 0),
          rotation = number(record, 50, 0),
        }
      )
      local own = matrix.product(
        matrix.scale(number(record, 41, 1), number(record, 42, 1)),
        matrix.shift(-number(block, 10, 0), -number(block, 20, 0))
      )
      local is_anonymous = block.first[2]:find "^%*"
      if not is_anonymous then context.name = unescaped(block.first[2]) end
      for column = 0, math.max(1, integer(record, 70, 1)) - 1 do
        for row = 0, math.max(1, integer(record, 71, 1)) - 1 do
          context.map = matrix.product(
            map,
            matrix.shift(column * number(record, 44, 0), row * number(record, 45, 0)),
            own
          )
          visit(document, block, context, found)
        end
      end
    else
      add_entity(record, context, found)
    end
  end
end

---@param source string
---@param path string
---@param options {unit?: string, join?: number, engrave?: string[]}
---@return offcut.Drawing
return function(source, path, options)
  local document = dxf_document.parse(source, path)
  local found = { strokes = {}, notes = Notes.new() }
  local code = math.tointeger(tonumber(document.unit or "0"))
  local scale = lengths.UNITS[options.unit] or UNITS[code]
  if not scale and code ~= 0 then
    errors.input(
      path,
      "its $INSUNITS is %s; give its unit with --unit",
      errors.quote(document.unit)
    )
  end
  if not scale then
    found.notes:say(path, "it names no unit, so mm are assumed; --unit changes that")
  end
  dxf_document.check_limits(document)
  local context = {
    map = matrix.scale(scale or 1, scale or 1),
    layer = "0",
    colour = "#000000",
    colour_index = WHITE,
  }
  visit(document, document.entities, context, found)
  return { file = path, items = found.strokes, notes = found.notes }
end
