-- The turns and mirrorings of a piece that a search starts from.
local core = require "offcut.base.core"
local hull = require "offcut.geometry.hull"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"

local poses = {}

local ROUNDING = 1 + 1e-12 -- of a turned piece's size
local WORTH_FLATTENING = 0.97 -- the share of its box that a piece must come down to
local MOST_QUICK = 12 -- angles that a quick layout tries
local MOST_COMPARED = 64 -- corners of a piece whose symmetries are looked for

---@alias offcut.Turn {rotation: number, mirror: boolean}

---@param corners offcut.Point[]
---@param turn table
---@return number width
---@return number height
local function size_of(corners, turn)
  local left, bottom, right, top = outline.bounds(outline.placed(corners, turn))
  return right - left, top - bottom
end

---@param job offcut.Job
---@param corners offcut.Point[]
---@param turn offcut.Turn
---@return boolean
local function fits_some_stock(job, corners, turn)
  local width, height = size_of(corners, turn)
  for _, sheet in ipairs(job.stock) do
    local across = (sheet.width or math.huge) - 2 * job.margin
    local up = sheet.height - 2 * job.margin
    if sheet.count ~= 0 and width <= across * ROUNDING and height <= up * ROUNDING then
      return true
    end
  end
  return false
end

---@param piece offcut.PolygonPiece
---@param turn offcut.Turn
---@return string key the same for turns that give the same shape
local function key_of(piece, turn)
  local rings, words = polygon.rings(piece, turn), {}
  local left, bottom = outline.bounds(rings[1])
  for _, ring in ipairs(rings) do
    for index, from in ipairs(ring) do
      local to = ring[index % #ring + 1]
      local one = ("%.12g %.12g"):format(from[1] - left, from[2] - bottom)
      local other = ("%.12g %.12g"):format(to[1] - left, to[2] - bottom)
      if other < one then
        one, other = other, one
      end
      words[#words + 1] = one .. " " .. other
    end
  end
  table.sort(words)
  return table.concat(words, ",")
end

---@param piece offcut.PolygonPiece
---@param turns offcut.Turn[]
---@return offcut.Turn[] distinct the first of those that give each shape
local function distinct(piece, turns)
  local seen, kept = {}, {}
  for _, turn in ipairs(turns) do
    local key = key_of(piece, turn)
    if not seen[key] then
      seen[key] = true
      kept[#kept + 1] = turn
    end
  end
  return kept
end

---@param first number
---@param count integer
---@return number[]
local function evenly_from(first, count)
  return lists.map(lists.range(0, count - 1), function(step)
    return (first + 360 * step / count) % 360
  end)
end

---The poses in which a piece fits some stock. One that may take any angle gets `turns` of them,
---and quarter turns of lying flat; if none of those fits, any whole degree that does.
---@param job offcut.Job
---@param piece offcut.PolygonPiece
---@param turns? integer
---@return offcut.Turn[]
function poses.of(job, piece, turns)
  local corners, is_free = hull.of(piece.outline), piece.rotations == "any"
  local mirrorings = piece.mirror and { false, true } or { false }
  local function fitting(angles)
    local all = {}
    for _, mirror in ipairs(mirrorings) do
      for _, angle in ipairs(angles) do
        local turn = { rotation = angle, mirror = mirror }
        if mirror and is_free then turn.rotation = -angle % 360 end
        if fits_some_stock(job, corners, turn) then all[#all + 1] = turn end
      end
    end
    return all
  end
  local all
  if is_free then
    all = fitting(evenly_from(0, turns or 4))
    local flat = hull.flattest_turn(corners)
    local width, height = size_of(corners, {})
    local flat_width, flat_height = size_of(corners, { rotation = flat })
    if not all[1] or flat_width * flat_height < WORTH_FLATTENING * width * height then
      lists.extend(all, fitting(evenly_from(flat, 4)))
    end
    if not all[1] then all = fitting(evenly_from(0, 360)) end
  else
    all = fitting(piece.rotations)
  end
  if #all < 2 or #piece.outline > MOST_COMPARED then return all end
  return distinct(piece, all)
end

---@type table<string, offcut.Turn[]>
local shared_turns = setmetatable({}, { __mode = "v" })

---A few of the turns that a piece may take, found at once: they may repeat a shape, or not fit.
---@param piece offcut.PolygonPiece
---@return offcut.Turn[] turns which other pieces may share
function poses.allowed(piece)
  local angles = piece.rotations
  if angles == "any" then
    local flat = hull.flattest_turn(hull.of(piece.outline)) % 90
    angles = evenly_from(flat, 4)
    if flat ~= 0 then lists.extend(angles, evenly_from(0, 4)) end
  end
  angles = lists.spread(angles, MOST_QUICK)
  local key = core.pack { angles, piece.mirror or false }
  local turns = shared_turns[key]
  if turns then return turns end
  turns = {}
  for _, mirror in ipairs(piece.mirror and { false, true } or { false }) do
    for _, angle in ipairs(angles) do
      if mirror and piece.rotations == "any" then angle = -angle % 360 end
      turns[#turns + 1] = { rotation = math.tointeger(angle) or angle, mirror = mirror }
    end
  end
  shared_turns[key] = turns
  return turns
end

---Whether `of` gives any.
---@param job offcut.Job
---@param piece offcut.PolygonPiece
---@return boolean
function poses.exist(job, piece)
  local first = { rotation = 0, mirror = false }
  if piece.rotations ~= "any" then first.rotation = piece.rotations[1] end
  if fits_some_stock(job, piece.outline, first) then return true end
  return poses.of(job, piece)[1] ~= nil
end

---@param piece offcut.PolygonPiece
---@param turn offcut.Turn
---@return boolean
function poses.allows(piece, turn)
  if turn.mirror and not piece.mirror then return false end
  return piece.rotations == "any" or lists.find(piece.rotations, turn.rotation % 360) ~= nil
end

---@param piece offcut.PolygonPiece
---@param known offcut.Turn[]
---@param turn offcut.Turn
---@return integer? index of the pose that gives the same shape
function poses.find_shape(piece, known, turn)
  local key = key_of(piece, turn)
  for index, pose in ipairs(known) do
    if key_of(piece, pose) == key then return index end
  end
  return nil
end

---The pose that gives the same shape as a turn: `of` lists only one of those for each shape.
---@param piece offcut.PolygonPiece
---@param known offcut.Turn[]
---@param turn offcut.Turn
---@return offcut.Turn? pose nil if the piece may not take that turn
function poses.equivalent(piece, known, turn)
  if not poses.allows(piece, turn) then return nil end
  for _, pose in ipairs(known) do
    local is_same = piece.rotations == "any" or pose.rotation == turn.rotation % 360
    if is_same and pose.mirror == turn.mirror then return turn end
  end
  local same = poses.find_shape(piece, known, turn)
  if same then return known[same] end
  if piece.rotations ~= "any" then return nil end
  for _, pose in ipairs(known) do -- its mirror image is itself, turned
    local unturned = { rotation = 0, mirror = turn.mirror }
    if key_of(piece, pose) == key_of(piece, unturned) then
      return { rotation = (pose.rotation + turn.rotation) % 360, mirror = pose.mirror }
    end
  end
  return nil
end

return poses
