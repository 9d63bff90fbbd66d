-- A workbook's values as text. A number keeps its precision, and what its format says of its
-- meaning: a unit, a fraction, a percentage or a date.
local lengths = require "offcut.formats.lengths"

local cells = {}

---@alias offcut.CellKind "text"|"number"|"error"|"uncalculated"

---@class offcut.NumberFormat
---@field shows? "date"|"time"|"percentage"|"fraction"
---@field unit? string
---@field divisor? number of the value, to be in that unit

cells.UNCALCULATED = "(a formula with no stored value)"

local DIGITS, NOISE = 12, 1e-9 -- past these lies the noise of arithmetic, as in 563.9999999999999
local MOST_DENOMINATOR = 128
local DAY_SECONDS, DAYS_TO_1970, LAST_DAY = 86400, 25569, 2958465

---@param text string
---@return string
function cells.trimmed(text)
  local head, tail = text:byte(1), text:byte(-1)
  if not head or (head > 32 and head < 128 and tail > 32 and tail < 128) then return text end
  if text:find("\u{a0}", 1, true) then text = text:gsub("\u{a0}", " ") end
  local first = text:find "%S"
  if not first then return "" end
  return text:match("^.*%S", first)
end

---Most numbers are whole, and need no tidying.
---@param word string
---@return boolean
function cells.is_plain(word)
  return #word <= DIGITS and word:find "^[1-9]%d*$" ~= nil
end

---@param word? string
---@return number? value if it is finite
function cells.value_of(word)
  local value = tonumber(word or "")
  if value and math.abs(value) < math.huge then return value end
  return nil
end

---@param label string what a format shows after a number
---@return string? unit the label, if it has a unit of length or makes a rate; not "€" or "pcs"
function cells.unit_in(label)
  label = cells.trimmed(label)
  if label:find "[/\"']" or lengths.UNIT_NAMES[label:lower()] then return label end
  for word in label:lower():gmatch "%a+" do
    if lengths.UNIT_NAMES[word] or word:find "^sq" or word == "qm" then return label end
  end
  return nil
end

---@param value number
---@return string
local function decimal(value)
  if math.abs(value) < NOISE then return "0" end
  local whole = math.tointeger(value)
  if whole then return tostring(whole) end
  return ("%." .. DIGITS .. "g"):format(value)
end

---@param value number
---@return string? fraction such as "23 1/2", if one is exact
local function fraction(value)
  local whole, part = math.modf(value)
  if part < NOISE or part > 1 - NOISE then return nil end
  for below = 2, MOST_DENOMINATOR do
    local above = math.floor(part * below + 0.5)
    if math.abs(above / below - part) < NOISE then
      if whole == 0 then return ("%d/%d"):format(above, below) end
      return ("%d %d/%d"):format(whole, above, below)
    end
  end
  return nil
end

---A spreadsheet turns 3/4 into a date. Its text must be no number, and must show what happened.
---@param shown string
---@param what "date"|"time"
---@return string
function cells.dated(shown, what)
  return ("%s (a %s)"):format(shown, what)
end

---@param days number since 30 December 1899
---@param what "date"|"time"
---@return string
local function moment(days, what)
  if days < 0 or days > LAST_DAY then return cells.dated(decimal(days), what) end
  local seconds = math.floor((days - DAYS_TO_1970) * DAY_SECONDS + 0.5)
  return cells.dated(os.date(what == "date" and "!%Y-%m-%d" or "!%H:%M", seconds), what)
end

---@param value number
---@param format offcut.NumberFormat
---@return string
---@return offcut.CellKind
function cells.number(value, format)
  local shows = format.shows
  if shows == "date" or shows == "time" then return moment(value, shows), "text" end
  if shows == "percentage" then return decimal(100.0 * value) .. "%", "text" end
  if format.divisor then value = value / format.divisor end
  local unit = format.unit and " " .. format.unit or ""
  local as_fraction = shows == "fraction" and fraction(value)
  if as_fraction then return as_fraction .. unit, "text" end
  return decimal(value) .. unit, "number"
end

return cells
