-- A row's size and thickness: from a column for each, from one cell, or from a box's three sides.
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"

local sizes = {}

local IMPERIAL = { ["in"] = true, ft = true, fraction = true }
local THICKEST_INCHES = 3

---In mm. A bar has no height.
---@class offcut.RowSize
---@field width number
---@field height? number
---@field thickness? number
---@field section? number[] of a bar that is listed with a width; the lesser first

---A length as it was typed.
---@class offcut.Side
---@field value number in mm; or just the number, if it has no unit
---@field unit? string "fraction" for a bare one
---@field word string

---@param row offcut.ListRow
---@param role string
---@param word? string a part of that cell
---@param unit? string of that part, if it names none
---@return offcut.Side
local function side_of(row, role, word, unit)
  word, unit = word or row:text(role), unit or row:unit(role)
  if word == "" then errors.input(row.place, "the %s is missing", role) end
  local value, named = lengths.length(word, unit, row:mark(role))
  if not value then row:refuse(role, named) end
  if named == "fraction" and unit then named = nil end
  return { value = value, unit = named or unit, word = word }
end

---@param row offcut.ListRow
---@return offcut.Side[] sides of a cell such as "72 x 56 cm", whose unit serves those before it
local function sides_in_one_cell(row)
  local parts, sides, unit = {}, {}, nil
  for part in (row:text("size"):gsub("×", "x") .. "x"):gmatch "([^xX*]*)[xX*]" do
    table.insert(parts, part)
  end
  if #parts < 2 or #parts > 3 or lists.find(parts, "") then
    row:refuse("size", "is not a length and a width, such as 720 x 560")
  end
  for index = #parts, 1, -1 do
    sides[index] = side_of(row, "size", parts[index], unit)
    local is_named = parts[index]:find "[^%d%s.,/-]" and sides[index].unit ~= "fraction"
    local is_only_thickness = index == 3 and row:unit "size"
    if is_named and not is_only_thickness then unit = sides[index].unit end
  end
  return sides
end

---A strip may be a little narrower than it is thick, so the last side has the benefit of the doubt.
---@param row offcut.ListRow
---@param sides offcut.Side[] three, of which two stay
---@return offcut.Side thickness
local function take_thickness(row, sides)
  local found, last = row.columns, sides[3]
  local least = lists.least(sides, function(side)
    return side.value
  end)
  local is_of_box = found.tool and found.tool.has_unordered_sides
  local is_unordered = is_of_box or found.sides[1] == "width"
  local is_bare_among_inches = not last.unit and IMPERIAL[least.unit]
  if is_bare_among_inches or last.value <= least.value * (is_unordered and 1 or 2) then
    if found.sides[3] then
      local title = columns.describe(found, found.of[found.sides[3]])
      row.list:say_once(title .. " is taken as the thickness")
    end
    return table.remove(sides)
  end
  row.list.notes:remark("the least of three sizes is taken as the thickness", row.place)
  table.remove(sides, lists.find(sides, least))
  -- The depth that stays is no length, and an upright piece has its length second.
  local is_depth_second = found.is_upright and found.of.depth
  if is_depth_second or (is_of_box and sides[1].value < sides[2].value) then
    sides[1], sides[2] = sides[2], sides[1]
  end
  return least
end

---Boards of 18 mm are common among sizes in inches, but boards of 3/4 mm are not.
---@param row offcut.ListRow
---@param thickness offcut.Side
---@param length offcut.Side
---@return number millimetres
local function thickness_in_mm(row, thickness, length)
  local is_thin = not thickness.unit and thickness.value < THICKEST_INCHES
  if thickness.unit == "fraction" or (is_thin and IMPERIAL[length.unit]) then
    row.list.notes:remark("a thickness without a unit is taken as inches", row.place)
    return (lengths.length(thickness.word, "in"))
  end
  return thickness.value
end

---@param row offcut.ListRow
---@param side offcut.Side
---@return number millimetres
local function recorded(row, side)
  local list = row.list
  list.units[side.unit or "mm"] = true
  if not list.bare and (not side.unit or side.unit == "fraction") then
    list.bare = { place = row.place, word = side.word }
  end
  return side.value
end

---@param row offcut.ListRow
---@param size offcut.RowSize of a panel
---@return offcut.RowSize size of a bar
local function as_bar(row, size)
  local length, width = size.width, size.height
  if not row.columns.of.length and length < width then
    length, width = width, length
  end
  local section = { width, size.thickness }
  table.sort(section)
  row.list:say_once "with --bar, the width and any thickness are taken as the profile"
  return { width = length, section = section }
end

---@param row offcut.ListRow
---@return offcut.RowSize
function sizes.of(row)
  local sides, thickness = {}, nil
  if row.columns.of.size then
    sides = sides_in_one_cell(row)
  else
    for index, role in ipairs(row.columns.sides) do
      if index < 3 or row:text(role) ~= "" then sides[index] = side_of(row, role) end
    end
  end
  if sides[3] then thickness = take_thickness(row, sides) end
  if row:has "thickness" then thickness = side_of(row, "thickness") end
  local size = { width = recorded(row, sides[1]) }
  if sides[2] then size.height = recorded(row, sides[2]) end
  if thickness then size.thickness = thickness_in_mm(row, thickness, sides[1]) end
  if row.list.is_bars and size.height then return as_bar(row, size) end
  return size
end

---@param row offcut.ListRow
---@param index integer 1 for the side along x, 2 for the other
---@return number? millimetres if the list has a finished size beside the one to saw
function sizes.finished(row, index)
  local role = "finished_" .. (row.columns.sides[index] or "")
  if not row:has(role) then return nil end
  return recorded(row, side_of(row, role))
end

---Refuses bare numbers among inches, once every row is read.
---@param list offcut.List
---@return string unit the one that the list is typed in; mm or in, if it mixes several
function sizes.settle_unit(list)
  local units = lists.keys(list.units)
  local imperial = lists.filter(units, function(unit)
    return IMPERIAL[unit]
  end)
  if list.bare and imperial[1] then
    errors.input(
      list.bare.place,
      "%s has no unit, in a list with inches or fractions; say which with --unit in or mm",
      errors.quote(list.bare.word)
    )
  end
  if list.bare then list:say_once "sizes without a unit are taken as mm; --unit changes that" end
  if #units == 1 then return units[1] end
  if units[1] and #imperial == #units then return "in" end
  return "mm"
end

return sizes
