local Formula = require "offcut.language.formulas.formula"
local OPERATIONS = require "offcut.language.formulas.operations"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local simplify = require "offcut.language.formulas.simplify"
local support = require "spec.support"

local words = offcut.features "plate"
local area, profit, bk4 = words.area, words.profit, words.bk4

-- The plain Lua twin of the C scorer.
local function value_of(node, candidate)
  if not node[1] then return node.value or candidate[node.name] end
  local a, b, c = table.unpack(lists.map(node, function(child)
    return value_of(child, candidate) + 0.0
  end))
  local operation = node.operation
  if operation == "negate" then return -a end
  if operation == "when" then return a > 0 and b or c end
  if operation == "divide" then return math.abs(b) < 1e-9 and 1 or a / b end
  if operation == "power" then return a ^ b end
  if operation == "abs" then return math.abs(a) end
  if operation == "sqrt" then return math.sqrt(math.abs(a)) end
  if operation == "log" then return a == 0 and 0 or math.log(math.abs(a)) end
  if operation == "exp" then return math.exp(a) end
  local results =
    { add = a + b, subtract = a - b, multiply = a * b, min = math.min(a, b), max = math.max(a, b) }
  return results[operation]
end

local function random_formula(random, problem, height)
  local own = offcut.features(problem)
  if height == 0 or random:float() < 0.15 then
    local feature =
      random:pick(require("offcut.language.formulas.features").scoring(problem).features)
    return random:float() < 0.3 and Formula.from(random:pick { 0, 1, -1, 0.5, -2.25 })
      or own[feature[1]]
  end
  local operands = lists.map({ 1, 2, 3 }, function()
    return random_formula(random, problem, height - 1)
  end)
  if random:float() < 0.2 then operands[2] = operands[1] end
  return Formula.new(random:pick(lists.keys(OPERATIONS)), table.unpack(operands))
end

local function sheets_by(job, formula)
  return offcut.solve(job, { with = offcut.greedy { problem = job.problem, formula = formula } }).sheets
end

local JOBS = {
  offcut.generate { problem = "plate", seed = 3, weighted = true },
  offcut.generate { problem = "panels", seed = 3, pieces = 20, kinds = 8 },
  offcut.generate { problem = "sheets", seed = 3, sheets = 2, per_sheet = 4, bends = 2 },
  offcut.generate { problem = "strip", seed = 3, pieces = 7 },
}

describe("A formula", function()
  it("prints as the expression that builds it", function()
    local formula = words.max(profit - (area - 1), 0.5) * -(bk4 / 2) + words.when(area, -3, 2 * bk4)
    assert.equal(
      "max(profit - (area - 1), 0.5) * -(bk4 / 2) + when(area, -3, 2 * bk4)",
      tostring(formula)
    )
  end)

  it("refuses an unknown feature with the nearest name", function()
    support.fails("did you mean 'profit'", function()
      return words.proft
    end)
    support.fails("did you mean 'profit'", sheets_by, JOBS[1], function(candidate)
      return candidate.proft
    end)
  end)

  it("refuses a comparison, a mixture of problems, and what is no finite number", function()
    support.fails("write when(", function()
      return area < 1
    end)
    support.fails("mixes features for plate and for strip", function()
      return area + offcut.features("strip").top
    end)
    support.fails("formula or finite number expected", words.min, area, math.huge)
    support.fails(
      "the formula is for plate, not strip",
      offcut.greedy,
      { problem = "strip", formula = area }
    )
  end)

  it("is shortened by rules that are worked out on paper", function()
    assert.equal("profit", tostring(simplify(words.when(2, profit * 1, area) + (bk4 - bk4))))
    assert.equal(
      "2 * area + 3",
      tostring(simplify(area + words.min(area, area) - (Formula.from(1) - 4)))
    )
  end)

  it("has its like terms collected for evolution", function()
    local formula = -(area / 4) + (profit + words.min(bk4 + bk4 + 1, area) + profit) - 3
    assert.equal(
      "2 * profit + min(2 * bk4 + 1, area) - 0.25 * area",
      tostring(require "offcut.language.formulas.collect_terms"(formula, 4, true))
    )
  end)

  for _, job in ipairs(JOBS) do
    it("chooses as its Lua twin and its decoded script do, for " .. job.problem, function()
      for seed = 1, support.size(5, 15) do
        local formula = random_formula(offcut.random(seed), job.problem, 3)
        local expected, note = sheets_by(job, formula), tostring(formula)
        local twin = sheets_by(job, function(candidate)
          return value_of(formula, candidate)
        end)
        assert.same(expected, twin, note)
        local script = offcut.decode(offcut.greedy { problem = job.problem, formula = formula })
        assert.same(
          expected,
          offcut.solve(job, { with = support.file("script.lua", script) }).sheets,
          note
        )
      end
    end)
  end
end)

