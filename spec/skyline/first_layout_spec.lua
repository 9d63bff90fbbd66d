-- The layout that a sheets or strip job has before the clock starts.
local hard_job = require "spec.support.hard_jobs"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"
local unplaced = require "offcut.model.unplaced"

describe("The first layout", function()
  it("by boxes is valid on hard jobs, and complete where plain stock never runs out", function()
    for seed = 1, support.size(30, 120, "OFFCUT_JOBS") do
      local job, is_plain = hard_job(seed), true
      for _, sheet in ipairs(job.stock) do
        if sheet.outline or sheet.defects or sheet.count then is_plain = false end
      end
      local skyline = offcut.start(job):skyline()
      assert(skyline:complete() or not is_plain, seed)
      local layout = skyline:layout()
      assert(offcut.check(job, layout))
      assert(not unplaced.is_unfinished(layout), seed)
    end
  end)

  it("keeps pieces apart that are drawn too far out to be placed exactly", function()
    local far = 9e11
    local ring = { { far, far }, { far + 0.3, far }, { far + 0.3, far + 0.7 }, { far, far + 0.7 } }
    local job = polygons.on_sheets(3, 3, { { outline = ring, quantity = 30, rotations = { 37 } } })
    job.margin = 0.1
    local skyline = offcut.start(job):skyline()
    assert.is_true(skyline:complete())
    assert(offcut.check(job, skyline:layout()))
  end)

  it("has a piece that only just fits shaped stock", function()
    local triangle = { { 0, 0 }, { 8, 0 }, { 0, 8 } }
    local job = polygons.on_sheets(1, 1, { { 4, 4 } })
    job.stock = { { outline = triangle } }
    assert.same({}, offcut.solve(job, { time = 0 }).unplaced)
  end)

  it("fills a strip of many rows with many pieces, without waste", function()
    for _, rows in ipairs { 3000, 5000, 7001, 25000 } do
      local strip = offcut.start(polygons.on_strip(rows / 10, { { 0.1, 0.1, 4 * rows } }))
      local skyline = strip:skyline()
      skyline:complete()
      strip:keep(skyline)
      assert.near(0.4, strip:length(), 1e-9)
    end
  end)
end)
