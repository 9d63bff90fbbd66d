-- A run of DXF's groups, and the handles and strings that AutoCAD accepts in them.
local text = require "offcut.base.text"

---@class offcut.DxfGroups
---@field lines string[]
---@field private handles {count: integer} shared by all the runs of one file
local Groups = {}
Groups.__index = Groups

local LONGEST_NAME = 200 -- in bytes; AutoCAD allows 255, and a number may be added

---@param sibling? offcut.DxfGroups another run of the same file
---@return offcut.DxfGroups
function Groups.new(sibling)
  return setmetatable(
    { lines = {}, handles = sibling and sibling.handles or { count = 0 } },
    Groups
  )
end

---Adds group codes and their values, in turns.
function Groups:add(...)
  local groups, lines = { ... }, self.lines
  for index = 1, #groups, 2 do
    local value = groups[index + 1]
    if type(value) == "number" then
      value = text.exact(value)
    else
      value = value:gsub("%c", " ")
    end
    lines[#lines + 1] = ("%3d\n%s"):format(groups[index], value)
  end
end

---@param code integer of its x
---@param point offcut.Point
function Groups:point(code, point)
  self:add(code, point[1], code + 10, point[2], code + 20, 0)
end

---@return string handle a new one
function Groups:handle()
  self.handles.count = self.handles.count + 1
  return ("%X"):format(self.handles.count)
end

---@param value string
---@return string value as valid UTF-8
function Groups.valid(value)
  if utf8.len(value) then return value end
  return (value:gsub("[\128-\255]", "?"))
end

---@param value string valid UTF-8
---@param most_bytes integer
---@param first? integer
---@return string start of it, in whole characters
function Groups.cut(value, most_bytes, first)
  first = first or 1
  if first + most_bytes > #value then return value:sub(first) end
  return value:sub(first, utf8.offset(value, 0, first + most_bytes) - 1)
end

---@param name? string
---@return string? name without the characters that DXF forbids in one; nil if none are left
function Groups.name(name)
  local legal = Groups.valid(name or ""):gsub('[%c<>/\\":;?*|=`,]', "_"):match "%S.*"
  return legal and Groups.cut(legal, LONGEST_NAME):match "^.*%S"
end

return Groups
