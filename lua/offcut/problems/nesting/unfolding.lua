-- Turns a cell into a nest of the strip or sheet that it is part of.
--
-- Only the ends of a pattern are worth improving, so its middle is pinned. Of a long strip the nest
-- holds just enough to keep the ends apart, and the other periods are put in when it is kept.
local boxes = require "offcut.problems.polygons.boxes"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local sources = require "offcut.problems.nesting.sources"

local ROUNDING = 1e-12
local SEAMS, SEAM_WORK = { 0, 0.004, 0.01, 0.02, 0.05 }, 3e7 -- shares of the length; for each

---An endless row of boxes, in the order of their centres.
---@class offcut.Frieze
---@field spots offcut.PieceSpot[] those of one period
---@field period number
---@field widest number with the gap

---@param spot offcut.PieceSpot
---@return number
local function centre_of(spot)
  return spot.x + spot.width / 2
end

---@param cell offcut.Nest
---@param source offcut.NestSource
---@return offcut.PieceSpot[] spots its own, and those of its turned image
---@return number length of them all
local function spots_of(cell, source)
  local length, height, spots = cell:sheets()[1].length, source.kernel.stock[1].height, {}
  for _, placement in ipairs(cell:placed(1)) do
    local spot = boxes.spot(source.job, placement, 1, 1)
    table.insert(spots, spot)
    local known = source.cell.poses[spot.piece]
    for _, pose in ipairs(known) do
      if pose.image and pose.rotation == spot.rotation and pose.mirror == spot.mirror then
        local corner = { x = 2 * length - spot.x - spot.width, y = height - spot.y - spot.height }
        table.insert(spots, lists.merged(spot, known[pose.image], corner))
      end
    end
  end
  if source.cell.repetition == "shifted" then return spots, length end
  return spots, 2 * length
end

