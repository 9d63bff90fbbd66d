-- Judges what a column or a row that is not read could be, by its title and its cells.
local headings = require "offcut.formats.lists.headings"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local prices = require "offcut.formats.lists.prices"
local words = require "offcut.formats.lists.words"

local suspects = {}

local MOST_VALUES, LONGEST_TEXT = 200, 200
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
  { "edge banding", "edg band kant chant canto bord umleim" },
  { "the grain, or a turn", "grain rotat turn orient direct maser faser dreh richtung sens veta" },
  { "a thickness", "thick thk gauge dicke starke epaiss espesor" },
  { "a count", "qty quant count copies sets times multipl ^number$ anzahl menge stuck cantidad" },
  { "a switch", "enabl disabl activ aktiv includ exclu skip ignor omit done status ^cut$" },
  { "a size", "length width height lange breite longueur largeur oversize allowance expansion" },
  { "a price", "price cost preis prix precio" },
  {
    "a material",
    "mater wood holz species colou?r farbe couleur de[ck]or finish veneer laminat board sheet "
      .. "stock platte panneau tablero grade profil ^type?$",
  },
}
local TURNING = words.set "grain rotate rotation maserung drehen veta"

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
---@return boolean they run 1, 2, 3; or on from another number, if there are enough to tell
local function are_serial(values, has_repeats)
  local first = values[3] and tonumber(values[1]) or 1
  for index, value in ipairs(values) do
    if tonumber(value) ~= first + index - 1 then return false end
  end
  return not has_repeats
end

---@param value string
---@return boolean
local function is_count(value)
  return (tonumber(value:match "^[xX]? ?(%d+) ?[xX]?$") or math.huge) <= MOST_COPIES
end

---@param of table<string, integer> the roles that other columns have
---@param values string[]
---@param has_repeats boolean
---@return boolean
local function may_count(of, values, has_repeats)
  return not of.quantity and all(values, is_count) and not are_serial(values, has_repeats)
end

---@param value string
---@return boolean
local function is_thickness(value)
  return (lengths.length(value, "mm", ".") or math.huge) <= THICKEST
end

---@param values string[]
---@return boolean they are units of lengths or of prices, and not all "each"
local function are_units(values)
  local function is_each(value)
    return prices.measure(value) == "sheet"
  end
  return not all(values, is_each)
    and all(values, function(value)
      return lengths.UNIT_NAMES[value:lower()] or prices.measure(value)
    end)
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
  if may_count(of, values, has_repeats) then return "a count" end
  if are_units(values) then return "a unit" end
  if all(values, words.answer) then return "a switch, or a turn" end
  if not values[2] or are_serial(values, has_repeats) then return nil end
  if not of.thickness and all(values, is_thickness) then return "a thickness, or a count" end
  local text = table.concat(values, " ")
  if words.has_material(text) or text:lower():find "hardware" then return "a material" end
  if has_repeats and not of.material then return "a material" end
  return nil
end

---@param found offcut.Columns
---@param rows offcut.TableRow[]
---@param index integer
---@return string? what the column could be, if that could change the plan
function suspects.role(found, rows, index)
  local title, role = found.titles[index] or "", (found.meanings[index] or {}).role
  if role == "harmless" then return nil end
  local values, has_repeats = values_in(rows, index)
  if not values[1] or (not values[2] and lengths.length(values[1]) == 0) then return nil end
  if role == "number" then return may_count(found.of, values, has_repeats) and "a count" or nil end
  title = title:sub(1, LONGEST_TEXT)
  if role == "name" or has_word(title, HARMLESS) then
    local text = table.concat(values, " ")
    if has_word(text, TURNING) then return "the grain, or a turn" end
    if not found.of.material and values[2] and words.has_material(text) then return "a material" end
    if role == "name" or (found.of.quantity and found.of.material) then return nil end
    return suspect_title(title)
  end
  return suspect_title(title) or suspect_cells(found.of, values, has_repeats)
end

---@param found offcut.Columns
---@param rows offcut.TableRow[]
---@param index integer
---@return boolean most of its cells are lengths, and its title does not tell of what
function suspects.may_be_width(found, rows, index)
  local title, role = found.titles[index] or "", (found.meanings[index] or {}).role
  local values, has_repeats = values_in(rows, index)
  if role or has_word(title, HARMLESS) or are_serial(values, has_repeats) then return false end
  local sizes = lists.filter(values, function(value)
    return lengths.length(value, "mm", ".")
  end)
  return 2 * #sizes >= #values
end

---"No." and "Nombre" head names in some lists, and counts in others.
---@param found offcut.Columns
---@param rows offcut.TableRow[]
---@return boolean
function suspects.names_may_be_counts(found, rows)
  local meaning = found.meanings[found.of.name]
  if not meaning or meaning.rank == headings.RANKS.chosen then return false end
  return may_count(found.of, values_in(rows, found.of.name))
end

---@param row offcut.ListRow one without sizes
---@return boolean it could be a title that gives the material of the rows below it
function suspects.may_title_material(row)
  local filled = lists.filter(row.cells, function(cell)
    return cell ~= ""
  end)
  if row.columns.of.material or #filled ~= 1 then return false end
  return words.has_material(filled[1]) or lengths.mentioned(filled[1])[1] ~= nil
end

return suspects
