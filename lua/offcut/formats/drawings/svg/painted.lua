-- A shape's subpaths with their paint, as a drawing's paths and points.
local curves = require "offcut.geometry.curves"
local details = require "offcut.formats.drawings.svg.details"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local paint_of = require "offcut.formats.drawings.svg.paint"
local shapes = require "offcut.formats.drawings.svg.shapes"
local transforms = require "offcut.formats.drawings.svg.transforms"

local MARKERS = { "marker-start", "marker-mid", "marker-end" }

---@param path offcut.Path
---@return boolean
local function is_one_line(path)
  return not path.segments[2] and #path.segments[1].points == 2
end

---A fill closes its outline. The detail lets SVG's writer leave it open again.
---@param path offcut.Path
---@param paint offcut.SvgPaint
local function close(path, paint)
  local segments = path.segments
  local _, finish = curves.ends(segments[#segments])
  local start = curves.ends(segments[1])
  path.closed = true
  if math.abs(start[1] - finish[1]) + math.abs(start[2] - finish[2]) < 1e-6 then return end
  segments[#segments + 1] = { points = { finish, start } }
  path.details = lists.joined(paint.details or {}, { { "closure", "by its fill" } })
end

---@param dot offcut.Point
---@param paint offcut.SvgPaint
---@return offcut.Annotation
local function point_at(dot, paint)
  local properties = lists.merged(paint.properties, { ["stroke-width"] = paint.width })
  return {
    kind = "point",
    frame = matrix.shift(dot[1], dot[2]),
    box = { 0, 0, 0, 0 },
    colour = paint.colour,
    details = details.of(properties),
  }
end

---@param reader offcut.SvgReader
---@param element offcut.Element
---@param style offcut.SvgStyle
local function note_markers(reader, element, style)
  for index = 1, #MARKERS do
    local marker = style[MARKERS[index]]
    if marker and reader.document:find(marker) then
      return reader.notes:skip("the markers of a line, such as arrowheads", element.place)
    end
  end
end

---Adds a shape to the reader's items.
---@param reader offcut.SvgReader
---@param element offcut.Element
---@param context offcut.SvgContext
return function(reader, element, context)
  local paths, dots, count = shapes[element.tag](element, context)
  if not paths or count == 0 then return end
  reader:count(count, element)
  local style, stretch = context.style, transforms.stretch(context.map)
  if style["vector-effect"] == "non-scaling-stroke" then stretch = 25.4 / context.space.dpi end
  local paint = paint_of(reader, context, stretch, element.place)
  note_markers(reader, element, style)
  local has_area = paths[2] or (paths[1] and not is_one_line(paths[1]))
  if not paint.colour and not (paint.fill and has_area) then
    return reader.notes:skip("a shape with neither fill nor stroke", element.place)
  end
  local fill_rule, compound
  if paint.fill then
    if style["fill-rule"] ~= "evenodd" then fill_rule = "nonzero" end
    if paths[2] or not fill_rule then compound = #reader.items + 1 end
  end
  for _, path in ipairs(paths) do
    path.layer, path.colour, path.width = context.layer, paint.colour, paint.width
    path.dashes, path.details = paint.dashes, paint.details
    path.fill, path.fill_rule, path.compound = paint.fill, fill_rule, compound
    if not paint.colour and not path.closed and not is_one_line(path) then close(path, paint) end
    reader.items[#reader.items + 1] = { path = path, place = element.place, name = context.name }
  end
  local cap = paint.properties["stroke-linecap"]
  if cap ~= "round" and cap ~= "square" then return end
  for _, dot in ipairs(dots) do
    reader:annotate(point_at(dot, paint), element, context)
  end
end
