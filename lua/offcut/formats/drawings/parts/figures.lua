-- Figures: strokes that touch, or nearly do, and the area that they enclose together.
local Sets = require "offcut.base.disjoint_sets"
local errors = require "offcut.base.errors"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"

local figures = { GRID = 1e-6 } -- in mm: lines are snapped to it where they are split

local SLIVER = require("offcut.formats.drawings.parts.strokes").SLIVER
local TOUCH = 1e-5
local MOST_PAIRS = 20000000 -- of strokes whose boxes overlap

---A short line that closes the gap at a stroke's end. It bounds faces, but is never cut.
---@class offcut.Bridge
---@field to offcut.Stroke
---@field from offcut.Point
---@field width number
---@field line offcut.Geometry

---@class offcut.Stroke
---@field bridges? offcut.Bridge[]

---@class offcut.Figure: offcut.Box
---@field strokes offcut.Stroke[]
---@field flatness number
---@field children offcut.Figure[] those that lie directly inside it
---@field enclosure? offcut.Enclosure

---@class offcut.Enclosure
---@field area offcut.Geometry all that is enclosed; it may be empty, or touch itself
---@field faces offcut.Geometry[] those that are no slivers
---@field loose offcut.Geometry[] lines that bound no face
---@field is_ring? true it is one closed stroke that does not touch itself

---@param strokes offcut.Stroke[]
---@return offcut.Figure
function figures.new(strokes)
  local left, bottom, right, top, flatness = math.huge, math.huge, -math.huge, -math.huge, 0
  for _, stroke in ipairs(strokes) do
    left, bottom = math.min(left, stroke.left), math.min(bottom, stroke.bottom)
    right, top = math.max(right, stroke.right), math.max(top, stroke.top)
    flatness = math.max(flatness, stroke.flatness)
  end
  return {
    strokes = strokes,
    flatness = flatness,
    children = {},
    left = left,
    bottom = bottom,
    right = right,
    top = top,
  }
end

---@param figure offcut.Figure
---@return string
function figures.place(figure)
  return figure.strokes[1].legs[1].place
end

---@param outer offcut.Figure[]
---@return offcut.Figure[] all those, and all inside them
function figures.with_contents(outer)
  local all = lists.extend({}, outer)
  for _, figure in ipairs(all) do -- it grows on the way
    lists.extend(all, figure.children)
  end
  return all
end

---@param outer offcut.Figure[]
---@return offcut.Leg[] legs theirs, and those of all inside them
function figures.legs(outer)
  local legs = {}
  for _, figure in ipairs(figures.with_contents(outer)) do
    for _, stroke in ipairs(figure.strokes) do
      lists.extend(legs, stroke.legs)
    end
  end
  return legs
end

---Frees the geometry of figures that are done with, and of all inside them.
---@param outer offcut.Figure[]
function figures.release(outer)
  for _, figure in ipairs(figures.with_contents(outer)) do
    if figure.enclosure then figure.enclosure.area:close() end
    for _, stroke in ipairs(figure.strokes) do
      stroke.line:close()
    end
  end
end

---@param box offcut.Box
---@return number
function figures.box_area(box)
  return (box.right - box.left) * (box.top - box.bottom)
end

---@param outer offcut.Box
---@param inner offcut.Box
---@return boolean
local function holds_box(outer, inner)
  if inner.left < outer.left or inner.right > outer.right then return false end
  return inner.bottom >= outer.bottom and inner.top <= outer.top
end

---@param a offcut.Point
---@param b offcut.Point
---@return number
function figures.distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2)
end

