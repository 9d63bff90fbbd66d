-- The default solver on the ZDF strips, of up to 75,032 rectangles.
return require "bench.rectangle_sets"("ZDF", 0.52)
