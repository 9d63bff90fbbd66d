-- Turns a DXF file's bytes into text: its binary form, its code page and its escapes.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local text = require "offcut.base.text"

local encoding = {}

local SENTINEL = "AutoCAD Binary DXF\r\n\26\0"
local FIRST_IN_UTF8 = 1021 -- $ACADVER
local CODE_PAGES = { MACINTOSH = "MACINTOSH", BIG5 = "CP950", KSC5601 = "CP949", GB2312 = "CP936" }
local MULTIBYTE = { "CP932", "CP950", "CP949", "CP1361", "CP936" } -- by the digit after \M+

-- How a binary file packs the values of each range of group codes. The others are strings.
local PACKINGS = {
  ["<d"] = "10-59 110-149 210-239 460-469 1010-1059",
  ["<i2"] = "60-79 170-179 270-289 370-389 400-409 1060-1070",
  ["<i4"] = "90-99 420-429 440-459 1071-1071",
  ["<i8"] = "160-169",
  B = "290-299",
  s1 = "310-319 1004-1004",
}
local PACKING_OF = {}
for packing, ranges in pairs(PACKINGS) do
  for first, last in ranges:gmatch "(%d+)-(%d+)" do
    for code = tonumber(first), tonumber(last) do
      PACKING_OF[code] = packing
    end
  end
end

---@param bytes string
---@param position integer
---@param code_packing string one byte up to R12, where 255 announces two; later always two
---@return integer code
---@return string value
---@return integer after
local function unpack_group(bytes, position, code_packing)
  local code, start = string.unpack(code_packing, bytes, position)
  if code == 255 and code_packing == "B" then
    code, start = string.unpack("<I2", bytes, start)
  end
  local packing = PACKING_OF[code] or "z"
  local value, after = string.unpack(packing, bytes, start)
  if packing == "s1" then return code, "", after end
  if packing == "z" then return code, (value:gsub("[\r\n]", " ")), after end
  return code, ("%.17g"):format(value), after
end

---@param bytes string
---@param path string
---@return string groups as the text form has them, as far as they are whole
local function from_binary(bytes, path)
  if bytes:sub(1, #SENTINEL) ~= SENTINEL then errors.input(path, "this binary DXF is damaged") end
  local lines, position = {}, #SENTINEL + 1
  local code_packing = bytes:byte(position + 1) == 0 and "<I2" or "B"
  repeat
    local is_whole, code, value, after = pcall(unpack_group, bytes, position, code_packing)
    if not is_whole then break end
    lines[#lines + 1], position = code .. "\n" .. value .. "\n", after
  until code == 0 and value == "EOF"
  return table.concat(lines)
end

---@param bytes string
---@param name string
---@return string value of a variable of the header that is a word, or ""
local function variable(bytes, name)
  local _, last = bytes:find(name, 1, true)
  return last and bytes:match("^%s+%d+%s+([%w_-]+)", last + 1) or ""
end

---@param bytes string
---@return string? encoding as iconv names it
local function code_page(bytes)
  local version = tonumber(variable(bytes, "$ACADVER"):match "^AC(%d+)" or "0")
  if version >= FIRST_IN_UTF8 then return nil end
  local name = variable(bytes, "$DWGCODEPAGE"):upper()
  local number = name:match "^ANSI_?(%d+)$" or name:match "^DOS(%d+)$"
  if number then return "CP" .. number end
  return CODE_PAGES[name] or name:match "^ISO8859%-%d+$"
end

---@param bytes string
---@param path string
---@param notes offcut.Notes
---@return string source in UTF-8
---@return boolean is_binary
function encoding.decode(bytes, path, notes)
  if bytes:find "^AC10%d%d%z" then errors.input(path, "this is a DWG file; save it as DXF") end
  local is_binary = bytes:find "^AutoCAD Binary DXF" ~= nil
  if is_binary then bytes = from_binary(bytes, path) end
  local source, is_guessed = text.decode(bytes, path, code_page(bytes))
  if is_guessed then notes:say(path, text.GUESSED) end
  return source, is_binary
end

---@param digits string
---@return string
local function from_unicode(digits)
  local code = tonumber(digits, 16)
  local is_surrogate = code >= 0xd800 and code <= 0xdfff
  if is_surrogate or code < 32 or code >= 0xfffe then return "?" end
  return utf8.char(code)
end

---@param high string
---@param low string
---@return string
local function from_surrogates(high, low)
  return utf8.char(0x10000 + ((tonumber(high, 16) & 0x3ff) << 10 | tonumber(low, 16) & 0x3ff))
end

---@param page string
---@param digits string
---@return string
local function from_multibyte(page, digits)
  local bytes = string.pack(">I2", tonumber(digits, 16))
  return ((core.to_utf8(bytes, MULTIBYTE[tonumber(page)]) or "?"):gsub("%c", ""))
end

---@param value string
---@return string value with the characters that \U+ and \M+ stand for
function encoding.unescaped(value)
  if not value:find("\\", 1, true) then return value end
  return (
    value
      :gsub("\\U%+([Dd][89ABab]%x%x)\\U%+([Dd][C-Fc-f]%x%x)", from_surrogates)
      :gsub("\\M%+([1-5])(%x%x%x%x)", from_multibyte)
      :gsub("\\U%+(%x%x%x%x)", from_unicode)
  )
end

return encoding
