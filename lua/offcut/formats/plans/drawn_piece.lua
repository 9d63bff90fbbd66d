-- A drawing's piece in a picture: its polygon, under its own paths and text. Only numbers, checked
-- colours and escaped text come from the drawing; an image is a plain box.
local annotations = require "offcut.geometry.annotations"
local core = require "offcut.base.core"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local svg = require "offcut.formats.syntax.svg"

local INK = "#344054"
local FLATNESS = 1 / 2000 -- as a share of the piece's size
local GROUND = 0.9 -- a fill that spans this share of the piece's box is its material
local ANCHORS = { middle = "middle", ["end"] = "end" }
local DROPS = { top = 0.75, middle = 0.35, bottom = -0.2 } -- to the baseline, in ems

---@class offcut.DrawnPiece
---@field id string the same only for the same markup, since a page may hold several pictures
---@field definition string in the piece's coordinates; its user gives a fill and a stroke's width
---@field lines offcut.Point[][] that a label should keep clear of

---@param colour? string
---@return string
local function checked(colour)
  return (colour or ""):match "^#%x%x%x%x%x%x$" or INK
end

---@param corners offcut.Point[]
---@param is_closed boolean
---@return string
local function data_of(corners, is_closed)
  local words = lists.map(corners, function(corner)
    return ("%.6g %.6g"):format(corner[1], corner[2])
  end)
  return "M" .. table.concat(words, " ") .. (is_closed and "Z" or "")
end

---@param map offcut.Matrix
---@return string
local function transform_of(map)
  return ("matrix(%.7g %.7g %.7g %.7g %.7g %.7g)"):format(table.unpack(map))
end

---@param corners offcut.Point[]
---@return number
local function box_area(corners)
  local left, bottom, right, top = outline.bounds(corners)
  return (right - left + 0.0) * (top - bottom)
end

---@param piece offcut.ListedPiece
---@param lines offcut.Point[][] the corners of each path
---@return string[] markup the fills, and then one element for each colour of line
local function paths_of(piece, lines)
  local fills, strokes, groups, whole = {}, {}, {}, box_area(piece.outline)
  local function add(list, key, attributes, data)
    if not groups[key] then
      groups[key] = { attributes = attributes }
      list[#list + 1] = groups[key]
    end
    table.insert(groups[key], data)
    return groups[key]
  end
  for index, path in ipairs(piece.drawing) do
    local data = data_of(lines[index], path.closed)
    if path.fill then
      local rule = path.fill_rule == "nonzero" and "nonzero" or "evenodd"
      local look = { fill = checked(path.fill), fill_opacity = 0.45, fill_rule = rule }
      local group = add(fills, path.compound or path, look, data)
      if box_area(lines[index]) > GROUND * whole then group.is_ground = true end
    end
    local colour = checked(path.colour)
    add(strokes, colour, { fill = "none", stroke = colour }, data)
  end
  return lists.map(lists.extend(fills, strokes), function(group)
    if group.is_ground then return nil end
    return svg.element("path", lists.merged(group.attributes, { d = table.concat(group) }))
  end)
end

---@param annotation offcut.Annotation
---@return string
local function text_of(annotation)
  local spans = lists.map(annotation.runs, function(run)
    local look = {
      font_size = ("%.5g"):format(run.size),
      fill = checked(run.fill or annotation.colour),
      text_anchor = ANCHORS[run.anchor] or "start",
    }
    if run.x then look.x = ("%.6g"):format(run.x) end
    if run.y then look.y = ("%.6g"):format((DROPS[run.baseline] or 0) * run.size - run.y) end
    return svg.element("tspan", look, svg.escape(run.text))
  end)
  local upright = matrix.product(annotation.frame, matrix.scale(1, -1))
  return svg.element("text", { transform = transform_of(upright) }, table.concat(spans))
end

---@param annotation offcut.Annotation
---@param size number of the piece
---@return string
local function annotation_of(annotation, size)
  if annotation.kind == "text" then return text_of(annotation) end
  if annotation.kind == "image" then
    local data = data_of(annotations.corners(annotation), true)
    return svg.element("path", { d = data, fill = INK, fill_opacity = 0.15, stroke = INK })
  end
  local dot = { cx = annotation.frame[5], cy = annotation.frame[6], r = size / 100 }
  return svg.element("circle", lists.merged(dot, { fill = checked(annotation.colour) }))
end

---@param piece offcut.ListedPiece
---@return offcut.DrawnPiece
return function(piece)
  local left, bottom, right, top = outline.bounds(piece.outline)
  local size = math.max(right - left, top - bottom)
  local lines = lists.map(piece.drawing, function(path)
    return flatten(path, FLATNESS * size, 0)
  end)
  local rings = lists.map(polygon.rings(piece), function(ring)
    return data_of(ring, true)
  end)
  local material = svg.element("path", { d = table.concat(rings), fill_rule = "evenodd" })
  local parts = lists.extend({ material }, paths_of(piece, lines))
  for _, annotation in ipairs(piece.annotations or {}) do
    parts[#parts + 1] = annotation_of(annotation, size)
    local corners = annotations.corners(annotation)
    local a, b, c, d = table.unpack(corners)
    lines[#lines + 1] = { a, b, c, d, a, c, b, d }
  end
  local markup = table.concat(parts)
  local id = ("piece-%x"):format(core.digest(markup))
  local group = svg.element("g", { id = id, stroke_linejoin = "round" }, markup)
  return { id = id, definition = svg.element("defs", {}, group), lines = lines }
end
