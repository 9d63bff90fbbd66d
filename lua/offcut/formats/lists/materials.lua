-- The name of a row's material, with its profile and its thickness.
local lengths = require "offcut.formats.lengths"
local text = require "offcut.base.text"

local materials = {}

local SAME_THICKNESS = 0.005 -- mm

---@param name string
---@param thickness number
---@return string name that gives the thickness once
local function with_thickness(name, thickness)
  local usual = text.exact(thickness) .. " mm"
  if name == "" then return usual end
  for _, length in ipairs(lengths.mentioned(name)) do
    if math.abs(length - thickness) < SAME_THICKNESS then return name end
  end
  return name .. " " .. usual
end

---@param name? string
---@param profile? string
---@param thickness? number in mm
---@return string? material such as "Oak 18 mm"
function materials.name(name, profile, thickness)
  if name and profile then
    name = name .. " " .. profile
  else
    name = name or profile or ""
  end
  name = name:gsub("%s+", " ")
  if thickness then return with_thickness(name, thickness) end
  if name == "" then return nil end
  return name
end

return materials
