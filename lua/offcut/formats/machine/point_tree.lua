-- A k-d tree of points, from which they are taken one by one.
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local LEAF = 8 -- points

---@class offcut.PointTree
---@field private points offcut.Point[]
---@field private leaves table[] the node that has each point, until it is removed
---@field private root table
local PointTree = {}
PointTree.__index = PointTree

---@param numbers integer[]
---@param parent? table
---@return table node
function PointTree:build(numbers, parent)
  local node, own = { count = #numbers, parent = parent }, {}
  for index, number in ipairs(numbers) do
    own[index] = self.points[number]
  end
  node.left, node.bottom, node.right, node.top = outline.bounds(own)
  local axis, middle = 1, (node.left + node.right) / 2
  if node.top - node.bottom > node.right - node.left then
    axis, middle = 2, (node.bottom + node.top) / 2
  end
  local low, high = {}, {}
  if #numbers > LEAF then
    for index, number in ipairs(numbers) do
      local coordinate = own[index][axis]
      local is_low = coordinate < middle or (coordinate == middle and #low < #high)
      table.insert(is_low and low or high, number)
    end
  end
  if low[1] and high[1] then
    node.low, node.high = self:build(low, node), self:build(high, node)
    return node
  end
  node.numbers = numbers
  for _, number in ipairs(numbers) do
    self.leaves[number] = node
  end
  return node
end

---@param items table[] each is known by its number in this list
---@param field string that holds an item's point
---@return offcut.PointTree
function PointTree.new(items, field)
  local tree = setmetatable({ points = {}, leaves = {} }, PointTree)
  for number, item in ipairs(items) do
    tree.points[number] = item[field]
  end
  tree.root = tree:build(lists.range(1, #items))
  return tree
end

---@param number integer
function PointTree:remove(number)
  local node = self.leaves[number]
  self.leaves[number] = false
  while node do
    node.count, node = node.count - 1, node.parent
  end
end

---@return number square of the distance to a node's box
local function square_to(node, x, y)
  local dx = math.max(node.left - x, 0.0, x - node.right)
  local dy = math.max(node.bottom - y, 0.0, y - node.top)
  return dx * dx + dy * dy
end

---@return integer? best
---@return number least its distance, squared
function PointTree:search(node, x, y, best, least)
  if node.count == 0 then return best, least end
  if node.numbers then
    for _, number in ipairs(node.numbers) do
      if self.leaves[number] then
        local point = self.points[number]
        local square = (point[1] - x) ^ 2 + (point[2] - y) ^ 2
        if square < least then
          best, least = number, square
        end
      end
    end
    return best, least
  end
  local near, far = node.low, node.high
  local to_near, to_far = square_to(near, x, y), square_to(far, x, y)
  if to_far < to_near then
    near, far, to_near, to_far = far, near, to_far, to_near
  end
  if to_near < least then
    best, least = self:search(near, x, y, best, least)
  end
  if to_far < least then return self:search(far, x, y, best, least) end
  return best, least
end

---@param point offcut.Point
---@param reach? number
---@return integer? number nil if none is nearer than `reach`
---@return number distance
function PointTree:nearest(point, reach)
  local number, square = self:search(self.root, point[1], point[2], nil, (reach or math.huge) ^ 2)
  return number, math.sqrt(square)
end

---@return integer[] numbers of the points in a box, and perhaps of a few near it
function PointTree:around(left, bottom, right, top)
  local found, waiting = {}, { self.root }
  while waiting[1] do
    local node = table.remove(waiting)
    local is_apart = node.left > right
      or node.right < left
      or node.bottom > top
      or node.top < bottom
    if node.count > 0 and not is_apart then
      lists.extend(waiting, { node.low, node.high })
      for _, number in ipairs(node.numbers or {}) do
        if self.leaves[number] then found[#found + 1] = number end
      end
    end
  end
  return found
end

return PointTree
