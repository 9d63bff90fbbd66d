-- The default solver on Burke's strips of rectangles.
return require "bench.rectangle_sets"("Burke-N", 0.15)
