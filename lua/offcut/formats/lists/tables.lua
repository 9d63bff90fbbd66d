-- The tables in a file: a workbook's worksheets, or text read with each likely separator.
local csv = require "offcut.formats.syntax.csv"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local tables = {}

local SEPARATORS = { "\t", ";", ",", "|" }

---A row's cells as text, "" for an empty one. A merged cell's text is in each row of its first
---column. A cell that a workbook holds as a number is written with a point and no thousands.
---@class offcut.TableRow
---@field place string
---@field is_number? table<integer, true> by column
---@field [integer] string

---@class offcut.Table
---@field name? string of a worksheet
---@field rows fun(): (fun(): offcut.TableRow?) from the first again; bad input raises an error

---The first of them that has a heading is the one to read.
---@param source string text; or the bytes of a workbook
---@param path string
---@return offcut.Table[]
function tables.of(source, path)
  return lists.map(SEPARATORS, function(separator)
    return {
      rows = function()
        return csv.rows(source, path, separator)
      end,
    }
  end)
end

---@param path string
---@return offcut.Table[]
function tables.read(path)
  return tables.of((text.read(path)), path)
end

return tables
