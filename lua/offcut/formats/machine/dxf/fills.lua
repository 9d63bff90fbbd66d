-- Writes the loops of a filled shape as a HATCH, or as the SOLID or TRACE that they were.
local Groups = require "offcut.formats.machine.dxf.groups"
local details = require "offcut.formats.drawings.dxf.details"
local flatten = require "offcut.geometry.flatten"
local frames = require "offcut.formats.drawings.dxf.frames"
local lines = require "offcut.formats.machine.dxf.lines"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"

local FLATNESS = 0.002 -- mm; few programs read a hatch whose edges are splines
local POLYLINE_BOUNDARY, PREDEFINED = 2, 1

---@param loop offcut.Path
---@return offcut.DxfCorner[]
local function corners_of(loop)
  local corners = loop.closed and lines.corners(loop.segments)
  if corners then return corners end
  local points = flatten(loop, FLATNESS, 0)
  if loop.closed then points[#points] = nil end
  return lists.map(points, function(point)
    return { point = point, bulge = 0 }
  end)
end

---@param numbers number[] for each line: its angle, base, offset, number of dashes, and those
---@param map offcut.Matrix
---@return any[][] lines the codes and values of each
local function pattern_lines(numbers, map)
  local found, first = {}, 1
  while details.integer(numbers[first + 5], 0, #numbers - first - 5) do
    local degrees, x, y, dx, dy, count = table.unpack(numbers, first, first + 5)
    local angle, stretch = frames.direction(map, degrees)
    local base = matrix.apply(map, { x, y })
    local line = { 53, angle, 43, base[1], 44, base[2] }
    lists.extend(line, { 45, map[1] * dx + map[3] * dy, 46, map[2] * dx + map[4] * dy, 79, count })
    for index = first + 6, first + 5 + count do
      lists.extend(line, { 49, numbers[index] * stretch })
    end
    found[#found + 1], first = line, first + 6 + count
  end
  return found
end

---@class offcut.DxfPattern
---@field name string
---@field kind integer group 76
---@field angle number
---@field scale number
---@field lines any[][]

---@param loop offcut.Path
---@param values table<string, string>
---@return offcut.DxfPattern? pattern moved as the loop was
local function pattern_of(loop, values)
  local frame, form =
    details.numbers(values["pattern-frame"]), details.numbers(values["pattern-form"])
  if #frame ~= 6 or #form ~= 3 then return nil end
  local map = matrix.product(frames.of_loop(loop), frame)
  local numbers = details.numbers(values["pattern-lines"])
  local first_line = numbers[1] or 0
  local angle, stretch = frames.direction(map, first_line)
  return {
    name = Groups.name(values.pattern) or "_USER",
    kind = details.integer(form[1], 0, 2) or PREDEFINED,
    angle = (form[2] + angle - first_line) % 360,
    scale = form[3] * stretch,
    lines = pattern_lines(numbers, map),
  }
end

---@param writer offcut.DxfWriter
---@param loops offcut.Path[]
---@param pattern? offcut.DxfPattern
local function add_hatch(writer, loops, pattern)
  local groups = writer.groups
  writer:begin("HATCH", "AcDbHatch", loops[1], loops[1].fill)
  groups:add(10, 0, 20, 0, 30, 0, 210, 0, 220, 0, 230, 1)
  groups:add(2, pattern and pattern.name or "SOLID", 70, pattern and 0 or 1, 71, 0, 91, #loops)
  for _, loop in ipairs(loops) do
    local corners = corners_of(loop)
    groups:add(92, POLYLINE_BOUNDARY, 72, 1, 73, 1, 93, #corners)
    for _, corner in ipairs(corners) do
      groups:add(10, corner.point[1], 20, corner.point[2], 42, corner.bulge)
    end
    groups:add(97, 0)
  end
  groups:add(75, 0, 76, pattern and pattern.kind or PREDEFINED)
  if pattern then
    groups:add(52, pattern.angle, 41, pattern.scale, 77, 0, 78, #pattern.lines)
    for _, line in ipairs(pattern.lines) do
      for index = 1, #line, 2 do
        groups:add(line[index], line[index + 1])
      end
    end
  end
  groups:add(98, 0)
  if not details.is_filled_entity(loops[1]) then groups:add(1001, details.APPLICATION, 1070, 1) end
end

---@param loops offcut.Path[]
---@return boolean has_no_holes by the nonzero rule, which a HATCH lacks
local function all_run_one_way(loops)
  local sense = frames.determinant(frames.of_loop(loops[1])) > 0
  for _, loop in ipairs(loops) do
    if (frames.determinant(frames.of_loop(loop)) > 0) ~= sense then return false end
  end
  return true
end

---@param writer offcut.DxfWriter
---@param loops offcut.Path[] of one compound
return function(writer, loops)
  local first = loops[1]
  local values = details.values(first.details)
  local is_solid = values.entity == "SOLID" or values.entity == "TRACE"
  local corners = is_solid and #loops == 1 and corners_of(first) or {}
  if #corners == 3 or #corners == 4 then
    writer:begin(values.entity, "AcDbTrace", first, first.fill)
    for index, corner in ipairs { corners[1], corners[2], corners[#corners], corners[3] } do
      writer.groups:point(9 + index, corner.point)
    end
  elseif first.fill_rule == "nonzero" and all_run_one_way(loops) then
    for _, loop in ipairs(loops) do
      add_hatch(writer, { loop })
    end
  else
    add_hatch(writer, loops, pattern_of(first, values))
  end
end
