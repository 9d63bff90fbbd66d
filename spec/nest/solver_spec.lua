local core = require "offcut.base.core"
local hard_job = require "spec.support.hard_jobs"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"
local unplaced = require "offcut.model.unplaced"

local on_sheets, on_strip = polygons.on_sheets, polygons.on_strip
local BRACKETS = support.ROOT .. "/instances/strip/brackets.lua"
local HOOK = { { 0, 0 }, { 3, 0 }, { 3, 1 }, { 1, 1 }, { 1, 2 }, { 0, 2 } }

describe("The nesting solver", function()
  it("gives valid, finished layouts of jobs that are hard on geometry", function()
    for seed = 1, support.size(20, 120, "OFFCUT_JOBS") do
      local solved, layout = pcall(offcut.solve, hard_job(seed), { time = 0.03, jobs = 1 })
      assert(solved and not unplaced.is_unfinished(layout), ("seed %d: %s"):format(seed, layout))
    end
  end)

  it("improves on its first layout, alike with any number of workers", function()
    local job = offcut.load(BRACKETS)
    for _, piece in ipairs(job.pieces) do
      piece.quantity = 1 + piece.quantity // support.size(12, 8)
    end
    local layout = offcut.solve(job, { jobs = 1 })
    assert.same(layout, offcut.solve(job, { jobs = 3 }))
    assert.is_true(layout.value < offcut.solve(job, { time = 0 }).value)
  end)

  it("places a piece that is exactly as high as the strip, and a part in a hole", function()
    local frame =
      { width = 5, height = 0.3, holes = { { { 1, 0.1 }, { 4, 0.1 }, { 4, 0.2 }, { 1, 0.2 } } } }
    local layout = offcut.solve(on_strip(0.3, { { 3, 0.1 }, frame }))
    assert.same({ 5, {} }, { layout.value, layout.unplaced })
  end)

  it("solves jigsaws, of sheets and of a strip", function()
    for _, job in ipairs(offcut.load_all "instances/sheets/unseen") do
      local layout = offcut.solve(job)
      assert.same({ job.best_known, true }, { layout.value, layout.optimal })
    end
    assert.near(200, offcut.solve(offcut.generate { problem = "strip", pieces = 8 }).value, 1e-6)
  end)

  it("mirrors and tilts only where that is allowed", function()
    local mirrored = {
      outline = { { 0, 0 }, { 3, 0 }, { 3, 2 }, { 2, 2 }, { 2, 1 }, { 0, 1 } },
      rotations = { 180 },
    }
    local job = on_sheets(4, 2, { { outline = HOOK }, mirrored })
    assert.equal(2, offcut.solve(job).value)
    job.pieces[2].mirror = true
    local layout = offcut.solve(job)
    assert.equal(1, layout.value)
    job.pieces[2].mirror = nil
    support.contains(select(2, offcut.check(job, layout)), "may not be turned or mirrored")

    local long = { width = 12, height = 1, rotations = "any" }
    assert.same({}, offcut.solve(on_sheets(10, 10, { long })).unplaced)
  end)

  it(
    "keeps the margin from defects and from a sheet's outline, which the check sees too",
    function()
      local job = on_sheets(1, 1, { { 2, 2, 9 } })
      job.margin = 0.5
      job.stock = {
        { outline = { { 5, 5 }, { 13, 5 }, { 13, 8 }, { 8, 8 }, { 8, 13 }, { 5, 13 } }, count = 1 },
      }
      job.stock[1].defects = { { { 6, 6 }, { 7, 6 }, { 7, 7 } } }
      local layout = offcut.solve(job)
      assert.same({ { piece = 1, quantity = 5, reason = "no stock left" } }, layout.unplaced)
      layout.sheets[1].placements[1] = { piece = 1, x = 4, y = 4 }
      support.contains(select(2, offcut.check(job, layout)), "a defect or the sheet's outline")
      assert.equal(
        "the actions need a plain rectangular sheet",
        offcut.solve(job, { with = "ffd+bli" }).unplaced[1].reason
      )
    end
  )

  it("takes the cheapest mix of stock", function()
    local job = on_sheets(1, 1, { { outline = HOOK, quantity = 6, rotations = { 0, 180 } } })
    job.stock =
      { { width = 4.1, height = 4.1, cost = 10 }, { width = 4.1, height = 2.1, cost = 6 } }
    assert.equal(16, offcut.solve(job).cost)
  end)

  it("repeats a pattern for a large quantity", function()
    local job = on_sheets(8.1, 4.1, { { outline = HOOK, quantity = 400, rotations = { 0, 180 } } })
    local layout, patterns, count =
      offcut.solve(job, { time = 1, jobs = support.size(1, core.cores()) }), {}, 0
    for _, sheet in ipairs(layout.sheets) do
      local key =
        require("dkjson").encode(sheet.placements, { keyorder = { "x", "y", "rotation", "piece" } })
      count, patterns[key] = count + (patterns[key] and 0 or 1), true
    end
    assert.same({}, layout.unplaced)
    assert.is_true(count <= 8 and layout.value >= 50)
  end)

  it("starts from a saved layout, keeps pinned pieces there, and adds new ones", function()
    local folder = support.folder()
    local first = offcut.solve(offcut.load(BRACKETS), { time = 0 })
    first:save(folder .. "/first.json")
    local job = offcut.load(BRACKETS)
    job.pieces[5].quantity = 10
    job:save(folder .. "/more.lua")
    local run = support.shell(
      "offcut solve more.lua --from first.json --pin frame --time 0.5 -o next.json",
      folder
    )
    support.contains(run.out, "33 of 33 pieces placed")
    local pinned, before = {}, {}
    for _, placement in ipairs(offcut.load_layout(folder .. "/next.json").sheets[1].placements) do
      pinned[#pinned + 1] = placement.pinned and placement or nil
    end
    for _, placement in ipairs(first.sheets[1].placements) do
      before[#before + 1] = placement.piece == 2 and placement or nil
    end
    local function positions(placements)
      local words = {}
      for index, at in ipairs(placements) do
        words[index] = ("%d@%.9f,%.9f"):format(at.piece, at.x, at.y)
      end
      table.sort(words)
      return words
    end
    assert.same(positions(before), positions(pinned))
    support.contains(
      support.shell("offcut solve more.lua --from first.json --pin fram", folder).err,
      "did you mean 'frame'"
    )
    support.contains(
      support.shell("offcut solve more.lua --from next.json --with gls", folder).err,
      "cannot keep pieces pinned"
    )
    support.contains(
      support.shell("offcut solve more.lua --from first.json --gap 2", folder).err,
      "closer than the gap"
    )
  end)

  it("writes its best layout after Ctrl-C", function()
    local folder = support.folder()
    local run = support.interrupt_solve("-o a.json " .. BRACKETS, folder)
    support.contains(run.err, "interrupted; keeping the best result so far")
    assert.same({}, offcut.load_layout(folder .. "/a.json").unplaced)
  end)
end)
