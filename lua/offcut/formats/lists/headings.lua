-- What the titles of a heading row mean: to the tool that wrote them, or in their language.
local languages = require "offcut.formats.lists.languages"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local prices = require "offcut.formats.lists.prices"
local tools = require "offcut.formats.lists.tools"
local words = require "offcut.formats.lists.words"

local headings = {}

---Of two columns with one role, the one with the higher rank is read.
headings.RANKS = { weak = 1, usual = 2, tool = 3, chosen = 4 }

headings.SIZES = words.set "length width height depth thickness"

---@class offcut.Meaning
---@field role? string
---@field rank? integer
---@field unit? string

local RANKS, LONGEST_TITLE = headings.RANKS, 80
local STAGES = words.index {
  raw_ = "raw cut cutting rough saw blank roh zuschnitt debit brut brute bruto corte zaag taglio",
  finished_ = "finished finish final fertig finie fini netto finita",
}
local EDGES = words.set [[
  edge edges edging edgeband edgebanding band banding eb kante kanten kantenband umleimer chant
  chants canto cantos kant bordo bordi
]]
local SIDES = words.index {
  edge_l1 = "l1 length1 long1 lange1 laenge1 langs1 longueur1 largo1 lengte1",
  edge_l2 = "l2 length2 long2 lange2 laenge2 langs2 longueur2 largo2 lengte2",
  edge_w1 = "w1 width1 short1 s1 b1 breite1 quer1 largeur1 a1 ancho1 breedte1",
  edge_w2 = "w2 width2 short2 s2 b2 breite2 quer2 largeur2 a2 ancho2 breedte2",
  edges_long = "long lang lange langs",
  edges_short = "short kurz kurze quer",
  edge_front = "front vorne vorn vorder avant delante frontal voor",
  edge_back = "back rear hinten hinter arriere detras trasero achter",
  edge_top = "top oben ober haut arriba superior boven",
  edge_bottom = "bottom unten unter bas abajo inferior onder",
  edge_left = "left links linke gauche izquierda izquierdo",
  edge_right = "right rechts rechte droit droite derecha derecho",
}
local BARE_SIDES, STAGED = words.set "l1 l2 w1 w2 b1 b2", words.set "length width height thickness"

