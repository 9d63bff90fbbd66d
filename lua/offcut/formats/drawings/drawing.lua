-- What the reader of a drawing's format gives: all that is drawn, before anything is a part.
local Notes = require "offcut.formats.reading_notes"

local drawing = { MOST_SEGMENTS = 1000000, MOST_DEPTH = 64, SHEET_LAYER = "offcut-sheets" }

---A path or an annotation, and where it came from.
---@class offcut.Drawn
---@field path? offcut.Path which shares no point with another
---@field annotation? offcut.Annotation
---@field place string
---@field name? string of its element, group or block

---Lengths are in mm, with y up.
---@class offcut.Drawing
---@field file string
---@field items offcut.Drawn[] in the order in which they are painted
---@field notes offcut.Notes
---@field page? offcut.Box
---@field is_plan? boolean Offcut wrote it, so a contour in a hole is a part
---@field scale_advice? string why a part might be too large for the stock, and what to do

---@param file string
---@return offcut.Drawing
function drawing.new(file)
  return { file = file, items = {}, notes = Notes.new() }
end

---A point as the drawing's editor shows it: on a page, down from the top.
---@param drawn offcut.Drawing
---@param point offcut.Point
---@return string
function drawing.position(drawn, point)
  local x, y, page = point[1], point[2], drawn.page
  if page then
    x, y = x - page.left, page.top - y
  end
  return ("(%.1f, %.1f) mm"):format(x, y)
end

return drawing
