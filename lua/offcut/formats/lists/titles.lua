-- What the rows above a heading say: the upper half of its titles, and the unit of the sizes.
local headings = require "offcut.formats.lists.headings"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local words = require "offcut.formats.lists.words"

local titles = {}

local LONGEST_ROW = 500 -- bytes that are searched for a unit
local BEFORE_UNIT = words.set [[
  ( in en unit units sizes dimensions measurements einheit masse unite cotes unidad medidas eenheid
  unita
]]

---"In cm", "(inches)" and "Unit: m" name one; "Oak 18 mm" and "Kerf (mm): 3" do not.
---@param rows string[][]
---@return string[] units each once
function titles.units(rows)
  local units = {}
  for _, cells in ipairs(rows) do
    local text = words.folded(table.concat(cells, ";"):sub(1, LONGEST_ROW)):gsub("[(%[]", " ( ")
    local before = ""
    for word, after in text:gmatch "([%w(]+)()" do
      local unit = lengths.UNIT_NAMES[word]
      local is_in_phrase = before ~= "in"
        and unit ~= "mm"
        and unit ~= "cm"
        and text:find("^ +%a", after)
      local is_of_number = text:find("^[%s)%]:;=]*%d", after)
      if unit and BEFORE_UNIT[before] and not (is_in_phrase or is_of_number) then
        units[unit] = true
      end
      before = word
    end
  end
  return lists.keys(units)
end

---@param upper string[]
---@return boolean it has several filled cells, and no number or label such as "Material:"
local function has_titles(upper)
  local count = 0
  for _, cell in ipairs(upper) do
    if cell:find "^%d" or cell:find ":$" then return false end
    if cell ~= "" then count = count + 1 end
  end
  return count > 1
end

---@param group string a title over several columns, such as "Finished size (cm)"
---@param title string one of theirs, such as "Length"
---@param is_repeated boolean whether another column has that title too
---@return string
local function qualified(group, title, is_repeated)
  local compound = (group:match "^%S+" or "") .. " " .. title
  local own, of_group, of_both = table.unpack((headings.read { title, group, compound }))
  local role = of_both.role or ""
  local is_of_stage = role:find "^raw_" or role:find "^finished_"
  if role:find "^edges?_" or (is_repeated and is_of_stage) then title = compound end
  local unit = of_group.role == "size" and of_group.unit or titles.units({ { group } })[1]
  local is_size = headings.SIZES[own.role] and not headings.SIZES[of_group.role]
  if is_size and unit and not own.unit then return ("%s (%s)"):format(title, unit) end
  return title
end

---Joins a heading in two rows. A merged title is only in the first of its cells.
---@param upper offcut.TableRow
---@param lower offcut.TableRow
---@return offcut.TableRow? titles nil if the upper row adds nothing
function titles.joined(upper, lower)
  if not has_titles(upper) then return nil end
  local joined, counts, group, has_changed = { place = lower.place }, {}, "", false
  for _, title in ipairs(lower) do
    counts[title] = (counts[title] or 0) + 1
  end
  for index = 1, math.max(#upper, #lower) do
    local above, title = upper[index] or "", lower[index] or ""
    if above ~= "" then group = above end
    if title == "" then
      joined[index], group = above, ""
    else
      joined[index] = qualified(group, title, counts[title] > 1)
    end
    if joined[index] ~= title then has_changed = true end
  end
  return has_changed and joined or nil
end

return titles
