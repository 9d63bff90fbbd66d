-- Descriptive statistics.
local statistics = {}

---@class offcut.Summary
---@field mean number
---@field min number
---@field max number
---@field deviation number the sample standard deviation; 0 for a single value

---@param values number[] at least one
---@return offcut.Summary
function statistics.summary(values)
  local sum, squares, min, max = 0, 0, math.huge, -math.huge
  for _, value in ipairs(values) do
    sum, min, max = sum + value, math.min(min, value), math.max(max, value)
  end
  local mean = sum / #values
  for _, value in ipairs(values) do
    squares = squares + (value - mean) ^ 2
  end
  local deviation = math.sqrt(squares / math.max(1, #values - 1))
  return { mean = mean, min = min, max = max, deviation = deviation }
end

---@param values number[] at least one
---@return number[] the least, the three quartiles, and the greatest
function statistics.quartiles(values)
  local sorted = table.move(values, 1, #values, 1, {})
  table.sort(sorted)
  local quartiles = {}
  for quarter = 0, 4 do
    local place = 1 + (#sorted - 1) * quarter / 4
    local below, above = sorted[math.floor(place)], sorted[math.ceil(place)]
    quartiles[quarter + 1] = below + (above - below) * (place % 1)
  end
  return quartiles
end

---A count of sheets, plus up to one for being evenly filled. Full and nearly empty sheets are
---closer to one fewer (Falkenauer, 1996).
---@param fills number[] the share of each sheet that is used
---@return number
---@return number smooth their count, with the emptiest only as far as it is used
function statistics.sheets_with_fraction(fills)
  if not fills[1] then return 0, 0 end
  local squares, least = 0, 1
  for _, fill in ipairs(fills) do
    squares, least = squares + fill * fill, math.min(least, fill)
  end
  return #fills + 1 - squares / #fills, #fills - 1 + least
end

return statistics
