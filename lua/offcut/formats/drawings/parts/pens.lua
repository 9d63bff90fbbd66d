-- What the way in which a path is drawn says about it: whether it engraves, or cuts like another.
local colours = require "offcut.formats.drawings.colours"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"

local pens = {}

-- Words of a layer's name: how they may start, or what they may be.
local ENGRAVING_STEMS = { "engrav", "etch", "gravur", "grabado", "scoring", "scoreline", "marking" }
local ENGRAVING_WORDS = { "score", "scored", "scores", "mark", "marked", "marks" }
local MOST_LISTED = 8
local WIDTHS_ALIKE = 2 -- scaling a shape in an editor changes its stroke a little

---@param path offcut.Path
---@return string key the same for paths that are drawn alike
function pens.key(path)
  local is_dashed = path.dashes ~= nil
  return ("%s\0%s %s %s %s"):format(path.layer, path.colour, path.fill, path.width, is_dashed)
end

---Whether a machine that cuts one path would also cut the other.
---@param a offcut.Path
---@param b offcut.Path
---@return boolean
function pens.are_alike(a, b)
  if a.layer ~= b.layer or a.colour ~= b.colour then return false end
  if not a.colour then return a.fill == b.fill end
  if (a.dashes == nil) ~= (b.dashes == nil) then return false end
  if not (a.width and b.width) then return true end
  return a.width <= WIDTHS_ALIKE * b.width and b.width <= WIDTHS_ALIKE * a.width
end

---@param layer string
---@return boolean
local function is_named_for_engraving(layer)
  local is_engraving = false
  for word in layer:gsub("(%l)(%u)", "%1 %2"):lower():gmatch "%a+" do
    if word == "cut" then return false end
    if lists.find(ENGRAVING_WORDS, word) then is_engraving = true end
    for _, stem in ipairs(ENGRAVING_STEMS) do
      if word:sub(1, #stem) == stem then is_engraving = true end
    end
  end
  return is_engraving
end

---@param things (offcut.Path|offcut.Annotation)[]
---@return string
local function list_of_pens(things)
  local names = {}
  for _, thing in ipairs(things) do
    if thing.layer then names[errors.quote(thing.layer)] = true end
    if thing.colour or thing.fill then names[thing.colour or thing.fill] = true end
  end
  local all = lists.keys(names)
  local listed = table.concat(lists.first(all, MOST_LISTED), ", ")
  if #all > MOST_LISTED then return listed .. ", ..." end
  return listed
end

---@param things (offcut.Path|offcut.Annotation)[]
---@param name string of a layer or a colour
---@return boolean matches_any
local function engrave(things, name)
  local layer, colour, matches_any = name:lower(), colours.parse(name), false
  for _, thing in ipairs(things) do
    local has_colour = colour ~= nil and (thing.colour or thing.fill) == colour
    if has_colour or (thing.layer or ""):lower() == layer then
      matches_any = true
      if thing.segments then thing.engraved = true end
    end
  end
  return matches_any
end

---Layers' names count only if they leave something to cut: a part may be called "Mark".
---@param things (offcut.Path|offcut.Annotation)[]
local function engrave_named_layers(things)
  local is_engraving, named, leaves_cuts = {}, {}, false
  for _, thing in ipairs(things) do
    if thing.segments and not thing.engraved then
      local layer = thing.layer or ""
      if is_engraving[layer] == nil then is_engraving[layer] = is_named_for_engraving(layer) end
      if is_engraving[layer] then
        named[#named + 1] = thing
      else
        leaves_cuts = true
      end
    end
  end
  if not leaves_cuts then return end
  for _, path in ipairs(named) do
    path.engraved = true
  end
end

---Sets `engraved` on the paths that are never cut through.
---@param drawing offcut.Drawing
---@param chosen string[] layers and colours
---@return string[] warnings
function pens.find_engraving(drawing, chosen)
  local warnings = {}
  local things = lists.map(drawing.items, function(item)
    return item.path or item.annotation
  end)
  for _, name in ipairs(chosen) do
    if not engrave(things, name) then
      local format = "%s: --engrave %s matches none of its layers and colours: %s"
      warnings[#warnings + 1] =
        format:format(drawing.file, errors.quote(name), list_of_pens(things))
    end
  end
  engrave_named_layers(things)
  return warnings
end

return pens
