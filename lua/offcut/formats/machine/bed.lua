-- A layout as a machine needs it: its sheets side by side, and each piece's paths in their places.
local common_lines = require "offcut.formats.machine.common_lines"
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"
local piece_order = require "offcut.formats.machine.piece_order"
local sheet_order = require "offcut.formats.machine.sheet_order"

local SPACING = 0.05 -- between sheets, as a share of the highest
local COMMON_MM = 0.02 -- lines as near as this are one
local COMMON_SHARE = 1e-5 -- the same without a unit, as a share of the sheet's height
local PRECISION = 1e-5 -- but no less: a file has only so many digits

---@class offcut.Bed
---@field width number
---@field height number
---@field frames offcut.Path[] of the sheets and their defects
---@field unit? "mm"
---@field items offcut.BedItem[] in the order in which the machine should take them
---@field lefts number[] where each sheet starts
---@field tolerance number within which two lines are one
---@field saved number the length of the common lines that are left out

---A path or an annotation in its place. The paths of one compound follow each other.
---@class offcut.BedItem
---@field name string of its piece
---@field copy integer which placed piece it is on
---@field path? offcut.Path
---@field annotation? offcut.Annotation

---Gives the file's text, and says of each kind of thing that its format cannot hold what became
---of it.
---@alias offcut.BedWriter fun(bed: offcut.Bed): string, string[]?

---@param sheet offcut.Sheet
---@param shift offcut.Matrix
---@return offcut.Path[]
local function frames_of(sheet, shift)
  local frame = {
    outline = sheet.outline or outline.rectangle(sheet.width, sheet.height),
    holes = sheet.defects or {},
  }
  return lists.map(curves.paths_of(frame), function(path)
    return curves.moved(path, shift)
  end)
end

---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@param is_painted? boolean in the file, later things hide earlier ones
---@return offcut.Bed
return function(layout, options, is_painted)
  options = options or {}
  local bed =
    { width = 0, height = 0, frames = {}, items = {}, unit = layout.unit, lefts = {}, saved = 0 }
  for _, sheet in ipairs(layout.sheets) do
    bed.height = math.max(bed.height, sheet.height)
  end
  bed.tolerance = layout.unit and COMMON_MM or math.max(PRECISION, COMMON_SHARE * bed.height)
  local orders, count = {}, 0
  for number, sheet in ipairs(layout.sheets) do
    local left = 0
    if number > 1 then left = bed.width + math.ceil(SPACING * bed.height) end
    local shift = matrix.shift(left, 0)
    if options.frames ~= false then lists.extend(bed.frames, frames_of(sheet, shift)) end
    local copies = lists.map(sheet.placements, function(placement, index)
      local piece = layout.pieces[placement.piece]
      orders[piece] = orders[piece] or piece_order(piece, is_painted)
      local map = matrix.product(shift, matrix.of(placement))
      return { piece = piece, order = orders[piece], map = map, number = count + index }
    end)
    local route, items, saved = sheet_order.route(copies, { left, 0 }), nil, 0
    if options.common_lines then
      items, saved = common_lines(sheet_order.items(route, true), bed.tolerance)
    end
    if saved == 0 then items = sheet_order.items(route, false) end
    lists.extend(bed.items, items)
    bed.lefts[number], bed.width, bed.saved = left, left + sheet.width, bed.saved + saved
    count = count + #copies
  end
  return bed
end
