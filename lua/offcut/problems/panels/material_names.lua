-- Reads a material as people name it. "Oak 18mm", "18 mm oak" and "OAK (18)" are the same.
local lists = require "offcut.base.lists"
local lpeg = require "lpeg"

local names = {}

---Either part is "" where it is not known.
---@class offcut.Material
---@field kind string its name, without the thickness, case, spacing and accents
---@field thickness string in mm
---@field key string of both
---@field whole? string its kind if a bare number is no thickness after all, as in "OSB 3"

local MILLIMETRES = { mm = 1, cm = 10, ['"'] = 25.4, ["''"] = 25.4, ["in"] = 25.4, inch = 25.4 }
local LONGEST = 1000 -- bytes of a name that is taken apart
local THINNEST, THICKEST = 2, 60 -- mm; outside these, a bare number is a colour's or a grade's

-- stylua: ignore
local SPELLINGS = {
  a = "àáâãäåąăÀÁÂÃÄÅĄĂ", c = "çćčÇĆČ", d = "ďđĎĐ", e = "èéêëęěÈÉÊËĘĚ", g = "ğĞ", i = "ìíîïıÌÍÎÏİ",
  l = "łŁ", n = "ñńňÑŃŇ", o = "òóôõöøőÒÓÔÕÖØŐ", r = "řŘ", s = "śšşșŚŠŞȘ", t = "ťțŤȚ",
  u = "ùúûüůűÙÚÛÜŮŰ", y = "ýÿÝ", z = "źżžŹŻŽ", ae = "æÆ", oe = "œŒ", ss = "ß", x = "×",
  [" "] = "\u{a0}\u{202f}\u{2009}–—", ['"'] = "″”“", ["/"] = "⁄",
  [" 1/4"] = "¼", [" 1/2"] = "½", [" 3/4"] = "¾",
  [" 1/8"] = "⅛", [" 3/8"] = "⅜", [" 5/8"] = "⅝", [" 7/8"] = "⅞",
}
local PLAIN = {}
for plain, characters in pairs(SPELLINGS) do
  for character in characters:gmatch(utf8.charpattern) do
    PLAIN[character] = plain
  end
end
for accent = 0x300, 0x36f do -- those that follow their letter
  PLAIN[utf8.char(accent)] = ""
end
for _, capitals in ipairs { { 0x391, 0x3a9 }, { 0x410, 0x42f } } do -- Greek and Cyrillic
  for capital = capitals[1], capitals[2] do
    PLAIN[utf8.char(capital)] = utf8.char(capital + 32)
  end
end

local P, S, C, Cg, Ct = lpeg.P, lpeg.S, lpeg.C, lpeg.Cg, lpeg.Ct
local digit, letter, space = lpeg.R "09", lpeg.R "az", P " " ^ -1
local digits = digit * digit ^ -8
local decimal = digits * (S ".," * digits) ^ -1 + "." * digits
local fraction = (Cg(digits, "number") * S " -") ^ -1
  * Cg(digits, "above")
  * "/"
  * Cg(P "16" + "32" + "64" + S "248", "below")
  * -digit
local unit = space * Cg(P '"' + "''" + (P "mm" + "cm" + "inch" + "in") * -letter, "unit")
local amount = fraction + Cg(decimal, "number")
local section = decimal * (space * "x" * space * decimal) ^ 1 -- of a bar, such as 40 x 20
local measure = Ct(Cg(C(amount * (unit + -(letter + digit))), "text"))
local TERMS = Ct((C(section) * (space * "mm") ^ -1 + measure + C(digit ^ 1) + C(1)) ^ 0)
local MEASURE = Ct(amount * unit ^ -1)

---@param text string such as 18, 18,5 mm or 3/4"
---@return string? thickness in mm; nil for a bare number that is unlikely to be one
---@return boolean has_unit
local function thickness_of(text)
  local parts = MEASURE:match(text)
  local value = tonumber(((parts.number or "0"):gsub(",", ".")))
  local scale = MILLIMETRES[parts.unit]
  if parts.above then
    value, scale = value + parts.above / parts.below, scale or MILLIMETRES.inch
  end
  if not scale and (value < THINNEST or value > THICKEST) then return nil, false end
  return ("%.2f"):format(value * (scale or 1) + 1e-9), parts.unit ~= nil
end

---@param terms (string|{text: string, thickness?: string})[]
---@param thickness string which is left out
---@return string
local function kind_of(terms, thickness)
  local words = lists.map(terms, function(term)
    if type(term) == "string" then return term end
    if term.thickness ~= thickness then return term.text end
  end)
  local kind = table.concat(words):gsub("[ _,;:()%[%]-]", ""):gsub("^[/.]+", "")
  return kind:match "^.*[^/.]" or ""
end

---@param name string
---@return string folded in lower case, without accents, and with single spaces
function names.folded(name)
  return (name:gsub("[\194-\244][\128-\191]*", PLAIN):lower():gsub("%s+", " "))
end

---Of several measures, the last with a unit is the thickness. Any that differ are part of the kind.
---@param name string
---@return offcut.Material
function names.read(name)
  if #name > LONGEST then return { kind = name:lower(), thickness = "", key = name:lower() } end
  local terms, thickness, is_sure = TERMS:match(names.folded(name)), "", false
  for _, term in ipairs(terms) do
    if type(term) == "table" then
      local own, has_unit = thickness_of(term.text)
      term.thickness = own
      if own and (has_unit or not is_sure) then
        thickness, is_sure = own, has_unit
      end
    end
  end
  local kind = kind_of(terms, thickness)
  local material = { kind = kind, thickness = thickness, key = kind .. " " .. thickness }
  if thickness ~= "" and not is_sure then material.whole = kind_of(terms, "") end
  return material
end

---@return fun(name: any): offcut.Material read which reads each name only once
function names.reader()
  local known = {}
  return function(name)
    name = tostring(name or "")
    known[name] = known[name] or names.read(name)
    return known[name]
  end
end

---What stock does not say of itself, it serves for any.
---@param stock offcut.Material
---@param piece offcut.Material
---@return boolean
function names.serves(stock, piece)
  if stock.whole == piece.kind then return true end
  local is_kind = stock.kind == "" or stock.kind == piece.kind
  return is_kind and (stock.thickness == "" or stock.thickness == piece.thickness)
end

return names
