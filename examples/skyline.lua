-- Three heuristics for rectangles on a skyline, of which the strip keeps the best.
--   build/offcut solve instances/plate/bookcase.lua --problem strip --with examples/skyline.lua
local offcut = require "offcut"

-- Burke, Kendall and Whitwell's best fit; or, with a formula, the piece that scores highest.
local function best_fit(skyline, formula)
  repeat
    local spot = skyline:best_fit(formula)
    if spot then skyline:place(spot.piece, spot) end
  until not (spot or skyline:skip() or skyline:open())
end

-- The largest piece first, each as far left as it goes.
local function bottom_left(skyline)
  repeat
    local pieces = skyline:pieces()
    table.sort(pieces, function(a, b)
      if a.area == b.area then return a.number < b.number end
      return a.area > b.area
    end)
    for _, piece in ipairs(pieces) do
      for _ = 1, piece.remaining do
        if not skyline:place(piece) then break end
      end
    end
  until not skyline:open()
end

return offcut.heuristic {
  problem = "strip", -- or "sheets", with no other change
  name = "skyline",
  choices = {
    score = offcut.choice {
      formula = { "filled", "wasted", "flush", "protrusion", "growth", "relative_size" },
      default = "filled + relative_size + 0.5 * flush - wasted",
    },
  },
  run = function(state, context)
    local by_fit, by_size, by_score = state:skyline(), state:skyline(), state:skyline()
    best_fit(by_fit)
    bottom_left(by_size)
    best_fit(by_score, context.choices.score)
    for _, skyline in ipairs { by_fit, by_size, by_score } do
      state:keep(skyline)
    end
  end,
}
