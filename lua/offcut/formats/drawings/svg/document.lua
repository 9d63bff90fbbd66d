-- An SVG file as a tree: which of its elements are SVG's, what they refer to, and its limits.
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local xml = require "offcut.formats.syntax.xml"

local XML_OPTIONS = {
  prefixes = {
    ["http://www.w3.org/1999/xlink"] = "xlink",
    ["http://www.inkscape.org/namespaces/inkscape"] = "inkscape",
  },
  with_text = { style = true, text = true, flowRoot = true },
}

---@class offcut.SvgDocument
---@field root offcut.Element
---@field sheets offcut.Element[]
---@field private by_id table<string, offcut.Element>
---@field private sizes table<offcut.Element, {count: number, depth: integer}|false>
local Document = { GROUPS = { g = true, a = true, switch = true, svg = true } }
Document.__index = Document

---@param element offcut.Element
---@return string? tag nil if it belongs to another language
function Document:tag_of(element)
  local namespace = element.namespace or ""
  local is_svg = namespace == "http://www.w3.org/2000/svg"
    or namespace == ""
    or namespace == self.root.namespace
  return is_svg and element.tag or nil
end

---@param element offcut.Element
function Document:index(element)
  local id = element.attributes.id or element.attributes["xml:id"]
  if id and not self.by_id[id] then self.by_id[id] = element end
  if element.tag == "style" and self:tag_of(element) then table.insert(self.sheets, element) end
  for index = 1, #element do
    self:index(element[index])
  end
end

---@param element offcut.Element
---@return string
function Document.link_of(element)
  return element.attributes.href or element.attributes["xlink:href"] or ""
end

---@param reference string "#id" or "url(#id)"
---@return offcut.Element?
function Document:find(reference)
  local id = reference:match "^%s*#(.*)" or reference:match "^%a%a%a%(%s*['\"]?#([^'\")%s]*)"
  if not id then return nil end
  return self.by_id[id]
    or self.by_id[id:gsub("%%(%x%x)", function(code)
      return string.char(tonumber(code, 16))
    end)]
end

---@param use offcut.Element
---@return offcut.Element
function Document:target(use)
  local link = Document.link_of(use)
  local target = self:find(link)
  if not target then
    errors.input(use.place, "<use> refers to %s, which is not in this file", errors.quote(link))
  end
  return target
end

---@param element offcut.Element
---@return number count of segments that would cost about as much, without what it holds
local function cost_of(element)
  local attributes = element.attributes
  local count = 1 + #(attributes.d or attributes.points or "") // 16
  count = count + #(attributes.style or "") // 1024
  if element.tag == "image" then return count + #Document.link_of(element) // 64 end
  if not element.content or element.tag == "style" then return count end
  for _, node in ipairs(element.content) do
    count = count + (type(node) == "string" and 4 * #node or cost_of(node))
  end
  return count
end

---Refuses, before anything is drawn, an element that holds itself or grows past the limits.
---@param element offcut.Element
---@param depth integer
---@return number count
---@return integer depth below it
function Document:measure(element, depth)
  local size, tag = self.sizes[element], self:tag_of(element)
  if size == false then errors.input(element.place, "<%s> refers to itself through <use>", tag) end
  if depth + (size and size.depth or 0) > drawing.MOST_DEPTH then
    errors.input(element.place, "groups are nested over %d deep, the limit", drawing.MOST_DEPTH)
  end
  if size then return size.count, size.depth end
  if tag ~= "use" and tag ~= "symbol" and not Document.GROUPS[tag] then
    return cost_of(element), 0
  end
  self.sizes[element], size = false, { count = 1, depth = 0 }
  for _, child in ipairs(tag == "use" and { self:target(element) } or element) do
    local count, below = self:measure(child, depth + 1)
    size.count, size.depth = size.count + count, math.max(size.depth, below + 1)
    if size.count > 2 * drawing.MOST_SEGMENTS then
      errors.input(
        element.place,
        "it expands to over %d segments, the limit",
        drawing.MOST_SEGMENTS
      )
    end
  end
  self.sizes[element] = size
  return size.count, size.depth
end

---@param source string
---@param path string
---@return offcut.SvgDocument
function Document.new(source, path)
  local root = xml.parse(source, path, XML_OPTIONS)
  if root.tag ~= "svg" then
    errors.input(root.place, "not a drawing: expected <svg>, not <%s>", root.tag)
  end
  local document = setmetatable({ root = root, by_id = {}, sheets = {}, sizes = {} }, Document)
  document:index(root)
  document:measure(root, 0)
  return document
end

return Document
