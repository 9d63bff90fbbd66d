-- Lower bounds for rectangles in whole steps: on a strip's length, and on the number of sheets.
local dual_functions = require "offcut.problems.rectangles.dual_functions"
local lists = require "offcut.base.lists"

local bound = {}

local ROUNDING, MOST_PRODUCTS = 1e-10, 150000

---@param kinds offcut.SteppedKind[]
---@param room integer[]
---@return integer[][] sizes two for each kind, which may be the same, of those that fit
local function fitting_sizes(kinds, room)
  local sizes = {}
  for _, kind in ipairs(kinds) do
    local fitting = lists.filter(kind.sizes, function(size)
      return size[1] <= room[1] and size[2] <= room[2]
    end)
    fitting[1] = fitting[1] or { 0, 0 }
    sizes[#sizes + 1], sizes[#sizes + 2] = fitting[1], fitting[#fitting]
  end
  return sizes
end

---@param sizes integer[][]
---@param axis 1|2
---@return integer[]
local function lengths_of(sizes, axis)
  return lists.map(sizes, function(size)
    return size[axis]
  end)
end

---@param lengths integer[]
---@param side integer
---@return number[][] shares for each function, of each length
local function mapped(lengths, side)
  local most = math.max(1, math.floor(math.sqrt(MOST_PRODUCTS / #lengths)))
  return lists.map(dual_functions(side, lengths, most), function(share)
    return lists.map(lengths, share)
  end)
end

---@param kinds offcut.SteppedKind[]
---@param widths number[][]
---@param heights number[][]
---@return integer area the most that any two mappings give, with each kind at its better turn
local function mapped_area(kinds, widths, heights)
  local best = 0
  for _, across in ipairs(widths) do
    for _, up in ipairs(heights) do
      local total = 0
      for index = 2, #up, 2 do
        local one, other = across[index - 1] * up[index - 1], across[index] * up[index]
        total = total + kinds[index // 2].copies * (one < other and one or other)
      end
      if total > best then best = total end
    end
  end
  return math.ceil(best * (1 - ROUNDING))
end

---Pieces that are pushed to the left end at a whole step.
---@param stepped offcut.SteppedJob
---@return integer steps
function bound.length(stepped)
  local kinds, room = stepped.kinds, stepped.rooms[1]
  local sizes = fitting_sizes(kinds, room)
  local widths, longest = lengths_of(sizes, 1), 0
  for index = 2, #widths, 2 do
    longest = math.max(longest, math.min(widths[index - 1], widths[index]))
  end
  return math.max(longest, mapped_area(kinds, { widths }, mapped(lengths_of(sizes, 2), room[2])))
end

---@param stepped offcut.SteppedJob
---@return integer sheets
function bound.sheets(stepped)
  local hull = { 1, 1 }
  for _, room in pairs(stepped.rooms) do
    hull = { math.max(hull[1], room[1]), math.max(hull[2], room[2]) }
  end
  local sizes = fitting_sizes(stepped.kinds, hull)
  local widths = mapped(lengths_of(sizes, 1), hull[1])
  return mapped_area(stepped.kinds, widths, mapped(lengths_of(sizes, 2), hull[2]))
end

return bound
