local features = require "offcut.language.formulas.features"
local formulas = require "offcut.decode.formulas"
local hard_jobs = require "spec.support.hard_jobs"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local random_formula = require "spec.support.random_formula"
local ranges = require "offcut.decode.formulas.ranges"
local support = require "spec.support"

local PROBLEMS = { "plate", "panels", "sheets", "strip" }
local JOBS = {
  offcut.generate { problem = "plate", seed = 3, weighted = true },
  offcut.generate { problem = "panels", seed = 3, pieces = 20, kinds = 8 },
  offcut.generate { problem = "sheets", seed = 3, sheets = 2, per_sheet = 4, bends = 2 },
  offcut.generate { problem = "strip", seed = 3, pieces = 7 },
}

local function greedy(source, problem)
  problem = problem or "plate"
  local formula = load("return " .. source, "=formula", "t", offcut.features(problem))()
  return offcut.greedy { problem = problem, formula = formula }
end

-- One field of the lines that define the score.
local function defined(heuristic, field)
  return lists.map(formulas.explain(heuristic).lines, function(line)
    return line.latex and line[field or "text"]
  end)
end

local function decoded(heuristic)
  return assert(load(offcut.decode(heuristic)))()
end

describe("A decoded formula", function()
  it("loses what its features' ranges rule out, and nothing else", function()
    for _, case in ipairs {
      { "min(area, 2) + max(slack, -1)", "area + slack" },
      { "abs(area - 1)", "-(area - 1)" },
      { "when(area, bk4, profit)", "bk4" },
      { "when(smaller - 0.5, bk4, profit)", "profit" },
      { "when(bk4, area, profit)", "if bk4 > 0 then area, otherwise profit" },
      { "when((size - 0.25) / (area + 1), 1, 2)", "if size > 0.25 then 1, otherwise 2" },
      { "when(area * (0.25 - size), 1, 2)", "if size < 0.25 then 1, otherwise 2" },
      { "when(slack * (size - 0.25), 1, 2)", "if slack * (size - 0.25) > 0 then 1, otherwise 2" },
      { "when(size - 0.5, max(size, 0.3), min(size, 0.7))", "size" },
      { "when(min(slack, 0.5 - area), 1, 2)", "if slack > 0 and area < 0.5 then 1, otherwise 2" },
      { "bk4 / (1e-10 * area)", "1" },
      { "min(exp(bk4), -1)", "min(exp(bk4), -1)" },
      { "abs(function() return -1 end)", "abs((a function))" },
    } do
      assert.same({ "score = " .. case[2] }, defined(greedy(case[1])))
    end
  end)

  it("keeps of a protected division only the test for a tiny divisor", function()
    assert.same({
      "size_divisor = if size > 0.25 or relative_size < 1e-9 then relative_size, otherwise 0.25",
      "size_term = (size - 0.25) / size_divisor",
      "score = shared + size_term",
    }, defined(offcut.heuristic "spec/samples/sheets-formula-1.lua"))
  end)

  it("names its longer terms and what it repeats", function()
    assert.same({
      "fit_factor = slack + exact",
      "fit_remainder_term = fit_factor * bk4",
      "fit_term = sqrt(fit_factor)",
      "score = 2 * area + fit_remainder_term - fit_term",
    }, defined(greedy "2 * area + (slack + exact) * bk4 - sqrt(slack + exact)"))
  end)

  it("is written in LaTeX", function()
    local heuristic = greedy("when(relative_size - 3e-7, top / use, left ^ 2)", "strip")
    assert.same({
      [[$\mathit{score} =$ if $\mathit{relative\_size} > 3 \cdot 10^{-7}$ then ]]
        .. [[$\frac{\mathit{top}}{\mathit{use}}$, otherwise $\mathit{left}^{2}$]],
    }, defined(heuristic, "latex"))
  end)

  it("gives every score exactly, at the ends of its features' ranges too", function()
    for seed = 1, support.size(300, 3000) do
      local random, problem = offcut.random(seed), PROBLEMS[seed % 4 + 1]
      local formula = random_formula(random, problem, random:integer(2, 4))
      local known, candidates = ranges.of_features(problem), {}
      local used = lists.map(formula:nodes(), function(node)
        return node.name
      end)
      for index = 1, 30 do
        candidates[index] = {}
        for _, name in ipairs(used) do
          local range = known[name] or { low = -1e9, high = 1e9 }
          local usual = 3 * random:float() - 1
          local value = random:pick { -1e300, 1e300, 0, 5e-324, 5e-10, 0.25, 1, usual, usual }
          candidates[index][name] = math.max(range.low, math.min(range.high, value))
        end
      end
      local rebuilt = decoded(offcut.greedy { problem = problem, formula = formula }).formula
      assert.same(formula:scores(candidates), rebuilt:scores(candidates), tostring(formula))
    end
  end)

  it("still runs when it has more parts than a script may have locals", function()
    local words = offcut.features "plate"
    local function sum(first, last)
      if first == last then return words.when(words.area - 1 / (first + 1), first, words.bk4) end
      return sum(first, (first + last) // 2) + sum((first + last) // 2 + 1, last)
    end
    local formula, move = sum(1, 256), { area = 0.1, bk4 = 0.3 }
    assert.equal(formula(move), decoded(offcut.greedy { formula = formula }).formula(move))
  end)
end)

describe("The explanation of a formula", function()
  it("can leave out each term, each branch and the search", function()
    local heuristic = offcut.beam(greedy "when(size - 0.5, bk4, area) - slack")
    local rests = lists.map(formulas.explain(heuristic).parts, function(part)
      local rest = part.without()
      return ("%d %s: %s, %s"):format(part.line, part.label, rest.formula, rest.search.name)
    end)
    assert.same({
      "3 with size_remainder_term as if size > 0.5 always held: bk4 - slack, beam",
      "3 with size_remainder_term as if size > 0.5 never held: area - slack, beam",
      "4 without size_remainder_term in score: -slack, beam",
      "4 without slack in score: when(size - 0.5, bk4, area), beam",
      "5 with greedy choice in place of the search: when(size - 0.5, bk4, area) - slack, greedy",
    }, rests)
  end)

  local function placed(sheet)
    local words = lists.map(sheet.placements, function(at)
      return ("%d at %.9g, %.9g"):format(at.piece, at.x, at.y)
    end)
    table.sort(words)
    return words
  end

  for _, job in ipairs(JOBS) do
    it("shows the moves of the final layout one by one, for " .. job.problem, function()
      local plain = greedy("size", job.problem)
      for _, heuristic in ipairs { plain, offcut.beam(plain, { width = 2, moves = 6 }) } do
        local explanation, counts, last = formulas.explain(heuristic), {}, nil
        local traced = explanation.traced(function(line, state)
          assert.is_true(explanation.lines[line].is_step)
          counts[#counts + 1], last = #state:placed(), state:layout()
        end)
        local layout = offcut.solve(job, { with = heuristic })
        assert.same(layout, offcut.solve(job, { with = traced }))
        assert.same(lists.map(layout.sheets, placed), lists.map(last.sheets, placed))
        assert.same(lists.range(1, #counts), counts)
      end
    end)
  end
end)

describe("The features of moves", function()
  local function check(job, seed)
    local known, random, all = ranges.of_features(job.problem), offcut.random(seed), 0
    local names = lists.keys(known)
    for _, feature in ipairs(features.scoring(job.problem).features) do
      all = all + offcut.features(job.problem)[feature[1]]
    end
    local outside = {}
    local function watch(move)
      for _, name in ipairs(names) do
        local is_inside = move[name] >= known[name].low and move[name] <= known[name].high
        if not is_inside then outside[name] = move[name] end
      end
      return random:float()
    end
    local formula = offcut.features(job.problem).when(1, watch, all) -- all are worked out at once
    offcut.solve(job, { with = offcut.greedy { formula = formula } })
    assert.same({}, outside, job.problem .. " with seed " .. seed)
  end

  it("lie in their declared ranges on hard nests", function()
    for seed = 1, support.size(8, 60) do
      check(offcut.job(hard_jobs(seed)), seed)
    end
  end)

  it("lie in their declared ranges on plates and panels", function()
    check(support.job(10000, 10000, { 1, 1, 3, 1e6 }, { 10000, 9999, 1, 0 }, { 5000, 1, 9, 1 }), 0)
    for seed = 1, support.size(3, 20) do
      check(offcut.generate { problem = "plate", seed = seed, weighted = seed % 2 == 0 }, seed)
      check(offcut.generate { problem = "panels", seed = seed, pieces = 20, kinds = 8 }, seed)
    end
  end)
end)
