-- Puts a plate or panels job into whole steps, which the kernels count exactly.
--
-- Each piece grows by a kerf, and so does the stock once its margin is off: a cut then has no
-- width, and none is charged at an edge. A piece that may lie both ways gets a twin, listed after
-- all the pieces. Sizes too fine for the kernels are rounded safely: pieces up, stock down.
local core = require "offcut.base.core"
local cuts = require "offcut.problems.rectangles.cuts"
local gcd = require "offcut.base.gcd"
local lists = require "offcut.base.lists"

local steps = {}

local LIMITS, MOST_TENS = core.plate_limits, 1000000000

---@class offcut.StepPiece
---@field width integer
---@field height integer
---@field quantity integer
---@field profit integer for panels, its area
---@field turns? integer the piece that it is the twin of

---@class offcut.StepStock
---@field width integer
---@field height integer
---@field count integer
---@field cost integer
---@field first_cut? "horizontal"|"vertical"
---@field needs_first_cut? boolean no piece is so long that it rules that cut out

---@class offcut.Steps
---@field job offcut.Job
---@field pieces offcut.StepPiece[]
---@field stock offcut.StepStock[]
---@field stages? integer
---@field min_offcut? {width: integer, height: integer}
---@field tens integer a length times this is whole
---@field step integer in such whole lengths
---@field profit_scale number steps of profit to a unit
---@field cost_scale number
---@field exact boolean nothing was rounded, so that what holds for these holds for the job

---@param number number
---@return integer
local function round(number)
  return math.floor(number + 0.5)
end

---The least power of ten that makes all the numbers whole, or a large one.
---@param numbers number[]
---@param most? integer
---@return integer tens
---@return boolean whole whether it does
function steps.tens(numbers, most)
  local tens, whole = 1, true
  for _, number in ipairs(numbers) do
    while round(number * tens) / tens ~= number and tens < (most or MOST_TENS) do
      tens = tens * 10
    end
    if round(number * tens) / tens ~= number then whole = false end
  end
  return tens, whole
end

---Whole numbers of at most `most` in the same proportions, as nearly as can be.
---@param numbers number[]
---@param largest number what has to stay within `most`
---@param most number
---@return number scale
---@return boolean exact
local function scale_within(numbers, largest, most)
  local scale, exact = steps.tens(numbers, MOST_TENS * 1000000)
  while largest * scale > most do
    scale, exact = scale / 10, false
  end
  return scale, exact
end

