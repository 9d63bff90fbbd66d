-- What lies within what: it must be cut before the ring around it falls out.
local PointTree = require "offcut.formats.machine.point_tree"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local spans = require "offcut.geometry.scanline"
local tour = require "offcut.formats.machine.tour"

---@class offcut.Enclosure: offcut.Stop
---@field point offcut.Point that stands for it
---@field rings offcut.Point[][] in which others may lie
---@field within? offcut.Enclosure[] those that do, in order

---@param ring offcut.Point[]
---@param point offcut.Point
---@return boolean
local function holds(ring, point)
  local is_inside = false
  for _, x in ipairs(spans({ ring }, point[2])) do
    if x < point[1] then is_inside = not is_inside end
  end
  return is_inside
end

---@param items offcut.Enclosure[]
---@return {ring: offcut.Point[], owner: offcut.Enclosure}[] rings from the smallest
local function rings_of(items)
  local rings = {}
  for _, item in ipairs(items) do
    item.within = {}
    for _, ring in ipairs(item.rings) do
      rings[#rings + 1] = { ring = ring, owner = item }
    end
  end
  return lists.sorted(rings, function(entry)
    local left, bottom, right, top = outline.bounds(entry.ring)
    return (right - left + 0.0) * (top - bottom)
  end)
end

---Gives each item those that lie directly within it, and moves its `from` to the first of them.
---@generic T: offcut.Enclosure
---@param items T[]
---@return T[] outermost
return function(items)
  local rings, rank, is_held = rings_of(items), {}, {}
  if not (rings[1] and items[2]) then return items end
  for number, entry in ipairs(rings) do
    rank[entry.owner] = number
  end
  local tree = PointTree.new(items, "point")
  for number, entry in ipairs(rings) do
    local owner = entry.owner
    for _, candidate in ipairs(tree:around(outline.bounds(entry.ring))) do
      local item = items[candidate]
      local is_smaller = (rank[item] or 0) < number and item ~= owner
      if is_smaller and holds(entry.ring, item.point) then
        tree:remove(candidate)
        is_held[item] = true
        table.insert(owner.within, item)
      end
    end
    if rank[owner] == number and owner.within[1] then
      owner.within = tour.to(owner.from, owner.within)
      owner.from = owner.within[1].from
    end
  end
  return lists.filter(items, function(item)
    return not is_held[item]
  end)
end
