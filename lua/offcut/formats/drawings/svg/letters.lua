-- The letters of an SVG <text>, each with its style and what is said of its position
-- (SVG 2, section 11).
local Document = require "offcut.formats.drawings.svg.document"
local lists = require "offcut.base.lists"
local values = require "offcut.formats.drawings.svg.values"

---@class offcut.SvgLetter
---@field text string
---@field context offcut.SvgContext
---@field x? number
---@field y? number
---@field dx? number
---@field dy? number
---@field rotate? number
---@field rise number of its baseline
---@field length? offcut.Element with a textLength that starts at it
---@field path? offcut.Element the <textPath> that starts at it

local SPANS =
  { tspan = true, textPath = true, a = true, altGlyph = true, flowSpan = true, flowLine = true }
local POSITIONS = { { "x", "x" }, { "y", "y" }, { "dx", "x" }, { "dy", "y" }, { "rotate" } }
local RISES = { super = "0.4em", sub = "-0.2em" }
local CASES = { uppercase = string.upper, lowercase = string.lower }

---@param letters offcut.SvgLetter[]
---@param text string
---@param context offcut.SvgContext
---@param rise number
local function add_string(letters, text, context, rise)
  local style = context.style
  local keeps_spaces = style["xml:space"] == "preserve" or (style["white-space"] or ""):find "^pre"
  local convert = CASES[style["text-transform"]] or tostring
  for letter in convert(text):gsub("[\t\r\n]", " "):gmatch(utf8.charpattern) do
    local is_spare = letter == " " and not keeps_spaces
    local last = letters[#letters]
    if not is_spare or (last and last.text ~= " ") then
      letters[#letters + 1] = { text = letter, context = context, rise = rise, is_spare = is_spare }
    end
  end
end

---Gives an element's positions to its letters, unless an element within it has.
---@param letters offcut.SvgLetter[]
---@param first integer
---@param element offcut.Element
---@param context offcut.SvgContext
local function add_positions(letters, first, element, context)
  if element.tag == "textPath" then
    letters[first].path = element
    return
  end
  for _, position in ipairs(POSITIONS) do
    local name, axis = position[1], position[2]
    local given = element.attributes[name]
    local numbers = values.lengths(given, context.space, context.style.font_size, axis)
    local last = first + #numbers - 1
    if name == "rotate" and numbers[1] then last = #letters end
    for index = first, math.min(last, #letters) do
      local letter = letters[index]
      letter[name] = letter[name] or numbers[math.min(index - first + 1, #numbers)]
    end
  end
  if element.attributes.textLength then letters[first].length = element end
end

---@param reader offcut.SvgReader
---@param letters offcut.SvgLetter[]
---@param element offcut.Element
---@param context offcut.SvgContext
---@param rise number
local function add_element(reader, letters, element, context, rise)
  local first = #letters + 1
  for _, node in ipairs(element.content) do
    if type(node) == "string" then
      add_string(letters, node, context, rise)
    elseif SPANS[reader.document:tag_of(node)] then
      local style = reader.cascade:style_of(node, context.style)
      local opacity = context.opacity * values.opacity(style.opacity)
      local shift = RISES[style["baseline-shift"]] or style["baseline-shift"] or "0"
      local em = lists.merged(context.space, { height = context.style.font_size })
      local own_rise = values.length(shift, em, context.style.font_size, "y") or 0
      if style.display ~= "none" then
        local inner = lists.merged(context, { style = style, opacity = opacity })
        add_element(reader, letters, node, inner, rise + own_rise)
      end
    elseif node.tag == "tref" and Document.link_of(node) ~= "" then
      reader.notes:skip("text that <tref> refers to", node.place)
    end
  end
  if letters[first] then add_positions(letters, first, element, context) end
end

---@param reader offcut.SvgReader
---@param element offcut.Element
---@param context offcut.SvgContext
---@return offcut.SvgLetter[]
return function(reader, element, context)
  local letters = {}
  add_element(reader, letters, element, context, 0)
  if letters[1] and letters[#letters].is_spare then letters[#letters] = nil end
  return letters
end
