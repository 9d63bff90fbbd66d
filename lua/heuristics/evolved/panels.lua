-- Evolved by Offcut 0.1.0 with seed 1 on 1200 jobs.
local offcut = require "offcut"
local _ENV = offcut.features "panels"

-- area: the share of the rectangle that the piece covers
-- bk4: the remainders' profit, filled row upon row
-- density: the piece's profit for its area; 1 is usual
-- filled: the remainders' profit, each by the best of four fills in rows or columns
-- profit: the piece's profit, as a share of what the rectangle could be worth
-- size: the share of the whole sheet that the piece covers
-- slack: the share that is left of the side which the piece fills best
-- span: the larger of the shares of the whole sheet's width and height that the piece takes
-- supply: the share of a sheet that the piece's remaining copies would cover, up to 1
local score = 0.113 * profit + 0.113 * bk4 + 0.59 * area + 1.53 * size + 0.132 * supply
  + 0.0812 * span + 0.81 * filled - 0.201 * density - 0.144 * slack

local greedy = offcut.greedy {
  version = 1,
  problem = "panels",
  name = "evolved",
  formula = score,
}

return offcut.look_ahead(greedy, { moves = 4 })
