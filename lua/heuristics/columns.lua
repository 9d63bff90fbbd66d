-- Column generation for panels (Gilmore and Gomory, 1965). A linear program chooses how often to
-- cut each of a pool of patterns, and its prices lead to better ones. Dives then make the amounts
-- whole. It suits large quantities, and gives few distinct sheets and a tight bound.
local offcut = require "offcut"

local WORK, ROUNDING = 3e8, 1e-6 -- the work is for a run without a time limit
local SOLVING_WORK = 60 -- for each pair of patterns in use
local SPARE_PATTERNS, MOST_CELLS, MOST_WORK = 10, 512, 1 << 26
local USUAL_KINDS, USUAL_COPIES, MOST_COPIES, UNTIMED_SECONDS = 120, 25, 250, 2
local UNSMOOTHED = 2 -- failures after which pricing trusts the last prices alone

-- stylua: ignore
local CHOICES = {
  share = offcut.choice { from = 0, to = 1, default = 1,
    meaning = "share of the effort that it may take" },
  caution = offcut.choice { from = 0, to = 1000, default = 0,
    meaning = "seconds that it asks for 120 kinds of 25 copies, or it leaves the job alone" },
  pricing_share = offcut.choice { from = 0, to = 1, default = 0.55,
    meaning = "share of its effort for the linear program of the whole job" },
  pair_work = offcut.choice { from = 1, to = 1000, default = 40, whole = true, log = true,
    meaning = "work of a round of pricing, for each pair of patterns in use" },
  cells = offcut.choice { from = 0.2, to = 20, default = 2.5, log = true,
    meaning = "cells along a side of the table that guides pricing, for each such pattern" },
  smoothing = offcut.choice { from = 0, to = 1, default = 0.7,
    meaning = "weight of earlier prices beside the last, while rounds gain much" },
  least_gain = offcut.choice { from = 1e-4, to = 1, default = 0.002, log = true,
    meaning = "sheets that a round must save, or it has failed" },
  patience = offcut.choice { from = 1, to = 10, default = 4, whole = true,
    meaning = "failures, each of which doubles the work, that end pricing" },
  search_work = offcut.choice { from = 1e5, to = 1e9, default = 1e7, whole = true, log = true,
    meaning = "work of the block search that then gives a bound, and what pricing missed" },
  dive_rounds = offcut.choice { from = 0, to = 10, default = 3, whole = true,
    meaning = "the most rounds of pricing after each step of a dive" },
  noise = offcut.choice { from = 0.01, to = 1, default = 0.3,
    meaning = "on the amounts, when a dive after the first chooses a sheet" },
  retries = offcut.choice { from = 0, to = 50, default = 6, whole = true,
    meaning = "steps that a dive may take back, when they rule out a cheaper plan" },
  mixes = offcut.choice { from = 0, to = 100, default = 20, whole = true,
    meaning = "counts of each stock that a dive tries to keep to, before it goes without" },
  spread = offcut.choice { from = 0.5, to = 50, default = 10, log = true,
    meaning = "sheets by which those counts may differ from the linear program's" },
  failures = offcut.choice { from = 1, to = 1000, default = 60, whole = true, log = true,
    meaning = "rounds of dives in a row without a cheaper plan that end it" },
}

---@class Columns
---@field panels offcut.Panels
---@field effort offcut.Effort
---@field choices offcut.Values
---@field random offcut.Random
---@field stocks table[]
---@field dearest integer the cost of that sheet
---@field root offcut.Relaxation of the whole job
---@field cost number the root's
---@field is_settled boolean pricing has all but ended for the root
---@field until_share number of the phase
---@field work number done, and not yet counted by the effort

---@param panels offcut.Panels
---@return boolean
local function is_optimal(panels)
  return panels:cost() <= panels:bound() and panels:remaining() == 0
end

---@param run Columns
---@return number share of the effort that is used
local function share_of(run)
  local _, allowed = run.effort:portion(1)
  return run.effort:share() + run.work / allowed
end

---@param run Columns
---@param relaxation offcut.Relaxation
---@param in_use integer patterns
---@return number? cost nil if the time is up
local function solve(run, relaxation, in_use)
  run.work = run.work + SOLVING_WORK * (in_use + SPARE_PATTERNS) ^ 2
  return relaxation:solve(run.effort:seconds_until(run.choices.share))
end

---One round of pricing. The larger the program, the more it pays to solve it seldom.
---@param run Columns
---@param relaxation offcut.Relaxation
---@param in_use integer patterns
---@param failures integer
---@return number? cost nil if it found no pattern, or the time is up
local function improve(run, relaxation, in_use, failures)
  local choices, size = run.choices, in_use + SPARE_PATTERNS
  local options = {
    work = math.min(choices.pair_work * size * size << failures, MOST_WORK),
    cells = math.min(math.ceil(choices.cells * size), MOST_CELLS),
    smoothing = choices.smoothing * math.max(0, 1 - failures / UNSMOOTHED),
    seed = run.random:integer(0, math.maxinteger),
    seconds = run.effort:seconds_until(run.until_share),
  }
  run.work = run.work + options.work
  if relaxation:improve(options) == 0 then return nil end
  return solve(run, relaxation, in_use)
