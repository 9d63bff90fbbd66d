-- The copies of pieces that a layout leaves out, and why.
local lists = require "offcut.base.lists"

local UNFINISHED = "the heuristic ended before placing it"

local unplaced = { UNFINISHED = UNFINISHED }

---@param layout offcut.Layout whose placements name pieces that it has
---@return integer[] copies of each piece on its sheets
function unplaced.copies_placed(layout)
  local placed = lists.map(layout.pieces, function()
    return 0
  end)
  for _, sheet in ipairs(layout.sheets) do
    for _, placement in ipairs(sheet.placements) do
      placed[placement.piece] = placed[placement.piece] + 1
    end
  end
  return placed
end

---Lists the copies that are on no sheet.
---@param layout table
---@param reason fun(piece: integer): string? why it could not be placed
function unplaced.list(layout, reason)
  layout.unplaced = {}
  for number, placed in ipairs(unplaced.copies_placed(layout)) do
    local left = layout.pieces[number].quantity - placed
    if left ~= 0 then
      local entry = { piece = number, quantity = left, reason = reason(number) or UNFINISHED }
      table.insert(layout.unplaced, entry)
    end
  end
end

---Whether a piece was left out for no reason but the heuristic's end.
---@param layout offcut.Layout
---@return boolean
function unplaced.is_unfinished(layout)
  for _, left in ipairs(layout.unplaced) do
    if left.reason == UNFINISHED then return true end
  end
  return false
end

return unplaced
