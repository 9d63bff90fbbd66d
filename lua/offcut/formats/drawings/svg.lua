-- Reads the parts of an SVG drawing.
local Notes = require "offcut.formats.reading_notes"
local colours = require "offcut.formats.drawings.colours"
local curves = require "offcut.geometry.curves"
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local matrix = require "offcut.geometry.matrix"
local shapes = require "offcut.formats.drawings.svg_shapes"
local svg_path = require "offcut.formats.drawings.svg_path"
local svg_style = require "offcut.formats.drawings.svg_style"
local xml = require "offcut.formats.syntax.xml"

local GROUPS = { g = true, a = true, switch = true, svg = true }
local UNREAD =
  { text = "text (turn it into paths)", flowRoot = "text (turn it into paths)", image = "an image" }

---What an element inherits.
---@class offcut.SvgContext
---@field map offcut.Matrix to mm, with y up
---@field viewport offcut.Viewport
---@field style table<string, string>
---@field layer? string
---@field name? string

---@class offcut.SvgReader
---@field by_id table<string, offcut.Element>
---@field sheets offcut.Element[]
---@field rules table<string, string>
---@field strokes offcut.Stroke[]
---@field notes offcut.Notes
---@field sizes table<offcut.Element, {count: number, depth: integer}|false>
local Reader = {}
Reader.__index = Reader

---@param element offcut.Element
function Reader:index(element)
  local id = element.attributes.id
  if id and not self.by_id[id] then self.by_id[id] = element end
  if element.tag == "style" then table.insert(self.sheets, element) end
  for _, child in ipairs(element) do
    self:index(child)
  end
end

---@param use offcut.Element
---@return offcut.Element
function Reader:target(use)
  local link = use.attributes.href or use.attributes["xlink:href"] or ""
  local id = link:match "^#(.*)"
  local target = id and self.by_id[id]
  if not target then
    errors.input(use.place, "<use> refers to %s, which is not in this file", errors.quote(link))
  end
  return target
end

---@param element offcut.Element
---@return offcut.Element[] contents what is drawn with it
function Reader:contents(element)
  if element.tag == "use" then return { self:target(element) } end
  if GROUPS[element.tag] or element.tag == "symbol" then return element end
  return {}
end

