-- Evolved by Offcut 0.1.0 with seed 1 on 1200 jobs.
local offcut = require "offcut"
local _ENV = offcut.features "plate"

-- bk4: the remainders' profit, filled row upon row
-- density: the piece's profit for its area; 1 is usual
-- exact: how many sides of the rectangle the piece fits exactly
-- filled: the remainders' profit, each by the best of four fills in rows or columns
-- larger: the larger remainder, as a share of the rectangle
-- profit: the piece's profit, as a share of what the rectangle could be worth
-- size: the share of the whole sheet that the piece covers
-- slack: the share that is left of the side which the piece fills best
-- supply: the share of a sheet that the piece's remaining copies would cover, up to 1
local score = 0.998 * profit + 0.0203 * bk4 + 0.0621 * density + 0.0285 * supply
  + 0.0137 * exact + 0.0214 * larger + 0.949 * filled - 0.0366 * size - 0.00704 * slack

local greedy = offcut.greedy {
  version = 1,
  problem = "plate",
  name = "evolved",
  formula = score,
}

return offcut.beam(greedy, { moves = 48, pairs = 12, width = 3 })
