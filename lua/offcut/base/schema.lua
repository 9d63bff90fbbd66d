-- Checks plain data against a schema, and writes it as JSON in the schema's order.
local dkjson = require "dkjson"
local errors = require "offcut.base.errors"
local text = require "offcut.base.text"

local LARGEST_NUMBER = 1 << 53
local POINT = { each = "number", length = 2 }

---A scalar's type; {each = schema} for a list; or a record's fields, each {name, schema}, and
---perhaps a `find_fault` for what they must hold together. What makes up most of a large file has
---an `is_plain`, which passes the usual values quickly.
---@alias offcut.Schema string|table

---@param value any
---@return boolean
local function is_number(value)
  return type(value) == "number" and value >= -LARGEST_NUMBER and value <= LARGEST_NUMBER
end

---@param value any
---@return boolean is_plain false for a point near the limit too, which then gets the full check
local function is_plain_point(value)
  if type(value) ~= "table" or #value ~= 2 then return false end
  local x, y = value[1], value[2]
  return type(x) == "number" and type(y) == "number" and x ^ 2 + y ^ 2 < LARGEST_NUMBER ^ 2
end

POINT.is_plain = is_plain_point

local SCALARS = {
  number = { "a number", is_number },
  size = {
    "a number above 0",
    function(value)
      return is_number(value) and value > 0
    end,
  },
  length = {
    "a number of at least 0",
    function(value)
      return is_number(value) and value >= 0
    end,
  },
  integer = {
    "a whole number",
    function(value)
      return is_number(value) and value % 1 == 0
    end,
  },
  string = {
    "a string in UTF-8",
    function(value)
      return type(value) == "string" and utf8.len(value)
    end,
  },
  boolean = {
    "true or false",
    function(value)
      return type(value) == "boolean"
    end,
  },
}

---Fills in defaults as it goes. Fields that the schema lacks are left alone.
---@param value any
---@param schema offcut.Schema
---@return string? fault the way to it from `value`, then what is wrong
local function find_fault(value, schema)
  local scalar = SCALARS[schema]
  if value == nil then return " is missing" end
  if scalar then
    local expected, accepts = scalar[1], scalar[2]
    if accepts(value) then return nil end
    return (" must be %s, not %s"):format(expected, errors.quote(value))
  end
  if type(value) ~= "table" then
    return schema.each and " must be a list" or " must be an object"
  end
  if schema.each then
    if #value == 0 and next(value) then return " must be a list" end
    if #value ~= (schema.length or #value) or #value < (schema.at_least or 0) then
      return " has the wrong length"
    end
    local is_plain = type(schema.each) == "table" and schema.each.is_plain
    for index = 1, #value do
      if not (is_plain and is_plain(value[index])) then
        local found = find_fault(value[index], schema.each)
        if found then return ("[%d]%s"):format(index, found) end
      end
    end
  end
  for index = 1, #schema do
    local field = schema[index]
    local name = field[1]
    local member = value[name]
    if member == nil and field.default ~= nil then
      member = type(field.default) == "table" and {} or field.default
      value[name] = member
    end
    if member ~= nil or not field.optional then
      local found = find_fault(member, field[2])
      if found then return "." .. name .. found end
    end
  end
  if schema.find_fault then return schema.find_fault(value) end
  return nil
end

---@param value any
---@param schema offcut.Schema
---@param indent string|false false inside a record that is written on one line
---@param words table<any, string> the text of each scalar
---@param entries? string[] fields to write first
---@return string
local function encode(value, schema, indent, words, entries)
  local each, inner = schema.each, false
  if indent and not schema.inline then inner = indent .. "  " end
  entries = entries or {}
  local count = #entries
  if SCALARS[each] then
    for index = 1, #value do
      entries[index] = words[value[index]]
    end
  elseif each then
    for index = 1, #value do
      entries[index] = encode(value[index], each, inner, words)
    end
  end
  for index = 1, #schema do
    local name, kind = schema[index][1], schema[index][2]
    local member = value[name]
    if member ~= nil then
      local encoded = SCALARS[kind] and words[member] or encode(member, kind, inner, words)
      count = count + 1
      entries[count] = words[name] .. ": " .. encoded
    end
  end
  local open, close = "{", "}"
  if each then
    open, close = "[", "]"
  end
  if not inner or not entries[1] then return open .. table.concat(entries, ", ") .. close end
  return open .. "\n" .. inner .. table.concat(entries, ",\n" .. inner) .. "\n" .. indent .. close
end

---@param value table
---@param schema offcut.Schema
---@param format string
---@param version integer
---@return string
local function write(value, schema, format, version)
  local words = setmetatable({}, {
    __index = function(known, scalar)
      known[scalar] = type(scalar) == "number" and text.exact(scalar) or dkjson.encode(scalar)
      return known[scalar]
    end,
  })
  local heading = { ('"format": "%s"'):format(format), '"version": ' .. version }
  return encode(value, schema, "", words, heading) .. "\n"
end

return { POINT = POINT, find_fault = find_fault, write = write }
