-- The manual and the types of a strip state's methods, and of its rasters'.

---Where the lower left corner of a piece's box goes, in pixels from 0.
---@class offcut.Spot
---@field column integer
---@field row integer
---@field rotation? number by default, the piece's first angle

---@class offcut.Raster
---@field sequence fun(self): integer[]
---@field decode fun(self, sequence: integer[], limit?: number): number
---@field find fun(self, piece): offcut.Spot
---@field fits fun(self, piece, spot: offcut.Spot): boolean
---@field place fun(self, piece, spot?: offcut.Spot): offcut.Spot
---@field undo fun(self, count?: integer)
---@field placed fun(self): offcut.Spot[]
---@field size fun(self): integer, integer
---@field resolution fun(self): number
---@field bitmap fun(self, piece?: integer, rotation?: number): offcut.Bitmap

---@class offcut.Strip: offcut.Placing
---@field pieces fun(self): offcut.RemainingPolygon[]
---@field height fun(self): number
---@field length fun(self): number
---@field raster fun(self, options?: table): offcut.Raster
---@field nest fun(self, options?: table): offcut.Nest
---@field bound fun(self): number
---@field skyline fun(self): offcut.Skyline
---@field rectangles fun(self): offcut.Rectangles?
---@field sketch fun(self, options?: table): offcut.Offer
---@field totals fun(self): {pieces: integer, kinds: integer, area: number}
---@field keep fun(self, offered: offcut.Offer|offcut.Raster|offcut.Nest|offcut.Skyline): boolean
---@field copy fun(self): offcut.Strip
---@field restore fun(self, copy: offcut.Strip)
---@field layout fun(self): offcut.Layout

---@type offcut.Entry[]
return {
  { "strip:height()", "The strip's height." },
  { "strip:length()", "The length of what is placed or kept." },
  {
    "strip:raster([{resolution=, map=, index=}])",
    'An empty strip of pixels. `resolution` is in pixels to a unit; `map` is "packed" (the '
      .. 'default) or "binary"; `index` is "none" (the default), "ffr" or "afr".',
  },
  {
    "strip:nest([{tolerance=, turns=, megabytes=, seed=}])",
    "A nest with what it has kept. Outlines may grow by `tolerance` (0.005) of their area, and a "
      .. "piece that may take any angle starts from `turns` (4) of them.",
  },
  { "strip:bound()", "The length that the pieces' area alone needs." },
  {
    "strip:skyline()",
    "A skyline, which places pieces by their boxes beyond what it has kept.",
  },
  {
    "strip:rectangles()",
    'The search for a job of rectangles: see `help "rectangles"`. Nil unless all pieces are '
      .. "rectangles at quarter turns, no hole is of use, the stock is plain, and none is pinned.",
  },
  {
    "strip:sketch([{pixels=, choice=, disorder=, seed=}])",
    "A layout for `keep`, with the pieces that it lacks placed on pixels: `pixels` (32) across a "
      .. "typical piece, largest first. `choice` (1) kinds compete for each place, and `disorder` "
      .. "(0) is the share of each one's area that is left to chance in their order.",
  },
  { "strip:totals()", "The numbers of its job's `pieces` and `kinds`, and their `area`." },
  {
    "strip:keep(offered)",
    "Is offered a raster, a nest, a skyline, a sketch or a copy. "
      .. "Takes over its pieces if none overlap and they are more, or as many and no longer. True "
      .. "if it did.",
  },
  {
    "raster:sequence()",
    "A piece's number for each copy, largest first. Identical pieces get the first one's number.",
  },
  {
    "raster:decode(sequence [, limit])",
    "Places the pieces in order, going on from the first that differs from what it holds. Returns "
      .. "the columns used plus a fraction that grows with how far along the pieces sit; or "
      .. "math.huge, as soon as the columns pass `limit`.",
  },
  {
    "raster:find(piece)",
    "The spot that the decoder would choose: its piece, column, row, rotation, width and height.",
  },
  {
    "raster:fits(piece, spot)",
    "Whether the piece may go at {column=, row=, rotation=}, no further than the columns used.",
  },
  { "raster:place(piece [, spot])", "Places a copy there or where find says. Returns the spot." },
  { "raster:undo([count])", "Takes off the last piece, or the last `count`." },
  { "raster:placed()", "The spots of its pieces, in order." },
  { "raster:size()", "The columns used, and the rows." },
  { "raster:resolution()", "Its pixels to a unit." },
  { "raster:bitmap([piece [, rotation]])", "A piece's pixels, or the whole strip's, for show." },
}
