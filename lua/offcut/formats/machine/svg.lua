-- A bed as SVG for a machine: at true scale, with all that was drawn, as it was drawn.
local annotations = require "offcut.geometry.annotations"
local colours = require "offcut.formats.drawings.colours"
local details = require "offcut.formats.drawings.svg.details"
local drawing = require "offcut.formats.drawings.drawing"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local path_data = require "offcut.formats.drawings.svg.path_data"
local svg = require "offcut.formats.syntax.svg"
local text_markup = require "offcut.formats.machine.svg_text"
local values = require "offcut.formats.drawings.svg.values"

local digits = values.digits

local FRAME_COLOUR = "#c0c0c0"
local PAINT = {
  "opacity",
  "fill-opacity",
  "stroke-opacity",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-miterlimit",
  "stroke-dashoffset",
  "paint-order",
}
local POINT = lists.joined(PAINT, { "stroke-width" })
local IMAGE = { "opacity", "preserveAspectRatio", "image-rendering" }

---An element, whose `data` may still grow.
---@class offcut.SvgElement
---@field tag string
---@field attributes table<string, string>
---@field markup? string
---@field data? string[]

---@class offcut.SvgWriter
---@field height number
---@field layers table<string, {last: integer, [integer]: offcut.SvgElement}>
---@field compounds table<string, offcut.SvgElement>
---@field definitions string[]
---@field losses table<string, true>
local Writer = {}
Writer.__index = Writer

---@param css? string from any file
---@return string? colour
function Writer:colour(css)
  if not css then return nil end
  local colour = colours.parse(css)
  if not colour then self.losses["a colour that is not known became black"] = true end
  return colour or "#000000"
end

---@param frame offcut.Matrix from coordinates with y up
---@return string transform from the same with y down
function Writer:transform(frame)
  local map = matrix.product({ 1, 0, 0, -1, 0, self.height }, frame, matrix.scale(1, -1))
  for index, number in ipairs(map) do
    map[index] = digits(number, index <= 4 and 12 or 6)
  end
  return ("matrix(%s)"):format(table.concat(map, " "))
end

---@param path offcut.Path
---@return table<string, string> attributes
function Writer:paint_of(path)
  local attributes = details.pick(path.details, PAINT)
  attributes.fill = self:colour(path.fill) or "none"
  attributes.stroke = self:colour(path.colour) or (path.fill and "none" or "#000000")
  if path.fill then
    attributes.fill_rule = path.fill_rule == "nonzero" and "nonzero" or "evenodd"
  end
  if attributes.stroke == "none" then return attributes end
  attributes.stroke_width = digits(path.width or details.DEFAULT_WIDTH, 9)
  for _, dash in ipairs(path.dashes or {}) do
    local before = attributes.stroke_dasharray
    attributes.stroke_dasharray = (before and before .. " " or "") .. digits(dash)
  end
  return attributes
end

