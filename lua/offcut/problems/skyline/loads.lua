-- Chooses the stock for loads of rectangles: for a first plan, and for a cheaper one.
local lists = require "offcut.base.lists"

local loads = {}

local MOST_SIZES = 6 -- that are tried for a sheet
local BATCH_KINDS, BATCH_SHEETS = 300, 3 -- a batch is added when fewer sheets' worth are loose
local MOST_GIVEN_UP, MOST_TAKEN = 3, 8 -- sheets in a trade
local MOST_TRADES, ENOUGH_TRADES = 30, 3 -- that are drawn, and that are compared

---@param stepped offcut.SteppedJob
---@param count integer
---@param place_of fun(index: integer, kind: offcut.SteppedKind): integer from 1 to the count
---@return offcut.Load[] loads of all the pieces
function loads.divide(stepped, count, place_of)
  local divided = lists.map(lists.range(1, count), function()
    return { area = 0, pieces = 0, items = {} }
  end)
  for index, kind in ipairs(stepped.kinds) do
    local load = divided[place_of(index, kind)]
    table.insert(load.items, string.pack("=i4i4i4i4", 4 * (index - 1), 0, 0, 0):rep(kind.copies))
    load.area, load.pieces = load.area + kind.copies * kind.area, load.pieces + kind.copies
  end
  for _, load in ipairs(divided) do
    load.items = table.concat(load.items)
  end
  return divided
end

---@param one offcut.Load
---@param other offcut.Load
---@return offcut.Load
local function joined(one, other)
  local area, pieces = one.area + other.area, one.pieces + other.pieces
  return { area = area, pieces = pieces, items = one.items .. other.items }
end

---@param job offcut.Job
---@param sheets offcut.Load[]
---@return number[] left sheets of each stock
local function stock_left(job, sheets)
  local left = lists.map(job.stock, function(stock)
    if job.problem == "strip" then return 1 end
    return stock.count or math.huge
  end)
  for _, sheet in ipairs(sheets) do
    left[sheet.stock] = left[sheet.stock] - 1
  end
  return left
end

---@param job offcut.Job
---@param stock integer
---@return number
local function cost_of(job, stock)
  return job.stock[stock].cost or 1
end

---@alias offcut.SheetFiller fun(stock: integer, loose: offcut.Load, most: integer): offcut.Packed

---@param job offcut.Job
---@param sizes integer[] numbers of stock
---@param left number[]
---@param loose offcut.Load
---@param fill offcut.SheetFiller
---@return offcut.Packed? filled of the size that takes most area for its cost
local function best_filled(job, sizes, left, loose, fill)
  local best, best_yield, tried = nil, 0, 0
  for _, stock in ipairs(sizes) do
    local most = math.min(left[stock], loose.pieces)
    local filled = most > 0 and tried < MOST_SIZES and fill(stock, loose, most)
    if filled and filled.sheets[1] then
      local yield = filled.sheets[1].area / cost_of(job, stock)
      tried = tried + 1
      if yield > best_yield then
        best, best_yield = filled, yield
      end
    end
  end
  return best
end

---Many kinds come in mixed batches, so that a sheet's time does not grow with the job.
---@param job offcut.Job
---@param stepped offcut.SteppedJob
---@param fill offcut.SheetFiller
---@return offcut.Load[] sheets
---@return offcut.Load loose
function loads.fill(job, stepped, fill)
  local sheets, left, count, largest = {}, stock_left(job, {}), #stepped.kinds // BATCH_KINDS + 1, 0
  for _, room in pairs(stepped.rooms) do
    largest = math.max(largest, 1.0 * room[1] * room[2])
  end
  local batches = loads.divide(stepped, count, function(index)
    return index % count + 1
  end)
  local loose = table.remove(batches)
  while true do
    local has_enough = not batches[1]
      or (job.problem ~= "strip" and loose.area > BATCH_SHEETS * largest)
    local best = has_enough and best_filled(job, stepped.boxed.by_value, left, loose, fill)
    if best then
      local sheet = best.sheets[1]
      sheet.repeats, left[sheet.stock] = #best.sheets, left[sheet.stock] - #best.sheets
      sheets, loose = lists.extend(sheets, best.sheets), best.loose
    elseif batches[1] then
      loose = joined(loose, table.remove(batches))
    else
      return sheets, loose
    end
  end
end

---@param job offcut.Job
---@param stepped offcut.SteppedJob
---@param by_yield offcut.Load[] the least area for its cost first
---@param random offcut.Random
---@return {sheets: offcut.Load[], loose: offcut.Load[], spare: number}? trade
local function draw_trade(job, stepped, by_yield, random)
  local sizes, sheets, loose = stepped.boxed.by_value, lists.extend({}, by_yield), {}
  local budget, spare = 0, 0
  for index = 1, sizes[2] and random:integer(1, math.min(MOST_GIVEN_UP, #sheets)) or 1 do
    loose[index] =
      table.remove(sheets, sizes[2] and math.floor(#sheets * random:float() ^ 3) + 1 or 1)
    budget, spare =
      budget + (1 - 1e-9) * cost_of(job, loose[index].stock), spare - loose[index].area
  end
  local left = stock_left(job, sheets)
  for _ = 1, MOST_TAKEN do
    local stock = random:pick(sizes)
    if cost_of(job, stock) < budget and left[stock] > 0 then
      budget, left[stock] = budget - cost_of(job, stock), left[stock] - 1
      sheets[#sheets + 1] = { stock = stock, area = 0, pieces = 0, length = 0 }
    end
  end
  for _, sheet in ipairs(sheets) do
    local room = stepped.rooms[sheet.stock]
    spare = spare + 1.0 * room[1] * room[2] - sheet.area
  end
  if budget <= 0 or spare < 0 then return nil end
  return { sheets = sheets, loose = loose, spare = spare }
end

---Of a few trades that leave enough room, it takes the one that leaves most.
---@param job offcut.Job
---@param stepped offcut.SteppedJob
---@param sheets offcut.Load[]
---@param random offcut.Random
---@param fewest integer sheets that can hold the pieces
---@return offcut.Load[]? sheets
---@return offcut.Load[]? given_up
function loads.cheapen(job, stepped, sheets, random, fewest)
  if job.problem == "strip" or not sheets[1] then return nil end
  local by_yield = lists.sorted(sheets, function(sheet)
    return sheet.area / math.max(cost_of(job, sheet.stock), 1e-30)
  end)
  local trades = {}
  for _ = 1, stepped.boxed.by_value[2] and MOST_TRADES or 1 do
    local trade = draw_trade(job, stepped, by_yield, random)
    if trade and #trade.sheets >= fewest then trades[#trades + 1] = trade end
    if #trades == ENOUGH_TRADES then break end
  end
  local best = lists.least(trades, function(trade)
    return -trade.spare
  end)
  if not best then return nil end
  return best.sheets, best.loose
end

return loads