---@param corners offcut.Point[]
---@param join number
---@return offcut.Geometry? line what is left of it beyond the reach of its first corner
local function line_beyond(corners, join)
  for index = 2, #corners - 1 do
    if figures.distance(corners[1], corners[index]) > 2 * join then
      return geos.line(table.move(corners, index, #corners, 1, {}))
    end
  end
  return nil
end

---Bridges a corner of a stroke to each stroke that passes near it.
---@param stroke offcut.Stroke
---@param from offcut.Point
---@param own? offcut.Geometry the stretch of the stroke itself that counts
---@param index offcut.BoxIndex of all strokes
---@param join number
local function bridge_corner(stroke, from, own, index, join)
  local point <close> = geos.point(from)
  for _, other in ipairs(index:near(geos.boxed({}, point), join)) do
    local line = other.line
    if other == stroke then line = own end
    if line and line:is_near(point, join) then
      local nearest = line:nearest(point)
      local width = figures.distance(from, nearest)
      local bridge = { to = other, from = from, width = width, line = geos.line { from, nearest } }
      if width > figures.GRID / 2 then table.insert(stroke.bridges, bridge) end
    end
  end
end

---A stroke that touches itself may run there and back, so any corner may be an end.
---@param stroke offcut.Stroke an open one
---@param index offcut.BoxIndex
---@param join number
local function bridge_ends(stroke, index, join)
  stroke.bridges = {}
  for _, corners in ipairs { stroke.corners, lists.reversed(stroke.corners) } do
    local own <close> = line_beyond(corners, join)
    bridge_corner(stroke, corners[1], own, index, join)
  end
  if stroke.line:is_simple() then return end
  for number = 2, #stroke.corners - 1 do
    bridge_corner(stroke, stroke.corners[number], nil, index, join)
  end
end

---@param a offcut.Stroke
---@param b offcut.Stroke
---@return boolean whether their true curves may meet
local function touch(a, b)
  if figures.box_area(a) < figures.box_area(b) then
    a, b = b, a
  end
  return a.line:is_near(b.line, a.flatness + b.flatness + TOUCH)
end

---@param strokes offcut.Stroke[]
---@param join number the widest gap to bridge
---@return offcut.Figure[]
function figures.find(strokes, join)
  local index <close> = geos.index(strokes)
  local sets, is_done, pairs_seen = Sets.new(), {}, 0
  for _, stroke in ipairs(strokes) do
    local near = index:near(stroke, 2 * stroke.flatness + TOUCH)
    pairs_seen = pairs_seen + #near
    if pairs_seen > MOST_PAIRS then
      errors.input(stroke.legs[1].place, "over %d pairs of lines overlap, the limit", MOST_PAIRS)
    end
    for _, other in ipairs(near) do
      -- The one with the rougher line looks far enough to see the other.
      local is_mine = other.flatness < stroke.flatness
        or (other.flatness == stroke.flatness and is_done[other])
      if is_mine and sets:find(other) ~= sets:find(stroke) and touch(stroke, other) then
        sets:join(other, stroke)
      end
    end
    is_done[stroke] = true
    if stroke.corners then
      bridge_ends(stroke, index, join)
      for _, bridge in ipairs(stroke.bridges) do
        sets:join(bridge.to, stroke)
      end
    end
  end
  return lists.map(sets:groups(strokes), figures.new)
end

---@param figure offcut.Figure
---@return offcut.Bridge[] bridges between its own strokes
function figures.bridges(figure)
  local is_own, bridges = {}, {}
  for _, stroke in ipairs(figure.strokes) do
    is_own[stroke] = true
  end
  for _, stroke in ipairs(figure.strokes) do
    for _, bridge in ipairs(stroke.bridges or {}) do
      if is_own[bridge.to] then bridges[#bridges + 1] = bridge end
    end
  end
  return bridges
end

---@param figure offcut.Figure
---@return offcut.Geometry[] lines of its strokes and bridges
function figures.lines(figure)
  return lists.map(lists.joined(figure.strokes, figures.bridges(figure)), function(drawn)
    return drawn.line
  end)
end

---@param lines offcut.Geometry[]
---@return offcut.Enclosure
function figures.enclosed_by(lines)
  local grid = lines[2] and figures.GRID -- it is slow, and only one line's end on another needs it
  local noded <close> = geos.union(lines, grid)
  local faces <close>, area, dangles, links = noded:polygonize()
  local wide = {}
  for _, face in ipairs(faces:members()) do
    if 2 * face:area() > SLIVER * face:length() then
      wide[#wide + 1] = face
    else
      face:close()
    end
  end
  return { area = area, faces = wide, loose = lists.joined(dangles:members(), links:members()) }
end

---@param figure offcut.Figure
---@return offcut.Enclosure
function figures.enclosure(figure)
  if figure.enclosure then return figure.enclosure end
  local stroke = figure.strokes[1]
  if stroke.sign and not figure.strokes[2] and stroke.line:is_simple() then
    local area = stroke.line:shell()
    figure.enclosure = { area = area, faces = { area }, loose = {}, is_ring = true }
  else
    figure.enclosure = figures.enclosed_by(figures.lines(figure))
  end
  return figure.enclosure
end

---Gives each of some figures to the innermost of the containers that encloses it.
---@param list offcut.Figure[]
---@param containers offcut.Figure[]
---@return offcut.Figure[] outermost those that none encloses
function figures.nest(list, containers)
  local index <close> = geos.index(lists.sorted(containers, figures.box_area))
  local function parent_of(figure)
    local point <close> = geos.point(figure.strokes[1].middle)
    for _, container in ipairs(index:near(geos.boxed({}, point), 0)) do
      local may_hold = container ~= figure and holds_box(container, figure)
      if may_hold and figures.enclosure(container).area:intersects(point) then return container end
    end
    return nil
  end
  local outermost = {}
  for _, figure in ipairs(list) do
    local parent = parent_of(figure)
    table.insert(parent and parent.children or outermost, figure)
  end
  return outermost
end

return figures
