-- An SVG <text>, or the <flowRoot> of Inkscape before 1.0, as an annotation.
local Document = require "offcut.formats.drawings.svg.document"
local details = require "offcut.formats.drawings.svg.details"
local letters_of = require "offcut.formats.drawings.svg.letters"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local paint_of = require "offcut.formats.drawings.svg.paint"
local path_data = require "offcut.formats.drawings.svg.path_data"
local shapes = require "offcut.formats.drawings.svg.shapes"
local text_box = require "offcut.formats.drawings.svg.text_box"
local transforms = require "offcut.formats.drawings.svg.transforms"
local values = require "offcut.formats.drawings.svg.values"
local xml = require "offcut.formats.syntax.xml"

local FLIP = matrix.scale(1, -1)
local LINE_HEIGHT, FIRST_BASELINE = 1.25, 0.88 -- ems, of flowed text
local TYPICAL_WIDTH = 0.9 -- of the estimate

local BASELINES = {
  hanging = "top",
  ["text-before-edge"] = "top",
  ["text-top"] = "top",
  middle = "middle",
  central = "middle",
  mathematical = "middle",
  ["text-after-edge"] = "bottom",
  ["text-bottom"] = "bottom",
  ideographic = "bottom",
}
local ANCHORS = { middle = "middle", center = "middle", ["end"] = "end", right = "end" }
local COPIED =
  { "font-weight", "font-style", "font-variant", "font-stretch", "text-decoration", "direction" }

---@param reader offcut.SvgReader
---@param context offcut.SvgContext
---@param place string
---@return offcut.TextRun run without text
---@return table properties for its details
local function run_in(reader, context, place)
  local style, paint = context.style, paint_of(reader, context, 1, place)
  local properties = lists.merged(paint.properties)
  local is_visible = (style.visibility or "visible") == "visible"
  local fill = is_visible and paint.fill or nil
  if not fill then properties.fill = "none" end
  if is_visible then
    properties.stroke, properties["stroke-width"] = paint.colour, paint.width
  end
  for _, name in ipairs(COPIED) do
    properties[name] = style[name]
  end
  for _, name in ipairs { "letter-spacing", "word-spacing" } do
    properties[name] = values.length(style[name] or "", context.space, style.font_size)
  end
  local mode = style["writing-mode"] or ""
  if mode:find "^tb" or mode:find "^vertical" then properties["writing-mode"] = "tb" end
  local baseline = style["dominant-baseline"] or style["alignment-baseline"]
  if BASELINES[baseline] then properties["dominant-baseline"] = baseline end
  local run = {
    size = style.font_size,
    font = style["font-family"],
    anchor = ANCHORS[style["text-anchor"]],
    baseline = BASELINES[baseline],
    fill = fill,
  }
  return run, properties
end

---Puts a run on the path that a <textPath> refers to. Its x and y are then near its start.
---@param reader offcut.SvgReader
---@param letter offcut.SvgLetter
---@param run offcut.TextRun
---@param properties table
local function follow_path(reader, letter, run, properties)
  local context, target = letter.context, reader.document:find(Document.link_of(letter.path))
  if not (target and shapes[target.tag]) then
    return reader.notes:skip("the path of a text, which is not in this file", letter.path.place)
  end
  local own = transforms.read(target.attributes.transform or "", context.space, run.size)
  local within = lists.merged(context, { map = matrix.product(FLIP, own) })
  local paths, _, count = shapes[target.tag](target, within)
  reader:count(count or 0, letter.path)
  local data = table.concat(lists.map(paths or {}, function(path)
    return path_data.write(path, 0)
  end))
  local steps, length = text_box.steps_of(data)
  local along = lists.merged(context.space, { width = length })
  local offset = values.length(letter.path.attributes.startOffset or "", along, run.size, "x") or 0
  properties.textPath, properties.startOffset = data, offset + (letter.dx or 0)
  properties.dx, properties.dy = nil, (letter.dy or 0) - letter.rise
  for _, step in ipairs(steps) do
    local beyond = math.max(0, offset - step.start)
    run.x, run.y = step.from[1] + beyond * step.dx, step.from[2] + beyond * step.dy
    if beyond <= step.length then break end
  end
end

---@param letter offcut.SvgLetter
---@param last? offcut.SvgLetter
---@return boolean
local function starts_run(letter, last)
  if not last or letter.context ~= last.context or letter.rotate ~= last.rotate then return true end
  return (letter.x or letter.y) ~= nil or (letter.dx or 0) ~= 0 or (letter.dy or 0) ~= 0
end

