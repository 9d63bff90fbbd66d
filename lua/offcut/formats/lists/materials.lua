-- The name of a row's material, with its profile and its thickness.
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local materials = {}

local SAME_THICKNESS = 0.005 -- mm

---@param row offcut.ListRow
---@param name string
---@param thickness number
---@return string name that gives the thickness once
local function with_thickness(row, name, thickness)
  local usual = text.exact(thickness) .. " mm"
  if name == "" then return usual end
  local mentioned = lengths.mentioned(name)
  for _, length in ipairs(mentioned) do
    if math.abs(length - thickness) < SAME_THICKNESS then return name end
  end
  if #mentioned == 1 and not row.list.is_bars then
    local what = ("the material %s names another thickness than the row's %s"):format(
      errors.quote(name),
      usual
    )
    row.list.warnings:remark(what, row.place, "it is taken as a material of its own")
  end
  return name .. " " .. usual
end

---@param row offcut.ListRow
---@param size offcut.RowSize
---@return string? material such as "Oak 18 mm"
function materials.of(row, size)
  local parts = lists.map({ "material", "profile" }, function(role)
    if row:has(role) then return row:label(role) end
  end)
  if size.section then
    table.insert(parts, table.concat(lists.map(size.section, text.exact), "x") .. " mm")
  end
  local name = table.concat(parts, " "):gsub("%s+", " ")
  if size.thickness then return with_thickness(row, name, size.thickness) end
  if name == "" then return nil end
  return name
end

return materials
