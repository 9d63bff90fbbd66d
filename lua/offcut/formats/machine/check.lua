-- Compares what was read back from a machine's file with what is on the layout's pieces.
local PointTree = require "offcut.formats.machine.point_tree"
local check_lines = require "offcut.formats.machine.check_lines"
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local text = require "offcut.base.text"

---@param a number
---@param b? number
---@return boolean
local function is_near(a, b)
  return b ~= nil and math.abs(a - b) <= 1e-4 + 0.01 * a
end

---@param a number
---@param b? number
---@return boolean is_near as near as DXF's fixed line weights allow
local function is_near_weight(a, b)
  return math.abs(a - (b or 0)) <= 0.03 + 0.14 * a
end

---@param dashes number[]
---@return number length of a whole pattern; an odd list is gone through twice
local function period(dashes)
  local length = 0
  for _, dash in ipairs(dashes) do
    length = length + dash
  end
  return length * (1 + #dashes % 2)
end

---@param name? string
---@return string letters that every format allows in a layer's name
local function letters(name)
  return ((name or ""):gsub("[%p%s%c]", ""):upper())
end

-- A path that lacks one of these fields leaves it to the format.
local PROPERTIES = {
  {
    field = "layer",
    word = "layer",
    agree = function(a, b)
      return letters(a) == letters(b) or letters(a) == ""
    end,
  },
  { field = "colour", word = "colour" },
  { field = "width", word = "wide", noun = "width", agree = is_near_weight },
  {
    field = "dashes",
    word = "dash",
    noun = "dashes",
    agree = function(a, b)
      return is_near(period(a), period(b or {}))
    end,
  },
  { field = "fill", word = "fill" },
  { field = "closed", word = "closed", noun = "closed form" },
}

---@param property table
---@param path offcut.Path
---@param others offcut.Path[]
---@return boolean
local function is_kept(property, path, others)
  local field, agree = property.field, property.agree
  for _, other in ipairs(others) do
    if other[field] == path[field] or (agree and agree(path[field], other[field])) then
      return true
    end
  end
  return false
end

---@param marks table<string, table[]> receives, by kind, where it is and what it says
---@param annotation offcut.Annotation
---@param map offcut.Matrix
local function add_mark(marks, annotation, map)
  local frame, box = matrix.product(map, annotation.frame), annotation.box
  local own, mark = { 0, 0 }, { content = "", reach = 0 }
  if annotation.kind == "image" then
    own, mark.content = { (box[1] + box[3]) / 2, (box[2] + box[4]) / 2 }, annotation.source
  elseif annotation.kind == "text" then
    local first = annotation.runs[1]
    own = { first.x or 0, first.y or 0 }
    mark.reach = 2 * first.size * math.sqrt(frame[3] ^ 2 + frame[4] ^ 2) -- baselines may differ
    mark.content = table.concat(lists.map(annotation.runs, function(run)
      return (run.text:gsub("[%s%c]", ""))
    end))
    if mark.content == "" then return end
  end
  mark.point = matrix.apply(frame, own)
  table.insert(marks[annotation.kind], mark)
end

---@return {paths: offcut.Path[], text: table[], image: table[], point: table[]}
local function new_side()
  return { paths = {}, text = {}, image = {}, point = {} }
end

---@param layout offcut.Layout
---@param lefts number[]
---@param origin offcut.Point
---@return table side
local function drawn_side(layout, lefts, origin)
  local side = new_side()
  for number, sheet in ipairs(layout.sheets) do
    for _, placement in ipairs(sheet.placements) do
      local piece, map = layout.pieces[placement.piece], matrix.of(placement)
      map[5], map[6] = map[5] + lefts[number] + origin[1], map[6] + origin[2]
      for _, path in ipairs(curves.paths_of(piece)) do
        side.paths[#side.paths + 1] = curves.moved(path, map)
      end
      for _, annotation in ipairs(piece.annotations or {}) do
        add_mark(side, annotation, map)
      end
    end
  end
  return side
end

---A text may come back in several parts, which follow each other.
---@param drawn table[]
---@param written table[]
---@param tolerance number
---@return integer count of the drawn marks that the file lacks
local function count_lost(drawn, written, tolerance)
  local tree, lost = PointTree.new(written, "point"), 0
  for _, mark in ipairs(drawn) do
    local reach, x, y, is_found = mark.reach + tolerance, mark.point[1], mark.point[2], false
    for _, number in ipairs(tree:around(x - reach, y - reach, x + reach, y + reach)) do
      local other = written[number]
      local content, last = other.content, number
      while #content < #mark.content and written[last + 1] do
        content, last = content .. written[last + 1].content, last + 1
      end
      local is_there = (other.point[1] - x) ^ 2 + (other.point[2] - y) ^ 2 <= reach ^ 2
      if is_there and content == mark.content then
        is_found = true
        tree:remove(number)
        break
      end
    end
    if not is_found then lost = lost + 1 end
  end
  return lost
end

---@alias offcut.Difference {word: string, message: string} the word says what it is about

---@param layout offcut.Layout
---@param drawing offcut.Drawing
---@param bed offcut.Bed of which only the measures are used, and never the items
---@param is_painted? boolean the file is a page, and else a CAD drawing
---@return string? fault a line that is lost or moved
---@return offcut.Difference[] differences in anything else
return function(layout, drawing, bed, is_painted)
  local origin = { 0, 0 }
  if is_painted then origin[2] = drawing.page and drawing.page.bottom or -bed.height end
  local drawn, written = drawn_side(layout, bed.lefts, origin), new_side()
  for _, item in ipairs(drawing.items) do
    written.paths[#written.paths + 1] = item.path
    if item.annotation then add_mark(written, item.annotation, matrix.IDENTITY) end
  end
  local changed, last_path, last_other = {}, nil, nil
  local function pair(path, others)
    if path == last_path and others[1] == last_other then return end
    last_path, last_other = path, others[1]
    for _, property in ipairs(PROPERTIES) do
      if path[property.field] and not is_kept(property, path, others) then
        changed[property] = changed[property] or {}
        changed[property][path] = true
      end
    end
  end
  local tolerance, differences = bed.tolerance, {}
  local sides = { drawn = drawn.paths, written = written.paths, has_hatches = not is_painted }
  local fault = check_lines(sides, tolerance, bed.saved, pair)
  for _, property in ipairs(PROPERTIES) do
    local count = 0
    for _ in pairs(changed[property] or {}) do
      count = count + 1
    end
    local is_meant = property.field == "closed" and bed.saved > 0
    if count > 0 and not is_meant then
      local format = "the file does not keep the %s of %s"
      local message = format:format(property.noun or property.word, text.counted(count, "path"))
      differences[#differences + 1] = { word = property.word, message = message }
    end
  end
  for _, kind in ipairs { "text", "image", "point" } do
    local lost = count_lost(drawn[kind], written[kind], tolerance)
    if lost > 0 then
      local message = ("the file does not keep %s as drawn"):format(text.counted(lost, kind))
      differences[#differences + 1] = { word = kind, message = message }
    end
  end
  return fault, differences
end
