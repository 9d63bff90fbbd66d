-- Makes a job's pieces of a drawing. A part is a group of drawn things that move together.
--
-- Paths become strokes, and strokes that touch become figures, which lie inside each other. An
-- outermost figure that encloses something is a part's outline, and all inside it goes with it.
local core = require "offcut.base.core"
local drop_borders = require "offcut.formats.drawings.parts.border"
local errors = require "offcut.base.errors"
local figures = require "offcut.formats.drawings.parts.figures"
local files = require "offcut.base.files"
local gaps = require "offcut.formats.drawings.parts.gaps"
local holes = require "offcut.formats.drawings.parts.holes"
local lists = require "offcut.base.lists"
local marks = require "offcut.formats.drawings.parts.marks"
local pens = require "offcut.formats.drawings.parts.pens"
local piece = require "offcut.formats.drawings.parts.piece"
local split = require "offcut.formats.drawings.parts.split"
local strokes = require "offcut.formats.drawings.parts.strokes"

-- In mm. Generators leave a laser's kerf between two ends, and people leave tabs that hold a part.
-- The wider is tried only on an outline that is open without it.
local JOIN, WIDE_JOIN = 0.25, 1
local QUARTER_TURNS = { 0, 90, 180, 270 }

---@class offcut.Part: offcut.Box
---@field outlines offcut.Figure[] one, unless a mark ties several together
---@field holes offcut.Figure[] those that are waste
---@field marks offcut.Mark[]
---@field items? offcut.Drawn[] all that goes with it, in the drawing's order

---@param outermost offcut.Figure[]
---@param policy offcut.HolePolicy
---@return offcut.Part[]
---@return offcut.Figure[] strays that enclose nothing
local function find_parts(outermost, policy)
  local parts, strays, pending = {}, {}, lists.reversed(outermost)
  while pending[1] do
    for _, figure in ipairs(split(table.remove(pending), policy.notes)) do
      if figures.enclosure(figure).faces[1] then
        local waste, islands = holes.find(figure, policy)
        local part = { outlines = { figure }, holes = waste, marks = {} }
        part.left, part.bottom, part.right, part.top =
          figure.left, figure.bottom, figure.right, figure.top
        parts[#parts + 1] = part
        lists.extend(pending, islands)
        gaps.note_closed(figure, policy.notes)
      else
        strays[#strays + 1] = figure
      end
    end
  end
  return parts, strays
end

---@param cuts offcut.Stroke[]
---@param join number
---@param drawing offcut.Drawing
---@param options table
---@return offcut.Figure[] outermost with its contents in place of each border
local function outermost_figures(cuts, join, drawing, options)
  local all = figures.find(cuts, join)
  local search =
    { page = drawing.page, answer = options.border, join = join, dropped = {}, doubtful = {} }
  local outermost = drop_borders(figures.nest(all, all), search)
  local gap = gaps.find(outermost, join)
  if gap and not options.join and join < gap.width and gap.width <= WIDE_JOIN then
    return outermost_figures(cuts, WIDE_JOIN, drawing, options)
  end
  if gap then gaps.refuse(gap, drawing) end
  for _, frame in ipairs(search.dropped) do
    drawing.notes:skip("a border", frame.legs[1].place, "--border no makes it a part")
  end
  for _, frame in ipairs(search.doubtful) do
    local what = "the rectangle around everything is taken for a part"
    drawing.notes:remark(what, frame.legs[1].place, "--border yes leaves it out")
  end
  return outermost
end

---@param drawing offcut.Drawing
---@param options table
---@return offcut.Part[]
local function parts_of(drawing, options)
  local notes = drawing.notes
  local cuts, engraving = strokes.of(drawing.items)
  local outermost = outermost_figures(cuts, options.join or JOIN, drawing, options)
  local policy = { holes = options.holes or "safe", is_plan = drawing.is_plan, notes = notes }
  local parts, strays = find_parts(outermost, policy)
  local loose =
    lists.joined(lists.map(strays, marks.of_figure), lists.map(engraving, marks.of_stroke))
  for _, item in ipairs(drawing.items) do
    if item.annotation then loose[#loose + 1] = marks.of_annotation(item) end
  end
  local marked, unowned = marks.give(loose, parts, notes)
  for _, mark in ipairs(unowned) do
    marks.skip(mark, drawing)
  end
  if not marked[1] then
    errors.input(drawing.file, "it has no closed outline%s", notes:skipped_text())
  end
  return marked
end

---@param item offcut.Leg
---@return integer
local function order_of(item)
  return item.order
end

---@param part offcut.Part
---@return offcut.Leg[]
local function items_of(part)
  local items = figures.legs(part.outlines)
  for _, mark in ipairs(part.marks) do
    lists.extend(items, mark.items)
  end
  return lists.sorted(items, order_of)
end

---@param part offcut.Part
---@return offcut.Leg leg of its outline, which gives it a name and a place
local function leading_leg(part)
  local largest = lists.least(part.outlines[1].strokes, function(stroke)
    return -figures.box_area(stroke)
  end)
  return lists.least(largest.legs, order_of)
end

---@param drawing offcut.Drawing
---@param options {join?: number, engrave?: string[], holes?: string, border?: string}
---@return offcut.Reading
return function(drawing, options)
  local warnings = pens.find_engraving(drawing, options.engrave or {})
  local parts = lists.sorted(parts_of(drawing, options), function(part)
    return leading_leg(part).order
  end)
  for _, part in ipairs(parts) do
    part.items = items_of(part)
  end
  local originals, pieces, piece_of, places = piece.find_copies(parts), {}, {}, {}
  for _, part in ipairs(parts) do
    if originals[part] == part then
      local leg = leading_leg(part)
      if #pieces == core.sheets_limits.kinds then
        errors.input(leg.place, "over %d different parts, the limit", #pieces)
      end
      local made = piece.of(part)
      made.name = leg.name or ("%s %d"):format(files.name(drawing.file), #pieces + 1)
      made.quantity, made.rotations = 0, QUARTER_TURNS
      pieces[#pieces + 1], piece_of[part], places[made] = made, made, { leg.place }
    end
    local own = piece_of[originals[part]]
    own.quantity = own.quantity + 1
    figures.release(part.outlines)
  end
  return {
    description = { problem = "sheets", unit = "mm", pieces = pieces },
    places = places,
    warnings = warnings,
    notes = drawing.notes:lines(),
    scale_advice = { drawing.scale_advice },
  }
end
