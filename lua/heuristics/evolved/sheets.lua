-- Evolved by Offcut 0.1.0 with seed 1 on 440 jobs.
local offcut = require "offcut"
local _ENV = offcut.features "sheets"

-- bottom: how high its lowest point is
-- corners: the share of its edges' ends that meet a neighbour's
-- exposed: the share of its boundary that has no other piece or edge of the stock nearby
-- hull_growth: the waste that it adds to their convex hull, in its own areas
-- matched: the share of its boundary in edges that end just where their neighbours' do
-- rectangularity: the share of its box that it fills
-- relative_size: its area, as a share of the largest piece that still fits
-- right: where the piece ends along the stock
-- shared: the share of its boundary that runs along other pieces and the stock's edges
-- supply: the share of all the loose pieces' area that is in copies of this one
local score = 0.35 * shared + 0.35 * relative_size + 0.22 * right + 0.344 * matched
  + 0.253 * corners + 2.07 * supply - 0.239 * bottom - 0.469 * rectangularity
  - 0.00947 * hull_growth - 1.04 * exposed

local greedy = offcut.greedy {
  version = 1,
  problem = "sheets",
  name = "evolved",
  formula = score,
}

return offcut.look_ahead(greedy, { incremental = true, moves = 4 })
