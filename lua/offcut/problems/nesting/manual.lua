-- The manual and the types of a nest's methods.

---@class offcut.NestSheet
---@field number integer
---@field stock integer
---@field pieces integer
---@field area number of its pieces
---@field length number that may be used
---@field extent number that is used
---@field pinned number that pinned pieces use
---@field shortest number that its pieces could use

---A position is a placement of a layout: x, y, rotation and mirror.
---@class offcut.Nest: offcut.Placing
---@field open fun(self, stock?: integer): integer
---@field close fun(self, sheet: integer)
---@field resize fun(self, sheet: integer, length: number, split?: number)
---@field contacts fun(self, piece, sheet: integer): offcut.Placement[]
---@field overlap fun(self, piece?: any, sheet?: integer, position?: table): number
---@field place fun(self, piece, sheet: integer, position?: table): boolean
---@field fill fun(self, sheet: integer): number
---@field tile fun(self, sheet: integer, work: integer): boolean
---@field fill_new fun(self): boolean
---@field complete fun(self)
---@field may_cover fun(self): boolean
---@field cover fun(self, options?: table): "whole"|"partial"|"hopeless"
---@field shorten fun(self, step: number, random: offcut.Random): boolean
---@field cheapen fun(self, random: offcut.Random, reach?: number): boolean
---@field release fun(self)
---@field score fun(self): offcut.Score
---@field last_sheet fun(self): offcut.NestSheet?
---@field force fun(self, piece?: any): boolean
---@field separate fun(self, options?: table): boolean, boolean
---@field disturb fun(self, pairs?: integer)
---@field cell fun(self, pieces: integer): offcut.Nest?, number?
---@field half fun(self): offcut.Nest?, number?
---@field unfold fun(self, ends?: number): offcut.Nest
---@field save fun(self): string
---@field load fun(self, snapshot: string)
---@field seed fun(self, seed: integer)
---@field sheets fun(self): offcut.NestSheet[]
---@field placed fun(self, sheet: integer): offcut.Placement[]
---@field loose fun(self): {number: integer, remaining: integer, area: number}[]
---@field stock fun(self): offcut.NestStock[]
---@field is_simplified fun(self): boolean
---@field work fun(self): integer

---@type offcut.Entry[]
return {
  {
    "nest:open([stock])",
    "Adds an empty sheet, and returns its number. A strip is one long sheet.",
  },
  { "nest:close(sheet)", "Removes a sheet. Its pieces come loose, and later sheets move up." },
  {
    "nest:resize(sheet, length [, split])",
    "Limits a sheet's length. If its pieces reach further, those beyond `split` move left, the "
      .. "others stop at its end, and any that no longer fit come loose.",
  },
  {
    "nest:contacts(piece, sheet)",
    "Every free position at which two things stop the piece, exact fits included. A position has "
      .. "the x, y, rotation and mirror of a layout's placement.",
  },
  {
    "nest:overlap([piece, sheet, position])",
    "How much all pieces overlap, or the piece would there: 0 if they keep their gap, and "
      .. "math.huge off the sheet.",
  },
  {
    "nest:place(piece, sheet [, position])",
    "Puts a loose copy at a position, even if it overlaps there; or else at the free one where it "
      .. "ends furthest left. False if it cannot.",
  },
  {
    "nest:fill(sheet)",
    "Places all the loose pieces that it can, largest first. Returns their area.",
  },
  {
    "nest:fill_new()",
    "Opens and fills a sheet of the stock that holds most for its cost, of the five "
      .. "likeliest. False if none holds any.",
  },
  { "nest:complete()", "Fills its sheets, and new ones, until no more pieces go in." },
  {
    "nest:tile(sheet, work)",
    "Covers an empty sheet with loose pieces and no waste. False if `work` finds no way.",
  },
  { "nest:may_cover()", "Whether it is empty, with few enough pieces for `cover`." },
  {
    "nest:cover([{length=, work=, seconds=, seed=}])",
    'Tiles one sheet after another, each up to `length`. Returns "whole" if no piece is left, '
      .. '"hopeless" if no sheet can be tiled, and otherwise "partial".',
  },
  {
    "nest:shorten(step, random)",
    "Shortens the last sheet by that share, which leaves overlap. False if it cannot.",
  },
  {
    "nest:cheapen(random [, reach])",
    "Exchanges a sheet or two for cheaper ones or none, which leaves overlap. False if it cannot, "
      .. "or if the sheets would be more than `reach` fuller than the fullest is now.",
  },
  { "nest:release()", "Gives every sheet its whole length back, and closes the empty ones." },
  {
    "nest:score()",
    "A value to compare by <: the area `left_out`, then the `cost`, then the larger `remainder`.",
  },
  { "nest:last_sheet()", "The entry of sheets() with the largest remainder." },
  {
    "nest:force([piece])",
    "Puts a loose copy, or all loose pieces, where they overlap least. False if one fits no sheet.",
  },
  {
    "nest:separate([{patience=, tries=, seconds=, work=, tilt=, weight=, ...}])",
    "Moves pieces apart until `tries` (2) runs of `patience` (50) sweeps gain nothing. A piece "
      .. "that may take any angle turns by up to `tilt` degrees at a time (0). A place far "
      .. "away costs `tension` (3) for the outline that would face empty space. Copies share "
      .. "`sharing` (0.4) of their weights, and a piece that is displaced moves at once, up to "
      .. "`ejections` (2) in a row. After each "
      .. "sweep, the formula `weight` gives each pair its new weight, from its `weight`, its "
      .. "`overlap` as a share of the worst, and the `idle` share of patience. Returns whether no "
      .. "overlap is left, and whether it ended before a limit.",
  },
  { "nest:disturb([pairs])", "Exchanges that many pairs (1) of large pieces." },
  {
    "nest:cell(pieces)",
    "A cell: a nest of about that many pieces, in the job's proportions, on one sheet that repeats "
      .. "along its length, each time after half a turn if the pieces allow. It is as high as this "
      .. "nest's first sheet. Also returns the share of the area that its repeats leave over. Nil "
      .. "if there are pins or defects, or too few pieces.",
  },
  {
    "nest:half()",
    "A cell of half a strip, whose other half is the same after half a turn; and the share of the "
      .. "area that has no twin. Nil as for `cell`, or if a piece may not turn so.",
  },
  {
    "nest:unfold([ends])",
    "Repeats a cell without overlap as a nest of the whole strip, or of one sheet, and adds what "
      .. "else fits. Beyond `ends` (1) pieces' widths from either end the pattern is pinned, and a "
      .. "long one is cut short; `keep` takes it whole and without those pins.",
  },
  {
    "nest:save()",
    "A snapshot, as a string. It is for this nest and its workers, not for a file.",
  },
  { "nest:load(snapshot)", "Goes back to a snapshot." },
  { "nest:seed(seed)", "Restarts its random choices." },
  {
    "nest:sheets()",
    "Each has a number, a stock, a count of pieces and their area; its length; and the `extent` "
      .. "that its pieces use, that its `pinned` ones do, and the `shortest` that they could.",
  },
  { "nest:placed(sheet)", "A sheet's placements." },
  {
    "nest:loose()",
    "The pieces on no sheet: each has a number, area and count of copies remaining.",
  },
  {
    "nest:stock()",
    "Each size's number, width, height, usable area, cost and count of sheets left.",
  },
  { "nest:is_simplified()", "Whether any piece is held by a simpler outline around it." },
  { "nest:work()", "A count of its steps so far: some hundred million a second." },
}
