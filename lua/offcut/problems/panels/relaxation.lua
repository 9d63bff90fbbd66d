-- The linear relaxation of a panels job, and the bounds that its prices give.
local bound = require "offcut.problems.panels.bound"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local plans = require "offcut.problems.panels.plans"
local rest = require "offcut.problems.panels.rest"

local relaxation = {}

local MOST_PRICE, MOST_PROFIT = 100000000000, core.plate_limits.profit
local CELLS, BAR_CELLS, GROWTH, MOST_WIDTH = 256, 1024, 4, 1 << 16
local ROUNDING = 1e-9

---@class offcut.Relaxation
---@field add fun(self, sheet: offcut.Patterned)
---@field solve fun(self, seconds?: number): number?
---@field improve fun(self, options?: table): integer
---@field prices fun(self): integer[], integer[]
---@field sheets fun(self): {stock: integer, pattern: table, area: integer, amount: number}[]
---@field take fun(self, sheet: offcut.Patterned, most?: integer): integer
---@field limit fun(self, stock: integer, most: integer)
---@field copy fun(self): offcut.Relaxation

local IMPROVE = {
  fields.SEED,
  { name = "work", type = "integer", min = 0, max = 1 << 60, default = 1000000 },
  { name = "smoothing", type = "number", min = 0, max = 1, default = 0 },
  { name = "cells", type = "integer", min = 1, max = 1024, default = 128 },
  { name = "seconds", type = "number" },
}

local methods = core.relaxation_metatable.__index
local improve = methods.improve

---@param self offcut.Relaxation
---@param options? table
---@return integer added
function methods.improve(self, options)
  return improve(self, fields.options("improve", IMPROVE, options))
end

---@param job offcut.Steps
---@return offcut.Relaxation? relaxation without the pieces that fit no stock
---@return string? why there is none
function relaxation.new(job)
  local plan = plans.empty(job)
  local stock = lists.filter(job.stock, function(sheet)
    return sheet.count > 0
  end)
  for number in ipairs(plan.left) do
    if not bound.fits_some_stock(job, number, stock) then plan.left[number] = 0 end
  end
  return core.relaxation(rest.job({ job = job, plan = plan }, job.stock))
end

local BOUND = {
  { name = "prices", type = "table", required = true },
  { name = "work", type = "integer", min = 0, default = 10000000 },
  { name = "seconds", type = "number", default = math.huge },
}

---@param job offcut.Steps
---@param given any[]
---@return integer[] prices
---@return number density the highest price for a step of area
local function checked_prices(job, given)
  local prices, density = {}, 0
  for number in ipairs(job.job.pieces) do
    local price = math.type(given[number] or 0) and math.tointeger(given[number] or 0)
    if not price or price < 0 or price > MOST_PRICE then
      errors.misuse("bound: price %d must be a whole number from 0 to %d", number, MOST_PRICE)
    end
    prices[number] = price
    density = math.max(density, price / job.pieces[number].profit)
  end
  return prices, density
end

---Ever wider searches, until one proves its pattern the best or a limit is reached.
---@param plate offcut.Plate
---@param cells integer
---@param work number
---@param deadline number
---@return integer profit that no pattern beats
---@return offcut.Found? best
local function most_profit(plate, cells, work, deadline)
  local bounds <close> = plate:bounds { cells = cells }
  local most, reached, width, best = bounds:profit(), 0, 1, nil
  while reached < most and work > 0 and width <= MOST_WIDTH do
    local seconds = deadline - core.clock()
    local found = bounds:search { width = width, beat = reached, seconds = seconds }
    if found.pattern then best = found end
    if not found.bound then break end
    most, reached = math.min(most, found.bound), found.profit
    work, width = work - GROWTH * found.work, GROWTH * width
  end
  return most, best
end

---Whatever the prices are, the sheets of a plan must together be able to hold the worth of all
---pieces (Farley, 1990). So nothing here trusts the floating-point solver that found them.
---@param job offcut.Steps
---@param given table
---@return integer sheets
---@return number cost
---@return table[] best the sheet of each stock that it found to be worth most
function relaxation.bound(job, given)
  local options = fields.options("bound", BOUND, given)
  local prices, density = checked_prices(job, options.prices)
  local empty, deadline = { job = job, plan = plans.empty(job) }, core.clock() + options.seconds
  local cells, holds, best = job.job.bars and BAR_CELLS or CELLS, {}, {}
  for number, sheet in ipairs(job.stock) do
    holds[number] = density * sheet.width * sheet.height * (1 + ROUNDING)
    if sheet.count > 0 and holds[number] < MOST_PROFIT and core.clock() < deadline then
      local plate <close> = rest.plate(empty, number, prices)
      local most, found = most_profit(plate, cells, options.work / #job.stock, deadline)
      holds[number] = math.min(holds[number], most)
      if found then
        best[#best + 1] = { stock = number, pattern = found.pattern, worth = found.profit }
      end
    end
  end
  local sheets, cost = bound.by_prices(job, prices, holds)
  return sheets, cost, best
end

return relaxation
