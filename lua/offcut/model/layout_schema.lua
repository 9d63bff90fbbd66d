-- The fields of a layout, in the order in which they are written.
local annotations = require "offcut.geometry.annotations"
local curves = require "offcut.geometry.curves"
local joinery = require "offcut.model.joinery"
local schema = require "offcut.base.schema"

local POINTS = { each = schema.POINT, inline = true }
local PIECE = {
  { "name", "string" },
  { "id", "integer", optional = true },
  { "quantity", "integer" },
  { "profit", "number", optional = true },
  { "material", "string", optional = true },
  joinery.SCHEMA[1],
  joinery.SCHEMA[2],
  joinery.SCHEMA[3],
  { "outline", { each = POINTS.each, at_least = 3 } },
  { "holes", { each = POINTS }, default = {} },
  { "drawing", curves.SCHEMA, optional = true },
  { "annotations", annotations.SCHEMA, optional = true },
  inline = true,
}
local PLACEMENT = {
  { "piece", "integer" },
  { "x", "number" },
  { "y", "number" },
  { "rotation", "number", default = 0 },
  { "mirror", "boolean", default = false },
  { "pinned", "boolean", optional = true },
  inline = true,
}
local REGION = {
  { "x", "number" },
  { "y", "number" },
  { "width", "size" },
  { "height", "size" },
  { "cut", "string", optional = true },
  { "parts", { each = "integer", at_least = 1 }, optional = true },
  { "piece", "integer", optional = true },
  inline = true,
}
local CUT = {
  { "stage", "integer" },
  { "direction", "string" },
  { "x", "number" },
  { "y", "number" },
  { "length", "size" },
  { "distance", "size" },
  inline = true,
}
local OFFCUT = { REGION[1], REGION[2], REGION[3], REGION[4], inline = true }
local SHEET = {
  { "width", "length" }, -- an empty strip has none
  { "height", "size" },
  { "stock", "integer", optional = true },
  { "name", "string", optional = true },
  { "remnant", "boolean", optional = true },
  { "price", "length", optional = true },
  { "id", "integer", optional = true },
  { "origin", { each = "number", length = 2, inline = true }, optional = true },
  { "material", "string", optional = true },
  { "outline", POINTS, optional = true },
  { "defects", { each = POINTS }, optional = true },
  { "placements", { each = PLACEMENT } },
  { "cuts", { each = CUT }, optional = true },
  { "cut_length", "length", optional = true },
  { "offcuts", { each = OFFCUT }, optional = true },
  { "cut_tree", { each = REGION }, optional = true },
}
local UNPLACED =
  { { "piece", "integer" }, { "quantity", "integer" }, { "reason", "string" }, inline = true }

---@type offcut.Schema
return {
  { "problem", "string" },
  { "value", "number" },
  { "unit", "string", optional = true },
  { "display_unit", "string", optional = true },
  { "bound", "number", optional = true },
  { "optimal", "boolean", optional = true },
  { "cost", "length", optional = true },
  { "cost_bound", "length", optional = true },
  { "unpriced", "boolean", optional = true },
  { "gap", "length", optional = true },
  { "kerf", "length", optional = true },
  { "margin", "length", optional = true },
  { "stages", "integer", optional = true },
  { "first_cut", "string", optional = true },
  { "min_offcut", joinery.SIZE, optional = true },
  { "bars", "boolean", optional = true },
  { "cut_length", "length", optional = true },
  { "pieces", { each = PIECE } },
  { "sheets", { each = SHEET } },
  { "unplaced", { each = UNPLACED }, default = {} },
}
