local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local QUICK = { plate = "cons", panels = "cons", sheets = "ffd+bli", strip = "sketch" }

local function generate(problem, style, seed)
  return offcut.generate { problem = problem, style = style, seed = seed }
end

describe("Jobs in a style", function()
  for problem, count in pairs { plate = 6, panels = 6, sheets = 6, strip = 5 } do
    it("go through all the styles, and every piece fits, for " .. problem, function()
      local seen = {}
      for seed = 1, support.size(count, 4 * count) do
        local job = generate(problem, "any", seed)
        local style = job.name:match "^%l+"
        assert.same(job, generate(problem, style, seed))
        local layout =
          offcut.solve(job, { with = QUICK[problem], time = problem == "strip" and 0 or nil })
        assert.same({}, layout.unplaced, job.name)
        seen[style] = true
      end
      assert.equal(count, #lists.keys(seen))
    end)
  end

  it("have tight and loose limits, and profits that are and are not their areas", function()
    local kinds = {}
    for seed = 1, 30 do
      local most, is_weighted = 0, false
      for _, piece in ipairs(generate("plate", "small", seed).pieces) do
        most = math.max(most, piece.quantity)
        is_weighted = is_weighted or piece.profit ~= piece.width * piece.height
      end
      kinds[("%s %s"):format(most == 1, is_weighted)] = true
    end
    assert.equal(4, #lists.keys(kinds))
  end)

  it("are refused with the nearest name, or with sizes", function()
    support.fails("did you mean 'garments'?", generate, "strip", "garment", 1)
    support.fails(
      "unknown option 'kinds'",
      offcut.generate,
      { problem = "plate", style = "any", kinds = 3 }
    )
  end)
end)
