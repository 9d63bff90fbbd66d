-- One entity or entry of a DXF file, and its groups as numbers, points and names.
local encoding = require "offcut.formats.drawings.dxf.encoding"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"

---@class offcut.DxfRecord
---@field type string
---@field place string
---@field first table<integer, string> each code's first value
---@field codes? integer[] in order, for the types that repeat them
---@field values? string[]
---@field members? offcut.DxfRecord[] vertices, attributes, a mesh's faces or a block's entities
local Record = {}
Record.__index = Record

---@param kind string
---@param place string
---@param keeps_order? boolean
---@return offcut.DxfRecord
function Record.new(kind, place, keeps_order)
  local record = setmetatable({ type = kind, place = place, first = {} }, Record)
  if keeps_order then
    record.codes, record.values = {}, {}
  end
  return record
end

---@param code integer
---@param value string
function Record:add(code, value)
  local first, codes = self.first, self.codes
  if not first[code] then first[code] = value end
  if codes then
    local index = #codes + 1
    codes[index], self.values[index] = code, value
  end
end

---A group never holds two numbers, so a comma in it is a decimal mark.
---@param code integer
---@param word string
---@return number
function Record:to_number(code, word)
  local number = tonumber(word) or tonumber((word:gsub(",", ".")))
  if number and number < 1e100 and number > -1e100 then return number + 0.0 end
  local format = "group %d of this %s is %s, not a number"
  errors.input(self.place, format, code, self.type, errors.quote(word))
end

---@param code integer
---@param absent? number without it, the group must be there
---@return number
function Record:number(code, absent)
  local word = self.first[code]
  if word and word ~= "" then return self:to_number(code, word) end
  if not absent then errors.input(self.place, "this %s lacks group %d", self.type, code) end
  return absent
end

---@param code integer
---@param absent? integer 0 by default
---@return integer
function Record:integer(code, absent)
  if not self.first[code] then return absent or 0 end
  local whole = math.tointeger(self:number(code, absent or 0))
  if not whole then
    errors.input(self.place, "group %d of this %s is not a whole number", code, self.type)
  end
  return whole
end

---@param bits integer
---@return boolean has_any of them in group 70
function Record:has_flag(bits)
  return self:integer(70) & bits ~= 0
end

---@param code integer
---@return string name empty if it is absent
function Record:name(code)
  return encoding.unescaped(self.first[code] or "")
end

---@param code integer of its x
---@param absent? number
---@return offcut.Point
function Record:point(code, absent)
  return { self:number(code, absent), self:number(code + 10, absent) }
end

---@param wanted integer
---@return number[]
function Record:numbers(wanted)
  local numbers = {}
  for index, code in ipairs(self.codes) do
    if code == wanted then numbers[#numbers + 1] = self:to_number(code, self.values[index]) end
  end
  return numbers
end

---@param code integer of their x
---@return offcut.Point[]
function Record:points(code)
  local xs, ys = self:numbers(code), self:numbers(code + 10)
  if #xs ~= #ys then
    errors.input(self.place, "a point of this %s lacks a coordinate", self.type)
  end
  return lists.map(xs, function(x, index)
    return { x, ys[index] }
  end)
end

---The runs of groups that each start with one code, as records of their own.
---@param opening integer
---@param closing? integer the code that ends the last
---@return offcut.DxfRecord[]
function Record:split(opening, closing)
  local runs = {}
  for index, code in ipairs(self.codes) do
    if code == closing and runs[1] then break end
    if code == opening then runs[#runs + 1] = Record.new(self.type, self.place, true) end
    if runs[1] then runs[#runs]:add(code, self.values[index]) end
  end
  return runs
end

return Record