---@param title string such as "Länge (mm)"
---@return string key its letters and digits, without the unit
---@return string? unit
local function key_of(title)
  local parts, unit = {}, nil
  local spaced = words.folded(title:sub(1, LONGEST_TITLE)):gsub("%d+", " %0 "):gsub('"', ' " ')
  for word in spaced:gmatch '[%w"]+' do
    if parts[1] and lengths.UNIT_NAMES[word] then
      unit = lengths.UNIT_NAMES[word]
    elseif word ~= "en" and word ~= '"' then -- as in "longueur en mm"
      parts[#parts + 1] = word
    end
  end
  return table.concat(parts), unit
end

---@param titles_by_meaning? table<string, string> as a tool's entry has them
---@return table<string, string> meanings by key
local function index_of(titles_by_meaning)
  local meanings = {}
  for meaning, titles in pairs(titles_by_meaning or {}) do
    for title in titles:gmatch "[^|]+" do
      meanings[key_of(title)] = meaning
    end
  end
  return meanings
end

---@type table<string, offcut.Meaning> by key, in any language
local MEANINGS = {}
---@type table<table, table<string, true>> each language's keys
local KEYS = {}
for _, language in ipairs(languages) do
  KEYS[language] = {}
  for role, text in pairs(language) do
    if role ~= "own" then
      for key, doubt in text:gmatch "(%w+)(%??)" do
        KEYS[language][key] = true
        MEANINGS[key] = { role = role, rank = doubt == "" and RANKS.usual or RANKS.weak }
      end
    end
  end
end

---@param key string
---@param affixes table<string, any>
---@param known table<string, any>
---@return string? affix with which the key starts or ends
---@return string? rest which is known
local function split(key, affixes, known)
  for length = 1, #key - 1 do
    local head, tail = key:sub(1, length), key:sub(length + 1)
    if affixes[head] and known[tail] then return head, tail end
    if affixes[tail] and known[head] then return tail, head end
  end
  return nil
end

---@param key string
---@return string? role of a compound, such as "cutlength" or "kantevorne"
local function compound_role(key)
  if EDGES[key] then return "edges" end
  local _, side = split(key, EDGES, SIDES)
  if side then return SIDES[side] end
  local stage, size = split(key, STAGES, MEANINGS)
  if stage and STAGED[MEANINGS[size].role] then return STAGES[stage] .. MEANINGS[size].role end
  return nil
end

---@param title string
---@param key string
---@param own table<string, string> roles by key, in this list alone
---@return string? role
---@return integer? rank
local function role_of(title, key, own)
  local role = own[key] or compound_role(key)
  if role then return role, RANKS.usual end
  local meaning = MEANINGS[key:gsub("%d", "")]
  if meaning then return meaning.role, meaning.rank end
  local first = MEANINGS[words.folded(title):match "%a+"]
  if first and first.role == "cost" and not key:find "total" then return "cost", RANKS.usual end
  if prices.is_rate(title) then return "cost", RANKS.weak end
  local short_key = key_of((title:gsub("%b()", ""):gsub("%b[]", "")))
  if short_key == key then return nil end
  return role_of("", short_key, own), RANKS.weak
end

---@param present table<string, true> keys
---@return table<string, string> roles by key, of the titles whose meaning depends on the others
local function own_roles(present)
  local language = lists.least(languages, function(candidate)
    local unknown = 0
    for key in pairs(present) do
      if not KEYS[candidate][key] then unknown = unknown + 1 end
    end
    return unknown
  end)
  local own = lists.merged(language.own or {})
  if present.l1 and present.l2 then
    for key in pairs(BARE_SIDES) do
      own[key] = SIDES[key]
    end
  end
  return own
end

---@type table<offcut.ListTool, table<string, string>[]> the keys of each mark
local MARKS = {}
for _, tool in ipairs(tools) do
  MARKS[tool] = lists.map(tool.marks, function(mark)
    return index_of { mark }
  end)
end

---@param present table<string, true> keys
---@return offcut.ListTool?
local function tool_of(present)
  for _, tool in ipairs(tools) do
    for _, mark in ipairs(MARKS[tool]) do
      local is_whole = true
      for key in pairs(mark) do
        if not present[key] then is_whole = false end
      end
      if is_whole then return tool end
    end
  end
  return nil
end

---@param meanings offcut.Meaning[]
---@param titles string[]
---@param tool offcut.ListTool
---@return boolean is_spread as that tool does it
local function spread(meanings, titles, tool)
  for title, roles in pairs(tool.spread or {}) do
    local first = lists.find(titles, title) or #titles
    local last = first + #roles - 1
    if last >= #titles or table.concat(titles, "", first + 1, last) ~= "" then return false end
    for offset, role in ipairs(roles) do
      meanings[first + offset - 1] = { role = role, rank = RANKS.tool }
    end
  end
  return true
end

---@param titles string[]
---@return offcut.Meaning[]
---@return offcut.ListTool?
function headings.read(titles)
  local meanings, keys, present = {}, {}, {}
  for index, title in ipairs(titles) do
    local key, unit = key_of(title)
    meanings[index], keys[index], present[key] = { unit = unit }, key, true
  end
  local tool, own = tool_of(present), own_roles(present)
  local of_tool = index_of(tool and tool.columns)
  for index, meaning in ipairs(meanings) do
    local key = keys[index]
    meaning.role, meaning.rank = of_tool[key] or of_tool[key:gsub("%d", "")], RANKS.tool
    if not meaning.role then
      meaning.role, meaning.rank = role_of(titles[index]:sub(1, LONGEST_TITLE), key, own)
    end
  end
  if tool and spread(meanings, titles, tool) then return meanings, tool end
  return meanings, nil
end

return headings
