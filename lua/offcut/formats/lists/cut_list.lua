-- The reader of cut lists and of lists of stock. Its parts load when a list is met.
local files = require "offcut.base.files"
local lazy = require "offcut.base.lazy"

local has_heading = lazy.call("offcut.formats.lists.pieces", "has_heading")

local PREVIEW_BYTES = 1 << 16

local cut_list = {
  OPTIONS = {
    columns = true,
    unit = true,
    decimal = true,
    deduct_banding = true,
    band_thickness = true,
  },
}

---@param source string
---@param path string
---@param options table
---@return boolean
function cut_list.recognises(source, path, options)
  local _, ending = files.name(path)
  if ending == "csv" or ending == "tsv" then return true end
  if options.columns and options.columns:find "=" then return true end
  local start = source:sub(1, PREVIEW_BYTES)
  return start:find "%a" ~= nil and has_heading(start, path)
end

---The source is text, or the bytes of a workbook.
---@type fun(source: string, path: string, options: table): offcut.Reading
cut_list.read = lazy.call("offcut.formats.lists.pieces", "read")

---A size of stock as its list has it. The grain runs along its length, which is its `width`.
---@class offcut.ListedStock
---@field name? string
---@field width number
---@field height? number a bar has none
---@field count? integer
---@field cost? number of one sheet
---@field remnant? boolean a column says that it is an offcut
---@field material? string with any thickness, as in "Oak 18 mm"

---@class offcut.StockReading
---@field stock offcut.ListedStock[] perhaps none
---@field places table<table, string[]>
---@field notes string[]
---@field warnings string[]

---@type fun(path: string, options: table): offcut.StockReading
cut_list.read_stock = lazy.call "offcut.formats.lists.stock"

return cut_list
