-- The default solver for a plate, with the values from which its choices were evolved.
local offcut = require "offcut"

return offcut.heuristic {
  problem = "plate",
  name = "hand-set",
  from = "default",
  set = {
    blink = 0.01,
    bulk = 0,
    heat = 0.025,
    noise = 1,
    pressure = 0,
    ruin = 10,
    slenderness = 0,
    unevenness = 0.2,
  },
}
