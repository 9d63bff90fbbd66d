local brute = require "spec.support.brute_saw"
local offcut = require "offcut"
local support = require "spec.support"

local TRIALS = support.size(20, 60, "OFFCUT_JOBS")

local function bars(stock, lengths, quantities)
  local pieces = {}
  for number, length in ipairs(lengths) do
    pieces[number] = { width = length, quantity = quantities[number] }
  end
  return offcut.job { problem = "panels", bars = true, stock = stock, pieces = pieces }
end

-- Chvátal's example (Linear Programming, 1983, chapter 13): 452.25 rolls, and so 453.
local function rolls()
  return bars({ { width = 100 } }, { 45, 36, 31, 14 }, { 97, 610, 395, 211 })
end

local function settle(relaxation)
  local cost, seed = relaxation:solve(), 1
  while relaxation:improve { work = 20000, seed = seed } > 0 do
    cost, seed = relaxation:solve(), seed + 1
  end
  return cost
end

local function count_distinct(layout)
  local seen, count = {}, 0
  for _, sheet in ipairs(layout.sheets) do
    local pieces = {}
    for index, placement in ipairs(sheet.placements) do
      pieces[index] = placement.piece
    end
    table.sort(pieces)
    local key = table.concat(pieces, " ")
    if not seen[key] then
      seen[key], count = true, count + 1
    end
  end
  return count
end

describe("The linear relaxation of panels", function()
  it("reaches the textbook's optimum from an empty pool, and its prices prove the bound", function()
    local panels = offcut.start(rolls())
    local relaxation <close> = panels:relaxation()
    assert.near(452.25, settle(relaxation), 1e-6)
    assert.equal(453, (panels:bound { prices = relaxation:prices() }))
  end)

  it("takes sheets while pieces and stock last, and leaves a copy as it was", function()
    local relaxation = offcut.start(bars({ { width = 10 } }, { 5 }, { 9 })):relaxation()
    local pair = { stock = 1, pattern = { 1, 1, "beside" } }
    relaxation:add(pair)
    local copy = relaxation:copy()
    assert.equal(4, relaxation:take(pair, 100))
    assert.near(1, relaxation:solve(), 1e-9)
    assert.same({ 1 }, relaxation:sheets()[1].pattern)
    assert.near(4.5, copy:solve(), 1e-9)
    copy:limit(1, 2)
    assert.equal(2, copy:take(pair, 100))
  end)

  it("gives bounds that brute force never beats, from its own prices or any others", function()
    local raised = 0
    for seed = 1, 2 * TRIALS do
      local random = offcut.random(seed)
      local job = brute.job(random, "panels")
      local cost, count = brute.least_cost(job)
      local panels = offcut.start(seed % 2 == 0 and brute.in_tenths(job) or job)
      local relaxation, plain, prices = panels:relaxation(), panels:bound(), {}
      for number in ipairs(job.pieces) do
        prices[number] = random:integer(0, 20)
      end
      settle(relaxation)
      assert.is_true(panels:bound { prices = prices } <= cost, "seed " .. seed)
      assert.is_true(panels:bound { prices = relaxation:prices() } <= cost, "seed " .. seed)
      panels:keep(panels:fill())
      assert.is_true(panels:layout().bound <= count, "seed " .. seed)
      if panels:bound() > plain then raised = raised + 1 end
    end
    assert.is_true(raised > 0)
  end)

  it("refuses what makes no sense", function()
    local panels = offcut.start(rolls())
    local relaxation = panels:relaxation()
    local function refuses(words, ...)
      support.contains(tostring(select(2, pcall(...))), words)
    end
    refuses("price 2 must be a whole number", panels.bound, panels, { prices = { 1, -1 } })
    refuses("stock", relaxation.add, relaxation, { stock = 2, pattern = { 1 } })
    local three = { stock = 1, pattern = { 1, 1, "beside", 1, "beside" } }
    refuses("does not fit", relaxation.take, relaxation, three)
    do
      local _ <close> = relaxation
    end
    refuses("is closed", relaxation.solve, relaxation)
  end)
end)

describe("Column generation", function()
  it("nearly always matches brute force, and never claims too much", function()
    local missed = 0
    for seed = 1, TRIALS do
      local job = brute.job(offcut.random(seed), "panels")
      local cost = brute.least_cost(job)
      local with = offcut.heuristic { from = "columns", set = { failures = 5 } }
      local layout = offcut.solve(job, { with = with, jobs = 1 })
      if cost < math.huge and (layout.cost or layout.value) > cost then
        missed = missed + 1
        assert.is_falsy(layout.optimal, "seed " .. seed)
      end
    end
    assert.is_true(missed <= TRIALS / 20)
  end)

  it("lets the default solver prove large quantities optimal, with few distinct sheets", function()
    local layout = offcut.solve(rolls(), { jobs = 1 })
    assert.same({ 453, 453, true }, { layout.value, layout.bound, layout.optimal })
    assert.is_true(count_distinct(layout) <= 10)
  end)

  it("keeps to the counts of the stock", function()
    -- Free bars take 20 pieces, cheap ones 90 for 60, and the other 90 cost 45 times 3.
    local stock = {
      { width = 20, cost = 3 },
      { width = 30, cost = 2, count = 30 },
      { width = 15, cost = 0, count = 20 },
    }
    local layout = offcut.solve(bars(stock, { 10 }, { 200 }), { with = "columns", jobs = 1 })
    assert.same({ 195, 195 }, { layout.cost, layout.cost_bound })
  end)

  it("gives the same plan on any number of cores", function()
    local job = offcut.generate { problem = "panels", kinds = 8, pieces = 300, seed = 3 }
    local with = offcut.heuristic { from = "columns", set = { failures = 2 } }
    local one = offcut.solve(job, { with = with, jobs = 1, seed = 1 })
    assert.same(one.sheets, offcut.solve(job, { with = with, jobs = 2, seed = 1 }).sheets)
  end)
end)

describe("Ruin and recreate", function()
  it("leaves repeated sheets alone if asked to", function()
    local panels = offcut.start(bars({ { width = 10 } }, { 5 }, { 4 }))
    local single = { stock = 1, pattern = { 1 } }
    local function placed(options)
      local count = 0
      for _, sheet in ipairs((panels:repack({ single, single, single }, options))) do
        count = count + (#sheet.pattern + 1) // 2
      end
      return count
    end
    assert.equal(4, placed { budget = 3, work = 1000, repeated = 4 })
    assert.equal(3, placed { budget = 3, work = 1000, repeated = 3 })
  end)
end)
