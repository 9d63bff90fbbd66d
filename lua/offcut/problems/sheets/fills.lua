-- Ways to fill one sheet, and trying several of them to keep the fullest.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local fills = { INPUTS = { "size", "shared", "rectangularity", "free" } }

local kernel = lists.merged(core.sheets_metatable.__index)

---Places pieces on the latest sheet, or on the new one after it, and gives their number.
---@alias offcut.Fill fun(sheets: offcut.Sheets, sheet: integer): integer

---@param placement string|offcut.Placer
---@param largest_group integer
---@param first_fill number
---@return offcut.Fill
function fills.djd(placement, largest_group, first_fill)
  return function(sheets, sheet)
    return core.djd_round(sheets, sheet, placement, largest_group, first_fill)
  end
end

---A piece that has found no position is not offered to this sheet again.
---@param placement string|offcut.Placer
---@param formula offcut.Formula
---@return offcut.Fill
function fills.greedy(placement, formula)
  return function(sheets, sheet)
    local bounds, job = kernel.bounds(sheets), core.sheets_source(sheets).job
    local open, offered, placed = kernel.open(sheets)[sheet], kernel.pieces(sheets), 0
    local free = open and 1 - open.used or 1
    for _, piece in ipairs(offered) do
      piece.size = piece.area / (bounds.width * bounds.height)
    end
    while true do
      offered = lists.filter(offered, function(piece)
        piece.position = piece.remaining > 0 and kernel.find(sheets, piece.number, sheet, placement)
        return piece.position
      end)
      for _, piece in ipairs(offered) do
        piece.perimeter = piece.perimeter or outline.perimeter(job.pieces[piece.number].outline)
        piece.shared = kernel.shared_boundary(sheets, piece.number, sheet, piece.position)
          / piece.perimeter
        piece.free = free - piece.size
      end
      local best = formula:best(offered)
      if not best then return placed end
      kernel.place(sheets, best.number, sheet, best.position)
      best.remaining, free, placed = best.remaining - 1, best.free, placed + 1
    end
  end
end

---@param sheets offcut.Sheets
---@param sheet integer
---@param fill offcut.Fill
---@return table[] boxes that it would add, if it were used until it places nothing
---@return number used the share of the sheet then; 0 if it adds none
local function try(sheets, sheet, fill)
  local count = 0
  repeat
    local placed = fill(sheets, sheet)
    count = count + placed
  until placed == 0
  if count == 0 then return {}, 0 end
  local boxes, used = kernel.placed(sheets, sheet), kernel.open(sheets)[sheet].used
  core.take_back(sheets, count)
  return table.move(boxes, #boxes - count + 1, #boxes, 1, {}), used
end

---The first wins a tie, so none is tried once a sheet has no waste.
---@param rivals offcut.Fill[]
---@return offcut.Fill
function fills.fullest(rivals)
  return function(sheets, sheet)
    local best, most = {}, 0
    for _, fill in ipairs(rivals) do
      local boxes, used = try(sheets, sheet, fill)
      if used > most then
        best, most = boxes, used
      end
      if most >= 1 then break end
    end
    for _, box in ipairs(best) do
      kernel.place(sheets, box.piece, sheet, box)
    end
    return #best
  end
end

---@param sheets offcut.Sheets on the grid
---@param fill offcut.Fill
---@return integer placed on the latest sheet or, if that takes nothing, on a new one
function fills.apply(sheets, fill)
  local open = kernel.count(sheets)
  local placed = open > 0 and fill(sheets, open) or 0
  if placed > 0 then return placed end
  return fill(sheets, open + 1)
end

return fills
