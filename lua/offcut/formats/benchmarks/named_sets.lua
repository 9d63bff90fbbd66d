-- The named benchmark sets: where each instance lies in a public collection, and its best known
-- value. The files themselves are not part of Offcut; docs/benchmarks.md says where to get them.
--
-- GT1 to GT3 are the groups of the guillotine paper. The values are those published in
-- github.com/WSKH0929/EATKG_For_2KPG and github.com/henriquebecker91/phd, except WANG1's, which
-- comes from exhaustive enumeration. Those marked `open` are not proven optimal.
--
-- The Terashima sets are jigsaws from github.com/ESICUP/datasets. Each type's optimum is the number
-- of sheets that it was cut from; type G was altered afterwards, and has none.
--
-- The panels are those of Berkey and Wang, and Martello and Vigo, with PackingSolver's best counts
-- for three stages. The furniture is from its irregular instances. The gcut sets are those of
-- Cintra and others, with its best counts for one size of stock.
--
-- The strips are from github.com/JeroenGar/sparrow. Their lengths follow from its best densities.
-- Those of rectangles are in PackingSolver's collection, with the lengths of Wei, Hu, Leung and
-- Zhang as github.com/HolyChen/Strip-Packing lists them.

---@class offcut.Set
---@field [integer] {[1]: string, [2]?: number, open?: boolean}
---@field options? table with which its files are loaded

