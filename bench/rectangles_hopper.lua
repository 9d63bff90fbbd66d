-- The default solver on Hopper's strips of rectangles.
return require "bench.rectangle_sets"("Hopper-N", 1.11)
