-- What only DXF can express, as the `details` that its reader leaves for its writer.
local lists = require "offcut.base.lists"

---Offcut registers itself under this name in the files that it writes.
local details = { APPLICATION = "OFFCUT" }

local PREFIX = "dxf-"

---@alias offcut.DxfDetails table<string, string|number|number[]> by name, without the prefix

---@param value string|number|number[]
---@return string
local function written(value)
  if type(value) == "string" then return value end
  if type(value) == "number" then return ("%.12g"):format(value + 0.0) end
  return table.concat(lists.map(value, written), " ")
end

---@param values offcut.DxfDetails
---@param others? offcut.Details which come first
---@return offcut.Details?
function details.of(values, others)
  if not next(values) then return others end
  local list = lists.joined(others or {})
  for _, name in ipairs(lists.keys(values)) do
    list[#list + 1] = { PREFIX .. name, written(values[name]) }
  end
  return list
end

---@param list? offcut.Details
---@return table<string, string> values DXF's own, which may be anything
function details.values(list)
  local values = {}
  for _, detail in ipairs(list or {}) do
    if detail[1]:sub(1, #PREFIX) == PREFIX then values[detail[1]:sub(#PREFIX + 1)] = detail[2] end
  end
  return values
end

---@param value? string
---@return number[] numbers none unless all of its words are numbers of a drawing's size
function details.numbers(value)
  local numbers = {}
  for word in (value or ""):gmatch "%S+" do
    local number = tonumber(word)
    if not number or math.abs(number + 0.0) > 1e15 then return {} end
    numbers[#numbers + 1] = number
  end
  return numbers
end

---@param value? string|number
---@param low integer
---@param high integer
---@return integer? whole nil unless it is one in that range
function details.integer(value, low, high)
  local whole = math.tointeger(tonumber(value))
  if whole and whole >= low and whole <= high then return whole end
  return nil
end

---@param path offcut.Path
---@return boolean is_loop of a HATCH, SOLID or TRACE, which has no line
function details.is_filled_entity(path)
  return lists.find({ "HATCH", "SOLID", "TRACE" }, details.values(path.details).entity) ~= nil
end

return details
