-- Small list helpers.
local lists = {}

---@generic T, U
---@param list T[]
---@param fn fun(item: T, index: integer): U? a nil result is left out
---@return U[]
function lists.map(list, fn)
  local mapped = {}
  for index, item in ipairs(list) do
    mapped[#mapped + 1] = fn(item, index)
  end
  return mapped
end

---@generic T
---@param list T[]
---@param keeps fun(item: T, index: integer): any
---@return T[]
function lists.filter(list, keeps)
  local kept = {}
  for index, item in ipairs(list) do
    if keeps(item, index) then kept[#kept + 1] = item end
  end
  return kept
end

---The item with the least key; of several, the first.
---@generic T
---@param list T[]
---@param key fun(item: T): number
---@return T? item nil if the list is empty
function lists.least(list, key)
  local best, least
  for index, item in ipairs(list) do
    local own = key(item)
    if index == 1 or own < least then
      best, least = item, own
    end
  end
  return best
end

---@generic T
---@param list T[]
---@param count integer
---@return T[] first that many items, or all
function lists.first(list, count)
  return table.move(list, 1, math.min(#list, count), 1, {})
end

---@param list any[]
---@param wanted any
---@return integer? index
function lists.find(list, wanted)
  for index, item in ipairs(list) do
    if item == wanted then return index end
  end
  return nil
end

---Appends `more` to `list`.
---@generic T
---@param list T[]
---@param more T[]
---@return T[] list
function lists.extend(list, more)
  return table.move(more, 1, #more, #list + 1, list)
end

---@generic T
---@param ... T[]
---@return T[] list a new one with the items of all
function lists.joined(...)
  local joined = {}
  for _, list in ipairs { ... } do
    lists.extend(joined, list)
  end
  return joined
end

---@generic T
---@param list T[]
---@return T[] copy
function lists.reversed(list)
  local reversed = {}
  for index = 1, #list do
    reversed[index] = list[#list + 1 - index]
  end
  return reversed
end

---@generic T
---@param list T[]
---@param random offcut.Random
---@return T[] list
function lists.shuffle(list, random)
  for index = #list, 2, -1 do
    local other = random:integer(1, index)
    list[index], list[other] = list[other], list[index]
  end
  return list
end

---@param first integer
---@param last integer
---@return integer[]
function lists.range(first, last)
  local range = {}
  for number = first, last do
    range[#range + 1] = number
  end
  return range
end

---A copy sorted by a key. Ties keep their order, which table.sort leaves to chance.
---@generic T
---@param list T[]
---@param key fun(item: T): number
---@return T[]
function lists.sorted(list, key)
  local keys, order = lists.map(list, key), lists.range(1, #list)
  table.sort(order, function(a, b)
    if keys[a] == keys[b] then return a < b end
    return keys[a] < keys[b]
  end)
  return lists.map(order, function(index)
    return list[index]
  end)
end

---@generic T
---@param list T[]
---@param count integer at least 2
---@return T[] some at most that many, evenly apart, from the first to the last
function lists.spread(list, count)
  if #list <= count then return list end
  return lists.map(lists.range(0, count - 1), function(step)
    return list[1 + step * (#list - 1) // (count - 1)]
  end)
end

---@param ... table
---@return table map a new one with the entries of all; the later win
function lists.merged(...)
  local merged = {}
  for _, map in ipairs { ... } do
    for key, value in next, map do
      merged[key] = value
    end
  end
  return merged
end

---The string keys, sorted: the order of `pairs` changes from run to run.
---@param map table
---@return string[]
function lists.keys(map)
  local keys = {}
  for key in next, map do
    if type(key) == "string" then keys[#keys + 1] = key end
  end
  table.sort(keys)
  return keys
end

return lists
