-- The default solver for a plate. It searches over blocks of pieces, ever more widely, until one
-- search proves the optimum. Tables of bounds guide it; prices on the pieces make those tighter.
local offcut = require "offcut"

local WORK, MEGABYTES = 4e8, 360 -- the work is for a run without a time limit
local MANNER = { "heat", "pressure", "ruin", "bulk", "slenderness", "noise", "blink", "unevenness" }

-- Those of MANNER were evolved by tools/evolve-defaults, with seed 1.
-- stylua: ignore
local CHOICES = {
  first_width = offcut.choice { from = 1, to = 100, default = 2, whole = true, log = true,
    meaning = "blocks of each size class that the first search keeps" },
  growth = offcut.choice { from = 2, to = 10, default = 3, whole = true,
    meaning = "how many times as wide each search is as the one before" },
  easy_work = offcut.choice { from = 1e4, to = 1e8, default = 2e6, whole = true, log = true,
    meaning = "work of one search after which a job is worth pricing and sharing out" },
  easy_share = offcut.choice { from = 0, to = 1, default = 0.2,
    meaning = "share of the time for searches of less than easy_work" },
  pricing_share = offcut.choice { from = 0, to = 1, default = 0.4,
    meaning = "share of the time at which pricing ends" },
  pricing_rounds = offcut.choice { from = 1, to = 1000, default = 200, whole = true, log = true,
    meaning = "steps after which pricing ends" },
  pricing_work = offcut.choice { from = 1e7, to = 2e9, default = 6e8, log = true,
    meaning = "work after which pricing ends" },
  pricing_cells = offcut.choice { from = 16, to = 1024, default = 256, whole = true, log = true,
    meaning = "cells along a side of the tables that pricing uses" },
  price_step = offcut.choice { from = 0.01, to = 2, default = 0.15, log = true,
    meaning = "first step of pricing, as a share of the gap between profit and bound" },
  step_decay = offcut.choice { from = 0.5, to = 1, default = 0.95,
    meaning = "factor on the step of pricing when the bound does not fall" },
  momentum = offcut.choice { from = 0, to = 0.95, default = 0.7,
    meaning = "share of its last direction that a step of pricing keeps" },
  worth_pricing = offcut.choice { from = 0, to = 0.05, default = 0.002,
    meaning = "share by which prices must lower the bound to guide the search" },
  heat = offcut.choice { from = 0.001, to = 1, default = 0.025, log = true,
    meaning = "how readily ruin and recreate accepts a worse pattern" },
  pressure = offcut.choice { from = 0, to = 0.02, default = 0.00234,
    meaning = "how fast a piece that it leaves out comes to count more" },
  ruin = offcut.choice { from = 1, to = 40, default = 5, whole = true, log = true,
    meaning = "the most pieces or blocks that one of its steps takes out" },
  bulk = offcut.choice { from = -1, to = 1, default = -0.313,
    meaning = "it puts pieces back by their profit, times their area to this power" },
  slenderness = offcut.choice { from = -1, to = 1, default = 0,
    meaning = "and times the ratio of their sides to this one" },
  noise = offcut.choice { from = 0.02, to = 20, default = 1, log = true,
    meaning = "how far it strays from that order" },
  blink = offcut.choice { from = 0.0001, to = 0.5, default = 0.01, log = true,
    meaning = "its chance of overlooking a better gap" },
  unevenness = offcut.choice { from = 0, to = 1, default = 0.2,
    meaning = "how much it values covered area, beside profit" },
}

---@param plate offcut.Plate
---@return boolean
local function is_proved(plate)
  return plate:profit() >= plate:bound()
end

-- Phase 1: small searches, which settle most jobs.

---@param plate offcut.Plate
---@param bounds offcut.Bounds
---@param effort offcut.Effort
---@param choices offcut.Values
---@return integer width the next to try
local function search_while_easy(plate, bounds, effort, choices)
  local width = choices.first_width
  while not is_proved(plate) and effort:share() < 1 do
    local seconds = effort:seconds_until(choices.easy_share)
    local found = bounds:search { width = width, beat = plate:profit(), seconds = seconds }
    plate:keep(found)
    width = choices.growth * width
    if not found.bound or found.work >= choices.easy_work then break end
  end
  return width
end

-- Phase 2: subgradient descent on the bound. A piece that the table uses too often costs more.

