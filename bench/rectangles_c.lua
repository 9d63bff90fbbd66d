-- The default solver on Hopper and Turton's strips of rectangles.
return require "bench.rectangle_sets"("C", 0.43)
