-- The default solver on the 500 class instances as sheets jobs: without the guillotine.
local csv = require "offcut.formats.syntax.csv"
local offcut = require "offcut"
local text = require "offcut.base.text"

---@return bench.Figure[]
return function()
  local folder, sheets, proved = os.getenv "OFFCUT_DATA" .. "/panels/class/", 0, 0
  for row in csv.rows(text.read(folder .. "values.csv"), "values.csv") do
    local best_known = tonumber(row[4])
    if best_known then
      local job = offcut.load(folder .. row[1], { problem = "sheets" })
      -- Once the sheets are proved fewest, more time only shortens the last.
      local layout = offcut.solve(job, { time = 0.05 })
      if not layout.optimal then layout = offcut.solve(job, { time = 1 }) end
      assert(layout.bound <= best_known and not layout.unplaced[1])
      sheets, proved = sheets + layout.value, proved + (layout.optimal and 1 or 0)
    end
  end
  return { { "class: sheets at 1 s", sheets, at_most = 7230 }, { "  proved optimal", proved } }
end
