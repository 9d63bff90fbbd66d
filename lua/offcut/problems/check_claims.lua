-- Tests what a valid layout says of itself: its bounds, prices, materials and cut length, and why
-- it leaves pieces out.
local cuts = require "offcut.problems.rectangles.cuts"
local errors = require "offcut.base.errors"
local lazy = require "offcut.base.lazy"
local reasons = require "offcut.problems.check_reasons"

local find_drawing_fault = lazy.call "offcut.problems.polygons.check_drawings"
local groups_of = lazy.call("offcut.problems.panels.material_groups", "of")
local material_reader = lazy.call("offcut.problems.panels.material_names", "reader")
local stock_by_piece = lazy.call("offcut.problems.panels.material_groups", "stock_by_piece")

local ROUNDING = 1e-9 -- of a sum

---@param a number
---@param b number
---@return boolean
local function differ(a, b)
  if math.type(a) == "integer" and math.type(b) == "integer" then return a ~= b end
  return math.abs(a - b) > ROUNDING * math.max(math.abs(a), math.abs(b))
end

---@param layout offcut.Layout
---@param job offcut.Job
---@return string?
local function find_cost_fault(layout, job)
  local cost = 0
  for number, sheet in ipairs(layout.sheets) do
    local price = job.stock[sheet.stock or 1].cost or 0
    if sheet.price and differ(sheet.price, price) then
      return ("sheet %d: its price is %s, but in the job %s"):format(number, sheet.price, price)
    end
    cost = cost + price
  end
  local bound = layout.cost_bound
  if not (bound and differ(bound, cost)) then return nil end
  if cost < bound then return "its cost is below its bound" end
  if layout.optimal then
    return ("it is called optimal, but its cost is %s and its bound %s"):format(cost, bound)
  end
end

---The shopping list goes by what each sheet says it is.
---@param layout offcut.Layout
---@param job offcut.Job
---@return string?
local function find_label_fault(layout, job)
  if job.problem ~= "panels" then return nil end
  local read, group_of = material_reader(), {}
  for _, group in ipairs(groups_of(job)) do
    for _, piece in ipairs(group.pieces) do
      group_of[piece] = group
    end
  end
  for number, sheet in ipairs(layout.sheets) do
    local stock = job.stock[sheet.stock or 1]
    local group = sheet.placements[1] and group_of[sheet.placements[1].piece]
    local key = read(sheet.material).key
    local is_true = not group
      or key == group.material.key
      or key == read(group.taken_as or group.name).key
    if sheet.material and not is_true then
      local format = "sheet %d: it is said to be of %s, but its pieces are not"
      return format:format(number, errors.quote(sheet.material))
    elseif sheet.name and sheet.name ~= stock.name then
      return ("sheet %d: it is called %s, but its stock is not"):format(
        number,
        errors.quote(sheet.name)
      )
    elseif sheet.remnant and not stock.remnant then
      return ("sheet %d: it is said to be an offcut, but its stock is new"):format(number)
    end
  end
end

---Where sheets differ in cost, the best layout need not have the fewest.
---@param layout offcut.Layout
---@param job offcut.Job
---@return string?
local function find_optimal_fault(layout, job)
  if not layout.optimal then return nil end
  local is_about_cost = layout.cost_bound or (job.problem == "panels" and job.stock[2])
  if not job.stock[2] and job.stock[1].cost ~= 0 then is_about_cost = false end
  if not is_about_cost and layout.bound and differ(layout.bound, layout.value) then
    local format = "it is called optimal, but its value is %s and its bound %s"
    return format:format(layout.value, layout.bound)
  end
  if job.problem == "plate" then return nil end
  for _, left in ipairs(layout.unplaced) do
    if not reasons.is_final(left.reason) then
      return ("it is called optimal, but it leaves out piece %d"):format(left.piece)
    end
  end
end

---@param layout offcut.Layout
---@return string?
local function find_cut_length_fault(layout)
  if not layout.cut_length then return nil end
  local length = 0
  for _, sheet in ipairs(layout.sheets) do
    if not sheet.cut_tree then return nil end
    length = length + (sheet.cut_length or select(2, cuts.of(sheet, layout)))
  end
  if differ(layout.cut_length, length) then
    local format = "its cut length is %s, but its cuts add up to %s"
    return format:format(layout.cut_length, cuts.tidy(length))
  end
end

---@param layout offcut.Layout
---@param suitable offcut.SuitableStock
---@return table<table, true> stocks of the materials whose sheets another material uses
local function shared_stock(layout, suitable)
  local shared, materials = {}, {}
  for _, stock in pairs(suitable) do
    materials[stock] = true
  end
  for _, sheet in ipairs(layout.sheets) do
    local user = sheet.placements[1] and suitable[sheet.placements[1].piece]
    for stock in pairs(materials) do
      if stock ~= user and stock[sheet.stock or 1] then shared[stock] = true end
    end
  end
  return shared
end

---@param layout offcut.Layout
---@param job offcut.Job
---@return string?
local function find_reason_fault(layout, job)
  if not layout.unplaced[1] then return nil end
  local suitable = job.problem == "panels" and stock_by_piece(job) or {}
  local refute, shared = reasons.refuter(layout, job, suitable), shared_stock(layout, suitable)
  for _, left in ipairs(layout.unplaced) do
    local piece = job.pieces[left.piece]
    if not piece or left.quantity < 1 or left.quantity > piece.quantity then
      return "it leaves out a piece that it does not have"
    end
    local truth = refute(left)
    if truth and left.reason == "it fits no stock" and shared[suitable[left.piece]] then
      -- Older layouts say this of a piece whose stock another material has used up.
      truth = refute { piece = left.piece, reason = "no stock left" }
    end
    if truth then
      local format = "piece %d is left out with the reason %s, but %s"
      return format:format(left.piece, errors.quote(left.reason), truth)
    end
  end
end

---@param layout offcut.Layout valid for the job
---@param job offcut.Job
---@return string?
return function(layout, job)
  local fault = find_reason_fault(layout, job)
    or find_cost_fault(layout, job)
    or find_label_fault(layout, job)
    or find_optimal_fault(layout, job)
  if fault then return fault end
  if job.pieces[1].outline then return find_drawing_fault(layout, job) end
  return find_cut_length_fault(layout)
end