---@param frieze offcut.Frieze
---@param index integer any, counting from the first of its period
---@return offcut.PieceSpot
local function spot_at(frieze, index)
  local spot = frieze.spots[(index - 1) % #frieze.spots + 1]
  return lists.merged(spot, { x = spot.x + (index - 1) // #frieze.spots * frieze.period })
end

---About the area of a frieze's boxes that lies to one side of a wall, of those that the wall cuts.
---@param frieze offcut.Frieze
---@param wall number
---@param side 1|-1
---@return number
local function area_cut(frieze, wall, side)
  local area = 0
  for _, spot in ipairs(frieze.spots) do
    local inside = (centre_of(spot) - wall) * side + spot.width / 2
    for reach = (inside + ROUNDING * frieze.period) % frieze.period, spot.width, frieze.period do
      area = area + reach * spot.height
    end
  end
  return area
end

---A frieze whose period starts at the left margin, where the walls cut off least.
---@param spots offcut.PieceSpot[]
---@param period number
---@param job offcut.Job
---@param width? number of the sheet
---@return offcut.Frieze
local function frieze_of(spots, period, job, width)
  local frieze = { spots = spots, period = period, widest = 0 }
  local start = lists.least(spots, function(spot)
    local area = area_cut(frieze, spot.x, 1)
    if width then area = area + area_cut(frieze, spot.x + width - 2 * job.margin, -1) end
    return area
  end).x
  for _, spot in ipairs(spots) do
    spot.x = spot.x - start
    spot.x = spot.x - centre_of(spot) // period * period + job.margin
    frieze.widest = math.max(frieze.widest, spot.width + job.gap)
  end
  frieze.spots = lists.sorted(spots, centre_of)
  return frieze
end

---@param cell offcut.CellSource
---@param copies integer[]
---@param finish? function
---@return offcut.Nest nest with an empty sheet
local function new_nest(cell, copies, finish)
  local kernel = lists.merged(cell.whole.kernel)
  kernel.kinds = lists.map(kernel.kinds, function(kind, number)
    local quantity = math.min(kind.quantity, copies[number] or 1)
    return setmetatable({ quantity = quantity, poses = cell.poses[number] }, { __index = kind })
  end)
  local nest = sources.new_nest(lists.merged(cell.whole, { kernel = kernel, finish = finish }))
  nest:open(cell.stock)
  return nest
end

---Places the spots that are pinned or free, and then whatever else fits.
---@param nest offcut.Nest
---@param job offcut.Job
---@param spots offcut.PieceSpot[]
local function place_spots(nest, job, spots)
  local pinned_first = lists.sorted(spots, function(spot)
    return spot.pinned and 0 or 1
  end)
  for _, spot in ipairs(pinned_first) do
    local placement = boxes.placement(job, spot.piece, spot, spot)
    placement.pinned = spot.pinned
    if spot.pinned or nest:overlap(spot.piece, 1, placement) == 0 then
      nest:place(spot.piece, 1, placement)
    end
  end
  nest:fill(1)
end

---The spots within the margins, from the left until a piece runs out.
---@param frieze offcut.Frieze
---@param copies integer[]
---@param job offcut.Job
---@param width number
---@return offcut.PieceSpot[]
local function row_of(frieze, copies, job, width)
  local row, left = {}, lists.extend({}, copies)
  for index = 1, math.maxinteger do
    local spot = spot_at(frieze, index)
    if left[spot.piece] == 0 or centre_of(spot) > width then break end
    local is_clear = spot.x >= job.margin - ROUNDING * frieze.period
    if is_clear and spot.x + spot.width <= width - job.margin then
      spot.index, left[spot.piece] = index, left[spot.piece] - 1
      table.insert(row, spot)
    end
  end
  return row
end

---@param frieze offcut.Frieze
---@param copies integer[]
---@param kept number the length that stays in the nest
---@return integer periods that the nest can do without
---@return integer[] copies that it then has
local function periods_to_spare(frieze, copies, kept)
  local counts, periods = {}, math.maxinteger
  for _, spot in ipairs(frieze.spots) do
    counts[spot.piece] = (counts[spot.piece] or 0) + 1
    periods = math.min(periods, copies[spot.piece] // counts[spot.piece])
  end
  periods = periods - math.ceil(kept / frieze.period)
  if periods * frieze.period < frieze.widest then periods = 0 end
  return periods,
    lists.map(copies, function(count, number)
      return count - periods * (counts[number] or 0)
    end)
end

---What a sheet stands for: it has no pins, and further periods after its middle piece.
---@param job offcut.Job
---@param frieze offcut.Frieze
---@param pinned offcut.PieceSpot[]
---@param periods integer
---@return fun(sheet: offcut.PlannedSheet): offcut.PlannedSheet
local function finisher(job, frieze, pinned, periods)
  local middle, added = {}, periods * frieze.period
  local first, last = pinned[1], pinned[#pinned]
  for index = first.index, last.index + periods * #frieze.spots do
    local spot = spot_at(frieze, index)
    table.insert(middle, boxes.placement(job, spot.piece, spot, spot))
  end
  local cut = (centre_of(first) + centre_of(last)) / 2
  return function(sheet)
    local placements = lists.extend({}, middle)
    for _, placement in ipairs(sheet.placements) do
      if not placement.pinned then
        local is_beyond = centre_of(boxes.spot(job, placement, 1, 1)) > cut
        if is_beyond then placement.x = placement.x + added end
        table.insert(placements, placement)
      end
    end
    return { stock = sheet.stock, extent = sheet.extent + added, placements = placements }
  end
end

---@param cell offcut.CellSource
---@param frieze offcut.Frieze
---@param ends number widths of a piece that stay free at either end
---@return offcut.Nest
local function unfold_frieze(cell, frieze, ends)
  local job, copies, periods = cell.whole.job, cell.whole.copies, 0
  local free, width = (1 + ends) * frieze.widest, job.stock[cell.stock].width
  if job.problem == "strip" then
    periods, copies =
      periods_to_spare(frieze, copies, 2 * (free + 2 * frieze.widest + frieze.period))
  end
  local row = row_of(frieze, copies, job, width or math.huge)
  local pinned = lists.filter(row, function(spot)
    local inset = math.min(centre_of(spot) - job.margin, centre_of(row[#row]) - centre_of(spot))
    spot.pinned = inset > free - frieze.widest / 2
    return spot.pinned
  end)
  local nest = new_nest(cell, copies, pinned[1] and finisher(job, frieze, pinned, periods))
  place_spots(nest, job, row)
  return nest
end

---Copies without a twin are squeezed in between the halves, or else added at the end.
---@param cell offcut.CellSource
---@param spots offcut.PieceSpot[]
---@param length number
---@return offcut.Nest
local function unfold_half(cell, spots, length)
  local nest = new_nest(cell, cell.whole.copies)
  local empty = nest:save()
  local function lay_out(seam)
    nest:load(empty)
    for _, spot in ipairs(spots) do
      local corner = { x = spot.x, y = spot.y }
      if centre_of(spot) > length / 2 then corner.x = corner.x + seam end
      nest:place(spot.piece, 1, boxes.placement(cell.whole.job, spot.piece, corner, spot))
    end
    nest:resize(1, length + seam)
    return nest:force() and nest:separate { patience = 30, tries = 1, work = SEAM_WORK }
  end
  for _, share in ipairs(SEAMS) do
    if lay_out(share * length) then
      nest:resize(1, math.huge)
      return nest
    end
  end
  nest:load(empty)
  place_spots(nest, cell.whole.job, spots)
  return nest
end

---@param cell offcut.Nest
---@param ends? number
---@return offcut.Nest
return function(cell, ends)
  local source, sheets = sources.of(cell, "unfold"), cell:sheets()
  fields.argument(source.cell, "unfold", 1, "cell", cell)
  local is_width = ends == nil or (type(ends) == "number" and ends >= 0 and ends <= 1000)
  fields.argument(is_width, "unfold", 2, "number from 0 to 1000", ends)
  local sheet = sheets[1]
  local repeats = #sheets == 1 and sheet.length < source.kernel.stock[1].width
  if not repeats or sheet.pieces == 0 or sheet.length < sheet.shortest or cell:overlap() > 0 then
    errors.misuse "a cell unfolds only while its one sheet is resized, and its pieces lie apart"
  end
  local spots, length = spots_of(cell, source)
  if source.cell.repetition == "once" then return unfold_half(source.cell, spots, length) end
  local width = source.job.stock[source.cell.stock].width
  return unfold_frieze(source.cell, frieze_of(spots, length, source.job, width), ends or 1)
end
