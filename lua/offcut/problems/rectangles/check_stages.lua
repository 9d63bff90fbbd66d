-- Checks the stages in which a sheet's pieces come apart, and the direction of the first.
local cuts = require "offcut.problems.rectangles.cuts"

local stages = {}

local EXTENT, OTHER = { x = "width", y = "height" }, { x = "y", y = "x" }
local DIVIDES = { vertical = "x", horizontal = "y" }

---The groups that edge-to-edge cuts across one axis separate.
---@param boxes offcut.Box[]
---@param axis "x"|"y"
---@param rules offcut.SawRules
---@return offcut.Box[][]
function stages.strips(boxes, axis, rules)
  table.sort(boxes, function(a, b)
    if a[axis] ~= b[axis] then return a[axis] < b[axis] end
    return a.placement < b.placement
  end)
  local groups, reach = {}, -math.huge
  for _, box in ipairs(boxes) do
    if box[axis] >= reach + rules.kerf - rules.slack then groups[#groups + 1] = {} end
    table.insert(groups[#groups], box)
    reach = math.max(reach, box[axis] + box[EXTENT[axis]])
  end
  return groups
end

---@param boxes offcut.Box[]
---@param axis "x"|"y" the one that the first stage divides
---@param count integer
---@param rules offcut.SawRules
---@return boolean
local function come_apart(boxes, axis, count, rules)
  if #boxes < 2 then return true end
  if count == 0 then return false end
  for _, group in ipairs(stages.strips(boxes, axis, rules)) do
    if not come_apart(group, OTHER[axis], count - 1, rules) then return false end
  end
  return true
end

---Whether some piece of the job may lie from edge to edge along an axis.
---@param sheet offcut.Sheet
---@param axis "x"|"y"
---@param rules offcut.SawRules
---@return boolean
local function may_be_spanned(sheet, axis, rules)
  local side = sheet[EXTENT[axis]] - 2 * rules.margin
  for _, piece in ipairs(rules.pieces) do
    for _, angle in ipairs(piece.rotations or { 0 }) do
      local length = piece[EXTENT[axis]]
      if angle == 90 then length = piece[EXTENT[OTHER[axis]]] end
      if math.abs(side - length) <= rules.undersize then return true end
    end
  end
  return false
end

---Whether a sheet's first cut divides an axis or, if it has no cut tree, could do so.
---@param sheet offcut.Sheet
---@param boxes offcut.Box[]
---@param axis "x"|"y"
---@param rules offcut.SawRules
---@return boolean
local function is_divided_first(sheet, boxes, axis, rules)
  local root = sheet.cut_tree and sheet.cut_tree[1]
  if root then return not root.cut or DIVIDES[root.cut] == axis end
  if #stages.strips(boxes, axis, rules) ~= 1 then return true end
  local low, high = math.huge, -math.huge
  for _, box in ipairs(boxes) do
    low, high = math.min(low, box[axis]), math.max(high, box[axis] + box[EXTENT[axis]])
  end
  return high - low < sheet[EXTENT[axis]] - 2 * rules.margin - rules.slack
end

---@param sheet offcut.Sheet
---@param boxes offcut.Box[] its placements, which a saw can separate
---@param rules offcut.SawRules
---@return string?
function stages.find_fault(sheet, boxes, rules)
  local first, count = DIVIDES[cuts.first_direction(sheet, rules)], rules.stages
  if
    first
    and not is_divided_first(sheet, boxes, first, rules)
    and not may_be_spanned(sheet, first, rules)
  then
    return ("its first cut is not a %s cut"):format(rules.first_cut)
  end
  if not count then return nil end
  for _, axis in ipairs { "x", "y" } do
    if axis == (first or axis) and come_apart(boxes, axis, count, rules) then return nil end
  end
  local fault = ("its pieces do not come apart in %d stage%s"):format(
    count,
    count == 1 and "" or "s"
  )
  if first then return ("%s, starting with a %s cut"):format(fault, rules.first_cut) end
  return fault
end

return stages
