-- Reads lists from text, and puts what they hold into words.
local cut_list = require "offcut.formats.lists.cut_list"
local lists = require "offcut.base.lists"
local support = require "spec.support"

local cut_lists = {}

---@return table description
---@return string notes
---@return string warnings
function cut_lists.read(text, options)
  local reading = cut_list.read(text, "list.csv", options or {})
  return reading.description,
    table.concat(reading.notes, "\n"),
    table.concat(reading.warnings, "\n")
end

---@return table[] stock
---@return string warnings
function cut_lists.stock(text, options)
  local reading = cut_list.read_stock(support.file("stock.csv", text), options or {})
  return reading.stock, table.concat(reading.warnings, "\n")
end

local function described(piece)
  local words = { table.concat({ piece.width, piece.height }, "x") }
  if piece.quantity then words[1] = words[1] .. "*" .. piece.quantity end
  if piece.name then table.insert(words, 1, piece.name) end
  if piece.material then table.insert(words, "of " .. piece.material) end
  if piece.grain then table.insert(words, "along " .. piece.grain) end
  for _, band in ipairs(piece.banding or {}) do
    table.insert(words, table.concat({ band.side, band.thickness }, ":"))
  end
  local finished = piece.finished
  if finished then table.insert(words, ("to %sx%s"):format(finished.width, finished.height)) end
  return table.concat(words, " ")
end

---@return string pieces such as "side 720x558*2 of Oak along x bottom:2 to 720x560; ..."
function cut_lists.pieces(text, options)
  return table.concat(lists.map(cut_lists.read(text, options).pieces, described), "; ")
end

return cut_lists
