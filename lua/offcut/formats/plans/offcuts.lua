-- What is left of a sheet, and which of it is worth keeping.
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local offcuts = {}

---@param layout offcut.Layout
---@param size {width: number, height: number}
---@param least? {width: number, height: number} either way round; of a bar, its longer side counts
---@return boolean
function offcuts.reaches(layout, size, least)
  if not least then return true end
  local longer, shorter = math.max(least.width, least.height), math.min(least.width, least.height)
  if layout.bars then return size.width >= longer end
  return math.max(size.width, size.height) >= longer
    and math.min(size.width, size.height) >= shorter
end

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
    return offcuts.reaches(layout, offcut, least)
  end)
end

return offcuts
