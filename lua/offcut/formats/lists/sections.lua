-- Finds the list among a file's tables, and divides its rows at each heading.
local columns = require "offcut.formats.lists.columns"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local titles = require "offcut.formats.lists.titles"

local sections = {}

local MOST_TITLE_ROWS, MOST_ROWS = 50, 10 * core.plate_limits.kinds

---@class offcut.FoundHeading
---@field table offcut.Table
---@field columns offcut.Columns
---@field chosen offcut.ChosenColumns
---@field above string[][] the title rows
---@field next_row fun(): offcut.TableRow? of those below it

---@class offcut.Section
---@field columns offcut.Columns
---@field rows offcut.TableRow[]

---A lone "Length" or "Size" may be part of a title, so it counts only if nothing better follows.
---@param found offcut.Columns
---@return boolean
local function is_certain(found)
  return found.sides[2] ~= nil or found.of.quantity ~= nil
end

---@param upper? offcut.TableRow
---@param found offcut.Columns of the row below it
---@param chosen offcut.ChosenColumns
---@return offcut.Columns? columns if the two rows make one heading
local function with_upper_row(upper, found, chosen)
  if not upper or found.tool or chosen[1] then return nil end
  local joined = titles.joined(upper, found.titles)
  local both = joined and columns.of_heading(joined, chosen)
  if both and both.is_bars == found.is_bars then return both end
  return nil
end

---@param upper offcut.TableRow
---@param both offcut.Columns
---@return string[] cells of the upper row that did not become titles
local function left_over(upper, both)
  return lists.filter(upper, function(cell, index)
    return cell ~= both.titles[index]
  end)
end

---@param candidate offcut.Table
---@param chosen offcut.ChosenColumns
---@return offcut.FoundHeading?
local function heading_in(candidate, chosen)
  local next_row, best, above, passed = candidate.rows(), nil, {}, {}
  for _ = 0, MOST_TITLE_ROWS do
    local row = next_row()
    if not row then break end
    local found = columns.of_heading(row, chosen)
    if found and (not best or is_certain(found)) then
      if best then table.insert(above, best.titles) end
      best, above, passed = found, lists.extend(above, passed), {}
      if is_certain(found) then break end
    else
      table.insert(passed, row)
    end
  end
  if not best then return nil end
  local both = with_upper_row(above[#above], best, chosen)
  if both then
    best, above[#above] = both, left_over(above[#above], both)
  end
  local function next_below()
    return table.remove(passed, 1) or next_row()
  end
  return {
    table = candidate,
    columns = best,
    chosen = chosen,
    above = above,
    next_row = next_below,
  }
end

---Text that is read with the wrong separator may well seem faulty, so a fault counts only in a
---worksheet, or if no separator avoids it.
---@param candidates offcut.Table[]
---@param chosen offcut.ChosenColumns
---@return offcut.FoundHeading?
function sections.find_heading(candidates, chosen)
  local best, faults = nil, {}
  for _, candidate in ipairs(candidates) do
    local is_read, found = pcall(heading_in, candidate, chosen)
    if not is_read then
      table.insert(faults, found)
      if candidate.name or #faults == #candidates then error(found, 0) end
    elseif found and is_certain(found.columns) then
      return found
    elseif found and not (best and #best.columns.titles >= #found.columns.titles) then
      best = found
    end
  end
  return best
end

---@param candidates offcut.Table[]
---@param heading offcut.FoundHeading
---@return string[] names of the other worksheets that have a heading
function sections.other_lists(candidates, heading)
  local names = {}
  for _, candidate in ipairs(candidates) do
    if candidate.name and candidate ~= heading.table then
      local is_read, found = pcall(heading_in, candidate, heading.chosen)
      local is_list = is_read and found and (is_certain(found.columns) or found.next_row())
      if is_list then table.insert(names, candidate.name) end
    end
  end
  return names
end

---@param cells offcut.TableRow
---@param found offcut.Columns
---@return boolean
local function starts_with_size(cells, found)
  return (cells[found.of[found.sides[1]]] or ""):find "^[~%s]*[.,]?%d" ~= nil
end

---@param cells offcut.TableRow
---@param current offcut.Columns
---@param chosen offcut.ChosenColumns
---@return offcut.Columns? columns if the row is a further heading
local function further_heading(cells, current, chosen)
  if starts_with_size(cells, current) then return nil end
  for _, cell in ipairs(cells) do
    if tonumber(cell) then return nil end
  end
  local first = current.of[current.sides[1]]
  local is_repeated = cells[first] ~= "" and cells[first] == current.titles[first]
  if chosen[1] and not is_repeated and not columns.of_heading(cells, {}) then return nil end
  local found = columns.of_heading(cells, chosen)
  if not (found and (is_repeated or is_certain(found))) then return nil end
  if found.is_bars ~= current.is_bars then
    errors.input(cells.place, "one heading has a width and another has none; make two lists")
  end
  return found
end

---Takes the units from a row that has nothing else under the sizes.
---@param cells offcut.TableRow
---@param found offcut.Columns
---@return boolean is_row_of_units
local function take_units(cells, found)
  local units = {}
  for index, cell in ipairs(cells) do
    units[index] = lengths.UNIT_NAMES[cell:lower():match "^[(%[]?(.-)[)%]]?$"]
  end
  for _, role in ipairs(found.sides) do
    if not units[found.of[role]] then return false end
  end
  for index, meaning in ipairs(found.meanings) do
    meaning.unit = units[index] or meaning.unit
  end
  return true
end

---Starts a section. The row before its heading may be the upper half of that.
---@param all offcut.Section[]
---@param found offcut.Columns
---@param heading offcut.FoundHeading the first
---@return offcut.Section
local function add_section(all, found, heading)
  local last, chosen = all[#all], heading.chosen
  local upper = last.rows[#last.rows] or last.columns.titles
  local both = not starts_with_size(upper, last.columns) and with_upper_row(upper, found, chosen)
  if both and last.rows[1] then
    table.remove(last.rows)
  elseif both then
    table.remove(all)
    if not all[1] then table.insert(heading.above, left_over(upper, both)) end
  end
  table.insert(all, { columns = both or found, rows = {} })
  return all[#all]
end

---@param heading offcut.FoundHeading
---@return offcut.Section[]
function sections.read(heading)
  local section, count = { columns = heading.columns, rows = {} }, 0
  local all, first = { section }, heading.columns.titles
  if heading.chosen[1] and starts_with_size(first, heading.columns) then
    section.rows[1] = first
    section.columns.titles = lists.map(first, function()
      return ""
    end)
    section.columns.titles.place = first.place
    for _, meaning in ipairs(section.columns.meanings) do
      meaning.unit = nil
    end
  end
  for cells in heading.next_row do
    count = count + 1
    if count > MOST_ROWS then errors.input(cells.place, "over %d rows, the limit", MOST_ROWS) end
    local found = further_heading(cells, section.columns, heading.chosen)
    if found then
      section = add_section(all, found, heading)
    elseif section.rows[1] or not take_units(cells, section.columns) then
      table.insert(section.rows, cells)
    end
  end
  return all
end

return sections
