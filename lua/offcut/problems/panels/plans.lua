-- The plans that panels states keep: extending and comparing them. Sizes and costs are in steps.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"

local plans = {}

local ROUNDING = 1e-6 -- of a sum of labour

---What it takes to saw a plan, stage by stage.
---@class offcut.Sawing
---@field stages integer the most on any sheet; a trim counts as one
---@field distinct integer sheets
---@field cuts integer
---@field labour number
---@field offcut integer the largest one's area

---@class offcut.PanelsPlan
---@field sheets offcut.Patterned[]
---@field left integer[] copies of each piece
---@field used integer[] sheets of each stock
---@field area number of the pieces placed
---@field cost integer
---@field offcut integer the largest one's area
---@field sawing? offcut.Sawing only if it is arranged

---@param job offcut.Steps
---@return offcut.PanelsPlan
function plans.empty(job)
  local plan = { sheets = {}, left = {}, used = {}, area = 0.0, cost = 0, offcut = 0 }
  for number, piece in ipairs(job.job.pieces) do
    plan.left[number] = piece.quantity
  end
  for number in ipairs(job.stock) do
    plan.used[number] = 0
  end
  return plan
end

---@param job offcut.Steps
---@return {pieces: integer, kinds: integer}
function plans.totals(job)
  local totals = { pieces = 0, kinds = #job.job.pieces }
  for _, piece in ipairs(job.job.pieces) do
    totals.pieces = totals.pieces + piece.quantity
  end
  return totals
end

---@param job offcut.Steps
---@param plan offcut.PanelsPlan
---@param sheets offcut.Patterned[] measured
---@return offcut.PanelsPlan plan a new one, with those added
function plans.extended(job, plan, sheets)
  local left, used = lists.extend({}, plan.left), lists.extend({}, plan.used)
  local area, cost, offcut = plan.area, plan.cost, plan.offcut
  for _, sheet in ipairs(sheets) do
    area = area + sheet.area
    cost = cost + job.stock[sheet.stock].cost
    offcut = math.max(offcut, sheet.offcut)
    used[sheet.stock] = used[sheet.stock] + 1
    for _, token in ipairs(sheet.pattern) do
      local piece = job.pieces[token]
      if piece then
        local number = piece.turns or token
        left[number] = left[number] - 1
      end
    end
  end
  sheets = lists.joined(plan.sheets, sheets)
  return { sheets = sheets, left = left, used = used, area = area, cost = cost, offcut = offcut }
end

---Sorts each sheet's strips, and the sheets so that equal ones follow each other.
---@param job offcut.Steps
---@param sheets offcut.Patterned[]
---@return offcut.PanelsPlan
function plans.arranged(job, sheets)
  local groups, by_pattern = {}, {}
  local sawing = { stages = 0, distinct = 0, cuts = 0, labour = 0 }
  for _, sheet in ipairs(core.arrange_sheets(job, sheets)) do
    local key = sheet.stock .. " " .. table.concat(sheet.pattern, " ")
    if not by_pattern[key] then
      by_pattern[key] = {}
      groups[#groups + 1] = by_pattern[key]
    end
    table.insert(by_pattern[key], sheet)
    sawing.stages = math.max(sawing.stages, sheet.stages)
    sawing.cuts, sawing.labour = sawing.cuts + sheet.cuts, sawing.labour + sheet.labour
  end
  local ordered = {}
  for _, group in ipairs(groups) do
    lists.extend(ordered, group)
  end
  local plan = plans.extended(job, plans.empty(job), ordered)
  plan.sawing, sawing.distinct, sawing.offcut = sawing, #groups, plan.offcut
  return plan
end

---@param job offcut.Steps
---@param plan offcut.PanelsPlan
---@return offcut.Sawing
function plans.sawing(job, plan)
  return plan.sawing or plans.arranged(job, plan.sheets).sawing
end

---@param sawing offcut.Sawing
---@param other offcut.Sawing
---@return boolean
local function is_easier(sawing, other)
  if sawing.stages ~= other.stages then return sawing.stages < other.stages end
  if sawing.distinct ~= other.distinct then return sawing.distinct < other.distinct end
  return sawing.labour < other.labour - ROUNDING
end

---@param job offcut.Steps
---@param plan offcut.PanelsPlan if it is arranged, ease counts instead of the offcut
---@param other offcut.PanelsPlan
---@return boolean
function plans.is_better(job, plan, other)
  if plan.area ~= other.area then return plan.area > other.area end
  if plan.cost ~= other.cost then return plan.cost < other.cost end
  if plan.sawing then return is_easier(plan.sawing, plans.sawing(job, other)) end
  return plan.offcut > other.offcut
end

return plans
