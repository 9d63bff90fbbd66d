-- Reports the columns that are not read: a warning for each that could change the plan, and one
-- note for the rest.
local columns = require "offcut.formats.lists.columns"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local suspects = require "offcut.formats.lists.suspects"

local skipped_columns = {}

local MOST_NAMED = 20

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
    if suspects.may_be_width(found, section.rows, index) then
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
  if suspects.names_may_be_counts(found, rows) then
    local what = columns.describe(found, found.of.name)
      .. " is taken as names, but could be a count"
    self.list.warnings:remark(what, found.titles.place, "--columns can name its role")
  end
  for _, index in ipairs(unread(found, rows)) do
    local what, title = suspects.role(found, rows, index), found.titles[index] or ""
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
