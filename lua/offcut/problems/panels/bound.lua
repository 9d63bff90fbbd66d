-- Lower bounds on the sheets and the cost of a panels job.
local dual_functions = require "offcut.problems.rectangles.dual_functions"
local lists = require "offcut.base.lists"
local steps = require "offcut.problems.rectangles.whole_steps"

local bound = {}

local ROUNDING = 1e-9
local MOST_PRODUCTS, MOST_NODES = 150000, 20000

---@param poses offcut.StepPiece[]
---@param sheet {width: integer, height: integer}
---@param extent "width"|"height"
---@return number[][] shares for each function, of each pose
local function mapped(poses, sheet, extent)
  local lengths = lists.map(poses, function(pose)
    return pose[extent]
  end)
  local most = math.max(1, math.floor(math.sqrt(MOST_PRODUCTS / #poses)))
  return lists.map(dual_functions(sheet[extent], lengths, most), function(share)
    return lists.map(lengths, share)
  end)
end

---How many sheets the pieces need, if none is larger than this one.
---@param plan offcut.Steps
---@param needed integer[] piece numbers
---@param sheet {width: integer, height: integer}
---@return integer
local function sheets_needed(plan, needed, sheet)
  local twins, poses = {}, {}
  for _, piece in ipairs(plan.pieces) do
    if piece.turns then twins[piece.turns] = piece end
  end
  for _, number in ipairs(needed) do -- two poses each, which may be the same
    local fitting = lists.filter({ plan.pieces[number], twins[number] }, function(pose)
      return pose.width <= sheet.width and pose.height <= sheet.height
    end)
    poses[#poses + 1], poses[#poses + 2] = fitting[1], fitting[#fitting]
  end
  local best, heights = 0, mapped(poses, sheet, "height")
  for _, across in ipairs(mapped(poses, sheet, "width")) do
    for _, up in ipairs(heights) do
      local total = 0
      for index = 2, #poses, 2 do
        local one, other = across[index - 1] * up[index - 1], across[index] * up[index]
        total = total + poses[index].quantity * (one < other and one or other)
      end
      if total > best then best = total end
    end
  end
  return math.ceil(best * (1 - ROUNDING))
end

---The least cost of sheets that hold enough, by branch and bound. Where the nodes run out, a
---branch counts with its fractional bound.
---@param stock {cost: integer, count: integer, holds: number}[] each holds more than nothing
---@param needed number
---@return number
local function cheapest_cover(stock, needed)
  local sheets = lists.sorted(stock, function(sheet)
    return sheet.cost / sheet.holds
  end)
  local best, nodes = math.huge, 0
  local function branch(index, left, cost)
    if left <= 0 then
      best = math.min(best, cost)
      return
    end
    local sheet = sheets[index]
    if not sheet then return end
    local size = sheet.holds
    local least = cost + left / size * sheet.cost
    for count = math.min(sheet.count, math.ceil(left / size)), 0, -1 do
      nodes = nodes + 1
      if nodes > MOST_NODES then best = math.min(best, math.ceil(least * (1 - ROUNDING))) end
      if least >= best or nodes > MOST_NODES then return end
      branch(index + 1, left - 1.0 * count * size, cost + count * sheet.cost)
    end
  end
  branch(1, needed * (1 - ROUNDING), 0)
  return best
end

---@param plan offcut.Steps
---@param number integer a piece's
---@param stock table[]
---@return boolean
function bound.fits_some_stock(plan, number, stock)
  for _, sheet in ipairs(stock) do
    if steps.fits(plan, number, sheet) then return true end
  end
  return false
end

---Bounds on every plan that places all the pieces which fit some stock.
---@param plan offcut.Steps
---@return integer sheets
---@return number cost in steps; infinite if the stock's area is too little
function bound.of(plan)
  local stock = lists.filter(plan.stock, function(sheet)
    return sheet.count ~= 0
  end)
  local hull, cheapest = { width = 1, height = 1 }, math.huge
  local areas = {}
  for index, sheet in ipairs(stock) do
    areas[index] = { cost = sheet.cost, count = sheet.count, holds = sheet.width * sheet.height }
    hull.width, hull.height = math.max(hull.width, sheet.width), math.max(hull.height, sheet.height)
    cheapest = math.min(cheapest, sheet.cost)
  end
  local needed, area = {}, 0.0
  for number, piece in ipairs(plan.job.pieces) do
    if piece.quantity > 0 and bound.fits_some_stock(plan, number, stock) then
      needed[#needed + 1] = number
      area = area + 1.0 * piece.quantity * plan.pieces[number].profit
    end
  end
  if not needed[1] then return 0, 0 end
  local sheets = sheets_needed(plan, needed, hull)
  return sheets, math.max(sheets * cheapest, cheapest_cover(areas, area))
end

---The same from a price on each piece.
---@param plan offcut.Steps
---@param prices integer[]
---@param holds number[] for each stock, a worth that the pieces on one sheet never pass
---@return integer sheets
---@return number cost
function bound.by_prices(plan, prices, holds)
  local stock, useful, most, cheapest, worth = {}, {}, 0, math.huge, 0.0
  for number, sheet in ipairs(plan.stock) do
    if sheet.count > 0 then stock[#stock + 1] = sheet end
    if sheet.count > 0 and holds[number] > 0 then
      useful[#useful + 1] = { cost = sheet.cost, count = sheet.count, holds = holds[number] }
      most, cheapest = math.max(most, holds[number]), math.min(cheapest, sheet.cost)
    end
  end
  for number, piece in ipairs(plan.job.pieces) do
    if bound.fits_some_stock(plan, number, stock) then
      worth = worth + 1.0 * piece.quantity * prices[number]
    end
  end
  if worth == 0 then return 0, 0 end
  local sheets = math.ceil(worth / most * (1 - ROUNDING))
  return sheets, math.max(sheets * cheapest, cheapest_cover(useful, worth))
end

return bound
