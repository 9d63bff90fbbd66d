-- Reads numbers and lengths as people write them: 297,5  1.250,0  72 cm  23 1/2"  2' 6 in  11¾.
local lpeg = require "lpeg"

local lengths = {}

---Millimetres in each.
lengths.UNITS = { mm = 1, cm = 10, m = 1000, ["in"] = 25.4, ft = 304.8 }

local SPELLINGS = {
  mm = "mm millimeter millimeters millimetre millimetres",
  cm = "cm centimeter centimeters centimetre centimetres",
  m = "m meter meters metre metres",
  ["in"] = "in in. inch inches zoll pouce pouces pulgada pulgadas \" '' ″ ” “",
  ft = "ft ft. foot feet ' ′ ’",
}
local PLAIN = {
  ["¼"] = " 1/4",
  ["½"] = " 1/2",
  ["¾"] = " 3/4",
  ["⅛"] = " 1/8",
  ["⅜"] = " 3/8",
  ["⅝"] = " 5/8",
  ["⅞"] = " 7/8",
  ["⁄"] = "/",
  ["’"] = "'",
  ["×"] = "x",
  ["\u{a0}"] = " ",
  ["\u{2009}"] = " ",
  ["\u{202f}"] = " ",
}

---@type table<string, string> by spelling
lengths.UNIT_NAMES = {}
for unit, spellings in pairs(SPELLINGS) do
  for spelling in spellings:gmatch "%S+" do
    lengths.UNIT_NAMES[spelling] = unit
  end
end

