-- A layout as SVG for a machine: at true scale, with the original curves, layers and colours.
local curves = require "offcut.geometry.curves"
local drawing = require "offcut.formats.drawings.drawing"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local svg = require "offcut.formats.syntax.svg"

local FLATNESS = 0.002 -- for the splines that SVG has no curve for
local LETTERS = { [2] = "L", [3] = "Q", [4] = "C" }

---@param number number
---@return string
local function digits(number)
  return (("%.6f"):format(number):gsub("%.?0+$", ""):gsub("^%-0$", "0"))
end

---@param path offcut.Path
---@param height number from which y is measured down
---@return string
local function data_of(path, height)
  local function pair(point)
    return digits(point[1]) .. " " .. digits(height - point[2])
  end
  local words = { "M" .. pair((curves.ends(path.segments[1]))) }
  for _, segment in ipairs(path.segments) do
    local letter = not segment.weights and LETTERS[#segment.points]
    if segment.sweep then
      -- A half turn is ill-defined.
      local ellipse, count = curves.ellipse_of(segment), math.ceil(segment.sweep / 2)
      local angle = -math.deg(math.atan(ellipse.major[2], ellipse.major[1]))
      local arc = ("A%s %s %s 0 %d "):format(
        digits(ellipse.radius),
        digits(ellipse.radius * ellipse.ratio),
        digits(angle),
        ellipse.is_clockwise and 1 or 0
      )
      for index = 1, count do
        words[#words + 1] = arc .. pair(curves.on_arc(segment, segment.sweep * index / count))
      end
    elseif letter then
      words[#words + 1] = letter .. table.concat(lists.map(segment.points, pair), " ", 2)
    else
      local corners = flatten({ segments = { segment } }, FLATNESS, 0)
      words[#words + 1] = "L" .. table.concat(lists.map(corners, pair), " ", 2)
    end
  end
  return table.concat(words) .. (path.closed and "Z" or "")
end

---A piece's paths that look alike are one element, so that its holes are not filled.
---@param paths offcut.Path[]
---@param name? string
---@param bed offcut.Bed
---@param layers table receives the elements
local function add_paths(paths, name, bed, layers)
  local looks, order = {}, {}
  for _, path in ipairs(paths) do
    local fill = path.closed and path.fill or "none"
    local key = ("%s\0%s\0%s"):format(path.layer, path.colour, fill)
    if not looks[key] then
      local default_stroke = fill == "none" and "#000000" or "none"
      looks[key] = { layer = path.layer or "", stroke = path.colour or default_stroke, fill = fill }
      order[#order + 1] = looks[key]
    end
    table.insert(looks[key], data_of(path, bed.height))
  end
  for _, look in ipairs(order) do
    if not layers[look.layer] then
      layers[#layers + 1], layers[look.layer] = look.layer, {}
    end
    local attributes = { d = table.concat(look), stroke = look.stroke, fill = look.fill }
    table.insert(layers[look.layer], svg.element("path", attributes, name and svg.title(name)))
  end
end

---@type offcut.BedWriter
return function(bed)
  local layers, copies = {}, {}
  for _, frame in ipairs(bed.frames) do
    frame.layer, frame.colour = drawing.SHEET_LAYER, "#c0c0c0"
  end
  add_paths(bed.frames, nil, bed, layers)
  for _, item in ipairs(bed.items) do
    copies[item.copy] = copies[item.copy] or { name = item.name, paths = {} }
    lists.extend(copies[item.copy].paths, { item.path })
  end
  for _, piece in ipairs(copies) do
    add_paths(piece.paths, piece.name, bed, layers)
  end
  local groups = lists.map(layers, function(name)
    local label = { ["inkscape:groupmode"] = "layer", ["inkscape:label"] = name }
    return svg.element(
      "g",
      name ~= "" and label or {},
      "\n" .. table.concat(layers[name], "\n") .. "\n"
    )
  end)
  local width, height = digits(bed.width), digits(bed.height)
  return svg.element("svg", {
    xmlns = "http://www.w3.org/2000/svg",
    ["xmlns:inkscape"] = "http://www.inkscape.org/namespaces/inkscape",
    width = width .. "mm",
    height = height .. "mm",
    viewBox = ("0 0 %s %s"):format(width, height),
    fill_rule = "evenodd",
    stroke_width = "0.1",
  }, "\n" .. table.concat(groups, "\n") .. "\n") .. "\n"
end
