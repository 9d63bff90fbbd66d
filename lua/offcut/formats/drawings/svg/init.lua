-- Reads all that an SVG file draws.
local Cascade = require "offcut.formats.drawings.svg.style"
local Document = require "offcut.formats.drawings.svg.document"
local Notes = require "offcut.formats.reading_notes"
local add_shape = require "offcut.formats.drawings.svg.painted"
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local extents = require "offcut.formats.drawings.svg.extents"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local note_effects = require "offcut.formats.drawings.svg.effects"
local set_page = require "offcut.formats.drawings.svg.page"
local shapes = require "offcut.formats.drawings.svg.shapes"
local transforms = require "offcut.formats.drawings.svg.transforms"
local values = require "offcut.formats.drawings.svg.values"

local text_of = lazy.call "offcut.formats.drawings.svg.text"
local image_of = lazy.call "offcut.formats.drawings.svg.image"

local ANNOTATIONS = { text = text_of, flowRoot = text_of, image = image_of }
local OWN_BOXES = { ["fill-box"] = true, ["stroke-box"] = true, ["content-box"] = true }
local LARGEST_MAP = 1e60

---What an element inherits.
---@class offcut.SvgContext
---@field map offcut.Matrix to mm, with y up
---@field space offcut.SvgSpace
---@field style offcut.SvgStyle
---@field opacity number with that of its groups
---@field layer? string
---@field name? string

---@class offcut.SvgReader
---@field document offcut.SvgDocument
---@field cascade offcut.Cascade
---@field items offcut.Drawn[]
---@field notes offcut.Notes
---@field work {segments: integer}
---@field depth integer of the boxes that are being measured
---@field has_frames? boolean of Offcut's sheets
---@field paints table what is known already, by style
---@field gradients table by element
---@field images table by element
local Reader = {}
Reader.__index = Reader

---@param segments integer
---@param element offcut.Element
function Reader:count(segments, element)
  self.work.segments = self.work.segments + segments
  if self.work.segments > drawing.MOST_SEGMENTS then
    errors.input(element.place, "over %d segments, the limit", drawing.MOST_SEGMENTS)
  end
end

---@param annotation? offcut.Annotation
---@param element offcut.Element
---@param context offcut.SvgContext
function Reader:annotate(annotation, element, context)
  if not annotation then return end
  annotation.layer = context.layer
  table.insert(self.items, { annotation = annotation, place = element.place, name = context.name })
end

---@param element offcut.Element
---@param context offcut.SvgContext its own
---@return number[] box x, y, width and height in its user units
function Reader:box_of(element, context)
  if self.depth > 2 then return extents.box {} end -- each level doubles the work
  local trial = lists.merged(self, { items = {}, notes = Notes.new(), depth = self.depth + 1 })
  local own = lists.merged(context, { map = matrix.IDENTITY })
  if shapes[element.tag] then own.style = lists.merged(own.style, { stroke = "black" }) end
  setmetatable(trial, Reader):draw(element, own)
  return extents.box(trial.items)
end

---@param element offcut.Element
---@param context offcut.SvgContext its own, but with its parent's map
---@return offcut.Matrix
function Reader:map_of(element, context)
  local text = context.style.transform or element.attributes.transform
  if not text then return context.map end
  local box = OWN_BOXES[context.style["transform-box"]] and self:box_of(element, context) or nil
  local own = transforms.about_origin(text, context, box)
  if not own then
    errors.input(element.place, "cannot read the transform %s", errors.quote(text))
  end
  local map = matrix.product(context.map, own)
  for _, number in ipairs(map) do
    local is_finite = math.abs(number) < LARGEST_MAP
    if not is_finite then errors.input(element.place, "its transform is too large") end
  end
  return map
end

