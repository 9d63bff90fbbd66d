-- Sheets that are polygons or have defects.
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local stock = {}

---@class offcut.PolygonStock
---@field width? number
---@field height number
---@field count? integer
---@field cost? number
---@field remnant? boolean it is used before new sheets
---@field id? integer by which another program knows it
---@field origin? offcut.Point where that program has the lower left corner of its box
---@field outline? offcut.Point[] within (0, 0) to (width, height), if it is not all of that
---@field defects? offcut.Point[][]

---What pieces must keep a margin from, inside a sheet's box: defects, and what its outline lacks.
---@param sheet offcut.PolygonStock|offcut.Sheet
---@return offcut.Polygon[]
function stock.obstacles(sheet)
  local obstacles = lists.map(sheet.defects or {}, function(ring)
    return { outline = ring, holes = {} }
  end)
  if not sheet.outline then return obstacles end
  local box <close> = polygon.geos { outline.rectangle(sheet.width, sheet.height) }
  local usable <close> = polygon.geos { sheet.outline }
  return lists.extend(obstacles, polygon.from_geos(box:without(usable)))
end

---@param job offcut.Job
---@return boolean
function stock.has_obstacles(job)
  for _, sheet in ipairs(job.stock) do
    if sheet.outline or sheet.defects then return true end
  end
  return false
end

---@param job offcut.Job
---@return boolean
function stock.has_remnants(job)
  for _, sheet in ipairs(job.stock) do
    if sheet.remnant then return true end
  end
  return false
end

return stock
