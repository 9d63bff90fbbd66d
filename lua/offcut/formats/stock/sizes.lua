-- Compares the sizes of stock and pieces that are not yet checked, material by material.
local names = require "offcut.problems.panels.material_names"

local sizes = {}

local ANY = "\0"

---A bar counts as a square. What is not a rectangle has sides of 0.
---@param entry table stock or a piece
---@return number shorter
---@return number longer
function sizes.sides(entry)
  local width, height = entry.width, entry.height or entry.width
  if not (math.type(width) and math.type(height)) then return 0, 0 end
  return math.min(width, height), math.max(width, height)
end

---@param entry table
---@return number
function sizes.area(entry)
  local shorter, longer = sizes.sides(entry)
  return 1.0 * shorter * longer
end

---@param part string a kind or a thickness
---@return string[] parts those that might be the same
local function matching(part)
  if part == "" then return { ANY } end
  return { part, "" }
end

---Finds, for any entry, the most that something is among those that might be of its material.
---@param entries table[] stock or pieces
---@param measure fun(entry: table): number
---@return fun(entry: table): number? most nil if there are none
function sizes.most_by_material(entries, measure)
  local read, most = names.reader(), {}
  for _, entry in ipairs(entries) do
    local material, value = read(entry.material), measure(entry)
    for _, kind in ipairs { material.kind, ANY } do
      for _, thickness in ipairs { material.thickness, ANY } do
        local key = kind .. " " .. thickness
        most[key] = math.max(most[key] or value, value)
      end
    end
  end
  return function(entry)
    local material, found = read(entry.material), nil
    for _, kind in ipairs(matching(material.kind)) do
      for _, thickness in ipairs(matching(material.thickness)) do
        local value = most[kind .. " " .. thickness]
        if value then found = math.max(found or value, value) end
      end
    end
    return found
  end
end

return sizes
