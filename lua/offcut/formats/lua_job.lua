-- Offcut's own job format: a Lua table, read as data.
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local lua_data = require "offcut.base.lua_data"
local text = require "offcut.base.text"

local lua_job = {}

local FORMAT, VERSION = "offcut-job", 1

---@param source string
---@param path string
---@return boolean
function lua_job.recognises(source, path)
  return select(2, files.name(path)) == "lua" or lua_data.OPENING:match(source) ~= nil
end

---@param source string
---@param path string
---@return offcut.Reading
function lua_job.read(source, path)
  local description, places = lua_data.read(source, path)
  local format, version = description.format or FORMAT, description.version or VERSION
  if format ~= FORMAT then
    errors.input(
      places[description].format,
      "the format is %s, not '%s'",
      errors.quote(format),
      FORMAT
    )
  elseif version ~= VERSION then
    errors.input(
      places[description].version,
      "version %s needs a newer Offcut",
      errors.quote(version)
    )
  end
  description.format, description.version = nil, nil
  return { description = description, places = places, warnings = {} }
end

---@param value string|number|boolean|table
---@return string
local function literal(value)
  if type(value) == "table" then
    local items = {}
    for _, key in ipairs(lists.keys(value)) do
      if key:find "^%l[%l_]*$" then items[#items + 1] = key .. " = " .. literal(value[key]) end
    end
    lists.extend(items, lists.map(value, literal))
    return "{ " .. table.concat(items, ", ") .. " }"
  end
  if type(value) == "boolean" then return tostring(value) end
  if type(value) == "string" then return lua_data.quote(value) end
  return text.exact(value)
end

---The fields that differ from their defaults, as `name = value`.
---@param record table
---@param names string[]
---@param defaults table<string, any>
---@return string[]
local function entries(record, names, defaults)
  local found = {}
  for _, name in ipairs(names) do
    if record[name] ~= nil then
      local written = literal(record[name])
      local is_default = defaults[name] ~= nil and written == literal(defaults[name])
      if not is_default then found[#found + 1] = name .. " = " .. written end
    end
  end
  return found
end

local JOB_FIELDS = {
  "problem",
  "name",
  "unit",
  "display_unit",
  "best_known",
  "gap",
  "kerf",
  "margin",
  "stages",
  "first_cut",
  "min_offcut",
  "prefer",
  "bars",
  "resolution",
}
local PIECE_FIELDS = {
  "name",
  "id",
  "width",
  "height",
  "quantity",
  "count",
  "cost",
  "remnant",
  "origin",
  "profit",
  "material",
  "rotations",
  "mirror",
  "grain",
  "banding",
  "finished",
  "outline",
  "holes",
  "defects",
  "drawing",
  "annotations",
}

---@param job offcut.Job
---@return string
function lua_job.write(job)
  local function record(value, defaults)
    return "{ " .. table.concat(entries(value, PIECE_FIELDS, defaults), ", ") .. " }"
  end
  local function list_of(records)
    return "{\n    " .. table.concat(records, ",\n    ") .. ",\n  }"
  end
  local lines = { "format = " .. literal(FORMAT), "version = " .. VERSION }
  lists.extend(lines, entries(job, JOB_FIELDS, { gap = 0, kerf = 0, margin = 0 }))
  local stock = lists.map(job.stock, function(sheet)
    return record(sheet, {})
  end)
  lines[#lines + 1] = "stock = " .. (stock[2] and list_of(stock) or stock[1])
  local pieces = lists.map(job.pieces, function(piece, number)
    local area = piece.width and piece.width * piece.height
    return record(piece, { name = tostring(number), profit = area, rotations = { 0 }, holes = {} })
  end)
  lines[#lines + 1] = "pieces = " .. list_of(pieces)
  return "return {\n  " .. table.concat(lines, ",\n  ") .. ",\n}\n"
end

return lua_job
