-- A layout as a picture: labelled pieces, the cuts between them, and the waste in grey.
local cuts = require "offcut.problems.rectangles.cuts"
local label_box = require "offcut.formats.plans.label_box"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local palette = require "offcut.base.palette"
local polygon = require "offcut.geometry.polygon"
local svg = require "offcut.formats.syntax.svg"

local picture = { label_box = label_box }

local drawn_piece = lazy.call "offcut.formats.plans.drawn_piece"

local LONGER_SIDE, LEAST_WIDTH, MARGIN, CAPTION = 960, 640, 20, 32 -- pixels
local LEAST_SIDE, MOST_ACROSS = 360, 4 -- of one sheet among many
local LARGEST_FONT, SMALLEST_FONT = 15, 5
local MOST_NUMBERED = 200 -- cuts
local LETTER = 0.62 -- its width, as a share of the font size

---The name above the size, or only the name, as large as fits; turned in a tall, narrow piece.
---@param lines string[]
---@param x number the centre
---@param y number
---@param width number
---@param height number
---@return string?
local function label(lines, x, y, width, height)
  local letters = 1
  for _, line in ipairs(lines) do
    letters = math.max(letters, utf8.len(line))
  end
  local function font_for(along, across)
    return math.min(LARGEST_FONT, (along - 4) / (LETTER * letters), across / (1.25 * #lines))
  end
  local turned = font_for(height, width) > 1.3 * font_for(width, height)
  local font = turned and font_for(height, width) or font_for(width, height)
  if font < SMALLEST_FONT then
    if not lines[2] then return nil end
    return label({ lines[1] }, x, y, width, height)
  end
  local texts = table.concat(lists.map(lines, function(line, index)
    return svg.label(line, x, y + (index - (#lines + 1) / 2) * 1.15 * font, font)
  end))
  if not turned then return texts end
  local turn = ("rotate(-90 %s %s)"):format(svg.escape(x), svg.escape(y))
  return svg.element("g", { transform = turn }, texts)
end

---What a document has worked out or defined for a piece, to be used for each copy.
---@alias offcut.KnownPieces table<offcut.ListedPiece, {drawn?: offcut.DrawnPiece, boxes: table}>

---@param piece offcut.ListedPiece
---@param known {drawn?: offcut.DrawnPiece, boxes: table}
---@param placement offcut.Placement
---@return {x: number, y: number, width: number, height: number} box from the placement's point
local function room_for_label(piece, known, placement)
  local pose = { rotation = placement.rotation, mirror = placement.mirror }
  local key = ("%s %s"):format(pose.rotation, pose.mirror)
  if not known.boxes[key] then
    local lines = lists.map(known.drawn and known.drawn.lines or {}, function(line)
      return outline.placed(line, pose)
    end)
    known.boxes[key] = label_box(polygon.rings(piece, pose), lines)
  end
  return known.boxes[key]
end

---@param drawn offcut.DrawnPiece
---@param placement offcut.Placement
---@param origin offcut.Point the placement's point, in pixels
---@param scale number
---@param title string markup
---@return string
local function use_of(drawn, placement, origin, scale, title)
  local transform = ("translate(%.2f %.2f) rotate(%.6g) scale(%.6g %.6g)"):format(
    origin[1],
    origin[2],
    0 - (placement.rotation or 0),
    placement.mirror and -scale or scale,
    -scale
  )
  return svg.element("use", {
    href = "#" .. drawn.id,
    transform = transform,
    fill = palette.fill(placement.piece),
    stroke_width = ("%.4g"):format(1 / scale),
  }, title)
end

---@param sheet offcut.Sheet
---@param point fun(x: number, y: number): number, number
---@return string[]
local function cut_lines(sheet, point)
  if not sheet.cut_tree then return {} end
  return lists.map(cuts.of(sheet), function(cut)
    local line = { stroke = "#667085", stroke_dasharray = "4 3" }
    line.x1, line.y1 = point(cut.x, cut.y)
    if cut.direction == "vertical" then
      line.x2, line.y2 = point(cut.x, cut.y + cut.length)
    else
      line.x2, line.y2 = point(cut.x + cut.length, cut.y)
    end
    return svg.element("line", line)
  end)
end

---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param frame {left: number, top: number, scale: number}
---@param parts string[]
---@param known offcut.KnownPieces
local function draw_sheet(layout, sheet, frame, parts, known)
  local scale = frame.scale
  local function point(x, y)
    return frame.left + x * scale, frame.top + (sheet.height - y) * scale
  end
  local function shape(rings, fill, markup)
    local path = lists.map(rings, function(ring)
      return "M"
        .. table.concat(
          lists.map(ring, function(corner)
            local x, y = point(corner[1], corner[2])
            return svg.escape(x) .. " " .. svg.escape(y)
          end),
          " "
        )
        .. "Z"
    end)
    local attributes = {
      d = table.concat(path),
      fill = fill,
      fill_rule = "evenodd",
      stroke = "#344054",
      stroke_linejoin = "round",
    }
    return svg.element("path", attributes, markup)
  end
  parts[#parts + 1] =
    shape({ sheet.outline or outline.rectangle(sheet.width, sheet.height) }, "#d0d5dd")
  for _, defect in ipairs(sheet.defects or {}) do
    parts[#parts + 1] = shape({ defect }, "#475467", svg.title "defect")
  end
  lists.extend(parts, cut_lines(sheet, point))
  for _, placement in ipairs(sheet.placements) do
    local piece = layout.pieces[placement.piece]
    local left, bottom, right, top = outline.bounds(piece.outline)
    local size = ("%.10g × %.10g"):format(right - left, top - bottom)
    if not known[piece] then
      known[piece] = { drawn = piece.drawing and drawn_piece(piece), boxes = {} }
      if piece.drawing then parts[#parts + 1] = known[piece].drawn.definition end
    end
    local title = svg.title(piece.name .. ": " .. size)
    if piece.drawing then
      local origin = { point(placement.x, placement.y) }
      parts[#parts + 1] = use_of(known[piece].drawn, placement, origin, scale, title)
    else
      parts[#parts + 1] =
        shape(polygon.rings(piece, placement), palette.fill(placement.piece), title)
    end
    local box = room_for_label(piece, known[piece], placement)
    local x, y = point(placement.x + box.x, placement.y + box.y)
    local lines = { piece.name }
    if sheet.cut_tree then lines[2] = size end
    local markup = label(lines, x, y, box.width * scale, box.height * scale)
    if markup then parts[#parts + 1] = markup end
  end
end

---@param layout offcut.Layout
---@return string
function picture.write(layout)
  local widest, highest, count = 0, 0, #layout.sheets
  for _, sheet in ipairs(layout.sheets) do
    widest, highest = math.max(widest, sheet.width), math.max(highest, sheet.height)
  end
  local across, scale = 1, 0
  if count > 1 and widest > 0 then
    across = math.min(count, MOST_ACROSS, math.ceil(math.sqrt(count * highest / widest)))
  end
  if count > 0 then
    scale = math.max(LONGER_SIDE / across, LEAST_SIDE) / math.max(widest, highest)
  end
  local pitch_x, pitch_y = widest * scale + MARGIN, highest * scale + MARGIN
  local width = math.max(LEAST_WIDTH, across * pitch_x + MARGIN)
  local parts = { svg.label(tostring(layout), width / 2, MARGIN + CAPTION / 4, LARGEST_FONT) }
  local known = {}
  for number, sheet in ipairs(layout.sheets) do
    local column, row = (number - 1) % across, (number - 1) // across
    local frame =
      { left = MARGIN + column * pitch_x, top = MARGIN + CAPTION + row * pitch_y, scale = scale }
    draw_sheet(layout, sheet, frame, parts, known)
  end
  local height = MARGIN + CAPTION + math.ceil(count / across) * pitch_y
  local per_mm
  if layout.unit and scale > 0 then per_mm = scale end
  return svg.document(width, height, tostring(layout), "sans-serif", parts, per_mm)
end

---@param sheet offcut.Sheet that lists its cuts
---@param scale number
---@param parts string[]
local function number_cuts(sheet, scale, parts)
  for number, cut in ipairs(sheet.cuts) do
    local along = math.min(cut.length * scale / 2, 22)
    local x = MARGIN / 2 + cut.x * scale
    local y = MARGIN / 2 + (sheet.height - cut.y) * scale
    if cut.direction == "vertical" then
      y = y - along
    else
      x = x + along
    end
    parts[#parts + 1] =
      svg.element("circle", { cx = x, cy = y, r = 8, fill = "white", stroke = "#b42318" })
    parts[#parts + 1] = svg.label(tostring(number), x, y, 10)
  end
end

---One sheet, to stand in a page, with a number on each cut.
---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param known offcut.KnownPieces shared by the sheets of a page; empty at first
---@return string
function picture.sheet(layout, sheet, known)
  local scale, parts = LONGER_SIDE / math.max(sheet.width, sheet.height), {}
  draw_sheet(layout, sheet, { left = MARGIN / 2, top = MARGIN / 2, scale = scale }, parts, known)
  if sheet.cuts and #sheet.cuts <= MOST_NUMBERED then number_cuts(sheet, scale, parts) end
  local box = ("0 0 %.0f %.0f"):format(sheet.width * scale + MARGIN, sheet.height * scale + MARGIN)
  return svg.element("svg", { viewBox = box, text_anchor = "middle" }, table.concat(parts))
end

return picture
