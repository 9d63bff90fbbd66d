-- Makes a job's pieces of a drawing's paths: outlines, their holes, and the marks that go with
-- them.
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local drawn_piece = require "offcut.formats.drawings.piece"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local find_parents = require "offcut.formats.drawings.containment"
local flatten = require "offcut.geometry.flatten"
local join = require "offcut.formats.drawings.join"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local JOIN = 0.05

local FLATNESS, FLATNESS_SHARE = 0.02, 1e-4 -- in mm, or of a large curve's size
local FARTHEST, MOST_CORNERS = 1e7, 5000000
local ENGRAVING = { "engrav", "etch", "scor", "mark", "gravur", "grabado" } -- in a layer's name
local QUARTER_TURNS = { 0, 90, 180, 270 }

---@param stroke offcut.Stroke
---@return number
local function tolerance_of(stroke)
  local size, start = 0, curves.ends(stroke.path.segments[1])
  for _, segment in ipairs(stroke.path.segments) do
    local points = segment.points
    for index = 1, #points do
      local x, y = points[index][1], points[index][2]
      if not (x >= -FARTHEST and x <= FARTHEST and y >= -FARTHEST and y <= FARTHEST) then
        errors.input(stroke.place, "this reaches beyond %d km, the limit", FARTHEST // 1e6)
      end
      local square = (x - start[1]) ^ 2 + (y - start[2]) ^ 2
      if square > size then size = square end
    end
  end
  size = math.sqrt(size)
  return math.max(math.min(FLATNESS, size / 400), FLATNESS_SHARE * size, 1e-9)
end

---@param path offcut.Path
---@param chosen string[]
---@return boolean
local function is_engraving(path, chosen)
  local layer = (path.layer or ""):lower()
  for _, name in ipairs(chosen) do
    if name:lower() == layer or name:lower() == path.colour then return true end
  end
  for _, word in ipairs(ENGRAVING) do
    if layer:find("%f[%a]" .. word) then return true end
  end
  return false
end

---@param legs offcut.Leg[]
---@return table? contour nil if it has no area
local function contour_of(legs)
  local corners = join.ring_of(legs, join.corners_of)
  local signed = corners[3] and outline.signed_area(corners) or 0
  local area = math.abs(signed)
  if area > 1e-9 then
    local sign = signed > 0 and 1 or -1
    return { legs = legs, corners = corners, area = area, sign = sign, stroke = legs[1].stroke }
  end
  return nil
end

---Sorts strokes into closed contours, largest first, and marks.
---@param strokes offcut.Stroke[]
---@param options {join: number, engrave: string[]}
---@return table[] contours
---@return table[] marks
local function classify(strokes, options)
  local contours, open, marks, corners = {}, {}, {}, 0
  local function add_mark(stroke, is_loose)
    marks[#marks + 1] = { corners = stroke.corners, stroke = stroke, is_loose = is_loose }
  end
  for number, stroke in ipairs(strokes) do
    stroke.order, stroke.tolerance = number, tolerance_of(stroke)
    stroke.corners = flatten(stroke.path, stroke.tolerance, 0)
    corners = corners + #stroke.corners
    if corners > MOST_CORNERS then
      errors.input(stroke.place, "over %d corners, the limit", MOST_CORNERS)
    end
    if is_engraving(stroke.path, options.engrave) or not stroke.corners[2] then
      add_mark(stroke)
    elseif stroke.path.closed then
      local contour = contour_of { { stroke = stroke } }
      if contour then
        contours[#contours + 1] = contour
      else
        add_mark(stroke)
      end
    else
      open[#open + 1] = stroke
    end
  end
  local joined, loose = join.contours(open, options.join)
  for _, legs in ipairs(joined) do
    local contour = contour_of(legs)
    if contour then contours[#contours + 1] = contour end
  end
  for _, stroke in ipairs(loose) do
    add_mark(stroke, true)
  end
  return lists.sorted(contours, function(contour)
    return -contour.area
  end), marks
end

---Decides whether a contour is a part's outline, a hole in one, or a mark on one.
---@param contour table whose parent has been decided
---@param found table[] the parts so far
local function assign(contour, found)
  local parent, stroke = contour.parent, contour.stroke
  local is_doubled = parent and parent.area - contour.area < 1e-6 * parent.area
  local is_same_element = parent
    and stroke.path.compound
    and stroke.path.compound == parent.stroke.path.compound
  contour.winding = contour.sign
  if is_same_element then contour.winding = contour.sign + parent.winding end
  if is_doubled then
    contour.part, contour.is_hole, contour.is_doubled = parent.part, parent.is_hole, true
    return
  end
  if not parent or parent.is_hole then
    contour.part = { contour = contour, holes = {}, strokes = {} }
    found[#found + 1] = contour.part
  else
    contour.part = parent.part
    local is_filled = is_same_element and stroke.path.fill_rule and contour.winding ~= 0
    contour.is_hole = not is_filled
    if contour.is_hole then table.insert(contour.part.holes, contour) end
  end
  for _, leg in ipairs(contour.legs) do
    table.insert(contour.part.strokes, leg.stroke)
  end
end

---@param loose offcut.Stroke[]
---@param tolerance number
---@return offcut.Stroke? stroke of an outline that a wider tolerance would close
local function nearly_closed(loose, tolerance)
  for _, reach in ipairs { 10 * tolerance, 100 * tolerance, 1000 * tolerance } do
    local contour = join.contours(loose, reach)[1]
    if contour and contour.area > 4 * reach ^ 2 then return contour[1].stroke end
  end
  return nil
end

---Refuses an outline that does not close. A few stray lines are only skipped.
---@param loose offcut.Stroke[] open strokes that lie on no part
---@param has_parts boolean
---@param tolerance number
local function refuse_open(loose, has_parts, tolerance)
  local stroke = nearly_closed(loose, tolerance)
  if not stroke and not has_parts then stroke = loose[1] end
  if not stroke then return end
  local format = "this outline is open: its ends are over %g mm apart; close it, or raise --join"
  errors.input(stroke.place, format, tolerance)
end

---@param drawing offcut.Drawing
---@param options {join?: number, engrave?: string[]}
---@return offcut.Reading
return function(drawing, options)
  local path, notes = drawing.file, drawing.notes
  local strokes = lists.filter(drawing.items, function(item)
    return item.path
  end)
  local tolerance, found, loose = options.join or JOIN, {}, {}
  local contours, marks = classify(strokes, { join = tolerance, engrave = options.engrave or {} })
  find_parents(lists.joined(contours, marks), math.max(tolerance, 2 * FLATNESS))
  for _, contour in ipairs(contours) do
    assign(contour, found)
    if contour.is_doubled then
      notes:skip("a contour that doubles another", contour.stroke.place)
    end
  end
  for _, mark in ipairs(marks) do
    if mark.parent and not mark.parent.is_hole then
      table.insert(mark.parent.part.strokes, mark.stroke)
    else
      if mark.is_loose then loose[#loose + 1] = mark.stroke end
      notes:skip("a line or mark that is not wholly on a part", mark.stroke.place)
    end
  end
  refuse_open(loose, found[1] ~= nil, tolerance)
  if not found[1] then errors.input(path, "it has no closed outline%s", notes:skipped_text()) end

  local pieces, by_key, places = {}, {}, {}
  local in_drawing_order = lists.sorted(found, function(part)
    return part.contour.stroke.order
  end)
  for _, part in ipairs(in_drawing_order) do
    part.strokes = lists.sorted(part.strokes, function(stroke)
      return stroke.order
    end)
    local key, stroke = drawn_piece.key(part), part.contour.stroke
    if not by_key[key] then
      if #pieces == core.sheets_limits.kinds then
        errors.input(stroke.place, "over %d different parts, the limit", #pieces)
      end
      local piece = drawn_piece.of(part)
      piece.name = stroke.name or ("%s %d"):format(files.name(path), #pieces + 1)
      piece.quantity, piece.rotations = 0, QUARTER_TURNS
      pieces[#pieces + 1], by_key[key], places[piece] = piece, piece, { stroke.place }
    end
    by_key[key].quantity = by_key[key].quantity + 1
  end
  local description = { problem = "sheets", unit = "mm", pieces = pieces }
  return {
    description = description,
    places = places,
    warnings = {},
    notes = notes:lines(),
    scale_advice = { drawing.scale_advice },
  }
end
