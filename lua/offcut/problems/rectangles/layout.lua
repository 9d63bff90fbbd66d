-- Makes the layout of a plate or panels job from its kernels' cut trees, which are in steps.
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

---Takes the kerfs back out of a tree. Lengths are whole multiples of 1 / tens until the end, so
---decimals stay exact. A strip no wider than the kerf is all sawdust: its cut has only one part.
---Where steps were rounded, a piece is slightly smaller than its region.
---@param plan offcut.Steps
---@param stock {width: number, height: number}
---@param regions offcut.Region[] changed
---@return offcut.Region[]
local function in_units(plan, stock, regions)
  local tens, step = plan.tens, plan.step
  local function whole(length)
    return math.floor(length * tens + 0.5)
  end
  local kerf, margin = whole(plan.job.kerf), whole(plan.job.margin)
  local width, height = regions[1].width, regions[1].height
  local right, top = whole(stock.width) - margin, whole(stock.height) - margin
  local function unit(count)
    return count % tens == 0 and count // tens or count / tens
  end
  local tree, places = {}, {}
  for index, region in ipairs(regions) do
    local x, y = margin + region.x * step, margin + region.y * step
    local across, up = region.width * step - kerf, region.height * step - kerf
    if region.x + region.width == width then across = right - x end
    if region.y + region.height == height then up = top - y end
    if across > 0 and up > 0 then
      region.x, region.y, region.width, region.height = unit(x), unit(y), unit(across), unit(up)
      tree[#tree + 1] = region
      places[index] = #tree
    end
  end
  if #tree == #regions then return tree end
  for _, region in ipairs(tree) do
    local parts = region.parts
    if parts then
      parts[1], parts[2] = places[parts[1]], places[parts[2]]
    end
  end
  return tree
end

---@param plan offcut.Steps
---@param stock integer
---@param regions offcut.Region[]
---@return offcut.Sheet
local function sheet_of(plan, stock, regions)
  local job, placements = plan.job, {}
  local size = job.stock[stock]
  local sheet = { width = size.width, height = size.height, placements = placements }
  if #job.stock > 1 then sheet.stock = stock end
  sheet.cut_tree = in_units(plan, size, regions)
  for _, region in ipairs(sheet.cut_tree) do
    if region.piece then
      local twin_of = plan.pieces[region.piece].turns
      region.piece = twin_of or region.piece
      local piece = job.pieces[region.piece]
      local must_turn = piece.rotations and piece.rotations[1] == 90
      local placement =
        { piece = region.piece, x = region.x, y = region.y, rotation = 0, mirror = false }
      if twin_of or must_turn then
        placement.x = cuts.tidy(region.x + piece.height)
        placement.rotation = 90
      end
      placements[#placements + 1] = placement
    end
  end
  sheet.cuts, sheet.cut_length, sheet.offcuts = cuts.of(sheet, job)
  return sheet
end

---@param plan offcut.Steps
---@param trees offcut.Region[][]
---@param stocks integer[] each tree's
---@return table layout without its value and unplaced pieces
return function(plan, trees, stocks)
  local job = plan.job
  local layout = { problem = job.problem, stages = job.stages, cut_length = 0 }
  layout.first_cut, layout.min_offcut, layout.bars = job.first_cut, job.min_offcut, job.bars
  if job.kerf > 0 then layout.kerf = job.kerf end
  if job.margin > 0 then layout.margin = job.margin end
  layout.pieces = lists.map(job.pieces, function(piece)
    return {
      name = piece.name,
      quantity = piece.quantity,
      profit = piece.profit,
      outline = outline.rectangle(piece.width, piece.height),
      holes = {},
      grain = piece.grain,
      banding = piece.banding,
      finished = piece.finished,
    }
  end)
  layout.sheets = {}
  for number, regions in ipairs(trees) do
    local sheet = sheet_of(plan, stocks[number], regions)
    layout.cut_length = cuts.tidy(layout.cut_length + sheet.cut_length)
    layout.sheets[number] = sheet
  end
  return layout
end