---@param path offcut.Path
---@return string
function Writer:data_of(path)
  local segments = path.segments
  for _, segment in ipairs(segments) do
    if not path_data.can_hold(segment) then
      local format = "SVG has no rational or quartic curves, so those became lines within %g mm"
      self.losses[format:format(path_data.FLATNESS)] = true
    end
  end
  local was_open = path.fill
    and not path.colour
    and details.pick(path.details, { "closure" }).closure
  if was_open and segments[2] and #segments[#segments].points == 2 then
    path = { segments = lists.first(segments, #segments - 1), closed = false }
  end
  return path_data.write(path, self.height)
end

---Even-odd fills that name no compound make one for each look, so a piece's holes stay empty.
---@param item offcut.BedItem
---@return offcut.SvgElement? element nil if it joined an earlier one
function Writer:path(item)
  local path = item.path
  local element = { tag = "path", attributes = self:paint_of(path), data = { self:data_of(path) } }
  if not path.fill or (path.fill_rule == "nonzero" and not path.compound) then return element end
  local look = svg.element("path", element.attributes)
  local key = ("%s %s %s %s"):format(item.copy, path.compound, look, path.layer)
  if self.compounds[key] then return table.insert(self.compounds[key].data, element.data[1]) end
  self.compounds[key] = element
  return element
end

---A line of no length, which its round caps show as a dot.
---@param point offcut.Annotation
---@return offcut.SvgElement
function Writer:point(point)
  local attributes, frame = details.pick(point.details, POINT), point.frame
  attributes.d = ("M%s %sh0"):format(digits(frame[5]), digits(self.height - frame[6]))
  attributes.fill, attributes.stroke = "none", self:colour(point.colour) or "#000000"
  attributes["stroke-width"] = attributes["stroke-width"] or digits(details.DEFAULT_WIDTH)
  if attributes["stroke-linecap"] ~= "square" then attributes["stroke-linecap"] = "round" end
  return { tag = "path", attributes = attributes }
end

---@param image offcut.Annotation
---@return offcut.SvgElement?
function Writer:image(image)
  if not annotations.is_embedded_image(image.source) then
    self.losses["an image that is not embedded was left out"] = true
    return nil
  end
  local attributes, box = details.pick(image.details, IMAGE), image.box
  attributes.x, attributes.y = digits(box[1]), digits(-box[4])
  attributes.width, attributes.height = digits(box[3] - box[1]), digits(box[4] - box[2])
  attributes.preserveAspectRatio = attributes.preserveAspectRatio or "none"
  attributes.transform, attributes["xlink:href"] = self:transform(image.frame), image.source
  return { tag = "image", attributes = attributes }
end

---@param text offcut.Annotation
---@return offcut.SvgElement
function Writer:text(text)
  local attributes, markup = text_markup(self, text)
  attributes.transform = self:transform(text.frame)
  return { tag = "text", attributes = attributes, markup = markup }
end

local ANNOTATIONS = { point = Writer.point, image = Writer.image, text = Writer.text }

---@param item offcut.BedItem
---@param number integer its place in the order
function Writer:add(item, number)
  local element
  if item.path then
    element = self:path(item)
    if element and item.name then element.markup = svg.title(item.name) end
  else
    element = ANNOTATIONS[item.annotation.kind](self, item.annotation)
  end
  local name = (item.path or item.annotation).layer or ""
  local layer = self.layers[name] or {}
  self.layers[name], layer.last, layer[#layer + 1] = layer, number, element
end

---@return string[] groups one for each layer, in the order of their last items
function Writer:groups()
  local names = lists.sorted(lists.keys(self.layers), function(name)
    return self.layers[name].last
  end)
  return lists.map(names, function(name)
    local lines = lists.map(self.layers[name], function(element)
      if element.data then element.attributes.d = table.concat(element.data) end
      return svg.element(element.tag, element.attributes, element.markup)
    end)
    local label = { ["inkscape:groupmode"] = "layer", ["inkscape:label"] = name }
    return svg.element("g", name ~= "" and label or {}, "\n" .. table.concat(lines, "\n") .. "\n")
  end)
end

---@type offcut.BedWriter
return function(bed)
  local writer = { height = bed.height, layers = {}, compounds = {}, definitions = {}, losses = {} }
  setmetatable(writer, Writer)
  for _, frame in ipairs(bed.frames) do
    local path = lists.merged(frame, { layer = drawing.SHEET_LAYER, colour = FRAME_COLOUR })
    writer:add({ path = path }, 0)
  end
  for number, item in ipairs(bed.items) do
    writer:add(item, number)
  end
  local parts, width, height = writer:groups(), digits(bed.width), digits(bed.height)
  if writer.definitions[1] then
    table.insert(parts, 1, svg.element("defs", {}, table.concat(writer.definitions, "\n")))
  end
  local root = svg.element("svg", {
    xmlns = "http://www.w3.org/2000/svg",
    ["xmlns:inkscape"] = "http://www.inkscape.org/namespaces/inkscape",
    ["xmlns:xlink"] = "http://www.w3.org/1999/xlink",
    data_generator = "Offcut",
    width = width .. "mm",
    height = height .. "mm",
    viewBox = ("0 0 %s %s"):format(width, height),
  }, "\n" .. table.concat(parts, "\n") .. "\n")
  return root .. "\n", lists.keys(writer.losses)
end
