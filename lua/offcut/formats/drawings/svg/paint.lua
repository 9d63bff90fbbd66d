-- How an SVG element is filled and stroked (SVG 2, section 13).
local Document = require "offcut.formats.drawings.svg.document"
local colours = require "offcut.formats.drawings.colours"
local details = require "offcut.formats.drawings.svg.details"
local lists = require "offcut.base.lists"
local values = require "offcut.formats.drawings.svg.values"

local HAIRLINE = 0.0254 -- mm: a thousandth of an inch, which laser drivers take for a cut
local PATTERN_COLOUR = "#808080"
local MOST_TEMPLATES = 8 -- gradients that take their stops from the next

---@class offcut.SvgPaint
---@field colour? string
---@field fill? string
---@field width? number
---@field dashes? number[]
---@field properties table<string, string|number> for details
---@field details? offcut.Details
---@field losses string[] what it shows that is not carried

---@param css string
---@param style offcut.SvgStyle
---@return string? colour
---@return number? opacity
local function plain_colour(css, style)
  if css:lower() ~= "currentcolor" then return colours.parse(css) end
  local colour, opacity = colours.parse(style.color or "black")
  return colour or "#000000", opacity or 1
end

---@param reader offcut.SvgReader
---@param gradient offcut.Element
---@return offcut.Element[]
local function stops_of(reader, gradient)
  for _ = 1, MOST_TEMPLATES do
    local stops = lists.filter(gradient, function(child)
      return child.tag == "stop"
    end)
    if stops[1] then return stops end
    gradient = reader.document:find(Document.link_of(gradient)) or gradient
  end
  return {}
end

---@param reader offcut.SvgReader
---@param gradient offcut.Element
---@return string? colour of its most opaque stop
---@return number? opacity
---@return string? loss
local function gradient_colour(reader, gradient)
  local best, most, first, loss = nil, 0, nil, nil
  for _, stop in ipairs(stops_of(reader, gradient)) do
    local style = reader.cascade:style_in_place(stop)
    local colour, opacity = plain_colour(style["stop-color"] or "black", style)
    opacity = (opacity or 0) * values.opacity(style["stop-opacity"])
    if opacity > most then
      best, most = colour, opacity
    end
    local look = ("%s %g"):format(colour, opacity)
    first = first or look
    if look ~= first then loss = "a gradient (one of its colours is used)" end
  end
  return best, most, loss
end

---@param reader offcut.SvgReader
---@param css string
---@param style offcut.SvgStyle
---@return string? colour
---@return number? opacity
---@return string? loss
local function resolve(reader, css, style)
  local fallback = css:match "^[Uu][Rr][Ll]%b()%s*(.*)"
  if not fallback then return plain_colour(css, style) end
  local server = reader.document:find(css)
  if server and server.tag:find "Gradient$" then
    reader.gradients[server] = reader.gradients[server] or { gradient_colour(reader, server) }
    return table.unpack(reader.gradients[server], 1, 3)
  end
  local colour, opacity = plain_colour(fallback, style)
  if server then return colour or PATTERN_COLOUR, 1, "a pattern (a plain colour is used)" end
  return colour, opacity, not colour and "a paint that is not in this file" or nil
end

---@param paint offcut.SvgPaint
---@param context offcut.SvgContext
---@param stretch number
local function add_stroke(paint, context, stretch)
  local style, space, properties = context.style, context.space, paint.properties
  local function length(name)
    return style[name] and values.length(style[name], space, style.font_size)
  end
  local width = length "stroke-width"
  if not width or width < 0 then width = 1 end
  paint.width = style["-inkscape-stroke"] == "hairline" and HAIRLINE or width * stretch
  for _, name in ipairs { "stroke-linecap", "stroke-linejoin", "paint-order" } do
    properties[name] = style[name]
  end
  properties["stroke-miterlimit"] = values.quantity(style["stroke-miterlimit"] or "")
  local dashes, total = values.lengths(style["stroke-dasharray"], space, style.font_size), 0
  for index, dash in ipairs(dashes) do
    if dash < 0 then return end
    dashes[index], total = dash * stretch, total + dash
  end
  if total == 0 then return end
  paint.dashes = #dashes % 2 == 0 and dashes or lists.joined(dashes, dashes)
  properties["stroke-dashoffset"] = (length "stroke-dashoffset" or 0) * stretch
end

---@param reader offcut.SvgReader
---@param context offcut.SvgContext
---@param stretch number from user units to those of the result
---@return offcut.SvgPaint
local function paint_of(reader, context, stretch)
  local style, paint = context.style, { properties = { opacity = context.opacity }, losses = {} }
  local function colour_of(name, absent)
    local colour, opacity, loss = resolve(reader, style[name] or absent, style)
    opacity = (opacity or 0) * values.opacity(style[name .. "-opacity"])
    paint.losses[#paint.losses + 1] = loss
    if not colour or opacity == 0 then return nil end
    paint.properties[name .. "-opacity"] = opacity
    return colour
  end
  paint.fill, paint.colour = colour_of("fill", "black"), colour_of("stroke", "none")
  if paint.colour then add_stroke(paint, context, stretch) end
  paint.details = details.of(paint.properties)
  return paint
end

---@param reader offcut.SvgReader
---@param context offcut.SvgContext
---@param stretch number from user units to those of the result
---@param place string
---@return offcut.SvgPaint paint which elements that look alike share
return function(reader, context, stretch, place)
  local last = reader.paints[context.style]
  local is_known = last
    and last.stretch == stretch
    and last.opacity == context.opacity
    and last.space == context.space
  if not is_known then
    last = { stretch = stretch, opacity = context.opacity, space = context.space }
    last.paint, reader.paints[context.style] = paint_of(reader, context, stretch), last
  end
  for _, loss in ipairs(last.paint.losses) do
    reader.notes:skip(loss, place)
  end
  return last.paint
end
