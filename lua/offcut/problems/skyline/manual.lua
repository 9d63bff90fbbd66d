-- The manual and the types of a skyline's methods.

---@class offcut.Gap
---@field sheet integer
---@field stock integer
---@field x number
---@field y number
---@field width number of the largest box that goes in; infinite on a strip
---@field height number likewise
---@field below number how far its lower neighbour reaches beyond x; infinite at the stock's edge
---@field above number likewise

---@class offcut.Skyline
---@field pieces fun(self): offcut.RemainingPolygon[]
---@field open fun(self, stock?: integer): integer|false
---@field gap fun(self): offcut.Gap?
---@field best_fit fun(self, formula?: offcut.Formula|function|string): offcut.PieceSpot?
---@field spots fun(self, piece): offcut.PieceSpot[]
---@field place fun(self, piece, spot?: offcut.PieceSpot): offcut.PieceSpot|false
---@field skip fun(self): boolean
---@field complete fun(self): boolean
---@field placed fun(self, sheet?: integer): offcut.PieceSpot[]
---@field copy fun(self): offcut.Skyline
---@field restore fun(self, copy: offcut.Skyline)
---@field layout fun(self): offcut.Layout

---@type offcut.Entry[]
return {
  {
    "skyline:open([stock])",
    "Leaves its sheet for an empty one, and returns that one's number. By default it is of the "
      .. "cheapest stock for its area that holds a piece. False if there is none, if the stock is "
      .. "shaped or has defects, and on a strip, which is open from the start.",
  },
  {
    "skyline:gap()",
    "The leftmost stretch of the skyline, and of those the lowest: its sheet, stock, x and y, the "
      .. "width and height of the largest box that goes in, and how far its neighbours `below` and "
      .. "`above` reach beyond x (math.huge at the stock's edge). Nil until a sheet is open.",
  },
  {
    "skyline:best_fit([formula])",
    "The spot of the tallest box that goes into the gap, beside the neighbour that reaches "
      .. "further; nil if none does. With a formula, or its text or function, the box and end that "
      .. 'score highest. `help "gaps"` lists the features.',
  },
  {
    "skyline:spots(piece)",
    "Where a copy could go in the gap: each size of its box at the lower end, then at the upper.",
  },
  {
    "skyline:place(piece [, spot])",
    "Places a copy as far left as it goes on the open sheet, and there as low; or slides it in "
      .. "from the right at {y=, rotation=, mirror=}. Returns the spot; false if it does not fit, "
      .. "or would not stop at the spot's x.",
  },
  {
    "skyline:skip()",
    "Gives the gap up, as far as its nearer neighbour. False if it spans the whole height.",
  },
  {
    "skyline:complete()",
    "Places all that is left by best fit, on new sheets as needed, and moves the last of those to "
      .. "cheaper stock if it can. True unless it leaves out a piece that fits some stock.",
  },
  { "skyline:pieces()", "The pieces that remain and fit stock that it can use, as for a state." },
  { "skyline:placed([sheet])", "The spots of the pieces that are placed, on all sheets or one." },
  { "skyline:copy()", "An independent copy, for looking ahead." },
  { "skyline:restore(copy)", "Rolls it back, or forward, to one of its copies." },
  { "skyline:layout()", "The pieces placed so far, as a checked layout." },
}
