-- A DXF file in the making, and the groups that all its entities start with.
local Groups = require "offcut.formats.machine.dxf.groups"
local Symbols = require "offcut.formats.machine.dxf.symbols"
local details = require "offcut.formats.drawings.dxf.details"
local lists = require "offcut.base.lists"

---@class offcut.DxfWriter
---@field groups offcut.DxfGroups of its entities
---@field symbols offcut.DxfSymbols
---@field model_space string its handle
---@field losses string[] what DXF cannot hold, and what became of it
local Writer = {}
Writer.__index = Writer

---@return offcut.DxfWriter
function Writer.new()
  local groups = Groups.new()
  local writer =
    { groups = groups, symbols = Symbols.new(), model_space = groups:handle(), losses = {} }
  return setmetatable(writer, Writer)
end

---@param loss string
function Writer:lose(loss)
  if not lists.find(self.losses, loss) then table.insert(self.losses, loss) end
end

---@param path offcut.Path
---@param values table<string, string>
---@param layer offcut.DxfLayer
function Writer:add_stroke(path, values, layer)
  local line_type, scale = self.symbols:line_type(values["line-type"], path.dashes)
  if line_type ~= layer.line_type then self.groups:add(6, line_type.name) end
  if scale ~= 1 then self.groups:add(48, scale) end
  if path.dashes and #path.dashes > #line_type.dashes and line_type.length > 0 then
    self:lose(
      ("DXF holds %d dashes and gaps, so longer patterns are cut short"):format(Symbols.MOST_DASHES)
    )
  end
  local hundredths = details.numbers(values.weight)[1] or path.width and 100 * path.width
  local weight = Symbols.weight(hundredths)
  if hundredths and math.abs(weight - hundredths) > 0.01 * math.abs(hundredths) then
    self:lose "DXF has a fixed set of line widths (0.09 mm, 0.13 mm, ...), so the nearest is taken"
  end
  if weight ~= layer.weight then self.groups:add(370, weight) end
end

---Starts an entity. It states only what differs from its layer.
---@param kind string
---@param class string
---@param item offcut.Path|offcut.Annotation
---@param colour? string for a fill or a text; without it, the item is a line
function Writer:begin(kind, class, item, colour)
  local groups, values = self.groups, details.values(item.details)
  local layer = self.symbols:layer(item.layer, values)
  if item.layer and layer.name:upper() ~= item.layer:upper() then
    self:lose "DXF forbids some characters in a layer's name, so the name is changed"
  end
  groups:add(0, kind, 5, groups:handle(), 330, self.model_space, 100, "AcDbEntity", 8, layer.name)
  local index, true_colour = Symbols.colour(colour or item.colour or item.fill, item.colour_index)
  if index and (index ~= layer.colour_index or true_colour ~= layer.true_colour) then
    groups:add(62, index)
    if true_colour then groups:add(420, true_colour) end
  end
  if not colour then
    self:add_stroke(item --[[@as offcut.Path]], values, layer)
  end
  groups:add(100, class)
end

return Writer
