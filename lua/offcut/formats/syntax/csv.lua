-- CSV text (RFC 4180), to rows and from them.
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local lpeg = require "lpeg"
local text = require "offcut.base.text"

local csv = {}

local P, C = lpeg.P, lpeg.C

---@param separator string
---@return table pattern captures a row's cells and where the next row starts
local function row_pattern(separator)
  local space = (lpeg.S " \t" + "\u{a0}" - separator) ^ 0
  local quoted = '"' * lpeg.Cs((1 - P '"' + P '""' / '"') ^ 0) * '"'
  -- 24" is inches.
  local bare = -P '"' * C((space * (1 - lpeg.S(separator .. " \t\n") - "\u{a0}")) ^ 0)
  local cell = space * (quoted + bare) * space
  return lpeg.Ct(cell * (separator * cell) ^ -999) * ("\n" + P(-1)) * lpeg.Cp()
end

local patterns = {} ---@type table<string, table> by separator; each takes milliseconds to compile

---Iterates over the rows that are not empty.
---@param source string
---@param path string
---@param separator? string by default, the first comma, semicolon or tab
---@return fun(): {[integer]: string, place: string}?
function csv.rows(source, path, separator)
  local declared, position = source:match '^"?[Ss][Ee][Pp]=(.)"?[,;]*\n()'
  separator = declared or separator or source:match "[,;\t]" or ","
  patterns[separator] = patterns[separator] or row_pattern(separator)
  local pattern, locate = patterns[separator], text.locator(source, path)
  position = position or 1
  return function()
    while position <= #source do
      local place = locate(position)
      local row, after = pattern:match(source, position)
      if not row then
        errors.input(place, "a quotation mark is out of place, or there are over 1000 columns")
      end
      row.place, position = place, after
      if table.concat(row) ~= "" then return row end
    end
  end
end

---Text that a spreadsheet would take for a formula gets an apostrophe first.
---@param value string|number
---@return string
local function written_cell(value)
  if type(value) == "number" then return text.exact(tonumber(("%.15g"):format(value))) end
  if value:find "^%s*[=+@-]" or value:find "^[\t\r]" then value = "'" .. value end
  if value:find '[,;"\t\r\n]' then return '"' .. value:gsub('"', '""') .. '"' end
  return value
end

---@param rows (string|number)[][]
---@return string text whose byte-order mark makes spreadsheets read UTF-8
function csv.write(rows)
  local lines = lists.map(rows, function(row)
    return table.concat(lists.map(row, written_cell), ",") .. "\r\n"
  end)
  return "\u{feff}" .. table.concat(lines)
end

return csv
