-- What results.lua printed under the first release is in bfc7d36/, and is never edited.
local support = require "spec.support"

local QUICK_LINES = { heuristics = 20, evolutions = 6, decoded = 4, solvers = 5 }

-- A random search differs from seed to seed, so it is held to the release's mean over seeds 1 to 5.
local MEANS = { ["strip default"] = 261.05 }

-- What a part prints now, and what it printed then. The quick run has only some lines of both.
local function now_and_then(part)
  local command = "offcut spec/promises/results.lua " .. part
  local earlier = support.read("spec/promises/bfc7d36/" .. part .. ".txt")
  if support.THOROUGH then return support.succeeds(command), earlier end
  local now, kept = support.succeeds(command .. " quick"), {}
  for line, name in earlier:gmatch "(([^\t]+\t).-\n)" do
    if ("\n" .. now):find("\n" .. name, 1, true) then kept[#kept + 1] = line end
  end
  assert.equal(QUICK_LINES[part], #kept)
  return now, table.concat(kept)
end

describe("Beside the first release #unsanitized,", function()
  it("the papers' heuristics place every piece in the same place", function()
    assert.equal(now_and_then "heuristics")
  end)

  it("the evolutions go through the same generations to the same end", function()
    assert.equal(now_and_then "evolutions")
  end)

  it("decoded scripts and pseudocode give the same layouts", function()
    assert.equal(now_and_then "decoded")
  end)

  it("the default solvers and the shipped heuristics are no worse", function()
    local now, earlier = now_and_then "solvers"
    local count = 0
    for name, before in earlier:gmatch "([%l ]+)\t(%S+)" do
      local gain = (MEANS[name] or tonumber(before)) - tonumber(now:match(name .. "\t(%S+)"))
      if name:find "^plate" then gain = -gain end
      assert.is_true(gain >= 0, ("%s is worse by %g"):format(name, -gain))
      count = count + 1
    end
    assert.equal(support.size(QUICK_LINES.solvers, 8), count)
  end)
end)
