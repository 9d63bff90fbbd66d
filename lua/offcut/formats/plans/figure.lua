-- A sheet's picture for a page, with enlarged details of the places whose marks are too small.
local canvases = require "offcut.formats.plans.canvas"
local draw_nested = require "offcut.formats.plans.nested_picture"
local draw_sawn = require "offcut.formats.plans.sawn_picture"
local lists = require "offcut.base.lists"
local svg = require "offcut.formats.syntax.svg"

local element = svg.element

local ROOM = { width = 680, height = 430 } -- pixels, which print at about 96 to an inch
local NESTED_HEIGHT = 680 -- of a picture that has no steps under it
local EDGE, TAG_ROOM = 2, 28 -- around the sheet, and where it has letters beside it
local WINDOW = { width = 820, height = 520 } -- the most of a detail; the page scales it to fit
local OVERLAP = 20 -- of details, so that each key is whole in one of them
local MOST_ZOOM = 4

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

---The cells of a grid over the picture that small marks reach into, in reading order.
---@param canvas offcut.Canvas
---@param grid {rows: integer, columns: integer}
---@return integer[] cells counted from 0
local function crowded_cells(canvas, grid)
  local function index(position, extent, count)
    return math.max(0, math.min(count - 1, math.floor(count * position / extent)))
  end
  local is_crowded = {}
  for _, mark in ipairs(canvas.small) do
    local box, width, height = mark.box, canvas.width, canvas.height
    local left, right =
      index(box.x, width, grid.columns), index(box.x + box.width, width, grid.columns)
    for row = index(box.y, height, grid.rows), index(box.y + box.height, height, grid.rows) do
      for column = left, right do
        is_crowded[row * grid.columns + column] = true
      end
    end
  end
  return lists.filter(lists.range(0, grid.rows * grid.columns - 1), function(cell)
    return is_crowded[cell]
  end)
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
  local zoom = math.min(MOST_ZOOM, math.max(2, 1 / smallest.scale))
  local overlap, grid = OVERLAP / zoom, {}
  grid.columns = math.max(1, math.ceil(zoom * canvas.width / WINDOW.width))
  grid.rows = math.max(1, math.ceil(zoom * canvas.height / WINDOW.height))
  local cells = crowded_cells(canvas, grid)
  if #cells > figures.details then return "", false end
  figures.details = figures.details - #cells
  local width, height = canvas.width / grid.columns, canvas.height / grid.rows
  local use = element("use", { href = "#" .. id, stroke_width = 1 / zoom })
  local details = lists.map(cells, function(cell)
    local row, column = cell // grid.columns, cell % grid.columns
    local box = { x = column * width - overlap, y = row * height - overlap }
    box.width, box.height = width + 2 * overlap, height + 2 * overlap
    local format = "Enlarged: row %d of %d from the top, column %d of %d from the left"
    local caption =
      element("figcaption", {}, format:format(row + 1, grid.rows, column + 1, grid.columns))
    return element("figure", {}, view(box, zoom * box.width, use) .. caption)
  end)
  return element("div", { class = "details" }, table.concat(details)),
    zoom * smallest.scale >= canvases.LEGIBLE
end

---@param figures offcut.Figures
---@param pattern offcut.SheetPattern
---@param whole? offcut.Board of a sheet that has a cut tree
---@return string picture
---@return string details
return function(figures, pattern, whole)
  local sheet, id = pattern.sheet, "sheet" .. pattern.numbers[1]
  local scale =
    math.min(ROOM.width / sheet.width, (whole and ROOM.height or NESTED_HEIGHT) / sheet.height)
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
  local notes, details = {}, ""
  if canvas.is_widened then notes[1] = WIDENED end
  if canvas.small[1] then
    local shows_all
    details, shows_all = details_of(figures, canvas, id)
    if details ~= "" then notes[#notes + 1] = "Crowded places are enlarged below." end
    if not shows_all then notes[#notes + 1] = TOO_SMALL end
  end
  local markup = view(box, box.width, element("g", { id = id }, table.concat(canvas.parts)))
  if notes[1] then markup = markup .. element("figcaption", {}, table.concat(notes, " ")) end
  return element("figure", {}, markup), details
end
