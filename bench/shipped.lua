-- Repeats the runs that made lua/heuristics/evolved, and compares their output with it.
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local FOLDER = "build/training"

-- Each file, and the arguments of `evolve` that make it. @ stands for the folder.
local RUNS = {
  plate = "formulas --extended --train @/plate -o @/plate.lua "
    .. "--primitives profit,area,density,size,supply,exact,slack,larger,waste,span,filled",
  panels = "formulas --extended --train @/panels -o @/panels.lua",
  sheets = "formulas --extended --train @/sheets -o @/sheets.lua",
  strip = "formulas --extended --train @/strip -o @/strip.lua",
  tree = "trees --train @/plate --racing on --validation 0.3 --alpha 0.998 --population 500 "
    .. "--generations 40 -o @/tree.lua",
  rules = "rules --extended --experiment C -o @/front && cp @/front/best.lua @/rules.lua",
}

---@return bench.Figure[]
return function()
  local writing = "%s tools/write-training.lua %s plate panels sheets strip"
  assert(os.execute(writing:format(arg[-1], FOLDER)))
  local figures = {}
  for _, name in ipairs(lists.keys(RUNS)) do
    local stem, started = FOLDER .. "/" .. name, core.clock()
    local command = "/usr/bin/time -o %s.peak -f %%M %s evolve %s"
    assert(os.execute(command:format(stem, arg[-1], (RUNS[name]:gsub("@", FOLDER)))))
    local is_same = files.read(stem .. ".lua", 1 << 20)
      == files.read("lua/heuristics/evolved/" .. name .. ".lua", 1 << 20)
    lists.extend(figures, {
      { name .. ": seconds", core.clock() - started, at_most = 300 },
      {
        "  megabytes in the larger process",
        tonumber(files.read(stem .. ".peak", 100)) / 1024,
        at_most = 500,
      },
      { "  the same as the shipped file", is_same and 1 or 0, at_least = 1 },
    })
  end
  return figures
end
