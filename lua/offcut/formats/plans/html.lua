-- A layout as one page for a browser, which prints a sheet to a page.
local html = require "offcut.formats.syntax.html"
local layout_csv = require "offcut.formats.plans.csv"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local picture = require "offcut.formats.plans.picture"
local polygon = require "offcut.geometry.polygon"
local svg = require "offcut.formats.syntax.svg"

local element, escape = svg.element, svg.escape

local FULL_FONT_LINES, MOST_LINES = 60, 600 -- under a picture: in the full font, and at all

local SAW = "Kerf %s; all cuts together are %s long. "
  .. "Each is measured from the left or lower edge of its board."

local STYLE = [[
@page { size: landscape; margin: 10mm }
body { font: 13px/1.3 sans-serif; color: #101828; max-width: 256mm; margin: 1em auto }
h1, h2 { font-size: 16px; margin: 0 0 .4em }
h3 { font-size: 1em; margin: .5em 0 0; break-after: avoid }
h3:first-child { margin: 0 }
section { margin-top: 2em; break-before: page }
svg { display: block; width: 100%; max-height: 112mm; margin-bottom: .6em }
.lists { columns: 17em; overflow-wrap: anywhere }
.missing { color: #b42318 }
ol, ul { margin: 0; padding-left: 2.4em }
@media print { body { margin: 0 } section { margin: 0; max-height: 185mm; overflow: hidden } }
]]

---@param width number
---@param height number
---@return string
local function size(width, height)
  return escape(width) .. " × " .. escape(height)
end

---@param piece offcut.ListedPiece
---@return string
local function size_of(piece)
  local left, bottom, right, top = outline.bounds(piece.outline)
  return size(right - left, top - bottom)
end

---@param title string
---@param tag string
---@param items string[] markup
---@return string
local function titled_list(title, tag, items)
  if not items[1] then return "" end
  local shown = lists.map(lists.first(items, MOST_LINES // 3), function(item)
    return element("li", {}, item)
  end)
  local list = element("h3", {}, title) .. element(tag, {}, table.concat(shown))
  if #shown == #items then return list end
  local more = ("and %d more; the CSV files list them all"):format(#items - #shown)
  return list .. element("p", {}, more)
end

---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param number integer
---@param known offcut.KnownPieces
---@return string
local function page(layout, sheet, number, known)
  local copies, area = {}, 0
  for _, placement in ipairs(sheet.placements) do
    copies[placement.piece] = (copies[placement.piece] or 0) + 1
    area = area + polygon.area(layout.pieces[placement.piece])
  end
  local pieces = {}
  for index, piece in ipairs(layout.pieces) do
    if copies[index] then
      local format = "%d × <b>%s</b>, %s"
      pieces[#pieces + 1] = format:format(copies[index], escape(piece.name), size_of(piece))
    end
  end
  local cuts = lists.map(sheet.cuts or {}, function(cut)
    local way = cut.direction == "vertical" and "↕" or "↔"
    return ("%s %s <b>%s</b>, %s long"):format(
      way,
      cut.stage == 0 and "trim at" or "cut at",
      escape(cut.distance),
      escape(cut.length)
    )
  end)
  local offcuts = lists.map(layout_csv.offcuts_of(layout, sheet), function(offcut)
    return size(offcut.width, offcut.height)
  end)
  local whole = sheet.outline and outline.area(sheet.outline) or sheet.width * sheet.height
  local title = ("Sheet %d of %d: %s%s%s, yield %.1f%%"):format(
    number,
    #layout.sheets,
    size(sheet.width, sheet.height),
    layout.unit and " " .. escape(layout.unit) or "",
    sheet.material and ", " .. escape(sheet.material) or "",
    whole > 0 and 100 * area / whole or 0
  )
  local lines = math.min(MOST_LINES, #pieces + #cuts + #offcuts + 4)
  local font = ("font-size: %.0f%%"):format(
    90 * math.sqrt(math.min(1, 0.8 * FULL_FONT_LINES / lines))
  )
  local text = titled_list("Pieces", "ul", pieces)
    .. titled_list("Cuts, in order", "ol", cuts)
    .. titled_list("Offcuts", "ul", offcuts)
  return element(
    "section",
    {},
    element("h2", {}, title)
      .. picture.sheet(layout, sheet, known)
      .. element("div", { class = "lists", style = font }, text)
  )
end

---@param layout offcut.Layout
---@return string
local function overview(layout)
  local missing = lists.map(layout.unplaced, function(left)
    local piece = layout.pieces[left.piece]
    return element(
      "li",
      {},
      ("%d × <b>%s</b>, %s: %s"):format(
        left.quantity,
        escape(piece.name),
        size_of(piece),
        escape(left.reason)
      )
    )
  end)
  local rows = lists.map(layout.pieces, function(piece)
    return { piece.name, size_of(piece), piece.quantity, piece.material or "" }
  end)
  table.insert(rows, 1, { "Piece", "Size", "Quantity", "Material" })
  local summary = escape(tostring(layout)) .. ". "
  if layout.cut_length then
    summary = summary .. SAW:format(escape(layout.kerf or 0), escape(layout.cut_length))
  end
  local markup = element("h1", {}, "Cutting plan") .. element("p", {}, summary)
  if missing[1] then
    local list = "<h2>Not placed</h2>" .. element("ul", {}, table.concat(missing)) .. "<br>"
    markup = markup .. element("div", { class = "missing" }, list)
  end
  return markup .. html.table(rows)
end

---@param layout offcut.Layout
---@return string
return function(layout)
  local known = {}
  local pages = lists.map(layout.sheets, function(sheet, number)
    return page(layout, sheet, number, known)
  end)
  return html.document("Cutting plan", STYLE, lists.extend({ overview(layout) }, pages))
end
