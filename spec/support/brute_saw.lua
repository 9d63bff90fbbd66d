-- Brute force for tiny guillotine jobs in whole numbers: every cut, and every way to share the
-- pieces between its sides. A set of copies is a bit mask.
local brute = {}

local function subsets(mask)
  local subset = mask
  return function()
    subset = (subset - 1) & mask
    return subset ~= 0 and subset or nil
  end
end

local function copies_of(job)
  local copies = {}
  for _, piece in ipairs(job.pieces) do
    for _ = 1, piece.quantity do
      copies[#copies + 1] = piece
    end
  end
  return copies
end

local function has_piece_of(job, length, is_along_x)
  for _, piece in ipairs(job.pieces) do
    if piece.width == length and (is_along_x or piece.rotations) then return true end
    if piece.height == length and (not is_along_x or piece.rotations) then return true end
  end
  return false
end

-- Returns whether a set can be cut from a sheet.
local function fitter(job, copies)
  local known, single, areas = {}, {}, { [0] = 0 }
  for index, piece in ipairs(copies) do
    local bit = 1 << (index - 1)
    single[bit] = piece
    for earlier = 0, bit - 1 do
      areas[bit | earlier] = areas[earlier] + piece.width * piece.height
    end
  end
  local fits
  local function splits(mask, width, height, vertical, stages)
    for near in subsets(mask) do
      for cut = 1, (vertical and width or height) - job.kerf - 1 do
        if fits(near, vertical and cut or width, vertical and height or cut, vertical, stages) then
          local rest = (vertical and width or height) - cut - job.kerf
          local across, up = vertical and rest or width, vertical and height or rest
          if fits(mask ~ near, across, up, vertical, stages) then return true end
          break
        end
      end
    end
    return false
  end
  function fits(mask, width, height, vertical, stages)
    local piece = single[mask]
    if piece then
      return piece.width <= width and piece.height <= height
        or piece.rotations ~= nil and piece.height <= width and piece.width <= height
    end
    if stages == 0 or areas[mask] > width * height then return false end
    local key = ((mask * 64 + width) * 64 + height) * 64 + stages * 2 + (vertical and 1 or 0)
    if known[key] ~= nil then return known[key] end
    known[key] = fits(mask, width, height, not vertical, stages - 1)
      or splits(mask, width, height, vertical, stages)
    return known[key]
  end
  return function(mask, sheet)
    local width, height = sheet.width - 2 * job.margin, sheet.height - 2 * job.margin
    local stages = job.stages or #copies + 1
    if not job.first_cut then
      return fits(mask, width, height, true, stages) or fits(mask, width, height, false, stages)
    end
    local vertical = (job.first_cut == "cross") == (sheet.width >= sheet.height)
    if has_piece_of(job, vertical and width or height, vertical) then
      return fits(mask, width, height, vertical, stages)
    end
    local across, up = vertical and width - 1 or width, vertical and height or height - 1
    return fits(mask, across, up, vertical, stages) or splits(mask, width, height, vertical, stages)
  end
end

function brute.most_profit(job)
  local copies, best = copies_of(job), 0
  local fits = fitter(job, copies)
  for mask = 1, (1 << #copies) - 1 do
    local profit = 0
    for index, piece in ipairs(copies) do
      profit = profit + (mask >> (index - 1) & 1) * piece.profit
    end
    if profit > best and fits(mask, job.stock[1]) then best = profit end
  end
  return best
end

-- The least cost and the fewest sheets, with no limit on stock; infinite if a piece fits nothing.
function brute.least_cost(job)
  local copies = copies_of(job)
  local fits, costs, counts = fitter(job, copies), { [0] = 0 }, { [0] = 0 }
  for mask = 1, (1 << #copies) - 1 do
    costs[mask], counts[mask] = math.huge, math.huge
    for _, sheet in ipairs(job.stock) do
      if fits(mask, sheet) then
        costs[mask], counts[mask] = math.min(costs[mask], sheet.cost or 1), 1
      end
    end
    for part in subsets(mask) do
      costs[mask] = math.min(costs[mask], costs[part] + costs[mask ~ part])
      counts[mask] = math.min(counts[mask], counts[part] + counts[mask ~ part])
    end
  end
  return costs[#costs], counts[#counts]
end

-- A job of at most six copies.
function brute.job(random, problem)
  local job = {
    problem = problem,
    pieces = {},
    kerf = random:pick { 0, 0, 1, 2 },
    margin = random:pick { 0, 0, 1 },
  }
  job.stages = random:pick { false, false, 1, 2, 3, 4 } or nil
  job.stock = { { width = random:integer(9, 13), height = random:integer(9, 12) } }
  if problem == "panels" and random:float() < 0.5 then
    job.stock[1].cost = 10
    job.stock[2] =
      { width = random:integer(5, 15), height = random:integer(5, 9), cost = random:integer(0, 12) }
  end
  local copies = 0
  while copies < 6 do
    local piece = { width = random:integer(1, 7), height = random:integer(2, 7) }
    piece.quantity, piece.rotations =
      math.min(6 - copies, random:pick { 1, 1, 2, 3 }), random:float() < 0.4 and { 0, 90 } or nil
    piece.profit = problem == "plate"
        and random:pick { piece.width * piece.height, random:integer(0, 40) }
      or nil
    job.pieces[#job.pieces + 1], copies = piece, copies + piece.quantity
  end
  job.first_cut = random:pick { false, false, "rip", "cross" } or nil
  return job
end

-- The same job in tenths of its unit.
function brute.in_tenths(job)
  job = require("offcut.base.core").as_received(job)
  job.kerf, job.margin = job.kerf / 10, job.margin / 10
  for _, list in ipairs { job.stock, job.pieces } do
    for _, size in ipairs(list) do
      size.width, size.height = size.width / 10, size.height / 10
    end
  end
  return job
end

return brute
