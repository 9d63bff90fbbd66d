-- `panels` and `class` are of Berkey and Wang, and Martello and Vigo, with PackingSolver's best
-- counts for three stages. The gcut sets are those of Cintra and others, with its best counts for
-- one size of stock. `hopper` and `ortmann` have several sizes of counted stock, whose cost is its
-- area.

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

---@return offcut.Set
local function hopper()
  local set = {}
  for size = 1, 3 do
    for letter in ("abcde"):gmatch "." do
      set[#set + 1] = { ("M%d%s_items.csv"):format(size, letter) }
    end
  end
  return set
end

---@return offcut.Set
local function ortmann()
  local set = {}
  for _, style in ipairs { "Nice", "Path" } do
    for _, pieces in ipairs { 25, 50, 100, 200, 300, 400, 500 } do
      for sizes = 2, pieces == 25 and 5 or 6 do
        for number = 1, 5 do
          set[#set + 1] = { ("%s%di%db%d_items.csv"):format(style, pieces, sizes, number) }
        end
      end
    end
  end
  return set
end

---@type table<string, offcut.Set>
return {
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
  class = classes(),
  gcut = cutting_stock(
    "cintra2008_1bintype",
    { 294, 345, 332, 836, 197, 343, 591, 690, 131, 293, 330, 672 }
  ),
  ["gcut-sizes"] = cutting_stock "cintra2008",
  hopper = hopper(),
  ortmann = ortmann(),
}
