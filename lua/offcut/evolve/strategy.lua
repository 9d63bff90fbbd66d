-- An evolution strategy that adapts its matrix (Beyer and Sendhoff, 2017). It draws points around a
-- centre, and moves the centre towards the better half. That average learns from costs that are far
-- too noisy to tell which single point is best.
local lists = require "offcut.base.lists"
local numbers = require "offcut.evolve.genes.numbers"
local vectors = require "offcut.base.vectors"

local MOST_SCALE = 1.5 -- of the first steps; where nothing matters, noise could raise it endlessly
local PACE = 0.5 -- the share of the way that the centre moves, so that noise averages out

local add, dot, scaled, zeros = vectors.add, vectors.dot, vectors.scaled, vectors.zeros

---@class offcut.Strategy
---@field centre number[]
---@field private matrix number[][] takes a normal vector to a step
---@field private scale number of all steps
---@field private path number[] a fading sum of the normal vectors by which the centre has moved
---@field private normals number[][] of the latest points
local Strategy = {}
Strategy.__index = Strategy

---@param centre number[]
---@param matrix number[][] a row for each axis; its columns are the first steps
---@return offcut.Strategy
function Strategy.new(centre, matrix)
  local strategy = { centre = centre, matrix = matrix, scale = 1, path = zeros(#centre) }
  return setmetatable(strategy, Strategy)
end

---@param centre number[]
---@return offcut.Strategy copy that stands there
function Strategy:at(centre)
  return setmetatable(lists.merged(self, { centre = centre }), Strategy)
end

---@private
---@param normal number[]
---@return number[]
function Strategy:point_at(normal)
  return lists.map(self.matrix, function(row, axis)
    return self.centre[axis] + self.scale * dot(row, normal)
  end)
end

---@param pairs_wanted integer
---@param random offcut.Random
---@return number[][] points in pairs that lie opposite each other
function Strategy:draw(pairs_wanted, random)
  self.normals = {}
  for _ = 1, pairs_wanted do
    local normal = lists.map(self.centre, function()
      return numbers.normal(random)
    end)
    lists.extend(self.normals, { normal, scaled(normal, -1) })
  end
  return lists.map(self.normals, function(normal)
    return self:point_at(normal)
  end)
end

---@param axis integer
---@return number deviation of the points along it
function Strategy:spread(axis)
  return self.scale * math.sqrt(dot(self.matrix[axis], self.matrix[axis]))
end

---Moves the centre along an axis, and along the others as far as they usually go with that one.
---@param axis integer with a spread
---@param value number
function Strategy:move_to(axis, value)
  local row = self.matrix[axis]
  self.centre = self:point_at(scaled(row, (value - self.centre[axis]) / self.scale / dot(row, row)))
  self.centre[axis] = value
end

---Moves it likewise, and never varies that axis again.
---@param axis integer with a spread
---@param value number
function Strategy:pin(axis, value)
  self:move_to(axis, value)
  local pinned = self.matrix[axis]
  self.matrix = lists.map(self.matrix, function(row)
    local rest = scaled(row, row == pinned and 0 or 1)
    add(rest, -dot(rest, pinned) / dot(pinned, pinned), pinned)
    return rest
  end)
end

---@param count integer
---@return number[] weights that add up to 1, the greatest first
local function weights_for(count)
  local weights, sum = {}, 0
  for place = 1, count do
    weights[place] = math.log((count + 0.5) / place)
    sum = sum + weights[place]
  end
  return scaled(weights, 1 / sum)
end

---@param order integer[] the numbers of the latest points, the best first
function Strategy:learn(order)
  local axes, weights = #self.centre, weights_for(#order // 2)
  local net, move = zeros(#weights), zeros(axes) -- the two of a pair cancel
  for place, weight in ipairs(weights) do
    local point = order[place]
    add(move, weight, self.normals[point])
    net[(point + 1) // 2] = net[(point + 1) // 2] + (point % 2 == 1 and weight or -weight)
  end
  self.centre = self:point_at(scaled(move, PACE))

  local parents = 1 / dot(weights, weights)
  local fading = (parents + 2) / (axes + parents + 5)
  self.path = scaled(self.path, 1 - fading)
  add(self.path, math.sqrt(fading * (2 - fading) / dot(net, net)), move)
  self.scale = self.scale * math.exp(fading / 2 * (math.sqrt(dot(self.path, self.path) / axes) - 1))
  self.scale = math.min(self.scale, MOST_SCALE)

  local by_path = 1 / ((axes + 1.3) ^ 2 + parents)
  local by_points = math.min(0.4, (parents - 2 + 1 / parents) / ((axes + 2) ^ 2 + parents))
  self.matrix = lists.map(self.matrix, function(row)
    local new = scaled(row, 1 - by_path - by_points)
    add(new, by_path * dot(row, self.path), self.path)
    for place, weight in ipairs(weights) do
      local normal = self.normals[order[place]]
      add(new, by_points * weight * dot(row, normal), normal)
    end
    return new
  end)
end

return Strategy
