-- The cascade: an element's style from its attributes, the style sheets, and its parent's.
local colours = require "offcut.formats.drawings.colours"
local css = require "offcut.formats.drawings.svg.css"
local lists = require "offcut.base.lists"
local selectors = require "offcut.formats.drawings.svg.selectors"
local values = require "offcut.formats.drawings.svg.values"

local MOST_VARIABLE_BYTES, MOST_VARIABLE_DEPTH = 1000, 4

local function set_of(words)
  local set = {}
  for word in words:gmatch "%S+" do
    set[word] = true
  end
  return set
end

local INHERITED = set_of [[
  fill fill-rule fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-dashoffset
  stroke-linecap stroke-linejoin stroke-miterlimit -inkscape-stroke paint-order color visibility
  marker-start marker-mid marker-end font-family font-weight font-style font-variant font-stretch
  text-anchor text-align text-decoration text-transform letter-spacing word-spacing line-height
  dominant-baseline writing-mode direction white-space xml:space image-rendering
]]
local OWN = set_of [[
  display opacity clip-path mask filter vector-effect transform-origin transform-box font-size
  stop-color stop-opacity baseline-shift alignment-baseline mix-blend-mode
]]
local CASE_SENSITIVE = set_of "font-family"
local PAINTS = set_of "fill stroke color stop-color"
local PAINT_WORDS = set_of "none currentcolor inherit context-fill context-stroke"
local FONT_SIZES = {
  ["xx-small"] = "9",
  ["x-small"] = "10",
  small = "13",
  medium = "16",
  large = "18",
  ["x-large"] = "24",
  ["xx-large"] = "32",
  smaller = "83%",
  larger = "120%",
}

---Properties by their names in CSS. Elements that look alike share one, so it never changes.
---@class offcut.SvgStyle
---@field font_size number in user units
---@field variables table<string, string>
---@field [string] string

---@class offcut.Cascade
---@field private rules table<string, offcut.StyleRule[]> by their selectors' keys
---@field private styles table<offcut.SvgStyle, table<string, offcut.SvgStyle>> by their parents'
---@field private space offcut.SvgSpace
---@field steps integer
local Cascade = { INITIAL = { font_size = 16, variables = {} } }
Cascade.__index = Cascade

---@param sheets offcut.Element[]
---@param space offcut.SvgSpace
---@param notes offcut.Notes
---@return offcut.Cascade
function Cascade.new(sheets, space, notes)
  local rules, by_key = {}, {}
  for _, sheet in ipairs(sheets) do
    css.add_sheet(rules, sheet, notes)
  end
  for _, rule in ipairs(rules) do
    local key = selectors.key(rule.selector)
    by_key[key] = by_key[key] or {}
    table.insert(by_key[key], rule)
  end
  return setmetatable({ rules = by_key, styles = {}, space = space, steps = 0 }, Cascade)
end

local NONE = {}

local function by_rank(a, b)
  return a.rank < b.rank
end

