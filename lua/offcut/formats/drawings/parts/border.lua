-- Tells a page's border, or its background, from a rectangular part with things on it.
local figures = require "offcut.formats.drawings.parts.figures"
local holes = require "offcut.formats.drawings.parts.holes"
local lists = require "offcut.base.lists"
local pens = require "offcut.formats.drawings.parts.pens"

local RECTANGULAR = 0.98 -- its area, as a share of its box
local OFF_PAGE = 0.01 -- how far a side may lie from the page's, as a share of the longer one
local SMALLEST_PAGE = 180 -- in mm, the shorter side; a smaller page was fitted to its part
local LAYERS = { "border", "page", "sheet", "stock", "bed", "workarea", "material" }

---@class offcut.BorderSearch
---@field page? offcut.Box
---@field answer? "yes"|"no" the user's
---@field join number
---@field dropped offcut.Stroke[] receives the borders
---@field doubtful offcut.Stroke[] and the parts that might be one

---@param stroke offcut.Stroke
---@return boolean
local function is_paper(stroke)
  return stroke.path.fill == "#ffffff" and not stroke.path.colour
end

---@param figure offcut.Figure
---@return offcut.Stroke? frame its largest stroke, if that is a rectangle
local function frame_of(figure)
  local frame = lists.least(figure.strokes, function(stroke)
    return -figures.box_area(stroke) * (is_paper(stroke) and 1.01 or 1)
  end)
  if not frame.sign then return nil end
  if math.abs(frame.line:signed_area()) < RECTANGULAR * figures.box_area(frame) then return nil end
  return frame
end

---@param frame offcut.Stroke
---@param page? offcut.Box
---@return boolean
local function is_where_a_border_is(frame, page)
  local layer = (frame.path.layer or ""):lower():gsub("%A", "")
  if lists.find(LAYERS, layer) then return true end
  if not page then return false end
  local slack = OFF_PAGE * math.max(page.right - page.left, page.top - page.bottom)
  for _, side in ipairs { "left", "bottom", "right", "top" } do
    if math.abs(frame[side] - page[side]) > slack then return false end
  end
  return true
end

---The outermost figures that there would be without a frame. The figure itself stays as it is.
---@param figure offcut.Figure
---@param frame offcut.Stroke
---@param join number
---@return offcut.Figure[]
local function without(figure, frame, join)
  local touching = {}
  for _, stroke in ipairs(figure.strokes) do
    if stroke ~= frame then touching[#touching + 1] = lists.merged(stroke) end
  end
  local freed = figures.find(touching, join)
  return figures.nest(lists.joined(freed, figure.children), freed)
end

---@param figure offcut.Figure
---@return boolean
local function encloses(figure)
  return figures.enclosure(figure).faces[1] ~= nil
end

---@class offcut.BorderSigns
---@field count integer of the contours inside
---@field shaped integer those that are not round
---@field with_holes integer those that are not round, and have contours in them
---@field has_own_pen boolean no contour is drawn like the frame
---@field is_background boolean the frame is only a fill, and a contour has a line

---Holes in a plate are mostly round or bare, and drawn like its outline.
---@param frame offcut.Stroke
---@param contents offcut.Figure[]
---@return offcut.BorderSigns
local function signs_of(frame, contents)
  local signs = { count = 0, shaped = 0, with_holes = 0, has_own_pen = true, is_background = false }
  for _, contour in ipairs(lists.filter(contents, encloses)) do
    local path = contour.strokes[1].path
    signs.count = signs.count + 1
    if pens.are_alike(frame.path, path) then signs.has_own_pen = false end
    if not holes.is_round(contour) then
      signs.shaped = signs.shaped + 1
      if path.colour and not frame.path.colour then signs.is_background = true end
      if path.colour and lists.filter(contour.children, encloses)[1] then
        signs.with_holes = signs.with_holes + 1
      end
    end
  end
  return signs
end

---@param frame offcut.Stroke
---@param signs offcut.BorderSigns
---@param is_large boolean
---@return boolean
local function is_border(frame, signs, is_large)
  local holds_parts = 2 * signs.with_holes > signs.count
  if is_paper(frame) then return true end
  if not signs.has_own_pen then return holds_parts and signs.count > 1 end
  if holds_parts or signs.is_background then return true end
  return is_large and signs.count > 0 and signs.shaped == signs.count
end

---@param figure offcut.Figure
---@param is_alone boolean nothing lies beside it
---@param search offcut.BorderSearch
---@return offcut.Figure[]? contents if it has a border
local function contents_of_border(figure, is_alone, search)
  local frame = (figure.children[1] or figure.strokes[2]) and frame_of(figure)
  if not frame then return nil end
  local is_in_place, is_asked = is_where_a_border_is(frame, search.page), search.answer == "yes"
  local is_large = math.min(frame.right - frame.left, frame.top - frame.bottom) >= SMALLEST_PAGE
  if not (is_asked or is_in_place or (is_large and is_alone)) then return nil end
  local contents = without(figure, frame, search.join)
  local signs = signs_of(frame, contents)
  if (is_asked and signs.count > 0) or (is_in_place and is_border(frame, signs, is_large)) then
    table.insert(search.dropped, frame)
    return contents
  end
  if signs.with_holes > 0 or (is_in_place and signs.count > 0) then
    table.insert(search.doubtful, frame)
  end
  return nil
end

---@param roots offcut.Figure[]
---@param search offcut.BorderSearch
---@return offcut.Figure[] outermost with its contents in place of each border
local function drop_borders(roots, search)
  if search.answer == "no" then return roots end
  local outermost = {}
  for _, figure in ipairs(roots) do
    local contents = contents_of_border(figure, not roots[2], search)
    if contents and is_paper(search.dropped[#search.dropped]) then -- a border may lie on the paper
      contents = drop_borders(contents, lists.merged(search, { answer = false }))
    end
    lists.extend(outermost, contents or { figure })
  end
  return outermost
end

return drop_borders
