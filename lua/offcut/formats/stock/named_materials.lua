-- Finds the material of listed stock that has it only in its name, as a supplier's list does.
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local names = require "offcut.problems.panels.material_names"
local stock_words = require "offcut.formats.lists.stock_words"
local text = require "offcut.base.text"
local words = require "offcut.formats.lists.words"

local LONGEST_NAME = 200 -- bytes
local STEM = "%f[%a](%a%a%a)" -- which "ply" and "plywood" share

---What the pieces' materials have in them.
---@class offcut.WantedMaterials
---@field kinds table<string, true>
---@field words table<string, true>
---@field stems table<string, true>
---@field have_thickness boolean all of them

---@param materials string[] "" for none
---@return offcut.WantedMaterials
local function wanted_of(materials)
  local wanted = { kinds = {}, words = {}, stems = {}, have_thickness = true }
  for _, name in ipairs(materials) do
    local material = names.read(name)
    if material.kind ~= "" then wanted.kinds[material.kind] = true end
    if material.thickness == "" then wanted.have_thickness = false end
    for word in name:gmatch "%S+" do
      if not tonumber(word) then wanted.words[words.key(word)] = true end
    end
    for stem in names.folded(name):gmatch(STEM) do
      wanted.stems[stem] = true
    end
  end
  return wanted
end

---"Oak offcut 3" and "Oak sheet A 2440x1220" both leave "Oak".
---@param name string
---@param wanted offcut.WantedMaterials
---@param is_bar boolean whose section is part of its material
---@return string
local function without_plain_words(name, wanted, is_bar)
  name = name:sub(1, LONGEST_NAME):gsub("×", "x")
  if not is_bar then name = name:gsub("%d+ ?x ?%d+ ?x", " "):gsub("%d+ ?x ?%d+ ?m?m?", " ") end
  local kept, follows_plain = {}, false
  for word, after in name:gmatch "(%S+)()" do
    local has_unit = lengths.UNIT_NAMES[name:match("^ (%S+)", after)]
    local is_serial = follows_plain and word:find "^#?[%d.]+$" and not has_unit
    follows_plain = stock_words.is_plain(word) or word:find "^%a$"
    local is_plain = follows_plain and not wanted.words[words.key(word)]
    if not (is_plain or is_serial) then table.insert(kept, word) end
  end
  return table.concat(kept, " ")
end

---@param name string
---@param wanted offcut.WantedMaterials
---@return boolean it is the material of some piece, or a known one that is like none of theirs
local function is_material(name, wanted)
  local material = names.read(name)
  if wanted.kinds[material.kind] or wanted.kinds[material.whole] then return true end
  for stem in names.folded(name):gmatch(STEM) do
    if wanted.stems[stem] then return false end
  end
  return next(wanted.kinds) ~= nil and words.has_material(name)
end

---@param entry offcut.OfferedStock whose sheet has a name, and at most a thickness
---@param wanted offcut.WantedMaterials
---@param notes offcut.Notes
---@param warnings offcut.Notes
local function take_from_name(entry, wanted, notes, warnings)
  local sheet = entry.sheet
  local name = without_plain_words(sheet.name, wanted, not sheet.height)
  if is_material(name, wanted) then
    sheet.material = table.concat({ name, sheet.material }, " ")
    notes:remark("stock without a material is taken to be of the one in its name", entry.place)
    return
  end
  local named = names.read(name)
  if wanted.have_thickness and named.thickness ~= "" and not (named.whole or sheet.material) then
    sheet.material = text.exact(tonumber(named.thickness)) .. " mm"
    notes:remark("stock without a thickness is taken to have the one in its name", entry.place)
  end
  if next(wanted.kinds) and #named.kind > 2 and named.kind:find "[%a\128-\255]" then
    local what = "its name is none of the pieces' materials, so this stock serves them all"
    warnings:remark(what, entry.place, "give the list a column 'Material'")
  end
end

---@param offered offcut.OfferedStock[] whose sheets are changed
---@param pieces any not yet checked
---@param notes offcut.Notes
---@param warnings offcut.Notes
return function(offered, pieces, notes, warnings)
  local read, materials = names.reader(), {}
  local unknown = lists.filter(offered, function(entry)
    return entry.kind == "list" and entry.sheet.name and read(entry.sheet.material).kind == ""
  end)
  if not unknown[1] or type(pieces) ~= "table" then return end
  for _, piece in ipairs(pieces) do
    if type(piece) == "table" then materials[tostring(piece.material or "")] = true end
  end
  local wanted = wanted_of(lists.keys(materials))
  for _, entry in ipairs(unknown) do
    take_from_name(entry, wanted, notes, warnings)
  end
end
