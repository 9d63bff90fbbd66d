-- DXF's text and points as annotations, in their entities' own coordinates.
local frames = require "offcut.formats.drawings.dxf.frames"
local lettering = require "offcut.formats.drawings.dxf.lettering"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"

---@alias offcut.DxfLabelReader fun(record, document): offcut.Annotation?, offcut.DxfDetails?

---Each gives no annotation for an entity that shows nothing.
---@type table<string, offcut.DxfLabelReader>
local labels = {}

local ALIGNED, MIDDLE, FIT = 3, 4, 5 -- of group 72, after left, centre and right
local ANCHORS = { [0.5] = "middle", [1] = "end" } -- by the share of a line before its anchor
local BACKWARD, UPSIDE_DOWN = 2, 4
local LINE_PITCH, USUAL_HEIGHT = 5 / 3, 2.5

---@param record offcut.DxfRecord
---@param document offcut.DxfDocument
---@param values offcut.DxfDetails gets those of its style
---@return number height
---@return string? font
local function read_style(record, document, values)
  local name = record:name(7) ~= "" and record:name(7) or "Standard"
  local style, height = document.tables.STYLE[name:upper()], record:number(40, 0)
  values.style = name
  if height <= 0 and style then height = style:number(40, 0) end
  if height <= 0 then height = USUAL_HEIGHT end
  if not style then return height end
  values.font = style:name(3):match "^.*[/\\](.*)" or style:name(3)
  if style:name(4) ~= "" then values["big-font"] = style:name(4) end
  if style:name(1000) ~= "" then return height, style:name(1000) end
  return height, values.font:match "^(.+)%.[OoTt][Tt][Ff]$"
end

---@param record offcut.DxfRecord
---@param origin offcut.Point
---@param rotation number
---@return offcut.Matrix
local function text_frame(record, origin, rotation)
  local flags, stretch = record:integer(71), record:number(41, 1)
  if stretch < 1e-6 then stretch = 1 end
  return matrix.product(
    matrix.of { x = origin[1], y = origin[2], rotation = rotation },
    matrix.scale(flags & BACKWARD ~= 0 and -1 or 1, flags & UPSIDE_DOWN ~= 0 and -1 or 1),
    { stretch, 0, math.tan(math.rad(record:number(51, 0))), 1, 0, 0 }
  )
end

function labels.TEXT(record, document)
  local value = record.first[1] or ""
  local plain, values = lettering.plain(value), { entity = "TEXT" }
  if not plain:find "%S" then return nil end
  if plain ~= value then values.text = value end
  local height, font = read_style(record, document, values)
  local across, up = record:integer(72), record:integer(record.type == "TEXT" and 73 or 74)
  local origin, rotation = record:point(10, 0), record:number(50, 0)
  local other = record.first[11] and record:point(11, 0) or origin
  local is_stretched = across == ALIGNED or across == FIT
  local is_justified = across ~= 0 or up ~= 0
  if is_stretched then
    rotation = math.deg(math.atan(other[2] - origin[2], other[1] - origin[1]))
    if record:integer(71) & BACKWARD ~= 0 then rotation = rotation + 180 end
  elseif is_justified then
    origin, other = other, origin
  end
  local frame = text_frame(record, origin, rotation)
  other = matrix.apply(frames.inverse(frame), other)
  if is_justified then values.alignment = { across, up, other[1], other[2] } end

  local width = is_stretched and math.abs(other[1]) or lettering.width(plain) * height
  local share = ({ 0.5, 1, [MIDDLE] = 0.5 })[across] or 0
  local y = (lettering.BASELINES[across == MIDDLE and 2 or up] or 0) * height
  local below, above = lettering.reach(plain)
  local run = { text = plain, x = 0, y = y, size = height * lettering.EM, font = font }
  run.anchor = ANCHORS[share]
  local box = { -share * width, y - below * height, (1 - share) * width, y + above * height }
  return { kind = "text", frame = frame, box = box, runs = { run } }, values
