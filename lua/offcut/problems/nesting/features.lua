-- The features of a candidate on a sheet or a strip: a loose piece at one of its contacts. In the
-- order of src/nest/features.h.
--
-- Positions are shares of the sheet. On a strip they are in units of its height, and run from the
-- end of what is placed.

local TINY, HUGE = 1e-100, 1e100 -- beyond any ratio of a job's lengths or areas
local SLACK = 0.01 -- far more than a contact may lie outside the stock
local FINITE, NOT_NEGATIVE, INSIDE = { -HUGE, HUGE }, { 0, HUGE }, { -SLACK, 1 + SLACK }

-- An edge counts for each neighbour within reach, so the shares of a boundary can exceed 1.

---@type offcut.Feature[]
return {
  { "piece", "the piece's number", is_raw = true, range = { 1, HUGE } },
  { "x", "its placement's x", is_raw = true, topic = "position", range = FINITE },
  { "y", "its placement's y", is_raw = true, topic = "position", range = FINITE },
  { "rotation", "its angle in degrees", is_raw = true, topic = "turn" },
  { "mirror", "1 if it is mirrored, else 0", is_raw = true, topic = "turn", range = { 0, 1 } },
  {
    "left",
    "where the piece starts along the stock",
    topic = "position",
    range = FINITE,
    range_for = { sheets = INSIDE },
  },
  {
    "right",
    "where the piece ends along the stock",
    topic = "position",
    range = FINITE,
    range_for = { sheets = INSIDE },
  },
  { "bottom", "how high its lowest point is", topic = "position", range = INSIDE },
  { "top", "how high its highest point is", topic = "position", range = INSIDE },
  {
    "size",
    "its area, as a share of the sheet or of the square on a strip's height",
    topic = "size",
    range = { TINY, HUGE },
    range_for = { sheets = { TINY, 1 + SLACK } },
  },
  {
    "relative_size",
    "its area, as a share of the largest piece that still fits",
    topic = "size",
    range = { TINY, 1 },
  },
  { "rectangularity", "the share of its box that it fills", topic = "shape", range = NOT_NEGATIVE },
  {
    "use",
    "the share of the stock so far that pieces cover",
    range = NOT_NEGATIVE,
    range_for = { sheets = { 0, 1 } },
  },
  {
    "box_growth",
    "the waste that it adds to the box around all pieces, in its own areas",
    topic = "waste",
    range = { -1, HUGE },
  },
  {
    "hull_growth",
    "the waste that it adds to their convex hull, in its own areas",
    topic = "waste",
    range = FINITE,
  },
  {
    "shared",
    "the share of its boundary that runs along other pieces and the stock's edges",
    topic = "fit",
    range = NOT_NEGATIVE,
  },
  {
    "matched",
    "the share of its boundary in edges that end just where their neighbours' do",
    topic = "fit",
    range = NOT_NEGATIVE,
  },
  {
    "corners",
    "the share of its edges' ends that meet a neighbour's",
    topic = "fit",
    range = NOT_NEGATIVE,
  },
  {
    "exposed",
    "the share of its boundary that has no other piece or edge of the stock nearby",
    topic = "fit",
    range = { 0, 1 },
    is_extended = true,
  },
  {
    "supply",
    "the share of all the loose pieces' area that is in copies of this one",
    range = { 0, 1 + SLACK },
    is_extended = true,
  },
}
