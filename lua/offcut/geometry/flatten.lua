-- Turns a path's curves into corners, on them or to one side of them.
local core = require "offcut.base.core"

---The corners of a path, from its start to its end, no further from it than a tolerance. Side 1
---keeps them on or to the left of the path, -1 to its right, and 0 on it.
---@type fun(path: offcut.Path, tolerance: number, side: integer): offcut.Point[]
return core.flatten
