-- Column generation for panels (Gilmore and Gomory, 1965). A linear program chooses how often to
-- cut each of a pool of patterns, and its prices lead to better ones. Dives then make the amounts
-- whole. It suits large quantities, and gives few distinct sheets and a tight bound.
local offcut = require "offcut"

local WORK, ROUNDING = 4e8, 1e-6 -- the work is for a run without a time limit
local SOLVING_WORK = 60 -- what a solution counts as, for each pair of patterns in use
local SPARE_PATTERNS, MOST_CELLS, SEARCH_CELLS = 10, 512, 256

-- stylua: ignore
local CHOICES = {
  share = offcut.choice { from = 0, to = 1, default = 1,
    meaning = "share of the effort that it may take" },
  least_sheets = offcut.choice { from = 1, to = 300, default = 1, whole = true, log = true,
    meaning = "sheets of the first plan below which it leaves it at that" },
  pricing_share = offcut.choice { from = 0, to = 1, default = 0.55,
    meaning = "share of that for the linear program of the whole job" },
  pair_work = offcut.choice { from = 1, to = 1000, default = 40, whole = true, log = true,
    meaning = "work of a round of pricing, for each pair of patterns in use" },
  cells = offcut.choice { from = 0.2, to = 20, default = 2.5, log = true,
    meaning = "cells along a side of the table that guides pricing, for each such pattern" },
  smoothing = offcut.choice { from = 0, to = 1, default = 0.7,
    meaning = "weight of earlier prices beside the last, while rounds gain much" },
  least_gain = offcut.choice { from = 1e-4, to = 1, default = 0.002, log = true,
    meaning = "sheets that a round must save, or the next one looks harder" },
  patience = offcut.choice { from = 1, to = 10, default = 4, whole = true,
    meaning = "such rounds in a row, each with twice the work, that end pricing" },
  width = offcut.choice { from = 1, to = 1000, default = 16, whole = true, log = true,
    meaning = "of the block search that then looks for what pricing missed" },
  dive_rounds = offcut.choice { from = 0, to = 20, default = 3, whole = true,
    meaning = "the most rounds of pricing after each step of a dive" },
  retries = offcut.choice { from = 0, to = 50, default = 6, whole = true,
    meaning = "steps that a dive may take back, when they rule out a cheaper plan" },
  failures = offcut.choice { from = 1, to = 1000, default = 30, whole = true, log = true,
    meaning = "rounds of dives in a row without a cheaper plan that end it" },
}

---@class Run
---@field panels offcut.Panels
---@field effort offcut.Effort
---@field choices offcut.Values
---@field random offcut.Random
---@field stocks table[]
---@field dearest integer the cost of that sheet
---@field kinds integer of piece
---@field until_share number
---@field work number done, and not yet counted by the effort

---@param run Run
---@return number share of the effort that is used
local function share_of(run)
  local _, allowed = run.effort:portion(1)
  return run.effort:share() + run.work / allowed
end

---@param run Run
---@return boolean
local function is_over(run)
  return share_of(run) >= run.until_share
end

---One round of pricing. The larger the program, the more it pays to solve it seldom.
---@param run Run
---@param relaxation offcut.Relaxation
---@param in_use integer patterns
---@param failures integer with each, it looks harder and trusts the last prices more
---@return number? cost nil if it found no pattern, or no solution in time
local function improve(run, relaxation, in_use, failures)
  local choices, size = run.choices, in_use + SPARE_PATTERNS
  local options = {
    work = choices.pair_work * size * size << failures,
    cells = math.min(math.ceil(choices.cells * size), MOST_CELLS),
    smoothing = choices.smoothing * math.max(0, 1 - failures / 2),
    seed = run.random:integer(0, math.maxinteger),
    seconds = run.effort:seconds_until(run.until_share),
  }
  run.work = run.work + options.work + SOLVING_WORK * size * size
  if relaxation:improve(options) == 0 then return nil end
  return relaxation:solve(run.effort:seconds_until(choices.share))
end

-- Phase 1: the linear program of the whole job.

