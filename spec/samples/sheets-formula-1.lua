-- Evolved by Offcut 0.1.0 with seed 1 on 270 jobs.
local offcut = require "offcut"
local _ENV = offcut.features "sheets"

-- relative_size: its area, as a share of the largest piece that still fits
-- shared: the share of its boundary that runs along other pieces and the stock's edges
-- size: its area, as a share of the sheet or of the square on a strip's height
local score = shared + (size - 0.25)
  / when((size - 0.25) / relative_size, relative_size, 0.25)

local greedy = offcut.greedy {
  version = 1,
  problem = "sheets",
  name = "evolved",
  formula = score,
}

return offcut.look_ahead(greedy, { moves = 3 })
