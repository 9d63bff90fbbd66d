-- The layers, line types and text styles of a DXF file, gathered as its entities need them.
local Groups = require "offcut.formats.machine.dxf.groups"
local colours = require "offcut.formats.drawings.colours"
local details = require "offcut.formats.drawings.dxf.details"
local drawing = require "offcut.formats.drawings.drawing"
local lists = require "offcut.base.lists"

---@class offcut.DxfLayer
---@field name string
---@field colour_index integer
---@field true_colour? integer
---@field line_type offcut.DxfLineType
---@field weight integer
---@field plots boolean

---@alias offcut.DxfLineType {name: string, dashes: number[], length: number}
---@alias offcut.DxfStyle {name: string, font: string, big_font: string, family?: string}

---Each table lists its entries, and also has them by name in upper case.
---@class offcut.DxfSymbols
---@field layers offcut.DxfLayer[]
---@field line_types offcut.DxfLineType[]
---@field styles offcut.DxfStyle[]
---@field private by_look table<string, table> line types and styles, by name and content
local Symbols = { MOST_DASHES = 12 }
Symbols.__index = Symbols

local WHITE, GREY, DEFAULT_WEIGHT = 7, 9, -3
local WEIGHTS = -- the only ones that AutoCAD accepts, in hundredths of a mm
  {
    0,
    5,
    9,
    13,
    15,
    18,
    20,
    25,
    30,
    35,
    40,
    50,
    53,
    60,
    70,
    80,
    90,
    100,
    106,
    120,
    140,
    158,
    200,
    211,
  }
local GENERIC_FAMILIES = { "serif", "sans-serif", "sans", "monospace", "cursive", "fantasy" }

---Adds an entry, under another name if its own is taken.
---@generic T
---@param entries T[]
---@param entry T
---@return T
local function enter(entries, entry)
  local stem, number = entry.name, #entries
  while entries[entry.name:upper()] do
    number = number + 1
    entry.name = stem .. "_" .. number
  end
  entries[#entries + 1], entries[entry.name:upper()] = entry, entry
  return entry
end

---@return offcut.DxfSymbols
function Symbols.new()
  local symbols = setmetatable({ layers = {}, line_types = {}, styles = {}, by_look = {} }, Symbols)
  for _, name in ipairs { "ByBlock", "ByLayer", "Continuous" } do
    enter(symbols.line_types, { name = name, dashes = {}, length = 0 })
  end
  return symbols
end

---@param colour? string
---@param index? integer
---@return integer? index
---@return integer? true_colour if no index has it exactly
function Symbols.colour(colour, index)
  if details.integer(index, 1, 255) then return index end
  local digits = (colour or ""):lower():match "^#(%x%x%x%x%x%x)$"
  if not digits then return nil end
  index = colours.index_of("#" .. digits)
  if colours.of_index(index) == "#" .. digits then return index end
  return index, tonumber(digits, 16)
end

---@param hundredths? number of a mm
---@return integer weight the nearest that DXF has
function Symbols.weight(hundredths)
  if not hundredths or hundredths < 0 then return DEFAULT_WEIGHT end
  return lists.least(WEIGHTS, function(weight)
    return math.abs(weight - hundredths)
  end)
end

---Dashes in the same proportions share a line type.
---@param name? string
---@param dashes? number[]
---@return offcut.DxfLineType
---@return number scale
function Symbols:line_type(name, dashes)
  name, dashes = Groups.name(name), dashes or {}
  if #dashes % 2 == 1 then dashes = lists.joined(dashes, dashes) end
  dashes = lists.map(lists.first(dashes, Symbols.MOST_DASHES), math.abs)
  local length = 0
  for _, dash in ipairs(dashes) do
    length = length + dash
  end
  if length == 0 then dashes = {} end
  if length == 0 and not name then return self.line_types.CONTINUOUS, 1 end
  local look = { "line type", (name or ""):upper() }
  for _, dash in ipairs(dashes) do
    table.insert(look, ("%.6f"):format(dash / length))
  end
  local key = table.concat(look, "\n")
  self.by_look[key] = self.by_look[key]
    or enter(self.line_types, { name = name or "DASHED", dashes = dashes, length = length })
  local scale = length > 0 and length / self.by_look[key].length or 1
  return self.by_look[key], math.abs(scale - 1) < 1e-9 and 1 or scale
end

---The first entity on a layer settles how the layer looks.
---@param name? string
---@param values table<string, string> that entity's details
---@return offcut.DxfLayer
function Symbols:layer(name, values)
  name = Groups.name(name) or "0"
  if self.layers[name:upper()] then return self.layers[name:upper()] end
  local is_frame, colour = name == drawing.SHEET_LAYER, values["layer-colour"]
  local index, true_colour = Symbols.colour(colour, details.integer(colour, 1, 255))
  return enter(self.layers, {
    name = name,
    colour_index = index or is_frame and GREY or WHITE,
    true_colour = true_colour,
    line_type = self:line_type(values["layer-line-type"], details.numbers(values["layer-dashes"])),
    weight = Symbols.weight(details.numbers(values["layer-weight"])[1]),
    plots = not is_frame and values["layer-plots"] ~= "no" and name:upper() ~= "DEFPOINTS",
  })
end

---A font's file is named without a folder, so that it refers to nothing outside the reader's own.
---@param values table<string, string> a text's details
---@param families? string as CSS lists them
---@return offcut.DxfStyle
function Symbols:style(values, families)
  local family = Groups.name(((families or ""):match("^[^,]*"):gsub("[\"']", "")))
  if lists.find(GENERIC_FAMILIES, family and family:lower()) then family = nil end
  local style =
    { name = Groups.name(values.style), big_font = Groups.name(values["big-font"]) or "" }
  if style.name then
    style.font = Groups.name(values.font) or family and "" or "txt"
  else
    style.name, style.font = family or "Arial", "arial.ttf"
  end
  style.family = family
  local key =
    table.concat({ "style", style.name:upper(), style.font, style.big_font, family }, "\n")
  self.by_look[key] = self.by_look[key] or enter(self.styles, style)
  return self.by_look[key]
end

---Adds the entries that every file must have.
function Symbols:complete()
  self:layer("0", {})
  if not self.styles.STANDARD then self:style { style = "Standard" } end
end

return Symbols
