-- The runs of a text as the content of an SVG <text>.
local details = require "offcut.formats.drawings.svg.details"
local lists = require "offcut.base.lists"
local svg = require "offcut.formats.syntax.svg"
local text_box = require "offcut.formats.drawings.svg.text_box"
local values = require "offcut.formats.drawings.svg.values"

local digits = values.digits

local BASELINES = { top = "hanging", middle = "central", bottom = "text-after-edge" }
local ANCHORS = { middle = "middle", ["end"] = "end" }
local RUN = {}
for name in
  ([[
  fill fill-opacity stroke stroke-opacity stroke-width stroke-linecap stroke-linejoin paint-order
  stroke-miterlimit opacity font-weight font-style font-variant font-stretch text-decoration dx dy
  letter-spacing word-spacing dominant-baseline writing-mode direction rotate textLength
  lengthAdjust
]]):gmatch "%S+"
do
  RUN[#RUN + 1] = name
end

---@param writer offcut.SvgWriter
---@param run offcut.TextRun
---@param colour? string its text's
---@return table<string, string>
local function attributes_of(writer, run, colour)
  local attributes = details.pick(run.details, RUN)
  attributes.fill = attributes.fill or writer:colour(run.fill or colour) or "#000000"
  attributes.font_size, attributes.text_anchor = digits(run.size), ANCHORS[run.anchor]
  attributes.font_family = run.font and run.font:gsub("[():;{}\\]", " ") -- never a url()
  attributes["dominant-baseline"] = attributes["dominant-baseline"] or BASELINES[run.baseline]
  attributes.x, attributes.y = run.x and digits(run.x), run.y and digits(-run.y)
  return attributes
end

---@param writer offcut.SvgWriter
---@param path {textPath: string, startOffset?: string}
---@param markup string
---@param anchor? string
---@return string
local function along_path(writer, path, markup, anchor)
  local id = "text-path-" .. #writer.definitions + 1
  table.insert(writer.definitions, svg.element("path", { id = id, d = path.textPath }))
  local attributes =
    { ["xlink:href"] = "#" .. id, startOffset = path.startOffset, text_anchor = ANCHORS[anchor] }
  return svg.element("textPath", attributes, markup)
end

---@param writer offcut.SvgWriter
---@param text offcut.Annotation
---@return table<string, string> attributes of the <text>
---@return string markup
return function(writer, text)
  local own, parts = { ["xml:space"] = "preserve" }, {}
  for _, chunk in ipairs(text_box.chunks(text.runs)) do
    local path, spans = details.pick(chunk[1].details, { "textPath", "startOffset" }), {}
    for index, run in ipairs(chunk) do
      local attributes = attributes_of(writer, run, text.colour)
      if path.textPath then
        attributes.x, attributes.y = nil, nil
      elseif #text.runs == 1 then
        return lists.merged(own, attributes), svg.escape(run.text)
      end
      own["writing-mode"] = own["writing-mode"] or attributes["writing-mode"]
      spans[index] = svg.element("tspan", attributes, svg.escape(run.text))
    end
    local markup = table.concat(spans)
    parts[#parts + 1] = path.textPath and along_path(writer, path, markup, chunk[1].anchor)
      or markup
  end
  return own, table.concat(parts)
end
