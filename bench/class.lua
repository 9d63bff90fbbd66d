-- The default panels solver on the 500 instances of Berkey and Wang, and Martello and Vigo.
-- The best published totals are 7,233 (Gardeyn and Wauters, 2022) and 6,980 (PackingSolver).
local offcut = require "offcut"

local SECONDS = 1

---@param rotations? integer[]
---@return integer sheets
---@return integer proved
local function total(rotations)
  local format, sheets, proved = "%s/panels/class/Class_%02d.2bp_%d_%d_items.csv", 0, 0
  for class = 1, 10 do
    for pieces = 20, 100, 20 do
      for number = 1, 10 do
        local path = format:format(os.getenv "OFFCUT_DATA", class, pieces, number)
        local layout =
          offcut.solve(offcut.load(path, { rotations = rotations }), { time = SECONDS })
        assert(not layout.unplaced[1])
        sheets, proved = sheets + layout.value, proved + (layout.optimal and 1 or 0)
      end
    end
  end
  return sheets, proved
end

---@return bench.Figure[]
return function()
  local fixed, fixed_proved = total()
  local turning, turning_proved = total { 0, 90 }
  return {
    { "sheets without turning", fixed, at_most = 7232 },
    { "  proved optimal", fixed_proved },
    { "sheets with turning", turning, at_most = 6978 },
    { "  proved optimal", turning_proved },
  }
end
