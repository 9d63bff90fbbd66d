-- The pieces of a sheets or strip job: what makes them valid, and how a layout lists them.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local curves = require "offcut.geometry.curves"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local schema = require "offcut.base.schema"

local pieces = {}

---@class offcut.PolygonPiece: offcut.Polygon
---@field name string
---@field id? integer by which another program knows it
---@field quantity integer
---@field rotations number[]|"any" degrees, from 0 up to 360
---@field mirror? true it may be mirrored
---@field drawing? offcut.Path[] the curves and marks that its polygon covers
---@field annotations? offcut.Annotation[] and the text, images and points

local LIMITS, SMALLEST, LARGEST = core.sheets_limits, 1e-6, polygon.LARGEST_COORDINATE

---@type offcut.Field[]
pieces.SETTINGS = {
  { name = "gap", type = "number", min = 0, max = LARGEST, default = 0 },
  { name = "margin", type = "number", min = 0, max = LARGEST, default = 0 },
  { name = "rotations" },
  { name = "mirror", type = "boolean" },
}

---@param name string
---@param required boolean
---@return offcut.Field
function pieces.side(name, required)
  return { name = name, type = "number", min = SMALLEST, max = LARGEST, required = required }
end

---@type offcut.Field
pieces.ID = { name = "id", type = "integer", min = 0, max = 1 << 53 }

local PIECE = {
  { name = "name", type = "string" },
  pieces.ID,
  { name = "quantity", type = "integer", min = 0, max = LIMITS.pieces, default = 1 },
  { name = "outline", type = "table" },
  { name = "holes", type = "table" },
  { name = "width", type = "number", min = SMALLEST, max = LARGEST },
  { name = "height", type = "number", min = SMALLEST, max = LARGEST },
  { name = "rotations", default = { 0 } },
  { name = "mirror", type = "boolean" },
  { name = "drawing", type = "table" },
  { name = "annotations", type = "table" },
}
local DRAWN = {
  { "drawing", curves.SCHEMA, optional = true },
  { "annotations", annotations.SCHEMA, optional = true },
}

---@param given any
---@param complain fun(message: string, key: string)
---@return number[]|"any"
local function check_rotations(given, complain)
  if given == "any" then return given end
  if type(given) ~= "table" or #given == 0 or #given > LIMITS.angles then
    local format = "'rotations' must be \"any\" or a list of 1 to %d angles"
    complain(format:format(LIMITS.angles), "rotations")
  end
  local angles, seen = {}, {}
  for index = 1, #given do
    local angle = given[index]
    if type(angle) ~= "number" or not (angle >= -3600 and angle <= 3600) then
      complain(("%s is not an angle in degrees"):format(errors.quote(angle)), "rotations")
    end
    angle = math.tointeger(angle % 360) or angle % 360
    if not seen[angle] then
      seen[angle] = true
      angles[#angles + 1] = angle
    end
  end
  return angles
end

---@param piece {outline?: table, width?: number, height?: number}
---@return boolean whether it has an outline or both sides, and nothing of the other
local function has_one_shape(piece)
  if piece.outline then return not piece.width and not piece.height end
  return piece.width ~= nil and piece.height ~= nil
end

---@param given any
---@param number integer
---@param complain offcut.Complain
---@return offcut.PolygonPiece
local function check_piece(given, number, complain)
  local name
  if type(given) == "table" and type(given.name) == "string" then name = given.name end
  local function complain_of_piece(message, key)
    local label = name and errors.quote(name) or number
    complain(given, ("piece %s: %s"):format(label, message), key)
  end
  local piece = fields.read(PIECE, given, complain_of_piece)
  if not has_one_shape(piece) then
    complain_of_piece "give either an 'outline', or a 'width' and a 'height'"
  end
  if name and not utf8.len(name) then complain_of_piece("'name' is not UTF-8 text", "name") end
  local ring = piece.outline or outline.rectangle(piece.width, piece.height)
  local shape, complaint = polygon.new(ring, piece.holes)
  if not shape then complain_of_piece(complaint, "outline") end
  local fault = schema.find_fault(piece, DRAWN)
  if fault then complain_of_piece(fault:sub(2), fault:match "%a+") end
  return {
    name = name or tostring(number),
    id = piece.id,
    quantity = piece.quantity,
    outline = shape.outline,
    holes = shape.holes,
    rotations = check_rotations(piece.rotations, complain_of_piece),
    mirror = piece.mirror or nil,
    drawing = piece.drawing,
    annotations = piece.annotations,
  }
end

---Replaces a job's pieces with checked copies. Its own `rotations` and `mirror` go to each piece.
---@param job offcut.Job
---@param complain offcut.Complain
function pieces.check(job, complain)
  local given_pieces, copies = job.pieces, 0
  if #given_pieces > LIMITS.kinds then
    complain(
      given_pieces,
      ("%d kinds of piece; the limit is %d"):format(#given_pieces, LIMITS.kinds)
    )
  end
  local rotations, mirror = job.rotations, job.mirror
  if rotations then
    rotations = check_rotations(rotations, function(message, key)
      complain(nil, message, key)
    end)
  end
  job.rotations, job.mirror = nil, nil
  job.pieces = lists.map(given_pieces, function(given, number)
    local piece = check_piece(given, number, complain)
    copies = copies + piece.quantity
    if rotations then piece.rotations = rotations end
    if mirror ~= nil then piece.mirror = mirror or nil end
    return piece
  end)
  if copies > LIMITS.pieces then
    complain(given_pieces, ("%d pieces; the limit is %d"):format(copies, LIMITS.pieces))
  end
end

---@param job offcut.Job
---@return number
function pieces.area(job)
  local area = 0
  for _, piece in ipairs(job.pieces) do
    area = area + piece.quantity * polygon.area(piece)
  end
  return area
end

---@param job offcut.Job
---@return number seconds
function pieces.layout_seconds(job)
  local seconds = 0
  for _, piece in ipairs(job.pieces) do
    for _, ring in ipairs(polygon.rings(piece)) do
      seconds = seconds + (piece.quantity + 1) * (20e-6 + 2e-6 * #ring)
    end
    for _, path in ipairs(piece.drawing or {}) do
      seconds = seconds + 40e-6 + (piece.quantity + 1) * 10e-6 * #path.segments
    end
    for _, annotation in ipairs(piece.annotations or {}) do
      seconds = seconds + (piece.quantity + 1) * (40e-6 + 10e-9 * #(annotation.source or ""))
    end
  end
  return seconds
end

---@param job offcut.Job
---@return offcut.ListedPiece[]
function pieces.listed(job)
  local function copy(ring)
    return outline.placed(ring, {})
  end
  return lists.map(job.pieces, function(piece)
    return {
      name = piece.name,
      id = piece.id,
      quantity = piece.quantity,
      outline = copy(piece.outline),
      holes = lists.map(piece.holes, copy),
      drawing = piece.drawing,
      annotations = piece.annotations,
    }
  end)
end

---Whether two polygons have the same corners in the same order.
---@param a offcut.Polygon
---@param b offcut.Polygon
---@return boolean
function pieces.are_same(a, b)
  local rings, others = polygon.rings(a), polygon.rings(b)
  if #rings ~= #others then return false end
  for number, ring in ipairs(rings) do
    local other = others[number]
    if #ring ~= #other then return false end
    for index, corner in ipairs(ring) do
      if corner[1] ~= other[index][1] or corner[2] ~= other[index][2] then return false end
    end
  end
  return true
end

return pieces
