-- The manual and the types of a plate state's methods.

---@class offcut.Rectangle
---@field x integer
---@field y integer
---@field width integer
---@field height integer

---@class offcut.RemainingPiece
---@field number integer
---@field width integer
---@field height integer
---@field area integer
---@field outline number[][]
---@field profit integer
---@field remaining integer
---@field turns? integer the piece that this one is, turned

---@alias offcut.AnyPiece offcut.RemainingPiece|integer

---@alias offcut.Estimator fun(plate: offcut.Plate, width: integer, height: integer): number

---@class offcut.Found
---@field pattern? (integer|string)[]
---@field bound? integer

---@class offcut.Bounds
---@field profit fun(self, width?: integer, height?: integer): integer
---@field copies fun(self): integer[]
---@field cells fun(self): integer, integer
---@field search fun(self, options?: table): offcut.Found

---@class offcut.Plate: offcut.Placing
---@field fill fun(self): offcut.Found
---@field repack fun(self, pattern: (integer|string)[], options?: table): offcut.Found
---@field bounds fun(self, options?: {prices?: number[], cells?: integer}): offcut.Bounds
---@field keep fun(self, found: offcut.Found): boolean
---@field pattern fun(self): (integer|string)[]
---@field bound fun(self): integer
---@field estimate_with fun(self, estimator: string|offcut.Estimator): integer|true
---@field order_by fun(self, order: string): integer
---@field next_rectangle fun(self, rule: string): integer|false
---@field stop_union fun(self): true
---@field add_piece fun(self): integer|false
---@field union_with_top fun(self): integer|false
---@field cut fun(self): true
---@field pieces_repeat fun(self): boolean
---@field profit_follows_area fun(self): boolean
---@field pieces_are_big fun(self): boolean
---@field pieces fun(self, rectangle?: offcut.Rectangle): offcut.RemainingPiece[]
---@field rectangles fun(self, piece?: offcut.AnyPiece): offcut.Rectangle[]
---@field active fun(self): offcut.Rectangle?
---@field blocks fun(self): {width: integer, height: integer, pieces: integer[]}[]
---@field estimate fun(self, width: integer, height: integer, estimator?: string): integer
---@field place fun(self, piece: offcut.AnyPiece, rectangle: offcut.Rectangle, cut?: string): true
---@field copy fun(self): offcut.Plate
---@field restore fun(self, copy: offcut.Plate)
---@field size fun(self): integer, integer
---@field profit fun(self): integer
---@field moves fun(self): integer
---@field layout fun(self): offcut.Layout

-- A method that is one primitive and takes no argument is explained by that primitive.
---@type offcut.Entry[]
return {
  { "plate:add_piece()" },
  { "plate:cut()" },
  { "plate:union_with_top()" },
  { "plate:stop_union()" },
  {
    "plate:estimate_with(estimator)",
    'Sets the estimator of the next add_piece, cut or place: "bk1" (the default), "bk2", "bk3", '
      .. '"bk4", "bound", or a function(plate, width, height) that returns a number and changes '
      .. "nothing.",
  },
  {
    "plate:order_by(order)",
    'Sets the order in which the next add_piece, cut or place tries pieces: "densest" (the '
      .. 'default), "largest", "smallest", "longest", "shortest", "widest" or "tallest".',
  },
  {
    "plate:next_rectangle(rule)",
    'Sets which rectangle the next cut or place activates: "best" (the default: the highest '
      .. 'estimate), "smallest" or "largest". False if there is none.',
  },
  { "plate:pieces_repeat()" },
  { "plate:profit_follows_area()" },
  { "plate:pieces_are_big()" },
  {
    "plate:pieces([rectangle])",
    "The remaining pieces, even if too large, or those that fit a rectangle: each also has a "
      .. "profit. One that may turn is listed again, turned, with `turns` giving its first number.",
  },
  {
    "plate:rectangles([piece])",
    "The free rectangles, or those that a piece fits: each has x, y, width and height.",
  },
  { "plate:active()", "The rectangle that add_piece and cut work on; nil when the plate is full." },
  { "plate:blocks()", "The stack of blocks, top last: each has a width, a height and pieces." },
  {
    "plate:estimate(width, height [, estimator])",
    "The profit that a named estimator expects from a rectangle, in the current order.",
  },
  {
    "plate:place(piece, rectangle [, cut])",
    "Cuts a piece from the lower left corner of a free rectangle, then activates the next. The "
      .. 'first cut is "horizontal" or "vertical"; by default the estimator chooses.',
  },
  { "plate:size()", "The whole plate's width and height." },
  { "plate:profit()", "The profit of the pieces cut so far." },
  { "plate:moves()", "How often pieces have been taken, placed or given back." },
  {
    "plate:pattern()",
    'The pieces cut so far, joined in postfix: {1, 2, "beside", 3, "above"}.',
  },
  {
    "plate:keep({pattern=, bound=})",
    "Replaces everything by the pattern if that has more profit, and then returns true. Notes a "
      .. "bound that has been proved.",
  },
  { "plate:bound()", "The lowest bound that it has noted." },
  { "plate:fill()", "A quick {pattern=} for the whole job, row by row." },
  {
    "plate:repack(pattern [, {work=, seconds=, seed=, heat=, ...}])",
    "Improves a pattern by ruin and recreate, and returns the best as {pattern=}. A step takes out "
      .. "up to `ruin` (10) pieces or blocks. The loose pieces go back in the order of profit * "
      .. "area ^ `bulk` (0) * aspect ratio ^ `slenderness` (0), with up to `noise` (1) times that "
      .. "added. Each takes the tightest gap, but overlooks one with the chance `blink` (0.01). "
      .. "A step may lose about `heat` (0.025) of a mean piece; a sheet's squared use counts "
      .. "with the weight `unevenness` (0.2). With `pressure`, each step makes one loose piece "
      .. "count for that share more, and every 256 steps the share `decay` (0.1) of that fades.",
  },
  {
    "plate:bounds([{prices=, cells=}])",
    "The table of optima with unlimited copies. Each copy of a piece is charged its price, and "
      .. "all are paid back. A side has at most `cells` (1024).",
  },
  { "bounds:profit([width, height])", "A bound on the profit of the plate, or of a part of it." },
  { "bounds:copies()", "How often the table's own optimum uses each piece." },
  { "bounds:cells()", "The table's width and height." },
  {
    "bounds:search([{width=, beat=, seconds=, megabytes=}])",
    "Builds blocks, keeping `width` (100) of each size class. Returns a table with `pattern` and "
      .. "`profit` if it finds more than `beat`; `bound` unless it was cut short; `full` if memory "
      .. "did that; and its `work`.",
  },
}
