-- A layout as a machine needs it: its sheets side by side, and each piece's paths in their places.
local annotations = require "offcut.geometry.annotations"
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"

local SPACING = 0.05 -- between sheets, as a share of the highest

---@class offcut.Bed
---@field width number
---@field height number
---@field frames offcut.Path[] of the sheets and their defects
---@field unit? "mm"
---@field items offcut.BedItem[] in the order in which the machine should take them

---A path or an annotation in its place. The paths of one compound follow each other.
---@class offcut.BedItem
---@field name string of its piece
---@field copy integer which placed piece it is on
---@field path? offcut.Path
---@field annotation? offcut.Annotation

---Gives the file's text, and says of each kind of thing that its format cannot hold what became
---of it.
---@alias offcut.BedWriter fun(bed: offcut.Bed): string, string[]?

---@param layout offcut.Layout
---@return offcut.Bed
return function(layout)
  local bed = { width = 0, height = 0, frames = {}, items = {}, unit = layout.unit }
  local copy = 0
  for _, sheet in ipairs(layout.sheets) do
    bed.height = math.max(bed.height, sheet.height)
  end
  local function moved(piece, map)
    return lists.map(curves.paths_of(piece), function(path)
      return curves.moved(path, map)
    end)
  end
  for number, sheet in ipairs(layout.sheets) do
    local left = 0
    if number > 1 then left = bed.width + math.ceil(SPACING * bed.height) end
    local shift = matrix.shift(left, 0)
    local frame = {
      outline = sheet.outline or outline.rectangle(sheet.width, sheet.height),
      holes = sheet.defects or {},
    }
    lists.extend(bed.frames, moved(frame, shift))
    for _, placement in ipairs(sheet.placements) do
      local piece = layout.pieces[placement.piece]
      local map = matrix.product(shift, matrix.of(placement))
      copy = copy + 1
      for _, annotation in ipairs(piece.annotations or {}) do
        local placed = annotations.moved(annotation, map)
        table.insert(bed.items, { name = piece.name, copy = copy, annotation = placed })
      end
      for _, path in ipairs(moved(piece, map)) do
        table.insert(bed.items, { name = piece.name, copy = copy, path = path })
      end
    end
    bed.width = left + sheet.width
  end
  return bed
end
