-- A row's edge bands, and what they take off the size to saw.
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local lpeg = require "lpeg"
local sizes = require "offcut.formats.lists.sizes"
local words = require "offcut.formats.lists.words"

local banding = {}

local THICKEST = 10 -- mm; a larger number is a band's width, or its code
local SIDES = { "bottom", "top", "left", "right" }
local ROLES = {
  edge_l1 = "bottom",
  edge_l2 = "top",
  edge_w1 = "left",
  edge_w2 = "right",
  edge_front = "bottom",
  edge_back = "top",
  edge_bottom = "bottom",
  edge_top = "top",
  edge_left = "left",
  edge_right = "right",
}
local TURNED = { bottom = "left", top = "right", left = "bottom", right = "top" }
local CODED, COUNTED =
  { "edges", "edges_long", "edges_short" }, { edges_long = "l", edges_short = "w" }
local ALL_ROUND = words.set "4 all allround allsides alle rundum umlaufend tous todos"

---@param found offcut.Columns
---@param role string
---@return string side of the piece
local function side_of(found, role)
  local is_by_length = role:find "%d" ~= nil
  local is_end = (role == "edge_top" or role == "edge_bottom")
    and (found.of.edge_front or found.of.edge_back)
  if is_end or (is_by_length and found.is_upright) then return TURNED[ROLES[role]] end
  return ROLES[role]
end

local P, C, S = lpeg.P, lpeg.C, lpeg.S
local gap = S " ,;+/&-" ^ 0
local long = (P "long" + "lang" + "l") * lpeg.Cc "l"
local short = (P "short" + "kurz" + S "wsbkc") * lpeg.Cc "w"
local counted = lpeg.Ct(lpeg.Cg(S "012", "count") * P " " ^ 0 * (long + short))
local numbered = lpeg.Ct((long + short) * lpeg.Cg(C(S "12"), "number") ^ -1)
local CODE = lpeg.Ct((counted * gap) ^ 1 * -1 + (numbered * gap) ^ 1 * -1)

---@param cell string such as "2L1W", "0W-1L", "L1, W2" or "all"
---@return string[]? roles nil unless all of the cell is understood
local function roles_in_code(cell)
  if words.answer(cell) == "no" then return {} end
  if ALL_ROUND[words.key(cell)] then cell = "2l2w" end
  local terms = CODE:match(words.folded(cell))
  if not terms then return nil end
  local roles, counts = {}, { l = 0, w = 0 }
  for _, term in ipairs(terms) do
    local letter = term[1]
    for _ = 1, tonumber(term.count or "1") do
      counts[letter] = counts[letter] + 1
      local role = "edge_" .. letter .. (term.number or counts[letter])
      if not ROLES[role] or lists.find(roles, role) then return nil end
      table.insert(roles, role)
    end
  end
  return roles
end

---@param row offcut.ListRow
---@param role string of a column that may name several sides
---@return string[] roles of those sides
local function coded_roles(row, role)
  if not row:has(role) then return {} end
  local cell, letter = row:text(role), COUNTED[role]
  if letter and words.answer(cell) == "no" then return {} end
  local roles = roles_in_code(cell .. (letter or ""))
  if roles then return roles end
  local advice = "write 2L1W for two long edges and a short one"
  if letter then advice = "write how many have a band: 0, 1 or 2" end
  if row.list.options.deduct_banding then row:refuse(role, "are not clear; " .. advice) end
  local column = columns.describe(row.columns, row.columns.of[role])
  row.list.warnings:remark(
    ("skipped a cell of %s that names no sides"):format(column),
    row.place,
    advice
  )
  return {}
end

---@param cell string
---@param unit? string
---@return number? millimetres if the cell is a band's thickness and nothing else
local function as_thickness(cell, unit)
  local value, named = lengths.length(cell, unit, cell:match "[.,]")
  if named == "fraction" and not unit then value = lengths.length(cell, "in") end
  if value and value <= THICKEST then return value end
  return nil
end