---Refuses, before anything is drawn, an element that holds itself or grows past the limits.
---@param element offcut.Element
---@param depth integer
---@return {count: number, depth: integer}
function Reader:measure(element, depth)
  local size, attributes = self.sizes[element], element.attributes
  if size == false then
    errors.input(element.place, "<%s> refers to itself through <use>", element.tag)
  end
  local depth_below = size and size.depth or 0
  if depth + depth_below > drawing.MOST_DEPTH then
    errors.input(element.place, "groups are nested over %d deep, the limit", drawing.MOST_DEPTH)
  end
  if size then return size end
  self.sizes[element] = false
  local data = attributes.d or attributes.points or ""
  size = { count = 1 + #data // 16, depth = 0 }
  for _, child in ipairs(self:contents(element)) do
    local below = self:measure(child, depth + 1)
    size.count, size.depth = size.count + below.count, math.max(size.depth, below.depth + 1)
    if size.count > 2 * drawing.MOST_SEGMENTS then
      errors.input(
        element.place,
        "it expands to over %d segments, the limit",
        drawing.MOST_SEGMENTS
      )
    end
  end
  self.sizes[element] = size
  return size
end

---@param element offcut.Element
---@param context offcut.SvgContext
function Reader:add_shape(element, context)
  local style = context.style
  local function paint(name, absent)
    local css = style[name] or absent
    if css == "currentColor" then css = style.color or "black" end
    return colours.of_css(css)
  end
  local colour, fill, own = paint("stroke", "none"), paint("fill", "black"), #self.strokes + 1
  local paths = shapes.READERS[element.tag](element, function(name)
    return (shapes.length(element, name, context.viewport))
  end)
  curves.move(paths, context.map)
  for _, path in ipairs(paths) do
    path.layer, path.colour, path.fill = context.layer, colour, fill
    local stroke = { path = path, place = element.place, name = context.name }
    if fill and paths[2] then path.compound = own end
    if fill and style["fill-rule"] ~= "evenodd" then path.fill_rule = "nonzero" end
    if fill and not colour and not path.closed and path.segments[2] then -- filling closes it
      local segments = path.segments
      local _, finish = curves.ends(segments[#segments])
      local start = curves.ends(segments[1])
      table.insert(segments, { points = { finish, start } })
      path.closed = true
    end
    self.strokes[#self.strokes + 1] = stroke
    if #self.strokes > drawing.MOST_SEGMENTS then
      errors.input(element.place, "over %d paths, the limit", drawing.MOST_SEGMENTS)
    end
  end
end

---@param element offcut.Element
---@param outer offcut.SvgContext
---@return offcut.SvgContext? context nil if it is hidden
function Reader:enter(element, outer)
  local attributes, style = element.attributes, svg_style.of(element, outer.style, self.rules)
  local is_layer = attributes["inkscape:groupmode"] == "layer"
    or (element.tag == "g" and outer.is_root)
  local label = attributes["inkscape:label"] or attributes["data-name"] or attributes.id
  if style.display == "none" or tonumber(style.opacity or "") == 0 then
    self.notes:skip("a hidden element", element.place)
    return nil
  end
  if is_layer and label == drawing.SHEET_LAYER then
    self.notes:skip("the frames of sheets", element.place)
    return nil
  end
  if (style["clip-path"] or "none") ~= "none" or (style.mask or "none") ~= "none" then
    self.notes:skip("a clip or mask (its shapes are read whole)", element.place)
  end
  local map = svg_path.transform(attributes.transform or "")
  if not map then
    errors.input(element.place, "cannot read the transform %s", errors.quote(attributes.transform))
  end
  local is_named = not is_layer and element.tag ~= "svg" and label ~= ""
  return {
    map = matrix.product(outer.map, map),
    viewport = outer.viewport,
    style = style,
    layer = is_layer and label or outer.layer,
    name = is_named and label or outer.name,
  }
end

---@param element offcut.Element
---@param outer offcut.SvgContext
---@param use? offcut.Element the one that refers to it
function Reader:visit(element, outer, use)
  local tag = element.tag
  if UNREAD[tag] then return self.notes:skip(UNREAD[tag], element.place) end
  local is_view = tag == "svg" or (use and tag == "symbol")
  local is_drawn = shapes.READERS[tag] or GROUPS[tag] or is_view or tag == "use"
  if not is_drawn then return end
  local context = self:enter(element, outer)
  if not context then return end
  local function length(owner, name)
    return (shapes.length(owner, name, context.viewport))
  end
  if is_view or tag == "use" then
    context.map = matrix.product(
      context.map,
      matrix.shift(length(element, "x") or 0, length(element, "y") or 0)
    )
  end
  if is_view then
    local size = {}
    for _, name in ipairs { "width", "height" } do
      local from_use = use and length(use, name)
      size[name] = from_use or length(element, name) or context.viewport[name]
    end
    local map, viewport = shapes.view(element, size)
    context.map, context.viewport = matrix.product(context.map, map), viewport
  end
  if tag == "use" then return self:visit(self:target(element), context, element) end
  if not shapes.READERS[tag] then return self:visit_children(element, context) end
  if (context.style.visibility or "visible") == "visible" then
    return self:add_shape(element, context)
  end
  self.notes:skip("a hidden element", element.place)
end

---@param element offcut.Element
---@param context offcut.SvgContext
function Reader:visit_children(element, context)
  for _, child in ipairs(element) do
    if not child.attributes.requiredExtensions then
      self:visit(child, context)
      if element.tag == "switch" then return end
    end
  end
end

---@param source string
---@param path string
---@param options {unit?: string, join?: number, engrave?: string[]}
---@return offcut.Drawing
return function(source, path, options)
  local root, notes = xml.parse(source, path), Notes.new()
  if root.tag ~= "svg" then
    errors.input(root.place, "not a drawing: expected <svg>, not <%s>", root.tag)
  end
  local reader =
    setmetatable({ by_id = {}, sheets = {}, strokes = {}, notes = notes, sizes = {} }, Reader)
  reader:index(root)
  reader:measure(root, 0)
  reader.rules = svg_style.rules(reader.sheets, notes)

  local width, unit = shapes.length(root, "width", {})
  local height = shapes.length(root, "height", {})
  if (width or 1) <= 0 or (height or 1) <= 0 then
    errors.input(root.place, "its width and height must be above 0")
  end
  local map, viewport = shapes.view(root, { width = width, height = height })
  local scale = 25.4 / 96
  local has_physical_size = width and unit ~= "" and unit ~= "px"
  local has_own_scale = has_physical_size and root.attributes.viewBox
  if options.unit and not has_own_scale then
    map, scale = matrix.IDENTITY, lengths.UNITS[options.unit]
  elseif not has_physical_size then
    notes:say(
      path,
      "it has no physical size, so 96 pixels are taken as an inch; --unit changes that"
    )
  end
  local context = reader:enter(
    root,
    { map = matrix.product(matrix.scale(scale, -scale), map), viewport = viewport, style = {} }
  )
  if context then
    context.is_root = true
    reader:visit_children(root, context)
  end
  return { file = path, items = reader.strokes, notes = notes }
end
