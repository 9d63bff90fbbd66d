-- GT1 to GT3 are the groups of the guillotine paper. The values are those published in
-- github.com/WSKH0929/EATKG_For_2KPG and github.com/henriquebecker91/phd, except WANG1's, which
-- comes from exhaustive enumeration. Those of `velasco` are the best of Velasco and Uchoa (2019),
-- Becker's thesis and PackingSolver's tables.
local listed = require "offcut.formats.benchmarks.sets.listed"

---@type table<string, offcut.Set>
return {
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
  velasco = listed(
    "velasco2019/%s.txt",
    [[
      P1_100_200_25_1=27251 P1_100_200_25_3=25730? P1_100_200_25_5=26152? P1_100_200_50_1=28440
      P1_100_200_50_3=27192? P1_100_200_50_5=27722 P1_100_400_25_1=53904? P1_100_400_25_3=47723?
      P1_100_400_25_5=53220? P1_100_400_50_1=55901? P1_100_400_50_3=50606? P1_100_400_50_5=54217?
      P2_200_100_25_1=21494 P2_200_100_25_3=25397? P2_200_100_25_5=26413 P2_200_100_50_1=25679?
      P2_200_100_50_3=27453? P2_200_100_50_5=29386 P2_400_100_25_1=49947? P2_400_100_25_3=46970?
      P2_400_100_25_5=49620? P2_400_100_50_1=54679? P2_400_100_50_3=54747? P2_400_100_50_5=53763?
      P3_150_150_25_1=29989 P3_150_150_25_3=30286 P3_150_150_25_5=31332? P3_150_150_50_1=31701
      P3_150_150_50_3=32121 P3_150_150_50_5=31631? P3_250_250_25_1=58480? P3_250_250_25_3=62601?
      P3_250_250_25_5=76520? P3_250_250_50_1=73827? P3_250_250_50_3=80922? P3_250_250_50_5=83074?
      P4_150_150_25_1=30923 P4_150_150_25_3=30352 P4_150_150_25_5=30582? P4_150_150_50_1=31673
      P4_150_150_50_3=30913? P4_150_150_50_5=32027? P4_250_250_25_1=72506? P4_250_250_25_3=69023?
      P4_250_250_25_5=68925? P4_250_250_50_1=84186? P4_250_250_50_3=80905? P4_250_250_50_5=77953?
    ]]
  ),
}
