-- The plans that sheets and strip states keep: comparing them, and making layouts of them.
local Score = require "offcut.problems.polygons.score"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local pieces = require "offcut.problems.polygons.pieces"
local polygon = require "offcut.geometry.polygon"
local polygon_stock = require "offcut.problems.polygons.stock"
local poses = require "offcut.problems.polygons.poses"
local unplaced = require "offcut.model.unplaced"

local plans = {}

local MOST_EARLIER, ROUNDING = 16, 1e-10

---@alias offcut.PlannedSheet {stock: integer, extent: number, placements: offcut.Placement[]}

---A plan is never changed, only replaced.
---@class offcut.PolygonPlan
---@field settled offcut.PlannedSheet[] those that nests leave alone
---@field sheets offcut.PlannedSheet[] the others
---@field reasons table<integer, string> why a piece that fits some stock was left out
---@field earlier? offcut.PolygonPlan[]|false some that it replaced
---@field bound? number a value that no layout of all the pieces beats
---@field is_by_hand? boolean `place` or `remove` made it
---@field keeps_order? boolean of its sheets, in its layout

---@type offcut.PolygonPlan
plans.EMPTY = { settled = {}, sheets = {}, reasons = {} }

---@param plan offcut.PolygonPlan
---@return offcut.PlannedSheet[]
function plans.all_sheets(plan)
  return lists.joined(plan.settled, plan.sheets)
end

---@param job offcut.Job
---@param sheets offcut.PlannedSheet[]
---@return integer[] copies left of each piece
---@return number[] sheets left of each stock
function plans.left(job, sheets)
  local copies = lists.map(job.pieces, function(piece)
    return piece.quantity
  end)
  local stock = lists.map(job.stock, function(sheet)
    if job.problem == "strip" then return 1 end
    return sheet.count or math.huge
  end)
  for _, sheet in ipairs(sheets) do
    stock[sheet.stock] = stock[sheet.stock] - 1
    for _, placement in ipairs(sheet.placements) do
      copies[placement.piece] = copies[placement.piece] - 1
    end
  end
  return copies, stock
end

---@param job offcut.Job
---@return {pieces: integer, kinds: integer, area: number}
function plans.totals(job)
  local totals = { pieces = 0, kinds = 0, area = pieces.area(job) }
  for _, piece in ipairs(job.pieces) do
    totals.pieces = totals.pieces + piece.quantity
    if piece.quantity > 0 then totals.kinds = totals.kinds + 1 end
  end
  return totals
end

---@param job offcut.Job
---@param sheet offcut.PlannedSheet
---@return number area beyond its pieces; for a strip, less the longer it is
local function remainder_of(job, sheet)
  local stock = job.stock[sheet.stock]
  return ((stock.width or 0) - sheet.extent) * stock.height
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan
---@return offcut.Score
local function score_of(job, plan)
  local sheets = plans.all_sheets(plan)
  local area, cost, remainder = 0, 0, -math.huge
  for number, left in ipairs((plans.left(job, sheets))) do
    if left > 0 then area = area + left * polygon.area(job.pieces[number]) end
  end
  for _, sheet in ipairs(sheets) do
    cost = cost + (job.stock[sheet.stock].cost or 1)
    remainder = math.max(remainder, remainder_of(job, sheet))
  end
  return Score.new(area, cost, remainder)
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan
---@param other offcut.PolygonPlan
---@return boolean
function plans.is_no_worse(job, plan, other)
  local is_worse = score_of(job, other) < score_of(job, plan)
  return not is_worse
end

---A plan that remembers those before it: the latest few, and ever fewer of the older.
---@param new offcut.PolygonPlan
---@param old offcut.PolygonPlan
---@return offcut.PolygonPlan
function plans.after(new, old)
  local earlier = lists.extend({}, old.earlier or {})
  if old.settled[1] or old.sheets[1] then
    table.insert(earlier, lists.merged(old, { earlier = false }))
  end
  if #earlier > MOST_EARLIER then
    earlier = lists.filter(earlier, function(_, index)
      return index % 2 == 1 or index > MOST_EARLIER // 2
    end)
  end
  return lists.merged(new, { earlier = earlier, bound = new.bound or old.bound })
end

---An offer's bound holds even if its pieces are turned down.
---@param plan offcut.PolygonPlan
---@param offered? offcut.PolygonPlan
---@return offcut.PolygonPlan
function plans.with_bound(plan, offered)
  if not (offered and offered.bound) or plan.bound then return plan end
  return lists.merged(plan, { bound = offered.bound })
end

---@param plan offcut.PolygonPlan
---@param layout_of fun(plan: offcut.PolygonPlan): table
---@return fun(): table? next_layout of those before it, the latest first
function plans.earlier_layouts(plan, layout_of)
  local earlier = lists.extend({}, plan.earlier or {})
  return function()
    if not earlier[1] then return nil end
    return layout_of(table.remove(earlier))
  end
