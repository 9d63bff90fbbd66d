-- The words of a list, whatever their case and accents, and what the usual ones in cells mean.
local words = {}

---@param words_by_meaning table<string, string> each a text of words with spaces between them
---@return table<string, string> meanings by word
function words.index(words_by_meaning)
  local meanings = {}
  for meaning, text in pairs(words_by_meaning) do
    for word in text:gmatch "%S+" do
      meanings[word] = meaning
    end
  end
  return meanings
end

---@param text string words with spaces between them
---@return table<string, true>
function words.set(text)
  local set = {}
  for word in text:gmatch "%S+" do
    set[word] = true
  end
  return set
end

local PLAIN = words.index {
  a = "ä à á â Ä À Á Â",
  e = "é è ê ë É È Ê Ë",
  i = "í ì î ï Í Ì Î Ï",
  o = "ö ó ò ô Ö Ó Ò Ô",
  u = "ü ú ù û Ü Ú Ù Û",
  n = "ñ Ñ",
  c = "ç Ç",
  ss = "ß",
  x = "×",
  ["2"] = "²",
  ["3"] = "³",
  ["-"] = "– —",
  [" "] = "\u{a0} \u{202f}",
  [""] = "\u{300} \u{301} \u{302} \u{303} \u{308} \u{327}", -- accents that follow their letters
}

---@param text string
---@return string in lower case, and without accents
function words.folded(text)
  return (text:gsub("[\194-\244][\128-\191]*", PLAIN):lower())
end

---@param text string
---@return string folded, and without spaces or punctuation
function words.key(text)
  return (words.folded(text):gsub("[%s%p]+", ""))
end

---@alias offcut.Answer "yes"|"no"|"free"|"fixed"|"along"|"across"|"vertical"|"horizontal"|"unsaid"

local ANSWERS = words.index {
  yes = "yes y x 1 true on ja j wahr waar oui o vrai si s verdadero vero ✓ ✔",
  no = "no n 0 false off none nein keine ohne falsch nee geen onwaar non aucun sans faux falso "
    .. "ninguna ninguno nessuno nograin na",
  free = "any free either egal beliebig frei libre indifferent",
  fixed = "fixed locked fest fixe fijo",
  along = "l length lengthwise lengthways long along langs laengs lange laenge longueur largo "
    .. "longitud lengte lunghezza",
  across = "w b width widthwise widthways cross crosswise across quer breite largeur travers "
    .. "ancho breedte dwars larghezza",
  vertical = "v vertical vertikal senkrecht verticale verticaal height hohe hauteur alto",
  horizontal = "h horizontal waagerecht waagrecht horizontale horizontaal orizzontale",
  unsaid = "sameasmaterial sameassheet",
}

---@param cell string
---@return offcut.Answer?
function words.answer(cell)
  if ANSWERS[cell] then return ANSWERS[cell] end
  if words.folded(cell) == "-" then return "no" end
  if cell:find "%d%p" or cell:find "%p%d" or cell:find "[#?]" then return nil end
  return ANSWERS[words.key(cell)]
end

local NOTHING = words.set "n/a na n.a. n.a none k.a. s/o n.v.t."

---@param cell string
---@return boolean it is empty, or says that there is nothing to put there
function words.is_nothing(cell)
  if cell:find "^%d" then return false end
  local folded = words.folded(cell)
  return NOTHING[folded] or folded:find "^[-:]*$" ~= nil
end

local TOTALS = words.set [[
  total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme totaux soustotal suma
  totaal totale
]]

---@param cell string
---@return boolean
function words.is_total(cell)
  return #cell < 20 and not cell:find "%d" and TOTALS[words.key(cell)] == true
end

local MATERIALS = words.set [[
  mdf hdf osb ply plywood chipboard particleboard hardboard melamine mfc oak birch maple walnut pine
  beech ash cherry acrylic steel aluminium aluminum glass eiche buche birke fichte spanplatte
  multiplex sperrholz chene hetre contreplaque roble pino melamina
]]

---@param text string
---@return boolean one of its words is a common material
function words.has_material(text)
  for word in words.folded(text):gmatch "%a+" do
    if MATERIALS[word] then return true end
  end
  return false
end

return words