end

-- Phase 1: the linear program of the whole job.

---Raises the bound, and adds the patterns that the search for it meets.
---@param run Columns
---@return boolean has_found one that pays by enough to weaken the bound
local function prove(run)
  local has_found, prices, hurdles = false, run.root:prices()
  local work, seconds = run.choices.search_work, run.effort:seconds_until(run.choices.share) / 4
  local _, best = run.panels:bound { prices = prices, work = work, seconds = seconds }
  for _, sheet in ipairs(best) do
    run.root:add(sheet)
    if sheet.worth > hurdles[sheet.stock] * (1 + 10 * ROUNDING) + 1 then has_found = true end
  end
  run.work = run.work + work
  return has_found
end

---@param run Columns
local function settle(run)
  local choices, kinds, failures = run.choices, #run.root:prices(), 0
  while failures < choices.patience and share_of(run) < run.until_share do
    local enough = run.cost - choices.least_gain * run.dearest
    run.cost = improve(run, run.root, kinds, failures) or run.cost
    if run.cost > enough then
      failures, run.is_settled = failures + 1, true
    else
      failures = math.min(failures, UNSMOOTHED)
    end
    local is_last = failures == choices.patience or share_of(run) >= run.until_share
    if is_last and run.is_settled and run.cost > run.panels:bound() and prove(run) then
      run.cost, failures = solve(run, run.root, kinds) or run.cost, UNSMOOTHED
    end
    run.effort:spend(run.work, ("linear program: %.2f sheets"):format(run.cost / run.dearest))
    run.work = 0
    if is_optimal(run.panels) then return end
  end
end

-- Phase 2: dives. Each step takes some sheets for good, and solves the program of the rest.

---@class Dive
---@field relaxation offcut.Relaxation of the rest
---@field sheets offcut.Patterned[] taken
---@field cost integer of those

---@param run Columns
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

---Takes the whole part of each amount, with noise a little less; and then the most nearly whole.
---@param run Columns
---@param dive Dive
---@param in_use table[] sheets with amounts
---@param noise number
---@param stride number share of them that it takes at least, beside one
local function step(run, dive, in_use, noise, stride)
  local wanted, rests = #dive.sheets + 1, {}
  for _, sheet in ipairs(in_use) do
    local spared = math.ceil(noise) * run.random:float()
    local whole = math.max(0, math.floor(sheet.amount + ROUNDING - spared))
    take(run, dive, sheet, whole)
    rests[sheet], wanted = sheet.amount - whole, wanted + stride * sheet.amount
  end
  local ranked = offcut.sorted(in_use, function(sheet)
    return -rests[sheet] - noise * run.random:float()
  end)
  for _, sheet in ipairs(ranked) do
    if #dive.sheets + 1 > wanted then break end
    take(run, dive, sheet, 1)
  end
end

---@param run Columns
---@param relaxation offcut.Relaxation
---@param in_use integer patterns
---@param hope number a cost at which it stops pricing
---@param rounds integer
---@return number? cost
local function reprice(run, relaxation, in_use, hope, rounds)
  local cost = solve(run, relaxation, in_use)
  for round = 1, rounds do
    if not cost or cost <= hope or share_of(run) >= run.until_share then break end
    local failures = 0
    if run.is_settled and round > 1 then failures = UNSMOOTHED end
    local lower = improve(run, relaxation, in_use, failures)
    if not lower and failures > 0 then break end
    cost = lower or cost
  end
  return cost
end