---Adds the best pattern that the plate's block search finds for each stock, if it pays.
---@param run Run
---@param empty offcut.Panels
---@param relaxation offcut.Relaxation
local function search_blocks(run, empty, relaxation)
  local prices, hurdles = relaxation:prices()
  for number, stock in ipairs(run.stocks) do
    if stock.left > 0 and not is_over(run) then
      local plate <close> = empty:plate(number, prices)
      local bounds <close> = plate:bounds { cells = SEARCH_CELLS }
      local options = { width = run.choices.width, beat = math.ceil(hurdles[number] * (1 + ROUNDING)) }
      options.seconds = run.effort:seconds_until(run.until_share)
      local found = bounds:search(options)
      if found.pattern then relaxation:add { stock = number, pattern = found.pattern } end
      run.work = run.work + found.work + 1e6
    end
  end
end

---@param run Run
---@param empty offcut.Panels
---@param relaxation offcut.Relaxation
---@param cost number
---@return number cost
---@return boolean is_settled
local function settle(run, empty, relaxation, cost)
  local choices, failures = run.choices, 0
  local least_gain = choices.least_gain * run.dearest
  while not is_over(run) do
    local before = cost
    cost = improve(run, relaxation, run.kinds, failures) or cost
    if failures == choices.patience - 1 and before - cost < least_gain then
      search_blocks(run, empty, relaxation)
      cost = relaxation:solve(run.effort:seconds_until(run.until_share)) or cost
      if before - cost < least_gain then return cost, true end
    end
    if os.getenv "TR" then print(run.effort:share(), failures, cost) end
    failures = before - cost < least_gain and failures + 1 or math.max(0, failures - 1)
    run.effort:spend(run.work, ("linear program: %.2f sheets"):format(cost / run.dearest))
    run.work = 0
  end
  return cost, false
end

-- Phase 2: dives. Each step takes some sheets for good, and solves the program of the rest.

---@class Dive
---@field relaxation offcut.Relaxation of the rest
---@field sheets offcut.Patterned[] taken
---@field cost integer of those

