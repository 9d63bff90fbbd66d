-- What is left of a sheet, and which of it is worth keeping.
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local offcuts = {}

---What is left beyond the pieces of a plain sheet of polygons.
---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@return {width: number, height: number}[]
local function beyond_pieces(layout, sheet)
  if layout.problem ~= "sheets" or sheet.outline or sheet.defects then return {} end
  local used = 0
  for _, placement in ipairs(sheet.placements) do
    local corners = outline.placed(layout.pieces[placement.piece].outline, placement)
    local _, _, right = outline.bounds(corners)
    used = math.max(used, right)
  end
  local length = (sheet.width - used) * 10 // 1 / 10
  if length <= 0 then return {} end
  return { { width = length, height = sheet.height } }
end

---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param least? {width: number, height: number}
---@return {width: number, height: number}[]
function offcuts.of(layout, sheet, least)
  return lists.filter(sheet.offcuts or beyond_pieces(layout, sheet), function(offcut)
    return cuts.is_worth_keeping(offcut, least, layout.bars)
  end)
end

return offcuts
