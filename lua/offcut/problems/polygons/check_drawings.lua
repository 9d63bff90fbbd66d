-- Checks that each piece's drawing is the job's, and lies on the polygon that was nested for it.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local flatten = require "offcut.geometry.flatten"
local geos = require "offcut.geometry.geos"
local pieces = require "offcut.problems.polygons.pieces"
local polygon = require "offcut.geometry.polygon"
local schema = require "offcut.base.schema"

-- As when a drawing is read: in mm, or of a large curve's size; and how far a mark that runs along
-- a contour may cross it.
local FLATNESS, FLATNESS_SHARE, ALONG = 0.02, 1e-4, 0.05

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
    if listed.drawing ~= piece.drawing or listed.annotations ~= piece.annotations then
      if schema.json(listed, pieces.DRAWN) ~= schema.json(piece, pieces.DRAWN) then
        return ("piece %d: its drawing differs from the job's"):format(number)
      end
    end
    local stray = (piece.drawing or piece.annotations) and find_stray(piece)
    if stray then
      return ("piece %d: %s leaves its outline, or enters a hole"):format(number, stray)
    end
  end
end
