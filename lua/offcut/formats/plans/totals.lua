-- What a layout needs of each material: its pieces, sheets and edge bands.
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local totals = {}

---@class offcut.SheetTotal
---@field width number
---@field height number
---@field count integer
---@field name? string
---@field price? number of one

---@class offcut.BandTotal
---@field name? string
---@field thickness? number
---@field length number along the finished sides, with nothing added for trimming

---Pieces, areas and bands count every copy that was asked for, placed or not.
---@class offcut.MaterialTotal
---@field name? string
---@field pieces integer
---@field placed integer
---@field area number of the pieces
---@field length number of the pieces along x, which is all that counts of bars
---@field sheets offcut.SheetTotal[] to buy
---@field remnants offcut.SheetTotal[] at hand
---@field cost? number of the sheets to buy, if each has a price
---@field banding offcut.BandTotal[]

---@param band {name?: string, thickness?: number}
---@return string key the same for bands of one kind
function totals.band_kind(band)
  return ("%.9g %s"):format(band.thickness or 0, (band.name or ""):lower())
end

---@param list table[]
---@param index table<table, table<string, table>> the entries of each list, by key
---@param key string
---@param new table is added if the list has no entry with that key
---@return table entry
local function entry_in(list, index, key, new)
  index[list] = index[list] or {}
  if not index[list][key] then
    index[list][key], list[#list + 1] = new, new
  end
  return index[list][key]
end

---@param total offcut.MaterialTotal
---@param piece offcut.ListedPiece
---@param index table
local function add_piece(total, piece, index)
  local left, bottom, right, top = outline.bounds(piece.outline)
  total.pieces = total.pieces + piece.quantity
  total.area = total.area + 1.0 * piece.quantity * polygon.area(piece)
  total.length = total.length + 1.0 * piece.quantity * (right - left)
  local size = piece.finished or { width = right - left, height = top - bottom }
  for _, band in ipairs(piece.banding or {}) do
    local new = { name = band.name, thickness = band.thickness, length = 0 }
    local kind = entry_in(total.banding, index, totals.band_kind(band), new)
    local is_along_x = band.side == "bottom" or band.side == "top"
    kind.length = kind.length + piece.quantity * (is_along_x and size.width or size.height)
  end
end

---@param total offcut.MaterialTotal
---@param sheet offcut.Sheet
---@param index table
local function add_sheet(total, sheet, index)
  local key = ("%.12g %.12g %s %s"):format(sheet.width, sheet.height, sheet.price, sheet.name)
  local new = { width = sheet.width, height = sheet.height, count = 0 }
  new.name, new.price = sheet.name, sheet.price
  local size = entry_in(sheet.remnant and total.remnants or total.sheets, index, key, new)
  size.count = size.count + 1
  total.placed = total.placed + #sheet.placements
end

---@param sheets offcut.SheetTotal[]
---@return number?
local function cost_of(sheets)
  local cost
  for _, size in ipairs(sheets) do
    if not size.price then return nil end
    cost = (cost or 0) + size.count * size.price
  end
  return cost
end

---A piece counts with the material of its sheet, however its own is spelled.
---@param layout offcut.Layout
---@return offcut.MaterialTotal[] materials in the order of their first pieces
function totals.of(layout)
  local materials, index, sawn_from = {}, {}, {}
  local function total_of(name)
    local new = { name = name, pieces = 0, placed = 0, area = 0, length = 0 }
    new.sheets, new.remnants, new.banding = {}, {}, {}
    return entry_in(materials, index, (name or ""):lower(), new)
  end
  local function material_of(sheet)
    local first = sheet.placements[1]
    return sheet.material or first and layout.pieces[first.piece].material
  end
  for _, sheet in ipairs(layout.sheets) do
    for _, placement in ipairs(sheet.placements) do
      sawn_from[placement.piece] = sheet.material
    end
  end
  for number, piece in ipairs(layout.pieces) do
    if piece.quantity > 0 then
      add_piece(total_of(sawn_from[number] or piece.material), piece, index)
    end
  end
  for _, sheet in ipairs(layout.sheets) do
    add_sheet(total_of(material_of(sheet)), sheet, index)
  end
  for _, total in ipairs(materials) do
    total.cost = cost_of(total.sheets)
  end
  return materials
end

return totals
