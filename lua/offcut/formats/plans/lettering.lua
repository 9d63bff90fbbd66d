-- Fits words into a box. The reader's font is unknown, so widths are those of a wide sans-serif.
local svg = require "offcut.formats.syntax.svg"

local lettering = {
  LINE = 1.2, -- a line's height, in ems
  BOLD = 1.14, -- times as wide
  LEAST_FONT = 9, -- pixels
}

local LARGEST_FONT = 13
local SHORTENED = { 40, 24, 14, 8 } -- letters of a name
local TURNING = 1.25 -- the gain in size for which words are turned

local EMS = {} ---@type table<integer, number> by code point; any other is taken as ideographic
for code = 0, 0x52f do
  EMS[code] = code < 0x100 and 0.85 or 0.95
end
for letters, ems in pairs {
  ["0123456789abcdeghknopqsuvxyzäöüßéèàç_"] = 0.64,
  ["fijlrtI .,:;'/-()!"] = 0.42,
  ["mwMW@%ÆæŒœ"] = 1.08,
  ["ЖШЩЮЫМФжшщю"] = 1.1,
} do
  for _, code in utf8.codes(letters) do
    EMS[code] = ems
  end
end

---@param words string
---@return number ems
function lettering.width(words)
  if not utf8.len(words) then return 1.1 * #words end
  local ems = 0
  for _, code in utf8.codes(words) do
    ems = ems + (EMS[code] or 1.1)
  end
  return ems
end

---@param words string
---@param most integer letters
---@return string
function lettering.shortened(words, most)
  local letters = utf8.len(words)
  if (letters or #words) <= most then return words end
  return words:sub(1, letters and utf8.offset(words, most) - 1 or most - 1) .. "…"
end

---@param name string
---@return string? first nil if it is one word
---@return string? second
local function halves(name)
  local best
  for position in name:gmatch "() " do
    if not best or math.abs(2 * position - #name) < math.abs(2 * best - #name) then
      best = position
    end
  end
  if not best then return nil end
  return name:sub(1, best - 1), name:sub(best + 1)
end

---Lines, of which the first follows the key.
---@param name string
---@param size? string
---@return string[][] wordings the fullest first
local function wordings_of(name, size)
  local wordings, last = {}, nil
  for _, most in ipairs(SHORTENED) do
    local short = lettering.shortened(name, most)
    if short ~= last and short ~= "" then
      local first, second = halves(short)
      wordings[#wordings + 1] = { short, size }
      if first then wordings[#wordings + 1] = { first, second, size } end
      wordings[#wordings + 1] = { "", short, size }
      if size then wordings[#wordings + 1] = { short .. ", " .. size } end
    end
    last = short
  end
  if size then
    wordings[#wordings + 1] = { "", size }
    wordings[#wordings + 1] = { size }
    wordings[#wordings + 1] = { lettering.shortened(name, SHORTENED[3]) }
  end
  wordings[#wordings + 1] = { "" }
  return wordings
end

---@param key string
---@param lines string[]
---@param rooms offcut.Rectangle[]
---@param may_turn boolean
---@return {font: number, room: offcut.Rectangle, is_turned: boolean}? nil if it is too small
local function best_fit(key, lines, rooms, may_turn)
  local width, height = lettering.BOLD * lettering.width(key), lettering.LINE * #lines
  if lines[1] ~= "" then width = width + lettering.width(" " .. lines[1]) end
  for index = 2, #lines do
    width = math.max(width, lettering.width(lines[index]))
  end
  local best, best_score = nil, 0
  for _, room in ipairs(rooms) do
    for turns = 0, may_turn and 1 or 0 do
      local along, across = room.width, room.height
      if turns == 1 then
        along, across = across, along
      end
      local font = math.min(LARGEST_FONT, along / width, across / height)
      local score = font / TURNING ^ turns
      if font >= lettering.LEAST_FONT - 1e-6 and score > best_score then
        best, best_score = { font = font, room = room, is_turned = turns == 1 }, score
      end
    end
  end
  return best
end

---@param key string
---@param lines string[]
---@param fit {font: number, room: offcut.Rectangle, is_turned: boolean}
---@return string
local function written(key, lines, fit)
  local room, texts = fit.room, {}
  local x, y = room.x + room.width / 2, room.y + room.height / 2
  for index, line in ipairs(lines) do
    local markup = svg.escape(line)
    if index == 1 then
      if line ~= "" then markup = " " .. markup end
      markup = ('<tspan font-weight="bold">%s</tspan>%s'):format(svg.escape(key), markup)
    end
    local baseline = y + ((index - (#lines + 1) / 2) * lettering.LINE + 0.35) * fit.font
    local format = '<text x="%.2f" y="%.2f" font-size="%.2f">%s</text>'
    texts[index] = format:format(x, baseline, fit.font, markup)
  end
  if not fit.is_turned then return table.concat(texts) end
  return ('<g transform="rotate(-90 %.2f %.2f)">%s</g>'):format(x, y, table.concat(texts))
end

---The key, with as much of the name and size as can be read, in the best of the rooms. At the least
---it is the key's bare number, which is never turned, since a 6 would pass for a 9.
---@param words {key: string, name: string, size?: string}
---@param rooms offcut.Rectangle[] in pixels
---@return string? markup nil if nothing fits
function lettering.label(words, rooms)
  local key, bare = words.key, words.key:gsub("^#", "")
  if best_fit(key, { "" }, rooms, true) then
    for _, lines in ipairs(wordings_of(words.name, words.size)) do
      local fit = best_fit(key, lines, rooms, true)
      if fit then return written(key, lines, fit) end
    end
  end
  local fit = best_fit(bare, { "" }, rooms, false)
  return fit and written(bare, { "" }, fit)
end

return lettering
