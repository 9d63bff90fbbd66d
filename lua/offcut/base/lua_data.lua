-- Reads a Lua table constructor as data, with a grammar: nothing in the text is ever run.
local errors = require "offcut.base.errors"
local lpeg = require "lpeg"
local text = require "offcut.base.text"

local P, R, S, C, Cc, Cp, Cs = lpeg.P, lpeg.R, lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cp, lpeg.Cs

local lua_data = {}

local MOST_DEPTH = 20

local ESCAPES = { a = "\a", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v" }
local digit, hex = R "09", R("09", "af", "AF")

---@param digits string
---@return integer
local function from_hex(digits)
  return tonumber(digits, 16)
end

local above_255 = (R "39" * digit + "2" * R "69") * digit + "25" * R "69"
local escape = P "\\"
  / ""
  * (
    S "abfnrtv" / ESCAPES
    + S "\\\"'\n"
    + (digit * digit ^ -2 - above_255) / tonumber / string.char
    + "x" * C(hex * hex) / from_hex / string.char
    + "u{" * C(hex * hex ^ -5) * "}" / from_hex / utf8.char
  )

---@param mark string
---@return table pattern
local function quoted(mark)
  return mark * Cs((1 - S(mark .. "\\\n") + escape) ^ 0) * mark
end

---Captures the text of a short string.
lua_data.STRING = quoted '"' + quoted "'"

local long_comment = lpeg.Cmt("--[" * C(P "=" ^ 0) * "[", function(source, position, level)
  local _, last = source:find("]" .. level .. "]", position, true)
  return (last or #source) + 1
end)
local SPACE = (S " \t\n\f\v" + long_comment + "--" * (1 - P "\n") ^ 0) ^ 0

local name_character = R("az", "AZ", "09") + "_"
local number = (P "-" ^ -1 * (digit + "." * digit) * (S "eE" * S "+-" + name_character + ".") ^ 0)
local SCALAR = (
  lua_data.STRING
  + lpeg.Cmt(number, function(_, position, word)
    local value = tonumber(word)
    if not value then return false end
    return position, value
  end)
  + (P "true" * Cc(true) + P "false" * Cc(false)) * -name_character
)
  * SPACE
  * Cp()

-- Most of a large job is corners. Such a list of plain decimals is read at once.
local decimal = C(P "-" ^ -1 * digit ^ 1 * ("." * digit ^ 1) ^ -1) / tonumber * SPACE
local NUMBERS = "{" * SPACE * lpeg.Ct(decimal * ("," * SPACE * decimal) ^ 0) * "}" * SPACE * Cp()

local name = C((name_character - digit) * name_character ^ 0)
local KEY = (name + "[" * SPACE * lua_data.STRING * SPACE * "]") * SPACE * "=" * SPACE * Cp()

local SEPARATOR = S ",;" * SPACE + #P "}"

---Matches up to the opening brace of a document.
lua_data.OPENING = SPACE * ("return" * SPACE) ^ -1 * #P "{"

---@param source string
---@param path string
---@return table value
---@return table<table, table<string|1, string>> places of each table (at 1) and of its keys
function lua_data.read(source, path)
  local locate, places = text.locator(source, path), {}
  local function refuse(position, expected)
    local found = "the end of the file"
    if position <= #source then found = errors.quote(source:match("[^\n]*", position)) end
    errors.input(locate(position), "expected %s, not %s", expected, found)
  end

  local keyless = {} -- the places that lists of numbers on one line share
  local function place_of_numbers(position)
    local place = locate(position)
    if keyless[1] ~= place then keyless = { place } end
    return keyless
  end

  local function read_value(position, depth)
    if source:sub(position, position) ~= "{" then
      local value, after = SCALAR:match(source, position)
      if not after then refuse(position, "a number, a string, true, false or a table") end
      return value, after
    end
    if depth > MOST_DEPTH then errors.input(locate(position), "tables are nested too deeply") end
    local numbers, after_numbers = NUMBERS:match(source, position)
    if numbers then
      places[numbers] = place_of_numbers(position)
      return numbers, after_numbers
    end
    local value = {}
    places[value] = { locate(position) }
    position = SPACE:match(source, position + 1)
    while source:sub(position, position) ~= "}" do
      local key, after_key = KEY:match(source, position)
      if key then
        places[value][key] = locate(position)
        if value[key] ~= nil then
          errors.input(places[value][key], "%s is given twice", errors.quote(key))
        end
      end
      value[key or #value + 1], position = read_value(after_key or position, depth + 1)
      local after_separator = SEPARATOR:match(source, position)
      if not after_separator then refuse(position, "',' or '}'") end
      position = after_separator
    end
    return value, SPACE:match(source, position + 1)
  end

  local start = lua_data.OPENING:match(source)
  if not start then refuse(SPACE:match(source), "a table") end
  local value, after = read_value(start, 1)
  after = SPACE:match(source, source:match("^;?()", after))
  if after <= #source then refuse(after, "nothing after the table") end
  return value, places
end

---A string as a Lua literal on one line.
---@param value string
---@return string
function lua_data.quote(value)
  local escaped = value:gsub('[%c"\\]', function(character)
    if character:find "%c" then return ("\\%03d"):format(character:byte()) end
    return "\\" .. character
  end)
  return '"' .. escaped .. '"'
end

---A string as the key in a table constructor.
---@param key string
---@return string
function lua_data.key(key)
  local is_name = key:find "^[%a_][%w_]*$" and load("local " .. key) -- a keyword does not compile
  return is_name and key or "[" .. lua_data.quote(key) .. "]"
end

return lua_data
