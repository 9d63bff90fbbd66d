-- Draws what is on a piece in a picture: bands along its sides, the letters of its boards, an arrow
-- for its grain, and its label. Each has room of its own. Lengths are pixels, and y runs down.
local lettering = require "offcut.formats.plans.lettering"
local lists = require "offcut.base.lists"

local marks = { TAG_HEIGHT = 12 }

---@class offcut.Marks
---@field key string
---@field name string
---@field size? string
---@field grain? "x"|"y" as the piece lies
---@field bands table<string, integer> the kind on each side, as the piece lies
---@field letters string[] of the boards that it stands for

local SIDES = { "bottom", "right", "top", "left" }
local PADDING, BAND_ROOM, BAND_INSET = 1, 5, 3.2
local SHORT_ARROW, LONG_ARROW, ARROW_BREADTH, ARROW_GAP = 11, 26, 8, 3
local ROOMY = 50 -- the side of a piece that has a long arrow
local MOST_DOTS = 5

---A line in the pattern of a kind of edge band: solid, dashed, then dashes with ever more dots.
---@param kind integer
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@return string
function marks.band(kind, x1, y1, x2, y2)
  local dashes = ""
  if kind > 1 then
    dashes = (' stroke-dasharray="6 2.5%s"'):format((" 1.5 2.5"):rep((kind - 2) % (MOST_DOTS + 1)))
  end
  local format = '<path class="band" d="M%.2f %.2f %.2f %.2f" stroke="black" stroke-width="2.2"%s/>'
  return format:format(x1, y1, x2, y2, dashes)
end

---@param bands table<string, integer>
---@param width number
---@param height number
---@return string markup just inside the sides of a box at the origin
function marks.bands(bands, width, height)
  local near, right, bottom = BAND_INSET, width - BAND_INSET, height - BAND_INSET
  local ends = {
    top = { BAND_ROOM, near, width - BAND_ROOM, near },
    bottom = { BAND_ROOM, bottom, width - BAND_ROOM, bottom },
    left = { near, BAND_ROOM, near, height - BAND_ROOM },
    right = { right, BAND_ROOM, right, height - BAND_ROOM },
  }
  return table.concat(lists.map(SIDES, function(side)
    return bands[side] and marks.band(bands[side], table.unpack(ends[side]))
  end))
end

---An arrow with two heads, around a point.
---@param grain "x"|"y"
---@param x number
---@param y number
---@param length number
---@return string
function marks.arrow(grain, x, y, length)
  local format = "M%.2f %.2fl3-2.5v5zh%.2fl-3-2.5v5l3-2.5"
  local data = format:format(x - length / 2, y, length)
  if grain == "y" then
    format = "M%.2f %.2fl-2.5 3h5zv%.2fl-2.5-3h5l-2.5 3"
    data = format:format(x, y - length / 2, length)
  end
  return ('<path class="grain" d="%s" stroke="black" stroke-width="0.8"/>'):format(data)
end

---@param letter string
---@return number
function marks.tag_width(letter)
  return 3 + 9 * #letter
end

---A board's letter, white on black, around a point.
---@param letter string
---@param x number
---@param y number
---@return string
function marks.tag(letter, x, y)
  local width, height = marks.tag_width(letter) - 1, marks.TAG_HEIGHT - 1
  local format = '<g class="board"><rect x="%.2f" y="%.2f" width="%d" height="%d" rx="2"/>'
    .. '<text x="%.2f" y="%.2f" font-size="9" font-weight="bold" fill="white">%s</text></g>'
  return format:format(x - width / 2, y - height / 2, width, height, x, y + 3.2, letter)
end