---@param run Run
---@param dive Dive
---@param sheet offcut.Patterned
---@param most integer
local function take(run, dive, sheet, most)
  local copies = dive.relaxation:take(sheet, most)
  for _ = 1, copies do
    dive.sheets[#dive.sheets + 1] = sheet
  end
  dive.cost = dive.cost + copies * run.stocks[sheet.stock].cost
end

---Takes the whole part of every amount. If that is nothing, it takes those most nearly whole.
---@param run Run
---@param dive Dive
---@param sheets table[] in use
---@param noise number on each amount
---@param stride number share of the sheets to take, beside the first
local function step(run, dive, sheets, noise, stride)
  local count, total = #dive.sheets, 0
  for _, sheet in ipairs(sheets) do
    local whole = math.floor(sheet.amount + ROUNDING - math.ceil(noise) * run.random:float())
    if whole > 0 then take(run, dive, sheet, whole) end
    sheet.rest, total = sheet.amount - math.max(0, whole), total + sheet.amount
  end
  local wanted = count + 1 + math.floor(stride * total)
  local ranked = offcut.sorted(sheets, function(sheet)
    return -sheet.rest - noise * run.random:float()
  end)
  for _, sheet in ipairs(ranked) do
    if #dive.sheets >= wanted then break end
    take(run, dive, sheet, 1)
  end
end

---@param run Run
---@param dive Dive
---@param in_use integer patterns
---@param hope number the cost of the rest at which it stops pricing
---@return number? cost of the rest
local function reprice(run, dive, in_use, hope, rounds)
  run.work = run.work + SOLVING_WORK * in_use ^ 2
  local cost = dive.relaxation:solve(run.effort:seconds_until(run.choices.share))
  for round = 1, math.min(rounds, run.choices.dive_rounds) do
    if not cost or cost <= hope or is_over(run) then break end
    cost = improve(run, dive.relaxation, in_use, run.is_settled and 2 * (round > 1 and 1 or 0) or 0) or cost
  end
  return cost
end

---@param run Run
---@param root offcut.Relaxation
---@param task {cost: number, budget: number, noise: number}
---@return offcut.Patterned[]? sheets perhaps not for all pieces; nil if they would cost too much
local function dive_from(run, root, task)
  local dive = { relaxation = root:copy(), sheets = {}, cost = 0 }
  local retries, total, noise = run.choices.retries, task.cost, task.noise
  local sheets, budget = root:sheets(), task.budget + ROUNDING * run.dearest
  local stride = 0
  while sheets[1] do
    local count, cost = #dive.sheets, dive.cost
    local before = retries > 0 and budget < math.huge and dive.relaxation:copy()
    local started = share_of(run)
    step(run, dive, sheets, noise, stride)
    local hope = math.min(budget, total + run.choices.least_gain * run.dearest)
    local rest = reprice(run, dive, #sheets, hope - dive.cost, stride * #sheets > 4 and 1 or 99)
    stride = math.min(0.5, (share_of(run) - started) / math.max(1e-9, run.until_share - share_of(run)))
    if os.getenv "TD" then print(share_of(run), #dive.sheets, #sheets, stride, rest and rest + dive.cost) end
    if not rest or #dive.sheets == count then break end
    if dive.cost + rest <= budget then
      sheets, total, noise = dive.relaxation:sheets(), dive.cost + rest, task.noise
    elseif before then
      table.move({}, 1, #dive.sheets - count, count + 1, dive.sheets)
      dive.relaxation, dive.cost, retries, noise = before, cost, retries - 1, 1
    else
      return nil
    end
  end
  return dive.sheets
end

---@param run Run
---@param root offcut.Relaxation
---@param cost number the root's
local function dive_repeatedly(run, root, cost)
  local panels, effort, choices = run.panels, run.effort, run.choices
  local pool <close> = effort:pool(function(task)
    run.random, run.work = offcut.random(task.seed), 0
    return { sheets = dive_from(run, root, task), work = run.work }
  end)
  local failures, budget = 0, math.huge
  repeat
    local tasks, before, work = {}, panels:cost(), 0
    for task = 1, effort.tasks do
      tasks[task] = { seed = effort:seed(), cost = cost, budget = budget, noise = 0.3 }
    end
    if budget == math.huge then tasks[1].noise = 0 end
    for _, found in ipairs(pool:map(tasks)) do
      if found.sheets then panels:keep(panels:fill(found.sheets)) end
      work = math.max(work, found.work)
    end
    effort:spend(work, tostring(panels))
    if os.getenv "TR" then print("dive", effort:share(), panels:cost(), panels:bound()) end
    failures, budget = panels:cost() < before and 0 or failures + 1, panels:cost() - run.grain
    local is_hopeless = budget < math.max(panels:bound(), cost - ROUNDING * run.dearest)
  until is_hopeless or failures >= choices.failures or effort:share() >= choices.share
end

---@param panels offcut.Panels
---@param context offcut.Context
local function solve(panels, context)
  local choices, empty = context.choices, panels:copy()
  local rows = panels:fill()
  panels:keep(rows)
  if #rows < choices.least_sheets or context.time_left() <= 0 then return end
  local root <close> = empty:relaxation()
  if not root then return end
  local run = { panels = panels, choices = choices, effort = context.effort(WORK), work = 0 }
  run.random, run.stocks, run.kinds = context.random, empty:stock(), #empty:pieces()
  run.dearest, run.grain = 1, 0
  for _, stock in ipairs(run.stocks) do
    run.dearest = math.max(run.dearest, stock.cost)
    local other = stock.cost
    while other > 0 do
      run.grain, other = other, run.grain % other
    end
  end
  for _, sheet in ipairs(rows) do
    root:add(sheet)
  end

  run.until_share = choices.pricing_share * choices.share
  local cost, is_settled = root:solve(run.effort:seconds_until(choices.share)), false
  if not cost then return end
  cost, is_settled = settle(run, empty, root, cost)
  run.until_share, run.is_settled = choices.share, is_settled
  if is_settled and cost > panels:bound() then
    panels:bound { prices = root:prices(), seconds = run.effort:seconds_until(choices.share) / 3 }
  end
  dive_repeatedly(run, root, cost)
end

return offcut.heuristic {
  problem = "panels",
  name = "columns",
  choices = CHOICES,
  run = solve,
  anytime = true,
}
