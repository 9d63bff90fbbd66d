-- What a DXF entity is drawn with: its own colour, line type and weight, or its layer's or block's.
local Record = require "offcut.formats.drawings.dxf.record"
local colours = require "offcut.formats.drawings.colours"
local details = require "offcut.formats.drawings.dxf.details"
local lists = require "offcut.base.lists"

local pens = {}

local COLOUR_BY_BLOCK, COLOUR_BY_LAYER, WHITE = 0, 256, 7
local WEIGHT_BY_LAYER, WEIGHT_BY_BLOCK, DEFAULT_WEIGHT, MOST_WEIGHT = -1, -2, -3, 211
local MOST_DASHES, LONGEST_DASH = 32, 1e6
local PEN_CODES = { 6, 48, 62, 370, 420 } -- besides the layer
local NO_ENTRY = Record.new("LAYER", "")

---Entities that are drawn alike share one.
---@class offcut.DxfPen
---@field layer string
---@field is_off? boolean
---@field is_frozen? boolean
---@field is_unplotted? boolean
---@field colour string
---@field colour_index? integer
---@field line_type string empty for a continuous line
---@field weight integer hundredths of a mm; negative for the default
---@field dashes? number[]
---@field layer_details? offcut.Details
---@field details? offcut.Details those, and its line's
---@field inner table<string, offcut.DxfPen> the pens inside a block that is inserted with it

---@return offcut.DxfPen pen that the drawing's own entities inherit from
function pens.outermost()
  local pen = { layer = "0", line_type = "", weight = DEFAULT_WEIGHT, inner = {} }
  pen.colour, pen.colour_index = colours.of_index(WHITE), WHITE
  return pen
end

---@param record offcut.DxfRecord an entity or a layer
---@return string colour
---@return integer? index
local function colour_of(record)
  if record.first[420] then return ("#%06x"):format(record:integer(420) & 0xffffff) end
  local index = math.abs(record:integer(62))
  if index < 1 or index > 255 then index = WHITE end
  return colours.of_index(index), index
end

---@param record offcut.DxfRecord
---@return string
local function line_type_of(record)
  local name = record:name(6)
  if lists.find({ "CONTINUOUS", "BYLAYER", "BYBLOCK" }, name:upper()) then return "" end
  return name
end

---A line type lists dashes, dots as 0, and gaps as negative lengths, in any order.
---@param document offcut.DxfDocument
---@param name string
---@param scale number
---@return number[]?
local function dashes_of(document, name, scale)
  local entry, dashes = document.tables.LTYPE[name:upper()], {}
  if not entry or name == "" or #entry.codes > 10 * MOST_DASHES or scale <= 0 then return nil end
  local leading_gap = 0
  for _, element in ipairs(entry:numbers(49)) do
    local length, is_gap = math.min(LONGEST_DASH, math.abs(element) * scale), element < 0
    if is_gap and not dashes[1] then
      leading_gap = leading_gap + length
    elseif dashes[1] and is_gap == (#dashes % 2 == 0) then
      dashes[#dashes] = dashes[#dashes] + length
    else
      dashes[#dashes + 1] = length
    end
  end
  if #dashes % 2 == 1 then dashes[#dashes + 1] = 0 end
  if dashes[1] then dashes[#dashes] = dashes[#dashes] + leading_gap end
  if not dashes[1] or dashes[2] == 0 then return nil end
  return dashes
end

---@param document offcut.DxfDocument
---@param layer offcut.DxfRecord
---@param scale number
---@return offcut.Details? details where it differs from a new layer
local function layer_details(document, layer, scale)
  local values, colour, index = {}, colour_of(layer)
  local line_type, weight = line_type_of(layer), layer:integer(370, DEFAULT_WEIGHT)
  if index ~= WHITE then values["layer-colour"] = index or colour end
  if line_type ~= "" then values["layer-line-type"] = line_type end
  if weight >= 0 then values["layer-weight"] = weight end
  if layer:integer(290, 1) == 0 then values["layer-plots"] = "no" end
  values["layer-dashes"] = dashes_of(document, line_type, scale)
  return details.of(values)
end

---@param document offcut.DxfDocument
---@param record offcut.DxfRecord
---@param outer offcut.DxfPen
---@param scale number
---@return offcut.DxfPen
local function new_pen(document, record, outer, scale)
  local pen = { layer = record:name(8), inner = {} }
  if pen.layer == "" or pen.layer == "0" then pen.layer = outer.layer end
  local layer = document.tables.LAYER[pen.layer:upper()] or NO_ENTRY
  pen.is_off, pen.is_frozen = layer:integer(62) < 0, layer:has_flag(1)
  pen.is_unplotted = layer:integer(290, 1) == 0 or pen.layer:upper() == "DEFPOINTS"

  local index = record:integer(62, COLOUR_BY_LAYER)
  if record.first[420] or index ~= COLOUR_BY_BLOCK and index ~= COLOUR_BY_LAYER then
    pen.colour, pen.colour_index = colour_of(record)
  elseif index == COLOUR_BY_BLOCK then
    pen.colour, pen.colour_index = outer.colour, outer.colour_index
  else
    pen.colour, pen.colour_index = colour_of(layer)
  end

  local line_type = record:name(6):upper()
  if line_type == "BYBLOCK" then
    pen.line_type = outer.line_type
  elseif line_type == "BYLAYER" or line_type == "" then
    pen.line_type = line_type_of(layer)
  else
    pen.line_type = line_type_of(record)
  end
  pen.dashes = dashes_of(document, pen.line_type, scale * record:number(48, 1))

  local weight = record:integer(370, WEIGHT_BY_LAYER)
  if weight == WEIGHT_BY_BLOCK then
    weight = outer.weight
  elseif weight == WEIGHT_BY_LAYER then
    weight = layer:integer(370, DEFAULT_WEIGHT)
  end
  pen.weight = math.min(MOST_WEIGHT, weight)

  local values = {}
  if pen.line_type ~= "" then values["line-type"] = pen.line_type end
  if pen.weight == 0 then values.weight = 0 end -- the thinnest line; a width of 0 would be none
  pen.layer_details = layer_details(document, layer, scale)
  pen.details = details.of(values, pen.layer_details)
  return pen
end

---@param document offcut.DxfDocument
---@param record offcut.DxfRecord
---@param outer offcut.DxfPen of the insert that holds it
---@param scale number from a line type's lengths to mm
---@return offcut.DxfPen
function pens.of(document, record, outer, scale)
  local first = record.first
  local key = first[8] or ""
  for _, code in ipairs(PEN_CODES) do
    if first[code] then key = key .. "\n" .. code .. " " .. first[code] end
  end
  if not outer.inner[key] then outer.inner[key] = new_pen(document, record, outer, scale) end
  return outer.inner[key]
end

return pens
