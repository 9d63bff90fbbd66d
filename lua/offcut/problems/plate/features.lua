-- The features of a candidate on a plate or a panel: a piece for the corner of the smallest free
-- rectangle, and the cut that comes first. In the order of src/guillotine/features.h.
--
-- Profits are shares of what that rectangle would be worth, full of the densest pieces.

local TINY, HUGE = 1e-30, 1e30 -- beyond any ratio of a job's areas or profits
local SHARE, SOME, PROFIT = { 0, 1 }, { TINY, 1 }, { 0, HUGE }

---@type offcut.Feature[]
return {
  { "piece", "the piece's number", is_raw = true, range = { 1, HUGE } },
  { "partner", "the second piece of a pair, or 0", is_raw = true, range = { 0, HUGE } },
  { "vertical", "1 if the first cut is vertical, else 0", is_raw = true, range = SHARE },
  {
    "profit",
    "the piece's profit, as a share of what the rectangle could be worth",
    topic = "profit",
    range = PROFIT,
  },
  { "area", "the share of the rectangle that the piece covers", topic = "size", range = SOME },
  { "density", "the piece's profit for its area; 1 is usual", topic = "profit", range = PROFIT },
  { "size", "the share of the whole sheet that the piece covers", topic = "size", range = SOME },
  { "room", "the share of the whole sheet that the rectangle covers", range = SOME },
  {
    "supply",
    "the share of a sheet that the piece's remaining copies would cover, up to 1",
    range = SOME,
  },
  {
    "exact",
    "how many sides of the rectangle the piece fits exactly",
    topic = "fit",
    range = { 0, 2 },
  },
  {
    "slack",
    "the share that is left of the side which the piece fills best",
    topic = "fit",
    range = SHARE,
  },
  {
    "larger",
    "the larger remainder, as a share of the rectangle",
    topic = "remainder",
    range = SHARE,
  },
  {
    "smaller",
    "the smaller remainder, as a share of the rectangle",
    topic = "remainder",
    range = { 0, 0.5 },
  },
  {
    "waste",
    "the share of the rectangle in remainders that no piece fits",
    topic = "remainder",
    range = SHARE,
  },
  {
    "span",
    "the larger of the shares of the whole sheet's width and height that the piece takes",
    topic = "size",
    range = SOME,
    is_extended = true,
  },
  {
    "bk1",
    "the remainders' profit by a greedy knapsack on area",
    topic = "remainder",
    range = PROFIT,
  },
  {
    "bk2",
    "the remainders' profit by a grid of one piece, and knapsacks around it",
    topic = "remainder",
    range = PROFIT,
  },
  {
    "bk3",
    "the remainders' profit by one row, and knapsacks around it",
    topic = "remainder",
    range = PROFIT,
  },
  { "bk4", "the remainders' profit, filled row upon row", topic = "remainder", range = PROFIT },
  {
    "bound",
    "the remainders' greatest profit with unlimited copies",
    topic = "remainder",
    range = PROFIT,
  },
  {
    "filled",
    "the remainders' profit, each by the best of four fills in rows or columns",
    topic = "remainder",
    range = PROFIT,
    is_extended = true,
  },
}
