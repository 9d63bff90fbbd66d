local hard_job = require "spec.support.hard_jobs"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local function sketched(job, options, start)
  local state = offcut.start(job, start)
  state:keep(state:sketch(options))
  return state:layout()
end

describe("A sketch", function()
  local triangle = { outline = { { 0, 0 }, { 30, 0 }, { 0, 30 } }, rotations = { 0, 180 } }

  it("puts triangles together where their boxes would not fit", function()
    local pieces = { lists.merged(triangle, { quantity = 12 }) }
    local job =
      { problem = "sheets", stock = { width = 70, height = 70 }, gap = 1, pieces = pieces }
    assert.equal(2, sketched(job).value) -- eight to a sheet, and four by their boxes
  end)

  it("uses holes, and keeps its margin from a sheet's outline and defects", function()
    local frame =
      { width = 50, height = 50, holes = { { { 5, 5 }, { 45, 5 }, { 45, 45 }, { 5, 45 } } } }
    local stock = {
      outline = { { 0, 0 }, { 150, 0 }, { 150, 56 }, { 60, 56 } },
      defects = { { { 60, 20 }, { 80, 20 }, { 80, 30 } } },
      count = 1,
    }
    local job = { problem = "sheets", stock = stock, margin = 2, pieces = { frame, triangle } }
    local layout = sketched(job)
    assert.same({}, layout.unplaced)
    assert.near(82, layout.sheets[1].placements[1].x, 1.5)
    assert.is_true(offcut.check(job, layout))
  end)

  it("moves its last sheet to the cheapest stock that holds it", function()
    local stock = { { width = 100, height = 100, cost = 5 }, { width = 35, height = 35, cost = 2 } }
    assert.equal(2, sketched({ problem = "sheets", stock = stock, pieces = { triangle } }).cost)
  end)

  it("goes on after what a strip holds", function()
    local job = { problem = "strip", stock = { height = 40 }, gap = 2, pieces = { triangle } }
    local first = offcut.solve(job, { time = 0 })
    job.pieces = { lists.merged(triangle, { quantity = 2 }) }
    local layout = sketched(job, nil, { from = first })
    assert.same(first.sheets[1].placements[1], layout.sheets[1].placements[1])
    assert.near(62, layout.value, 1)
  end)

  it("is valid on jobs that are hard on geometry, at any resolution", function()
    for seed = 1, support.size(20, 100, "OFFCUT_JOBS") do
      local random, job = offcut.random(seed), hard_job(seed)
      local options =
        { pixels = random:pick { 1, 7, 60 }, choice = random:integer(1, 4), disorder = 0.3 }
      local layout = sketched(job, options)
      assert.is_true(offcut.check(job, layout), "seed " .. seed)
    end
  end)

  it("can only be kept by a state of its own job", function()
    local job = { problem = "strip", stock = { height = 40 }, pieces = { triangle } }
    local one, other = offcut.start(job), offcut.start(job)
    support.fails("sketch or copy of this state", other.keep, other, one:sketch())
    support.fails("did you mean 'pixels'", one.sketch, one, { pixel = 9 })
  end)
end)
