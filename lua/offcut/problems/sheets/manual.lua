-- The manual and the types of a sheets state's methods.

---Where the lower left corner of a piece's box goes, once it is turned.
---@class offcut.Position
---@field x number
---@field y number
---@field rotation? number by default, the piece's first angle

---@alias offcut.Placer fun(sheets: offcut.Sheets, piece: integer, sheet: integer): offcut.Position?

---@class offcut.RemainingPolygon
---@field number integer
---@field remaining integer
---@field width number
---@field height number
---@field outline number[][]
---@field area number
---@field rectangularity number

---A piece or a sheet is given by its number, or by its entry in pieces() or open().
---@class offcut.Sheets: offcut.Placing
---@field apply fun(self, action: string|integer): integer
---@field features fun(self, extended?: boolean): table<string, number>
---@field pieces fun(self): offcut.RemainingPolygon[]
---@field poses fun(self, piece): {rotation: number, width: number, height: number}[]
---@field open fun(self): {number: integer, used: number}[]
---@field placed fun(self, sheet): table[]
---@field bounds fun(self): offcut.Rectangle
---@field find fun(self, piece, sheet, placement: string|offcut.Placer): offcut.Position?
---@field fits fun(self, piece, sheet, position: offcut.Position): boolean
---@field slide fun(self, piece, sheet, position: offcut.Position): offcut.Position?
---@field shared_boundary fun(self, piece, sheet, position: offcut.Position): number
---@field place fun(self, piece, sheet, position: offcut.Position): true
---@field count fun(self): integer
---@field remaining fun(self): integer
---@field work fun(self): integer
---@field nest fun(self, options?: table): offcut.Nest
---@field skyline fun(self): offcut.Skyline
---@field rectangles fun(self): offcut.Rectangles?
---@field sketch fun(self, options?: table): offcut.Offer
---@field totals fun(self): {pieces: integer, kinds: integer, area: number}
---@field keep fun(self, offered: offcut.Offer|offcut.Nest|offcut.Skyline|offcut.Sheets): boolean
---@field repeats fun(self, nest: offcut.Nest): integer
---@field settle fun(self, nest: offcut.Nest, most?: integer): integer
---@field needed fun(self): number
---@field copy fun(self): offcut.Sheets
---@field restore fun(self, copy: offcut.Sheets)
---@field layout fun(self): offcut.Layout

---@type offcut.Entry[]
return {
  {
    "sheets:apply(action)",
    'Takes one action, such as "djd+cad" or its number, 40. Returns how many pieces it placed. '
      .. '"djd(0.25)+cad | greedy(size)+ca" tries both on a sheet, and keeps the fuller.',
  },
  {
    "sheets:features([extended])",
    "The paper's eight features, by their lower-case names; with true, also the three others.",
  },
  {
    "sheets:pieces()",
    "The pieces that the actions or `place` have left, whatever it has kept beside them. Each also "
      .. "has a rectangularity. The actions know only those that fit the largest plain sheet.",
  },
  {
    "sheets:poses(piece)",
    "The angles at which a piece fits a sheet: each has a rotation, width and height.",
  },
  {
    "sheets:open()",
    "The open sheets: each has a number and the share of it that is used. Wherever a sheet is "
      .. "asked for, the next number stands for a new one.",
  },
  {
    "sheets:placed(sheet)",
    "The boxes of a sheet's pieces: piece, x, y, width, height and rotation.",
  },
  { "sheets:bounds()", "The part of a sheet inside its margin: x, y, width and height." },
  {
    "sheets:find(piece, sheet, placement)",
    'The position that "bli", "ca", "caa", "cad" or a function chooses, or nil. A position has '
      .. "the x and y of the lower left corner of the piece's box, and a rotation.",
  },
  { "sheets:fits(piece, sheet, position)", "Whether the piece may go there." },
  {
    "sheets:slide(piece, sheet, position)",
    "Where the piece comes to rest, sliding down and left from there; nil if it does not fit.",
  },
  {
    "sheets:shared_boundary(piece, sheet, position)",
    "The length that it would share there with other pieces and the sheet's edges.",
  },
  {
    "sheets:place(piece, sheet, position)",
    "Places a copy on the actions' grid. It must fit there.",
  },
  { "sheets:count()", "How many sheets are open." },
  { "sheets:remaining()", "How many pieces remain." },
  { "sheets:work()", "How many positions have been tried and slides made." },
  {
    "sheets:nest([{tolerance=, turns=, megabytes=, seed=, for_one_sheet=}])",
    "A nest with what it has kept. Outlines may grow by `tolerance` (0.005) of their area, and a "
      .. "piece that may take any angle starts from `turns` (4) of them. `for_one_sheet` leaves "
      .. "out copies that no sheet could hold.",
  },
  {
    "sheets:skyline()",
    "A skyline, which places pieces by their boxes on sheets after those that it has kept.",
  },
  {
    "sheets:rectangles()",
    'The search for a job of rectangles: see `help "rectangles"`. Nil unless all pieces are '
      .. "rectangles at quarter turns, no hole is of use, the stock is plain, and none is pinned.",
  },
  {
    "sheets:sketch([{pixels=, choice=, disorder=, seed=}])",
    "A layout for `keep`, with the pieces that it lacks placed on pixels: `pixels` (32) across a "
      .. "typical piece, largest first. `choice` (1) kinds compete for each place, and `disorder` "
      .. "(0) is the share of each one's area that is left to chance in their order.",
  },
  { "sheets:totals()", "The numbers of its job's `pieces` and `kinds`, and their `area`." },
  {
    "sheets:keep(offered)",
    "Is offered a nest, a skyline, a sketch or a copy. "
      .. "Takes over its layout if that has no overlap and is no worse: in area left out, then "
      .. "cost, then remainder. True if it did. It is kept beside the actions' sheets, and the "
      .. "better is the state's layout.",
  },
  {
    "sheets:repeats(nest)",
    "How often a nest's sheets could be cut, while it has only settled ones.",
  },
  {
    "sheets:settle(nest [, most])",
    "Sets aside a nest's sheets up to `most` times (1), and returns how often. Later nests hold "
      .. "only the other pieces.",
  },
  { "sheets:needed()", "How many sheets the area of the pieces that are not settled covers." },
}