---@param reader offcut.SvgReader
---@param letters offcut.SvgLetter[]
---@param place string
---@return offcut.TextRun[]
local function runs_of(reader, letters, place)
  local runs, texts, y, last_y = {}, {}, 0, 0
  for index, letter in ipairs(letters) do
    if starts_run(letter, letters[index - 1]) then
      local run, properties = run_in(reader, letter.context, place)
      y = (letter.y or y) + (letter.dy or 0)
      if letter.x or index == 1 then
        run.x, run.y = (letter.x or 0) + (letter.dx or 0), letter.rise - y
      else
        properties.dx, properties.dy = letter.dx, y - letter.rise - last_y
      end
      last_y, properties.rotate = y - letter.rise, letter.rotate
      if letter.length then
        properties.textLength = values.attribute(letter.length, "textLength", letter.context, "x")
        properties.lengthAdjust = letter.length.attributes.lengthAdjust
      end
      if letter.path then follow_path(reader, letter, run, properties) end
      run.details = details.of(properties)
      runs[#runs + 1], texts[#runs + 1] = run, {}
    end
    table.insert(texts[#runs], letter.text)
  end
  for index, run in ipairs(runs) do
    run.text = table.concat(texts[index])
  end
  return runs
end

---@param style offcut.SvgStyle
---@param space offcut.SvgSpace
---@return number
local function line_height(style, space)
  local text = style["line-height"] or ""
  local number, unit = values.quantity(text)
  if unit == "" then return number * style.font_size end
  if unit == "%" then return number / 100 * style.font_size end
  return values.length(text, space, style.font_size) or LINE_HEIGHT * style.font_size
end

---@param letters offcut.SvgLetter[]
---@param width number
---@return offcut.SvgLetter[] starts the first letter of each line
local function line_starts(letters, width)
  local starts, used, word, word_width = { letters[1] }, 0, nil, 0
  for index, letter in ipairs(letters) do
    local size = letter.context.style.font_size
    local advance = TYPICAL_WIDTH * text_box.width { text = letter.text, size = size }
    used, word_width = used + advance, word_width + advance
    if letter.text == " " then
      word, word_width = letters[index + 1], 0
    elseif word and used > width then
      starts[#starts + 1], used, word = word, word_width, nil
    end
  end
  return starts
end

---@param reader offcut.SvgReader
---@param root offcut.Element a <flowRoot>
---@param context offcut.SvgContext
---@return offcut.SvgLetter[] letters in lines within the box of its region
local function flowed(reader, root, context)
  local region = xml.find(root, "flowRegion")[1] or {}
  local shape = region[1]
  if shape and shape.tag == "use" then shape = reader.document:target(shape) end
  local left, top, width = 0, 0, 0
  if shape and shapes[shape.tag] then
    left, top, width = table.unpack(reader:box_of(shape, context))
  end
  local letters, paragraphs = {}, xml.find(root, "flowPara")
  for _, paragraph in ipairs(lists.extend(paragraphs, xml.find(root, "flowDiv", "flowPara"))) do
    local style = reader.cascade:style_of(paragraph, context.style)
    local own = letters_of(reader, paragraph, lists.merged(context, { style = style }))
    local share = ({ middle = 0.5, ["end"] = 1 })[ANCHORS[style["text-anchor"]]] or 0
    local height = line_height(style, context.space)
    local baseline = FIRST_BASELINE * style.font_size + (height - LINE_HEIGHT * style.font_size) / 2
    for _, start in ipairs(line_starts(own, width > 0 and width or math.huge)) do
      start.x, start.y, top = left + share * width, top + baseline, top + height
    end
    if not own[1] then top = top + height end
    lists.extend(letters, own)
  end
  if letters[1] then
    reader.notes:skip("the flow of a text (its lines are estimated)", root.place)
  end
  return letters
end

---@param reader offcut.SvgReader
---@param element offcut.Element
---@param context offcut.SvgContext
---@return offcut.Annotation?
return function(reader, element, context)
  local read = element.tag == "flowRoot" and flowed or letters_of
  local runs, colour = runs_of(reader, read(reader, element, context), element.place), nil
  local has_letters = false
  for _, run in ipairs(runs) do
    if run.text:find "%S" then
      colour = colour or run.fill or details.pick(run.details, { "stroke" }).stroke
      has_letters = true
    end
  end
  if not has_letters then return nil end
  local box = text_box.of(runs)
  if not (colour and box) then return reader.notes:skip("a hidden element", element.place) end
  local frame = matrix.product(context.map, FLIP)
  return { kind = "text", frame = frame, box = box, runs = runs, colour = colour }
end
