-- Arithmetic on lists of numbers.
local lists = require "offcut.base.lists"

local vectors = {}

---@param count integer
---@return number[]
function vectors.zeros(count)
  local zeros = {}
  for index = 1, count do
    zeros[index] = 0
  end
  return zeros
end

---@param a number[]
---@param b number[]
---@return number
function vectors.dot(a, b)
  local sum = 0
  for index, own in ipairs(a) do
    sum = sum + own * b[index]
  end
  return sum
end

---@param vector number[] is changed
---@param factor number
---@param other number[]
function vectors.add(vector, factor, other)
  for index, own in ipairs(other) do
    vector[index] = vector[index] + factor * own
  end
end

---@param vector number[]
---@param factor number
---@return number[]
function vectors.scaled(vector, factor)
  return lists.map(vector, function(own)
    return factor * own
  end)
end

---@param entries number[]
---@return number[][] rows of the matrix with that diagonal
function vectors.diagonal(entries)
  return lists.map(entries, function(entry, axis)
    local row = vectors.zeros(#entries)
    row[axis] = entry
    return row
  end)
end

return vectors