---@param element offcut.Element
---@param outer offcut.SvgContext
---@param use? offcut.Element the one that refers to it
---@return offcut.SvgContext? context nil if it is hidden
function Reader:enter(element, outer, use)
  local attributes, style = element.attributes, self.cascade:style_of(element, outer.style)
  local is_layer = attributes["inkscape:groupmode"] == "layer"
    or (element.tag == "g" and element.parent == self.document.root and not use)
  local label = attributes["inkscape:label"] or attributes["data-name"] or attributes.id
  if is_layer and label == drawing.SHEET_LAYER then
    self.has_frames = true
    return self.notes:skip("the frames of sheets", element.place)
  end
  local is_named = not is_layer and element.tag ~= "svg" and label ~= ""
  local context = {
    map = outer.map,
    space = outer.space,
    style = style,
    opacity = style.opacity and outer.opacity * values.opacity(style.opacity) or outer.opacity,
    layer = is_layer and label or outer.layer,
    name = is_named and label or outer.name,
  }
  if style.display ~= "none" and context.opacity > 0 then
    context.map = self:map_of(element, context)
    if context.map == outer.map or transforms.stretch(context.map) > 0 then return context end
  end
  return self.notes:skip("a hidden element", element.place)
end

---@param element offcut.Element
---@return boolean
local function is_supported(element)
  local attributes = element.attributes
  local is_english = (attributes.systemLanguage or "en"):find "%f[%a]en%f[%A]" ~= nil
  return is_english and not attributes.requiredExtensions
end

---@param tag? string
---@return boolean
local function is_drawn(tag)
  return (shapes[tag] or Document.GROUPS[tag] or ANNOTATIONS[tag]) ~= nil or tag == "use"
end

---@param element offcut.Element
---@param context offcut.SvgContext
function Reader:draw_children(element, context)
  for _, child in ipairs(element) do
    local tag = self.document:tag_of(child)
    if is_drawn(tag) and is_supported(child) then
      self:visit(child, context)
      if element.tag == "switch" then return end
    elseif tag == "foreignObject" and element.tag ~= "switch" then
      self.notes:skip("a <foreignObject>", child.place)
    end
  end
end

---@param element offcut.Element
---@param context offcut.SvgContext its own
---@param use? offcut.Element the one that refers to it
function Reader:draw(element, context, use)
  local tag = element.tag
  local is_hidden = (context.style.visibility or "visible") ~= "visible"
  if is_hidden and (shapes[tag] or tag == "image") then
    self.notes:skip("a hidden element", element.place)
  elseif shapes[tag] then
    add_shape(self, element, context)
  elseif ANNOTATIONS[tag] then
    self:annotate(ANNOTATIONS[tag](self, element, context), element, context)
  elseif tag == "use" then
    local target = self.document:target(element)
    local kind = self.document:tag_of(target)
    if is_drawn(kind) or kind == "symbol" then
      self:visit(target, transforms.inside(element, context), element)
    end
  elseif (tag == "svg" and element.parent) or tag == "symbol" then
    self:draw_children(element, transforms.inside(element, context, use))
  else
    self:draw_children(element, context)
  end
end

---@param element offcut.Element
---@param outer offcut.SvgContext
---@param use? offcut.Element the one that refers to it
function Reader:visit(element, outer, use)
  local context, first = self:enter(element, outer, use), #self.items + 1
  if not context then return end
  self:draw(element, context, use)
  if self.items[first] then note_effects(self, element, context, first) end
end

---@param source string
---@param path string
---@param options {unit?: string, dpi?: number}
---@return offcut.Drawing
return function(source, path, options)
  local drawn, document = drawing.new(path), Document.new(source, path)
  local root = document.root
  local map, space = set_page(drawn, root, source, options)
  local cascade = Cascade.new(document.sheets, space, drawn.notes)
  space.root_font_size = cascade:style_in_place(root).font_size
  if source:find("<?xml-stylesheet", 1, true) then
    drawn.notes:skip("a linked style sheet", path)
  end
  local reader = setmetatable({
    document = document,
    cascade = cascade,
    items = drawn.items,
    notes = drawn.notes,
    work = { segments = 0 },
    depth = 0,
    paints = {},
    gradients = {},
    images = {},
  }, Reader)
  reader:visit(root, { map = map, space = space, style = Cascade.INITIAL, opacity = 1 })
  drawn.is_plan = reader.has_frames or root.attributes["data-generator"] == "Offcut" or nil
  return drawn
end
