-- Tests the reasons for leaving a piece out that speak of the job, and not of a heuristic.
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local unplaced = require "offcut.model.unplaced"

local reasons = {}

local has_pose = lazy.call("offcut.problems.polygons.poses", "exist")
local steps_of = lazy.call("offcut.problems.rectangles.whole_steps", "of")

local NONE_LEFT = "no stock left"

---The numbers of the stock that is of each piece's material. Without an entry, all stock suits.
---@alias offcut.SuitableStock table<integer, table<integer, true>>

---Whether a piece is sure to fit one of some sheets.
---@alias offcut.FitTest fun(piece: table, stock: offcut.Stock[]): boolean

---@param reason string
---@return boolean
local function blames_size(reason)
  return reason == "larger than the plate" or reason:find "^it fits.* no " ~= nil
end

---@param reason string
---@return boolean
local function blames_material(reason)
  return (reason:find "^no stock is of " or reason:find "^it names no material") ~= nil
end

---@param reason string
---@return boolean whether it says that no layout could hold the piece
function reasons.is_final(reason)
  return blames_size(reason) or blames_material(reason)
end

---A sheet with an outline or defects may have no room for a piece that fits its box.
---@param job offcut.Job
---@return offcut.FitTest
local function polygon_test(job)
  return function(piece, stock)
    local plain = lists.filter(stock, function(sheet)
      return not (sheet.outline or sheet.defects)
    end)
    return has_pose({ margin = job.margin, stock = plain }, piece)
  end
end

---Where sizes are too fine for the solvers, a piece needs room for their rounding.
---@param job offcut.Job
---@return offcut.FitTest
local function rectangle_test(job)
  local steps = steps_of(job)
  local spare = (steps.exact and -0.25 or 2 * steps.step) / steps.tens
  local border = 2 * job.margin + spare
  return function(piece, stock)
    for _, angle in ipairs(piece.rotations or { 0 }) do
      local width, height = piece.width, piece.height
      if angle == 90 then
        width, height = height, width
      end
      for _, sheet in ipairs(stock) do
        if width + border <= sheet.width and height + border <= sheet.height then return true end
      end
    end
    return false
  end
end

---@param layout offcut.Layout whose sheets are of the job's stock
---@param job offcut.Job
---@param suitable offcut.SuitableStock
---@return fun(left: {piece: integer, reason: string}): string? refute says what is so instead
function reasons.refuter(layout, job, suitable)
  local fits = (job.pieces[1].outline and polygon_test or rectangle_test)(job)
  local used = {}
  for _, sheet in ipairs(layout.sheets) do
    used[sheet.stock or 1] = (used[sheet.stock or 1] or 0) + 1
  end
  local function fits_beside(taken, piece)
    local stock = lists.filter(job.stock, function(sheet, number)
      if suitable[piece] and not suitable[piece][number] then return false end
      return (sheet.count or math.huge) > (taken[number] or 0)
    end)
    return fits(job.pieces[piece], stock)
  end
  return function(left)
    if blames_size(left.reason) and fits_beside({}, left.piece) then return "it fits" end
    if left.reason == NONE_LEFT and fits_beside(used, left.piece) then
      return "it fits stock that is left"
    end
    if blames_material(left.reason) and next(suitable[left.piece] or job.stock) then
      return "there is stock of its material"
    end
  end
end

---What was so for a part of a job, with a part of the stock, need not be so for the whole.
---@param layout table
---@param job offcut.Job
---@param suitable offcut.SuitableStock
function reasons.correct(layout, job, suitable)
  local refute = reasons.refuter(layout, job, suitable)
  for _, left in ipairs(layout.unplaced) do
    if refute(left) then left.reason = NONE_LEFT end
    if refute(left) then left.reason = unplaced.UNFINISHED end
  end
end

return reasons
