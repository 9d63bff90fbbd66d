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
---@field bound fun(self): number
---@field remaining fun(self): integer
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
    "panels:repack(sheets [, {budget=, work=, seconds=, seed=, heat=} [, narrowed]])",
    "Ruin and recreate, to place the other pieces too. New sheets are opened within `budget`; or "
      .. "just one, the part {stock=, width=, height=} of a sheet. Returns the best sheets, and "
      .. "the last. Three more options are for easy sawing. `stages` limits them, with a trim as "
      .. "one. With `distinct`, equal neighbours stay equal, and others are made equal until "
      .. "so many differ. With `ease`, it looks for less labour, and `heat` is in cuts.",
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
  { "panels:bound()", "Works out a cost that no whole plan is below. The layout then reports it." },
  { "panels:remaining()", "How many pieces remain." },
}
