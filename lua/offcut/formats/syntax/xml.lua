-- Parses XML into elements that know their place, without most text; or visits it as a stream.
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local lxp = require "lxp"

local xml = {}

local MOST_DEPTH, MOST_ENTITY_BYTES = 100, 200

---@class offcut.Element
---@field tag string without a prefix
---@field namespace? string its address, or else the prefix that was never declared
---@field attributes table<string, string>|string[] values by name, and the names in order
---@field place string
---@field parent? offcut.Element
---@field previous? offcut.Element its sibling
---@field content? (string|offcut.Element)[] where text is kept
---@field [integer] offcut.Element

---@class offcut.XmlOptions
---@field prefixes? table<string, string> by namespace, what its attributes' names are to start with
---@field with_text? table<string, boolean> the tags within which text is kept

---@return table<string, string|false> prefixes of any names, each found once
local function prefix_cache()
  return setmetatable({}, {
    __index = function(cache, name)
      cache[name] = name:match "^([^:]*):" or name == "xmlns" and name
      return cache[name]
    end,
  })
end

---Expat could resolve namespaces, but it refuses a prefix that is not declared, as many are not.
---@param attributes table whose prefixes become the usual ones
---@param outer table<string, string> namespaces by prefix, with "" for none
---@param prefix_of table<string, string|false>
---@param usual table<string, string>
---@return table<string, string> namespaces within the element
local function resolve(attributes, outer, prefix_of, usual)
  local scope, has_prefix = outer, false
  for index = 1, #attributes do
    local name = attributes[index]
    local prefix = prefix_of[name]
    if prefix == "xmlns" then
      if scope == outer then scope = setmetatable({}, { __index = outer }) end
      scope[name:sub(#"xmlns:" + 1)] = attributes[name]
    elseif prefix then
      has_prefix = true
    end
  end
  if not has_prefix then return scope end
  for index, name in ipairs(attributes) do
    local prefix = prefix_of[name]
    local wanted = usual[scope[prefix]]
    if wanted and wanted ~= prefix then
      attributes[index] = wanted .. name:sub(#prefix + 1)
      attributes[attributes[index]], attributes[name] = attributes[name], nil
    end
  end
  return scope
end

---@param source string UTF-8, whatever it declares
---@param path string
---@param options? offcut.XmlOptions
---@return offcut.Element
function xml.parse(source, path, options)
  options = lists.merged({ prefixes = {}, with_text = {} }, options)
  local document, scopes, prefix_of = {}, { {} }, prefix_cache()
  local current, last_line, place = document, nil, nil
  local parser = lxp.new {
    StartElement = function(parser, tag, attributes)
      local line, prefix = parser:pos(), prefix_of[tag]
      if line ~= last_line then
        last_line, place = line, path .. ":" .. line
      end
      if #scopes > MOST_DEPTH then errors.input(place, "elements are nested too deeply") end
      local scope = resolve(attributes, scopes[#scopes], prefix_of, options.prefixes)
      local element = {
        tag = prefix and tag:sub(#prefix + 2) or tag,
        namespace = scope[prefix or ""] or prefix or nil,
        attributes = attributes,
        place = place,
        parent = current,
        previous = current[#current],
      }
      if current.content or options.with_text[element.tag] then element.content = {} end
      if current.content then table.insert(current.content, element) end
      current[#current + 1], scopes[#scopes + 1] = element, scope
      current = element
    end,
    EndElement = function()
      current, scopes[#scopes] = current.parent, nil
    end,
    CharacterData = function(_, characters)
      if current.content then table.insert(current.content, characters) end
    end,
    EntityDecl = function(parser, _, _, value) -- Illustrator names its namespaces and styles so
      if value and #value <= MOST_ENTITY_BYTES and not value:find "[&<%%]" then return end
      errors.input(path .. ":" .. parser:pos(), "only short entities of plain text are supported")
    end,
  }
  parser:setencoding "UTF-8"
  local parsed, cause, line = parser:parse((source:gsub("^%s+<%?xml.-%?>", "")))
  if parsed then
    parsed, cause, line = parser:parse()
  end
  if not parsed then errors.input(path .. ":" .. line, "not XML: %s", cause) end
  parser:close()
  local root = table.remove(document) -- the parser's finaliser would keep the tree for a while
  root.parent = nil
  return root
end

---Tags are without their prefixes.
---@class offcut.XmlVisitor
---@field open table<string, fun(attributes: table<string, string>)> by tag
---@field close? table<string, fun()> by tag
---@field text? fun(characters: string)
---@field skipped? table<string, true> tags, with all that is inside them
---@field prefixes? table<string, string> as for `parse`, of the namespaces that the root declares

---@param attributes table of the root
---@param usual table<string, string>
---@return table<string, string>? namespaces by prefix, if any has an unusual one
local function unusual_scope(attributes, usual)
  local scope = resolve(attributes, {}, prefix_cache(), usual)
  for prefix, namespace in pairs(scope) do
    if usual[namespace] and usual[namespace] ~= prefix then return scope end
  end
  return nil
end

---Keeps nothing, so a large document costs little memory.
---@param chunks string[] in the encoding that they declare
---@param visitor offcut.XmlVisitor
---@return boolean is_sound
---@return string? cause
function xml.visit(chunks, visitor)
  local open, close, text = visitor.open, visitor.close or {}, visitor.text
  local skipped, usual, prefix_of = visitor.skipped or {}, visitor.prefixes or {}, prefix_cache()
  local tags, depth, skipped_depth, scope, refusal = {}, 0, nil, nil, nil
  local tag_of = setmetatable({}, {
    __index = function(cache, name)
      cache[name] = name:match "^[^:]*:(.*)" or name
      return cache[name]
    end,
  })
  local function refuse(parser, cause)
    refusal = cause
    parser:stop()
  end
  local parser = lxp.new {
    StartElement = function(parser, name, attributes)
      local tag = tag_of[name]
      depth = depth + 1
      tags[depth] = tag
      if depth > MOST_DEPTH then return refuse(parser, "elements are nested too deeply") end
      if depth == 1 then scope = unusual_scope(attributes, usual) end
      if skipped_depth then return end
      if skipped[tag] then
        skipped_depth = depth
      elseif open[tag] then
        if scope then resolve(attributes, scope, prefix_of, usual) end
        open[tag](attributes)
      end
    end,
    EndElement = function()
      local handler = close[tags[depth]]
      if handler and not skipped_depth and not refusal then handler() end
      if skipped_depth == depth then skipped_depth = nil end
      depth = depth - 1
    end,
    CharacterData = function(_, characters)
      if text and not skipped_depth then text(characters) end
    end,
    EntityDecl = function(parser)
      refuse(parser, "it declares entities")
    end,
  }
  for index = 1, #chunks + 1 do -- the last call, with nothing, ends the document
    local is_sound, cause = parser:parse(chunks[index])
    if not is_sound then return false, refusal or cause end
  end
  parser:close()
  return true
end

---The elements that a path of tags leads to.
---@param element offcut.Element
---@param tag string
---@param ... string further tags
---@return offcut.Element[]
function xml.find(element, tag, ...)
  local found = {}
  for _, child in ipairs(element) do
    if child.tag == tag then
      if ... then
        lists.extend(found, xml.find(child, ...))
      else
        found[#found + 1] = child
      end
    end
  end
  return found
end

---@param element offcut.Element
---@param name string
---@param default? number
---@return number
function xml.number(element, name, default)
  local value = element.attributes[name]
  if value == nil and default then return default end
  local number = tonumber(value or "")
  if not number then
    local format = "<%s> needs a number for %s, not %s"
    errors.input(element.place, format, element.tag, name, errors.quote(value))
  end
  return number
end

return xml
