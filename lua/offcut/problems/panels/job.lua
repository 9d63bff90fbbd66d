-- What makes a panels job valid.
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local rectangles = require "offcut.problems.rectangles.job"

local MOST_SIZES, MOST_PIECES = 1000, 200000
local BAR_HEIGHT = 50 -- nominal

local panels_job = { MOST_SIZES = MOST_SIZES }

local MATERIAL = { name = "material", type = "string" }
local SHEET = lists.extend({
  MATERIAL,
  { name = "name", type = "string" },
  { name = "count", type = "integer", min = 0, max = 1000000 },
  { name = "cost", type = "number", min = 0, max = 1e14 },
  { name = "remnant", type = "boolean" },
}, rectangles.SIZE)

---Bars are panels on which every piece fills the height within the margin.
---@param job offcut.Job
---@param complain offcut.Complain
---@return offcut.Complain complain which blames the entries as they were given
local function give_bars_heights(job, complain)
  local first, originals = job.pieces[1], {}
  local height = type(first) == "table" and first.height
  if not math.type(height) then height = BAR_HEIGHT end
  for name, own in pairs { pieces = height, stock = cuts.tidy(height + 2 * job.margin) } do
    local given = job[name]
    job[name] = lists.map(given, function(entry)
      if type(entry) ~= "table" then return entry end
      local copy = lists.merged(entry, { height = own })
      originals[copy] = entry
      return copy
    end)
    originals[job[name]] = given
  end
  return function(part, message, key)
    complain(originals[part] or part, message, key)
  end
end

---Of several sizes without costs, each costs its area. Beside new sheets, or beside prices, an
---offcut without a cost is free.
---@param stock offcut.Stock[]
---@param complain fun(number: integer)
local function complete_costs(stock, complain)
  local has_new, has_prices = false, false
  for _, sheet in ipairs(stock) do
    if not sheet.remnant then has_new = true end
    if sheet.cost then has_prices = true end
  end
  if not stock[2] then return end
  for number, sheet in ipairs(stock) do
    if sheet.remnant and (has_new or has_prices) then
      sheet.cost = sheet.cost or 0
    elseif not has_prices then
      sheet.cost = rectangles.area(sheet)
    elseif not sheet.cost then
      complain(number)
    end
  end
end

---Replaces a job's stock and pieces with checked copies.
---@param job offcut.Job
---@param complain offcut.Complain
function panels_job.check(job, complain)
  if job.bars then complain = give_bars_heights(job, complain) end
  local stock, pieces, copies = job.stock, job.pieces, 0
  if #stock > MOST_SIZES then
    complain(stock, ("%d sizes of stock; the limit is %d"):format(#stock, MOST_SIZES))
  end
  job.stock = lists.map(stock, function(given, number)
    local label = job.bars and "the bar" or "the sheet"
    if stock[2] then label = "stock " .. number end
    local sheet = rectangles.check_sheet(job, given, SHEET, label, complain)
    if not utf8.len(sheet.name or "") then
      complain(given, label .. ": 'name' is not UTF-8 text", "name")
    end
    return sheet
  end)
  complete_costs(job.stock, function(number)
    local format = "stock %d: give every size of stock a cost, or none"
    complain(stock[number], format:format(number), "cost")
  end)
  rectangles.check_pieces(job, { MATERIAL }, complain)
  for _, piece in ipairs(job.pieces) do
    copies = copies + piece.quantity
    if job.bars then piece.rotations = nil end
  end
  if copies > MOST_PIECES then
    complain(pieces, ("%d pieces; the limit is %d"):format(copies, MOST_PIECES))
  end
end

return panels_job
