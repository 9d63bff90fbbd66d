-- Prints the decoder's evidence on the shipped heuristics: what each part is worth on unseen jobs.
local find_heuristic = require "offcut.model.find_heuristic"
local offcut = require "offcut"
local unseen = require "bench.unseen"

local JOBS = { { "plate", 900 }, { "panels", 300 }, { "sheets", 90 }, { "strip", 50 } }

---@return bench.Figure[]
return function()
  for _, entry in ipairs(JOBS) do
    local greedy = offcut.greedy { formula = find_heuristic("evolved", entry[1]).formula }
    print(offcut.decode(greedy, "pseudocode", unseen(table.unpack(entry))))
  end
  local _, test = require("offcut.evolve.rules.paper_experiments").load("C", {})
  print(offcut.decode("rules", "pseudocode", test))
  return {}
end
