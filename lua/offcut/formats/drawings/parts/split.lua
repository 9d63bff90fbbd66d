-- Takes a figure apart where it is several parts that only touch, and each has its own outline.
--
-- A core is an enclosed area less a thin rim, so the cores of parts that only touch do not meet.
local Sets = require "offcut.base.disjoint_sets"
local figures = require "offcut.formats.drawings.parts.figures"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"

local RIM = 0.125 -- in mm: outlines that allow for a kerf overlap by less than twice this
local MAIN_FACE = 0.8 -- a face with this share of a figure is its one part
local NEARBY = 1 -- in mm: where to look first for the part that a stray bit belongs to

---@class offcut.Core: offcut.Box
---@field area offcut.Geometry
---@field stroke? offcut.Stroke the closed one around it

---@param area offcut.Geometry
---@param rim number
---@param stroke? offcut.Stroke
---@return offcut.Core?
local function core_of(area, rim, stroke)
  local core = area:buffer(-rim)
  if core:area() == 0 then return nil end
  return geos.boxed({ area = core, stroke = stroke }, core)
end

---@param figure offcut.Figure
---@return boolean
local function is_plainly_one(figure)
  if not figure.strokes[2] then return true end
  local whole = figures.enclosure(figure)
  if not whole.faces[2] then return true end
  local largest = lists.least(figure.strokes, function(stroke)
    return -figures.box_area(stroke)
  end)
  if not largest.sign then return false end
  return figures.enclosure(figures.new { largest }).area:area() > (1 - 1e-9) * whole.area:area()
end

---The cores of the closed strokes, and of the faces that lie outside them all.
---@param figure offcut.Figure
---@param rim number
---@return offcut.Core[]
---@return offcut.Stroke[] others that have none
local function cores_of(figure, rim)
  local cores, others = {}, {}
  for _, stroke in ipairs(figure.strokes) do
    local core
    if stroke.sign then
      core = core_of(figures.enclosure(figures.new { stroke }).area, rim, stroke)
    end
    table.insert(core and cores or others, core or stroke)
  end
  if not others[1] then return cores, others end
  local closed <close> = geos.index(cores)
  local function is_outside(core)
    for _, other in ipairs(closed:near(core, 0)) do
      if other.area:intersects(core.area) then return false end
    end
    return true
  end
  local all = lists.extend({}, cores)
  for _, face in ipairs(figures.enclosure(figure).faces) do
    local core = core_of(face, rim)
    if core and is_outside(core) then all[#all + 1] = core end
  end
  return all, others
end

---Joins a stroke with each core that it crosses or runs along, or else with the nearest.
---@param stroke offcut.Stroke
---@param cores offcut.Core[] those near it
---@param sets offcut.DisjointSets
---@param rim number
local function attach(stroke, cores, sets, rim)
  local middle <close> = geos.point(stroke.middle)
  local own = lists.filter(cores, function(core)
    return core.area:intersects(stroke.line) or core.area:is_near(middle, 3 * rim)
  end)
  own[1] = own[1]
    or lists.least(cores, function(core)
      return core.area:distance(stroke.line)
    end)
  for _, core in ipairs(own) do
    sets:join(core, stroke)
  end
end

---@param parts offcut.Figure[]
---@param cores offcut.Core[]
---@param sets offcut.DisjointSets
---@return boolean whether none needs a line that another has
local function are_whole(parts, cores, sets)
  local by_root = {}
  for _, part in ipairs(parts) do
    by_root[sets:find(part.strokes[1])] = part
  end
  for _, core in ipairs(cores) do
    local part = by_root[sets:find(core)]
    if part and not figures.enclosure(part).area:covers(core.area) then return false end
  end
  return true
end

---@param figure offcut.Figure
---@param notes offcut.Notes
---@return offcut.Figure[] parts and whatever lay in the waste between them
return function(figure, notes)
  if is_plainly_one(figure) then return { figure } end
  local rim, sets = RIM + figure.flatness, Sets.new()
  local cores, others = cores_of(figure, rim)
  if not cores[2] then return { figure } end
  local index <close> = geos.index(cores)
  for _, core in ipairs(cores) do
    if core.stroke then sets:join(core, core.stroke) end
    for _, other in ipairs(index:near(core, 0)) do
      if sets:find(core) ~= sets:find(other) and core.area:intersects(other.area) then
        sets:join(core, other)
      end
    end
  end
  for _, stroke in ipairs(others) do
    local near = index:near(stroke, NEARBY + 3 * rim)
    attach(stroke, near[1] and near or cores, sets, rim)
  end
  local parts = lists.map(sets:groups(figure.strokes), figures.new)
  if parts[2] and are_whole(parts, cores, sets) then
    return lists.joined(parts, figures.nest(figure.children, parts))
  end
  local whole = figures.enclosure(figure)
  local largest = lists.least(whole.faces, function(face)
    return -face:area()
  end)
  if largest:area() < MAIN_FACE * whole.area:area() then
    notes:remark("outlines that share a line or overlap stay together", figures.place(figure))
  end
  return { figure }
end
