-- The manual and the types of the search for rectangles.

---Some pieces: on a sheet, or loose. Lengths are in steps.
---@class offcut.Load
---@field stock? integer
---@field pieces integer
---@field area number
---@field length? integer where the pieces end
---@field items string

---@alias offcut.Packed {sheets: offcut.Load[], loose: offcut.Load, work: integer}
---@alias offcut.Packer fun(self, sheets: offcut.Load[], loose: offcut.Load[], options?): table

---@class offcut.Rectangles
---@field all fun(self, area?: number): offcut.Load, offcut.Load
---@field stock fun(self): table[]
---@field bound fun(self): integer
---@field fill fun(self, options?: table): offcut.Load[], offcut.Load
---@field cheapen fun(self, sheets: offcut.Load[], seed: integer): offcut.Load[]?, offcut.Load[]?
---@field pour offcut.Packer
---@field reorder offcut.Packer
---@field exchange offcut.Packer
---@field beam offcut.Packer
---@field offer fun(self, sheets: offcut.Load[]): offcut.Offer

---@type offcut.Entry[]
return {
  {
    "rectangles:all([area])",
    "The load of all pieces that fit some stock; or of those of at least that area, and "
      .. "then of the others. A load is plain data, with a number of `pieces` and their `area`. "
      .. "A sheet is a load with a `stock` and the `length` at which its pieces end; {stock = 1} "
      .. "is an empty one. Lengths are whole steps, which include the gap.",
  },
  {
    "rectangles:stock()",
    "The number, width, height, area and cost of each size, the cheapest for its area " .. "first.",
  },
  { "rectangles:bound()", "The least length in steps, or the fewest sheets, that boxes can take." },
  {
    "rectangles:reorder(sheets, loose [, {length=, afresh=, lengthwise=, narrowest=, "
      .. "upwards=, seconds=, work=, seed=}])",
    "Looks for room on one sheet, cut to `length`, for its own pieces and those of a list "
      .. "of loads. It changes the order in which a skyline takes them, starting `afresh` from "
      .. "the largest or going on from an earlier result. `lengthwise` (0.5) is how far size "
      .. "means length and not breadth. The skyline may grow `upwards`, and fill its `narrowest` "
      .. "gap first. Returns the `sheets` that have pieces, the load that is still `loose`, and "
      .. "the `work` done (up to 1e6).",
  },
  {
    "rectangles:fill([{lengthwise=, narrowest=, upwards=, seconds=, work=, seed=}])",
    "Fills a sheet as reorder does, with those limits, of the size that takes most area for "
      .. "its cost. It repeats that while the pieces last, and so on. Returns the sheets, each "
      .. "with its number of `repeats`, and the load that found no room.",
  },
  {
    "rectangles:pour(sheets, loose [, {length=, lengthwise=, narrowest=, seconds=, work=, "
      .. "seed=}])",
    "As reorder, but the sheet's own pieces stay, and the loose ones go into the room "
      .. "around them.",
  },
  {
    "rectangles:cheapen(sheets, seed)",
    "Gives up one to three poorly used sheets, for none or for empty ones that cost less. "
      .. "Returns the sheets that there then are, and those given up; nil if it finds none with "
      .. "enough area.",
  },
  {
    "rectangles:exchange(sheets, loose [, {length=, urge=, heat=, seconds=, work=, seed=}])",
    "As reorder, for any number of sheets, of which the last is cut to `length`. It refills "
      .. "one or two at a time. A piece that stays loose gains worth at the rate `urge` (0.01), "
      .. "and a change may lose `heat` (0.1) of a mean piece.",
  },
  {
    "rectangles:beam(sheets, loose [, {length=, width=, thrift=, size=, urge=, fading=, "
      .. "lengthwise=, narrowest=, upwards=, seconds=, work=, seed=}])",
    "As exchange, but it places all the pieces anew or none; over 1,024, none. It keeps the "
      .. "`width` (50) best skylines after each piece: those with fewest steps, least waste "
      .. "(weighted by `thrift`, 0.1) and largest pieces (by `size`, 2). After a failure, the "
      .. "pieces that were left count as larger by up to `urge` (0.3), and `fading` (0.015) of "
      .. "such gains is lost.",
  },
  {
    "rectangles:offer(sheets)",
    "A layout for `keep`: those sheets with their pieces pushed left, and any other pieces "
      .. "by best fit. It carries the bound, if the job has no gap and no size was rounded.",
  },
}
