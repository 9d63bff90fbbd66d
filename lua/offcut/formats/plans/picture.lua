-- A layout as one picture at true scale: labelled pieces, and the waste in grey.
local boards = require "offcut.formats.plans.boards"
local canvases = require "offcut.formats.plans.canvas"
local draw_nested = require "offcut.formats.plans.nested_picture"
local draw_sawn = require "offcut.formats.plans.sawn_picture"
local legends = require "offcut.formats.plans.legend"
local lettering = require "offcut.formats.plans.lettering"
local marks = require "offcut.formats.plans.marks"
local svg = require "offcut.formats.syntax.svg"

local picture = { label_box = require "offcut.formats.plans.label_box" }

local LONGER_SIDE, LEAST_WIDTH, MARGIN, CAPTION = 960, 640, 20, 32 -- pixels
local LEAST_SIDE, MOST_ACROSS = 360, 4 -- of one sheet among many
local CAPTION_FONT, LEGEND_FONT, LEGEND_LINE, SAMPLE = 15, 11, 16, 40
local MOST_LETTERS = 44 -- of a band's name

---@param layout offcut.Layout
---@return integer across sheets in a row
---@return number scale pixels to a unit
local function grid_of(layout)
  local widest, highest, count = 0, 0, #layout.sheets
  if count == 0 then return 1, 0 end
  for _, sheet in ipairs(layout.sheets) do
    widest, highest = math.max(widest, sheet.width), math.max(highest, sheet.height)
  end
  local across = 1
  if widest > 0 and not layout.bars then
    across = math.min(count, MOST_ACROSS, math.ceil(math.sqrt(count * highest / widest)))
  end
  return across, math.max(LONGER_SIDE / across, LEAST_SIDE) / math.max(widest, highest)
end

---@param legend offcut.Legend
---@param top number
---@param parts string[] receives a line for each kind of edge band
local function add_band_names(legend, top, parts)
  for kind, band in ipairs(legend.bands) do
    local y, name = top + (kind - 1) * LEGEND_LINE, legend:band_name(band)
    local label = svg.label(lettering.shortened(name, MOST_LETTERS), SAMPLE + 30, y, LEGEND_FONT)
    parts[#parts + 1] = marks.band(kind, MARGIN, y, MARGIN + SAMPLE, y)
    parts[#parts + 1] = svg.element("g", { text_anchor = "start" }, label)
  end
end

---@param layout offcut.Layout
---@return string
function picture.write(layout)
  local legend, known = legends.of(layout), canvases.known()
  local across, scale = grid_of(layout)
  local drawn, pitch_x, pitch_y = {}, MARGIN, MARGIN
  for number, sheet in ipairs(layout.sheets) do
    local canvas = canvases.new(legend, sheet, scale, known)
    if legend:is_sawn(sheet) then
      draw_sawn(canvas, sheet, boards.of(layout, sheet))
    else
      draw_nested(canvas, sheet)
    end
    drawn[number] = table.concat(canvas.parts, "\n")
    pitch_x = math.max(pitch_x, canvas.width + MARGIN)
    pitch_y = math.max(pitch_y, canvas.height + MARGIN)
  end
  local width, caption = math.max(LEAST_WIDTH, across * pitch_x + MARGIN), tostring(layout)
  local font = math.min(CAPTION_FONT, width / lettering.width(caption))
  local parts = { svg.label(caption, width / 2, MARGIN + CAPTION / 4, font) }
  for number, markup in ipairs(drawn) do
    local x = MARGIN + (number - 1) % across * pitch_x
    local y = MARGIN + CAPTION + (number - 1) // across * pitch_y
    local place = ("translate(%.2f %.2f)"):format(x, y)
    parts[#parts + 1] = svg.element("g", { transform = place }, markup)
  end
  local bottom = MARGIN + CAPTION + math.ceil(#drawn / across) * pitch_y
  add_band_names(legend, bottom, parts)
  local per_mm
  if layout.unit and scale > 0 then per_mm = scale end
  local height = bottom + #legend.bands * LEGEND_LINE
  return svg.document(width, height, caption, "sans-serif", parts, per_mm)
end

return picture
