-- Checks a plate or panels layout against the original pieces and stock.
local errors = require "offcut.base.errors"
local outline = require "offcut.geometry.outline"
local quantities = require "offcut.problems.check_quantities"
local saw = require "offcut.problems.rectangles.check_cuts"
local unplaced = require "offcut.model.unplaced"

-- Shares of a sheet's longer side: see offcut.SawRules. And of a sum of profits.
local SLACK, UNDERSIZE, ROUNDING = 1e-9, 3e-7, 1e-9

local FIRST_CUTS = { rip = true, cross = true }

---The layout's own list of pieces, as a job would give it.
---@param layout offcut.Layout
---@return offcut.Piece[]? pieces
---@return string? fault
local function listed_pieces(layout)
  local pieces = {}
  for number, piece in ipairs(layout.pieces) do
    local left, bottom, width, height = outline.bounds(piece.outline)
    local area = outline.area(piece.outline)
    local is_full = area > 0 and math.abs(area / width / height - 1) < 1e-12
    if left ~= 0 or bottom ~= 0 or not is_full or piece.holes[1] then
      return nil, ("piece %d is not a rectangle that starts at (0, 0)"):format(number)
    end
    pieces[number] =
      { width = width, height = height, quantity = piece.quantity, rotations = { 0, 90 } }
    if layout.problem == "plate" then pieces[number].profit = piece.profit or area end
  end
  return pieces
end

---@param layout offcut.Layout
---@param pieces offcut.Piece[]
---@param job offcut.Job
---@return string?
local function find_mismatch(layout, pieces, job)
  if #pieces ~= #job.pieces then
    return ("it lists %d kinds of piece, but the job has %d"):format(#pieces, #job.pieces)
  end
  for number, original in ipairs(job.pieces) do
    for _, field in ipairs { "width", "height", "quantity", "profit" } do
      if pieces[number][field] ~= original[field] then
        local format = "piece %d has %s %s, but in the job %s"
        return format:format(number, field, pieces[number][field], original[field])
      end
    end
  end
  for _, setting in ipairs { "kerf", "margin" } do
    local own = layout[setting]
    if own and own < job[setting] then
      return ("its %s is %s, but the job's is %s"):format(setting, own, job[setting])
    end
  end
  if layout.bars and not job.bars then return "it is cut from bars, but the job is not" end
  return quantities.find_stock_fault(layout, job)
end

---@param piece offcut.Piece its rotations are nil, {90} or {0, 90}
---@param angle number
---@return boolean
local function may_lie_at(piece, angle)
  local allowed = piece.rotations
  if angle % 180 == 90 then return allowed ~= nil end
  if angle % 180 == 0 then return allowed == nil or allowed[1] == 0 end
  return false
end

---@param placement offcut.Placement
---@param number integer of the placement
---@param piece offcut.Piece
---@return offcut.Box? box nil if the piece may not lie so
local function box_of(placement, number, piece)
  local angle = placement.rotation % 360
  if placement.mirror or not may_lie_at(piece, angle) then return nil end
  local width, height = piece.width, piece.height
  if angle % 180 == 90 then
    width, height = height, width
  end
  local x, y = placement.x, placement.y
  if angle == 90 or angle == 180 then x = x - width end
  if angle >= 180 then y = y - height end
  return {
    placement = number,
    piece = placement.piece,
    x = x,
    y = y,
    width = width,
    height = height,
  }
end

---@param sheet offcut.Sheet
---@param pieces offcut.Piece[]
---@param rules offcut.SawRules
---@return string?
local function find_sheet_fault(sheet, pieces, rules)
  local boxes, side = {}, math.max(sheet.width, sheet.height)
  rules.slack = SLACK * side
  rules.undersize = math.max(UNDERSIZE * side, rules.undersize or 0)
  for index, placement in ipairs(sheet.placements) do
    local piece = pieces[placement.piece]
    if not piece then
      return ("placement %d: there is no piece %s"):format(index, errors.quote(placement.piece))
    end
    local box = box_of(placement, index, piece)
    if not box then return ("placement %d may not be turned or mirrored so"):format(index) end
    boxes[index] = box
    local inset =
      math.min(box.x, box.y, sheet.width - box.x - box.width, sheet.height - box.y - box.height)
    if inset < -rules.slack then return saw.describe(box) .. " is off the sheet" end
    if inset < rules.margin - rules.slack then return saw.describe(box) .. " is in the margin" end
  end
  return saw.find_fault(sheet, boxes, rules)
end

---@param layout offcut.Layout
---@param pieces offcut.Piece[]
---@return string?
local function find_profit_fault(layout, pieces)
  if #layout.sheets ~= 1 then return ("it has %d sheets, not one"):format(#layout.sheets) end
  local profit = 0
  for number, copies in ipairs(unplaced.copies_placed(layout)) do
    if copies > pieces[number].quantity then
      return ("piece %d is cut more often than its quantity, %d"):format(
        number,
        pieces[number].quantity
      )
    end
    profit = profit + copies * pieces[number].profit
  end
  local rounding = math.type(profit) == "float" and ROUNDING * profit or 0
  if math.abs(profit - layout.value) > rounding then
    return ("its value is %s, but its pieces are worth %s"):format(layout.value, profit)
  end
  if layout.bound and layout.bound < layout.value then return "its value is above its bound" end
end

---@param layout offcut.Layout well formed
---@param job? offcut.Job
---@return string?
return function(layout, job)
  local pieces, found = listed_pieces(layout)
  if job and not found then found = find_mismatch(layout, pieces, job) end
  if found then return found end
  local source = job or { kerf = 0, margin = 0, pieces = pieces }
  local rules = {
    kerf = layout.kerf or source.kerf,
    margin = layout.margin or source.margin,
    stages = source.stages or layout.stages,
    first_cut = source.first_cut or layout.first_cut,
    min_offcut = layout.min_offcut,
    bars = layout.bars,
    pieces = source.pieces,
  }
  if not FIRST_CUTS[rules.first_cut or "rip"] then
    return 'its first_cut must be "rip" or "cross"'
  end
  for number, sheet in ipairs(layout.sheets) do
    found = find_sheet_fault(sheet, source.pieces, rules)
    if found then
      if #layout.sheets == 1 then return found end
      return ("sheet %d: %s"):format(number, found)
    end
  end
  if layout.problem == "plate" then return find_profit_fault(layout, pieces) end
  return quantities.find_fault(layout)
end
