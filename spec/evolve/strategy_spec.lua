local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local choice, fails = offcut.choice, support.fails

local function evolve(options)
  local usual = { progress = false, jobs = 1, cases = lists.range(1, 8), strategy = true }
  return offcut.evolve(lists.merged(usual, options))
end

-- Its noise is as large as all that there is to gain, and no two candidates share it.
local NOISY_BOWL = {
  choices = {
    x = choice { from = -1, to = 1, default = 0 },
    n = choice { from = 1, to = 1000, default = 100, whole = true, log = true },
    colour = choice { "red", "green" },
  },
  cost = function(values, _, random)
    local own = offcut.random(random:integer(1, 1 << 30) + math.floor(1e6 * (values.x + 1)))
    return (values.x - 0.5) ^ 2 + 0.05 * math.log(values.n / 10) ^ 2 + own:float()
  end,
}

describe("An evolution strategy", function()
  it("finds the bottom of a bowl through noise, and leaves options alone", function()
    for seed = 1, 3 do
      local best, report = evolve(lists.merged(NOISY_BOWL, { seed = seed, repeats = 8 }))
      assert.near(0.5, best.x, 0.1)
      assert.near(10, best.n, 4)
      assert.equal("red", best.colour)
      assert.is_true(report.cost < report.first_cost)
    end
  end)

  it("follows a narrow valley, in the constants of a formula", function()
    local best = evolve {
      choices = { f = choice { formula = { "x" }, default = "2 * x + 3" } },
      cost = function(values, case)
        return (values.f { x = 10 + case } - (1.5 * (10 + case) + 8)) ^ 2
      end,
    }
    assert.equal("1.5 * x + 8", tostring(best.f))
  end)

  it("mostly leaves a number that does not matter as it was", function()
    local choices, unchanged = { x = choice { from = 0, to = 1, default = 0.2 } }, 0
    for index = 1, 10 do
      choices["idle" .. index] = choice { from = 0, to = 1, default = 0.4321 }
    end
    local best = evolve {
      choices = choices,
      generations = 30,
      cost = function(values)
        return math.abs(values.x - 0.7)
      end,
    }
    for index = 1, 10 do
      if best["idle" .. index] == 0.4321 then unchanged = unchanged + 1 end
    end
    assert.near(0.7, best.x, 0.02)
    assert.is_true(unchanged >= 5, tostring(best))
  end)

  it("meets `batch` cases a generation, and goes the same way in two workers", function()
    local options = lists.merged(NOISY_BOWL, { generations = 6, population = 8, batch = 3 })
    local alone, report = evolve(options)
    assert.equal(8 * 3, report.log[1].evaluations)
    assert.equal(tostring(alone), tostring(evolve(lists.merged(options, { jobs = 2 }))))
  end)

  it("refuses what it cannot vary", function()
    local function cost()
      return { 1, 2 }
    end
    fails("needs a number to vary", evolve, { choices = { a = choice { 1, 2 } }, cost = cost })
    fails("needs a single cost", evolve, { choices = NOISY_BOWL.choices, cost = cost })
  end)
end)

describe("Extended evolution of formulas", function()
  local function plates(first_seed, count)
    return lists.map(lists.range(first_seed, first_seed + count - 1), function(seed)
      return offcut.generate { problem = "plate", style = "large", seed = seed }
    end)
  end

  local function weigh(options)
    local usual = { extended = true, progress = false, jobs = 1, generations = 3, batch = 4 }
    return offcut.evolve.formulas(lists.merged(usual, options))
  end

  it("beats the formula that it starts from on unseen jobs, within its size", function()
    local best, report = weigh {
      train = plates(1, 40),
      test = plates(101, 40),
      start = { offcut.features("plate").area },
      primitives = { "profit", "filled", "slack", "exact", "span" },
      generations = 40,
      batch = 10,
      population = 12,
      max_size = 15,
    }
    assert.is_true(report.test < report.first_test - 0.02)
    assert.is_true(best.formula.size <= 15)
    assert.is_nil(report.hand_error)
  end)

  it("weighs a user's feature, if that is what helps", function()
    local words = offcut.features "plate"
    local Worth = offcut.primitive {
      problem = "plate",
      kind = "score",
      name = "Worth",
      run = function(move)
        return move.profit + move.bk4
      end,
    }
    local options = { train = plates(1, 12), start = { words.slack }, primitives = { "slack" } }
    local best =
      weigh(lists.merged(options, { extra = { Worth }, generations = 6, population = 8 }))
    support.contains(best.formula, "* Worth")
  end)

  for _, problem in ipairs { "panels", "sheets", "strip" } do
    it("works for " .. problem, function()
      local sizes = { sheets = { sheets = 2, per_sheet = 3 }, panels = { pieces = 8, kinds = 4 } }
      local job =
        offcut.generate(lists.merged(sizes[problem] or { pieces = 5 }, { problem = problem }))
      local best, report = weigh { train = job, population = 4, generations = 2 }
      assert.is_true(report.error <= report.hand_error)
      assert.same({}, offcut.solve(job, { with = best }).unplaced)
    end)
  end

  it("refuses the operators of genetic programming", function()
    fails("'mutate' does not go with 'extended'", weigh, { train = plates(1, 1), mutate = print })
  end)
end)
