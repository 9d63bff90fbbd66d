-- The default solver for panels, with the values from which its choices were evolved.
local offcut = require "offcut"

return offcut.heuristic {
  problem = "panels",
  name = "hand-set",
  from = "default",
  set = {
    ambition = 0.5,
    ambition_decay = 0.6,
    blink = 0.01,
    decay = 0.1,
    focus = 0.25,
    heat = 0.025,
    noise = 1,
    offcut_heat = 0.025,
    offcut_pressure = 0,
    pressure = 0.001,
    roominess = 0.02,
    ruin = 10,
    slenderness = 0,
    unevenness = 0.2,
  },
}
