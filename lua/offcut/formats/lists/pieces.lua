-- Reads the pieces of a cut list.
local List = require "offcut.formats.lists.list"
local banding = require "offcut.formats.lists.banding"
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local materials = require "offcut.formats.lists.materials"
local sections = require "offcut.formats.lists.sections"
local sizes = require "offcut.formats.lists.sizes"
local tables = require "offcut.formats.lists.tables"
local words = require "offcut.formats.lists.words"

local pieces = {}

local DITTO = words.set [[ " '' 〃 ditto dito dto. idem ]]
local OF_PANELS, OF_STOCK = words.set "grain rotate lock", words.set "cost per currency"
local OTHER_AXIS = { x = "y", y = "x" }

---@param row offcut.ListRow
---@param role string
local function warn_of_unsaid(row, role)
  local what = ("its material decides its %s, which the list does not give, so it may turn"):format(
    role
  )
  row.list.warnings:remark(what, row.place, "write yes or no")
end

---@param row offcut.ListRow
---@return "x"|"y"? axis of the piece that its grain column lays along the stock's length
local function grain_axis(row)
  local answer, found = row:answer "grain", row.columns
  local length = found.is_upright and "y" or "x"
  if answer == "vertical" or answer == "horizontal" then
    if not found.of.height then row:refuse_answer("grain", "length or width") end
    local height = found.sides[1] == "height" and "x" or "y"
    return answer == "vertical" and height or OTHER_AXIS[height]
  end
  if answer == "yes" or answer == "fixed" or answer == "along" then return length end
  if answer == "across" then return OTHER_AXIS[length] end
  if answer == "unsaid" then warn_of_unsaid(row, "grain") end
  return nil
end

---Under "Width, Height" a piece that may not turn lies as a sheet's size is typed.
---@param row offcut.ListRow
---@return "x"|"y"? axis of the piece that its rotate column lays along the stock's length
local function locked_axis(row)
  local answer, of = row:answer "rotate", row.columns.of
  local is_locked = row:has "lock" and not row:denies "lock"
  if is_locked or answer == "no" or answer == "fixed" then
    local is_height_first = row.columns.is_upright and of.height and of.height < of.width
    return is_height_first and "y" or "x"
  end
  if answer == "unsaid" then
    warn_of_unsaid(row, "rotation")
  elseif answer and answer ~= "yes" and answer ~= "free" then
    row:refuse_answer("rotate", "yes or no")
  end
  return nil
end

---@param row offcut.ListRow
---@param piece table
local function set_direction(row, piece)
  local locked = locked_axis(row)
  piece.grain, piece.rotations = grain_axis(row) or locked, { 0, 90 }
  if piece.grain == "x" then piece.rotations = { 0 } end
  if piece.grain == "y" then piece.rotations = { 90 } end
end

---@param row offcut.ListRow
---@return string? kind as the list's tool has it
local function kind_of(row)
  local key = words.key(row:text "kind")
  for kind, names in pairs(row.columns.tool.kinds) do
    for name in names:gmatch "[^|]+" do
      if words.key(name) == key then return kind end
    end
  end
  return nil
end

---@param row offcut.ListRow
---@param kinds table<string, string> by cell, of the rows so far
---@return boolean
local function is_to_cut(row, kinds)
  local cell, list = row:text "kind", row.list
  if cell == "" then return true end
  kinds[cell] = kinds[cell] or kind_of(row) or "unknown"
  local kind = kinds[cell]
  if kind == (list.options.bar and "timber" or "panel") then return true end
  local what = "a row of the type " .. errors.quote(cell)
  if kind == "unknown" then
    if row:has(row.columns.sides[1]) then
      list.warnings:remark(what .. " is taken as a panel", row.place)
    end
    return true
  elseif kind == "timber" or kind == "panel" then
    local title = row.columns.titles[row.columns.of.kind]
    local advice = ("--columns %s cuts every row"):format(errors.quote(title .. "=skip"))
    list.warnings:skip(what, row.place, advice)
  elseif kind == "group" and (row:quantity() or 1) ~= 1 then
    list.warnings:remark("a group's quantity is not applied to its panels", row.place)
  else
    list.notes:skip(what, row.place)
  end
  return false
end

---Saved as text, a merged cell is empty in all but its first row. Tools merge none.
---@param row offcut.ListRow its cells are filled in
---@param above table<string, string> the last material and thickness; they are updated
local function fill_merged_cells(row, above)
  local of = row.columns.of
  if row.columns.tool then return end
  local is_same_material = true
  for _, role in ipairs { "material", "profile", "thickness" } do
    local cell = row:text(role)
    local is_empty = cell == "" or (role == "material" and cell == "-")
    if not (is_empty or DITTO[cell]) then
      if cell ~= above[role] then is_same_material = false end
      above[role] = cell
    elseif not is_same_material then
      above[role] = nil
    elseif above[role] and row:has(row.columns.sides[1]) then
      row.cells[of[role]] = above[role]
      row.list.notes:remark(("a row without a %s takes the one above"):format(role), row.place)
    end
  end
end

---@param row offcut.ListRow
---@param bands_of fun(row: offcut.ListRow): offcut.Band[]?
---@return table piece
local function piece_of(row, bands_of)
  local size = sizes.of(row)
  local piece = {
    name = row:label "name",
    width = size.width,
    height = size.height,
    quantity = row:quantity(),
    material = materials.of(row, size),
  }
  if row.list.is_bars then
    piece.rotations = { 0 }
  else
    set_direction(row, piece)
    piece.banding = bands_of(row)
    banding.apply(row, piece)
  end
  return piece
end

---@param list offcut.List
---@param found table[] its pieces
local function note_assumptions(list, found)
  local first = list.sections[1].columns
  local has_grain, has_bands = false, false
  for _, piece in ipairs(found) do
    has_grain, has_bands = has_grain or piece.grain, has_bands or piece.banding
  end
  if first.is_bars then list:say_once "it has lengths but no widths, so it is cut from bars" end
  if first.of.height and first.is_upright and first.of.grain and has_grain then
    list:say_once "the height is taken as the length, along which the grain runs"
  end
  if first.is_raw and first.of.finished_length then
    list:say_once(columns.describe(first, first.of.length) .. " is taken as the length to saw")
  end
  if first.tool and first.tool.omits_grain and not has_grain then
    list:say_once(first.tool.name .. " exports no grain, so pieces may turn; add a column 'Grain'")
  end
  if list.options.deduct_banding and not has_bands then
    list.warnings:say(list.path, "it has no edge bands to deduct")
  end
end

---@param source string text; or the bytes of a workbook
---@param path string
---@param options table
---@return offcut.Reading
function pieces.read(source, path, options)
  local candidates = tables.without(tables.of(source, path), path, options.stock or {})
  local heading = sections.find_heading(candidates, columns.chosen(options.columns, path))
  local list = List.new(candidates, heading, path, options, function(role)
    local is_of_panels = OF_PANELS[role] or role:find "^edge"
    return OF_STOCK[role] or (is_of_panels and (heading.columns.is_bars or options.bar))
  end)
  local found, places, kinds, above = {}, {}, {}, {}
  local bands_of = banding.reader(list)
  list:visit {
    any = function(row)
      above[row.columns] = above[row.columns] or {}
      fill_merged_cells(row, above[row.columns])
      return is_to_cut(row, kinds)
    end,
    sized = function(row)
      local piece = piece_of(row, bands_of)
      found[#found + 1], places[piece] = piece, { row.place }
      if not row.columns.of.quantity then
        list:say_once "a row without a quantity counts once"
      elseif not piece.quantity then
        list.notes:remark("a row without a quantity counts once", row.place)
      elseif piece.quantity == 0 then
        list.notes:remark("a row with a quantity of 0 is not cut", row.place)
      end
    end,
  }
  if not found[1] then
    local reasons = lists.joined({ list.notes:skipped_text() }, list.warnings:lines())
    errors.input(path, "it lists no piece%s", table.concat(reasons, "; "))
  end
  local description = { problem = "panels", unit = "mm", prefer = "easy", pieces = found }
  description.display_unit = sizes.settle_unit(list)
  if list.is_bars then description.bars = true end
  note_assumptions(list, found)
  local notes, warnings = list.notes:lines(), list.warnings:lines()
  return {
    description = description,
    places = places,
    notes = notes,
    warnings = warnings,
    has_bare_sizes = list.bare ~= nil,
  }
end

---@param source string the start of a text
---@param path string
---@return boolean
function pieces.has_heading(source, path)
  local is_read, heading = pcall(sections.find_heading, tables.of(source, path), {})
  return is_read and heading ~= nil
end

return pieces
