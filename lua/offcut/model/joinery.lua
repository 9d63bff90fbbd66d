-- What a cut list says of a piece besides the size to saw. No solver needs it; the plan shows it.
local lists = require "offcut.base.lists"

local joinery = {}

---An edge band, on a side of the piece as it lies before any turn.
---@class offcut.Band
---@field side "bottom"|"top"|"left"|"right" the first two run along x
---@field name? string
---@field thickness? number

---@class offcut.Joinery
---@field grain? "x"|"y" in the piece, before any turn
---@field banding? offcut.Band[]
---@field finished? {width: number, height: number} where that is not the size to saw

local SIDES = { "bottom", "top", "left", "right" }

local BAND = {
  { "side", "string" },
  { "name", "string", optional = true },
  { "thickness", "length", optional = true },
  find_fault = function(band)
    if lists.find(SIDES, band.side) then return nil end
    return '.side must be "bottom", "top", "left" or "right"'
  end,
}

joinery.SIZE = { { "width", "size" }, { "height", "size" }, inline = true }

---A piece's fields, as jobs and layouts store them.
---@type offcut.Schema
joinery.SCHEMA = {
  { "grain", "string", optional = true },
  { "banding", { each = BAND }, optional = true },
  { "finished", joinery.SIZE, optional = true },
  find_fault = function(piece)
    if lists.find({ "x", "y" }, piece.grain or "x") then return nil end
    return '.grain must be "x" or "y"'
  end,
}

return joinery