---@param plate offcut.Plate
---@param pieces offcut.RemainingPiece[] all of them
---@param effort offcut.Effort
---@param choices offcut.Values
---@return number[] prices
local function find_prices(plate, pieces, effort, choices)
  local prices, direction, best_prices = {}, {}, {}
  local lowest, step, work = math.huge, choices.price_step, 0
  for _ = 1, choices.pricing_rounds do
    local bounds <close> = plate:bounds { prices = prices, cells = choices.pricing_cells }
    local bound, copies = bounds:profit(), bounds:copies()
    if bound < lowest then
      best_prices, lowest = prices, bound
    else
      step = choices.step_decay * step
    end
    local width, height = bounds:cells()
    work = work + width * height * (width + height)
    if work > choices.pricing_work or effort:share() > choices.pricing_share then break end
    if bound <= plate:profit() then break end

    local length = 1e-9
    for _, piece in ipairs(pieces) do
      local number, momentum = piece.number, choices.momentum
      local excess = copies[number] - piece.remaining
      direction[number] = (1 - momentum) * excess + momentum * (direction[number] or 0)
      if (prices[number] or 0) == 0 then direction[number] = math.max(0, direction[number]) end
      length = length + direction[number] ^ 2 * piece.profit
    end
    local scale, earlier = step * (lowest - plate:profit()) / length, prices
    prices = {}
    for _, piece in ipairs(pieces) do
      local change = scale * direction[piece.number] * piece.profit
      prices[piece.number] = math.max(0, (earlier[piece.number] or 0) + change)
    end
  end
  return best_prices
end

-- Phase 3: wide searches in half of the workers, and ruin and recreate in the others.

---@param plate offcut.Plate
---@param tables offcut.Bounds[] the better guide first
---@param width integer of the first search
---@param effort offcut.Effort
---@param choices offcut.Values
local function search_widely(plate, tables, width, effort, choices)
  local pool <close> = effort:pool(function(task)
    if task.pattern then return plate:repack(task.pattern, task.options) end
    return tables[task.table]:search(task.options)
  end)
  local searches =
    { { table = 1, widening = 1 }, { table = 2, widening = 1 }, { table = 1, widening = 2 } }
  local megabytes = MEGABYTES / math.min(#searches, (effort.tasks + 1) // 2)
  local work, is_out_of_memory = choices.easy_work, false
  while not is_proved(plate) and effort:share() < 1 do
    local tasks, seconds = {}, effort:seconds_until(1)
    for task = 1, math.max(2, effort.tasks) do
      local search = searches[(task + 1) // 2]
      if search and task % 2 == 1 and not is_out_of_memory then
        local options = { beat = plate:profit(), seconds = seconds, megabytes = megabytes }
        options.width = search.widening * width
        tasks[task] = { table = search.table, options = options }
      else
        local options = { work = work, seconds = seconds, seed = effort:seed() }
        for _, name in ipairs(MANNER) do
          options[name] = choices[name]
        end
        tasks[task] = { pattern = plate:pattern(), options = options }
      end
    end
    local results = pool:map(tasks)
    for _, found in ipairs(results) do
      plate:keep(found)
    end
    is_out_of_memory = is_out_of_memory or results[1].full
    work = results[1].work or work
    width = math.min(choices.growth * width, 1 << 26)
    local gap = 100 - 100 * plate:profit() / plate:bound()
    effort:spend(work, ("profit within %.2f%% of the bound"):format(gap))
  end
end

---@param plate offcut.Plate
---@param context offcut.Context
local function run(plate, context)
  local choices, pieces = context.choices, {}
  for _, piece in ipairs(plate:pieces()) do
    if not piece.turns then pieces[#pieces + 1] = piece end
  end
  plate:keep(plate:fill())
  local effort = context.effort(WORK)

  local plain <close> = plate:bounds()
  plate:keep { bound = plain:profit() }
  local width = search_while_easy(plate, plain, effort, choices)
  if is_proved(plate) then return end

  local priced <close> = plate:bounds { prices = find_prices(plate, pieces, effort, choices) }
  plate:keep { bound = priced:profit() }
  local tables = { plain, priced }
  if priced:profit() < (1 - choices.worth_pricing) * plain:profit() then
    tables = { priced, plain }
    width = search_while_easy(plate, priced, effort, choices)
  end

  search_widely(plate, tables, width, effort, choices)
end

return offcut.heuristic {
  problem = "plate",
  name = "default",
  choices = CHOICES,
  run = run,
  anytime = true,
}