---@param folder string
---@param types string each a letter, an optional ending of its files' names, and its optimum
---@param count integer instances of each type
---@return offcut.Set
local function jigsaws(folder, types, count)
  local set = {}
  for letter, ending, optimum in types:gmatch "(%u)(%w*)=(%d*)" do
    for number = 1, count do
      set[#set + 1] =
        { ("%s/T%s%03d%s.txt"):format(folder, letter, number, ending), tonumber(optimum) }
    end
  end
  return set
end

local A_TO_I = "A=3 B=10 C=6 D=3 E=3 F=2 G= H=12 I=3"
local J_TO_R = "J=4 K=6 L=3 M=5 N=2 O=7 P=8 Q=15 R=9"

---@param folder string
---@param sheets? integer[] the best known for each
---@return offcut.Set
local function cutting_stock(folder, sheets)
  local set = {}
  for number = 1, 12 do
    set[number] = { ("%s/gcut%dd.txt_items.csv"):format(folder, number), sheets and sheets[number] }
  end
  return set
end

---@return offcut.Set
local function classes()
  local set = {}
  for class = 1, 10 do
    for pieces = 20, 100, 20 do
      for number = 1, 10 do
        set[#set + 1] = { ("class/Class_%02d.2bp_%d_%d_items.csv"):format(class, pieces, number) }
      end
    end
  end
  return set
end

---@param folder string
---@param lengths string each NAME=LENGTH, with a ? if that is not proven optimal
---@return offcut.Set
local function rectangle_strips(folder, lengths)
  local set = { options = { problem = "strip", transpose = true } }
  for name, length, mark in lengths:gmatch "(%S+)=(%d+)(%??)" do
    local file = ("%s/%s_items.csv"):format(folder, name)
    set[#set + 1] = { file, tonumber(length), open = mark == "?" }
  end
  return set
end

---@type table<string, offcut.Set>
return {
  terashima1 = jigsaws("terashima1", A_TO_I .. " " .. J_TO_R, 30),
  ["terashima1-A-I"] = jigsaws("terashima1", A_TO_I, 30),
  ["terashima1-J-R"] = jigsaws("terashima1", J_TO_R, 30),
  terashima2 = jigsaws(
    "terashima2",
    [[AC5=3 BC10=10 CC6=6 FC5=2 HC6=12 LC5=3 MC5=5 OC5=7
    SC5=2 TC10=10 UC5C5=5 VC5=5 WC8=4 XC8C5=3 YC10=6 ZC20=12]],
    3
  ),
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
  panels = {
    { "Class_01.2bp_40_1_items.csv", 10, open = true },
    { "Class_01.2bp_100_1_items.csv", 28, open = true },
    { "Class_01.2bp_100_2_items.csv", 31, open = true },
    { "Class_02.2bp_40_1_items.csv", 2, open = true },
    { "Class_02.2bp_100_1_items.csv", 4, open = true },
    { "Class_02.2bp_100_2_items.csv", 4, open = true },
    { "Class_03.2bp_40_1_items.csv", 6, open = true },
    { "Class_03.2bp_100_1_items.csv", 19, open = true },
    { "Class_03.2bp_100_2_items.csv", 22, open = true },
    { "Class_04.2bp_40_1_items.csv", 1, open = true },
    { "Class_04.2bp_100_1_items.csv", 3, open = true },
    { "Class_04.2bp_100_2_items.csv", 4, open = true },
    { "Class_05.2bp_40_1_items.csv", 8, open = true },
    { "Class_05.2bp_100_1_items.csv", 24, open = true },
    { "Class_05.2bp_100_2_items.csv", 29, open = true },
    { "Class_06.2bp_40_1_items.csv", 1, open = true },
    { "Class_06.2bp_100_1_items.csv", 3, open = true },
    { "Class_06.2bp_100_2_items.csv", 4, open = true },
    { "Class_07.2bp_40_1_items.csv", 10, open = true },
    { "Class_07.2bp_100_1_items.csv", 27, open = true },
    { "Class_07.2bp_100_2_items.csv", 27, open = true },
    { "Class_08.2bp_40_1_items.csv", 12, open = true },
    { "Class_08.2bp_100_1_items.csv", 27, open = true },
    { "Class_08.2bp_100_2_items.csv", 27, open = true },
    { "Class_09.2bp_40_1_items.csv", 25, open = true },
    { "Class_09.2bp_100_1_items.csv", 71, open = true },
    { "Class_09.2bp_100_2_items.csv", 64, open = true },
    { "Class_10.2bp_40_1_items.csv", 8, open = true },
    { "Class_10.2bp_100_1_items.csv", 15, open = true },
    { "Class_10.2bp_100_2_items.csv", 16, open = true },
  },
  furniture = {
    { "chair.json" },
    { "deer.json" },
    { "frame.json" },
    { "job-2024-08-25_2.json" },
    { "job-2025-12-08.json" },
    { "job-2026-04-08.json" },
    { "knight_armor.json" },
    { "stool_x10.json" },
    { "table.json" },
  },
  GT1 = {
    { "hifi1997a/2s", 2778 },
    { "hifi1997a/A4", 6179 },
    { "hifi1997a/A5", 12985 },
    { "oliveira1990/OF1", 2737 },
    { "oliveira1990/OF2", 2690 },
    { "tschoke1995/STS4s", 9770 },
    { "cung2000/CHL5", 390 },
    { "cung2000/CHL2s", 3279 },
    { "cung2000/Hchl3s", 12215 },
    { "cung2000/Hchl4s", 12006 },
    { "cung2000/Hchl5s", 45361, open = true },
    { "cung2000/Hchl6s", 61040 },
  },
  GT2 = {
    { "hifi1997a/A2s", 3535 },
    { "hifi1997a/A3", 5451 },
    { "cung2000/CHL6", 16869 },
    { "cung2000/CHL7", 16881 },
    { "cung2000/CHL1s", 13099 },
    { "cung2000/Hchl1", 11303, open = true },
    { "cung2000/Hchl2", 9954 },
    { "cung2000/Hchl7s", 63112 },
    { "fayard1998/CU7", 247150 },
    { "alvarez2002/ATP30", 140904 },
    { "alvarez2002/ATP34", 361398, open = true },
    { "alvarez2002/ATP35", 621021 },
    { "alvarez2002/ATP36", 130744 },
    { "alvarez2002/ATP38", 261395 },
  },
  GT3 = {
    { "hifi1997a/3s", 2721 },
    { "hifi1997a/A1s", 2950 },
    { "wang1983/W", 2721 },
    { "wang1983/WANG1", 2277 },
    { "tschoke1995/STS2s", 4653 },
    { "fayard1998/CU1", 12330 },
    { "fayard1998/CU2", 26100 },
    { "fayard1998/CU3", 16723 },
    { "fayard1998/CU4", 99495 },
    { "fayard1998/CU5", 173364 },
    { "fayard1998/CU6", 158572 },
    { "fayard1998/CU8", 433331 },
    { "fayard1998/CU9", 657055 },
    { "fayard1998/CU10", 773772 },
    { "fayard1998/CU11", 924696 },
    { "alvarez2002/ATP31", 823976 },
    { "alvarez2002/ATP32", 38068 },
    { "alvarez2002/ATP33", 236611 },
    { "alvarez2002/ATP37", 387276 },
    { "alvarez2002/ATP39", 268750 },
  },
  weighted = {
    { "fayard1998/CW1", 6402 },
    { "fayard1998/CW3", 5689 },
    { "fayard1998/CW5", 11659 },
    { "alvarez2002/ATP40", 67154 },
    { "alvarez2002/ATP42", 33598, open = true },
    { "alvarez2002/ATP44", 73868 },
    { "velasco2019/P1_100_200_25_1.txt", 27251 },
    { "velasco2019/P2_200_100_50_1.txt", 25679, open = true },
    { "velasco2019/P3_150_150_25_1.txt", 29989 },
    { "velasco2019/P4_150_150_50_1.txt", 31673 },
  },
  class = classes(),
  gcut = cutting_stock(
    "cintra2008_1bintype",
    { 294, 345, 332, 836, 197, 343, 591, 690, 131, 293, 330, 672 }
  ),
  ["gcut-sizes"] = cutting_stock "cintra2008",
  ["hopper-c"] = rectangle_strips(
    "hopper2001a",
    [[
      C1_1=20 C1_2=20 C1_3=20 C3_1=15 C3_2=15 C3_3=15 C2_1=30 C2_2=30 C2_3=30 C4_1=60 C4_2=61?
      C4_3=60 C5_1=90 C5_2=90 C5_3=90 C6_1=121? C6_2=120 C6_3=121? C7_1=241? C7_2=241? C7_3=241?
    ]]
  ),
  ["hopper-n"] = rectangle_strips(
    "hopper2000",
    [[
      n1a=200 n1b=200 n1c=200 n1d=200 n1e=200 n2a=200 n2b=200 n2c=200 n2d=200 n2e=200 n3a=200
      n3b=206? n3c=200 n3d=200 n3e=200 n4a=204? n4b=204? n4c=203? n4d=203? n4e=203? n5a=203?
      n5b=202? n5c=203? n5d=203? n5e=202? n6a=202? n6b=202? n6c=202? n6d=202? n6e=202? n7a=201?
      n7b=201? n7c=201? n7d=201? n7e=201?
    ]]
  ),
  ["burke-n"] = rectangle_strips(
    "burke2004",
    [[
      BKW1=40 BKW2=50 BKW3=50 BKW4=80 BKW5=100 BKW6=100 BKW7=100 BKW8=81? BKW9=150 BKW10=150
      BKW11=150 BKW12=301? BKW13=961?
    ]]
  ),
  zdf = rectangle_strips(
    "leung2011",
    [[
      zdf1=330 zdf2=357 zdf3=384 zdf4=407 zdf5=434 zdf6=4977? zdf7=4977? zdf8=5198? zdf9=5174?
      zdf10=5173? zdf11=5178? zdf12=5175? zdf13=5185? zdf14=5172 zdf15=5172 zdf16=5172
    ]]
  ),
}
