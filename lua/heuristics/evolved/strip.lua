-- Evolved by Offcut 0.1.0 with seed 1 on 300 jobs.
local offcut = require "offcut"
local _ENV = offcut.features "strip"

-- bottom: how high its lowest point is
-- box_growth: the waste that it adds to the box around all pieces, in its own areas
-- exposed: the share of its boundary that has no other piece or edge of the stock nearby
-- left: where the piece starts along the stock
-- rectangularity: the share of its box that it fills
-- right: where the piece ends along the stock
-- supply: the share of all the loose pieces' area that is in copies of this one
-- top: how high its highest point is
local score = 0.751 * right + 0.824 * top + 0.211 * rectangularity + 0.632 * supply
  - 1.31 * left - 0.827 * bottom - 0.025 * box_growth - 0.524 * exposed

local greedy = offcut.greedy {
  version = 1,
  problem = "strip",
  name = "evolved",
  formula = score,
}

return offcut.look_ahead(greedy, { incremental = true, moves = 2 })
