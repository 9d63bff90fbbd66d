-- The words by which a plan's pages, pictures and labels name its pieces and edge bands.
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local measures = require "offcut.formats.plans.measures"
local outline = require "offcut.geometry.outline"
local totals = require "offcut.formats.plans.totals"

local legend = {}

local USUAL_OFFCUT = { width = 300, height = 100 }
local USUAL_OFFCUT_IN_INCHES = { width = 304.8, height = 101.6 }
local SIDES = { "bottom", "right", "top", "left" } -- a quarter turn takes each to the next
local MIRRORED = { left = "right", right = "left" }
local ACROSS = { x = "y", y = "x" }

---@class offcut.Legend
---@field layout offcut.Layout
---@field measures offcut.Measures
---@field stock "sheet"|"bar"
---@field least_offcut? {width: number, height: number} a smaller leftover is called waste
---@field kinds table<string, integer> the number of each kind of edge band
---@field bands offcut.Band[] one of each kind
---@field sizes table<offcut.ListedPiece, string>
local Legend = {}
Legend.__index = Legend

---@param layout offcut.Layout
---@return offcut.Legend
function legend.of(layout)
  local self = { layout = layout, measures = measures.of(layout), kinds = {}, bands = {} }
  self.stock, self.sizes = layout.bars and "bar" or "sheet", {}
  self.least_offcut = layout.min_offcut
  if not self.least_offcut and self.measures.unit and self.measures.is_sawn then
    self.least_offcut = self.measures.unit == "in" and USUAL_OFFCUT_IN_INCHES or USUAL_OFFCUT
  end
  for _, piece in ipairs(layout.pieces) do
    for _, band in ipairs(piece.banding or {}) do
      local kind = totals.band_kind(band)
      if not self.kinds[kind] then
        table.insert(self.bands, band)
        self.kinds[kind] = #self.bands
      end
    end
  end
  return setmetatable(self, Legend)
end

---A size without its unit; of a bar, only the length.
---@param size {width: number, height: number}
---@return string
function Legend:sides(size)
  if self.layout.bars then return self.measures:number(size.width) end
  return self.measures:sides(size.width, size.height)
end

---@param size {width: number, height: number}
---@return string
function Legend:size(size)
  if self.layout.bars then return self.measures:length(size.width) end
  return self.measures:size(size.width, size.height)
end

---The size to saw as the job lists it, without its unit.
---@param piece offcut.ListedPiece
---@return string
function Legend:piece_sides(piece)
  if not self.sizes[piece] then
    local left, bottom, right, top = outline.bounds(piece.outline)
    self.sizes[piece] = self:sides { width = right - left, height = top - bottom }
  end
  return self.sizes[piece]
end

---@param piece offcut.ListedPiece
---@return string? sides nil if it is finished at the size to saw
function Legend:finished_sides(piece)
  local sides = piece.finished and self:sides(piece.finished)
  if sides == self:piece_sides(piece) then return nil end
  return sides
end

---@param number integer of a piece
---@return string key such as "#3"
---@return string name empty if it only repeats the number
function Legend:key(number)
  local name = self.layout.pieces[number].name
  if name == tostring(number) then name = "" end
  return "#" .. number, name
end

---Only the cut trees of sawn layouts have been checked.
---@param sheet offcut.Sheet
---@return boolean
function Legend:is_sawn(sheet)
  return self.measures.is_sawn and sheet.cut_tree ~= nil
end

---@param leftover {width: number, height: number}
---@return boolean
function Legend:is_kept(leftover)
  return cuts.is_worth_keeping(leftover, self.least_offcut, self.layout.bars)
end

---@param band {name?: string, thickness?: number}
---@return integer
function Legend:kind(band)
  return self.kinds[totals.band_kind(band)]
end

---@param band {name?: string, thickness?: number}
---@return string words such as "E1 oak, 2 mm"
function Legend:band_name(band)
  local words = ("E%d %s"):format(self:kind(band), band.name or "edge band")
  if (band.thickness or 0) == 0 then return words end
  return words .. ", " .. self.measures:length(band.thickness)
end

---@param piece offcut.ListedPiece
---@param with_names? boolean
---@return string words such as "E1: 2L 1W; E2: 1W", for sides of its length and of its width
function Legend:banding(piece, with_names)
  local kinds, counts = {}, {}
  for _, band in ipairs(piece.banding or {}) do
    local kind = self:kind(band)
    if not counts[kind] then
      kinds[#kinds + 1], counts[kind] = kind, { L = 0, W = 0 }
    end
    local side = (band.side == "bottom" or band.side == "top") and "L" or "W"
    counts[kind][side] = counts[kind][side] + 1
  end
  table.sort(kinds)
  local words = lists.map(kinds, function(kind)
    local name = with_names and self.bands[kind].name
    local sides = ("E%d%s:"):format(kind, name and " " .. name or "")
    for _, side in ipairs { "L", "W" } do
      if counts[kind][side] > 0 then sides = ("%s %d%s"):format(sides, counts[kind][side], side) end
    end
    return sides
  end)
  return table.concat(words, "; ")
end

---What a picture shows on a piece, as it lies. Only quarter turns keep its grain and bands.
---@param placement {piece: integer, rotation?: number, mirror?: boolean}
---@return offcut.Marks
function Legend:marks(placement)
  local piece, marks = self.layout.pieces[placement.piece], { bands = {}, letters = {} }
  marks.key, marks.name = self:key(placement.piece)
  if self.measures.is_sawn then marks.size = self:piece_sides(piece) end
  local turns = math.tointeger((placement.rotation or 0) / 90)
  if not turns then return marks end
  marks.grain = piece.grain
  if turns % 2 == 1 then marks.grain = ACROSS[piece.grain] end
  for _, band in ipairs(piece.banding or {}) do
    local side = placement.mirror and MIRRORED[band.side] or band.side
    marks.bands[SIDES[(lists.find(SIDES, side) + turns - 1) % 4 + 1]] = self:kind(band)
  end
  return marks
end

---What a viewer shows under the pointer.
---@param number integer of a piece
---@return string
function Legend:tooltip(number)
  local piece = self.layout.pieces[number]
  local size = self.measures:with_unit(self:piece_sides(piece))
  return ("#%d %s: %s"):format(number, piece.name, size)
end

return legend
