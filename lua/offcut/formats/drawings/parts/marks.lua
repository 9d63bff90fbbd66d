-- Gives engraving, text, images, points and stray lines to the parts that they lie on.
local Sets = require "offcut.base.disjoint_sets"
local annotations = require "offcut.geometry.annotations"
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"
local figures = require "offcut.formats.drawings.parts.figures"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local strokes = require "offcut.formats.drawings.parts.strokes"

local marks = {}

local LEAST_SHARE = 0.2 -- of a text or an image that must be on its part
local LEAST_SHOWN = 0.05 -- of an image that covers its part; a larger one was only traced
local ALONG = 0.05 -- in mm: a mark that enters a contour no further only runs along it
local NEAR = 1 -- in mm: a line that passes a part so closely belongs to it
local NOUNS = { text = "text", image = "an image", point = "a point" }

---@class offcut.Mark: offcut.Box
---@field items offcut.Drawn[]
---@field shape offcut.Geometry all that it touches
---@field flatness number

---@param stroke offcut.Stroke
---@return offcut.Mark
function marks.of_stroke(stroke)
  local shape = stroke.line
  if stroke.path.fill and stroke.sign and shape:is_simple() then shape = shape:shell() end
  return geos.boxed({ items = stroke.legs, shape = shape, flatness = stroke.flatness }, shape)
end

---@param figure offcut.Figure one that encloses nothing
---@return offcut.Mark
function marks.of_figure(figure)
  local shape = geos.union(figures.lines(figure))
  local mark = { items = figures.legs { figure }, shape = shape, flatness = figure.flatness }
  if not mark.shape:bounds() then mark.shape = geos.point(figure.strokes[1].middle) end
  return geos.boxed(mark, mark.shape)
end

---@param item offcut.Drawn
---@return offcut.Mark
function marks.of_annotation(item)
  local corners = annotations.corners(item.annotation)
  for _, corner in ipairs(corners) do
    strokes.check_reach(corner[1], item.place)
    strokes.check_reach(corner[2], item.place)
  end
  local shape = geos.line(corners):hull()
  return geos.boxed({ items = { item }, shape = shape, flatness = 0 }, shape)
end

---@param part offcut.Part
---@return offcut.Geometry
local function area_of(part)
  return figures.enclosure(part.outlines[1]).area
end

---@param box offcut.Geometry of a text or an image
---@param area offcut.Geometry of a part
---@param kind string
---@return boolean
local function lies_on(box, area, kind)
  if area:covers(box) then return true end
  local shared = area:intersection(box):area()
  if shared >= LEAST_SHARE * box:area() then return true end
  return kind == "image" and shared > area:area() / 2 and shared > LEAST_SHOWN * box:area()
end

---@param mark offcut.Mark
---@param near offcut.Part[] from the smallest
---@return offcut.Part[] owners
local function owners_of(mark, near)
  local shape, touched = mark.shape, {}
  for _, part in ipairs(near) do
    if area_of(part):is_near(shape, NEAR) then touched[#touched + 1] = part end
    if area_of(part):covers(shape) then break end -- those further on lie around it
  end
  if not touched[1] then return touched end
  local annotation = mark.items[1].annotation
  if not (touched[2] or annotation) then return touched end
  local owners = lists.filter(touched, function(part)
    if annotation and shape:area() > 0 then
      return lies_on(shape, area_of(part), annotation.kind)
    end
    part.inside = part.inside or area_of(part):buffer(-ALONG)
    return part.inside:intersects(shape)
  end)
  if owners[1] and area_of(owners[1]):covers(shape) then return { owners[1] } end
  local is_text = annotation and annotation.kind == "text"
  if is_text and owners[2] then -- its extent is only an estimate
    return {
      lists.least(owners, function(part)
        return -area_of(part):intersection(shape):area()
      end),
    }
  end
  if owners[1] or (annotation and annotation.kind ~= "point") then return owners end
  return {
    lists.least(touched, function(part)
      return area_of(part):distance(shape)
    end),
  }
end

---@param part offcut.Part
local function drop_marked_holes(part)
  local index <close> = geos.index(part.marks)
  part.holes = lists.filter(part.holes, function(hole)
    local near = index:near(hole, 0)
    if not near[1] then return true end
    local inside <close> = figures.enclosure(hole).faces[1]:buffer(-ALONG)
    for _, mark in ipairs(near) do
      if inside:intersects(mark.shape) then return false end
    end
    return true
  end)
end

---@param group offcut.Part[] that a mark runs across
---@return offcut.Part
local function merged(group)
  local whole = group[1]
  for index = 2, #group do
    lists.extend(whole.outlines, group[index].outlines)
    lists.extend(whole.marks, group[index].marks)
    whole.holes = {}
  end
  if whole.marks[1] then drop_marked_holes(whole) end
  return whole
end

---@param list offcut.Mark[]
---@param parts offcut.Part[]
---@param notes offcut.Notes
---@return offcut.Part[] parts of which those that share a mark have become one
---@return offcut.Mark[] unowned
function marks.give(list, parts, notes)
  local index <close> = geos.index(lists.sorted(parts, figures.box_area))
  local sets, unowned = Sets.new(), {}
  for _, mark in ipairs(list) do
    local owners = owners_of(mark, index:near(mark, NEAR))
    table.insert(owners[1] and owners[1].marks or unowned, mark)
    for number = 2, #owners do
      sets:join(owners[1], owners[number])
    end
    if owners[2] then
      notes:remark("a mark runs across several parts, so they stay together", mark.items[1].place)
    end
  end
  return lists.map(sets:groups(parts), merged), unowned
end

---@param mark offcut.Mark
---@param drawn offcut.Drawing
function marks.skip(mark, drawn)
  local item = mark.items[1]
  local noun, layer = "a line", (item.path or item.annotation).layer
  if item.annotation then
    noun = NOUNS[item.annotation.kind]
  elseif item.path.engraved then
    noun = "engraving"
  end
  local where = ("the first is %.1f x %.1f mm, near %s"):format(
    mark.right - mark.left,
    mark.top - mark.bottom,
    drawing.position(drawn, { mark.left, mark.top })
  )
  if layer then where = ("%s, on the layer %s"):format(where, errors.quote(layer)) end
  drawn.notes:skip(noun .. " that is on no part", item.place, where)
end

return marks