---Among thicknesses 1 is one too; otherwise it is a tick.
---@param list offcut.List
---@return boolean
local function has_bare_thicknesses(list)
  for _, section in ipairs(list.sections) do
    for role in pairs(ROLES) do
      local index = section.columns.of[role]
      for _, cells in ipairs(index and section.rows or {}) do
        local cell = cells[index] or ""
        local is_other_number = cell:find "^[%d.,]+$" and cell ~= "1"
        if is_other_number and (as_thickness(cell) or 0) > 0 then return true end
      end
    end
  end
  return false
end

---@param cell string
---@param unit? string of its column
---@param is_one_a_tick boolean
---@return {name?: string, thickness?: number}|false band
local function band_in(cell, unit, is_one_a_tick)
  local answer, thickness = words.answer(cell), as_thickness(cell, unit)
  if answer == "no" or thickness == 0 or words.is_nothing(cell) then return false end
  if answer == "yes" and (not thickness or (is_one_a_tick and not unit)) then return {} end
  if thickness then return { thickness = thickness } end
  local least = math.min(math.huge, table.unpack(lengths.mentioned(cell)))
  if least > 0 and least <= THICKEST then return { name = cell, thickness = least } end
  return { name = cell }
end

---@param list offcut.List
---@return fun(row: offcut.ListRow): offcut.Band[]? bands nil if it has none
function banding.reader(list)
  local is_one_a_tick, known = not has_bare_thicknesses(list), {}
  local function band_at(row, role)
    local cell = row:text(role)
    if cell == "" then return false end
    local unit = row.columns.meanings[row.columns.of[role]].unit
    local key = (unit or "") .. ":" .. cell
    if known[key] == nil then known[key] = band_in(cell, unit, is_one_a_tick) end
    return known[key]
  end
  local roles_of = {}
  for _, section in ipairs(list.sections) do
    roles_of[section.columns] = lists.filter(lists.keys(ROLES), function(role)
      return section.columns.of[role]
    end)
  end
  return function(row)
    local by_side, bands = {}, {}
    for _, coded in ipairs(CODED) do
      for _, role in ipairs(coded_roles(row, coded)) do
        by_side[side_of(row.columns, role)] = {}
      end
    end
    for _, role in ipairs(roles_of[row.columns]) do
      local band = band_at(row, role)
      if band then by_side[side_of(row.columns, role)] = band end
    end
    for _, side in ipairs(SIDES) do
      local band = by_side[side]
      if band then
        local thickness = band.thickness or list.options.band_thickness
        table.insert(bands, { side = side, name = band.name, thickness = thickness })
      end
    end
    return bands[1] and bands
  end
end

local SHORTENS = { left = "width", right = "width", bottom = "height", top = "height" }

---@param row offcut.ListRow
---@param piece table
---@param band offcut.Band
local function deduct(row, piece, band)
  if not band.thickness then
    local which = band.name and "the edge band " .. errors.quote(band.name) or "an edge band"
    errors.input(row.place, "%s has no thickness to deduct; give it with --band-thickness", which)
  end
  local extent = SHORTENS[band.side]
  piece[extent] = lengths.tidy(piece[extent] - band.thickness)
  if piece[extent] <= 0 then errors.input(row.place, "its edge bands leave nothing to saw") end
end

---Sets a panel's finished size, and deducts its bands if that is asked for. A size to saw that the
---list tells apart from the finished one already allows for them.
---@param row offcut.ListRow
---@param piece table with its size as listed, and its `banding`
function banding.apply(row, piece)
  local list, listed = row.list, { width = piece.width, height = piece.height }
  local given = { width = sizes.finished(row, 1), height = sizes.finished(row, 2) }
  local finished = { width = given.width or piece.width, height = given.height or piece.height }
  local is_without_bands = piece.banding and row:denies "includes_bands"
  for _, band in ipairs(piece.banding or {}) do
    local extent = SHORTENS[band.side]
    local is_only_raw = (row.columns.is_raw and not given[extent]) or is_without_bands
    if finished[extent] ~= listed[extent] or is_only_raw then
      if list.options.deduct_banding then
        list:say_once "no bands are deducted where the list gives the size to saw"
      end
    elseif list.options.deduct_banding then
      deduct(row, piece, band)
    else
      list:say_once "edge bands are not taken off the sizes; --deduct-banding does that"
    end
  end
  if finished.width ~= piece.width or finished.height ~= piece.height then
    piece.finished = finished
  end
end

return banding
