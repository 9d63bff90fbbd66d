-- The polygons are from github.com/JeroenGar/sparrow. Their lengths follow from its best densities.
-- The rectangles are in PackingSolver's collection, with the lengths of Wei, Hu, Leung and Zhang as
-- github.com/HolyChen/Strip-Packing lists them.
local listed = require "offcut.formats.benchmarks.sets.listed"

local ON_A_STRIP = { problem = "strip", transpose = true }

---@type table<string, offcut.Set>
return {
  classic = {
    { "input/albano.json", 9692.1, open = true },
    { "input/blaz1.json", 25.05, open = true },
    { "input/dagli.json", 56.088, open = true },
    { "input/fu.json", 30.841, open = true },
    { "input/jakobs1.json", 10.979, open = true },
    { "input/jakobs2.json", 22, open = true },
    { "input/mao.json", 1696.8, open = true },
    { "input/marques.json", 75.172, open = true },
    { "input/shapes0.json", 57.011, open = true },
    { "input/shapes1.json", 52.002, open = true },
    { "input/shirts.json", 59.393, open = true },
    { "input/swim.json", 5541.4, open = true },
    { "input/trousers.json", 235.18, open = true },
  },
  gardeyn = {
    { "input/gardeyn0.json", 48683, open = true },
    { "input/gardeyn2.json", 47384, open = true },
    { "input/gardeyn4.json", 4733.6, open = true },
    { "input/gardeyn6.json", 17061, open = true },
    { "input/gardeyn8.json", 48720, open = true },
  },
  ["hopper-c"] = listed(
    "hopper2001a/%s_items.csv",
    [[
      C1_1=20 C1_2=20 C1_3=20 C3_1=15 C3_2=15 C3_3=15 C2_1=30 C2_2=30 C2_3=30 C4_1=60 C4_2=61?
      C4_3=60 C5_1=90 C5_2=90 C5_3=90 C6_1=121? C6_2=120 C6_3=121? C7_1=241? C7_2=241? C7_3=241?
    ]],
    ON_A_STRIP
  ),
  ["hopper-n"] = listed(
    "hopper2000/%s_items.csv",
    [[
      n1a=200 n1b=200 n1c=200 n1d=200 n1e=200 n2a=200 n2b=200 n2c=200 n2d=200 n2e=200 n3a=200
      n3b=206? n3c=200 n3d=200 n3e=200 n4a=204? n4b=204? n4c=203? n4d=203? n4e=203? n5a=203?
      n5b=202? n5c=203? n5d=203? n5e=202? n6a=202? n6b=202? n6c=202? n6d=202? n6e=202? n7a=201?
      n7b=201? n7c=201? n7d=201? n7e=201?
    ]],
    ON_A_STRIP
  ),
  ["burke-n"] = listed(
    "burke2004/%s_items.csv",
    [[
      BKW1=40 BKW2=50 BKW3=50 BKW4=80 BKW5=100 BKW6=100 BKW7=100 BKW8=81? BKW9=150 BKW10=150
      BKW11=150 BKW12=301? BKW13=961?
    ]],
    ON_A_STRIP
  ),
  zdf = listed(
    "leung2011/%s_items.csv",
    [[
      zdf1=330 zdf2=357 zdf3=384 zdf4=407 zdf5=434 zdf6=4977? zdf7=4977? zdf8=5198? zdf9=5174?
      zdf10=5173? zdf11=5178? zdf12=5175? zdf13=5185? zdf14=5172 zdf15=5172 zdf16=5172
    ]],
    ON_A_STRIP
  ),
}
