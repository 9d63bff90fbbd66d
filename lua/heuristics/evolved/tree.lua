-- Evolved by Offcut 0.1.0 with seed 1 on 1200 jobs.
local offcut = require "offcut"
local _ENV = offcut.vocabulary

return offcut.heuristic {
  version = 1,
  problem = "plate",
  name = "evolved",
  tree = While(
    BK2,
    While(Cut, IfThen(BK4, Equal(IfThen(AddP, While(MaxWaste, MinWaste)), BK4)))
  ),
}
