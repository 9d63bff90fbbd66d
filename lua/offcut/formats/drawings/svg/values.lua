-- SVG's numbers and lengths (SVG 2, section 8.9, and CSS Values).
local errors = require "offcut.base.errors"
local lpeg = require "lpeg"

local values = {}

local LARGEST = 1e30 -- products of a few stay finite

local P, S, C, Ct = lpeg.P, lpeg.S, lpeg.C, lpeg.Ct
local space, digits, sign = S " \t\r\n\f" ^ 0, lpeg.R "09" ^ 1, S "+-" ^ -1
local mantissa = digits * ("." * digits ^ -1) ^ -1 + "." * digits
local number = C(sign * mantissa * (S "eE" * sign * digits) ^ -1)
local quantity = number * C((lpeg.R("az", "AZ") + "%") ^ 0)
local QUANTITY = space * quantity * space * -1
local QUANTITIES = space * Ct((C(quantity / 0) * space * P "," ^ -1 * space) ^ 0) * -1

local PER_INCH = { ["in"] = 1, cm = 2.54, mm = 25.4, q = 101.6, pt = 72, pc = 6 }
local EMS = { em = 1, ex = 0.5, ch = 0.5 }
local ALONG = { x = "width", y = "height" }

---What lengths are relative to, in user units.
---@class offcut.SvgSpace
---@field dpi number
---@field root_font_size number
---@field width? number of the viewport
---@field height? number

---@alias offcut.SvgAxis "x"|"y"|nil by default, the diagonal

---@param text string
---@return number?
---@return string? unit in lower case
function values.quantity(text)
  local value, unit = tonumber(text), ""
  if not value then
    local word, letters = QUANTITY:match(text)
    if not word then return nil end
    value, unit = tonumber(word), letters:lower()
  end
  if value > LARGEST or value < -LARGEST then return nil end
  return value + 0.0, unit
end

---@param text string
---@return string[]? words each a number, with its unit if it has one
function values.list(text)
  return QUANTITIES:match(text)
end

---@param text? string a number or a percentage
---@return number opacity from 0 to 1
function values.opacity(text)
  local value, unit = values.quantity(text or "")
  if not value then return 1 end
  return math.max(0, math.min(1, unit == "%" and value / 100 or value))
end

---@param unit? string
---@return boolean
function values.is_physical(unit)
  return PER_INCH[unit] ~= nil
end

---@param within offcut.SvgSpace
---@param axis offcut.SvgAxis
---@return number? length that 100% stands for
local function extent(within, axis)
  local width, height = within.width or within.height, within.height or within.width
  if not width then return nil end
  if axis then return within[ALONG[axis]] or width end
  return math.sqrt((width ^ 2 + height ^ 2) / 2)
end

---@param text string
---@param within offcut.SvgSpace
---@param font_size number
---@param axis offcut.SvgAxis
---@return number? length in user units; nil if it is none, or a share of what is not known
function values.length(text, within, font_size, axis)
  local value, unit = values.quantity(text)
  if not value or unit == "" or unit == "px" then return value end
  if PER_INCH[unit] then return value * within.dpi / PER_INCH[unit] end
  if EMS[unit] then return value * EMS[unit] * font_size end
  if unit == "rem" then return value * within.root_font_size end
  local whole = extent(within, axis)
  if not whole then return nil end
  if unit == "%" then return value / 100 * whole end
  local width, height = extent(within, "x"), extent(within, "y")
  local sides =
    { vw = width, vh = height, vmin = math.min(width, height), vmax = math.max(width, height) }
  return sides[unit] and value / 100 * sides[unit]
end

---@param text? string
---@param within offcut.SvgSpace
---@param font_size number
---@param axis offcut.SvgAxis
---@return number[] lengths none, unless all can be read
function values.lengths(text, within, font_size, axis)
  local lengths = {}
  for index, word in ipairs(text and values.list(text) or {}) do
    lengths[index] = values.length(word, within, font_size, axis)
    if not lengths[index] then return {} end
  end
  return lengths
end

---@param element offcut.Element
---@param name string of an attribute
---@param context offcut.SvgContext
---@param axis offcut.SvgAxis
---@return number? length nil if it is absent
function values.attribute(element, name, context, axis)
  local text = element.attributes[name]
  if not text or text == "auto" or text == "" then return nil end
  local length = values.length(text, context.space, context.style.font_size, axis)
  if length then return length end
  local format = "<%s> needs a length for %s, not %s"
  if text:find "%d%%" then format = format .. ", a share of a page that has no size" end
  errors.input(element.place, format, element.tag, name, errors.quote(text))
end

---@param value number
---@param decimals? integer 6 by default
---@return string
function values.digits(value, decimals)
  local text = ("%." .. (decimals or 6) .. "f"):format(value):match "^(.-)%.?0*$"
  return text == "-0" and "0" or text
end

return values
