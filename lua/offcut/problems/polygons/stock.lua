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

---@param sheet offcut.PolygonStock
---@return number
function stock.area(sheet)
  if sheet.outline then return outline.area(sheet.outline) end
  return sheet.width * sheet.height
end

---@param job offcut.Job
---@return integer[] numbers of its stock: the cheapest for its area first, and of those the largest
function stock.by_value(job)
  local largest_first = lists.sorted(lists.range(1, #job.stock), function(number)
    return -stock.area(job.stock[number])
  end)
  return lists.sorted(largest_first, function(number)
    local sheet = job.stock[number]
    return tonumber(("%.6g"):format((sheet.cost or 1) / stock.area(sheet)))
  end)
end

---@param job offcut.Job
---@param left number[] sheets of each stock
---@param than integer a stock
---@param least_area number
---@return integer[] numbers of the stock that is left, cheaper and that large; the cheapest first
function stock.cheaper(job, left, than, least_area)
  local numbers = lists.filter(lists.range(1, #job.stock), function(number)
    local sheet = job.stock[number]
    local is_cheaper = (sheet.cost or 1) < (job.stock[than].cost or 1)
    return is_cheaper and left[number] > 0 and stock.area(sheet) >= least_area
  end)
  return lists.sorted(numbers, function(number)
    return job.stock[number].cost
  end)
end

return stock
