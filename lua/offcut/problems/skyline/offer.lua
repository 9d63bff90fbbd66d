-- Makes a plan of the sheets that a search for rectangles filled. Each piece slides in along a
-- skyline at its height, so the plan is valid whatever the sheets say.
local Packing = require "offcut.problems.skyline.packing"
local lists = require "offcut.base.lists"
local plans = require "offcut.problems.polygons.plans"

local ITEM, ITEM_BYTES = "=i4i4i4", 16 -- its kind and turn, x and y; the rest is the search's own
local INDEX_BITS = 24

---@param items string
---@return integer[] offsets of the items, from left to right
local function from_the_left(items)
  local keys = {}
  for index = 0, math.min(#items // ITEM_BYTES, 1 << INDEX_BITS) - 1 do
    keys[index + 1] = select(2, string.unpack(ITEM, items, index * ITEM_BYTES + 1)) << INDEX_BITS
      | index
  end
  table.sort(keys)
  return lists.map(keys, function(key)
    return key % (1 << INDEX_BITS) * ITEM_BYTES + 1
  end)
end

---@param kernel offcut.SkylineKernel with an open sheet
---@param stepped offcut.SteppedJob
---@param items string
---@param used table<offcut.SteppedKind, integer> how many of its members have no copies left
local function slide_in(kernel, stepped, items, used)
  for _, offset in ipairs(from_the_left(items)) do
    local item, _, y = string.unpack(ITEM, items, offset)
    local kind = stepped.kinds[item // 4 + 1]
    local member = kind and kind.members[(used[kind] or 0) + 1]
    local turn = member and member.turns[item // 2 % 2 + 1]
    if turn then
      kernel:place(member.piece, turn, stepped.boxed.margin + y * stepped.step[2])
      if kernel:copies(member.piece) == 0 then used[kind] = (used[kind] or 0) + 1 end
    end
  end
end

---@param job offcut.Job
---@param stepped offcut.SteppedJob
---@param sheets {stock: integer, items: string}[]
---@return offcut.PolygonPlan plan with the other pieces added by best fit
return function(job, stepped, sheets)
  local packing, used = Packing.new(job, plans.EMPTY), {}
  for _, sheet in ipairs(sheets) do
    if job.problem == "strip" or packing:open(sheet.stock) then
      slide_in(packing.kernel, stepped, sheet.items, used)
    end
  end
  packing:complete()
  return packing:plan()
end
