-- A panels state: the sheets cut so far, each a stock and a pattern. Sizes and costs are in steps.
local bound = require "offcut.problems.panels.bound"
local core = require "offcut.base.core"
local cuts = require "offcut.problems.rectangles.cuts"
local fields = require "offcut.base.fields"
local layout_of = require "offcut.problems.rectangles.layout"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local new_placer = require "offcut.problems.panels.placer"
local placing = require "offcut.problems.placing"
local placing_words = require "offcut.problems.placing_words"
local plans = require "offcut.problems.panels.plans"
local regions = require "offcut.problems.rectangles.regions"
local repack = require "offcut.problems.rectangles.repack"
local rest = require "offcut.problems.panels.rest"
local sheet_by_sheet = require "offcut.problems.panels.sheet_by_sheet"
local state_in_lua = require "offcut.problems.state_in_lua"
local state_methods = require "offcut.problems.state_methods"
local steps = require "offcut.problems.rectangles.whole_steps"
local unplaced = require "offcut.model.unplaced"

local state = {}

local new_relaxation = lazy.call("offcut.problems.panels.relaxation", "new")
local bound_by_prices = lazy.call("offcut.problems.panels.relaxation", "bound")

local metatable, inner, prepare, check_selves = state_in_lua "panels"

---@param job offcut.Job
---@return offcut.Prepared
function state.prepare(job)
  local in_steps = steps.of(job)
  return prepare(in_steps, plans.empty(in_steps))
end

---@type table<offcut.Steps, number[]>
local known_bounds = setmetatable({}, { __mode = "k" })

---Those from prices stay with one state, so that a run never depends on an earlier one.
---@type table<offcut.Inner, number[]>
local priced_bounds = setmetatable({}, { __mode = "k" })

---@param own offcut.Inner
---@return integer sheets
---@return number cost
local function bounds_of(own)
  known_bounds[own.job] = known_bounds[own.job] or { bound.of(own.job) }
  return table.unpack(priced_bounds[own] or known_bounds[own.job])
end

---@param own offcut.Inner
---@param piece integer
---@return string? reason why no further sheet can hold it
local function obstacle(own, piece)
  local reason = "it fits no stock"
  for number, sheet in ipairs(own.job.stock) do
    if sheet.count > 0 and steps.fits(own.job, piece, sheet) then
      if own.plan.used[number] < sheet.count then return nil end
      reason = "no stock left"
    end
  end
  return reason
end

---@param panels offcut.Panels
---@return table layout not yet checked
function state.layout(panels)
  local own = inner(panels, "layout")
  local job, plan = own.job, own.plan
  local sheets = lists.sorted(plan.sheets, function(sheet)
    return sheet.offcut
  end)
  local stocks = lists.map(sheets, function(sheet)
    return sheet.stock
  end)
  local layout = layout_of(job, core.cut_trees(job, sheets), stocks)
  layout.value = #sheets
  local is_complete = true
  unplaced.list(layout, function(piece)
    local reason = obstacle(own, piece)
    if reason ~= "it fits no stock" then is_complete = false end
    return reason
  end)
  for number, sheet in ipairs(job.job.stock) do
    if sheet.cost then
      layout.cost = cuts.tidy((layout.cost or 0) + plan.used[number] * sheet.cost)
    end
  end
  if job.exact and is_complete and known_bounds[job] then
    local fewest, cheapest = bounds_of(own)
    layout.bound, layout.optimal = fewest, plan.cost <= cheapest
    if layout.cost then layout.cost_bound = steps.in_units(cheapest, job.cost_scale) end
  end
  return layout
end

local methods = state_methods(metatable, state.layout, function(panels)
  return ("panels: %d sheets, %d pieces remaining"):format(panels:count(), panels:remaining())
end)
state.methods = methods
methods.sheet_by_sheet = sheet_by_sheet

local placer = new_placer(inner)
placing.add_methods(methods, placer)
placing_words.add_methods(methods, placer)

---@param panels offcut.Panels
---@return integer
function methods.count(panels)
  return #inner(panels, "count").plan.sheets
end

---@param panels offcut.Panels
---@return integer
function methods.cost(panels)
  return inner(panels, "cost").plan.cost
end

---@param panels offcut.Panels
---@param options? {prices: integer[], work?: integer, seconds?: number}
---@return number cost
---@return table[]? best
function methods.bound(panels, options)
  local own = inner(panels, "bound")
  local fewest, cheapest = bounds_of(own)
  if options == nil then return cheapest end
  local sheets, cost, best = bound_by_prices(own.job, options)
  priced_bounds[own] = { math.max(fewest, sheets), math.max(cheapest, cost) }
  return priced_bounds[own][2], best
end

---@param panels offcut.Panels
---@return offcut.Relaxation?
---@return string? why there is none
function methods.relaxation(panels)
  return new_relaxation(inner(panels, "relaxation").job)
end

