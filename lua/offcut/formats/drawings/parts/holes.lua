-- Decides which contours on a part are holes that other parts may use, and which of the contours
-- inside those are parts of their own. In doubt, a contour stays where it is, and empty.
local figures = require "offcut.formats.drawings.parts.figures"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local pens = require "offcut.formats.drawings.parts.pens"

local holes = {}

local ON_OUTLINE = 0.1 -- in mm
local ROUND = 0.98 -- a contour's area, as a share of that of a circle as long
local LETTER_STEM = 0.25 -- its greatest width, as a share of the letter's size
local LARGEST_DRILL = 12 -- in mm: a smaller island may be a shaft's hole, whatever its shape
local WHITE = "#ffffff"

-- What is said of a doubtful contour, and how to get the other reading.
local KEPT_EMPTY = {
  "a contour that is not drawn like its outline may be engraving, so it is kept empty",
  "--holes all makes it a hole",
}
local ISLAND_LEFT = {
  "a contour inside a hole may be a drill hole or a letter's centre, so it stays there",
  "--holes all makes it a part",
}
local ISLAND_TAKEN =
  { "a contour inside a hole is taken for a part", "--holes empty leaves it there" }

---@alias offcut.HolePolicy {holes: "safe"|"empty"|"all", is_plan?: boolean, notes: offcut.Notes}

---@param figure offcut.Figure
---@return offcut.Stroke[] strokes those that have a line, or all if there are only fills
local function lined(figure)
  local found = lists.filter(figure.strokes, function(stroke)
    return stroke.path.colour
  end)
  return found[1] and found or figure.strokes
end

