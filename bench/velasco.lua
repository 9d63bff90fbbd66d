-- The default plate solver on the hard plates of Velasco and Uchoa (2019). It lists each value
-- above the best published one, and each proof of an instance that was open.
local command = require "bench.command"
local load = require "offcut.formats.load"
local named_sets = require "offcut.formats.benchmarks.named_sets"

local OPTIONS = "--time 10 --seed 1"

---@return bench.Figure[]
return function()
  local paths = load.set_files "velasco"
  local above, below, gain, proved, closed, low, refused = 0, 0, 0, 0, 0, 0, 0
  for index, path in ipairs(paths) do
    local run, entry = command(path, OPTIONS, path), named_sets.velasco[index]
    local layout, published = run.layout, entry[2]
    local is_closed = layout.optimal and entry.open
    gain, refused = gain + 100 * (layout.value / published - 1) / #paths, refused + run.refused
    if layout.value > published then above = above + 1 end
    if layout.value < published then below = below + 1 end
    if layout.optimal then proved = proved + 1 end
    if is_closed then closed = closed + 1 end
    if layout.bound < published then low = low + 1 end
    if is_closed or layout.value ~= published then
      local line = "%s: %d against %d, bound %d"
      print(line:format(path:match "([^/]*)%.txt$", layout.value, published, layout.bound))
    end
  end
  return {
    { "values above the best published", above },
    { "values below it", below },
    { "mean gain, %", gain, at_least = 0 },
    { "proved optimal", proved },
    { "  of those that were open", closed },
    { "bounds below a published value", low, at_most = 0 },
    { "layouts that the outside verifier refused", refused, at_most = 0 },
  }
end
