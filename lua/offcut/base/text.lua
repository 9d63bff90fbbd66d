-- Reads a text file as editors save it, and gives it with "\n" line ends and no marks.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"

local text = {
  MOST_BYTES = 16 << 20,
  GUESSED = "it is not Unicode, so it is read as Windows-1252",
}

---@param bytes string
---@param encoding string
---@param path string
---@return string
local function from_utf16(bytes, encoding, path)
  if #bytes % 2 == 1 then errors.input(path, "UTF-16 text that ends in half a character") end
  local source, faults = core.to_utf8(bytes, encoding)
  if faults ~= 0 then errors.input(path, "damaged UTF-16 text") end
  return source
end

---@param bytes string a run of those above 127; it stays if it is UTF-8, as in a mixed file
---@return string
local function from_windows(bytes)
  if utf8.len(bytes) then return bytes end
  return (assert(core.to_utf8(bytes, "CP1252"), "the C library lacks Windows-1252"))
end

---@param source string
---@return string? encoding that its XML declaration names
local function xml_encoding(source)
  local declaration = source:sub(1, 200):match "^%s*<%?xml%s[^>]*" or ""
  local name = (declaration:match "encoding%s*=%s*[\"']([%w_.-]+)" or ""):upper()
  if name == "" or name:find "^UTF" or name:find "^UCS" then return nil end
  if name == "ISO-8859-1" then return "CP1252" end -- as browsers take it
  return name
end

---Valid UTF-8 is taken as that whatever it declares, since editors leave declarations as they were.
---@param source string a file's bytes
---@param path string
---@param encoding? string that the file declares, as iconv names it; XML's is found here
---@return string source in UTF-8
---@return boolean is_guessed it was in no known encoding, and was taken as Windows-1252
function text.decode(source, path, encoding)
  if source:find "^\255\254" or source:find "^[\1-\127]\0[\1-\127]\0" then
    source = from_utf16(source, "UTF-16LE", path)
  elseif source:find "^\254\255" or source:find "^\0[\1-\127]\0[\1-\127]" then
    source = from_utf16(source, "UTF-16BE", path)
  end
  if source:find("\0", 1, true) then errors.input(path, "not a text file") end
  local dos_end = source:find("\26", 1, true)
  if dos_end and not source:find("[^%s\26]", dos_end) then source = source:sub(1, dos_end - 1) end
  if source:find "^\u{feff}" then source = source:sub(4) end
  local is_guessed = false
  if not utf8.len(source) then
    encoding = encoding or xml_encoding(source)
    local declared = encoding and core.to_utf8(source, encoding)
    is_guessed = not declared
    source = declared or source:gsub("[\128-\255]+", from_windows)
  end
  if source:find("\r", 1, true) then source = source:gsub("\r\r?\n", "\n"):gsub("\r", "\n") end
  return source, is_guessed
end

---@param path string
---@param most_bytes? integer
---@return string source in UTF-8
---@return boolean is_guessed
function text.read(path, most_bytes)
  return text.decode(files.read(path, most_bytes or text.MOST_BYTES), path)
end

---The "file:line" of byte positions. Asking in rising order takes linear time in all.
---@param source string
---@param path string
---@return fun(position: integer): string
function text.locator(source, path)
  local line, first, last, place = 0, 0, 0, path .. ":1" -- the latest line, and its ends
  return function(position)
    if position < first then
      line, last = 0, 0
    end
    if position <= last then return place end
    repeat
      line, first = line + 1, last + 1
      last = source:find("\n", first, true) or math.maxinteger
    until position <= last
    place = path .. ":" .. line
    return place
  end
end

---A word of a file as a whole number.
---@param word string
---@param place string
---@return integer
function text.whole_number(word, place)
  local digits = word:match "^[+-]?0*(%d+)$" or word:match "^[+-]?0*(%d+)%.00?$"
  if not digits then errors.input(place, "expected a whole number, not %s", errors.quote(word)) end
  if #digits > 18 then errors.input(place, "%s is too large", errors.quote(word)) end
  local sign = word:find "^%-" and -1 or 1
  return sign * tonumber(digits)
end

---A word of a file as a number with a decimal point, or none.
---@param word string
---@param place string
---@return number
function text.decimal(word, place)
  if word:find "^[+-]?%d+%.%d%d%d$" and not word:find "^[+-]?0" and #word <= 7 then
    errors.input(
      place,
      "%s could be thousands or a decimal; drop the point or add a 0",
      errors.quote(word)
    )
  end
  if word:find "^[+-]?%d*%.%d+$" then return math.tointeger(tonumber(word)) or tonumber(word) end
  if not word:find "^[+-]?%d+$" then
    errors.input(place, "expected a number, not %s", errors.quote(word))
  end
  return text.whole_number(word, place)
end

---Such as "1 sheet" or "3 sheets".
---@param count integer
---@param noun string
---@return string
function text.counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---A number in few digits that read back the same; `tostring` and dkjson round to 14.
---@param number number
---@return string
function text.exact(number)
  if math.tointeger(number) then return ("%d"):format(number) end
  local digits = ("%.15g"):format(number)
  return tonumber(digits) == number and digits or ("%.17g"):format(number)
end

return text
