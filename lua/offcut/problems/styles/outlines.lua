-- Random outlines of the parts that people nest. Each is about as long as it is asked to be.
local outlines = {}

---@alias offcut.Draw fun(low: number, high: number): number

---@param points offcut.Point[] gains those of a quadratic curve from its last one
---@param control offcut.Point
---@param to offcut.Point
---@param steps integer
local function curve(points, control, to, steps)
  local from = points[#points]
  for step = 1, steps do
    local t, point = step / steps, {}
    for axis = 1, 2 do
      point[axis] = (1 - t) ^ 2 * from[axis] + 2 * t * (1 - t) * control[axis] + t ^ 2 * to[axis]
    end
    points[#points + 1] = point
  end
end

---@param draw offcut.Draw
---@param length number
---@return offcut.Point[] outline of a bodice, a sleeve, a leg or a band
function outlines.garment(draw, length)
  local width, style = length * draw(0.4, 0.75), draw(0, 4) // 1
  local points = { { 0, 0 } }
  if style == 0 then
    points[2] = { length * draw(0.8, 0.9), 0 }
    curve(points, { 0.85 * length, 0.25 * width }, { length, 0.3 * width }, 2)
    table.insert(points, { 0.95 * length, draw(0.65, 0.8) * width })
    curve(points, { 0.65 * length, 0.65 * width }, { draw(0.55, 0.7) * length, width }, 2)
    table.insert(points, { 0, draw(0.8, 1) * width })
  elseif style == 1 then
    local flare = draw(0.1, 0.25) * width
    points[2] = { draw(0.6, 0.8) * length, -flare }
    curve(points, { 1.25 * length, 0.3 * width }, { points[2][1], 0.6 * width + flare }, 4)
    table.insert(points, { 0, 0.6 * width })
  elseif style == 2 then
    points[2], points[3] = { 1.3 * length, 0 }, { 1.3 * length, 0.5 * width }
    curve(points, { length, 0.5 * width }, { draw(0.85, 1) * length, 0.75 * width }, 2)
    table.insert(points, { 0, draw(0.3, 0.5) * width })
  else
    local slant = draw(0, 0.2) * length
    points = { { 0, 0 }, { length, 0 }, { length - slant, 0.5 * width }, { slant, 0.6 * width } }
  end
  return points
end

-- Letters and signs on a grid. Each lists its corners, as numbers of grid lines.
local SIGNS = {
  "00 30 31 11 13 03",
  "00 30 33 23 21 11 13 03",
  "10 20 21 31 32 22 23 13 12 02 01 11",
  "00 30 31 21 23 13 11 01",
  "00 20 21 31 33 13 12 02",
  "10 20 31 32 23 13 02 01",
  "00 30 13",
  "00 11 30 32 23 02",
  "10 31 23 02",
  "00 30 32 23 21 01",
}

---@param draw offcut.Draw
---@param length number
---@return offcut.Point[]
function outlines.sign(draw, length)
  local lines, points = { { [0] = 0 }, { [0] = 0 } }, {}
  for _, own in ipairs(lines) do
    for line = 1, 3 do
      own[line] = own[line - 1] + 6 * math.ceil(draw(0.1, 0.4) * length / 6)
    end
  end
  for x, y in SIGNS[math.ceil(draw(0, #SIGNS))]:gmatch "(%d)(%d)" do
    points[#points + 1] = { lines[1][tonumber(x)], lines[2][tonumber(y)] }
  end
  return points
end

---@param draw offcut.Draw
---@param length number
---@return offcut.Point[] outline with three to five horns and hollow sides
function outlines.horned(draw, length)
  local count, squash, tips = draw(3, 6) // 1, draw(0.5, 0.9), {}
  for horn = 1, count do
    local angle, radius = 2 * math.pi * (horn + draw(-0.2, 0.2)) / count, length * draw(0.45, 0.7)
    for _, side in ipairs { -0.12, 0.12 } do
      table.insert(
        tips,
        { radius * math.cos(angle + side), squash * radius * math.sin(angle + side) }
      )
    end
  end
  local points = { tips[1] }
  for index = 2, #tips, 2 do
    local from, to, bulge = tips[index], tips[index % #tips + 1], draw(0.1, 0.5)
    table.insert(points, from)
    curve(points, { bulge * (from[1] + to[1]), bulge * (from[2] + to[2]) }, to, 3)
  end
  points[#points] = nil
  return points
end

---@param draw offcut.Draw
---@param length number
---@return offcut.Point[] outline of an arch, a sector of a ring, or a thin sign
function outlines.machined(draw, length)
  local style, points = draw(0, 4) // 1, {}
  if style >= 2 then
    local thickness, height = draw(0.1, 0.2) * length, draw(0.4, 0.9) * length
    local xs = { [0] = 0, thickness, 1.3 * length - thickness, 1.3 * length }
    if style == 3 then
      xs[1], xs[2] = 0.65 * length - thickness, 0.65 * length + thickness
    end
    local ys = { [0] = 0, thickness, height - thickness, height }
    for x, y in SIGNS[style == 3 and 4 or math.ceil(draw(0, 2))]:gmatch "(%d)(%d)" do
      points[#points + 1] = { xs[tonumber(x)], ys[tonumber(y)] }
    end
    return points
  end
  local sweep, outer, inner = draw(3.3, 4.8), 0.4 * length, draw(0.04, 0.15) * length
  if style == 1 then
    sweep, outer = draw(0.8, 1.6), length
    inner = draw(0.75, 0.85) * outer
  end
  for step = 0, 24 do
    local x, y = math.cos(sweep * (step / 24 - 0.5)), math.sin(sweep * (step / 24 - 0.5))
    table.insert(points, { outer * x, outer * y })
    table.insert(points, 1, { inner * x, inner * y })
  end
  return points
end

---@param draw offcut.Draw
---@param length number
---@return offcut.Point[] outline of a triangle, or of a box with some corners cut off
function outlines.block(draw, length)
  local width, points = length * draw(0.35, 1), {}
  local corners = { { 0, 0 }, { length, 0 }, { length, width }, { 0, width } }
  local function towards(corner, other)
    local share = draw(0.15, 0.49)
    if draw(0, 1) < 0.5 then share = 0.49 end
    local x, y = corner[1], corner[2]
    return { x + share * (other[1] - x), y + share * (other[2] - y) }
  end
  if draw(0, 1) < 0.25 then
    return { corners[1], corners[2], { length * (draw(0, 3) // 1) / 2, width } }
  end
  for index, corner in ipairs(corners) do
    if draw(0, 1) < 0.6 then
      table.insert(points, corner)
    else
      table.insert(points, towards(corner, corners[(index + 2) % 4 + 1]))
      table.insert(points, towards(corner, corners[index % 4 + 1]))
    end
  end
  return points
end

return outlines
