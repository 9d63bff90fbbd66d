-- Different materials never share a sheet, so each is solved as a job of its own.
local core = require "offcut.base.core"
local cuts = require "offcut.problems.rectangles.cuts"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"

local materials = {}

local correct_reasons = lazy.call("offcut.problems.check_reasons", "correct")
local groups_of = lazy.call("offcut.problems.panels.material_groups", "of")
local offcuts_first = lazy.call "offcut.problems.panels.offcuts_first"
local mismatch = lazy.call("offcut.problems.panels.material_groups", "mismatch")
local stock_by_piece = lazy.call("offcut.problems.panels.material_groups", "stock_by_piece")

local SUMMED = { "value", "bound", "cost", "cost_bound", "cut_length" }

---@param job {pieces: offcut.OfMaterial[], stock: offcut.OfMaterial[]}
---@return boolean
local function names_material(job)
  for _, record in ipairs(lists.joined(job.pieces, job.stock)) do
    if record.material then return true end
  end
  return false
end

---The job for one material. It keeps all the stock, so that its numbers stay the same.
---@param job offcut.Job
---@param group offcut.MaterialGroup
---@param used integer[] sheets of each stock that other materials took
---@return offcut.Job
local function job_for(job, group, used)
  local pieces = lists.map(group.pieces, function(number)
    return job.pieces[number]
  end)
  local own =
    core.as_received(setmetatable(lists.merged(job, { pieces = pieces }), getmetatable(job)))
  own.best_known = nil
  for _, piece in ipairs(own.pieces) do
    piece.material = nil
  end
  for number, sheet in ipairs(own.stock) do
    if not group.stock[number] then
      sheet.count = 0
    elseif sheet.count then
      sheet.count = sheet.count - (used[number] or 0)
    end
    sheet.material = nil
  end
  return own
end

---@param job offcut.Job
---@return offcut.Job[] jobs one for each material, each with all the stock that suits it
function materials.parts(job)
  if not names_material(job) then return { job } end
  return lists.map(groups_of(job), function(group)
    return job_for(job, group, {})
  end)
end

---@param job offcut.Job
---@param groups offcut.MaterialGroup[]
---@return boolean whether some stock is limited, and serves several materials
local function has_shared_stock(job, groups)
  local is_taken = {}
  for _, group in ipairs(groups) do
    for number in pairs(group.stock) do
      if is_taken[number] and job.stock[number].count then return true end
      is_taken[number] = true
    end
  end
  return false
end

---A group's claim on the time.
---@param group offcut.MaterialGroup
---@return integer
local function weight_of(group)
  return group.copies + #group.pieces
end

---Gives one material's layout the numbers and the names that the whole job has.
---@param layout table
---@param group offcut.MaterialGroup
---@param job offcut.Job
local function restore(layout, group, job)
  for _, sheet in ipairs(layout.sheets) do
    sheet.material = group.taken_as or group.name
    for _, entry in ipairs(lists.joined(sheet.placements, sheet.cut_tree)) do
      entry.piece = group.pieces[entry.piece]
    end
  end
  local reason = not next(group.stock) and mismatch(group, job.stock)
  for _, left in ipairs(layout.unplaced) do
    left.piece, left.reason = group.pieces[left.piece], reason or left.reason
  end
end

---Adds one material's layout to the others'. A sum is known only if both have their part of it.
---@param whole table
---@param layout table
local function merge(whole, layout)
  for _, name in ipairs(SUMMED) do
    if whole[name] and layout[name] then
      whole[name] = cuts.tidy(whole[name] + layout[name])
    else
      whole[name] = nil
    end
  end
  whole.optimal = whole.optimal and layout.optimal
  lists.extend(whole.sheets, layout.sheets)
  lists.extend(whole.unplaced, layout.unplaced)
end

---@param job offcut.Job
---@param solve offcut.SolvePart
---@return table layout not yet checked
local function solve_each(job, solve)
  local groups, whole, pieces, used, weight_left = groups_of(job), nil, {}, {}, 0
  for _, group in ipairs(groups) do
    weight_left = weight_left + weight_of(group)
  end
  for _, group in ipairs(groups) do
    local layout = offcuts_first(job_for(job, group, used), solve, weight_of(group) / weight_left)
    weight_left = weight_left - weight_of(group)
    for _, sheet in ipairs(layout.sheets) do
      local stock = sheet.stock or 1
      used[stock] = (used[stock] or 0) + 1
    end
    for index, number in ipairs(group.pieces) do
      pieces[number] = layout.pieces[index]
      pieces[number].material = job.pieces[number].material
    end
    restore(layout, group, job)
    if whole then
      merge(whole, layout)
    else
      whole = layout
    end
  end
  whole.pieces = pieces
  if has_shared_stock(job, groups) then
    -- The first materials took what the later ones might have used better.
    whole.bound, whole.cost_bound, whole.optimal = nil, nil, nil
  end
  return whole
end

---@param job offcut.Job
---@param solve offcut.SolvePart
---@return table layout not yet checked
function materials.solve(job, solve)
  local layout = names_material(job) and solve_each(job, solve) or offcuts_first(job, solve, 1)
  if layout.unplaced[1] then correct_reasons(layout, job, stock_by_piece(job)) end
  return layout
end

---@param layout offcut.Layout
---@param job? offcut.Job
---@return string?
function materials.find_fault(layout, job)
  local listed, group_of = job or { pieces = layout.pieces, stock = {} }, {}
  if not names_material(listed) then return nil end
  for _, group in ipairs(groups_of(listed)) do
    for _, number in ipairs(group.pieces) do
      group_of[number] = group
    end
  end
  for number, sheet in ipairs(layout.sheets) do
    local group
    for _, placement in ipairs(sheet.placements) do
      group = group or group_of[placement.piece]
      local is_on_wrong_stock = job and not group.stock[sheet.stock or 1]
      if group_of[placement.piece] ~= group or is_on_wrong_stock then
        return ("sheet %d: piece %d is of another material"):format(number, placement.piece)
      end
    end
  end
end

return materials
