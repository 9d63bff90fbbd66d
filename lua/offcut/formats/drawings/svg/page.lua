-- The true size of an SVG drawing. A pixel is what the program that saved the file takes it for.
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"
local matrix = require "offcut.geometry.matrix"
local transforms = require "offcut.formats.drawings.svg.transforms"
local values = require "offcut.formats.drawings.svg.values"

local CSS_DPI, FONT_SIZE = 96, 16
local HEAD_BYTES = 1 << 12

---Each of Inkscape and Illustrator keeps the other's signature, but writes its own declaration.
---@param root offcut.Element
---@param source string
---@return number dpi
---@return string? program
local function resolution_of(root, source)
  local head, attributes = source:sub(1, HEAD_BYTES), root.attributes
  local major, minor = (attributes["inkscape:version"] or ""):match "^(%d+)%.(%d+)"
  local names_illustrator = head:find "Generator: Adobe Illustrator" ~= nil
  local is_inkscapes = major and (not names_illustrator or head:find 'standalone="no"')
  if is_inkscapes then
    if tonumber(major) == 0 and tonumber(minor) < 92 then return 90, "Inkscape before 0.92" end
    return CSS_DPI
  end
  local is_exported = attributes["data-name"] and attributes.id -- "Export As" signs in no other way
  if names_illustrator or is_exported or head:find "ns.adobe.com/AdobeIllustrator" then
    return 72, "Illustrator"
  end
  return CSS_DPI
end

---@param root offcut.Element
---@param name "width"|"height"
---@param space offcut.SvgSpace
---@return number? pixels nil if it is left to the viewer
---@return boolean is_physical
local function side_of(root, name, space)
  local _, unit = values.quantity(root.attributes[name] or "")
  if unit == "%" or unit == "vw" or unit == "vh" then return nil, false end
  local pixels = values.attribute(root, name, { space = space, style = { font_size = FONT_SIZE } })
  if pixels and pixels <= 0 then errors.input(root.place, "its %s must be above 0", name) end
  return pixels, values.is_physical(unit)
end

---@param root offcut.Element
---@param map offcut.Matrix
---@param space offcut.SvgSpace
---@return offcut.Box?
local function box_of(root, map, space)
  if not (space.width and space.height) then return nil end
  local box = transforms.view_box(root) or { 0, 0 }
  local first = matrix.apply(map, box)
  local last = matrix.apply(map, { box[1] + space.width, box[2] + space.height })
  return { left = first[1], top = first[2], right = last[1], bottom = last[2] }
end

---@class offcut.SvgScale
---@field dpi number the file's own
---@field program? string that has it
---@field is_physical boolean the page has a size such as "210mm"
---@field is_fixed boolean and a viewBox, so pixels play no part

---Says what was assumed, overruled or ignored.
---@param drawn offcut.Drawing
---@param scale offcut.SvgScale
---@param options {unit?: string, dpi?: number}
local function explain(drawn, scale, options)
  local function say(format, ...)
    drawn.notes:say(drawn.file, format, ...)
  end
  local own = ("%g pixels are taken as an inch"):format(scale.dpi)
  if scale.program then own = ("%s, as in %s"):format(own, scale.program) end
  if scale.is_fixed then
    if options.unit then say "it states its own size, so --unit does not change its scale" end
    if options.dpi then say "it states its own size, so --dpi is ignored" end
    drawn.scale_advice = "its scale comes from the width, height and viewBox of its <svg>"
  elseif options.unit then
    say("--unit overrules its scale: a unit is 1 %s, not 1/%g in", options.unit, scale.dpi)
    if options.dpi then say "--dpi is ignored beside --unit" end
    drawn.scale_advice = ("--unit made each of its units 1 %s; try without"):format(options.unit)
  elseif options.dpi then
    if options.dpi ~= scale.dpi then
      say("--dpi overrules its scale: %g pixels are an inch, not %g", options.dpi, scale.dpi)
    end
    drawn.scale_advice = ("--dpi made %g pixels an inch; more make it smaller"):format(options.dpi)
  else
    drawn.scale_advice = own .. "; --dpi or --unit changes that"
    if not scale.is_physical then
      say("it has no physical size, so %s", drawn.scale_advice)
    elseif scale.program then
      say("it has no viewBox, so %s", drawn.scale_advice)
    end
  end
end

---Sets a drawing's page and its advice on scale.
---@param drawn offcut.Drawing
---@param root offcut.Element
---@param source string
---@param options {unit?: string, dpi?: number}
---@return offcut.Matrix map from user units to mm, with y up
---@return offcut.SvgSpace
return function(drawn, root, source, options)
  local dpi, program = resolution_of(root, source)
  local space = { dpi = dpi, root_font_size = FONT_SIZE }
  local is_physical = select(2, side_of(root, "width", space))
    or select(2, side_of(root, "height", space))
  local is_fixed = is_physical and transforms.view_box(root) ~= nil
  local unit = not is_fixed and options.unit
  if options.dpi and not is_fixed and not unit then space.dpi = options.dpi end
  local width, height = side_of(root, "width", space), side_of(root, "height", space)
  local view, inside = transforms.view(root, space, width, height)
  local mm = 25.4 / space.dpi
  if unit then
    view, mm = matrix.IDENTITY, lengths.UNITS[unit]
  end
  local map = matrix.product(matrix.scale(mm, -mm), view)
  drawn.page = box_of(root, map, inside)
  local scale = { dpi = dpi, program = program, is_physical = is_physical, is_fixed = is_fixed }
  explain(drawn, scale, options)
  return map, inside
end