---@param plan offcut.Steps
local function add_sizes(plan)
  local job, numbers = plan.job, { plan.job.kerf, plan.job.margin }
  for _, list in ipairs { job.stock, job.pieces } do
    for _, size in ipairs(list) do
      numbers[#numbers + 1], numbers[#numbers + 2] = size.width, size.height
    end
  end
  local tens, exact = steps.tens(numbers)
  local kerf, margin = round(job.kerf * tens), round(job.margin * tens)
  local longest, divisor = 0, 0
  for _, sheet in ipairs(job.stock) do
    for _, side in ipairs { sheet.width, sheet.height } do
      local length = round(side * tens) - 2 * margin + kerf
      longest, divisor = math.max(longest, length), gcd(divisor, length)
    end
  end
  for _, piece in ipairs(job.pieces) do
    divisor = gcd(gcd(divisor, round(piece.width * tens) + kerf), round(piece.height * tens) + kerf)
  end
  local step = longest <= LIMITS.side and 1 or divisor
  if longest // step > LIMITS.side then
    step, exact = longest // LIMITS.side + 1, false
  end
  local function piece_side(length) -- one that is too long stays so, however the other is cut
    return math.min(-(-math.max(1, round(length * tens) + kerf) // step), LIMITS.side + 1)
  end
  local function stock_side(length)
    return math.max(1, (round(length * tens) - 2 * margin + kerf) // step)
  end
  plan.tens, plan.step, plan.exact = tens, step, exact
  local least = job.min_offcut
  if least and job.bars then
    plan.min_offcut = { width = piece_side(math.max(least.width, least.height)), height = 1 }
  elseif least then
    plan.min_offcut = { width = piece_side(least.width), height = piece_side(least.height) }
  end
  plan.stock = lists.map(job.stock, function(sheet)
    return { width = stock_side(sheet.width), height = stock_side(sheet.height) }
  end)
  plan.pieces = lists.map(job.pieces, function(piece)
    local width, height = piece_side(piece.width), piece_side(piece.height)
    if piece.rotations and piece.rotations[1] == 90 then
      width, height = height, width
    end
    return { width = width, height = height, quantity = piece.quantity, profit = width * height }
  end)
end

---@param plan offcut.Steps
local function add_profits(plan)
  local job, sheet, covering = plan.job, plan.stock[1], 0
  local profits = lists.map(job.pieces, function(piece, number)
    if not steps.fits(plan, number, sheet) then return 0 end
    local size = plan.pieces[number]
    covering =
      math.max(covering, piece.profit / size.width / size.height * sheet.width * sheet.height)
    return piece.profit
  end)
  local scale, exact = scale_within(profits, covering, 0.99 * LIMITS.profit)
  for number, piece in ipairs(plan.pieces) do
    piece.profit = round(profits[number] * scale)
  end
  plan.profit_scale = scale
  if not exact then plan.exact = false end
end

---@param plan offcut.Steps
local function add_costs(plan)
  local costs, highest = {}, 0
  for number, sheet in ipairs(plan.job.stock) do
    costs[number] = sheet.cost or 1
    highest = math.max(highest, costs[number])
  end
  local scale, exact = scale_within(costs, highest, 1e12)
  for number, sheet in ipairs(plan.stock) do
    sheet.cost = round(costs[number] * scale)
    if plan.job.problem == "plate" then
      sheet.count = 1
    else
      sheet.count = plan.job.stock[number].count or LIMITS.quantity
    end
  end
  plan.cost_scale = scale
  if not exact then plan.exact = false end
end

---@param plan offcut.Steps
local function add_first_cuts(plan)
  local widths, heights = {}, {}
  for _, piece in ipairs(plan.pieces) do
    widths[piece.width], heights[piece.height] = true, true
  end
  for number, sheet in ipairs(plan.stock) do
    sheet.first_cut = cuts.first_direction(plan.job.stock[number], plan.job)
    if sheet.first_cut == "vertical" then sheet.needs_first_cut = not widths[sheet.width] end
    if sheet.first_cut == "horizontal" then sheet.needs_first_cut = not heights[sheet.height] end
  end
end

---@param job offcut.Job
---@return offcut.Steps
function steps.of(job)
  local plan = { job = job, stages = job.stages, profit_scale = 1 }
  add_sizes(plan)
  add_costs(plan)
  if job.problem == "plate" then add_profits(plan) end
  for number, original in ipairs(job.pieces) do
    local piece = plan.pieces[number]
    if original.rotations and original.rotations[2] and piece.width ~= piece.height then
      local twin = { width = piece.height, height = piece.width, turns = number }
      twin.quantity, twin.profit = piece.quantity, piece.profit
      plan.pieces[#plan.pieces + 1] = twin
    end
  end
  if job.first_cut then add_first_cuts(plan) end
  return plan
end

---Whether a piece fits a sheet, either way that it may lie.
---@param plan offcut.Steps
---@param number integer one of the job's own pieces
---@param sheet {width: integer, height: integer}
---@return boolean
function steps.fits(plan, number, sheet)
  local piece, rotations = plan.pieces[number], plan.job.pieces[number].rotations
  if piece.width <= sheet.width and piece.height <= sheet.height then return true end
  local may_turn = rotations ~= nil and #rotations == 2
  return may_turn and piece.height <= sheet.width and piece.width <= sheet.height
end

---@param count number
---@param scale number
---@return number the count in the job's units, as an integer where it is whole
function steps.in_units(count, scale)
  if scale == 1 then return count end
  return math.tointeger(count / scale) or count / scale
end

return steps
