-- Draws a sheet of polygons: its outline and defects, and each piece with its label.
local canvases = require "offcut.formats.plans.canvas"
local label_box = require "offcut.formats.plans.label_box"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local palette = require "offcut.base.palette"
local polygon = require "offcut.geometry.polygon"
local svg = require "offcut.formats.syntax.svg"

local drawn_piece = lazy.call "offcut.formats.plans.drawn_piece"

local DEFECT = "#475467"

---Clear of the piece's own lines, if they leave any room.
---@param piece offcut.ListedPiece
---@param known {drawn?: offcut.DrawnPiece, boxes: table}
---@param placement offcut.Placement
---@return offcut.Rectangle box by its centre, from the placement's point
local function room_for_label(piece, known, placement)
  local pose = { rotation = placement.rotation, mirror = placement.mirror }
  local key = ("%s %s"):format(pose.rotation, pose.mirror)
  if not known.boxes[key] then
    local lines = lists.map(known.drawn and known.drawn.lines or {}, function(line)
      return outline.placed(line, pose)
    end)
    local rings = polygon.rings(piece, pose)
    local box = label_box(rings, lines)
    known.boxes[key] = box.width > 0 and box or label_box(rings)
  end
  return known.boxes[key]
end

---@param canvas offcut.Canvas
---@param drawn offcut.DrawnPiece
---@param placement offcut.Placement
---@return string
local function use_of(canvas, drawn, placement)
  local scale = canvas.scale
  local transform = ("translate(%.2f %.2f) rotate(%.6g) scale(%.6g %.6g)"):format(
    placement.x * scale,
    canvas.height - placement.y * scale,
    0 - (placement.rotation or 0),
    placement.mirror and -scale or scale,
    -scale
  )
  return svg.element("use", {
    href = "#" .. drawn.id,
    transform = transform,
    fill = palette.fill(placement.piece),
    stroke_width = ("%.4g"):format(1 / scale),
  }, canvas:title(placement.piece))
end

---@param canvas offcut.Canvas
---@param rings offcut.Point[][]
---@param fill string
---@param title? string markup
---@return string
local function shape(canvas, rings, fill, title)
  local path = lists.map(rings, function(ring)
    local corners = lists.map(ring, function(corner)
      local x, y = corner[1] * canvas.scale, canvas.height - corner[2] * canvas.scale
      return svg.escape(x) .. " " .. svg.escape(y)
    end)
    return "M" .. table.concat(corners, " ") .. "Z"
  end)
  return svg.element("path", {
    d = table.concat(path),
    fill = fill,
    fill_rule = "evenodd",
    stroke = canvases.INK,
    stroke_linejoin = "round",
  }, title)
end

---@param canvas offcut.Canvas
---@param sheet offcut.Sheet
return function(canvas, sheet)
  local known, scale = canvas.known.polygons, canvas.scale
  local edge = sheet.outline or outline.rectangle(sheet.width, sheet.height)
  canvas:add(shape(canvas, { edge }, canvases.WASTE))
  for _, defect in ipairs(sheet.defects or {}) do
    canvas:add(shape(canvas, { defect }, DEFECT, svg.title "defect"))
  end
  for _, placement in ipairs(sheet.placements) do
    local number = placement.piece
    local piece = canvas.legend.layout.pieces[number]
    if not known[piece] then
      known[piece] = { drawn = piece.drawing and drawn_piece(piece), boxes = {} }
      if piece.drawing then canvas:add(known[piece].drawn.definition) end
    end
    if piece.drawing then
      canvas:add(use_of(canvas, known[piece].drawn, placement))
    else
      local rings = polygon.rings(piece, placement)
      canvas:add(shape(canvas, rings, palette.fill(number), canvas:title(number)))
    end
    local room = room_for_label(piece, known[piece], placement)
    canvas:add_marks(placement, {
      x = (placement.x + room.x - room.width / 2) * scale,
      y = canvas.height - (placement.y + room.y + room.height / 2) * scale,
      width = room.width * scale,
      height = room.height * scale,
    }, {})
  end
end
