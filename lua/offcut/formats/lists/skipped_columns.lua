-- Reports the columns that are not read: a warning for each that could change the plan, by its
-- title or by its cells, and one note for the rest.
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local prices = require "offcut.formats.lists.prices"
local words = require "offcut.formats.lists.words"

local skipped_columns = {}

local MOST_VALUES, MOST_NAMED, LONGEST_TEXT = 200, 20, 200
local MOST_COPIES, THICKEST = 1000, 60

local HARMLESS = words.set [[
  note notes comment comments remark remarks description info url link tag tags area volume mass
  weight density cabinet room group assembly project job customer order date supplier sku barcode
  angle mitre miter m2 square total bemerkung bemerkungen kommentar notiz flache volumen gewicht
  schrank raum baugruppe projekt kunde winkel gehrung remarque remarques commentaire surface poids
  masse meuble nota notas observaciones peso mueble opmerking
]]

---What a column could be, with the parts of words that suggest it in a title.
local SUSPECTS = {
  { "edge banding", "edg band kant chant cant[o] bord umleim" },
  { "the grain, or a turn", "grain rotat turn orient direct maser faser dreh richtung sens veta" },
  { "a thickness", "thick thk gauge dicke starke epaiss espesor" },
  { "a count", "qty quant count copies sets times multipl ^number$ anzahl menge stuck cantidad" },
  { "a switch", "enabl disabl activ aktiv includ exclu skip ignor omit done status ^cut$" },
  { "a size", "length width height lange breite longueur largeur oversize allowance expansion" },
  { "a price", "price cost preis prix precio" },
  {
    "a material",
    "mater wood holz species colo[u]?r farbe couleur de[ck]or finish veneer laminat board sheet "
      .. "stock platte panneau tablero grade profil ^type?$",
  },
}
local MATERIALS = words.set [[
  mdf hdf osb ply plywood chipboard particleboard hardboard melamine mfc oak birch maple walnut pine
  beech ash cherry acrylic steel aluminium aluminum glass eiche buche birke fichte spanplatte
  multiplex sperrholz chene hetre melamine contreplaque roble pino melamina hardware
]]

