-- A dual feasible function maps lengths so that those which fit a side still fit it (Fekete and
-- Schepers, 2004). The pieces' mapped area then bounds the stock, often better than their own.
local lists = require "offcut.base.lists"

---Each function gives a length's share of a side.
---@param side integer
---@param lengths integer[]
---@param most integer
---@return (fun(length: integer): number)[]
return function(side, lengths, most)
  local functions, seen, thresholds = {}, {}, {}
  for parts = 0, 3 do
    functions[parts + 1] = function(length)
      if parts == 0 or length * (parts + 1) % side == 0 then return length / side end
      return length * (parts + 1) // side / parts
    end
  end
  for _, length in ipairs(lengths) do
    local least = 2 * length <= side and length or side - length + 1
    if least > 1 and 2 * least <= side and not seen[least] then
      seen[least] = true
      thresholds[#thresholds + 1] = least
    end
  end
  table.sort(thresholds)
  local count = math.min(#thresholds, (most - #functions) // 2)
  for index = 1, count do
    local least = thresholds[index * #thresholds // count]
    local slots = side // least
    functions[#functions + 1] = function(length)
      if length > side - least then return 1 end
      if length < least then return 0 end
      return length / side
    end
    functions[#functions + 1] = function(length)
      if 2 * length > side then return 1 - (side - length) // least / slots end
      if 2 * length == side then return 0.5 end
      return length // least / slots
    end
  end
  return lists.first(functions, most)
end