---Whole counts of the stocks, near the root's, that cost nearly the budget. Most of what a dive
---loses with several stocks comes from rounding those.
---@param run Columns
---@param in_use table[] the root's sheets
---@param budget number
---@return offcut.Relaxation? relaxation limited to them; nil if they do not suffice
local function try_mix(run, in_use, budget)
  local counts, last, left = {}, in_use[run.random:integer(1, #in_use)].stock, budget
  for _, sheet in ipairs(in_use) do
    counts[sheet.stock] = (counts[sheet.stock] or 0) + sheet.amount
  end
  for number, stock in ipairs(run.stocks) do
    local shift = run.choices.spread * run.random:float() * (2 * run.random:float() - 1)
    local count = math.max(0, math.floor((counts[number] or 0) + shift + 0.5))
    counts[number] = stock.left
    if stock.cost > 0 and number ~= last then
      counts[number], left = count, left - math.min(count, stock.left) * stock.cost
    end
  end
  local cost = run.stocks[last].cost
  if cost == 0 or left < 0 or budget - left % cost < run.cost then return nil end
  counts[last] = math.floor(left / cost)
  local limited = run.root:copy()
  for number, count in ipairs(counts) do
    limited:limit(number, count)
  end
  if (reprice(run, limited, #in_use, budget, 1) or math.huge) <= budget then return limited end
end

---Its steps are as long as they must be for it to end in time.
---@param run Columns
---@param relaxation offcut.Relaxation solved; it is used up
---@param budget number
---@param noise number
---@return offcut.Patterned[]? sheets perhaps not for all pieces; nil if they would cost too much
local function dive_from(run, relaxation, budget, noise)
  local choices, dive = run.choices, { relaxation = relaxation, sheets = {}, cost = 0 }
  local in_use, total, retries = relaxation:sheets(), run.cost, choices.retries
  local stride, own_noise = 0, noise
  while in_use[1] do
    local count, cost, started = #dive.sheets, dive.cost, share_of(run)
    local before = retries > 0 and budget < math.huge and dive.relaxation:copy()
    step(run, dive, in_use, own_noise, stride)
    local hope, rounds = total + choices.least_gain * run.dearest, choices.dive_rounds
    if not run.is_settled and stride * #in_use > rounds then rounds = math.min(rounds, 1) end
    local rest = reprice(run, dive.relaxation, #in_use, math.min(hope, budget) - dive.cost, rounds)
    if not rest or #dive.sheets == count then break end
    local now = share_of(run)
    stride = math.min(0.5, (now - started) / math.max(ROUNDING, run.until_share - now))
    if dive.cost + rest <= budget then
      in_use, total, own_noise = dive.relaxation:sheets(), dive.cost + rest, noise
    elseif before then
      table.move({}, 1, #dive.sheets - count, count + 1, dive.sheets)
      dive.relaxation, dive.cost, retries, own_noise = before, cost, retries - 1, 1
    else
      return nil
    end
  end
  return dive.sheets
end

---@param stocks table[]
---@return integer step of which every cost is a multiple
local function cost_step(stocks)
  local divisor = 0
  for _, stock in ipairs(stocks) do
    local other = stock.cost
    while other > 0 do
      divisor, other = other, divisor % other
    end
  end
  return math.max(1, divisor)
end

---@param run Columns
local function dive_repeatedly(run)
  local panels, effort, choices, in_use = run.panels, run.effort, run.choices, run.root:sheets()
  local pool <close> = effort:pool(function(task)
    run.random, run.work = offcut.random(task.seed), 0
    local start
    for _ = 1, task.mixes do
      start = start or try_mix(run, in_use, task.budget)
    end
    local sheets = dive_from(run, start or run.root:copy(), task.budget, task.noise)
    return { sheets = sheets, work = run.work }
  end)
  local failures, budget, mixes, noise = 0, math.huge, 0, 0
  repeat
    local tasks, before, started, work = {}, panels:cost(), effort:share(), 0
    for task = 1, effort.tasks do
      tasks[task] = { seed = effort:seed(), budget = budget, noise = noise, mixes = mixes }
      noise = choices.noise
    end
    for _, found in ipairs(pool:map(tasks)) do
      if found.sheets then panels:keep(panels:fill(found.sheets)) end
      work = math.max(work, found.work)
    end
    effort:spend(work, tostring(panels))
    failures = failures + 1
    if panels:cost() < before then failures = 0 end
    if panels:remaining() > 0 then return end
    budget = panels:cost() - cost_step(run.stocks) + ROUNDING * run.dearest
    if run.stocks[2] and in_use[1] then mixes = choices.mixes end
    local is_late = effort:share() + (effort:share() - started) / 2 >= choices.share
  until is_late or failures >= choices.failures or budget < math.max(panels:bound(), run.cost)
end

---It needs long for many kinds, but the more copies there are, the sooner it beats other methods.
---@param panels offcut.Panels
---@param context offcut.Context
---@return boolean
local function has_time(panels, context)
  local totals, seconds = panels:totals(), context.time_left()
  local kinds, copies = totals.kinds, totals.pieces
  if seconds == math.huge then seconds = UNTIMED_SECONDS end
  local needed = (kinds / USUAL_KINDS) ^ 2.5 * USUAL_COPIES / math.min(copies / kinds, MOST_COPIES)
  return seconds > context.choices.caution * needed
end

---@param panels offcut.Panels
---@param context offcut.Context
---@return boolean has_run
local function generate_columns(panels, context)
  local choices = context.choices
  if panels:count() == 0 then panels:keep(panels:fill()) end
  local root <close> = has_time(panels, context) and panels:relaxation()
  if not root then return false end
  local run = { panels = panels, choices = choices, effort = context.effort(WORK), root = root }
  run.random, run.stocks, run.dearest, run.work = context.random, panels:stock(), 1, 0
  for _, stock in ipairs(run.stocks) do
    run.dearest = math.max(run.dearest, stock.cost)
  end
  for _, sheet in ipairs(panels:sheets()) do
    root:add(sheet)
    run.stocks[sheet.stock].left = run.stocks[sheet.stock].left + 1
  end
  run.cost, run.until_share = solve(run, root, 0), choices.pricing_share * choices.share
  if not run.cost then return false end
  settle(run)
  run.until_share = choices.share
  if not is_optimal(panels) then dive_repeatedly(run) end
  return true
end

return offcut.heuristic {
  problem = "panels",
  name = "columns",
  choices = CHOICES,
  run = generate_columns,
  anytime = true,
}