describe("A candidate", function()
  local function first_candidates(job, names, count)
    local rows = {}
    sheets_by(job, function(candidate)
      for _, name in ipairs(names) do -- the first call only asks for the features
        local _ = candidate[name]
      end
      rows[#rows + 1] = lists.map(names, function(name)
        return tonumber(("%.6f"):format(candidate[name])) + 0.0
      end)
      return 0
    end)
    return table.move(rows, count + 1, 2 * count, 1, {})
  end

  it("on a plate has the features that are worked out on paper, at any scale", function()
    local names = {
      "vertical",
      "profit",
      "area",
      "exact",
      "slack",
      "larger",
      "smaller",
      "waste",
      "bk4",
      "bound",
    }
    for _, scale in ipairs { 1, 700 } do
      assert.same(
        {
          { 0, 0.24, 0.24, 0, 0.4, 0.6, 0.16, 0.16, 0.24, 0.24 },
          { 1, 0.24, 0.24, 0, 0.4, 0.4, 0.36, 0.4, 0.24, 0.24 },
        },
        first_candidates(support.job(10 * scale, 10 * scale, { 6 * scale, 4 * scale, 2 }), names, 2)
      )
    end
  end)

  it("on a plate is filled by columns, where rows would do worse", function()
    -- Beside the square, rows take one 4 x 6 piece and one 3 x 5; a column takes two of the latter.
    local job = support.job(17, 10, { 10, 10, 1, 1000 }, { 4, 6, 1 }, { 3, 5, 2 })
    local row = first_candidates(job, { "span", "bk4", "filled" }, 6)[1]
    assert.equal(1, row[1])
    assert.near(54 / 39, row[3] / row[2], 1e-4)
  end)

  it("on a sheet is exposed where no wall is near, and knows its share of what is left", function()
    local pieces = { { width = 40, height = 40, quantity = 3 }, { width = 40, height = 30 } }
    local job =
      offcut.job { problem = "sheets", stock = { width = 200, height = 200 }, pieces = pieces }
    local row = first_candidates(job, { "exposed", "supply" }, 8)[1]
    assert.near(0.5, row[1], 0.05)
    assert.equal(0.8, row[2])
  end)

  it("on a sheet has the features that are worked out on paper, at any scale", function()
    local names = {
      "left",
      "bottom",
      "right",
      "top",
      "size",
      "rectangularity",
      "shared",
      "hull_growth",
      "box_growth",
    }
    for _, scale in ipairs { 1, 700 } do
      local job = offcut.job {
        problem = "sheets",
        stock = { width = 10 * scale, height = 10 * scale },
        pieces = { { outline = { { 0, 0 }, { 4 * scale, 0 }, { 0, 3 * scale } } } },
      }
      assert.same({ 0, 0, 0.4, 0.3, 0.06, 0.5, 0.583333, 0, 1 }, first_candidates(job, names, 4)[1])
    end
  end)

  it("whose score is an error, NaN or an overflow is only ranked last", function()
    local job = support.job(10, 10, { 10, 10, 1, 5 }, { 10, 10, 1, 7 })
    local warn = stub(require "offcut.base.errors", "warn")
    finally(function()
      warn:revert()
    end)
    for _, spoilt in ipairs {
      error,
      function()
        return 0 / 0
      end,
      function()
        return 1e308 * 10
      end,
      tostring,
    } do
      local sheets = sheets_by(job, function(candidate)
        return candidate.piece == 1 and spoilt "no" or -1e300
      end)
      assert.equal("2@0,0", support.placed(sheets[1].placements))
    end
    assert.stub(warn).was_called(2)
  end)
end)

