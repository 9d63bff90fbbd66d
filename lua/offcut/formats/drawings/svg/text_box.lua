-- Estimates the room that text takes, without its fonts. The widths are those of wide fonts such
-- as Verdana, so most text is a little smaller.
local core = require "offcut.base.core"
local details = require "offcut.formats.drawings.svg.details"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local outline = require "offcut.geometry.outline"

local text_box = {}

-- All in ems.
local WIDTHS = {}
for _, class in ipairs {
  { 0.33, "ijl.,' " },
  { 0.45, 'ftrIJ:;!|()[]/\\-"' },
  { 0.56, "cszL?" },
  { 0.64, "abdeghknopquvxy0123456789EFPSTY_*{}$`" },
  { 0.71, "ABCKRVXZ" },
  { 0.79, "DGHNOQU&" },
  { 0.86, "wM+=<>#~^" },
  { 1, "mW%@" },
} do
  for letter in class[2]:gmatch "." do
    WIDTHS[letter] = class[1]
  end
end
local ACCENTED, IDEOGRAPH, MONOSPACED, BOLD = 0.79, 1.05, 0.61, 1.15
local ASCENT, ACCENT, DESCENT, OVERSHOOT, SLANT = 0.78, 0.95, 0.24, 0.02, 0.15
-- How far below its y the letters stand, at least and at most.
local DROPS = { top = { 0.6, 0.95 }, middle = { 0.2, 0.4 }, bottom = { -0.3, 0 } }
local ANCHORS = { middle = 0.5, ["end"] = 1 }

local NAMES = {
  "font-weight",
  "font-style",
  "letter-spacing",
  "word-spacing",
  "writing-mode",
  "direction",
  "dx",
  "dy",
  "rotate",
  "textLength",
  "textPath",
  "startOffset",
}

---@param run offcut.TextRun
---@return number
function text_box.width(run)
  local given, font = details.pick(run.details, NAMES), (run.font or ""):lower()
  local is_monospaced = font:find "mono%f[%A]" or font:find "monospace" or font:find "courier"
  local ems, spacing = 0, 0
  for letter in run.text:gmatch(utf8.charpattern) do
    if #letter > 2 or given["writing-mode"] then
      ems = ems + IDEOGRAPH
    else
      ems = ems + (is_monospaced and MONOSPACED or WIDTHS[letter] or ACCENTED)
    end
    spacing = spacing + (given["letter-spacing"] or 0)
    if letter == " " then spacing = spacing + (given["word-spacing"] or 0) end
  end
  if (given["font-weight"] or ""):find "^[b6-9]" and not is_monospaced then ems = ems * BOLD end
  return ems * run.size + spacing
end

---@param run offcut.TextRun
---@param given table<string, string> its details
---@param width number
---@return number[] box left, bottom, right and top, from its start
local function ink_of(run, given, width)
  local size, drop = run.size, DROPS[run.baseline] or { 0, 0 }
  if given.rotate then return { -size, -size, width + size, size } end
  if given["writing-mode"] then return { 0, -0.6 * size, width, 0.6 * size } end
  local top = run.text:find "[\128-\255]" and ACCENT or ASCENT
  local bottom = run.text:find "[fgjpqyJQ,;()%[%]{}|/\\_@$\128-\255]" and DESCENT or OVERSHOOT
  local overhang = (given["font-style"] and SLANT or OVERSHOOT) * size
  return { -overhang, -(bottom + drop[2]) * size, width + overhang, (top - drop[1]) * size }
end

---@param runs offcut.TextRun[] of which only the first has a position
---@return offcut.Point[] corners of their ink, from that position and along the line
local function chunk_corners(runs)
  local corners, x, y = {}, 0, 0
  for _, run in ipairs(runs) do
    local given, width = details.pick(run.details, NAMES), text_box.width(run)
    x, y = x + (given.dx or 0), y - (given.dy or 0)
    local ink = ink_of(run, given, width)
    lists.extend(corners, { { x + ink[1], y + ink[2] }, { x + ink[3], y + ink[4] } })
    x = x + width
  end
  local first, share = details.pick(runs[1].details, NAMES), ANCHORS[runs[1].anchor] or 0
  if first.direction == "rtl" then share = 1 - share end
  local stretch = first.textLength and x > 0 and first.textLength / x or 1
  for _, corner in ipairs(corners) do
    corner[1] = (corner[1] - share * x) * stretch
  end
  return corners
end

---The steps of a path, each with how far along it starts.
---@param data string
---@return {from: offcut.Point, dx: number, dy: number, start: number, length: number}[]
---@return number length
function text_box.steps_of(data)
  local steps, total = {}, 0
  for _, path in ipairs((core.read_path_data(data, matrix.scale(1, -1), #data))) do
    local left, bottom, right, top = outline.bounds(path.segments[1].points)
    local corners = flatten(path, (right - left + top - bottom) / 1000 + 1e-3, 0)
    for index = 2, #corners do
      local from, to = corners[index - 1], corners[index]
      local dx, dy = to[1] - from[1], to[2] - from[2]
      local length = math.sqrt(dx * dx + dy * dy)
      if length > 0 then
        steps[#steps + 1] =
          { from = from, dx = dx / length, dy = dy / length, start = total, length = length }
      end
      total = total + length
    end
  end
  return steps, total
end

---@param corners offcut.Point[] along a straight line
---@param data string
---@param offset number
---@return offcut.Point[] corners along the path
local function bent(corners, data, offset)
  local left, bottom, right, top = outline.bounds(corners)
  local found, margin = {}, (top - bottom) / 4 -- letters stick out where it bends
  for _, step in ipairs((text_box.steps_of(data))) do
    local first = math.max(0, offset + left - margin - step.start)
    local last = math.min(step.length, offset + right + margin - step.start)
    local map = { step.dx, step.dy, -step.dy, step.dx, step.from[1], step.from[2] }
    if first <= last then
      for _, along in ipairs { first, last } do
        found[#found + 1] = matrix.apply(map, { along, bottom })
        found[#found + 1] = matrix.apply(map, { along, top })
      end
    end
  end
  return found
end

---@param runs offcut.TextRun[]
---@return offcut.TextRun[][] chunks each of which starts where a run has a position
function text_box.chunks(runs)
  local chunks = {}
  for index, run in ipairs(runs) do
    if index == 1 or run.x or run.y then chunks[#chunks + 1] = {} end
    table.insert(chunks[#chunks], run)
  end
  return chunks
end

---@param runs offcut.TextRun[]
---@return number[]? box left, bottom, right and top; nil if nothing shows
function text_box.of(runs)
  local all = {}
  for _, chunk in ipairs(text_box.chunks(runs)) do
    local corners, first = chunk_corners(chunk), chunk[1]
    local given, map = details.pick(first.details, NAMES), matrix.shift(first.x, first.y)
    if given.textPath then
      corners, map =
        bent(corners, given.textPath, tonumber(given.startOffset or 0)), matrix.IDENTITY
    elseif given["writing-mode"] then
      map = { 0, -1, 1, 0, first.x, first.y }
    end
    for _, corner in ipairs(corners) do
      all[#all + 1] = matrix.apply(map, corner)
    end
  end
  return all[1] and { outline.bounds(all) }
end

return text_box
