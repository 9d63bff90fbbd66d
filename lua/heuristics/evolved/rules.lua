-- Evolved by Offcut 0.1.0 with seed 1 on 271 training jobs.
local offcut = require "offcut"

return offcut.heuristic {
  version = 1,
  problem = "sheets",
  name = "rules-01",
  rules = {
    { action = "greedy(shared + size - free)+ca | greedy(1.12 * shared + size)+caa | greedy(shared)+ca | djd5(0.12)+cad", at = {
      remaining = 0.5, boxiness = 0.5, bulk = 0.5, variety = 0.5,
    } },
  },
}
