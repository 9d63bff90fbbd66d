-- Checks that each piece's drawing is the job's, and lies on the polygon that was nested for it.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local flatten = require "offcut.geometry.flatten"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local polygon = require "offcut.geometry.polygon"

-- As when a drawing is read: in mm, or of a large curve's size; and how far a mark that runs along
-- a contour may cross it.
local FLATNESS, FLATNESS_SHARE, ALONG = 0.02, 1e-4, 0.05
local ROUNDING = 1e-6

-- Layouts were once saved without these, without annotations, and with a repeated path only once.
local MAY_LACK = {
  width = true,
  dashes = true,
  details = true,
  fill_rule = true,
  compound = true,
  engraved = true,
}

---@param a any
---@param b any
---@param schema offcut.Schema
---@return boolean
local function are_same(a, b, schema)
  if a == b then return true end
  if math.type(a) and math.type(b) then return math.abs(a - b) <= ROUNDING end
  if type(a) ~= "table" or type(b) ~= "table" then return false end
  if schema.each then
    for index = 1, math.max(#a, #b) do
      if not are_same(a[index], b[index], schema.each) then return false end
    end
  end
  for _, field in ipairs(schema) do
    local name = field[1]
    local is_excused = a[name] == nil and MAY_LACK[name]
    if not (is_excused or are_same(a[name], b[name], field[2])) then return false end
  end
  return true
end

---@param path offcut.Path
---@param others offcut.Path[]
---@return boolean whether one of them runs the same way, with any pen
local function is_repeated(path, others)
  for _, other in ipairs(others) do
    local drawn_alike = lists.merged(other, { segments = path.segments })
    if are_same(other, drawn_alike, curves.SCHEMA.each) then return true end
  end
  return false
end

---@param listed offcut.Path[]
---@param paths offcut.Path[] the job's
---@return boolean
local function lists_the_paths(listed, paths)
  local count = 0
  for _, path in ipairs(paths) do
    if are_same(listed[count + 1], path, curves.SCHEMA.each) then
      count = count + 1
    elseif not is_repeated(path, listed) then
      return false
    end
  end
  return count == #listed
end

---@param path offcut.Path
---@return number flatness how far its polygon may be from it
local function flatness_of(path)
  local from = path.segments[1].points[1]
  local size, _, is_curved = core.measure_path(path, from[1], from[2])
  if not is_curved then return 0 end
  return math.max(FLATNESS, FLATNESS_SHARE * size)
end

---@param area offcut.Geometry
---@param corners offcut.Point[]
---@param is_filled boolean
---@return boolean
local function covers(area, corners, is_filled)
  if not core.copy_ring(corners, polygon.LARGEST_COORDINATE) then return false end
  local line <close> = geos.line(corners)
  if not is_filled then return area:covers(line) end
  local hull <close> = line:hull()
  return area:covers(hull)
end

---@param area offcut.Geometry
---@param path offcut.Path
---@return boolean
local function covers_path(area, path)
  local is_traced, corners = pcall(flatten, path, math.max(FLATNESS, flatness_of(path)), 0)
  if not is_traced then return false end -- it has more corners than any drawing may
  if path.closed then table.insert(corners, corners[1]) end
  return covers(area, corners, false)
end

---@param piece offcut.PolygonPiece
---@return string? what does not lie on it
local function find_stray(piece)
  local paths, flatness = piece.drawing or {}, 0
  for _, path in ipairs(paths) do
    flatness = math.max(flatness, flatness_of(path))
  end
  local exact <close> = polygon.geos(polygon.rings(piece))
  local area <close> = exact:buffer(ALONG + 2 * flatness)
  for number, path in ipairs(paths) do
    if not covers_path(area, path) then return ("path %d of its drawing"):format(number) end
  end
  for number, annotation in ipairs(piece.annotations or {}) do
    if not covers(area, annotations.corners(annotation), true) then
      return ("annotation %d"):format(number)
    end
  end
end

---@param layout offcut.Layout valid for the job
---@param job offcut.Job
---@return string?
return function(layout, job)
  for number, piece in ipairs(job.pieces) do
    local listed = layout.pieces[number]
    local has_same_annotations = not listed.annotations
      or are_same(listed.annotations, piece.annotations, annotations.SCHEMA)
    if
      not (has_same_annotations and lists_the_paths(listed.drawing or {}, piece.drawing or {}))
    then
      return ("piece %d: its drawing differs from the job's"):format(number)
    end
    local stray = (piece.drawing or piece.annotations) and find_stray(piece)
    if stray then
      return ("piece %d: %s leaves its outline, or enters a hole"):format(number, stray)
    end
  end
end
