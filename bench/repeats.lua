-- Large quantities of a few polygons: the default solver with and without a repeated pattern.
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local SECONDS, SEEDS = 3, { 101, 102 } -- the solver was tuned on seeds up to 10
local WITHOUT = { repeat_share = 0, long_share = 0 }

---One or two kinds of a generated strip, with about so many copies in all.
---@param style string
---@param seed integer
---@param copies integer
---@param problem "strip"|"sheets"
---@return offcut.Job
local function job_of(style, seed, copies, problem)
  local source = offcut.generate { problem = "strip", style = style, seed = seed }
  local kinds = 1 + seed % 2
  local pieces = lists.map(lists.first(source.pieces, kinds), function(piece, number)
    local quantity = (copies * 2 * number) // (kinds * (kinds + 1))
    return { outline = piece.outline, rotations = piece.rotations, quantity = quantity }
  end)
  local stock = { height = 1.5 * source.stock[1].height }
  if problem == "sheets" then stock.width = 2 * stock.height end
  return offcut.job { problem = problem, pieces = pieces, stock = stock }
end

---@param problem "strip"|"sheets"
---@param copies integer
---@return number saving of stock, in percent
local function saving(problem, copies)
  local sum, count = 0, 0
  for _, style in ipairs { "garments", "signs", "horns", "machined" } do
    for _, seed in ipairs(SEEDS) do
      local job = job_of(style, seed, copies, problem)
      local with = offcut.solve(job, { time = SECONDS })
      local without = offcut.solve(job, { time = SECONDS, set = WITHOUT })
      assert(not with.unplaced[1] and not without.unplaced[1])
      sum, count = sum + 100 * (1 - with.value / without.value), count + 1
    end
  end
  return sum / count
end

---@return bench.Figure[]
return function()
  return {
    { "600 copies on a strip: percent shorter", saving("strip", 600), at_least = 2 },
    { "3,000 copies on sheets: percent fewer", saving("sheets", 3000), at_least = 2 },
  }
end
