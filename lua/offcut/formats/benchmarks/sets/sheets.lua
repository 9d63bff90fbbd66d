-- The Terashima sets are jigsaws from github.com/ESICUP/datasets. Each type's optimum is the number
-- of sheets that it was cut from; type G was altered afterwards, and has none. The furniture is
-- from PackingSolver's irregular instances.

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
}
