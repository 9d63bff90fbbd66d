-- The manual and the types of a panels state's methods.

---@class offcut.Panels: offcut.Placing
---@field pieces fun(self): offcut.RemainingPiece[]
---@field stock fun(self): {number: integer, width: integer, height: integer, cost: integer}[]
---@field sheets fun(self): offcut.Patterned[]
---@field plate fun(self, stock: integer, profits?: integer[]): offcut.Plate
---@field add fun(self, sheet: offcut.Patterned, most?: integer): integer
---@field fill fun(self, sheets?: offcut.Patterned[]): offcut.Patterned[]
---@field repack fun(self, sheets: table, options?: table, narrowed?: table): table, table
---@field keep fun(self, sheets: offcut.Patterned[]): boolean
---@field sawing fun(self): offcut.Sawing?
---@field sheet_by_sheet fun(self, run: fun(plate: offcut.Plate), power?: number)
---@field count fun(self): integer
---@field cost fun(self): integer
---@field bound fun(self, options?: table): number, table[]?
---@field relaxation fun(self): offcut.Relaxation?, string?
---@field remaining fun(self): integer
---@field totals fun(self): {pieces: integer, kinds: integer}
---@field copy fun(self): offcut.Panels
---@field restore fun(self, copy: offcut.Panels)
---@field layout fun(self): offcut.Layout

---@type offcut.Entry[]
return {
  { "panels:stock()", "Each size's number, width, height, cost and count of sheets left." },
  {
    "panels:sheets()",
    "The sheets so far: each has a stock, a pattern, and the areas of its pieces and its offcut.",
  },
  {
    "panels:plate(stock [, profits])",
    "A plate state for one sheet and the remaining pieces, each worth its area in steps or its "
      .. "whole profit.",
  },
  {
    "panels:add({stock=, pattern=} [, most])",
    "Adds a sheet up to `most` times (1), while pieces and stock last. Returns how often.",
  },
  {
    "panels:sheet_by_sheet(run [, power])",
    "Has run(plate) fill one sheet after another, and repeats each while pieces last. With a "
      .. "`power` from 1 to 4, a piece is worth that power of its area.",
  },
  {
    "panels:fill([sheets])",
    "Those sheets, and new ones filled row by row with the other pieces.",
  },
  {
    "panels:repack(sheets [, {budget=, work=, seconds=, seed=, heat=, ...} [, narrowed]])",
    "Ruin and recreate, to place the other pieces too. New sheets are opened within `budget`; or "
      .. "just one, the part {stock=, width=, height=} of a sheet. Returns the best sheets, and "
      .. "the last. Three more options are for easy sawing. `stages` limits them, with a trim as "
      .. "one. With `distinct`, equal neighbours stay equal, and others are made equal until "
      .. "so many differ. With `ease`, it looks for less labour, and `heat` is in cuts. With "
      .. "`repeated`, so many equal neighbours or more are left alone. It takes the options "
      .. "of plate:repack too, where a `pressure` of 0.002 helps to place all the pieces. `focus` "
      .. "(0.25) is the chance that ruin stays on a sheet, and a gap counts as looser by "
      .. "`roominess` (0.02) times its sheet's free area.",
  },
  {
    "panels:keep(sheets)",
    "Takes over the sheets if they hold more, or else cost less, or else leave a larger offcut. "
      .. "True if it did. If the job prefers easy sawing, it sorts their strips, gives each its "
      .. "stages, cuts and labour, and judges equal costs by panels:sawing().",
  },
  {
    "panels:sawing()",
    "If the job prefers easy sawing: the plan's stages (a trim is one), distinct sheets and "
      .. "labour, which count in that order, and its cuts and largest offcut. A sheet's labour is "
      .. "its cuts, 2 for each stage, and 100 times 1 less the square of its offcut's share of it.",
  },
  { "panels:count()", "How many sheets it has." },
  { "panels:cost()", "What they cost, in whole steps; 1 each if the job gives no costs." },
  {
    "panels:bound([{prices=, work=, seconds=}])",
    "Works out a cost that no whole plan is below. The layout then reports it. Whole `prices` of "
      .. "the pieces, up to 1e11, may raise it, and any are safe: a block search finds the most "
      .. "that each stock can hold. It then also returns the best sheets met, with their `worth`.",
  },
  { "panels:totals()", "The numbers of its job's `pieces` and of their `kinds`." },
  { "panels:remaining()", "How many pieces remain." },
  {
    "panels:relaxation()",
    "The whole job as a linear program, in which each of a pool of patterns is cut any fraction "
      .. "of times. The pool starts empty. Nil and the reason if the library Clp is missing.",
  },
  { "relaxation:add(sheet)", "Puts {stock=, pattern=} into the pool." },
  {
    "relaxation:solve([seconds])",
    "The least cost with the pool, or nil if it was not found in time. Leaving out a sheet's area "
      .. "of pieces costs 100 of the dearest sheets.",
  },
  { "relaxation:sheets()", "Those that the last solution cuts, each with its `amount`." },
  {
    "relaxation:prices()",
    "The last solution's price of each piece; and for each stock, the worth above which a "
      .. "pattern pays. The dearest sheet costs 1e9.",
  },
  {
    "relaxation:improve([{work=, seconds=, seed=, cells=, smoothing=}])",
    "Adds patterns that pay, by ruin and recreate, and returns how many. A table with `cells` "
      .. "(128) to a side guides it. `smoothing` (0) is the weight of earlier prices, up to 1.",
  },
  {
    "relaxation:take(sheet [, most])",
    "Takes a sheet and its pieces out of the job up to `most` times (1), while they last. Returns "
      .. "how often.",
  },
  { "relaxation:limit(stock, most)", "Lowers the count of a stock's sheets that are left." },
  { "relaxation:copy()", "Another one, to go back to." },
}
