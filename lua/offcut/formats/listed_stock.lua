-- Puts the caller's lists of stock into a job.
local cut_list = require "offcut.formats.lists.cut_list"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"

---@param reading offcut.Reading
---@param path string
---@param options table
return function(reading, path, options)
  local listed = cut_list.read_stock(path, options)
  if not listed.stock[1] then errors.input(path, "it lists no stock") end
  for _, sheet in ipairs(listed.stock) do
    if reading.description.problem ~= "panels" then sheet.material = nil end
    reading.places[sheet] = listed.places[sheet]
  end
  reading.description.stock, reading.description.best_known = listed.stock, nil
  reading.places[listed.stock] = { path }
  lists.extend(reading.notes, listed.notes)
  lists.extend(reading.warnings, listed.warnings)
  table.insert(reading.inputs, path)
end
