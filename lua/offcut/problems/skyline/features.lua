-- The features of a candidate for a skyline's gap: a piece's box at one end of it. In the order of
-- src/skyline/features.h.

---@type offcut.Feature[]
return {
  { "piece", "the piece's number", is_raw = true },
  { "turn", "which of the piece's turns it has, from 1", is_raw = true },
  { "y", "the y of its box", is_raw = true },
  { "filled", "the share of the gap's height that it fills" },
  { "wasted", "the share that it leaves, if that is too low for every candidate; else 0" },
  { "flush", "how many of the neighbours that it touches end just where it does: 0, 1 or 2" },
  { "protrusion", "how far it reaches beyond a neighbour that it touches, in stock heights" },
  { "growth", "how far it reaches beyond all that is placed on the skyline, in stock heights" },
  { "width", "its box's width, in stock heights" },
  { "height", "its box's height, in stock heights" },
  { "relative_size", "its area, as a share of the largest candidate's" },
  { "copies", "how many of the piece remain" },
}