local P, C, Ct, Cg = lpeg.P, lpeg.C, lpeg.Ct, lpeg.Cg
local space, digit = P " " ^ 0, lpeg.R "09"
local digits = digit * digit ^ -17
local fraction = Cg(digits, "above") * space * "/" * space * Cg(digits, "below")
local group = " " * digit * digit * digit * -(digit + "/")
local decimal = Cg(
  (digits * group ^ 0 + #(lpeg.S ".," * digit))
    * (lpeg.S ".," * digits) ^ 0
    * ("e" * lpeg.S "+-" ^ -1 * digits) ^ -1,
  "number"
)
local mixed = Cg(digits, "number") * (space * "-" * space + " " * space) * fraction
local term = Ct((mixed + fraction + decimal) * space * Cg(C((1 - digit - lpeg.S " -") ^ 0), "unit"))
  * space
local TERMS = Ct(P "+" ^ -1 * term * ((P "-" * space) ^ -1 * term) ^ -1) * -1

---@param word string
---@return string
local function plain(word)
  word = word:lower():gsub("[\194-\244][\128-\191]*", PLAIN)
  -- SketchUp marks a rounded length with a tilde, and the Swiss write 1'250.
  return (word:gsub("^[ ~]+", ""):gsub("(%d)'(%d%d%d)%f[%D]", "%1%2"))
end

---@param value number
---@return number rounded to a millionth, and an integer if it is whole
function lengths.tidy(value)
  value = (value * 1e6 + 0.5) // 1 / 1e6
  return math.tointeger(value) or value
end

---The character that a number shows to be the decimal mark, if it does.
---@param word string
---@return string?
function lengths.decimal_mark(word)
  local number = word:match "[%d.,]*%d" or ""
  local whole, mark, tail = number:match "^(.-)([.,])(%d+)$"
  if not mark then return nil end
  local other = mark == "." and "," or "."
  if whole:find(mark, 1, true) then return other end
  if whole:find(other, 1, true) then return mark end
  local could_be_thousands = #tail == 3 and #whole <= 3 and whole:find "^[1-9]"
  if could_be_thousands then return nil end
  return mark
end

---@param number string
---@param mark? string the file's decimal mark, if it is known
---@return number? value
---@return string? complaint
local function value_of(number, mark)
  number = number:gsub(" ", "")
  mark = lengths.decimal_mark(number) or mark
  if not mark and number:find "[.,]" then
    return nil,
      "could be thousands or a decimal; say which mark is decimal with --decimal point or comma"
  end
  local whole, rest = number:match(mark == "," and "^([%d.]*)(.*)$" or "^([%d,]*)(.*)$")
  if whole:find "[.,]" then
    local groups = whole:match "^%d%d?%d?([.,].*)"
    local is_in_threes = groups and groups:gsub("[.,]%d%d%d", "") == ""
    if not is_in_threes then return nil end
  end
  return tonumber(whole:gsub("[.,]", "") .. rest:gsub(",", "."))
end

---@param word string
---@param mark? string
---@return number? value
---@return string? complaint
function lengths.number(word, mark)
  local terms = TERMS:match(plain(word))
  local is_bare_number = terms and #terms == 1 and terms[1].unit == "" and not terms[1].above
  if not is_bare_number then return nil, "is not a number" end
  local value, complaint = value_of(terms[1].number, mark)
  if not value then return nil, complaint or "is not a number" end
  return value, nil
end

---@param one table a term of a length
---@param index integer
---@param default? string
---@return string? unit nil if the term names an unknown one
local function unit_of_term(one, index, default)
  if one.unit ~= "" then return lengths.UNIT_NAMES[one.unit] end
  if index == 2 then return "in" end
  return default or "mm"
end

---@param one table a term of a length
---@param unit? string its own
---@param mark? string
---@return number? value in that unit
---@return string? complaint
local function value_of_term(one, unit, mark)
  local number = one.number or "0"
  -- Nothing is cut from a thousand of these, so any mark is the decimal one.
  if unit == "m" or unit == "in" or unit == "ft" then mark = number:match "[.,]" or mark end
  local value, complaint = value_of(number, mark)
  if value and one.above then return value + tonumber(one.above) / tonumber(one.below) end
  return value, complaint
end

---@param word string
---@param unit? string of a number that names none
---@param mark? string the decimal mark, if it is known
---@return number? millimetres
---@return string? unit_or_complaint the unit that the word names, if any; "fraction" for a bare one
function lengths.length(word, unit, mark)
  local whole, suffix = word:match "^(%d%d?%d?%d?%d?) ?(%l*)$" -- as most are
  if whole and suffix == "" then suffix = nil end
  local scale = whole and lengths.UNITS[suffix or unit or "mm"]
  if scale then return lengths.tidy(tonumber(whole) * scale), suffix end
  local terms = TERMS:match(plain(word))
  if not terms then return nil, "is not a length" end
  local total, named = 0, nil
  for index, one in ipairs(terms) do
    local own = unit_of_term(one, index, unit)
    local value, complaint = value_of_term(one, own, mark)
    local is_valid = own and value and value < math.huge
    if not is_valid then return nil, complaint or "is not a length" end
    local is_inches_after_feet = named == "ft" and own == "in" and value < 12
    if index > 1 and not is_inches_after_feet then return nil, "is not a length" end
    total = total + value * lengths.UNITS[own]
    if one.unit ~= "" then
      named = own
    elseif one.above and not named then
      named = "fraction"
    end
  end
  return lengths.tidy(total), named
end

local letter, LONGEST_NAME = lpeg.R "az", 200
local numeral = (digits * lpeg.S " -") ^ -1 * digits * "/" * digits
  + digits * (lpeg.S ".," * digits) ^ -1
local short_unit = space * ((P "mm" + "cm" + "inch" + "in") * -(letter - "x") + '"')
local pair = C(numeral * short_unit ^ -1) * space * "x" * space * C(numeral * short_unit ^ -1)
local MENTIONS = Ct((pair + C(numeral * short_unit) + (letter + digit) ^ 1 + 1) ^ 0)

---The lengths in a name such as "Oak 18mm" or "ABS 23x2": those with a unit, and pairs.
---@param name string
---@return number[] millimetres
function lengths.mentioned(name)
  local found = {}
  for _, word in ipairs(MENTIONS:match(plain(name:sub(1, LONGEST_NAME)))) do
    local unit = word:find "/" and "in" or "mm"
    found[#found + 1] = lengths.length(word, unit, word:match "[.,]")
  end
  return found
end

return lengths