end

---@param plan offcut.PolygonPlan
---@return boolean
function plans.has_pins(plan)
  for _, sheet in ipairs(plan.sheets) do
    for _, placement in ipairs(sheet.placements) do
      if placement.pinned then return true end
    end
  end
  return false
end

---@param job offcut.Job
---@param stock integer
---@param placements offcut.Placement[]
---@return offcut.PlannedSheet
function plans.sheet(job, stock, placements)
  local extent = 0
  for _, placement in ipairs(placements) do
    local placed = outline.placed(job.pieces[placement.piece].outline, placement)
    local _, _, right = outline.bounds(placed)
    extent = math.max(extent, right + job.margin)
  end
  return { stock = stock, extent = extent, placements = placements }
end

---@param job offcut.Job
---@param planned offcut.PlannedSheet
---@return offcut.Sheet
local function layout_sheet(job, planned)
  local stock = core.as_received(job.stock[planned.stock])
  local length = math.tointeger(planned.extent) or planned.extent
  local sheet = {
    width = stock.width or length,
    height = stock.height,
    id = stock.id,
    origin = stock.origin,
    outline = stock.outline,
    defects = stock.defects,
    placements = core.as_received(planned.placements),
  }
  if #job.stock > 1 then sheet.stock = planned.stock end
  return sheet
end

---@param job offcut.Job
---@param piece offcut.PolygonPiece
---@param stock_left number[] sheets of each stock
---@return string? reason why no further sheet can hold it
local function lack_of_stock(job, piece, stock_left)
  local is_strip = job.problem == "strip"
  if not poses.exist(job, piece) then
    return ("it fits the %s at no allowed angle"):format(is_strip and "strip" or "sheet")
  end
  if is_strip then return nil end
  local remaining = lists.filter(job.stock, function(_, number)
    return stock_left[number] > 0
  end)
  if not poses.exist({ margin = job.margin, stock = remaining }, piece) then
    return "no stock left"
  end
end

---@param job offcut.Job
---@param plan offcut.PolygonPlan
---@return table layout not yet checked; the sheet with the largest remainder is last
function plans.layout(job, plan)
  local is_strip, sheets = job.problem == "strip", plans.all_sheets(plan)
  if not plan.keeps_order then
    sheets = lists.sorted(sheets, function(sheet)
      return remainder_of(job, sheet)
    end)
  end
  if is_strip and not sheets[1] then sheets = { plans.sheet(job, 1, {}) } end
  local layout = { problem = job.problem, pieces = pieces.listed(job) }
  layout.sheets = lists.map(sheets, function(sheet)
    return layout_sheet(job, sheet)
  end)
  layout.value = is_strip and layout.sheets[1].width or #sheets
  if job.gap > 0 then layout.gap = job.gap end
  -- Beside remnants, costs only steer the search.
  if job.stock[1].cost and not polygon_stock.has_remnants(job) then
    layout.cost = 0
    for _, sheet in ipairs(sheets) do
      layout.cost = layout.cost + job.stock[sheet.stock].cost
    end
  end
  local _, stock_left = plans.left(job, sheets)
  unplaced.list(layout, function(number)
    return lack_of_stock(job, job.pieces[number], stock_left) or plan.reasons[number]
  end)
  if is_strip and plan.bound and not layout.unplaced[1] then
    layout.optimal = layout.value <= plan.bound * (1 + ROUNDING)
    layout.bound = layout.optimal and layout.value or math.tointeger(plan.bound) or plan.bound
  end
  return layout
end

---The plan of a saved layout. The job may have gained pieces and copies since.
---@param job offcut.Job
---@param layout offcut.Layout
---@param pinned table<string, true> names of pieces whose copies stay where they are
---@return offcut.PolygonPlan
function plans.from(job, layout, pinned)
  if layout.problem ~= job.problem then
    errors.misuse("cannot start a %s job from a %s layout", job.problem, layout.problem)
  end
  local plan = { settled = {}, sheets = {}, reasons = {} }
  for _, sheet in ipairs(layout.sheets) do
    local placements = core.as_received(sheet.placements)
    for _, placement in ipairs(placements) do
      local piece = job.pieces[placement.piece]
      if not (piece and pieces.are_same(piece, layout.pieces[placement.piece])) then
        errors.misuse(
          "cannot start from this layout: its piece %d is not the job's",
          placement.piece
        )
      end
      placement.pinned = placement.pinned or pinned[piece.name]
    end
    local stock = sheet.stock or 1
    if not job.stock[stock] then
      errors.misuse "cannot start from this layout: its stock is not the job's"
    end
    if placements[1] then table.insert(plan.sheets, plans.sheet(job, stock, placements)) end
  end
  return plan
end

return plans
