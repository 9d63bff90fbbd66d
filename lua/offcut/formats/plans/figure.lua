-- A sheet's picture for a page, with enlarged details of the places whose marks are too small.
local canvases = require "offcut.formats.plans.canvas"
local draw_nested = require "offcut.formats.plans.nested_picture"
local draw_sawn = require "offcut.formats.plans.sawn_picture"
local lists = require "offcut.base.lists"
local svg = require "offcut.formats.syntax.svg"

local element = svg.element

local ROOM = { width = 680, height = 480 } -- pixels, which print at about 96 to an inch
local EDGE, TAG_ROOM = 2, 28 -- around the sheet, and where it has letters beside it
local WINDOW = { width = 344, height = 230 } -- of a detail
local OVERLAP = 26 -- of details, so that each mark is whole in one of them
local MOST_ZOOM, MOST_DETAILS = 4, 32
local READ_AT = 0.75 -- of the marks' least size, in a detail

local WIDENED = "Thin parts are drawn wider than they are."
local TOO_SMALL = "Some keys are too small to print: zoom in on a screen, or see the CSV files."

---@class offcut.Figures what the figures of a page share
---@field legend offcut.Legend
---@field known offcut.Known
---@field details integer how many more may be drawn
---@field bar_length? number of the longest bar, so that all have one scale

---@param box offcut.Rectangle
---@param width number on the page
---@param markup string
---@return string
local function view(box, width, markup)
  local frame = ("%.2f %.2f %.2f %.2f"):format(box.x, box.y, box.width, box.height)
  return element("svg", { viewBox = frame, width = width, text_anchor = "middle" }, markup)
end

---The cells of a grid over the picture that hold small marks, in reading order.
---@param canvas offcut.Canvas
---@param cell {width: number, height: number}
---@return {row: integer, column: integer}[] cells counted from 0
---@return integer rows
---@return integer columns
local function crowded_cells(canvas, cell)
  local rows = math.max(1, math.ceil(canvas.height / cell.height))
  local columns = math.max(1, math.ceil(canvas.width / cell.width))
  local cells, is_found = {}, {}
  for _, mark in ipairs(canvas.small) do
    local row = math.max(0, math.min(rows - 1, math.floor(mark.y / cell.height)))
    local column = math.max(0, math.min(columns - 1, math.floor(mark.x / cell.width)))
    if not is_found[row * columns + column] then
      cells[#cells + 1], is_found[row * columns + column] = { row = row, column = column }, true
    end
  end
  local sorted = lists.sorted(cells, function(found)
    return found.row * columns + found.column
  end)
  return sorted, rows, columns
end

---@param figures offcut.Figures
---@param canvas offcut.Canvas
---@param id string of the picture
---@return string markup
---@return boolean shows_all
local function details_of(figures, canvas, id)
  local smallest = lists.least(canvas.small, function(mark)
    return mark.scale
  end)
  local wanted = math.max(2, math.ceil(READ_AT / smallest.scale))
  local zoom = math.min(MOST_ZOOM, wanted)
  local cell = {
    width = (WINDOW.width - 2 * OVERLAP) / zoom,
    height = (WINDOW.height - 2 * OVERLAP) / zoom,
  }
  local cells, rows, columns = crowded_cells(canvas, cell)
  if #cells > math.min(MOST_DETAILS, figures.details) then return "", false end
  figures.details = figures.details - #cells
  local use = element("use", { href = "#" .. id, stroke_width = 1 / zoom })
  local details = lists.map(cells, function(at)
    local box = { width = WINDOW.width / zoom, height = WINDOW.height / zoom }
    box.x, box.y = at.column * cell.width - OVERLAP / zoom, at.row * cell.height - OVERLAP / zoom
    local format = "Detail × %d: row %d of %d from the top, column %d of %d"
    local caption = format:format(zoom, at.row + 1, rows, at.column + 1, columns)
    return element("figure", {}, view(box, WINDOW.width, use) .. element("figcaption", {}, caption))
  end)
  return element("div", { class = "details" }, table.concat(details)), zoom == wanted
end

---@param figures offcut.Figures
---@param pattern offcut.SheetPattern
---@param whole? offcut.Board of a sheet that has a cut tree
---@return string picture
---@return string details
return function(figures, pattern, whole)
  local sheet, id = pattern.sheet, "sheet" .. pattern.numbers[1]
  local scale = math.min(ROOM.width / sheet.width, ROOM.height / sheet.height)
  if figures.bar_length then scale = ROOM.width / figures.bar_length end
  local canvas = canvases.new(figures.legend, sheet, scale, figures.known)
  local left, top = EDGE, EDGE
  if whole then
    local height = math.max(canvas.height, ROOM.height / 2)
    draw_sawn(canvas, sheet, whole, { width = ROOM.width, height = height })
    if whole.cut == "horizontal" then left = TAG_ROOM end
    if whole.cut == "vertical" and not figures.bar_length then top = TAG_ROOM end
  else
    draw_nested(canvas, sheet)
  end
  local box = { x = -left, y = -top }
  box.width, box.height = left + canvas.width + EDGE, top + canvas.height + EDGE
  local notes, details, shows_all = {}, "", true
  if canvas.is_widened then notes[1] = WIDENED end
  if canvas.small[1] then
    details, shows_all = details_of(figures, canvas, id)
    if details ~= "" then notes[#notes + 1] = "Crowded places are enlarged below." end
    if not shows_all then notes[#notes + 1] = TOO_SMALL end
  end
  local markup = view(box, box.width, element("g", { id = id }, table.concat(canvas.parts)))
  if notes[1] then markup = markup .. element("figcaption", {}, table.concat(notes, " ")) end
  return element("figure", {}, markup), details
end
