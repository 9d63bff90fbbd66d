-- Writes an annotation as TEXT, MTEXT or POINT.
local Groups = require "offcut.formats.machine.dxf.groups"
local details = require "offcut.formats.drawings.dxf.details"
local frames = require "offcut.formats.drawings.dxf.frames"
local lettering = require "offcut.formats.drawings.dxf.lettering"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"

local LONGEST_TEXT, MTEXT_CHUNK = 2048, 250 -- bytes
local BACKWARD, ALIGNED, FIT = 2, 3, 5
local ACROSS, UP = { middle = 1, ["end"] = 2 }, { bottom = 1, middle = 2, top = 3 }
local UNCOLOURED = "" -- it takes its layer's colour

---A frame in the terms of DXF's text.
---@class offcut.DxfPose
---@field angle number of the direction of writing
---@field along number its scale in that direction
---@field up number and square to it
---@field slant number degrees
---@field is_mirrored boolean

---@param frame offcut.Matrix
---@return offcut.DxfPose? pose nil if it flattens the text
local function pose_of(frame)
  local angle, along = frames.direction(frame, 0)
  local area = frames.determinant(frame)
  if math.abs(area) < 1e-30 then return nil end
  local lean = frame[1] * frame[3] + frame[2] * frame[4]
  local slant = math.deg(math.atan(lean, math.abs(area)))
  return {
    angle = angle,
    along = along,
    up = math.abs(area) / along,
    slant = slant,
    is_mirrored = area < 0,
  }
end

---@param plain string
---@return string value of a TEXT, in which nothing is taken for a control code
local function escaped(plain)
  local value = plain:gsub("%^", "^ "):gsub("\\([UM]%+)", "\\U+005C%1")
  if value:find("%%", 1, true) then value = value:gsub("%%", "%%%%%%") end
  return value
end

---@class offcut.DxfLine
---@field value string
---@field run offcut.TextRun whose size, font and colour it has
---@field first offcut.Point its start
---@field second offcut.Point its anchor, or its end if it is stretched
---@field across integer group 72
---@field up integer group 73

---@param writer offcut.DxfWriter
---@param label offcut.Annotation
---@param pose offcut.DxfPose
---@param line offcut.DxfLine
local function add_text(writer, label, pose, line)
  local groups, run, value = writer.groups, line.run, Groups.valid(line.value)
  if run.size == 0 or not value:find "%S" then return end
  if #value > LONGEST_TEXT then
    writer:lose(
      ("DXF holds %d bytes of a line of text, so longer ones are cut short"):format(LONGEST_TEXT)
    )
  end
  writer:begin("TEXT", "AcDbText", label, run.fill or label.colour or UNCOLOURED)
  groups:point(10, matrix.apply(label.frame, line.first))
  groups:add(40, run.size / lettering.EM * pose.up, 1, Groups.cut(value, LONGEST_TEXT))
  groups:add(50, pose.is_mirrored and (pose.angle + 180) % 360 or pose.angle)
  groups:add(41, math.max(0.01, math.min(100, pose.along / pose.up)))
  if math.abs(pose.slant) > 1e-9 then groups:add(51, math.max(-85, math.min(85, pose.slant))) end
  groups:add(7, writer.symbols:style(details.values(label.details), run.font).name)
  groups:add(71, pose.is_mirrored and BACKWARD or 0, 72, line.across)
  groups:point(11, matrix.apply(label.frame, line.second))
  groups:add(100, "AcDbText", 73, line.up)
end

---@param run offcut.TextRun
---@param values table<string, string>
---@return offcut.DxfLine line as DXF had it
local function line_as_read(run, values)
  local across, up, x, y = table.unpack(details.numbers(values.alignment), 1, 4)
  local line = { value = values.text or escaped(run.text), run = run }
  line.across, line.up = details.integer(across, 0, FIT) or 0, details.integer(up, 0, 3) or 0
  line.first, line.second = { x or 0, y or 0 }, { 0, 0 }
  if line.across == ALIGNED or line.across == FIT then
    line.first, line.second = line.second, line.first
  end
  return line
end

---A TEXT has one font, so runs that follow each other take the first one's.
---@param runs offcut.TextRun[]
---@return offcut.DxfLine[]
local function lines_of(runs)
  local stretches = {}
  for index, run in ipairs(runs) do
    if index == 1 or run.x or run.y then table.insert(stretches, { run = run }) end
    table.insert(stretches[#stretches], Groups.valid(run.text))
  end
  local x, y = 0, 0
  return lists.map(stretches, function(stretch)
    local run, plain = stretch.run, table.concat(stretch)
    local height = run.size / lettering.EM
    local width, across, up =
      lettering.width(plain) * height, ACROSS[run.anchor] or 0, UP[run.baseline] or 0
    x, y = run.x or x, run.y or y
    local first = { x - width * across / 2, y + (lettering.BASELINES[up] or 0) * height }
    local line = {
      value = escaped(plain),
      run = run,
      first = first,
      second = { x, y },
      across = across,
      up = up,
    }
    x = first[1] + width
    return line
  end)
end

---@param writer offcut.DxfWriter
---@param label offcut.Annotation
---@param pose offcut.DxfPose
---@param values table<string, string>
local function add_mtext(writer, label, pose, values)
  local groups, value = writer.groups, Groups.valid(values.text)
  local height, column, attachment, spacing = table.unpack(details.numbers(values.layout))
  writer:begin("MTEXT", "AcDbMText", label, label.colour or UNCOLOURED)
  groups:point(10, { label.frame[5], label.frame[6] })
  groups:add(40, math.abs(height) * pose.up, 41, math.abs(column) * pose.along)
  groups:add(71, details.integer(attachment, 1, 9) or 1, 72, 1)
  local position = 1
  while #value - position >= MTEXT_CHUNK do
    local chunk = Groups.cut(value, MTEXT_CHUNK, position)
    if chunk:sub(-1) == "^" then chunk = chunk:sub(1, -2) end -- it belongs to what follows
    groups:add(3, chunk)
    position = position + #chunk
  end
  groups:add(1, value:sub(position), 7, writer.symbols:style(values, label.runs[1].font).name)
  if pose.is_mirrored then groups:add(210, 0, 220, 0, 230, -1) end
  groups:point(11, { label.frame[1] / pose.along, label.frame[2] / pose.along })
  groups:add(73, 1, 44, math.max(0.25, math.min(4, spacing)))
end

---@param writer offcut.DxfWriter
---@param label offcut.Annotation
return function(writer, label)
  if label.kind == "image" then
    writer:lose "DXF cannot hold embedded images, so they are left out"
    return
  elseif label.kind == "point" then
    writer:begin("POINT", "AcDbPoint", label, label.colour or UNCOLOURED)
    writer.groups:point(10, { label.frame[5], label.frame[6] })
    return
  end
  local pose, values = pose_of(label.frame), details.values(label.details)
  if not pose then
    writer:lose "DXF cannot hold text of no size, so it is left out"
  elseif values.entity == "MTEXT" and values.text and #details.numbers(values.layout) == 4 then
    add_mtext(writer, label, pose, values)
  elseif values.entity == "TEXT" and #label.runs == 1 then
    add_text(writer, label, pose, line_as_read(label.runs[1], values))
  else
    for _, line in ipairs(lines_of(label.runs)) do
      add_text(writer, label, pose, line)
    end
  end
end
