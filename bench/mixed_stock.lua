-- The default panels solver on several sizes of counted stock, with turning.
local offcut = require "offcut"

local SECONDS = 2

---@param set string
---@param stride integer between the jobs that are solved
---@return number use the mean share of the stock's area, in percent
local function mean_use(set, stride)
  local jobs, sum, count = offcut.load_all(set, { rotations = { 0, 90 } }), 0, 0
  for index = 1, #jobs, stride do
    local layout, used, area = offcut.solve(jobs[index], { time = SECONDS }), 0, 0
    assert(not layout.unplaced[1])
    for _, piece in ipairs(jobs[index].pieces) do
      area = area + piece.quantity * piece.width * piece.height
    end
    for _, sheet in ipairs(layout.sheets) do
      used = used + sheet.width * sheet.height
    end
    sum, count = sum + 100 * area / used, count + 1
  end
  return sum / count
end

---@return bench.Figure[]
return function()
  return {
    { "hopper: mean use, %", mean_use("hopper", 1), at_least = 97.7 },
    { "every 11th of ortmann", mean_use("ortmann", 11), at_least = 95.2 },
  }
end
