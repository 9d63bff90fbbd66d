-- The words with which a list says what its stock is.
local names = require "offcut.problems.panels.material_names"
local words = require "offcut.formats.lists.words"

local stock_words = {}

local OFFCUTS = words.set [[
  offcut remnant leftover scrap rest reste reststuck reststucke reststueck restplatte abschnitt
  verschnitt chute retal retales retazo sobrante recorte
]]
local PLAIN = words.set [[
  sheet board panel plate bar stock piece length full whole half quarter new old big large small
  long short standard platte platten tafel stange neu ganze panneau panneaux barre neuf tablero
  barra nuevo plaat pannello
]]

---@param set table<string, true>
---@param word string
---@return boolean it has the word, or its singular
local function has(set, word)
  return set[word] or set[word:match "^(.*)s$"] or false
end

---@param name string
---@return boolean
function stock_words.says_offcut(name)
  for word in names.folded(name):gsub("off[ -]cut", "offcut"):gmatch "%a+" do
    if has(OFFCUTS, word) then return true end
  end
  return false
end

---@param word string
---@return boolean it may be said of stock of any material, as "sheet" and "offcut" are
function stock_words.is_plain(word)
  local key = words.key(word)
  return has(PLAIN, key) or has(OFFCUTS, key)
end

return stock_words
