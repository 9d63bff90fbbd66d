-- Where a drawing's items reach: their box, and whether a clip cuts into them.
local annotations = require "offcut.geometry.annotations"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local extents = {}

local TOLERANCE = 0.05
local MOST_CLIP_CORNERS = 9

---@param item offcut.Drawn
---@return offcut.Point[]
local function corners_of(item)
  if item.path then return flatten(item.path, TOLERANCE / 5, 0) end
  return annotations.corners(item.annotation)
end

---@param items offcut.Drawn[]
---@return number[] box x, y, width and height
function extents.box(items)
  local corners = {}
  for _, item in ipairs(items) do
    lists.extend(corners, corners_of(item))
  end
  if not corners[1] then return { 0, 0, 0, 0 } end
  local left, bottom, right, top = outline.bounds(corners)
  return { left, bottom, right - left, top - bottom }
end

---@param ring offcut.Point[]
---@param points offcut.Point[]
---@return boolean holds they are all on one side of all its edges
local function surrounds(ring, points)
  local least, most = 0, 0
  for index, from in ipairs(ring) do
    local to = ring[index % #ring + 1]
    local dx, dy = to[1] - from[1], to[2] - from[2]
    local length = math.sqrt(dx * dx + dy * dy)
    for _, point in ipairs(length > TOLERANCE and points or {}) do
      local distance = (dx * (point[2] - from[2]) - dy * (point[1] - from[1])) / length
      if distance < least then least = distance end
      if distance > most then most = distance end
    end
  end
  return least >= -TOLERANCE or most <= TOLERANCE
end

---@param clip offcut.Path[]
---@param items offcut.Drawn[]
---@param first integer
---@return boolean is_sure it is one simple polygon, and cuts nothing off those from `first` on
function extents.is_within(clip, items, first)
  if #clip ~= 1 then return false end
  local ring = flatten(clip[1], TOLERANCE, 0)
  if #ring > MOST_CLIP_CORNERS then return false end
  for index = first, #items do
    if not surrounds(ring, corners_of(items[index])) then return false end
  end
  return true
end

return extents
