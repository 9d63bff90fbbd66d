-- A label for each copy of a piece, in the order in which they come off the saw, to print.
local html = require "offcut.formats.syntax.html"
local legends = require "offcut.formats.plans.legend"
local lettering = require "offcut.formats.plans.lettering"
local lists = require "offcut.base.lists"
local marks = require "offcut.formats.plans.marks"
local patterns = require "offcut.formats.plans.patterns"
local steps_of = require "offcut.formats.plans.steps"
local svg = require "offcut.formats.syntax.svg"

local MOST_LABELS = 10000
local PIXELS = 96 / 25.4 -- to a mm
local PADDING, LEAST_FONT, MOST_LETTERS = 8, 8, 120
local SKETCH = { width = 46, height = 30 } -- of a piece with its grain and bands

---In mm. They are the sheets of 21 and of 30 address labels, such as Avery's L7160 and 5160.
local A4 = { paper = "A4", rows = 7, width = 63.5, height = 38.1, gap = 2.54, font = 15 }
local LETTER =
  { paper = "letter", rows = 10, width = 66.675, height = 25.4, gap = 3.175, font = 13 }
A4.left, A4.top, LETTER.left, LETTER.top = 7.21, 15.15, 4.7625, 12.7
local COLUMNS = 3

local STYLE = [[
@page { size: %s; margin: 0 }
body { font: 13px sans-serif; margin: 0 }
section { display: grid; grid-template-columns: repeat(%d, %gmm); grid-auto-rows: %gmm }
section { column-gap: %gmm; padding: %gmm 0 0 %gmm }
section + section, section + p { break-before: page }
section > svg { width: 100%%; height: 100%% }
p { margin: 0; padding: 15mm }
@media screen { section > svg { outline: 1px dotted #98a2b3 } }
]]

---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@return integer[] pieces
local function in_sawing_order(legend, sheet)
  local pieces = {}
  for _, step in ipairs(legend:is_sawn(sheet) and steps_of(legend.layout, sheet) or {}) do
    for _ = 1, step.copies do
      for _, board in ipairs(lists.joined(step.freed, { step.rest })) do
        if board.placement then pieces[#pieces + 1] = board.placement.piece end
      end
    end
  end
  if pieces[1] then return pieces end
  return lists.map(sheet.placements, function(placement)
    return placement.piece
  end)
end

---@class offcut.LabelLine
---@field words string
---@field share number of the largest font
---@field is_bold? boolean
---@field is_whole? boolean it shrinks without limit, and is never shortened

---@param line offcut.LabelLine
---@param font number the largest
---@param width number
---@param y number its middle
---@return string
local function fitted(line, font, width, y)
  local words = lettering.shortened(line.words, MOST_LETTERS)
  local ems = width / (line.is_bold and lettering.BOLD or 1)
  local letters = MOST_LETTERS
  while not line.is_whole and lettering.width(words) * LEAST_FONT > ems do
    letters = letters - 2
    words = lettering.shortened(line.words, letters)
  end
  font = math.min(font * line.share, ems / lettering.width(words))
  local attributes = { x = PADDING, y = y + 0.35 * font, font_size = font }
  if line.is_bold then attributes.font_weight = "bold" end
  return svg.element("text", attributes, svg.escape(words))
end

---The piece with its length running across the label.
---@param on offcut.Marks
---@param x number
---@param y number
---@return string
local function sketch(on, x, y)
  local width, height = SKETCH.width, SKETCH.height
  local edge = { width = width, height = height, fill = "none", stroke = "black" }
  edge.stroke_width = 0.6
  local drawn = svg.element("rect", edge) .. marks.bands(on.bands, width, height)
  if on.grain then
    local length = on.grain == "x" and 0.6 * width or 0.55 * height
    drawn = drawn .. marks.arrow(on.grain, width / 2, height / 2, length)
  end
  return svg.element("g", { transform = ("translate(%.2f %.2f)"):format(x, y) }, drawn)
end

---All of a label but its last line, which names the sheet.
---@param legend offcut.Legend
---@param number integer of a piece
---@param paper table
---@return string
local function piece_label(legend, number, paper)
  local piece, on = legend.layout.pieces[number], legend:marks { piece = number }
  local size = legend.measures:with_unit(legend:piece_sides(piece))
  local finished, banding = legend:finished_sides(piece), legend:banding(piece)
  local width, height = paper.width * PIXELS - 2 * PADDING, paper.height * PIXELS - 2 * PADDING
  local pitch, parts, beside = height / 6, {}, width
  if on.grain or banding ~= "" then
    beside = width - SKETCH.width - 4
    parts[1] = sketch(on, PADDING + width - SKETCH.width, PADDING + height - SKETCH.height - 1)
  end
  local named = legend:banding(piece, true)
  if lettering.width(named) * LEAST_FONT <= beside then banding = named end
  local lines = {
    { words = on.key .. " " .. on.name, share = 0.9, is_bold = true },
    { words = size, share = 0.9, is_bold = true, is_whole = true },
    { words = legend.measures:material(piece.material or ""), share = 0.75 },
    { words = finished and "finished " .. finished or "", share = 0.75, is_whole = true },
    { words = banding, share = 0.75, is_whole = true },
  }
  local row = 0
  for _, line in ipairs(lines) do
    if line.words ~= "" then
      row = row + 1
      local room = row > 3 and beside or width
      parts[#parts + 1] = fitted(line, paper.font, room, PADDING + (row - 0.5) * pitch)
    end
  end
  return table.concat(parts)
end

---@param legend offcut.Legend
---@param paper table
---@return string[] labels no more than the limit, and of whole sheets
local function labels_of(legend, paper)
  local layout, labels, known = legend.layout, {}, {}
  local width, height = paper.width * PIXELS, paper.height * PIXELS
  local frame = ('<svg viewBox="0 0 %.2f %.2f">'):format(width, height)
  local last_line = height - PADDING - (height - 2 * PADDING) / 12
  for _, pattern in ipairs(patterns.of(layout)) do
    local pieces
    for _, number in ipairs(pattern.numbers) do
      if #labels + patterns.weight(pattern.sheet) > MOST_LABELS then return labels end
      pieces = pieces or in_sawing_order(legend, pattern.sheet)
      local line = { words = ("%s %d of %d"):format(legend.stock, number, #layout.sheets) }
      line.share = 0.75
      local sheet = fitted(line, paper.font, width / 2, last_line)
      for _, piece in ipairs(pieces) do
        known[piece] = known[piece] or piece_label(legend, piece, paper)
        labels[#labels + 1] = frame .. known[piece] .. sheet .. "</svg>"
      end
    end
  end
  return labels
end

---@param layout offcut.Layout
---@return string
---@return offcut.WriterReport
return function(layout)
  local legend = legends.of(layout)
  local paper = legend.measures.unit == "in" and LETTER or A4
  local labels, pages, each = labels_of(legend, paper), {}, COLUMNS * paper.rows
  for first = 1, #labels, each do
    local page = table.concat(labels, "\n", first, math.min(#labels, first + each - 1))
    pages[#pages + 1] = svg.element("section", {}, page)
  end
  local placed, warnings = 0, {}
  for _, sheet in ipairs(layout.sheets) do
    placed = placed + #sheet.placements
  end
  if placed > #labels then
    local format = "%d parts have no label, because a file holds at most %d; the CSV file lists all"
    warnings[1] = format:format(placed - #labels, MOST_LABELS)
    pages[#pages + 1] = svg.element("p", {}, warnings[1] .. ".")
  end
  local style =
    STYLE:format(paper.paper, COLUMNS, paper.width, paper.height, paper.gap, paper.top, paper.left)
  return html.document("Part labels", style, pages), { warnings = warnings, saved = 0 }
end
