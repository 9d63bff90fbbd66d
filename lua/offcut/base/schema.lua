-- Checks plain data against a schema, and writes it as JSON in the schema's order.
local core = require "offcut.base.core"
local dkjson = require "dkjson"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"

local schema = { POINT = { each = "number", length = 2 } }

---A scalar's type; {each = schema} for a list, with a `length` or `at_least`; or a record's fields,
---each {name, schema} with a `default` or `optional`, and perhaps a `find_fault` for what they must
---hold together. What is `inline` is written on one line. A schema is not changed once it is used.
---@alias offcut.Schema string|table

---@class offcut.CompiledSchema
---@field find_fault fun(self, value, is_text: function): any, string?, string?
---@field json fun(self, value, words: table<string|boolean, string>): string

local SCALARS = {
  number = "a number",
  size = "a number above 0",
  length = "a number of at least 0",
  integer = "a whole number",
  string = "a string in UTF-8",
  boolean = "true or false",
}

local HEADING = { { "format", "string" }, { "version", "integer" } }

---@param make fun(key: any): any
---@return table values each is made when it is first asked for
local function memo(make)
  return setmetatable({}, {
    __mode = "k",
    __index = function(known, key)
      known[key] = make(key)
      return known[key]
    end,
  })
end

---@type table<offcut.Schema, offcut.CompiledSchema>
local compiled = memo(core.schema)

---Fills in defaults as it goes. Fields that the schema lacks are left alone.
---@param value any
---@param definition offcut.Schema
---@return string? fault the way to it from `value`, then what is wrong
function schema.find_fault(value, definition)
  local faulty, scalar, words = compiled[definition]:find_fault(value, utf8.len)
  if not scalar then return words end
  return ("%s must be %s, not %s"):format(words, SCALARS[scalar], errors.quote(faulty))
end

---@param record table
---@param definition offcut.Schema
---@param format string
---@param version integer
---@return string file
function schema.write(record, definition, format, version)
  local headed = setmetatable({ format = format, version = version }, { __index = record })
  return core.schema(lists.joined(HEADING, definition)):json(headed, memo(dkjson.encode))
end

return schema
