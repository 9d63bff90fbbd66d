-- Tells a page's border, or its background, from a rectangular part with things on it.
local figures = require "offcut.formats.drawings.parts.figures"
local holes = require "offcut.formats.drawings.parts.holes"
local lists = require "offcut.base.lists"
local pens = require "offcut.formats.drawings.parts.pens"

local RECTANGULAR = 0.999 -- its area, as a share of its box
local OFF_PAGE = 0.01 -- how far a side may lie from the page's, as a share of the longer one
local SMALLEST_PAGE = 200 -- in mm, the shorter side; a smaller page was fitted to its part
local LAYERS = { "border", "page", "sheet", "stock", "bed", "workarea", "material" }

---@param figure offcut.Figure
---@param page? offcut.Box
---@return boolean
local function is_where_a_border_is(figure, page)
  local layer = (figure.strokes[1].path.layer or ""):lower():gsub("%A", "")
  if lists.find(LAYERS, layer) then return true end
  if not page then return false end
  local slack = OFF_PAGE * math.max(page.right - page.left, page.top - page.bottom)
  for _, side in ipairs { "left", "bottom", "right", "top" } do
    if math.abs(figure[side] - page[side]) > slack then return false end
  end
  return true
end

---@param contour offcut.Figure
---@return boolean
local function has_holes(contour)
  for _, child in ipairs(contour.children) do
    if figures.enclosure(child).faces[1] then return true end
  end
  return false
end

---Holes in a plate are mostly round or bare, and drawn like its outline.
---@param figure offcut.Figure
---@param contours offcut.Figure[] inside it
---@return boolean
local function holds_parts(figure, contours)
  local pen, with_holes, shaped = figure.strokes[1].path, 0, 0
  local is_alone, has_lines = true, false
  for _, contour in ipairs(contours) do
    local path = contour.strokes[1].path
    if pens.are_alike(pen, path) then is_alone = false end
    if path.colour then has_lines = true end
    if not holes.is_round(contour) then
      shaped = shaped + 1
      if has_holes(contour) and path.colour then with_holes = with_holes + 1 end
    end
  end
  if not is_alone then return 2 * with_holes > #contours and contours[2] ~= nil end
  local is_background = not pen.colour and has_lines
  local side = math.min(figure.right - figure.left, figure.top - figure.bottom)
  if is_background or 2 * with_holes > #contours then return true end
  return side >= SMALLEST_PAGE and shaped == #contours
end

---@param figure offcut.Figure
---@param page? offcut.Box
---@param answer? "yes"|"no" the user's
---@return boolean? is_border nil unless it is a rectangle that might be one
return function(figure, page, answer)
  if answer == "no" or not figure.children[1] then return nil end
  if not (answer == "yes" or is_where_a_border_is(figure, page)) then return nil end
  if figures.enclosure(figure).area:area() < RECTANGULAR * figures.box_area(figure) then
    return nil
  end
  local contours = lists.filter(figure.children, function(child)
    return figures.enclosure(child).faces[1]
  end)
  if not contours[1] then return nil end
  return answer == "yes" or holds_parts(figure, contours)
end
