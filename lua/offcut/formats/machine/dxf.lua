-- A layout as DXF (the 2007 form) for a machine: with the original curves, layers and colours.
local Writer = require "offcut.formats.machine.dxf_writer"
local colours = require "offcut.formats.drawings.colours"
local curves = require "offcut.geometry.curves"
local drawing = require "offcut.formats.drawings.drawing"
local lists = require "offcut.base.lists"

local ROUND = 1 - 1e-9 -- the ratio of an ellipse that is a circle

---@param name? string
---@return string name without the characters that DXF forbids in one
local function layer_name(name)
  local legal = (name or ""):gsub('[%c<>/\\":;?*|=`,]', "_"):match "^%s*(.*%S)" or "0"
  return legal:sub(1, (utf8.offset(legal, 200) or #legal + 1) - 1)
end

---@param writer offcut.DxfWriter
---@param kind string
---@param class string
---@param path offcut.Path
local function begin_entity(writer, kind, class, path)
  writer:begin(kind, writer.model, 100, "AcDbEntity", 8, layer_name(path.layer))
  local colour = (path.colour or path.fill or ""):match "^#%x%x%x%x%x%x$"
  if path.colour_index then
    writer:add(62, path.colour_index)
  elseif colour then
    local index = colours.index_of(colour)
    writer:add(62, index)
    if colour ~= colours.of_index(index) then writer:add(420, tonumber(colour:sub(2), 16)) end
  end
  writer:add(100, class)
end

---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param segment offcut.Segment
local function add_arc(writer, path, segment)
  local centre, ellipse = segment.points[1], curves.ellipse_of(segment)
  local is_whole = segment.sweep > 2 * math.pi - 1e-9
  local from = ellipse.from
  if ellipse.is_clockwise then from = from - segment.sweep end
  from = from % (2 * math.pi)
  if ellipse.ratio < ROUND then
    begin_entity(writer, "ELLIPSE", "AcDbEllipse", path)
    writer:add(10, centre[1], 20, centre[2], 11, ellipse.major[1], 21, ellipse.major[2])
    writer:add(40, math.max(1e-6, ellipse.ratio))
    if is_whole then
      writer:add(41, 0, 42, 2 * math.pi)
    else
      writer:add(41, from, 42, (from + segment.sweep) % (2 * math.pi))
    end
    return
  end
  begin_entity(writer, is_whole and "CIRCLE" or "ARC", "AcDbCircle", path)
  writer:add(10, centre[1], 20, centre[2], 40, ellipse.radius)
  if is_whole then return end
  local start = math.deg(from + math.atan(ellipse.major[2], ellipse.major[1]))
  writer:add(100, "AcDbArc", 50, start % 360, 51, (start + math.deg(segment.sweep)) % 360)
end

---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param segment offcut.Segment
local function add_spline(writer, path, segment)
  local points = segment.points
  begin_entity(writer, "SPLINE", "AcDbSpline", path)
  writer:add(70, segment.weights and 12 or 8)
  writer:add(71, #points - 1, 72, 2 * #points, 73, #points, 74, 0)
  for index = 1, 2 * #points do
    writer:add(40, index > #points and 1 or 0)
  end
  for _, weight in ipairs(segment.weights or {}) do
    writer:add(41, weight)
  end
  for _, point in ipairs(points) do
    writer:add(10, point[1], 20, point[2], 30, 0)
  end
end

---@param writer offcut.DxfWriter
---@param path offcut.Path
---@param segment offcut.Segment
local function add_segment(writer, path, segment)
  local points = segment.points
  if segment.sweep then
    add_arc(writer, path, segment)
  elseif #points == 2 then
    begin_entity(writer, "LINE", "AcDbLine", path)
    writer:add(10, points[1][1], 20, points[1][2], 11, points[2][1], 21, points[2][2])
  else
    add_spline(writer, path, segment)
  end
end

---@param segment offcut.Segment
---@return number? bulge nil unless it is a line, or a circular arc well short of a whole turn
local function bulge_of(segment)
  if not segment.sweep and #segment.points == 2 then return 0 end
  if segment.sweep and segment.sweep < 6 then
    local ellipse = curves.ellipse_of(segment)
    local bulge = math.tan(segment.sweep / 4)
    if ellipse.ratio >= ROUND then return ellipse.is_clockwise and -bulge or bulge end
  end
  return nil
end

---@param segments offcut.Segment[]
---@return number[]? bulges nil unless every segment has one
local function bulges_of(segments)
  local bulges = {}
  for index, segment in ipairs(segments) do
    bulges[index] = bulge_of(segment)
    if not bulges[index] then return nil end
  end
  return bulges
end

---A path of several lines and circular arcs stays one entity.
---@param writer offcut.DxfWriter
---@param path offcut.Path
local function add_path(writer, path)
  local segments = path.segments
  local bulges = bulges_of(segments)
  if #segments == 1 or not bulges then
    for _, segment in ipairs(segments) do
      add_segment(writer, path, segment)
    end
    return
  end
  begin_entity(writer, "LWPOLYLINE", "AcDbPolyline", path)
  if path.closed then
    writer:add(90, #segments, 70, 1)
  else
    writer:add(90, #segments + 1, 70, 0)
  end
  for index, segment in ipairs(segments) do
    local from, to = curves.ends(segment)
    writer:add(10, from[1], 20, from[2])
    if bulges[index] ~= 0 then writer:add(42, bulges[index]) end
    if index == #segments and not path.closed then writer:add(10, to[1], 20, to[2]) end
  end
end

---@type offcut.BedWriter
return function(bed)
  local writer = Writer.new()
  local paths, layers = lists.extend({}, bed.frames), { ["0"] = "0" }
  for _, frame in ipairs(bed.frames) do
    frame.layer = drawing.SHEET_LAYER
  end
  for _, item in ipairs(bed.items) do
    lists.extend(paths, { item.path })
  end
  for _, path in ipairs(paths) do
    layers[layer_name(path.layer):upper()] = layer_name(path.layer)
  end
  writer:preamble(lists.map(lists.keys(layers), function(key)
    return layers[key]
  end))
  writer:add(0, "SECTION", 2, "ENTITIES")
  for _, path in ipairs(paths) do
    add_path(writer, path)
  end
  writer:add(0, "ENDSEC")
  return writer:finish(bed.unit)
end