end

function labels.ATTRIB(record, document)
  if record:has_flag(1) then return nil end -- invisible
  return labels.TEXT(record, document)
end

-- An insert brings its own values for all but the constant ones.
function labels.ATTDEF(record, document)
  if not record:has_flag(2) then return nil end
  return labels.ATTRIB(record, document)
end

---@param paragraph offcut.DxfParagraph
---@param column number the width at which lines wrap, or 0
---@return string[] lines
---@return number width that they may take
local function wrapped(paragraph, column)
  local scale = paragraph.height * paragraph.stretch
  local lines, words, used, widest = {}, {}, 0, 0
  for word, spaces in paragraph.text:gmatch "([^ ]*)( *)" do
    local width = lettering.width(word) * scale
    if column > 0 and words[1] and used + width > column then
      lines[#lines + 1] = table.concat(words):match "^.*[^ ]" or ""
      words, used, widest = {}, 0, math.max(widest, column)
    end
    words[#words + 1], widest = word .. spaces, math.max(widest, used + width)
    used = used + width + lettering.width(spaces) * scale
  end
  lines[#lines + 1] = table.concat(words)
  return lines, widest
end

-- Its points are the world's, and it is seen from behind if its extrusion points down.
---@param record offcut.DxfRecord
---@return offcut.Matrix
local function mtext_frame(record)
  local origin, axis = record:point(10, 0), record:point(11, 0)
  local is_flipped, rotation = record:number(230, 1) < 0, record:number(50, 0)
  if axis[1] ~= 0 or axis[2] ~= 0 then
    rotation = math.deg(math.atan(axis[2], axis[1]))
  elseif is_flipped then
    rotation = 180 - rotation
  end
  local placed = matrix.of { x = origin[1], y = origin[2], rotation = rotation }
  return matrix.product(placed, matrix.scale(1, is_flipped and -1 or 1))
end

function labels.MTEXT(record, document)
  local value = table.concat(lists.filter(record.values, function(_, index)
    return record.codes[index] == 1 or record.codes[index] == 3
  end))
  local values = { entity = "MTEXT", text = value }
  local height, font = read_style(record, document, values)
  local attachment = math.max(1, math.min(9, record:integer(71)))
  local column, spacing = math.max(0, record:number(41, 0)), record:number(44, 1)
  spacing = math.max(0.25, math.min(4, spacing))
  values.layout = { height, column, attachment, spacing }

  local share, runs, y, width = (attachment - 1) % 3 / 2, {}, nil, 0
  for _, paragraph in ipairs(lettering.paragraphs(value, height)) do
    local lines, widest = wrapped(paragraph, column)
    width = math.max(width, widest)
    for _, line in ipairs(lines) do
      y = y and y - LINE_PITCH * spacing * paragraph.height or -paragraph.height
      local run = { text = line, x = 0, y = y, size = paragraph.height * lettering.EM, font = font }
      run.anchor = ANCHORS[share]
      if line:find "%S" then runs[#runs + 1] = run end
    end
  end
  if not runs[1] then return nil end
  local box = { -share * width, math.huge, (1 - share) * width, -math.huge }
  if value:find "[\\,]p?x?q[crjd][,;]" and column > width then -- a paragraph has its own alignment
    box[1], box[3] = -share * column, (1 - share) * column
  end
  for _, run in ipairs(runs) do
    local below, above = lettering.reach(run.text)
    run.y = run.y - y * ((attachment - 1) // 3) / 2
    box[2] = math.min(box[2], run.y - below * run.size / lettering.EM)
    box[4] = math.max(box[4], run.y + above * run.size / lettering.EM)
  end
  return { kind = "text", frame = mtext_frame(record), box = box, runs = runs }, values
end

function labels.POINT(record)
  local frame = matrix.shift(record:number(10, 0), record:number(20, 0))
  return { kind = "point", frame = frame, box = { 0, 0, 0, 0 } }, {}
end

return labels
