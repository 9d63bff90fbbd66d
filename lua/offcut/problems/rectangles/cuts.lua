-- What a cut tree means at the saw: its cuts in order, and its offcuts.
local cuts = {}

---A cut starts at (x, y), on the edge of the part that it frees. The kerf lies beyond that edge.
---@class offcut.Cut
---@field stage integer 0 trims the margin, and its kerf lies in that
---@field direction "vertical"|"horizontal"
---@field x number
---@field y number
---@field length number
---@field distance number the size of the part that it frees: where to set the fence

---What a job or a layout says of its cuts.
---@class offcut.CutRules
---@field first_cut? "rip"|"cross"
---@field min_offcut? {width: number, height: number}
---@field bars? boolean

---Sums of decimals, without the digits that only rounding makes.
---@param number number
---@return number
function cuts.tidy(number)
  if math.type(number) == "integer" then return number end
  local rounded = (number * 1e9 + 0.5) // 1 / 1e9
  return math.tointeger(rounded) or rounded
end

---A square sheet is ripped along x. A bar has only one kind of cut.
---@param sheet {width: number, height: number}
---@param rules offcut.CutRules
---@return "horizontal"|"vertical"|nil direction nil if it is free
function cuts.first_direction(sheet, rules)
  if not rules.first_cut or rules.bars then return nil end
  if (rules.first_cut == "rip") == (sheet.width >= sheet.height) then return "horizontal" end
  return "vertical"
end

---@param size {width: number, height: number}
---@param least? {width: number, height: number} either way round; of a bar, its longer side counts
---@param is_bar? boolean
---@return boolean
function cuts.is_worth_keeping(size, least, is_bar)
  if not least then return true end
  if is_bar then return size.width >= math.max(least.width, least.height) end
  if size.width >= least.width and size.height >= least.height then return true end
  return size.width >= least.height and size.height >= least.width
end

---@param sheet offcut.Sheet
---@param rules offcut.CutRules
---@return offcut.Cut[]
local function margin_cuts(sheet, rules)
  local inner, list = sheet.cut_tree[1], {}
  if inner.x == 0 or not (inner.cut or inner.piece) then return list end
  local function add(direction, x, y, length, distance)
    list[#list + 1] =
      { stage = 0, direction = direction, x = x, y = y, length = length, distance = distance }
  end
  if not rules.bars then
    add("horizontal", 0, inner.y, sheet.width, inner.y)
    add("horizontal", 0, cuts.tidy(inner.y + inner.height), sheet.width, inner.height)
  end
  add("vertical", inner.x, inner.y, inner.height, inner.x)
  add("vertical", cuts.tidy(inner.x + inner.width), inner.y, inner.height, inner.width)
  return list
end

---@param strip offcut.Region
---@param whole offcut.Region that it is cut from
---@param stage integer
---@return offcut.Cut cut that frees it
local function cut_after(strip, whole, stage)
  local x, y, length, distance = strip.x, strip.y, whole.width, strip.height
  if whole.cut == "vertical" then
    x, length, distance = cuts.tidy(x + strip.width), whole.height, strip.width
  else
    y = cuts.tidy(y + strip.height)
  end
  return {
    stage = stage,
    direction = whole.cut,
    x = x,
    y = y,
    length = length,
    distance = distance,
  }
end

---Appends the cuts that run one way across a region, in order.
---@param tree offcut.Region[]
---@param whole offcut.Region
---@param stage integer
---@param list offcut.Cut[]
---@param strips offcut.Region[] receives the parts between the cuts
---@param far_parts (offcut.Region|nil)[] room for a stack
---@return integer count of the strips
local function cut_into_strips(tree, whole, stage, list, strips, far_parts)
  local direction, region, count, depth = whole.cut, whole, 0, 0
  repeat
    while region.cut == direction do
      depth = depth + 1
      far_parts[depth], region = tree[region.parts[2]], tree[region.parts[1]]
    end
    count = count + 1
    strips[count], region = region, nil
    while depth > 0 and not region do -- a cut has no far part if its kerf takes it all
      list[#list + 1] = cut_after(strips[count], whole, stage)
      region, depth = far_parts[depth], depth - 1
    end
  until not region
  return count
end

---A board is cut into all its strips, and then each strip is finished before the next is begun.
---@param sheet offcut.Sheet
---@param rules? offcut.CutRules
---@return offcut.Cut[] cuts
---@return number length of them all
---@return offcut.Rectangle[] offcuts the largest first
function cuts.of(sheet, rules)
  rules = rules or {}
  local tree, list, offcuts = sheet.cut_tree, margin_cuts(sheet, rules), {}
  local pending, stages, top = { tree[1] }, { 1 }, 1
  local strips, far_parts = {}, {}
  while top > 0 do
    local region, stage = pending[top], stages[top]
    top = top - 1
    if region.cut then
      for index = cut_into_strips(tree, region, stage, list, strips, far_parts), 1, -1 do
        top = top + 1
        pending[top], stages[top] = strips[index], stage + 1
      end
    elseif not region.piece and cuts.is_worth_keeping(region, rules.min_offcut, rules.bars) then
      offcuts[#offcuts + 1] =
        { x = region.x, y = region.y, width = region.width, height = region.height }
    end
  end
  local length = 0
  for _, cut in ipairs(list) do
    length = length + cut.length
  end
  table.sort(offcuts, function(a, b)
    local larger = a.width * a.height - b.width * b.height
    if larger ~= 0 then return larger > 0 end
    if a.x ~= b.x then return a.x < b.x end
    return a.y < b.y
  end)
  return list, cuts.tidy(length), offcuts
end

return cuts
