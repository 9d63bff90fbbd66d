-- The default solver for strips, with the choices that evolution could not improve. Its weight rule
-- is the usual one, written so that a strategy varies the rates of growth and decay.
local offcut = require "offcut"

return offcut.heuristic {
  problem = "strip",
  name = "hand-set",
  from = "default",
  set = {
    ejections = 2,
    exploring = 0.88,
    first_step = 0.03,
    greed = 3,
    last_step = 0.0001,
    near_miss = 0.08,
    quick_patience = 30,
    sharing = 0.4,
    stride = 0.3,
    swaps = 2,
    tension = 3,
    weight = "weight + weight * when(overlap, 0.2 + 0.8 * overlap + 0 * idle, -0.08)",
  },
}
