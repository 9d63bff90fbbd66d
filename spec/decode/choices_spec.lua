local decoder = require "offcut.decode.choices"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local function panels(set)
  return offcut.heuristic { from = "default", problem = "panels", set = set }
end

local HEAT = panels({}).set.heat
local CHANGED = panels { heat = 0.5, worth = "used - offcut / 2" }

describe("Decoded choices", function()
  it("are a script of the changed values, with their meanings and defaults", function()
    local script = offcut.decode(CHANGED)
    support.contains(
      script,
      "-- how readily it accepts a worse plan\n    heat = 0.5, -- by default"
    )
    assert.is_nil(script:find "ambition")
    assert.equal(tostring(CHANGED), tostring(offcut.heuristic(support.file("a.lua", script))))
  end)

  it("are listed with the changed ones first", function()
    local order = "\nheat = 0.5 %(by default 0%.%d+%)\n.*\nworth = .*At their defaults:\nambition ="
    assert.matches(order, offcut.decode(CHANGED, "pseudocode"))
  end)

  it("are explained by a line for each changed one, with LaTeX for a formula", function()
    assert.same({
      { text = ("heat = 0.5 (by default %s)"):format(HEAT), depth = 0 },
      {
        text = "worth = used - offcut / 2 (by default used)",
        latex = [[$\mathit{worth} = \mathit{used} - \frac{\mathit{offcut}}{2}$ ]]
          .. [[(by default $\mathit{used}$)]],
        depth = 0,
      },
    }, decoder.explain(CHANGED).lines)
  end)

  it("can each be reset, and lose the terms of a formula", function()
    local rests = lists.map(decoder.explain(CHANGED).parts, function(part)
      local set = part.without().set
      return ("%d %s: %s, %s"):format(part.line, part.label, set.heat, set.worth)
    end)
    assert.same({
      ("1 with heat at its default: %s, used - offcut / 2"):format(HEAT),
      "2 with worth at its default: 0.5, used",
      "2 without used in worth: 0.5, -(offcut / 2)",
      "2 without offcut / 2 in worth: 0.5, used",
    }, rests)
  end)

  it("are all shown when none is changed, with nothing to reset", function()
    local explanation = decoder.explain(panels {})
    assert.equal(#lists.keys(CHANGED.choices), #explanation.lines)
    assert.same({}, explanation.parts)
  end)

  it("stay reset when the name that they came from had set them", function()
    local reset = decoder.explain(offcut.heuristic "cons+bk4").parts[1].without()
    local script = support.file("reset.lua", offcut.decode(reset))
    assert.equal("bk1", offcut.heuristic(script).set.estimator)
  end)
end)
