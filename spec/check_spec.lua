local core = require "offcut.base.core"
local offcut = require "offcut"
local support = require "spec.support"

local SQUARE = { { 0, 0 }, { 40, 0 }, { 40, 40 }, { 0, 40 } }

local function solved(description)
  local job = offcut.job(description)
  local layout = offcut.solve(job, { time = 0, jobs = 1 })
  assert.same({ true }, { offcut.check(job, layout) })
  return job, layout
end

-- A changed copy of a layout is refused, with those words.
local function refuses(words, job, layout, change)
  local copy = core.as_received(layout)
  change(copy)
  local is_valid, fault = offcut.check(job, copy)
  assert.is_false(is_valid)
  support.contains(fault, words)
end

local function one_piece(problem, stock)
  local pieces = { { width = 40, height = 40, quantity = 1 } }
  return solved { problem = problem, stock = stock, pieces = pieces }
end

local function left_out(reason)
  return function(layout)
    local is_kept = layout.problem == "strip" or layout.problem == "plate"
    layout.sheets = { is_kept and { width = 40, height = 40, placements = {} } or nil }
    layout.value = layout.problem == "strip" and 40 or 0
    layout.bound, layout.optimal, layout.cut_length = nil, nil, nil
    layout.unplaced = { { piece = 1, quantity = 1, reason = reason } }
  end
end

describe("check", function()
  it("refuses a false reason for leaving out a piece that just fits", function()
    for _, case in ipairs {
      { "plate", "larger than the plate" },
      { "panels", "it fits no stock" },
      { "panels", "no stock left" },
      { "panels", "no stock is of 'oak'; there is 'ash'" },
      { "sheets", "it fits the sheet at no allowed angle" },
      { "sheets", "no stock left" },
      { "strip", "it fits the strip at no allowed angle" },
    } do
      local width = case[1] ~= "strip" and 40 or nil
      local job, layout = one_piece(case[1], { width = width, height = 40 })
      refuses("is left out with the reason", job, layout, left_out(case[2]))
    end
  end)

  it("is told that no stock is left, if another material took it", function()
    local _, layout = solved {
      problem = "panels",
      stock = { width = 40, height = 40, count = 1 },
      pieces = {
        { width = 40, height = 40, quantity = 1, material = "oak" },
        { width = 40, height = 40, quantity = 1, material = "ash" },
        { width = 41, height = 40, quantity = 1, material = "ash" },
      },
    }
    assert.equal("no stock left", layout.unplaced[1].reason)
    assert.equal("it fits no stock", layout.unplaced[2].reason)
  end)

  it("refuses figures that contradict the layout", function()
    local job, layout = one_piece("panels", { width = 100, height = 50, cost = 7 })
    for words, figures in pairs {
      ["its value is 1 and its bound 0"] = { optimal = true, bound = 0, cost_bound = 7 },
      ["its cost is 7 and its bound 6"] = { optimal = true, bound = 1, cost_bound = 6 },
      ["its cost is below its bound"] = { cost_bound = 8 },
      ["its sheets cost 7"] = { cost = 6 },
      ["its cut length is 1,"] = { cut_length = 1 },
    } do
      refuses(words, job, layout, function(copy)
        for name, figure in pairs(figures) do
          copy[name] = figure
        end
      end)
    end
  end)

  it("refuses a drawing that is not the job's, or is off its piece", function()
    local function drawn(x, y, point_x)
      local line = { segments = { { points = { { 1, 1 }, { x, y } } } } }
      local point = { kind = "point", frame = { 1, 0, 0, 1, point_x, 1 }, box = { 0, 0, 0, 0 } }
      local hole = { { 10, 10 }, { 30, 10 }, { 30, 30 }, { 10, 30 } }
      local piece =
        { outline = SQUARE, holes = { hole }, drawing = { line }, annotations = { point } }
      return { problem = "strip", stock = { height = 50 }, pieces = { piece } }
    end
    local job, layout = solved(drawn(40.02, 1, 1))
    refuses("its drawing differs from the job's", job, layout, function(copy)
      copy.pieces[1].drawing[1].segments[1].points[2][1] = 39
    end)
    for _, case in ipairs {
      { "path 1 of its drawing", drawn(40.1, 1, 1) },
      { "path 1 of its drawing", drawn(39, 39, 1) },
      { "annotation 1", drawn(39, 1, 41) },
    } do
      local stray = offcut.solve(case[2], { time = 0, jobs = 1 })
      support.contains(select(2, offcut.check(case[2], stray)), case[1])
    end
  end)

  it("is not misled by a hole that touches its outline, far from the origin", function()
    for seed = 1, support.size(2, 4) do
      local command = "offcut solve spec/inputs/far-from-origin.lua --jobs 1 --time 0.3 --seed "
      local run = support.shell(command .. seed)
      assert.equal(0, run.status)
      assert.is_nil(run.err:find "invalid")
    end
  end)

  it("measures overlaps of a piece whose hole crosses its outline by rounding", function()
    local piece = offcut.load("spec/inputs/far-from-origin.lua").pieces[4]
    local job = offcut.job { problem = "strip", stock = { height = 1 }, pieces = { piece } }
    local cos, sin = math.cos(math.rad(33)), math.sin(math.rad(33))
    local function side_by_side(shift, apart)
      local placements = {}
      for copy, along in ipairs { 0, apart } do
        local x, y =
          shift + (along - 1000) * cos + 1000 * sin, 0.5 + (along - 1000) * sin - 1000 * cos
        placements[copy] = { piece = 1, x = x, y = y, rotation = 33 }
      end
      local sheets = { { width = 1, height = 1, placements = placements } }
      return offcut.check(
        job,
        { problem = "strip", value = 1, pieces = job.pieces, sheets = sheets }
      )
    end
    for step = 1, 40 do -- the piece is 0.008 wide
      assert.same({ true }, { side_by_side(0.02 * step, 0.0081) })
      assert.is_false((side_by_side(0.02 * step, 0.0079)))
    end
  end)

  it("leaves the last valid layout, if a search offers an invalid one", function()
    local script = [[
      local job = offcut.job {
        problem = "strip",
        stock = { height = 40 },
        pieces = { { width = 40, height = 40, quantity = 2 } },
      }
      local offers = require "offcut.problems.polygons.offers"
      local plans = require "offcut.problems.polygons.plans"
      local function offer(x)
        local sheet = plans.sheet(job, 1, {
          { piece = 1, x = 0, y = 0, rotation = 0, mirror = false },
          { piece = 1, x = x, y = 0, rotation = 0, mirror = false },
        })
        return { settled = {}, sheets = { sheet }, reasons = {} }
      end
      function offers.plan(plan) return plan end
      print(offcut.solve(job, { with = function(strip)
        for _, x in ipairs { 60, 50, 30, 20 } do assert(strip:keep(offer(x))) end
      end }).value)
    ]]
    local run = support.shell("offcut " .. support.file("faulty.lua", script))
    assert.equal("90\n", run.out, run.err)
    support.contains(run.err, "overlaps placement 2 (piece 1)), so an earlier one is kept")
  end)
end)
