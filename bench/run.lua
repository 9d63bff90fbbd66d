-- Runs the benchmarks named on the command line, or all, and sets each figure beside its target.
--   OFFCUT_DATA=DIR make bench [BENCH="kernel estimators"]
package.path = (arg[0]:match "^(.*)bench/run%.lua$") .. "?.lua;" .. package.path

local columns = require "offcut.base.columns"
local core = require "offcut.base.core"

---@class bench.Figure
---@field [1] string what was measured
---@field [2] number
---@field at_least? number
---@field at_most? number

local ALL = {
  "kernel",
  "estimators",
  "evolution",
  "engine",
  "release",
  "quality",
  "polygons",
  "rules",
  "extended_rules",
  "actions",
  "raster",
  "plates",
  "velasco",
  "panels",
  "mixed_stock",
  "quantities",
  "class",
  "sawing",
  "large",
  "signals",
  "robustness",
  "sheets",
  "strips",
  "repeats",
  "rectangles_c",
  "rectangles_burke",
  "rectangles_hopper",
  "rectangles_zdf",
  "rectangles_class",
  "formulas",
  "shipped",
  "winners",
  "defaults",
  "online_bins",
  "decoded_trees",
  "decoded_rules",
  "decoded_formulas",
  "replay",
  "readers",
  "experiments",
  "endurance",
}

if not os.getenv "OFFCUT_DATA" then
  io.stderr:write "Set OFFCUT_DATA to the public instances; see docs/benchmarks.md.\n"
  os.exit(1)
end

---@param figure bench.Figure
---@return string
local function target_of(figure)
  if figure.at_least then return (">= %.4g"):format(figure.at_least) end
  if figure.at_most then return ("<= %.4g"):format(figure.at_most) end
  return ""
end

local missed = 0
for _, name in ipairs(#arg > 0 and arg or ALL) do
  local rows = { { name, "measured", "target", "" } }
  for _, figure in ipairs(require("bench." .. name)()) do
    local value, least, most = figure[2], figure.at_least, figure.at_most
    local met = value >= (least or -math.huge) and value <= (most or math.huge)
    rows[#rows + 1] = {
      "  " .. figure[1],
      math.type(value) == "integer" and value or (value < 2 and "%.3f" or "%.2f"):format(value),
      target_of(figure),
      not met and "MISSED" or "",
    }
    if not met then missed = missed + 1 end
  end
  print(columns(rows) .. "\n")
end
print(
  ("%d cores, AVX2 %s; %d targets missed"):format(
    core.cores(),
    core.avx2() and "on" or "off",
    missed
  )
)
os.exit(missed == 0)