---@param panels offcut.Panels
---@return offcut.RemainingPiece[]
function methods.pieces(panels)
  local own = inner(panels, "pieces")
  local remaining = {}
  for number, left in ipairs(own.plan.left) do
    if left ~= 0 and obstacle(own, number) ~= "it fits no stock" then
      local piece = own.job.pieces[number]
      remaining[#remaining + 1] =
        { number = number, width = piece.width, height = piece.height, remaining = left }
      regions.add_shape(remaining[#remaining])
    end
  end
  return remaining
end

---@param panels offcut.Panels
---@return integer
function methods.remaining(panels)
  local copies = 0
  for _, piece in ipairs(methods.pieces(panels)) do
    copies = copies + piece.remaining
  end
  return copies
end

---@param panels offcut.Panels
---@return {pieces: integer, kinds: integer}
function methods.totals(panels)
  return plans.totals(inner(panels, "totals").job)
end

---@param panels offcut.Panels
---@return table[]
function methods.stock(panels)
  local own = inner(panels, "stock")
  return lists.map(own.job.stock, function(sheet, number)
    local left = sheet.count - own.plan.used[number]
    return {
      number = number,
      width = sheet.width,
      height = sheet.height,
      cost = sheet.cost,
      left = left,
    }
  end)
end

---@param panels offcut.Panels
---@return offcut.Patterned[]
function methods.sheets(panels)
  return core.as_received(inner(panels, "sheets").plan.sheets)
end

---@param panels offcut.Panels
---@param sheets offcut.Patterned[]
---@return boolean kept
function methods.keep(panels, sheets)
  local own = inner(panels, "keep")
  fields.argument(type(sheets) == "table", "keep", 1, "list of sheets", sheets)
  local job = own.job
  local new
  if job.job.prefer == "easy" then
    new = plans.arranged(job, sheets)
  else
    new = plans.extended(job, plans.empty(job), core.measure_sheets(job, sheets))
  end
  local is_better = plans.is_better(job, new, own.plan)
  if is_better then own.plan = new end
  return is_better
end

---@param panels offcut.Panels
---@return offcut.Sawing?
function methods.sawing(panels)
  local own = inner(panels, "sawing")
  if own.job.job.prefer ~= "easy" then return nil end
  return lists.merged(plans.sawing(own.job, own.plan))
end

---@param panels offcut.Panels
---@param stock integer
---@param profits? integer[]
---@return offcut.Plate
function methods.plate(panels, stock, profits)
  local own = inner(panels, "plate")
  fields.argument(own.job.stock[stock], "plate", 1, "stock's number", stock)
  fields.argument(profits == nil or type(profits) == "table", "plate", 2, "list", profits)
  return rest.plate(own, stock, profits)
end

---@param panels offcut.Panels
---@param sheet offcut.Patterned
---@param most? integer
---@return integer copies
function methods.add(panels, sheet, most)
  local own = inner(panels, "add")
  fields.argument(most == nil or math.type(most) == "integer", "add", 2, "whole number", most)
  local measured = core.measure_sheets(rest.job(own, own.job.stock), { sheet })[1]
  if not measured then return 0 end
  local plan = own.plan
  local once = plans.extended(own.job, plan, { measured })
  local copies = math.min(most or 1, own.job.stock[sheet.stock].count - plan.used[sheet.stock])
  for number, left in ipairs(plan.left) do
    if once.left[number] < left then
      copies = math.min(copies, left // (left - once.left[number]))
    end
  end
  local repeated = {}
  for copy = 1, copies do
    repeated[copy] = measured
  end
  own.plan = plans.extended(own.job, plan, repeated)
  return math.max(0, copies)
end

---@param panels offcut.Panels
---@param sheets? offcut.Patterned[]
---@return offcut.Patterned[]
function methods.fill(panels, sheets)
  fields.argument(sheets == nil or type(sheets) == "table", "fill", 1, "list of sheets", sheets)
  return core.fill_sheets(inner(panels, "fill").job, sheets or {})
end

---With `narrowed`, the only sheet that may be opened is that smaller part of one.
---@param panels offcut.Panels
---@param sheets offcut.Patterned[]
---@param options? table
---@param narrowed? {stock: integer, width: integer, height: integer}
---@return offcut.Patterned[] best
---@return offcut.Patterned[] last
function methods.repack(panels, sheets, options, narrowed)
  local job = inner(panels, "repack").job
  if not narrowed then return repack(job, sheets, options) end
  local stock = lists.map(job.stock, function(sheet)
    return lists.merged(sheet, { count = 0 })
  end)
  for _, sheet in ipairs(core.measure_sheets(job, sheets)) do
    stock[sheet.stock].count = stock[sheet.stock].count + 1
  end
  local part = { width = narrowed.width, height = narrowed.height, cost = 0, count = 1 }
  stock[#stock + 1] = lists.merged(job.stock[narrowed.stock] or {}, part)
  local best, last = repack(setmetatable({ stock = stock }, { __index = job }), sheets, options)
  for _, sheet in ipairs(lists.joined(best, last)) do
    if sheet.stock == #stock then sheet.stock = narrowed.stock end
  end
  return best, last
end

check_selves()

return state
