-- Checks that a saw can cut a sheet's pieces apart. It shares no code with the kernels.
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local stages = require "offcut.problems.rectangles.check_stages"

local saw = {}

---@class offcut.Box: offcut.Rectangle
---@field placement integer
---@field piece integer

---@class offcut.SawRules: offcut.CutRules
---@field pieces offcut.Piece[]
---@field kerf number
---@field margin number
---@field stages? integer
---@field slack number for the rounding of sums of decimals
---@field undersize number how much smaller than its region a piece may be, where sizes were rounded

local EXTENT, OTHER = { x = "width", y = "height" }, { x = "y", y = "x" }
local DIVIDES = { vertical = "x", horizontal = "y" }

---@param box offcut.Box
---@return string
function saw.describe(box)
  return ("placement %d (piece %d at %s, %s)"):format(box.placement, box.piece, box.x, box.y)
end

---@param boxes offcut.Box[] sorted by y, and with no cut between them
---@param rules offcut.SawRules
---@return string
local function explain_tangle(boxes, rules)
  for index, a in ipairs(boxes) do
    for later = index + 1, #boxes do
      local b = boxes[later]
      local above = b.y - a.y - a.height
      if above >= rules.kerf - rules.slack then break end
      local apart = math.max(above, b.x - a.x - a.width, a.x - b.x - b.width)
      if apart < rules.kerf - rules.slack then
        local fault = apart < -rules.slack and "overlaps" or "is closer than the kerf to"
        return ("%s %s %s"):format(saw.describe(a), fault, saw.describe(b))
      end
    end
  end
  local format = "no edge-to-edge cut separates the %d pieces around %s"
  return format:format(#boxes, saw.describe(boxes[1]))
end

---@param boxes offcut.Box[]
---@param rules offcut.SawRules
---@return string?
local function find_tangle(boxes, rules)
  local pending = { boxes }
  while #pending > 0 do
    local group = table.remove(pending)
    if #group > 1 then
      local parts = stages.strips(group, "x", rules)
      if #parts == 1 then parts = stages.strips(group, "y", rules) end
      if #parts == 1 then return explain_tangle(group, rules) end
      lists.extend(pending, parts)
    end
  end
end

---@param region offcut.Region
---@param near? offcut.Region
---@param far? offcut.Region nil where the kerf takes it all
---@param rules offcut.SawRules
---@return boolean
local function is_divided(region, near, far, rules)
  local axis = DIVIDES[region.cut]
  if not axis or not near or region.piece then return false end
  local other, along, slack = OTHER[axis], EXTENT[axis], rules.slack
  local across, rest = EXTENT[other], region[along] - near[along] - rules.kerf
  if near.x ~= region.x or near.y ~= region.y or near[across] ~= region[across] then
    return false
  end
  if not far then return rest <= slack and near[along] < region[along] end
  return far[other] == region[other]
    and far[across] == region[across]
    and math.abs(far[along] - rest) <= slack
    and math.abs(far[axis] - near[axis] - near[along] - rules.kerf) <= slack
end

---@param region offcut.Rectangle
---@param box offcut.Rectangle
---@param slack number
---@param undersize number
---@return boolean
local function holds(region, box, slack, undersize)
  local wider, higher = region.width - box.width, region.height - box.height
  return math.abs(region.x - box.x) <= slack
    and math.abs(region.y - box.y) <= slack
    and math.min(wider, higher) >= -slack
    and math.max(wider, higher) <= undersize
end

---A cut tree that matches the placements proves, in linear time, that a saw can separate them.
---@param sheet offcut.Sheet
---@param boxes offcut.Box[]
---@param rules offcut.SawRules
---@return string?
local function find_tree_fault(sheet, boxes, rules)
  local tree, margin = sheet.cut_tree, rules.margin
  local usable =
    { x = margin, y = margin, width = sheet.width - 2 * margin, height = sheet.height - 2 * margin }
  if not (tree[1] and holds(tree[1], usable, rules.slack, rules.slack)) then
    return "does not start from the sheet"
  end
  local reached, leaves, leaf_count = { true }, {}, 0
  for index, region in ipairs(tree) do
    if not reached[index] then return ("has no cut that makes region %d"):format(index) end
    if region.cut or region.parts then
      local parts = region.parts or {}
      local near, far = parts[1], parts[2]
      local are_new = near ~= far and not reached[near] and not reached[far]
      local is_far_missing = far and not tree[far]
      if not are_new or is_far_missing or not is_divided(region, tree[near], tree[far], rules) then
        return ("does not divide region %d into its parts"):format(index)
      end
      reached[near] = true
      if far then reached[far] = true end
    elseif region.piece then
      leaves[region.y] = leaves[region.y] or {}
      leaves[region.y][cuts.tidy(region.x)] = region
      leaf_count = leaf_count + 1
    end
  end
  for _, box in ipairs(boxes) do
    local row, x = leaves[box.y] or {}, cuts.tidy(box.x)
    local leaf = row[x]
    if
      not leaf
      or leaf.piece ~= box.piece
      or not holds(leaf, box, rules.slack, rules.undersize)
    then
      return "does not cut out " .. saw.describe(box)
    end
    row[x] = nil
  end
  if leaf_count > #boxes then return "cuts out a piece that is not placed" end
end

---A cut tree that is at fault is blamed only if the pieces themselves could be cut apart.
---@param sheet offcut.Sheet
---@param boxes offcut.Box[]
---@param rules offcut.SawRules
---@return string?
local function find_separation_fault(sheet, boxes, rules)
  if not sheet.cut_tree then return find_tangle(boxes, rules) end
  local tree_fault = find_tree_fault(sheet, boxes, rules)
  if not tree_fault then return nil end
  return find_tangle(boxes, rules) or "the cut tree " .. tree_fault
end

---@param a offcut.Cut
---@param b offcut.Cut
---@return boolean
local function is_same_cut(a, b)
  local starts_alike = a.x == b.x and a.y == b.y and a.direction == b.direction
  return starts_alike and a.length == b.length and a.distance == b.distance and a.stage == b.stage
end

---@param a offcut.Rectangle
---@param b offcut.Rectangle
---@return boolean
local function is_same_offcut(a, b)
  return a.x == b.x and a.y == b.y and a.width == b.width and a.height == b.height
end

---@param listed? table[]
---@param expected table[]
---@param is_same fun(a: table, b: table): boolean
---@return boolean
local function lists_the_same(listed, expected, is_same)
  if not listed then return true end
  if #listed ~= #expected then return false end
  for index = 1, #expected do
    if not is_same(listed[index], expected[index]) then return false end
  end
  return true
end

---@param sheet offcut.Sheet
---@param boxes offcut.Box[] its placements
---@param rules offcut.SawRules
---@return string?
function saw.find_fault(sheet, boxes, rules)
  local fault = find_separation_fault(sheet, boxes, rules) or stages.find_fault(sheet, boxes, rules)
  if fault then return fault end
  if not (sheet.cuts or sheet.offcuts or sheet.cut_length) then return nil end
  if not sheet.cut_tree then return "it lists cuts or offcuts, but has no cut tree" end
  local list, length, offcuts = cuts.of(sheet, rules)
  local has_other_length = sheet.cut_length and sheet.cut_length ~= length
  if has_other_length or not lists_the_same(sheet.cuts, list, is_same_cut) then
    return "its cuts are not those of its cut tree"
  end
  if not lists_the_same(sheet.offcuts, offcuts, is_same_offcut) then
    return "its offcuts are not those of its cut tree"
  end
end

return saw