---The tags and the arrow, with the room that they take in a row and in a column.
---@param on offcut.Marks
---@param arrow number its length
---@return {width: number, height: number, letter?: string}[] signs
---@return {width: number, height: number} row
---@return {width: number, height: number} column
local function signs_of(on, arrow)
  local signs = lists.map(on.letters, function(letter)
    return { width = marks.tag_width(letter), height = marks.TAG_HEIGHT, letter = letter }
  end)
  if on.grain == "x" then
    signs[#signs + 1] = { width = arrow + ARROW_GAP, height = ARROW_BREADTH }
  end
  if on.grain == "y" then
    signs[#signs + 1] = { width = ARROW_BREADTH, height = arrow + ARROW_GAP }
  end
  local row, column = { width = 0, height = 0 }, { width = 0, height = 0 }
  for _, sign in ipairs(signs) do
    row.width, row.height = row.width + sign.width, math.max(row.height, sign.height)
    column.width, column.height = math.max(column.width, sign.width), column.height + sign.height
  end
  return signs, row, column
end

---@param on offcut.Marks
---@param side string
---@return number
local function inset(on, side)
  return on.bands[side] and BAND_ROOM or PADDING
end

---The least box, of about a given shape, in which the marks can be read.
---@param on offcut.Marks
---@param width number
---@param height number
---@return number width
---@return number height
function marks.least_box(on, width, height)
  local _, row, column = signs_of(on, SHORT_ARROW)
  local font = lettering.LEAST_FONT
  local line, key = font * lettering.LINE, font * lettering.BOLD * lettering.width(on.key)
  local bare = font * lettering.BOLD * lettering.width((on.key:gsub("^#", "")))
  local sides, ends = inset(on, "left") + inset(on, "right"), inset(on, "top") + inset(on, "bottom")
  local best = lists.least({
    { row.width + bare, math.max(row.height, line) },
    { math.max(row.width, bare), row.height + line },
    { math.max(column.width, bare), column.height + line },
    { math.max(column.width, line), column.height + key },
  }, function(box)
    return math.max((box[1] + sides) / width, (box[2] + ends) / height)
  end)
  return best[1] + sides, best[2] + ends
end

---@param on offcut.Marks
---@param signs {width: number, height: number, letter?: string}[]
---@param block offcut.Rectangle that they fill
---@param is_column boolean
---@return string
local function drawn_signs(on, signs, block, is_column)
  local passed = 0
  return table.concat(lists.map(signs, function(sign)
    local x, y = block.x + passed + sign.width / 2, block.y + block.height / 2
    if is_column then
      x, y = block.x + block.width / 2, block.y + passed + sign.height / 2
    end
    passed = passed + (is_column and sign.height or sign.width)
    if sign.letter then return marks.tag(sign.letter, x, y) end
    return marks.arrow(on.grain, x, y, math.max(sign.width, sign.height) - ARROW_GAP)
  end))
end

---The signs stand in the upper left corner, in a row or a column, and leave the rest to the label.
---@param on offcut.Marks
---@param inner offcut.Rectangle
---@param arrow number its length
---@return string? markup nil if they do not fit
local function signs_and_label(on, inner, arrow)
  local signs, row, column = signs_of(on, arrow)
  for _, block in ipairs { row, column } do
    local x, y, width, height = inner.x, inner.y, inner.width, inner.height
    local beside = { x = x + block.width, y = y, width = width - block.width, height = height }
    local below = { x = x, y = y + block.height, width = width, height = height - block.height }
    local rooms = { below, beside }
    if width > 2 * height then rooms = { beside, below } end
    local label = math.min(beside.width, below.height) > -1e-6 and lettering.label(on, rooms)
    if label then
      block.x, block.y = x, y
      return label .. drawn_signs(on, signs, block, block == column)
    end
  end
  return nil
end

---Where the box is too small for them to be read, the marks shrink to fit it.
---@param on offcut.Marks
---@param width number
---@param height number
---@return string markup for a box at the origin
---@return number scale at most 1
function marks.drawn(on, width, height)
  if width <= 0 or height <= 0 then return "", 1 end
  local least_width, least_height = marks.least_box(on, width, height)
  local scale = math.min(1, width / least_width, height / least_height)
  width, height = width / scale, height / scale
  local inner = { x = inset(on, "left"), y = inset(on, "top") }
  inner.width = width - inner.x - inset(on, "right")
  inner.height = height - inner.y - inset(on, "bottom")
  local markup = math.min(width, height) >= ROOMY and signs_and_label(on, inner, LONG_ARROW)
  markup = markup or signs_and_label(on, inner, SHORT_ARROW) or ""
  if next(on.bands) then markup = marks.bands(on.bands, width, height) .. markup end
  if scale == 1 then return markup, scale end
  -- A browser would round the widths of such small letters up to whole pixels.
  local format = '<g transform="scale(%.4g)" text-rendering="geometricPrecision">%s</g>'
  return format:format(scale, markup), scale
end

return marks
