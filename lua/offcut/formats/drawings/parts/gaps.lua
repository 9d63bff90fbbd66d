-- Finds an outline that is really open: one whose gaps, if closed, would make a part.
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local figures = require "offcut.formats.drawings.parts.figures"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"

local gaps = {}

local DOUBLED = 0.05 -- in mm: a line this near to another doubles it
local BEHIND = 1 -- in mm: how far from its end a stroke is compared with its neighbours
local STRAIGHT = 0.8 -- a stroke whose ends are this share of its length apart outlines nothing
local SMALLEST = 400 -- in square mm, of an empty outline with a wide gap; a smaller is a letter

---The end of a stroke, where nothing carries on.
---@class offcut.Tip: offcut.Box
---@field at offcut.Point
---@field stroke offcut.Stroke
---@field figure offcut.Figure
---@field is_paired? true

---@alias offcut.Gap {from: offcut.Tip, to: offcut.Tip, width: number, line: offcut.Geometry}

---@param stroke offcut.Stroke
---@param at offcut.Point its end
---@param before offcut.Point the corner next to that
---@param index offcut.BoxIndex of its figure's strokes
---@param join number
---@return boolean
local function carries_on(stroke, at, before, index, join)
  local share = math.min(1, BEHIND / math.max(figures.distance(at, before), 1e-9))
  local point <close> = geos.point(at)
  local behind <close> =
    geos.point { at[1] + share * (before[1] - at[1]), at[2] + share * (before[2] - at[2]) }
  for _, other in ipairs(index:near(geos.boxed({}, point), join)) do
    local is_neighbour = other ~= stroke and other.line:is_near(point, join)
    if is_neighbour and not other.line:is_near(behind, DOUBLED) then return true end
  end
  return false
end

---@param figure offcut.Figure
---@param join number
---@param tips offcut.Tip[] receives those that lie on no face
local function add_tips(figure, join, tips)
  local enclosure = figures.enclosure(figure)
  if enclosure.faces[1] and not enclosure.loose[1] then return end
  local index <close> = geos.index(figure.strokes)
  local function add(stroke, at, before)
    local point <close> = geos.point(at)
    if enclosure.faces[1] and enclosure.area:is_near(point, join) then return end
    if carries_on(stroke, at, before, index, join) then return end
    tips[#tips + 1] = geos.boxed({ at = at, stroke = stroke, figure = figure }, point)
  end
  for _, stroke in ipairs(figure.strokes) do
    local corners = stroke.corners
    if corners then
      add(stroke, corners[1], corners[2])
      add(stroke, corners[#corners], corners[#corners - 1])
    end
  end
end

---@param a offcut.Tip
---@param b offcut.Tip
---@param width number
---@param join number
---@return boolean
local function may_pair(a, b, width, join)
  if a.is_paired or b.is_paired or a == b then return false end
  if a.stroke == b.stroke then return width < STRAIGHT * a.stroke.line:length() end
  return width > join
end

---Pairs tips, roughly the nearest first.
---@param tips offcut.Tip[]
---@param join number
---@return offcut.Gap[]
local function pair_up(tips, join)
  local found, reach = {}, join
  while tips[2] and reach < 1e8 do
    reach = 2 * reach
    local index <close> = geos.index(tips)
    for _, tip in ipairs(tips) do
      local best
      for _, other in ipairs(tip.is_paired and {} or index:near(tip, reach)) do
        local width = figures.distance(tip.at, other.at)
        if may_pair(tip, other, width, join) and (not best or width < best.width) then
          best = { from = tip, to = other, width = width }
        end
      end
      if best then
        best.line, tip.is_paired, best.to.is_paired = geos.line { tip.at, best.to.at }, true, true
        found[#found + 1] = geos.boxed(best, best.line)
      end
    end
    tips = lists.filter(tips, function(tip)
      return not tip.is_paired
    end)
  end
  return found
end

---@param face offcut.Geometry
---@param own offcut.Gap[] those on its edge, the widest first
---@param others offcut.Figure[] the outermost ones near it
---@return boolean
local function would_be_part(face, own, others)
  local area, missing = face:area(), 0
  for _, gap in ipairs(own) do
    missing = missing + gap.width / face:length()
  end
  local shell <close> = face:shell()
  local holds_contour = false
  for _, other in ipairs(others) do
    local enclosure = figures.enclosure(other)
    if enclosure.faces[1] then
      local is_own = other == own[1].from.figure or other == own[1].to.figure
      local is_between_spurs = is_own and area < enclosure.area:area() / 4
      if is_between_spurs or enclosure.area:intersection(face):area() > area / 2 then
        return false
      end
      if shell:covers(enclosure.area) then holds_contour = true end
    end
  end
  if holds_contour then return missing < (own[2] and 0.25 or 0.45) end
  if own[2] then return missing < 0.05 end
  return area > 4 * own[1].width ^ 2 or (area > SMALLEST and missing < 0.35)
end

---@param gap offcut.Gap
---@param drawn offcut.Drawing
function gaps.refuse(gap, drawn)
  local format = "this outline is open: it has a gap of %.3g mm at %s; "
    .. "close it, or give a wider --join"
  local position = drawing.position(drawn, gap.from.at)
  errors.input(gap.from.stroke.legs[1].place, format, gap.width, position)
end

---@param outermost offcut.Figure[]
---@param join number
---@return offcut.Gap? widest of those in open outlines
function gaps.find(outermost, join)
  local tips, lines, is_listed, has_parts = {}, {}, {}, false
  for _, figure in ipairs(outermost) do
    add_tips(figure, join, tips)
    if figures.enclosure(figure).faces[1] then has_parts = true end
  end
  local found = lists.sorted(pair_up(tips, join), function(gap)
    return -gap.width
  end)
  if not found[1] then return nil end
  for _, gap in ipairs(found) do
    lines[#lines + 1] = gap.line
    for _, figure in ipairs { gap.from.figure, gap.to.figure } do
      if not is_listed[figure] then lists.extend(lines, figures.lines(figure)) end
      is_listed[figure] = true
    end
  end
  local gap_index <close> = geos.index(found)
  local figure_index <close> = geos.index(outermost)
  local widest
  for _, face in ipairs(figures.enclosed_by(lines).faces) do
    local box, edge = geos.boxed({}, face), face:boundary()
    local own = lists.filter(gap_index:near(box, 0), function(gap)
      local a, b = gap.from.at, gap.to.at
      return edge:is_near(geos.point { (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 }, 10 * figures.GRID)
    end)
    if own[1] and (not has_parts or would_be_part(face, own, figure_index:near(box, 0))) then
      if not widest or own[1].width > widest.width then widest = own[1] end
    end
  end
  return widest
end

---Says where a gap was closed that a machine will leave uncut.
---@param figure offcut.Figure
---@param notes offcut.Notes
function gaps.note_closed(figure, notes)
  for _, stroke in ipairs(figure.strokes) do
    local by_end = {}
    for _, bridge in ipairs(stroke.bridges or {}) do
      by_end[bridge.from] = math.min(bridge.width, by_end[bridge.from] or math.huge)
    end
    for _, width in pairs(by_end) do
      if width > DOUBLED then
        local what = "a small gap between lines is taken as closed, but is cut as drawn"
        return notes:remark(what, stroke.legs[1].place, "--join sets the widest")
      end
    end
  end
end

return gaps