describe("Look-ahead and beam search", function()
  it("see past the piece that greedy choice takes", function()
    local job, greedy =
      support.job(10, 1, { 6, 1, 1 }, { 5, 1, 2 }), offcut.greedy { formula = area }
    assert.equal(6, offcut.solve(job, { with = greedy }).value)
    assert.equal(10, offcut.solve(job, { with = offcut.look_ahead(greedy) }).value)
    assert.equal(10, offcut.solve(job, { with = offcut.beam(greedy, { width = 2 }) }).value)
  end)

  it("reach with pairs a pattern that no single piece can start", function()
    -- Two rows, each of two stacks. No piece is as high as a row, and no cut runs through both rows.
    local job = support.job(
      20,
      23,
      { 9, 3, 1 },
      { 9, 7, 1 },
      { 11, 4, 1 },
      { 11, 6, 1 },
      { 6, 5, 1 },
      { 6, 8, 1 },
      { 14, 2, 1 },
      { 14, 11, 1 }
    )
    local greedy = offcut.greedy { formula = area }
    local function value_with(options)
      return offcut.solve(job, { with = offcut.beam(greedy, options) }).value
    end
    assert.is_true(value_with { width = 50, moves = 16 } < 20 * 23)
    assert.equal(20 * 23, value_with { width = 50, moves = 16, pairs = 8 })
  end)

  it("are offered the same positions of polygons when they are incremental", function()
    local function offers(job, incremental)
      local seen = {}
      local greedy = offcut.greedy {
        problem = job.problem,
        formula = function(move)
          seen[#seen + 1] = ("%d %d %.4f %.4f"):format(
            move.piece,
            move.rotation,
            move.x + 1e-7,
            move.y + 1e-7
          )
          return move.size
            - move.left
            - 0.01237 * move.bottom
            + 1e-6 * (move.piece + move.rotation / 360)
        end,
      }
      offcut.solve(
        job,
        { with = offcut.look_ahead(greedy, { moves = 1, incremental = incremental }) }
      )
      table.sort(seen)
      return seen
    end
    for seed = 1, support.size(2, 6) do
      local problem = seed % 2 == 0 and "sheets" or "strip"
      local job = offcut.generate { problem = problem, style = "blocks", seed = seed }
      job.pieces, job.gap = lists.first(job.pieces, 6), seed // 3
      assert.same(offers(offcut.job(job), false), offers(offcut.job(job), true))
    end
  end)

  it("end as they do with a Lua function, whose choices are never remembered", function()
    for seed = 1, support.size(3, 12) do
      local job = offcut.generate { problem = "plate", style = "large", seed = seed }
      local formula = random_formula(offcut.random(seed), "plate", 2) + words.supply * words.filled
      local function by_beam(own)
        local greedy = offcut.greedy { problem = "plate", formula = own }
        return offcut.solve(
          job,
          { with = offcut.beam(greedy, { width = 2, moves = 6, pairs = 3 }) }
        ).sheets
      end
      local twin = by_beam(function(candidate)
        return value_of(formula, candidate)
      end)
      assert.same(twin, by_beam(formula), tostring(formula))
    end
  end)

  for _, job in ipairs(JOBS) do
    it("never do worse than greedy choice, for " .. job.problem, function()
      local sign = job.problem == "plate" and 1 or -1
      for seed = 1, 3 do
        local greedy = offcut.greedy {
          problem = job.problem,
          formula = random_formula(offcut.random(seed), job.problem, 2),
        }
        local plain = offcut.solve(job, { with = greedy }).value
        for _, stronger in ipairs {
          offcut.look_ahead(greedy, { moves = 2 }),
          offcut.beam(greedy, { width = 2, moves = 2 }),
        } do
          assert.is_true(sign * offcut.solve(job, { with = stronger }).value >= sign * plain)
        end
      end
    end)

    it("are shipped as `evolved` as they were saved, for " .. job.problem, function()
      local path = ("lua/heuristics/evolved/%s.lua"):format(job.problem)
      local layout = offcut.solve(job, { with = "evolved" })
      assert.same({}, layout.unplaced)
      assert.same(layout, offcut.solve(job, { with = path }))
      local saved = support.folder() .. "/saved.lua"
      offcut.heuristic(path):save(saved)
      assert.equal(support.read(path):match "\n(.*)", support.read(saved))
    end)
  end

  it("keep gaps, margins, holes and angles in hard jobs", function()
    for seed = 1, support.size(10, 40) do
      local job = offcut.job(require "spec.support.hard_jobs"(seed))
      local formula = random_formula(offcut.random(seed), job.problem, 2)
      local layout =
        offcut.solve(job, { with = offcut.greedy { problem = job.problem, formula = formula } })
      assert.is_false(require("offcut.model.unplaced").is_unfinished(layout), "seed " .. seed)
    end
  end)
end)
