-- What Excel's number formats, such as 0.0" cm" or d-mmm, say of a number's meaning.
local cells = require "offcut.formats.workbooks.cells"
local lpeg = require "lpeg"

local number_formats = {}

local MOST_CODE_BYTES = 1024 -- Excel allows 255 characters

-- Those that a file uses by number alone: ECMA-376, part 1, 18.8.30. Most dates are East Asian.
local BUILT_IN = {
  { 9, 10, "percentage" },
  { 12, 13, "fraction" },
  { 14, 17, "date" },
  { 18, 21, "time" },
  { 22, 22, "date" },
  { 27, 36, "date" },
  { 45, 47, "time" },
  { 50, 58, "date" },
  { 67, 68, "percentage" },
  { 69, 70, "fraction" },
  { 71, 81, "date" },
}

local P, S, C = lpeg.P, lpeg.S, lpeg.C

---@param kind string
---@param pattern table captures the token's text
---@return table
local function token(kind, pattern)
  return lpeg.Ct(lpeg.Cg(lpeg.Cc(kind), "kind") * lpeg.Cg(pattern, "text"))
end

local character = P(1) * lpeg.R "\128\191" ^ 0
local digits = (S "#?" + lpeg.R "09") ^ 1
local space = (P " " + "\\ ") ^ 0
local general = S "Gg" * (P "eneral" + "ENERAL")

-- A format's first section is for positive numbers.
local FIRST_SECTION = lpeg.Ct(
  (
    token("label", '"' * C((1 - P '"') ^ 0) * '"' + "\\" * C(character))
    + token("label", "[$" * C((1 - S "-]") ^ 0) * (1 - P "]") ^ 0 * "]")
    + token("time", "[" * C(S "hHmMsS" ^ 1) * "]")
    + "[" * (1 - P "]") ^ 0 * "]" -- a colour or a condition
    + S "_*" * character -- padding
    + token("fraction", C(digits * space * "/" * space * digits))
    + token("digits", C(general + digits * (digits + S ".," + S "Ee" * S "+-") ^ 0))
    + token("percentage", C "%")
    + token("date", C(S "yYdD" + S "mM" ^ 3))
    + token("time", C(S "hHsS"))
    + token("month", C(S "mM"))
    + token("label", C(character - ";"))
  ) ^ 0
)

---@param code string
---@return offcut.NumberFormat
function number_formats.of_code(code)
  local has, label, thousands = {}, "", 0
  for _, part in ipairs(FIRST_SECTION:match(code:sub(1, MOST_CODE_BYTES))) do
    has[part.kind] = true
    if part.kind == "digits" then thousands = #part.text:match ",*$" end
    if part.kind == "label" and (has.digits or has.fraction) then label = label .. part.text end
  end
  if has.date then return { shows = "date" } end
  if has.time then return { shows = "time" } end
  if has.month then return { shows = "date" } end
  if has.percentage then return { shows = "percentage" } end
  local format = { unit = cells.unit_in(label) }
  if has.fraction then format.shows = "fraction" end
  if format.unit and thousands > 0 then format.divisor = 1000 ^ thousands end
  return format
end

---@param id integer
---@return offcut.NumberFormat
function number_formats.built_in(id)
  for _, range in ipairs(BUILT_IN) do
    if id >= range[1] and id <= range[2] then return { shows = range[3] } end
  end
  return {}
end

return number_formats
