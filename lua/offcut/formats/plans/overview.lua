-- The opening of a plan's page: what was left out, what to buy, and the list of parts.
local lists = require "offcut.base.lists"
local markup = require "offcut.formats.plans.markup"
local patterns = require "offcut.formats.plans.patterns"
local svg = require "offcut.formats.syntax.svg"
local text = require "offcut.base.text"
local totals = require "offcut.formats.plans.totals"

local element, escape = svg.element, svg.escape

local MOST_ROWS = 5000 -- of a list
local MOST_RANGES = 8 -- of the numbers of a part's sheets

local SAWING = "Each step names the board to pick up. Hold its left or lower edge, as drawn, to "
  .. "the fence: the setting is the size of what comes off there. Boards with one letter are sawn "
  .. "alike. In a picture, a letter stands beside its board, or on the board's largest part."

---@param legend offcut.Legend
---@return string
local function left_out(legend)
  local layout = legend.layout
  if not layout.unplaced[1] then return "" end
  local items = lists.map(lists.first(layout.unplaced, MOST_ROWS), function(left)
    local size = legend.measures:with_unit(legend:piece_sides(layout.pieces[left.piece]))
    local piece = markup.piece(legend, left.piece)
    local words = ("%d × %s, %s: %s"):format(left.quantity, piece, size, escape(left.reason))
    return element("li", {}, words)
  end)
  local more = #layout.unplaced - #items
  if more > 0 then
    items[#items + 1] = ("<li>%d more kinds; the JSON layout lists them all</li>"):format(more)
  end
  local list = "<h2>Not placed</h2>" .. element("ul", {}, table.concat(items))
  return element("div", { class = "missing" }, list)
end

---@param amount number
---@return string
local function money(amount)
  return ("%.2f"):format(amount)
end

---@param legend offcut.Legend
---@param total offcut.MaterialTotal
---@return string
local function material_list(legend, total)
  local measures, rows = legend.measures, {}
  local function add_sheets(sizes, verb, noun, is_bought)
    for _, size in ipairs(sizes) do
      local what, price, cost = markup.measure(legend:size(size)), "", ""
      if size.name then what = what .. ", " .. escape(size.name) end
      if size.price and is_bought then
        price, cost = money(size.price), money(size.price * size.count)
      end
      rows[#rows + 1] =
        { verb, element("b", {}, text.counted(size.count, noun)), what, price, cost }
    end
  end
  add_sheets(total.sheets, "Buy", legend.stock, true)
  add_sheets(total.remnants, "At hand", "offcut", false)
  for _, band in ipairs(total.banding) do
    local length = element("b", {}, measures:long_length(band.length))
    rows[#rows + 1] = { "Edge band", length, markup.band(legend, band), "", "" }
  end
  local amount = measures:area(total.area)
  if legend.layout.bars then amount = measures:long_length(total.length) end
  local title = ("%s, %s"):format(text.counted(total.pieces, "part"), amount)
  if total.placed < total.pieces then
    title = ("%s; %d not placed"):format(title, total.pieces - total.placed)
  end
  if total.name then title = escape(legend.measures:material(total.name)) .. ": " .. title end
  local list =
    markup.table("shopping", { "", "", "", "Each", "Cost" }, lists.first(rows, MOST_ROWS))
  return element("h3", {}, title) .. list .. markup.left_to_csv(#rows - MOST_ROWS, "sizes")
end

---@param legend offcut.Legend
---@return string
local function shopping_list(legend)
  local parts, cost, is_all_priced = { "<h2>Shopping list</h2>" }, nil, true
  for _, total in ipairs(totals.of(legend.layout)) do
    parts[#parts + 1] = material_list(legend, total)
    for _, size in ipairs(total.sheets) do
      if size.price then cost = (cost or 0) + size.count * size.price end
      if not size.price then is_all_priced = false end
    end
  end
  if cost then
    local format = is_all_priced and "Cost of the %ss: %s" or "Cost of the %ss with a price: %s"
    parts[#parts + 1] = element("p", { class = "cost" }, format:format(legend.stock, money(cost)))
  end
  if legend.bands[1] then
    parts[#parts + 1] = "<p>Edge bands are measured along the finished sides, with nothing added "
      .. "for trimming. 2L 1W means both sides of length L and one of length W.</p>"
  end
  return table.concat(parts, "\n")
end

---@param legend offcut.Legend
---@return string
local function saw_notes(legend)
  local layout, measures = legend.layout, legend.measures
  if not layout.cut_length then return "" end
  local notes = { ("The kerf is %s."):format(measures:length(layout.kerf or 0)) }
  if layout.margin then
    local format =
      "Trimming takes %s off each %s, kerf included; set the fence from the other side."
    notes[2] = format:format(measures:length(layout.margin), layout.bars and "end" or "edge")
  end
  if not layout.bars then
    local length = measures:long_length(layout.cut_length)
    notes[#notes + 1] = ("All cuts together are %s long. %s"):format(length, SAWING)
    notes[#notes + 1] = "An arrow on a part shows its grain."
  end
  local least = legend.least_offcut
  if least then
    if layout.bars then least = { width = math.max(least.width, least.height) } end
    notes[#notes + 1] = ("Leftovers under %s are called waste, and are grey."):format(
      legend:size(least)
    )
  end
  return "<h2>At the saw</h2>" .. element("p", {}, table.concat(notes, " "))
end

---@param layout offcut.Layout
---@return integer[][] numbers of the sheets that each piece is on
local function sheets_of_pieces(layout)
  local sheets = {}
  for number, sheet in ipairs(layout.sheets) do
    for _, placement in ipairs(sheet.placements) do
      local own = sheets[placement.piece] or {}
      if own[#own] ~= number then own[#own + 1] = number end
      sheets[placement.piece] = own
    end
  end
  return sheets
end

---@param legend offcut.Legend
---@return string
local function parts_list(legend)
  local layout, materials, entries = legend.layout, {}, {}
  local sheets = sheets_of_pieces(layout)
  for number, piece in ipairs(lists.first(layout.pieces, MOST_ROWS)) do
    local key = (piece.material or ""):lower()
    if not entries[key] then
      materials[#materials + 1], entries[key] = key, { material = piece.material }
    end
    local last = patterns.ranges(sheets[number] or {}, MOST_RANGES)
    table.insert(entries[key], { piece = number, count = piece.quantity, last = last })
  end
  local parts = { "<h2>Parts</h2>" }
  for _, key in ipairs(materials) do
    local material = entries[key].material
    if material then
      parts[#parts + 1] = element("h3", {}, escape(legend.measures:material(material)))
    end
    parts[#parts + 1] =
      markup.pieces(legend, entries[key], "Part", layout.bars and "Bars" or "Sheets")
  end
  local more = markup.left_to_csv(#layout.pieces - MOST_ROWS, "kinds of part")
  return table.concat(parts, "\n") .. more
end

---@param legend offcut.Legend
---@return string
local function summary(legend)
  local layout, offered, placed = legend.layout, 0, 0
  if not legend.measures.unit then return escape(tostring(layout)) .. "." end
  for _, piece in ipairs(layout.pieces) do
    offered = offered + piece.quantity
  end
  for _, sheet in ipairs(layout.sheets) do
    placed = placed + #sheet.placements
  end
  return ("%d of %s on %s. Sizes are in %s."):format(
    placed,
    text.counted(offered, "part"),
    text.counted(#layout.sheets, legend.stock),
    legend.measures.unit == "in" and "inches" or legend.measures.unit
  )
end

---@param legend offcut.Legend
---@param notice string markup on what the page does not show
---@return string
return function(legend, notice)
  return table.concat({
    "<h1>Cutting plan</h1>",
    element("p", {}, summary(legend)) .. notice,
    left_out(legend),
    shopping_list(legend),
    saw_notes(legend),
    parts_list(legend),
  }, "\n")
end
