-- The section of a plan's page for the sheets that are cut alike: picture, steps and parts.
local figure = require "offcut.formats.plans.figure"
local lists = require "offcut.base.lists"
local markup = require "offcut.formats.plans.markup"
local offcuts = require "offcut.formats.plans.offcuts"
local outline = require "offcut.geometry.outline"
local patterns = require "offcut.formats.plans.patterns"
local polygon = require "offcut.geometry.polygon"
local step_table = require "offcut.formats.plans.step_table"
local steps_of = require "offcut.formats.plans.steps"
local svg = require "offcut.formats.syntax.svg"

local element, escape = svg.element, svg.escape

local MOST_RANGES = 2 -- of sheets' numbers, in the heading of a table

---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@return number share of it that becomes pieces
local function yield_of(legend, sheet)
  local area, whole = 0, sheet.width * sheet.height
  if sheet.outline then whole = outline.area(sheet.outline) end
  if legend.layout.bars and legend:is_sawn(sheet) then
    whole = sheet.width * sheet.cut_tree[1].height
  end
  for _, placement in ipairs(sheet.placements) do
    area = area + polygon.area(legend.layout.pieces[placement.piece])
  end
  return whole > 0 and area / whole or 0
end

---@param legend offcut.Legend
---@param pattern offcut.SheetPattern
---@return string
local function heading_of(legend, pattern)
  local sheet, count = pattern.sheet, #pattern.numbers
  local words = { markup.measure(legend:size(sheet)) }
  if sheet.material then words[#words + 1] = escape(legend.measures:material(sheet.material)) end
  if sheet.name then words[#words + 1] = escape(sheet.name) end
  if sheet.remnant then words[#words + 1] = "at hand" end
  words[#words + 1] = ("yield %.1f%%"):format(100 * yield_of(legend, sheet))
  local title = ("%s%s %s of %d: %s"):format(
    legend.stock:gsub("^.", string.upper),
    count > 1 and "s" or "",
    patterns.ranges(pattern.numbers),
    #legend.layout.sheets,
    table.concat(words, ", ")
  )
  if count > 1 then title = ('<span class="alike">Cut %d alike</span> %s'):format(count, title) end
  return element("h2", {}, title)
end

---@param sheet offcut.Sheet
---@return {piece: integer, count: integer, last: string}[]
local function pieces_on(sheet)
  local entries, by_piece = {}, {}
  for _, placement in ipairs(sheet.placements) do
    local number = placement.piece
    if not by_piece[number] then
      by_piece[number] = { piece = number, count = 0, last = "" }
      entries[#entries + 1] = by_piece[number]
    end
    by_piece[number].count = by_piece[number].count + 1
  end
  return lists.sorted(entries, function(entry)
    return entry.piece
  end)
end

---@param legend offcut.Legend
---@param entries {piece: integer}[]
---@return string
local function band_names(legend, entries)
  local names, is_named = {}, {}
  for _, entry in ipairs(entries) do
    for _, band in ipairs(legend.layout.pieces[entry.piece].banding or {}) do
      local kind = legend:kind(band)
      if not is_named[kind] then
        names[#names + 1], is_named[kind] = element("span", {}, markup.band(legend, band)), true
      end
    end
  end
  if not names[1] then return "" end
  return element("p", { class = "bands" }, table.concat(names, " "))
end

---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@return string
local function offcut_list(legend, sheet)
  local sizes = lists.map(offcuts.of(legend.layout, sheet, legend.least_offcut), function(offcut)
    return markup.measure(legend:size(offcut))
  end)
  if not sizes[1] then return "" end
  return element("p", {}, "<b>Offcuts to keep:</b> " .. table.concat(sizes, "; "))
end

---@param figures offcut.Figures
---@param pattern offcut.SheetPattern
---@return string
return function(figures, pattern)
  local legend, sheet = figures.legend, pattern.sheet
  local steps, whole
  if legend:is_sawn(sheet) then
    steps, whole = steps_of(legend.layout, sheet)
  end
  local picture, details = figure(figures, pattern, whole)
  local entries = pieces_on(sheet)
  local parts = { heading_of(legend, pattern), picture, band_names(legend, entries), details }
  local format = pattern.numbers[2] and "each of %ss %s" or "%s %s"
  local name = format:format(legend.stock, patterns.ranges(pattern.numbers, MOST_RANGES))
  if steps then parts[#parts + 1] = step_table(legend, sheet, steps, name) end
  if not (steps and legend.layout.bars) then
    parts[#parts + 1] = markup.pieces(legend, entries, "Parts of " .. name, "")
      .. offcut_list(legend, sheet)
  end
  return element("section", { class = legend.stock }, table.concat(parts, "\n"))
end
