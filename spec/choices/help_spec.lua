-- Finding out about choices: help, show, --help, completion and the names in a comparison.
local complete = require "offcut.shell.prompt.complete"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local contains, succeeds = support.contains, support.succeeds

local function printed(code)
  return succeeds("offcut -e " .. support.quote(code))
end

describe("Choices", function()
  for _, verb in ipairs { "help", "show" } do
    it("are listed by " .. verb .. ", for a name, a path or a heuristic", function()
      local out = printed(
        (
          (
            "VERB 'default' VERB 'cons+bk4' VERB 'evolved' VERB 'spec/samples/choices-2.lua'"
            .. " VERB(offcut.heuristic 'ffd+bli') VERB(offcut.choice { 3, 4 }) VERB(offcut.features('plate').area * 2)"
          ):gsub("VERB", verb)
        )
      )
      for _, problem in ipairs { "plate", "panels", "sheets", "strip" } do
        contains(out, problem .. " heuristic 'default'\n")
      end
      contains(
        out,
        "patience = 150\n    sweeps without less overlap that end a try; a whole number from 5 to 500\n"
      )
      contains(
        out,
        "estimator = bk4 (by default bk1)\n    of free space; one of bk1, bk2, bk3, bk4, bound\n"
      )
      contains(out, "greed = 0.25 (by default 0.5)\n    a number from 0 to 1\n")
      contains(out, "selector = ffd (by default djd)\n")
      contains(out, "one of 3, 4, by default 3\n")
      contains(out, "area * 2\n")
      assert.is_nil(out:find "No help")
    end)
  end

  it("have topics in help, where a heuristic's name hides no function", function()
    local out = printed "help 'choices' help 'context' help 'evolve' help 'defualt'"
    for _, part in ipairs {
      "formula:best(",
      "context.effort(",
      "offcut.evolve{",
      "did you mean 'default'?",
    } do
      contains(out, part)
    end
    out = printed "help 'gls'"
    contains(out, "recombination = distance")
    contains(out, "offcut.evolve.gls{")
  end)

  it("are listed in the shell, as solve --help says", function()
    contains(
      succeeds("offcut solve --help"):gsub("%s+", " "),
      "offcut decode NAME|FILE --as pseudocode"
    )
    contains(
      succeeds "offcut decode default --problem panels --as pseudocode",
      "usual_stages = 3\n"
    )
  end)

  it("are completed at the prompt, with the names around them", function()
    _G.tried =
      { offcut = offcut, solver = offcut.heuristic { from = "default", problem = "strip" } }
    finally(function()
      _G.tried = nil
    end)
    assert.same({ "choice" }, complete "tried.offcut.cho")
    assert.same({ "tilt", "tilt_from" }, complete "tried.solver.set.til")
    assert.same(
      { "best", "nodes", "replace", "scores" },
      lists.filter(complete "tried.solver.set.weight:", function(name)
        return name == "best" or name == "nodes" or name == "replace" or name == "scores"
      end)
    )
    assert.same({ "trees" }, complete "tried.offcut.evolve.tre")
  end)

  it("tell apart two heuristics of one name in a comparison", function()
    local changed = offcut.heuristic { from = "cons", set = { estimator = "bk4" } }
    local comparison = offcut.compare {
      with = { "cons", changed, "cons+bk4", "cons+bk4" },
      on = "instances/plate/train",
      progress = false,
    }
    local gaps = {}
    for _, heuristic in ipairs(comparison.heuristics) do
      gaps[heuristic.name] = heuristic.gap
    end
    assert.same(
      { "cons (estimator = bk1)", "cons (estimator = bk4)", "cons+bk4", "cons+bk4 (2)" },
      lists.keys(gaps)
    )
    assert.equal(gaps["cons+bk4"], gaps["cons (estimator = bk4)"])
    assert.not_equal(gaps["cons+bk4"], gaps["cons (estimator = bk1)"])
  end)
end)
