local brute = require "spec.support.brute_saw"
local offcut = require "offcut"
local support = require "spec.support"

local TRIALS = support.size(20, 120, "OFFCUT_JOBS")

local function job_of(stock, pieces, more)
  local job = more or {}
  job.problem, job.stock, job.pieces = "panels", stock, {}
  for number, piece in ipairs(pieces) do
    job.pieces[number] =
      { width = piece[1], height = piece[2], quantity = piece[3], rotations = piece[4] }
  end
  return offcut.job(job)
end

local function solved(job)
  return offcut.solve(job, { time = support.size(0.5, 1.5), jobs = 1 })
end

describe("Panels", function()
  it(
    "have bounds that brute force never beats, and ruin and recreate nearly always matches it",
    function()
      local missed = 0
      for seed = 1, TRIALS do
        local job = brute.job(offcut.random(seed), "panels")
        local cost, count = brute.least_cost(job)
        local panels = offcut.start(seed % 2 == 0 and brute.in_tenths(job) or job)
        panels:keep(panels:fill())
        repeat
        until not panels:keep((panels:repack({}, { budget = panels:cost() - 1, work = 20000 })))
        assert.is_true(panels:bound() <= cost and panels:cost() >= cost, "seed " .. seed)
        local layout = panels:layout()
        assert.is_true(
          layout.bound <= count and (panels:cost() == cost or not layout.optimal),
          "seed " .. seed
        )
        assert.is_true(offcut.solve(job, { with = "cons+bk4" }).value >= count, "seed " .. seed)
        if panels:cost() > cost then missed = missed + 1 end
      end
      assert.is_true(missed <= TRIALS / 50)
    end
  )

  it("charge no kerf at the edge, and add decimals exactly", function()
    local function sheets(kerf)
      return solved(job_of({ width = 0.7, height = 1 }, { { 0.1, 1, 4 } }, { kerf = kerf })).value
    end
    assert.same({ 1, 2 }, { sheets(0.1), sheets(0.100001) })
  end)

  it("trim a piece in inches that nearly spans a sheet with a margin in millimetres", function()
    local pieces = { { 563.5625, 1198.5625 }, { 300.0375, 304.8 } }
    local job = job_of({ width = 2438.4, height = 1219.2 }, pieces, { kerf = 3.175, margin = 10 })
    assert.equal(1, offcut.solve(job, { with = "cons" }).value)
  end)

  it("list their cuts in order, with their length and the offcuts", function()
    local job = job_of(
      { width = 104, height = 54 },
      { { 30, 50 }, { 20, 19.5, 2 } },
      { kerf = 1, margin = 2 }
    )
    local panels = offcut.start(job)
    panels:add { stock = 1, pattern = { 1, 2, 2, "above", "beside" } }
    local sheet, cuts = panels:layout().sheets[1], {}
    for index, cut in ipairs(sheet.cuts) do
      cuts[index] = ("%d %s %s,%s %s %s"):format(
        cut.stage,
        cut.direction:sub(1, 1),
        cut.x,
        cut.y,
        cut.length,
        cut.distance
      )
    end
    assert.same({
      "0 h 0,2 104 2",
      "0 h 0,52 104 50",
      "0 v 2,2 50 2",
      "0 v 102,2 50 100",
      "1 v 32,2 50 30",
      "1 v 53,2 50 20",
      "2 h 33,21.5 20 19.5",
      "2 h 33,42 20 19.5",
    }, cuts)
    assert.equal(448, sheet.cut_length)
    assert.same(
      { { x = 54, y = 2, width = 48, height = 50 }, { x = 33, y = 43, width = 20, height = 9 } },
      sheet.offcuts
    )
  end)

  it("turn only the pieces that may turn", function()
    local layout = solved(job_of({ width = 10, height = 4 }, { { 2, 8, 1, "any" }, { 2, 9 } }))
    assert.same(
      { piece = 1, x = 8, y = 0, rotation = 90, mirror = false },
      layout.sheets[1].placements[1]
    )
    assert.same({ { piece = 2, quantity = 1, reason = "it fits no stock" } }, layout.unplaced)
  end)

  it("cost least, and say what is left when the stock runs out", function()
    local stock = {
      { width = 10, height = 10, cost = 5, count = 1 },
      { width = 5, height = 10, cost = 2, count = 3 },
    }
    local layout = solved(job_of(stock, { { 5, 5, 6 } }))
    assert.same({ 3, 6, 6, true }, { layout.value, layout.cost, layout.cost_bound, layout.optimal })
    layout = solved(job_of(stock, { { 5, 5, 12 } }))
    assert.same({ { piece = 1, quantity = 2, reason = "no stock left" } }, layout.unplaced)
    assert.is_nil(layout.optimal)
  end)

  it("leave the largest offcut on the last sheet", function()
    local layout = solved(
      job_of({ width = 10, height = 10 }, { { 7, 10 }, { 5, 10 }, { 3, 5, 2 }, { 1, 5, 2 } })
    )
    local offcut_area = layout.sheets[2].offcuts[1].width * layout.sheets[2].offcuts[1].height
    assert.same({ 2, 40 }, { layout.value, offcut_area })
  end)

  it("come out the same with any number of workers, and no worse than sheet by sheet", function()
    local job = offcut.load "instances/panels/kitchen.lua"
    job.stock = { job.stock[2] }
    local layout = offcut.solve(job, { jobs = 1 })
    assert.same(layout, offcut.solve(job, { jobs = 2 }))
    assert.is_true(layout.value <= offcut.solve(job, { with = "examples/shelves.lua" }).value)
  end)

  it("are all placed when the list is long", function()
    local job = offcut.generate { problem = "panels", kinds = 15, pieces = 600 }
    job.kerf, job.stages = 3.2, 3
    local layout = offcut.solve(job, { time = 0.5 })
    assert.same({}, layout.unplaced)
  end)

  it("are checked for kerf, stages, stock and the list of cuts", function()
    local job = job_of(
      { width = 7, height = 7, count = 1 },
      { { 3, 7 }, { 1, 3, 2 }, { 3, 3 } },
      { kerf = 1 }
    )
    for fault, tamper in pairs {
      ["is closer than the kerf"] = function(layout, _, changed)
        layout.kerf, changed.kerf = nil, 2
      end,
      ["do not come apart in 2 stages"] = function(_, _, changed)
        changed.stages = 2
      end,
      ["more than the 0 sheets"] = function(_, _, changed)
        changed.stock[1].count = 0
      end,
      ["its cuts are not"] = function(_, sheet)
        table.remove(sheet.cuts)
      end,
      ["its offcuts are not"] = function(_, sheet)
        sheet.offcuts[1] = { x = 0, y = 0, width = 1, height = 1 }
      end,
      ["below its bound"] = function(layout)
        layout.bound = 2
      end,
    } do
      local panels, changed = offcut.start(job), offcut.job(job)
      panels:add { stock = 1, pattern = { 1, 2, 2, "beside", 3, "above", "beside" } }
      local layout = panels:layout()
      tamper(layout, layout.sheets[1], changed)
      support.contains(select(2, offcut.check(changed, layout)), fault)
    end
  end)

  it("are read from a pair of CSV files, and solved by the command", function()
    local folder = support.folder()
    support.write(folder .. "/a_items.csv", "ID,WIDTH,HEIGHT,COPIES\n0,4.5,10,4\n1,30,30,1\n")
    support.write(folder .. "/a_bins.csv", "ID,WIDTH,HEIGHT,COST,COPIES\n0,10,10,2.5,5\n")
    local run = support.shell(
      "offcut solve a_items.csv --kerf 1 --stages 2 --show -o a.json -o a.svg",
      folder
    )
    assert.equal(3, run.status)
    support.contains(run.out, "2 sheets costing 5 (optimal), 4 of 5 pieces placed")
    support.contains(run.err, "piece '2' was left out: it fits no stock")
    support.contains(
      support.shell("offcut check a_items.csv a.json --kerf 1", folder).out,
      "valid panels"
    )
    support.contains(
      support.shell("offcut solve a_items.csv --problem plate", folder).out,
      "profit 90 (optimal)"
    )
    support.contains(
      support.shell("offcut solve a_items.csv --rotations 45", folder).err,
      "a saw turns by 90 degrees"
    )
    support.contains(
      support.shell("offcut solve a_items.csv --gap 1", folder).err,
      "--gap does not apply"
    )
  end)
end)
