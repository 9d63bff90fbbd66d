local offcut = require "offcut"
local support = require "spec.support"

-- The profit after one step from an empty plate of 10 x 10, with nothing left to chance.
local function after_one_step(pieces, options)
  local stock = { width = 10, height = 10 }
  local plate = offcut.start(offcut.job { problem = "plate", stock = stock, pieces = pieces })
  options.work, options.noise, options.blink = 1, 0, 0
  plate:keep(plate:repack({}, options))
  return plate:layout().value
end

describe("Ruin and recreate", function()
  it("puts the most profitable piece back first, or with a bulk of -1 the densest", function()
    local pieces = {
      { width = 10, height = 10, profit = 100 },
      { width = 5, height = 5, profit = 30, quantity = 4 },
    }
    assert.equal(100, after_one_step(pieces, {}))
    assert.equal(120, after_one_step(pieces, { bulk = -1 }))
  end)

  it("puts a thin piece first once its aspect ratio outweighs the profit of another", function()
    local pieces = { { width = 9, height = 9 }, { width = 10, height = 2 } }
    assert.equal(81, after_one_step(pieces, { slenderness = 0.8 })) -- 20 * 5 ^ 0.8 is 72
    assert.equal(20, after_one_step(pieces, { slenderness = 0.9 })) -- and this 85
  end)

  local job = offcut.generate { problem = "panels", style = "medium", seed = 2 }

  local function searched(name, value)
    local panels = offcut.start(job)
    panels:keep(panels:fill())
    local options = { budget = panels:cost() // 2, work = 300000, pressure = 0.01 }
    options[name] = value
    return select(2, panels:repack({}, options))
  end

  for name, value in pairs {
    ruin = 2,
    focus = 1,
    noise = 10,
    blink = 0.5,
    decay = 1,
    roominess = 5,
    unevenness = 5,
  } do
    it("takes another course with another " .. name .. ", and refuses a negative one", function()
      assert.not_same(searched("seed", 1), searched(name, value))
      support.fails(name, searched, name, -1)
    end)
  end

  it("takes the same course with the same options", function()
    assert.same(searched("seed", 1), searched("ruin", 10))
  end)
end)