---@param figure offcut.Figure
---@return offcut.Path? path nil if its outline is drawn in several ways
function holes.outline_pen(figure)
  local candidates = lined(figure)
  if not candidates[2] then return candidates[1].path end
  local edge <close> = figures.enclosure(figure).area:boundary()
  local tallies = {}
  for _, stroke in ipairs(candidates) do
    local middle <close> = geos.point(stroke.middle)
    if edge:is_near(middle, ON_OUTLINE) then
      local tally = lists.filter(tallies, function(known)
        return pens.are_alike(known.path, stroke.path)
      end)[1]
      if not tally then
        tally = { path = stroke.path, length = 0 }
        tallies[#tallies + 1] = tally
      end
      tally.length = tally.length + stroke.line:length()
    end
  end
  local long = lists.filter(tallies, function(tally)
    return tally.length > edge:length() / 4
  end)
  if #long ~= 1 then return nil end
  return long[1].path
end

---@param contour offcut.Figure
---@param pen? offcut.Path the outline's
---@param fills table<string, true> the outline's, and the paper's
---@return boolean
local function is_drawn_like(contour, pen, fills)
  if not pen then return false end
  for _, stroke in ipairs(contour.strokes) do
    if stroke.path.fill and not fills[stroke.path.fill] then return false end
  end
  for _, stroke in ipairs(lined(contour)) do
    if not pens.are_alike(stroke.path, pen) then return false end
  end
  return true
end

---@param inner offcut.Figure
---@param outer offcut.Figure
---@return boolean? is_filled nil unless both are contours of one filled shape
local function fills_on_both_sides(inner, outer)
  local a, b = inner.strokes[1], outer.strokes[1]
  if not a.path.compound or a.path.compound ~= b.path.compound then return nil end
  return a.path.fill_rule == "nonzero" and a.sign == b.sign
end

---@param contour offcut.Figure
---@return boolean whether it encloses one face, which no line enters
local function is_clear(contour)
  local enclosure = figures.enclosure(contour)
  if #enclosure.faces ~= 1 then return false end
  if not enclosure.loose[1] then return true end
  local inside <close> = enclosure.faces[1]:buffer(-ON_OUTLINE)
  local loose <close> = geos.collection(enclosure.loose)
  return not inside:intersects(loose)
end

---A face that other lines part from the outline may itself be a hole or a pocket.
---@param contour offcut.Figure
---@param part offcut.Figure
---@return boolean
local function is_in_material(contour, part)
  local enclosure = figures.enclosure(part)
  if not enclosure.faces[2] then return true end
  local point <close> = geos.point(contour.strokes[1].middle)
  for _, face in ipairs(enclosure.faces) do
    if face:intersects(point) then
      local edge <close> = enclosure.area:boundary()
      return face:is_near(edge, ON_OUTLINE)
    end
  end
  return false
end

---@param figure offcut.Figure
---@return boolean
function holes.is_round(figure)
  local area = figures.enclosure(figure).area
  return 4 * math.pi * area:area() > ROUND * area:length() ^ 2
end

---@param a offcut.Box
---@param b offcut.Box
---@return boolean
local function are_concentric(a, b)
  local x, y = a.left + a.right - b.left - b.right, a.bottom + a.top - b.bottom - b.top
  return math.abs(x) + math.abs(y) < 2 * ON_OUTLINE
end

---Whether a hole, less its islands, is a thin band like a letter, or the shoulder of a slot.
---@param hole offcut.Figure
---@return boolean
local function is_band(hole)
  local whole = figures.enclosure(hole).area
  local area, perimeter = whole:area(), whole:length()
  for _, island in ipairs(hole.children) do
    local inner = figures.enclosure(island).area
    area, perimeter = area - inner:area(), perimeter + inner:length()
  end
  return 2 * area / perimeter < LETTER_STEM * math.sqrt(figures.box_area(hole))
end

---@param island offcut.Figure
---@param is_in_band boolean
---@return boolean
local function looks_like_part(island, is_in_band)
  if holes.is_round(island) then return false end
  if island.children[1] then return true end
  local size = math.max(island.right - island.left, island.top - island.bottom)
  return size > LARGEST_DRILL and not is_in_band
end

---Takes the islands that are parts out of a hole.
---@param hole offcut.Figure
---@param part offcut.Figure
---@param is_cut fun(contour: offcut.Figure): boolean
---@param policy offcut.HolePolicy
---@return offcut.Figure[] parts
local function take_islands(hole, part, is_cut, policy)
  local taken, left, is_in_band = {}, {}, is_band(hole)
  for _, island in ipairs(hole.children) do
    local is_part = false
    if not figures.enclosure(island).faces[1] then
      is_part = false
    elseif policy.holes == "all" or fills_on_both_sides(island, part) ~= nil then
      is_part = true
    elseif policy.is_plan then
      is_part = not (holes.is_round(island) and are_concentric(island, hole))
    elseif policy.holes == "safe" then
      is_part = is_cut(island) and looks_like_part(island, is_in_band)
      local remark = is_part and ISLAND_TAKEN or ISLAND_LEFT
      policy.notes:remark(remark[1], figures.place(island), remark[2])
    end
    table.insert(is_part and taken or left, island)
  end
  hole.children = left
  return taken
end

---@param part offcut.Figure
---@param policy offcut.HolePolicy
---@return offcut.Figure[] holes that are waste, with nothing left in them
---@return offcut.Figure[] islands that are parts, and are no longer among its descendants
function holes.find(part, policy)
  local waste, islands, fills = {}, {}, { [WHITE] = true }
  if not part.children[1] then return waste, islands end
  local pen = holes.outline_pen(part)
  for _, stroke in ipairs(part.strokes) do
    if stroke.path.fill then fills[stroke.path.fill] = true end
  end
  local function is_cut(contour)
    return policy.holes == "all" or is_drawn_like(contour, pen, fills)
  end
  for _, contour in ipairs(part.children) do
    if not is_cut(contour) then
      if policy.holes == "safe" and contour.strokes[1].sign then
        policy.notes:remark(KEPT_EMPTY[1], figures.place(contour), KEPT_EMPTY[2])
      end
    elseif
      not fills_on_both_sides(contour, part)
      and is_clear(contour)
      and is_in_material(contour, part)
    then
      if contour.children[1] then
        lists.extend(islands, take_islands(contour, part, is_cut, policy))
      end
      if policy.holes ~= "empty" and not contour.children[1] then waste[#waste + 1] = contour end
    end
  end
  return waste, islands
end

return holes
