-- What makes a sheets job valid, and a bound on its sheets.
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local pieces = require "offcut.problems.polygons.pieces"
local polygon = require "offcut.geometry.polygon"
local schema = require "offcut.base.schema"

local MOST_SIZES, MOST_DEFECTS = 100, 1000

local sheets_job =
  { SETTINGS = pieces.SETTINGS, MOST_SIZES = MOST_SIZES, MOST_DEFECTS = MOST_DEFECTS }

local SHEET = {
  pieces.side("width", false),
  pieces.side("height", false),
  { name = "outline", type = "table" },
  { name = "defects", type = "table" },
  { name = "count", type = "integer", min = 0, max = 1000000 },
  { name = "cost", type = "number", min = 0, max = 1e24 },
  { name = "remnant", type = "boolean" },
  pieces.ID,
  { name = "origin", type = "table" },
}

---Moves a sheet's outline and defects so that its box starts at (0, 0).
---@param sheet offcut.PolygonStock
---@param complain fun(message: string, key?: string)
local function check_shape(sheet, complain)
  local function checked(ring, what, key)
    local shape, complaint = polygon.new(ring)
    if not shape then complain(what .. complaint, key) end
    return shape.outline
  end
  local ring
  if sheet.outline then
    ring = checked(sheet.outline, "", "outline")
  elseif sheet.width and sheet.height then
    ring = outline.rectangle(sheet.width, sheet.height)
  else
    complain "give either an 'outline', or a 'width' and a 'height'"
  end
  local left, bottom, right, top = outline.bounds(ring)
  local width, height, shift = right - left, top - bottom, { x = -left, y = -bottom }
  if (sheet.width or width) ~= width or (sheet.height or height) ~= height then
    complain("its 'outline' does not have its 'width' and 'height'", "outline")
  end
  local is_plain = outline.area(ring) >= (1 - 1e-12) * width * height
  sheet.width, sheet.height = width, height
  if is_plain then
    sheet.outline = nil
  else
    sheet.outline = outline.placed(ring, shift)
  end
  local defects = sheet.defects or {}
  if #defects > MOST_DEFECTS then complain(("over %d defects"):format(MOST_DEFECTS), "defects") end
  sheet.defects = lists.map(defects, function(defect, number)
    return outline.placed(checked(defect, ("defect %d: "):format(number), "defects"), shift)
  end)
  if #sheet.defects == 0 then sheet.defects = nil end
end

---@param sheet offcut.PolygonStock
---@return number
local function area_of(sheet)
  if sheet.outline then return outline.area(sheet.outline) end
  return sheet.width * sheet.height
end

---Each size costs its area. Beside new sheets a remnant is free, so that it is used first.
---@param stock offcut.PolygonStock[]
local function assume_costs(stock)
  local has_new = false
  for _, sheet in ipairs(stock) do
    if not sheet.remnant then has_new = true end
  end
  for _, sheet in ipairs(stock) do
    sheet.cost = area_of(sheet)
    if sheet.remnant and has_new then sheet.cost = 0 end
  end
end

---Replaces a job's stock and pieces with checked copies.
---@param job offcut.Job
---@param complain offcut.Complain
function sheets_job.check(job, complain)
  local stock = job.stock
  if #stock > MOST_SIZES then
    complain(stock, ("%d sizes of stock; the limit is %d"):format(#stock, MOST_SIZES))
  end
  job.stock = lists.map(stock, function(given, number)
    local label = stock[2] and "stock " .. number or "the sheet"
    local function complain_of_sheet(message, key)
      complain(given, label .. ": " .. message, key)
    end
    local sheet = fields.read(SHEET, given, complain_of_sheet)
    check_shape(sheet, complain_of_sheet)
    local usable = math.min(sheet.width, sheet.height) - 2 * job.margin
    if usable < 1e-7 * math.max(sheet.width, sheet.height) then
      if job.margin > 0 then complain(given, "the margin leaves no room on " .. label) end
      complain(given, label .. " is too thin")
    end
    if 2 * job.gap > math.max(sheet.width, sheet.height) then
      complain(given, "the gap is more than half " .. label)
    end
    if (given.cost == nil) ~= (stock[1].cost == nil) then
      complain_of_sheet("give every size of stock a cost, or none", "cost")
    end
    local fault = sheet.origin and schema.find_fault(sheet.origin, schema.POINT)
    if fault then complain_of_sheet("'origin' must be {x, y}", "origin") end
    return sheet
  end)
  if stock[2] and not job.stock[1].cost then assume_costs(job.stock) end
  pieces.check(job, complain)
end

---How many of the largest sheet some copies cover.
---@param job offcut.Job
---@param copies integer[] of each piece
---@return number sheets whole, where only rounding keeps it from being so
function sheets_job.sheets_covered(job, copies)
  local area, largest = 0, 0
  for number, piece in ipairs(job.pieces) do
    area = area + copies[number] * polygon.area(piece)
  end
  for _, sheet in ipairs(job.stock) do
    largest = math.max(largest, (sheet.width - 2 * job.margin) * (sheet.height - 2 * job.margin))
  end
  local covered = area / largest
  local whole = math.floor(covered + 0.5)
  if math.abs(covered - whole) < 1e-9 * whole then return whole end
  return covered
end

---The sheets that the pieces' area alone needs.
---@param job offcut.Job
---@return integer
function sheets_job.bound(job)
  local copies = lists.map(job.pieces, function(piece)
    return piece.quantity
  end)
  return math.ceil(sheets_job.sheets_covered(job, copies))
end

return sheets_job
