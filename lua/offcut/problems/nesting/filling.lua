-- The methods of a nest that place loose pieces without overlap.
local core = require "offcut.base.core"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"

local methods = {}

local MOST_TRIED = 5 -- sizes of stock for one sheet
local LIKELY_USE = 0.7 -- the share of a sheet that pieces cover

---Among very many kinds, a sheet that is nearly full is offered ever fewer of them.
---@param nest offcut.Nest
---@param sheet integer
---@return number area
function methods.fill(nest, sheet)
  fields.argument(nest:sheets()[sheet], "fill", 1, "open sheet's number", sheet)
  local loose = lists.sorted(nest:loose(), function(piece)
    return -piece.area
  end)
  local area, failures, index = 0, 0, 1
  while loose[index] do
    local piece, placed = loose[index], 0
    while placed < piece.remaining and nest:place(piece.number, sheet) do
      placed = placed + 1
    end
    area = area + placed * piece.area
    failures = failures + 1
    if placed > 0 then failures = 0 end
    index = index + 1 + failures // 50
  end
  return area
end

---Opens a sheet of each stock in turn, and stays with the one that holds most for its cost.
---@param nest offcut.Nest
---@param stocks offcut.NestStock[]
---@return boolean opened
local function fill_best(nest, stocks)
  local best = stocks[1]
  if not best then return false end
  if stocks[2] then
    best = lists.least(stocks, function(stock)
      local sheet = nest:open(stock.number)
      local area = nest:fill(sheet)
      nest:close(sheet)
      return -area / (stock.cost + 1e-9)
    end)
  end
  local sheet = nest:open(best.number)
  if nest:fill(sheet) > 0 then return true end
  nest:close(sheet)
  return false
end

---Of many sizes, it tries only the few that cost least for their area, until one holds a piece.
---@param nest offcut.Nest
---@return boolean opened
function methods.fill_new(nest)
  local stocks = lists.filter(nest:stock(), function(stock)
    return stock.left > 0
  end)
  if #stocks <= MOST_TRIED then return fill_best(nest, stocks) end
  if not nest:loose()[1] then return false end
  local needed = 0
  for _, piece in ipairs(nest:loose()) do
    needed = needed + piece.area * piece.remaining
  end
  stocks = lists.sorted(stocks, function(stock)
    local covered = math.min(needed, LIKELY_USE * stock.area)
    return (stock.cost + 1e-9) / covered * (1 - 1e-6 * covered / needed) -- at a tie, the larger
  end)
  for first = 1, #stocks, MOST_TRIED do
    local last = math.min(#stocks, first + MOST_TRIED - 1)
    if fill_best(nest, table.move(stocks, first, last, 1, {})) then return true end
  end
  return false
end

---@param nest offcut.Nest
function methods.complete(nest)
  for sheet = 1, #nest:sheets() do
    nest:fill(sheet)
  end
  while nest:loose()[1] do
    if not nest:fill_new() then return end
  end
end

local FIRST_WORK, MOST_COVERING = 100000, 500 -- for one sheet; and pieces

---@param nest offcut.Nest
---@return boolean
function methods.may_cover(nest)
  local copies = 0
  for _, piece in ipairs(nest:loose()) do
    copies = copies + piece.remaining
  end
  return copies > 0 and copies <= MOST_COVERING and not nest:sheets()[1]
end

local MOST_IDLE = 10000 -- tries in a row that find nothing to work on

---@param nest offcut.Nest
---@param random offcut.Random
local function close_a_few(nest, random)
  for _ = 1, math.min(#nest:sheets(), random:integer(1, 3)) do
    local sheets = nest:sheets()
    local sheet = sheets[random:integer(1, #sheets)]
    if sheet.pinned == 0 then nest:close(sheet.number) end
  end
end

local COVER = {
  fields.SEED,
  { name = "length", type = "number", min = 0, default = math.huge },
  { name = "work", type = "number", min = 0, default = 1e7 },
  { name = "seconds", type = "number", default = math.huge },
}

---Covers one sheet after another. A search is restarted often, since an early mistake is costly;
---one that runs out of options shows that an earlier sheet took the wrong pieces.
---@param nest offcut.Nest
---@param given? table
---@return "whole"|"partial"|"hopeless"
function methods.cover(nest, given)
  local options = fields.options("cover", COVER, given)
  local random, deadline = core.random(options.seed), core.clock() + options.seconds
  nest:seed(options.seed)
  local best, most_sheets, outcome = nest:save(), #nest:sheets(), "partial"
  local most_work, idle = nest:work() + options.work, 0
  repeat
    local stock = random:pick(nest:stock())
    local sheet, allowed = nest:open(stock.number), math.floor(FIRST_WORK / (0.02 + random:float()))
    local before = nest:work()
    nest:resize(sheet, options.length)
    if stock.left > 0 and nest:tile(sheet, allowed) then
      if sheet >= most_sheets then
        best, most_sheets = nest:save(), sheet
        if not nest:loose()[1] then outcome = "whole" end
      end
    else
      local is_exhausted = nest:work() - before < allowed
      nest:close(sheet)
      if is_exhausted and most_sheets == 0 and not nest:stock()[2] then outcome = "hopeless" end
      if is_exhausted or random:float() < 0.05 then close_a_few(nest, random) end
    end
    idle = idle + 1
    if nest:work() > before then idle = 0 end
    if idle > MOST_IDLE then outcome = "hopeless" end
  until outcome ~= "partial" or core.clock() > deadline or nest:work() >= most_work
  nest:load(best)
  return outcome
end

return methods
