-- Solves the public strips of rectangles, which strip/rectangles/values.csv lists.
local command = require "bench.command"
local csv = require "offcut.formats.syntax.csv"
local text = require "offcut.base.text"

local SECONDS = 10

---Prints each instance's length.
---@param set string as values.csv names it
---@param target number
---@return fun(): bench.Figure[]
return function(set, target)
  return function()
    local folder = os.getenv "OFFCUT_DATA" .. "/strip/rectangles/"
    local words, excess, proved, late, megabytes, refused = {}, 0, 0, 0, 0, 0
    for row in csv.rows(text.read(folder .. "values.csv"), "values.csv") do
      if row[2] == set then
        local run = command(folder .. row[1], "--problem strip --transpose --time " .. SECONDS, "")
        local layout = run.layout
        assert(not layout.unplaced[1] and layout.bound <= tonumber(row[5]))
        words[#words + 1] = ("%s %g"):format(row[1]:match "([^/]*)_items", layout.value)
        excess = excess + 100 * (layout.value / tonumber(row[4]) - 1)
        proved, refused = proved + (layout.optimal and 1 or 0), refused + run.refused
        late, megabytes = math.max(late, run.seconds), math.max(megabytes, run.megabytes)
      end
    end
    print(table.concat(words, ", "))
    return {
      { set .. ": percent over the bound in 10 s", excess / #words, at_most = target },
      { ("  proved optimal, of %d"):format(#words), proved },
      { "  most seconds", late, at_most = 1.05 * SECONDS },
      { "  most megabytes", megabytes, at_most = 1000 },
      { "  refused by the outside verifier", refused, at_most = 0 },
    }
  end
end
