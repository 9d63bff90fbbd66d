-- Runs the examples of the README, the docs and examples/.
local offcut = require "offcut"
local pages = require "spec.support.pages"
local support = require "spec.support"

local stage, succeeds = pages.stage, support.succeeds

-- The pages that evolve or compare spend their time in code that other specs take through the
-- sanitizers.
local PAGES = {
  "README.md #unsanitized",
  "docs/tutorial.md #unsanitized",
  "docs/commands.md #unsanitized",
  "docs/formats.md",
  "docs/saws.md",
  "docs/nesting.md",
  "docs/states.md",
  "docs/sheets.md #unsanitized",
  "docs/raster.md",
  "docs/experiments.md #unsanitized",
  "docs/workshop.md",
  "docs/drawings.md",
  "docs/formulas.md #unsanitized",
  "docs/evolution.md #unsanitized",
  "docs/decoding.md",
  "docs/winners.md #unsanitized",
}

describe("The examples of", function()
  for _, page in ipairs(PAGES) do
    it(page .. " run, and print what the page shows", function()
      pages.run(page:match "%S+", stage "examples")
    end)
  end

  it("examples/ run #unsanitized", function()
    local folder = stage "examples"
    support.contains(
      succeeds("offcut examples/demo.lua out && ls out", folder),
      "evolved.lua\nlayout.svg\ntree.svg"
    )
    support.contains(succeeds("offcut examples/tour.lua out", folder), "cons vs evolved")
    local costs = succeeds("offcut examples/own_fitness.lua", folder)
    local evolved, at_start = costs:match "jobs: ([%d.]+), and ([%d.]+) at the start"
    assert.is_true(tonumber(evolved) < tonumber(at_start))
    support.contains(succeeds("offcut examples/tune_panels.lua 0.3", folder), "on unseen lists")
    assert.equal("tuned", offcut.heuristic(folder .. "/tuned.lua").name)
    local jobs = offcut.load_all "instances/plate/unseen"
    assert.is_true(
      offcut.measure("examples/look_ahead.lua", jobs).mean < offcut.measure("cons+bk4", jobs).mean
    )
  end)
end)

describe("examples/online_bins.lua #unsanitized", function()
  it("writes a rule in plain Lua, and has under 100 lines", function()
    local path = support.folder() .. "/rule.lua"
    support.contains(
      succeeds("offcut examples/online_bins.lua uniform " .. path .. " 1"),
      "% waste"
    )
    local score = assert(loadfile(path, "t", { math = math }))()
    assert.is_true(score(40, 41) > score(40, 150))
    assert.is_true(select(2, support.read("examples/online_bins.lua"):gsub("\n", "")) < 100)
  end)
end)

describe("The LuaCATS definitions", function()
  it("name every C function and method", function()
    local core, definitions = require "offcut.base.core", succeeds "grep -rh -e '^---@field' lua"
    local function check(functions)
      for name, value in next, functions do
        if type(value) == "function" then
          assert(definitions:find(" " .. name .. " fun(", 1, true), name)
        end
      end
    end
    check(core)
    for name, metatable in pairs(debug.getregistry()) do
      if tostring(name):find "^offcut%." and type(metatable.__index) == "table" then
        check(metatable.__index)
      end
    end
  end)
end)

describe("The reference", function()
  it("is what the declarations give", function()
    local path = support.folder() .. "/reference.md"
    succeeds("offcut tools/write-reference.lua " .. path)
    assert(support.read(path) == support.read "docs/reference.md", "run `make docs`")
  end)

  it("lists every public function and method", function()
    local reference = support.read "docs/reference.md"
    for name in pairs(offcut) do
      support.contains(reference, "| `offcut." .. name)
    end
    local states = {}
    for _, problem in ipairs { "plate", "panels", "sheets", "strip" } do
      states[problem] = offcut.start(offcut.generate { problem = problem })
    end
    states.nest, states.skyline = states.strip:nest(), states.strip:skyline()
    for problem, state in pairs(states) do
      for name in pairs(getmetatable(state).__index) do
        local is_shared = reference:find(("| `state:%s("):format(name), 1, true)
        if not is_shared then support.contains(reference, ("| `%s:%s("):format(problem, name)) end
      end
    end
  end)
end)

describe("help", function()
  it("prints every topic that it offers", function()
    for topic in succeeds("offcut -e 'help()'"):gmatch 'help "(%a+)"' do
      assert.is_true(#succeeds(("offcut -e 'help %q'"):format(topic)) > 200, topic)
    end
  end)
end)
