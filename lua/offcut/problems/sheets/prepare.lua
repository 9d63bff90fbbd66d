-- Turns a sheets job into the kernel's: each piece on the grid, at each angle at which it fits.
-- Only the actions need that, so it waits until one is used; until then the kernel holds no piece.
local convex_parts = require "offcut.geometry.convex"
local core = require "offcut.base.core"
local grid = require "offcut.geometry.grid"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"

local ANY_ANGLE = { 0, 90, 180, 270 } -- what the placements try for a piece that may turn freely

---The actions know one plain size of sheet: they get the largest.
---@param job offcut.Job
---@return integer? stock
local function plain_stock(job)
  local plain = {}
  for number, sheet in ipairs(job.stock) do
    if not sheet.outline and not sheet.defects and sheet.count ~= 0 then
      plain[#plain + 1] = number
    end
  end
  return lists.least(plain, function(number)
    return -job.stock[number].width * job.stock[number].height
  end)
end

---@class offcut.SheetsSource
---@field job offcut.Job
---@field stock? integer the one that the actions use
---@field prepared offcut.Prepared
---@field is_on_grid? true

---@param source offcut.SheetsSource
---@return offcut.Prepared
local function on_grid(source)
  local job, stock = source.job, source.stock
  local sheet = job.stock[stock or 1]
  local numbers = { sheet.width, sheet.height, job.margin, job.gap }
  for _, piece in ipairs(job.pieces) do
    grid.collect(numbers, piece)
  end
  local scale = grid.scale(math.max(sheet.width, sheet.height), numbers)
  local function steps(length)
    return math.floor(length * scale + 0.5)
  end
  local width, height = steps(sheet.width - 2 * job.margin), steps(sheet.height - 2 * job.margin)

  local kinds = lists.map(job.pieces, function(piece)
    local parts = convex_parts(piece)
    local angles = piece.rotations == "any" and ANY_ANGLE or piece.rotations
    local kind = { quantity = piece.quantity }
    for _, rotation in ipairs(angles) do
      local turned = outline.placed(piece.outline, { rotation = rotation })
      local left, bottom, right, top = outline.bounds(turned)
      if stock and steps(right - left) <= width and steps(top - bottom) <= height then
        local pose =
          grid.shape(piece, parts, { rotation = rotation, x = -left, y = -bottom }, scale)
        pose.rotation = rotation
        kind[#kind + 1] = pose
      end
    end
    return kind
  end)
  return core.sheets_job {
    source = source,
    kinds = kinds,
    width = width,
    height = height,
    gap = math.ceil(job.gap * scale - grid.NOISE),
    margin = job.margin,
    scale = scale,
  }
end

local prepare = {}

---@param job offcut.Job
---@return offcut.Prepared
function prepare.job(job)
  local source = { job = job, stock = plain_stock(job) }
  local bare =
    { source = source, kinds = { {} }, width = 1, height = 1, gap = 0, margin = 0, scale = 1 }
  source.prepared = core.sheets_job(bare)
  return {
    start = function()
      return source.prepared:start()
    end,
  }
end

---Lets a state take actions.
---@param sheets offcut.Sheets
function prepare.grid(sheets)
  local source = core.sheets_source(sheets)
  if not source.is_on_grid then
    source.prepared, source.is_on_grid = on_grid(source), true
  end
  core.sheets_adopt(sheets, source.prepared)
end

return prepare
