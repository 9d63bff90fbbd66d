-- A skyline in plain Lua, for whole sizes with no gap or margin: how far each row is used up.
local Twin = {}
Twin.__index = Twin

-- Each piece has a width, height and quantity, and `rotations` of {0} or {0, 90}.
function Twin.new(pieces, width, height)
  local twin = { width = width, height = height, boxes = {}, copies = {} }
  for number, piece in ipairs(pieces) do
    twin.copies[number] = piece.quantity
    for _, rotation in ipairs(piece.rotations) do
      local box =
        { piece = number, rotation = rotation, width = piece.width, height = piece.height }
      if rotation == 90 then
        box.width, box.height = box.height, box.width
      end
      table.insert(twin.boxes, box)
    end
  end
  setmetatable(twin, Twin):open()
  return twin
end

function Twin:open()
  self.rows = { [-1] = math.huge, [self.height] = math.huge }
  self:advance(0, self.height, 0)
end

function Twin:advance(y, height, x)
  for row = y, y + height - 1 do
    self.rows[row] = x
  end
end

function Twin:gap()
  local rows, y, height = self.rows, 0, 1
  for row = 1, self.height - 1 do
    if rows[row] < rows[y] then y = row end
  end
  while rows[y + height] == rows[y] do
    height = height + 1
  end
  local x = rows[y]
  return { x = x, y = y, height = height, below = rows[y - 1] - x, above = rows[y + height] - x }
end

function Twin:skip()
  local gap = self:gap()
  if gap.height == self.height then return false end
  self:advance(gap.y, gap.height, gap.x + math.min(gap.below, gap.above))
  return true
end

-- Where a box stops, if it slides in at y.
function Twin:slide(box, y)
  if self.copies[box.piece] == 0 or y < 0 or y + box.height > self.height then return nil end
  local x = math.max(table.unpack(self.rows, y, y + box.height - 1))
  if x + box.width > self.width then return nil end
  return { piece = box.piece, x = x, y = y, width = box.width, height = box.height }
end

local function is_taller(box, other)
  if box.height == other.height then return box.width > other.width end
  return box.height > other.height
end

function Twin:best_fit()
  local gap, best = self:gap(), nil
  for _, box in ipairs(self.boxes) do
    local y = gap.y
    if gap.above > gap.below then y = gap.y + gap.height - box.height end
    local spot = box.height <= gap.height and self:slide(box, y)
    if spot and (not best or is_taller(spot, best)) then best = spot end
  end
  return best
end

function Twin:bottom_left(piece)
  local best
  for y = 0, self.height - 1 do
    for _, box in ipairs(self.boxes) do
      local spot = box.piece == piece and self:slide(box, y)
      if spot and (not best or spot.x < best.x) then best = spot end
    end
  end
  return best
end

function Twin:place(spot)
  self:advance(spot.y, spot.height, spot.x + spot.width)
  self.copies[spot.piece] = self.copies[spot.piece] - 1
end

return Twin
