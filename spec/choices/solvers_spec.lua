-- The built-in solvers are ordinary programs, and any values of their choices are safe.
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local manual = require "offcut.help.manual"
local offcut = require "offcut"
local support = require "spec.support"

local contains, succeeds = support.contains, support.succeeds

-- Too hard to be settled at once, so that a solver reaches its later phases.
local JOBS = {
  plate = offcut.generate { problem = "plate", seed = 3, kinds = 20, decoys = 20, weighted = true },
  panels = offcut.generate { problem = "panels", pieces = 120 },
  strip = offcut.load "instances/strip/brackets.lua",
}
JOBS.sheets = offcut.job {
  problem = "sheets",
  stock = { width = 150, height = 120 },
  pieces = JOBS.strip.pieces,
}

local function few_brackets(count)
  local pieces = lists.map(lists.first(JOBS.strip.pieces, count), function(piece)
    return lists.merged(piece, { quantity = 1 })
  end)
  return offcut.job { problem = "strip", stock = { height = 70 }, pieces = pieces }
end

describe("A decoded default solver", function()
  local strip = support.folder() .. "/strip.lua"
  few_brackets(support.size(2, 5)):save(strip)

  for _, case in ipairs {
    { "plate", support.ROOT .. "/instances/plate/wardrobe.txt", "first_width=9" },
    { "panels", support.ROOT .. "/instances/panels/kitchen.lua", "offcut_failures=1" },
    { "sheets", support.ROOT .. "/instances/sheets/train/jigsaw-1.lua", "turns=2" },
    { "strip", strip, "exploring=0" },
  } do
    local problem, job, set = table.unpack(case)
    it("is one short script that gives the same layouts: " .. problem, function()
      local folder = support.folder()
      succeeds(("offcut decode default --problem %s -o copy.lua"):format(problem), folder)
      local source = support.read(folder .. "/copy.lua")
      assert.is_true(select(2, source:gsub("\n", "")) <= 350)
      assert.equal(1, select(2, source:gsub("require", "")))
      contains(source, 'require "offcut"\n')
      local solve = ("offcut solve %s --seed 5 "):format(job)
      for _, options in ipairs(support.size({ "--set " .. set }, { "--set " .. set, "" })) do
        succeeds(
          ("%s %s -o a.json && %s %s --with copy.lua --jobs 1 -o b.json && cmp a.json b.json"):format(
            solve,
            options,
            solve,
            options
          ),
          folder
        )
      end
    end)
  end

  it("is a short reference when a choice is set", function()
    local folder = support.folder()
    succeeds("offcut decode default --problem strip --set patience=80 -o saved.lua", folder)
    assert.is_true(#support.read(folder .. "/saved.lua") < 400)
    assert.equal(
      "strip heuristic 'default': patience = 80",
      tostring(offcut.heuristic(folder .. "/saved.lua"))
    )
  end)
end)

describe("Every built-in heuristic", function()
  it("requires only offcut, and calls only what the manual names", function()
    local known = { integer = true, float = true } -- under offcut.random
    for _, section in ipairs(manual.sections()) do
      for _, entry in ipairs(section.entries) do
        known[manual.name_of(entry)] = true
        for method in (entry[1] .. " " .. (entry[2] or "")):gmatch ":([%a_]+)" do
          known[method] = true
        end
      end
    end
    for _, path in ipairs(files.below "lua/heuristics") do
      local code = support.read(path):gsub("%-%-[^\n]*", "")
      for required in code:gmatch "require(.-)\n" do
        assert.equal(' "offcut"', required, path)
      end
      code = code:gsub('"[^"\n]*"', "")
      for _, pattern in ipairs { "%f[%w](offcut%.[%w_.]+)", "%f[%w](context%.[%w_]+)", ":([%a_]+)" } do
        for name in code:gmatch(pattern) do
          assert(known[name] or string[name], path .. " uses " .. name)
        end
      end
    end
  end)

  it("says what each of its choices means", function()
    for _, name in ipairs { "default", "cons", "gls", "djd+cad" } do
      for _, heuristic in ipairs(require("offcut.model.built_in").all(name)) do
        for key, choice in pairs(heuristic.choices) do
          assert.is_string(choice.meaning, key)
        end
      end
    end
  end)
end)

describe("A default solver", function()
  local HOSTILE = { "0", "-1", "exp(1000)", "exp(1000) - exp(1000)", "1e300", "-1e300" }

  local function extremes(choice)
    if choice.from then return { choice.from, choice.to } end
    return choice.options or HOSTILE
  end

  for _, problem in ipairs(lists.keys(JOBS)) do
    it("ends with a valid layout at both ends of every range: " .. problem, function()
      local declared = offcut.heuristic({ from = "default", problem = problem }).choices
      local random, starts = offcut.random(1), {}
      for _, name in ipairs(lists.keys(declared)) do
        starts[name] = random:integer(0, 5)
      end
      for round = 1, support.size(6, 30) do -- any six in a row meet every extreme
        local set = {}
        for _, name in ipairs(lists.keys(declared)) do
          local values = extremes(declared[name])
          set[name] = values[(starts[name] + round) % #values + 1]
          if round > 6 then set[name] = random:pick(values) end
        end
        local layout =
          offcut.solve(JOBS[problem], { set = set, time = support.size(0.02, 0.08), jobs = 1 })
        assert.is_true(offcut.check(JOBS[problem], layout))
        assert.is_true(problem == "plate" or layout.unplaced[1] == nil)
      end
    end)
  end

  it("still takes the hand-set values that it is measured against", function()
    for _, path in ipairs(files.below "bench/hand_set") do
      local hand_set = offcut.heuristic(path)
      local job = JOBS[hand_set.problem]
      assert.is_true(offcut.check(job, offcut.solve(job, { with = hand_set, time = 0 })))
    end
  end)

  it("nests by the weight rule that it is given", function()
    local job = few_brackets(4)
    local function placements(weight)
      return offcut.solve(job, { set = { weight = weight } }).sheets[1].placements
    end
    assert.not_same(placements(nil), placements "weight + 5 * overlap")
  end)

  it("refuses a weight rule that cannot run in C, before any work", function()
    local function capped(pair)
      return math.min(pair.weight, 9)
    end
    support.fails(
      "the choice 'weight' runs in C",
      offcut.heuristic,
      { from = "default", problem = "strip", set = { weight = capped } }
    )
  end)
end)

describe("A copy of a default solver", function()
  for _, problem in ipairs { "plate", "panels", "sheets", "strip" } do
    it("still has a plan for " .. problem .. " when it gets no time", function()
      local solver = offcut.heuristic { from = "default", problem = problem }
      local copy = support.file("copy.lua", offcut.decode(solver))
      local layout = offcut.solve(offcut.generate { problem = problem }, { with = copy, time = 0 })
      assert.is_true(layout.value > 0)
      if problem ~= "plate" then assert.same({}, layout.unplaced) end
    end)
  end
end)
