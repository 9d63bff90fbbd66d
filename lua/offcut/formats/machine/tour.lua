-- An order with short travel: nearest neighbour, then 2-opt and Or-opt within a window.
local PointTree = require "offcut.formats.machine.point_tree"
local lists = require "offcut.base.lists"

local tour = {}

local sqrt = math.sqrt
local WINDOW, PASSES = 20, 2
local GAIN = 1 - 1e-9 -- a smaller one may be rounding

---Work that is entered at one point and left at another. It is never turned round.
---@class offcut.Stop
---@field from offcut.Point
---@field to offcut.Point

---@param a offcut.Stop
---@param b? offcut.Stop none after the last
---@return number
local function travel(a, b)
  if not b then return 0 end
  local from, to = a.to, b.from
  return sqrt((to[1] - from[1]) ^ 2 + (to[2] - from[2]) ^ 2)
end

---Reverses the order of the stops from `first` to a later one, or moves either of the two past the
---others, if that shortens the travel.
---@param stops offcut.Stop[]
---@param first integer above 1
---@return boolean has_changed
local function improve(stops, first)
  local before, head, second = stops[first - 1], stops[first], stops[first + 1]
  local entry, forward, backward = travel(before, head), 0, 0
  local head_link, without_head = travel(head, second), travel(before, second)
  for last = first + 1, math.min(#stops, first + WINDOW) do
    local previous, tail, after = stops[last - 1], stops[last], stops[last + 1]
    local tail_link, to_tail, from_head =
      travel(previous, tail), travel(before, tail), travel(head, after)
    forward, backward = forward + tail_link, backward + travel(tail, previous)
    local ends, swapped = entry + travel(tail, after), travel(tail, head)
    if to_tail + backward + from_head < GAIN * (ends + forward) then
      table.move(
        lists.reversed(table.move(stops, first, last, 1, {})),
        1,
        last - first + 1,
        first,
        stops
      )
      return true
    elseif without_head + swapped + from_head < GAIN * (ends + head_link) then
      table.move(stops, first + 1, last, first)[last] = head
      return true
    elseif to_tail + swapped + travel(previous, after) < GAIN * (ends + tail_link) then
      table.move(stops, first, last - 1, first + 1)[first] = tail
      return true
    end
  end
  return false
end

---@generic T: offcut.Stop
---@param start offcut.Point
---@param stops T[]
---@return T[]
function tour.from(start, stops)
  if not stops[2] then return { stops[1] } end
  local tree, order = PointTree.new(stops, "from"), { { to = start } }
  for count = 1, #stops do
    local number = tree:nearest(order[count].to)
    tree:remove(number)
    order[count + 1] = stops[number]
  end
  for _ = 1, PASSES do
    local has_changed = false
    for first = 2, #order - 1 do
      if improve(order, first) then has_changed = true end
    end
    if not has_changed then break end
  end
  table.remove(order, 1)
  return order
end

---@generic T: offcut.Stop
---@param finish offcut.Point
---@param stops T[]
---@return T[]
function tour.to(finish, stops)
  local turned = lists.map(stops, function(stop)
    return { from = stop.to, to = stop.from, stop = stop }
  end)
  return lists.map(lists.reversed(tour.from(finish, turned)), function(back)
    return back.stop
  end)
end

return tour
