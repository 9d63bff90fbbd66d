-- The plain text behind DXF's control codes, and how much room it needs in the usual fonts.
local encoding = require "offcut.formats.drawings.dxf.encoding"

---Lengths are in DXF's text heights, which are those of a capital.
local lettering = { EM = 1.4, DESCENT = 1 / 3 }

---How far the baseline is above an anchor at the bottom, middle or top.
lettering.BASELINES = { lettering.DESCENT, -0.5, -1 }

local SYMBOLS = { c = "Ø", d = "°", p = "±", ["%"] = "%", u = "", o = "", k = "" }
local ESCAPED = { ["\\"] = "\\", ["{"] = "{", ["}"] = "}", ["~"] = "\u{a0}" }
local FIRST_IDEOGRAPH = 0x2e80

local WIDTHS = {} -- of the characters that are not 0.9 wide
for characters, width in pairs {
  ["iIjl.,:;'|!()[]"] = 0.55,
  ["frt "] = 0.75,
  ["ABCDEFGHKLNOPQRSTUVXYZ&#"] = 1.08,
  ["MWmw@%"] = 1.35,
} do
  for _, code in utf8.codes(characters) do
    WIDTHS[code] = width
  end
end

---@param plain string
---@return number
function lettering.width(plain)
  local width = 0
  for _, code in utf8.codes(plain) do
    if code >= FIRST_IDEOGRAPH then
      width = width + lettering.EM
    elseif code > 127 then
      width = width + 1.1
    else
      width = width + (WIDTHS[code] or 0.9)
    end
  end
  return width
end

---@param plain string
---@return number depth below its baseline
---@return number height above it, with any accents
function lettering.reach(plain)
  if plain:find "[\128-\255]" then return lettering.DESCENT, 1.3 end
  return plain:find "[^%u%d .+=-]" and lettering.DESCENT or 0.05, 1.05
end

---@param value string of a TEXT
---@return string
function lettering.plain(value)
  local plain = value:gsub("%^([ IJM])", { [" "] = "^", I = " ", J = " ", M = "" })
  plain = plain:gsub("%%%%(.)(%d?%d?)", function(first, digits)
    local symbol, code = SYMBOLS[first:lower()], tonumber((first .. digits):match "^%d%d%d$")
    if symbol then return symbol .. digits end
    return code and utf8.char(code)
  end)
  return (encoding.unescaped(plain):gsub("%c", " "))
end

---@class offcut.DxfParagraph
---@field text string
---@field height number of its largest letters
---@field stretch number the largest factor on their width

---@param format {height: number, stretch: number}
---@param letter string
---@param argument string such as "2.5", or "0.5x" for a factor
---@return {height: number, stretch: number}
local function reformatted(format, letter, argument)
  local changed = { height = format.height, stretch = format.stretch }
  local field = ({ H = "height", W = "stretch" })[letter]
  local number = tonumber(argument:match "^[%d.]+")
  if field and number and number > 0 then
    if argument:find "[xX]$" then number = number * format[field] end
    changed[field] = math.min(number, 1e9)
  end
  return changed
end

---@param value string of an MTEXT
---@param height number
---@return offcut.DxfParagraph[]
function lettering.paragraphs(value, height)
  local paragraphs, formats = {}, { { height = height, stretch = 1 } }
  local words, tallest, widest = {}, 0, 0
  local function add(characters)
    local format = formats[#formats]
    words[#words + 1] = characters
    tallest, widest = math.max(tallest, format.height), math.max(widest, format.stretch)
  end
  local function end_paragraph()
    if not words[1] then add "" end
    local plain = lettering.plain(table.concat(words))
    table.insert(paragraphs, { text = plain, height = tallest, stretch = widest })
    words, tallest, widest = {}, 0, 0
  end
  value = value:gsub("%^J", "\\P")
  local position = 1
  while position <= #value do
    local mark, letter = value:sub(position, position), value:sub(position + 1, position + 1)
    local after = position + 1
    if mark == "{" then
      formats[#formats + 1] = formats[#formats]
    elseif mark == "}" then
      if formats[2] then formats[#formats] = nil end
    elseif mark ~= "\\" or not letter:find "[\\{}~PNXLlOoKkACcFfHQTWpS]" then
      after = value:find("[\\{}]", after) or #value + 1
      add(value:sub(position, after - 1))
    elseif letter:find "[ACcFfHQTWpS]" then
      local argument
      argument, after = value:match("^([^;]*);?()", position + 2)
      if letter == "S" then add((argument:gsub("[#^] ?", "/"))) end -- a stacked fraction
      formats[#formats] = reformatted(formats[#formats], letter, argument)
    else
      if letter:find "[PNX]" then end_paragraph() end
      if ESCAPED[letter] then add(ESCAPED[letter]) end
      after = position + 2
    end
    position = after
  end
  end_paragraph()
  return paragraphs
end

return lettering
