-- Collects the markup of a sheet's picture, and notes the marks that are too small to read.
local marks = require "offcut.formats.plans.marks"
local svg = require "offcut.formats.syntax.svg"

local canvas = { INK = "#1d2939", WASTE = "#98a2b3" }

canvas.LEGIBLE = 0.75 -- of the marks' least size

---What a document has worked out or defined for its pieces, to be used for each copy.
---@class offcut.Known
---@field marks table<string, {markup: string, scale: number}>
---@field titles string[] markup, by piece
---@field polygons table<offcut.ListedPiece, {drawn?: offcut.DrawnPiece, boxes: table}>

---In pixels, with the sheet's upper left corner at the origin and y running down.
---@class offcut.Canvas
---@field legend offcut.Legend
---@field known offcut.Known
---@field scale number pixels to a unit
---@field width number
---@field height number
---@field parts string[] markup
---@field small {box: offcut.Rectangle, scale: number}[]
---@field is_widened? boolean thin pieces are not to scale
local Canvas = {}
Canvas.__index = Canvas

---@return offcut.Known
function canvas.known()
  return { marks = {}, titles = {}, polygons = {} }
end

---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@param scale number
---@param known offcut.Known
---@return offcut.Canvas
function canvas.new(legend, sheet, scale, known)
  local self = { legend = legend, known = known, scale = scale, parts = {}, small = {} }
  self.width, self.height = sheet.width * scale, sheet.height * scale
  return setmetatable(self, Canvas)
end

---@param markup string
function Canvas:add(markup)
  self.parts[#self.parts + 1] = markup
end

---@param piece integer
---@return string markup of its tooltip
function Canvas:title(piece)
  local titles = self.known.titles
  titles[piece] = titles[piece] or svg.title(self.legend:tooltip(piece))
  return titles[piece]
end

---@param box offcut.Rectangle
---@param scale number of the marks in it
function Canvas:note_scale(box, scale)
  if scale < canvas.LEGIBLE then table.insert(self.small, { box = box, scale = scale }) end
end

---@param placement offcut.Placement
---@param box offcut.Rectangle
---@param letters string[] of boards
function Canvas:add_marks(placement, box, letters)
  local turn, mirror = placement.rotation or 0, placement.mirror and 1 or 0
  local key = ("jnBff"):pack(placement.piece, turn, mirror, box.width, box.height)
    .. table.concat(letters, " ")
  local known = self.known.marks[key]
  if not known then
    local on = self.legend:marks(placement)
    on.letters, known = letters, {}
    known.markup, known.scale = marks.drawn(on, box.width, box.height)
    self.known.marks[key] = known
  end
  local format = '<g class="marks" transform="translate(%.3f %.3f)" pointer-events="none">%s</g>'
  self:add(format:format(box.x, box.y, known.markup))
  self:note_scale(box, known.scale)
end

return canvas
