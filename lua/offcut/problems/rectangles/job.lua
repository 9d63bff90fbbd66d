-- The pieces and settings of a plate or panels job: what makes them valid.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local joinery = require "offcut.model.joinery"
local lists = require "offcut.base.lists"
local schema = require "offcut.base.schema"
local steps = require "offcut.problems.rectangles.whole_steps"

local rectangles = {}

local LIMITS, SMALLEST = core.plate_limits, 1e-6

---@type offcut.Field[]
rectangles.SETTINGS = {
  { name = "kerf", type = "number", min = 0, max = LIMITS.side, default = 0 },
  { name = "margin", type = "number", min = 0, max = LIMITS.side, default = 0 },
  { name = "stages", type = "integer", min = 1, max = 100 },
  { name = "first_cut", type = "string", choices = { "rip", "cross" } },
  { name = "min_offcut", type = "table" },
  { name = "prefer", type = "string", choices = { "easy", "offcut" } },
  { name = "bars", type = "boolean" },
  { name = "rotations" },
}

---@type offcut.Field[]
rectangles.SIZE = {
  { name = "width", type = "number", min = SMALLEST, max = LIMITS.side, required = true },
  { name = "height", type = "number", min = SMALLEST, max = LIMITS.side, required = true },
}

local PIECE = lists.extend({
  { name = "name", type = "string" },
  { name = "quantity", type = "integer", min = 0, max = LIMITS.quantity, default = 1 },
  { name = "rotations" },
  { name = "grain", type = "string" },
  { name = "banding", type = "table" },
  { name = "finished", type = "table" },
}, rectangles.SIZE)

---A rectangle looks the same after a half turn, so only 0 and 90 are told apart.
---@param given any
---@param complain fun(message: string, key: string)
---@return integer[]? rotations nil for {0}
local function check_rotations(given, complain)
  if given == "any" then return { 0, 90 } end
  if type(given) ~= "table" or given[1] == nil then
    complain("'rotations' must be \"any\" or a list of angles, such as {0, 90}", "rotations")
  end
  local allowed = {}
  for _, angle in ipairs(given) do
    if type(angle) ~= "number" or angle % 90 ~= 0 then
      complain(("a saw turns by 90 degrees, not by %s"):format(errors.quote(angle)), "rotations")
    end
    allowed[angle % 180] = true
  end
  if not allowed[90] then return nil end
  return allowed[0] and { 0, 90 } or { 90 }
end

---@param record table with a width and a height, which become integers where they are whole
---@return table record
local function tidied(record)
  record.width = math.tointeger(record.width) or record.width
  record.height = math.tointeger(record.height) or record.height
  return record
end

---@param job offcut.Job
---@param given any
---@param declared offcut.Field[]
---@param label string
---@param complain offcut.Complain
---@return table sheet
function rectangles.check_sheet(job, given, declared, label, complain)
  local sheet = fields.read(declared, given, function(message, key)
    complain(given, label .. ": " .. message, key)
  end)
  if math.min(sheet.width, sheet.height) <= 2 * job.margin then
    complain(given, "the margin leaves no room on " .. label)
  end
  if job.kerf > math.max(sheet.width, sheet.height) then
    complain(given, "the kerf is wider than " .. label)
  end
  return tidied(sheet)
end

---@param job offcut.Job
---@param complain offcut.Complain
local function check_min_offcut(job, complain)
  if not job.min_offcut then return end
  job.min_offcut = tidied(fields.read(rectangles.SIZE, job.min_offcut, function(message)
    complain(nil, "'min_offcut': " .. message, "min_offcut")
  end))
end

---Replaces a job's pieces and `min_offcut` with checked copies. Its `rotations` go to each piece.
---@param job offcut.Job
---@param more offcut.Field[] further fields of a piece
---@param complain offcut.Complain
function rectangles.check_pieces(job, more, complain)
  local pieces, declared = job.pieces, lists.joined(PIECE, more)
  if #pieces > LIMITS.kinds then
    complain(pieces, ("%d kinds of piece; the limit is %d"):format(#pieces, LIMITS.kinds))
  end
  if job.rotations ~= nil then
    check_rotations(job.rotations, function(message, key)
      complain(nil, message, key)
    end)
  end
  job.pieces = lists.map(pieces, function(given, number)
    local function complain_of_piece(message, key)
      complain(given, ("piece %d: %s"):format(number, message), key)
    end
    local piece = tidied(fields.read(declared, given, complain_of_piece))
    local rotations = job.rotations or piece.rotations
    piece.name = piece.name or tostring(number)
    if rotations ~= nil then piece.rotations = check_rotations(rotations, complain_of_piece) end
    if not utf8.len(piece.name) then complain_of_piece("'name' is not UTF-8 text", "name") end
    local fault = schema.find_fault(piece, joinery.SCHEMA)
    if fault then complain_of_piece(fault:sub(2), fault:match "%a+") end
    return piece
  end)
  job.rotations = nil
  check_min_offcut(job, complain)
end

---@param size {width: number, height: number}
---@return number area the nearest number to the product of two decimals
function rectangles.area(size)
  local tens = steps.tens { size.width, size.height }
  if tens == 1 then return size.width * size.height end
  local area = (size.width * tens + 0.5) // 1 * ((size.height * tens + 0.5) // 1) / tens / tens
  return tonumber(("%.15g"):format(area))
end

---@param job offcut.Job
---@return number seconds
function rectangles.layout_seconds(job)
  local copies, area = 0, 0.0
  for _, piece in ipairs(job.pieces) do
    copies = copies + piece.quantity
    area = area + 1.0 * piece.quantity * (piece.width + job.kerf) * (piece.height + job.kerf)
  end
  local sheet, share = job.stock[1], 1
  if job.problem == "plate" then share = math.min(1, 1.0 * sheet.width * sheet.height / area) end
  return 24e-6 * share * copies + 10e-6 * #job.pieces
end

return rectangles
