-- The spots of panels: the lower left corners of their offcuts. A sheet is only a pattern, so its
-- pieces are laid out afresh whenever it changes.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local plans = require "offcut.problems.panels.plans"
local regions = require "offcut.problems.rectangles.regions"

---@type table<offcut.Patterned, offcut.Region[]>
local trees = setmetatable({}, { __mode = "k" })

---@param job offcut.Steps
---@param sheet offcut.Patterned
---@return offcut.Region[]
local function tree_of(job, sheet)
  if not sheet.pattern[1] then
    local stock = job.stock[sheet.stock]
    return { { x = 0, y = 0, width = stock.width, height = stock.height } }
  end
  trees[sheet] = trees[sheet] or core.cut_trees(job, { sheet })[1]
  return trees[sheet]
end

---@param job offcut.Steps
---@param sheet offcut.Patterned
---@param corner {x: integer, y: integer} of an offcut or a piece
---@param token? integer what is to be there instead
---@return offcut.Patterned|false changed false if the saw may not cut that
local function with_token(job, sheet, corner, token)
  local tree = lists.map(tree_of(job, sheet), function(region)
    if region.parts or region.x ~= corner.x or region.y ~= corner.y then return region end
    return { piece = token }
  end)
  local changed = { stock = sheet.stock, pattern = regions.pattern(tree) }
  if not changed.pattern[1] then return changed end
  local is_sound, measured = pcall(core.measure_sheets, job, { changed })
  if not is_sound then return false end
  return measured[1]
end

---@param own offcut.Inner
---@param number integer
---@return offcut.Patterned[] sheets that one, or for a new one an empty sheet of each stock
local function sheets_for(own, number)
  if own.plan.sheets[number] then return { own.plan.sheets[number] } end
  local empty = {}
  for stock, size in ipairs(own.job.stock) do
    if own.plan.used[stock] < size.count then
      empty[#empty + 1] = { stock = stock, pattern = {} }
    end
  end
  return empty
end

---@param own offcut.Inner
---@param piece integer
---@param number integer
---@return offcut.PieceSpot[] spots
---@return table<offcut.PieceSpot, function> outcomes each gives the sheet with the piece there
local function spots_on(own, piece, number)
  local job, all, outcomes = own.job, {}, {}
  local is_free = not job.stages and not job.job.first_cut
  if own.plan.left[piece] == 0 then return all, outcomes end
  for _, sheet in ipairs(sheets_for(own, number)) do
    local offcuts = lists.filter(tree_of(job, sheet), function(region)
      return not (region.parts or region.piece)
    end)
    local spots, tokens = regions.spots(job, piece, number, offcuts)
    for _, spot in ipairs(spots) do
      spot.stock = sheet.stock
      outcomes[spot] = function()
        return with_token(job, sheet, spot, tokens[spot])
      end
      if is_free or outcomes[spot]() then all[#all + 1] = spot end
    end
  end
  return all, outcomes
end

---@param own offcut.Inner
---@param number integer
---@param sheet offcut.Patterned an empty one is dropped
local function replace_sheet(own, number, sheet)
  local sheets = lists.joined(own.plan.sheets)
  sheets[number] = sheet
  if not sheet.pattern[1] then table.remove(sheets, number) end
  own.plan = plans.extended(own.job, plans.empty(own.job), sheets)
end

---@param own offcut.Inner
---@param number integer
---@return offcut.PieceSpot[]
local function placed_on(own, number)
  local sheet, spots = own.plan.sheets[number], {}
  for _, region in ipairs(tree_of(own.job, sheet)) do
    if region.piece then
      spots[#spots + 1] = regions.spot(own.job, region.piece, number, region)
      spots[#spots].stock = sheet.stock
    end
  end
  return spots
end

---@param inner fun(panels: any, caller: string): offcut.Inner
---@return offcut.StatePlacer
return function(inner)
  local placer = {}

  function placer.kinds(panels)
    return #inner(panels, "place").plan.left
  end

  function placer.sheets(panels)
    return #inner(panels, "place").plan.sheets
  end

  function placer.spots(panels, piece, number)
    return (spots_on(inner(panels, "spots"), piece, number))
  end

  function placer.place(panels, piece, wanted)
    local own = inner(panels, "place")
    local spots, outcomes = spots_on(own, piece, wanted.sheet)
    local spot = regions.find_spot(spots, wanted)
    if not spot then return false end
    replace_sheet(own, spot.sheet, outcomes[spot]())
    local copies = lists.filter(placed_on(own, spot.sheet), function(placed)
      return placed.piece == piece and placed.rotation == spot.rotation
    end)
    return regions.find_spot(copies, spot) or copies[#copies]
  end

  function placer.placed(panels)
    local own, spots = inner(panels, "placed"), {}
    for number in ipairs(own.plan.sheets) do
      lists.extend(spots, placed_on(own, number))
    end
    return spots
  end

  function placer.remove(panels, spot)
    local own = inner(panels, "remove")
    replace_sheet(own, spot.sheet, with_token(own.job, own.plan.sheets[spot.sheet], spot, nil))
  end

  return placer
end