---@param element offcut.Element
---@return offcut.StyleRule[] rules the strongest last
function Cascade:matching(element)
  if not next(self.rules) then return NONE end
  local found, keys = {}, { "*", element.tag, "#" .. (element.attributes.id or "") }
  for class in (element.attributes.class or ""):gmatch "%S+" do
    keys[#keys + 1] = "." .. class
  end
  for _, key in ipairs(keys) do
    for _, rule in ipairs(self.rules[key] or NONE) do
      if selectors.matches(rule.selector, element, self) then found[#found + 1] = rule end
    end
  end
  table.sort(found, by_rank)
  return found
end

---@param element offcut.Element
---@param rules offcut.StyleRule[]
---@return offcut.Declaration[] declarations the strongest last
local function declarations_of(element, rules)
  local attributes, all, from_css = element.attributes, {}, {}
  for _, name in ipairs(attributes) do
    if INHERITED[name] or OWN[name] then
      all[#all + 1] = { name = name, value = css.trimmed(attributes[name]) }
    end
  end
  for _, rule in ipairs(rules) do
    lists.extend(from_css, rule.declarations)
  end
  if attributes.style then lists.extend(from_css, css.declarations(attributes.style)) end
  lists.extend(all, from_css)
  for _, declaration in ipairs(from_css) do
    if declaration.is_important then all[#all + 1] = declaration end
  end
  return all
end

---@param value string
---@param variables table<string, string>
---@return string
local function substituted(value, variables)
  for _ = 1, MOST_VARIABLE_DEPTH do
    if #value > MOST_VARIABLE_BYTES or not value:find "var%(" then break end
    value = value:gsub("var(%b())", function(inside)
      local name, fallback = inside:sub(2, -2):match "^%s*([%w_-]*)%s*,?%s*(.*)"
      return (variables[name] or fallback):sub(1, MOST_VARIABLE_BYTES)
    end)
  end
  return value
end

---@param style offcut.SvgStyle
---@param font string such as "italic bold 12px/1.2 Arial, sans-serif"
local function set_font(style, font)
  style["font-style"], style["font-weight"] = nil, nil
  for word, after in font:lower():gmatch "(%S+)()" do
    local size = word:match "^[^/]*"
    if word == "italic" or word == "oblique" then
      style["font-style"] = word
    elseif word:find "^bold" or word:find "^%d00$" then
      style["font-weight"] = word
    elseif FONT_SIZES[size] or values.quantity(size) then
      style["font-size"], style["font-family"] = size, css.trimmed(font:sub(after))
      return
    end
  end
end

---@param style offcut.SvgStyle
---@param name string
---@param value string
---@param parent offcut.SvgStyle
local function set(style, name, value, parent)
  local lower = value:lower()
  if name == "font" then return set_font(style, value) end
  if name == "marker" then
    style["marker-start"], style["marker-mid"], style["marker-end"] = value, value, value
  end
  if value == "" or not (INHERITED[name] or OWN[name] or name == "transform") then return end
  local is_reference = lower:find "^url%(" ~= nil
  if lower == "inherit" or (lower == "unset" and INHERITED[name]) then
    style[name] = parent[name]
    if name == "font-size" then style[name] = nil end
  elseif lower == "initial" or lower == "unset" then
    style[name] = nil
  elseif is_reference or CASE_SENSITIVE[name] then
    style[name] = value
  elseif not PAINTS[name] or PAINT_WORDS[lower] or colours.parse(lower) then
    style[name] = lower
  end
end

---@param declarations offcut.Declaration[]
---@param parent offcut.SvgStyle
---@return offcut.SvgStyle
function Cascade:computed(declarations, parent)
  local style, variables = {}, parent.variables
  self.steps = self.steps + #declarations
  for name, value in next, parent do
    if INHERITED[name] then style[name] = value end
  end
  for _, declaration in ipairs(declarations) do
    if declaration.name:find "^%-%-" then
      if variables == parent.variables then
        variables = setmetatable({}, { __index = variables })
      end
      variables[declaration.name] = declaration.value
    end
  end
  for _, declaration in ipairs(declarations) do
    set(style, declaration.name, substituted(declaration.value, variables), parent)
  end
  style.variables, style.font_size = variables, parent.font_size
  local size = FONT_SIZES[style["font-size"]] or style["font-size"]
  if size then
    local within = lists.merged(self.space, { width = parent.font_size, height = parent.font_size })
    local length = values.length(size, within, parent.font_size, "x")
    if length and length >= 0 and length < 1e30 then style.font_size = length end
  end
  return style
end

---@param element offcut.Element
---@param parent offcut.SvgStyle
---@return offcut.SvgStyle
function Cascade:style_of(element, parent)
  local attributes, rules = element.attributes, self:matching(element)
  local key = attributes.style or ""
  for index = 1, #attributes do
    local name = attributes[index]
    if INHERITED[name] or OWN[name] then key = key .. "\0" .. name .. "=" .. attributes[name] end
  end
  for index = 1, #rules do
    key = key .. "\0" .. rules[index].rank
  end
  local known = self.styles[parent] or {}
  self.styles[parent] = known
  known[key] = known[key] or self:computed(declarations_of(element, rules), parent)
  return known[key]
end

---The style of an element where it stands, and not where it is used.
---@param element? offcut.Element
---@return offcut.SvgStyle
function Cascade:style_in_place(element)
  if not element then return Cascade.INITIAL end
  return self:style_of(element, self:style_in_place(element.parent))
end

return Cascade
