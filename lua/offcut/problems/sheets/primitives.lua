-- The selectors, placements and features of rule sets, each kind in the paper's order. Those that
-- are not the paper's come last.

local primitives = {}

---@param kind string
---@param entries string[][] each a name and a meaning
---@param extra? true
local function declare(kind, entries, extra)
  for _, entry in ipairs(entries) do
    local primitive = { name = entry[1], kind = kind, meaning = entry[2] }
    primitive.extra, primitive.yields = extra, extra
    primitives[#primitives + 1] = primitive
  end
end

declare("selector", {
  { "FF", "First fit: the next piece, on the first sheet that takes it." },
  { "FFD", "First fit decreasing: the largest piece, on the first sheet that takes it." },
  { "FFI", "First fit increasing: the smallest piece, on the first sheet that takes it." },
  { "Filler", "Every piece that an open sheet takes, largest first; if there is none, FFD." },
  { "NF", "Next fit: the next piece, on the latest sheet or else a new one." },
  { "NFD", "Next fit decreasing: the largest piece, on the latest sheet or else a new one." },
  { "BF", "Best fit: the next piece, on the fullest sheet that takes it." },
  { "BFD", "Best fit decreasing: the largest piece, on the fullest sheet that takes it." },
  { "WF", "Worst fit: the next piece, on the emptiest sheet that takes it." },
  {
    "DJD",
    "Fills the latest sheet to a third, then adds the group of up to five pieces that "
      .. "leaves the least free. `djd1` to `djd4` take smaller groups, and "
      .. "`djd(0.25)` first fills a quarter.",
  },
})

declare("placement", {
  { "BLI", "Slides the piece down and left from above the sheet's top right corner." },
  {
    "CA",
    "Slides it from each corner of the sheet and five points of each piece; the lowest wins.",
  },
  { "CAA", "As CA, but the smallest rectangle around the sheet's pieces wins." },
  { "CAD", "As CA, but the longest shared boundary wins, before or after sliding." },
})

declare("feature", {
  { "Rectangular", "The share of remaining pieces that fill at least 0.9 of their box." },
  { "Irregular", "The share that fill over half, but under 0.9." },
  { "Sparse", "The share that fill at most half." },
  { "Huge", "The share that are larger than half a sheet." },
  { "Large", "The share that are larger than a third of a sheet, up to a half." },
  { "Medium", "The share that are larger than a quarter of a sheet, up to a third." },
  { "Small", "The share that are at most a quarter of a sheet." },
  { "Remaining", "The share of all pieces that remain." },
})

declare("selector", {
  {
    "Greedy",
    "Fills the latest sheet, each time with the piece that a formula scores highest, as in "
      .. "`greedy(shared + size)`. It may use `size`, `shared`, `rectangularity` and `free`.",
  },
}, true)

declare("feature", {
  { "Bulk", "The root of the share of a sheet that a remaining piece covers, on average." },
  {
    "Variety",
    "0 if the remaining pieces have equal areas, and nearer to 1 the more they differ.",
  },
  { "Boxiness", "The share of their boxes that the remaining pieces fill." },
}, true)

---@type offcut.Primitive[]
return primitives
