-- Decides which column of a list holds what, from its heading and from --columns.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local headings = require "offcut.formats.lists.headings"
local lists = require "offcut.base.lists"
local words = require "offcut.formats.lists.words"

local columns = {}

local RANKS = headings.RANKS
local SIDES = { "length", "width", "height", "depth" }
local CHOICES = words.set [[
  name number length width height depth size thickness quantity grain rotate material profile cost
  unit enabled edges edge_l1 edge_l2 edge_w1 edge_w2
]]
local ONE_ONLY = words.set [[
  length width height depth size thickness quantity grain rotate material cost raw_length raw_width
  finished_length finished_width
]]

---@class offcut.Columns
---@field of table<string, integer> by role
---@field meanings offcut.Meaning[]
---@field titles offcut.TableRow
---@field tool? offcut.ListTool
---@field sides string[] the roles that give the size, the one along x first
---@field is_bars boolean
---@field is_upright boolean its length, or the height that stands for it, lies along y
---@field is_raw? boolean its sizes are called those to saw
---@field ties {role: string, index: integer}[] each further column with as good a claim to a role

---@alias offcut.ChosenColumns table<string|integer, string> roles by folded title, or by position

---What --columns says: "Heading=role,...", or a role for each column in turn.
---@param text? string
---@param path string
---@return offcut.ChosenColumns
function columns.chosen(text, path)
  local chosen, position = {}, 0
  if not text then return chosen end
  for entry in (text .. ","):gmatch "%s*(.-)%s*," do
    local title, role = entry:match "^(.*)=%s*(.*)$"
    position = position + 1
    role = role or entry
    if role == "" then role = "skip" end
    if role ~= "skip" and not CHOICES[role] then
      errors.input(path, "--columns: %s", core.unknown("column", role, lists.keys(CHOICES)))
    end
    if title then
      chosen[words.folded(title):match "^(.-)%s*$"] = role
    else
      chosen[position] = role
    end
  end
  return chosen
end

---@param meanings offcut.Meaning[] they are changed
---@param titles string[]
---@param chosen offcut.ChosenColumns
local function apply_choices(meanings, titles, chosen)
  for index = 1, math.max(#titles, #chosen) do
    local meaning = meanings[index] or {}
    local role = chosen[index] or chosen[words.folded(titles[index] or "")]
    if role then
      if meaning.role ~= "raw_" .. role then meaning.role = role end
      meaning.rank = RANKS.chosen
    elseif chosen[1] then
      meaning.role = nil
    end
    meanings[index] = meaning
  end
end

---@param found offcut.Columns
local function assign_roles(found)
  for _, rank in ipairs { RANKS.chosen, RANKS.tool, RANKS.usual, RANKS.weak } do
    for index, meaning in ipairs(found.meanings) do
      local role = meaning.role
      if role and meaning.rank == rank and role ~= "skip" and role ~= "harmless" then
        local holder = found.meanings[found.of[role]]
        if not holder then
          found.of[role] = index
        elseif holder.rank == rank and ONE_ONLY[role] then
          table.insert(found.ties, { role = role, index = index })
        end
      end
    end
  end
end

---Of a raw, a plain and a finished size, the first that the list has is the one to saw.
---@param found offcut.Columns
---@param role string
local function choose_stage(found, role)
  local of = found.of
  local raw, plain, finished = of["raw_" .. role], of[role], of["finished_" .. role]
  if raw and plain and found.meanings[plain].rank == RANKS.chosen then
    found.meanings[raw].role, raw = "harmless", nil
  end
  if raw then
    of[role], finished = raw, finished or plain
    if role ~= "thickness" then found.is_raw = true end
  elseif not plain then
    of[role], finished = finished, nil
  end
  of["raw_" .. role], of["finished_" .. role] = nil, finished
end

---@param found offcut.Columns
local function choose_sides(found)
  local of, meanings = found.of, found.meanings
  local sides = lists.filter(SIDES, function(role)
    return of[role]
  end)
  local chosen = lists.filter(sides, function(role)
    return meanings[of[role]].rank == RANKS.chosen
  end)
  local has_too_many = #sides > 3 or (#sides == 3 and of.thickness)
  if has_too_many and #chosen == 2 then sides = chosen end
  if of.size and (not sides[1] or meanings[of.size].rank == RANKS.chosen) then
    local title = words.key(found.titles[of.size] or "")
    sides, found.is_upright = { "size" }, title:find "[wb]x[lh]" ~= nil and not title:find "lx"
  else
    found.is_bars = #sides == 1 and sides[1] == "length"
    found.is_upright = sides[1] == "width" and sides[2] == "height"
    if found.is_bars then of.profile = of.profile or of.size end
    of.size = nil
  end
  for _, role in ipairs(SIDES) do
    if not lists.find(sides, role) then of[role] = nil end
  end
  found.sides = sides
end

---@param titles offcut.TableRow
---@param chosen offcut.ChosenColumns
---@return offcut.Columns? columns nil unless the row names two sizes, or a length
function columns.of_heading(titles, chosen)
  local meanings, tool = headings.read(titles)
  local found = { of = {}, meanings = meanings, titles = titles, ties = {}, is_bars = false }
  if not chosen[1] then found.tool = tool end
  apply_choices(meanings, titles, chosen)
  assign_roles(found)
  for _, role in ipairs { "length", "width", "height", "thickness" } do
    choose_stage(found, role)
  end
  choose_sides(found)
  local of = found.of
  if not (found.sides[2] or of.size or found.is_bars) then return nil end
  if found.is_bars and found.tool and found.tool.kinds then return nil end -- a summary of totals
  if chosen[2] and not titles[2] then return nil end
  for _, role in ipairs(found.sides) do
    if of[role] > #titles then return nil end
  end
  of.name, of.number = of.name or of.number, nil
  return found
end

---@param found offcut.Columns
---@param index integer
---@return string such as "the column 'Notes'", or "column 5" if it has no title
function columns.describe(found, index)
  if (found.titles[index] or "") == "" then return "column " .. index end
  return "the column " .. errors.quote(found.titles[index])
end

---Refuses a heading that could be read in two ways.
---@param found offcut.Columns
function columns.check(found)
  local titles = found.titles
  for _, tie in ipairs(found.ties) do
    local holder = found.of[tie.role] or found.of[tie.role:match "_(.*)"]
    if holder and titles[holder] == titles[tie.index] then
      errors.input(
        titles.place,
        "columns %d and %d are both called %s; put lists that stand side by side below each "
          .. "other, or name the columns in order, as in --columns name,length,width,skip",
        holder,
        tie.index,
        errors.quote(titles[holder] or "")
      )
    elseif holder then
      errors.input(
        titles.place,
        "%s and %s could both be the %s; choose with --columns 'HEADING=skip'",
        errors.quote(titles[holder] or holder),
        errors.quote(titles[tie.index] or tie.index),
        (tie.role:gsub("_", " "))
      )
    end
  end
  if found.sides[4] or (found.sides[3] and found.of.thickness) then
    errors.input(
      titles.place,
      "it has three sizes besides a thickness; say which to leave out with --columns 'HEADING=skip'"
    )
  end
end

return columns
