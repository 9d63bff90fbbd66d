-- Makes cells: nests of a few pieces on one sheet that repeats along its length. A piece keeps
-- clear of the others' images too, so a cell without overlap unfolds to a layout without any.
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local poses = require "offcut.problems.polygons.poses"
local sources = require "offcut.problems.nesting.sources"

local cells = {}

local REPETITIONS = { once = 1, turned = 2, shifted = 3 } -- as in src/nest/nest.h

---@class offcut.CellSource
---@field repetition "once"|"turned"|"shifted"
---@field whole offcut.NestSource of the nest that it is part of
---@field stock integer
---@field poses offcut.Turn[][] of each piece; each knows its `image` after half a turn

---Two poses of a symmetrical piece have one shape, but their simplified outlines do not.
---@param piece offcut.PolygonPiece
---@param kind table
---@return offcut.Turn[]? poses nil if half a turn is not allowed
local function with_images(piece, kind)
  local known = lists.map(kind.poses, function(pose)
    return lists.merged(pose)
  end)
  for _, pose in ipairs(known) do
    local turned = { rotation = (pose.rotation + 180) % 360, mirror = pose.mirror }
    for index, other in ipairs(known) do
      local is_turned = math.abs(math.abs(other.rotation - pose.rotation) - 180) < 1e-12
      if is_turned and other.mirror == pose.mirror then pose.image = index end
    end
    if not pose.image and not kind.is_simplified then
      pose.image = poses.find_shape(piece, known, turned)
    end
    if not pose.image then
      if not poses.allows(piece, turned) then return nil end
      table.insert(known, turned)
      pose.image = #known
    end
  end
  return known
end

---@param source offcut.NestSource
---@return offcut.Turn[][] poses of each piece
---@return boolean may_turn whether all allow half a turn
local function poses_for(source)
  local plain, turning = {}, {}
  for number, piece in ipairs(source.job.pieces) do
    plain[number] = source.kernel.kinds[number].poses
    turning[#turning + 1] = with_images(piece, source.kernel.kinds[number])
  end
  if #turning < #plain then return plain, false end
  return turning, true
end

---Lays the pieces out with a gap at both ends, and makes the sheet repeat.
---@param cell offcut.Nest
---@param gap number
---@return boolean holds_all
local function start(cell, gap)
  cell:fill(cell:open())
  local placements, extent = cell:placed(1), cell:sheets()[1].extent
  cell:close(1)
  cell:open()
  for _, placement in ipairs(placements) do
    placement.x = placement.x + gap
    cell:place(placement.piece, 1, placement)
  end
  cell:resize(1, math.max(extent + 2 * gap, cell:sheets()[1].shortest))
  return placements[1] ~= nil and not cell:loose()[1] and cell:overlap() == 0
end

---@param nest offcut.Nest
---@param quantities integer[]
---@param is_half boolean
---@return offcut.Nest?
local function new_cell(nest, quantities, is_half)
  local whole, sheets, stock = sources.of(nest, "cell"), nest:sheets(), 1
  if whole.cell or whole.finish then errors.misuse "a cell cannot be made from another" end
  if sheets[1] then stock = sheets[1].stock end
  for _, sheet in ipairs(sheets) do
    if sheet.pinned > 0 then return nil end
  end
  local known, may_turn = poses_for(whole)
  if whole.kernel.stock[stock].defect_count > 0 or (is_half and not may_turn) then return nil end
  local own = { whole = whole, stock = stock, poses = known, repetition = "shifted" }
  if may_turn then own.repetition = is_half and "once" or "turned" end
  local kernel =
    lists.merged(whole.kernel, { repetition = REPETITIONS[own.repetition], kinds = {} })
  local width = 2 * kernel.margin + 4 * kernel.gap
  for number, quantity in ipairs(quantities) do
    local kind = whole.kernel.kinds[number]
    kernel.kinds[number] = setmetatable(
      { quantity = quantity, poses = known[number] },
      { __index = kind }
    )
    width = width + (quantity + 1) * (kind.perimeter + 2 * kernel.gap)
  end
  kernel.stock = { lists.merged(kernel.stock[stock], { width = width }) }
  local cell = sources.new_nest(lists.merged(whole, { kernel = kernel, left = { 1 }, cell = own }))
  if start(cell, kernel.gap) then return cell end
  local _ <close> = cell
  return nil
end

---@param source offcut.NestSource
---@return integer[] copies of the pieces that fit some stock
local function copies_of(source)
  return lists.map(source.copies, function(copies, number)
    if source.kernel.kinds[number].poses[1] then return copies end
    return 0
  end)
end

---@param source offcut.NestSource
---@param quantities number[]
---@return number
local function area_of(source, quantities)
  local area = 0
  for number, quantity in ipairs(quantities) do
    area = area + quantity * source.kernel.kinds[number].area
  end
  return area
end

---@param nest offcut.Nest
---@param pieces integer
---@return offcut.Nest? cell
---@return number? odd the share of the area that its repeats leave over
function cells.cell(nest, pieces)
  fields.argument(math.type(pieces) == "integer" and pieces > 0, "cell", 1, "count", pieces)
  local source, total, repeats = sources.of(nest, "cell"), 0, math.huge
  local copies = copies_of(source)
  for _, count in ipairs(copies) do
    total = total + count
  end
  if pieces > total then return nil end
  local quantities = lists.map(copies, function(count)
    local quantity = math.floor(count * (pieces / total) + 0.5)
    if quantity > 0 then repeats = math.min(repeats, count / quantity) end
    return quantity
  end)
  local cell = new_cell(nest, quantities, false)
  return cell, cell and 1 - repeats * area_of(source, quantities) / area_of(source, copies)
end

---Odd copies are taken and left in turn, so that it has about half the area.
---@param nest offcut.Nest
---@return offcut.Nest? cell
---@return number? odd the share of the area that has no twin
function cells.half(nest)
  local source = sources.of(nest, "half")
  if source.job.problem ~= "strip" then return nil end
  local copies, kinds = copies_of(source), source.kernel.kinds
  local quantities, odd, owed = {}, 0, 0
  local largest_first = lists.sorted(lists.range(1, #copies), function(number)
    return -kinds[number].area
  end)
  for _, number in ipairs(largest_first) do
    local area = kinds[number].area
    quantities[number] = copies[number] // 2
    if copies[number] % 2 == 1 then
      odd, owed = odd + area, owed + area / 2
      if owed > 0.51 * area then
        quantities[number], owed = quantities[number] + 1, owed - area
      end
    end
  end
  local cell = new_cell(nest, quantities, true)
  return cell, cell and odd / area_of(source, copies)
end

return cells
