-- Solves a job with free offcuts in two rounds: for the least to buy, then for the least of the
-- offcuts that does with no more than that. So no offcut is cut up unless it spares something.
local core = require "offcut.base.core"
local cuts = require "offcut.problems.rectangles.cuts"
local prices = require "offcut.model.prices"
local rectangles = require "offcut.problems.rectangles.job"
local unplaced = require "offcut.model.unplaced"

local FIRST_SHARE = 0.6 -- of the time
local SLACK = 1e-6

---Gives a layout, in a share of the time left.
---@alias offcut.SolvePart fun(job: offcut.Job, share: number): table

---Offcuts that are too small for every piece would only weaken the bound.
---@param job offcut.Job
---@return offcut.Job job with none of those
---@return boolean has_offcuts that are free
local function without_scraps(job)
  local narrowest, shortest = math.huge, math.huge
  for _, piece in ipairs(job.pieces) do
    if piece.quantity > 0 then
      narrowest = math.min(narrowest, piece.width, piece.height)
      shortest = math.min(shortest, math.max(piece.width, piece.height))
    end
  end
  local own, has_offcuts, trim = job, false, 2 * job.margin - SLACK
  for number, sheet in ipairs(job.stock) do
    if prices.is_free_offcut(sheet) and sheet.count ~= 0 then
      local is_wide_enough = math.min(sheet.width, sheet.height) - trim >= narrowest
      if is_wide_enough and math.max(sheet.width, sheet.height) - trim >= shortest then
        has_offcuts = true
      else
        if own == job then own = core.as_received(job) end
        own.stock[number].count = 0
      end
    end
  end
  return own, has_offcuts
end

---@param job offcut.Job
---@param layout table
---@return number cost
---@return number area of the free offcuts
local function taken_by(job, layout)
  local cost, area = 0, 0
  for _, sheet in ipairs(layout.sheets) do
    local stock = job.stock[sheet.stock]
    cost = cuts.tidy(cost + stock.cost)
    if prices.is_free_offcut(stock) then area = area + rectangles.area(stock) end
  end
  return cost, area
end

---The job once a layout's sheets are bought: those are free, and each offcut costs its area.
---@param job offcut.Job
---@param layout table
---@return offcut.Job
local function after_buying(job, layout)
  local own, bought = core.as_received(job), {}
  for _, sheet in ipairs(layout.sheets) do
    bought[sheet.stock] = (bought[sheet.stock] or 0) + 1
  end
  for number, sheet in ipairs(own.stock) do
    if prices.is_free_offcut(sheet) then
      sheet.cost = rectangles.area(sheet)
    else
      sheet.cost, sheet.count = 0, bought[number] or 0
    end
  end
  return own
end

---@param layout table
---@param other table
---@return boolean
local function place_the_same(layout, other)
  local copies = table.concat(unplaced.copies_placed(layout), " ")
  return copies == table.concat(unplaced.copies_placed(other), " ")
end

---@param given offcut.Job of one material
---@param solve offcut.SolvePart
---@param share number
---@return table layout not yet checked; its bounds and `optimal` are about what is bought
return function(given, solve, share)
  local job, has_offcuts = without_scraps(given)
  if not (has_offcuts and job.stock[2]) then return solve(job, share) end
  local first_share = FIRST_SHARE * share
  local first = solve(job, first_share)
  local first_cost, first_area = taken_by(job, first)
  if first_area == 0 then return first end
  local second = solve(after_buying(job, first), (share - first_share) / (1 - first_share))
  local cost, area = taken_by(job, second)
  local is_better = cost < first_cost or area <= first_area
  if not (is_better and place_the_same(first, second)) then return first end
  second.cost, second.unplaced = cost, first.unplaced
  second.bound, second.cost_bound, second.optimal = first.bound, first.cost_bound, first.optimal
  if first.cost_bound and cost <= first.cost_bound then second.optimal = true end
  return second
end