---@param rows offcut.TableRow[]
---@param index integer
---@return string[] values the first of that column's different ones
---@return boolean has_repeats
local function values_in(rows, index)
  local values, seen, has_repeats = {}, {}, false
  for _, cells in ipairs(rows) do
    local cell = cells[index] or ""
    if seen[cell] then
      has_repeats = true
    elseif cell ~= "" then
      values[#values + 1], seen[cell] = cell:sub(1, LONGEST_TEXT), true
      if #values == MOST_VALUES then break end
    end
  end
  return values, has_repeats
end

---@param values string[]
---@param holds fun(value: string): any
---@return boolean
local function all(values, holds)
  return #lists.filter(values, holds) == #values
end

---@param text string
---@param set table<string, true>
---@return boolean
local function has_word(text, set)
  for word in words.folded(text):gsub("%^", ""):gmatch "%w+" do
    if set[word] then return true end
  end
  return false
end

---@param values string[]
---@param has_repeats boolean
---@return boolean they run 1, 2, 3, and so on
local function are_serial(values, has_repeats)
  for index, value in ipairs(values) do
    if tonumber(value) ~= index then return false end
  end
  return not has_repeats
end

---@param value string
---@return boolean
local function is_count(value)
  return (tonumber(value:match "^[xX]? ?(%d+) ?[xX]?$") or math.huge) <= MOST_COPIES
end

---@param value string
---@return boolean
local function is_thickness(value)
  return (lengths.length(value, "mm", ".") or math.huge) <= THICKEST
end

---@param value string
---@return boolean
local function is_unit(value)
  return lengths.UNIT_NAMES[value:lower()] ~= nil or (prices.measure(value) or "sheet") ~= "sheet"
end

---@param title string
---@return string? what the column could be
local function suspect_title(title)
  local key = words.key(title)
  for _, suspect in ipairs(SUSPECTS) do
    for pattern in suspect[2]:gmatch "%S+" do
      if key:find(pattern) then return suspect[1] end
    end
  end
  return nil
end

---@param of table<string, integer> the roles that other columns have
---@param values string[]
---@param has_repeats boolean
---@return string? what the column could be
local function suspect_cells(of, values, has_repeats)
  if not of.quantity and all(values, is_count) and not are_serial(values, has_repeats) then
    return "a count"
  end
  if all(values, is_unit) then return "a unit" end
  if all(values, words.answer) then return "a switch, or a turn" end
  if not values[2] or are_serial(values, has_repeats) then return nil end
  if all(values, is_thickness) then return "a thickness, or a count" end
  if has_word(table.concat(values, " "), MATERIALS) then return "a material" end
  if has_repeats and not of.material then return "a material" end
  return nil
end

local TURNING = words.set "grain rotate rotation maserung drehen veta"

---@param found offcut.Columns
---@param rows offcut.TableRow[]
---@param index integer
---@return string? what the column could be, if that could change the plan
local function suspect(found, rows, index)
  local title, role = found.titles[index] or "", (found.meanings[index] or {}).role
  if role == "harmless" or role == "number" then return nil end
  local values, has_repeats = values_in(rows, index)
  if not values[1] or (not values[2] and lengths.length(values[1]) == 0) then return nil end
  title = title:sub(1, LONGEST_TEXT)
  if role == "name" or has_word(title, HARMLESS) then
    if has_word(table.concat(values, " "), TURNING) then return "the grain, or a turn" end
    if role == "name" or (found.of.quantity and found.of.material) then return nil end
    return suspect_title(title)
  end
  return suspect_title(title) or suspect_cells(found.of, values, has_repeats)
end

---@param found offcut.Columns
---@param rows offcut.TableRow[]
---@return integer[] indices of the columns that are neither read nor skipped by --columns
local function unread(found, rows)
  local is_read, count = {}, #found.titles
  for _, index in pairs(found.of) do
    is_read[index] = true
  end
  for _, cells in ipairs(rows) do
    count = math.max(count, #cells)
  end
  return lists.filter(lists.range(1, count), function(index)
    return not is_read[index] and (found.meanings[index] or {}).role ~= "skip"
  end)
end

---Refuses to take a list for bars if its width may only have a title that is not known.
---@param section offcut.Section
function skipped_columns.refuse_possible_width(section)
  local found = section.columns
  for _, index in ipairs(unread(found, section.rows)) do
    local title, role = found.titles[index] or "", (found.meanings[index] or {}).role
    local values, has_repeats = values_in(section.rows, index)
    local sizes = lists.filter(values, function(value)
      return lengths.length(value, "mm", ".")
    end)
    local is_explained = role or has_word(title, HARMLESS) or are_serial(values, has_repeats)
    if 2 * #sizes >= #values and sizes[1] and not is_explained then
      errors.input(
        found.titles.place,
        "it has a length but no width; say what %s is with --columns 'HEADING=width', or with "
          .. "'HEADING=skip' for a list of bars",
        columns.describe(found, index)
      )
    end
  end
end

---@class offcut.SkippedColumns
---@field private list offcut.List
---@field private harmless string[] titles
---@field private warned table<string, true>
local Skipped = {}
Skipped.__index = Skipped

---@param list offcut.List
---@return offcut.SkippedColumns
function skipped_columns.new(list)
  return setmetatable({ list = list, harmless = {}, warned = {} }, Skipped)
end

---@param found offcut.Columns
---@param rows offcut.TableRow[] those that were read
function Skipped:examine(found, rows)
  for _, index in ipairs(unread(found, rows)) do
    local what, title = suspect(found, rows, index), found.titles[index] or ""
    local column = columns.describe(found, index)
    if what and not self.warned[column] then
      self.warned[column] = true
      local format = "skipped %s, which could be %s; --columns can name its role, or skip it"
      self.list.warnings:say(found.titles.place, format, column, what)
    elseif not what and title ~= "" and #self.harmless <= MOST_NAMED then
      title = errors.quote(title)
      if not lists.find(self.harmless, title) then table.insert(self.harmless, title) end
    end
  end
end

function Skipped:report()
  if not self.harmless[1] then return end
  if self.harmless[MOST_NAMED + 1] then self.harmless[MOST_NAMED + 1] = "and more" end
  local noun = self.harmless[2] and "columns" or "column"
  self.list:say_once(("skipped the %s %s"):format(noun, table.concat(self.harmless, ", ")))
end

return skipped_columns
