-- The unit of a DXF drawing: the one that the user gave, or else its header's.
local errors = require "offcut.base.errors"
local lengths = require "offcut.formats.lengths"

local SURVEY_FOOT = 1200000 / 3937

-- Names and millimetres, by $INSUNITS.
local UNITS = {
  { "inches", 25.4 },
  { "feet", 304.8 },
  { "miles", 1609344 },
  { "mm", 1 },
  { "cm", 10 },
  { "metres", 1000 },
  { "kilometres", 1e6 },
  { "microinches", 25.4e-6 },
  { "mils", 0.0254 },
  { "yards", 914.4 },
  { "ångströms", 1e-7 },
  { "nanometres", 1e-6 },
  { "microns", 0.001 },
  { "decimetres", 100 },
  { "decametres", 1e4 },
  { "hectometres", 1e5 },
  { "gigametres", 1e12 },
  { "astronomical units", 1.495978707e14 },
  { "light years", 9.4607304725808e18 },
  { "parsecs", 3.0856775814914e19 },
  { "US survey feet", SURVEY_FOOT },
  { "US survey inches", SURVEY_FOOT / 12 },
  { "US survey yards", SURVEY_FOOT * 3 },
  { "US survey miles", SURVEY_FOOT * 5280 },
}

---Also gives the drawing its notes and advice on the matter.
---@param document offcut.DxfDocument
---@param given? string the option --unit
---@param drawing offcut.Drawing
---@return number mm in one unit
return function(document, given, drawing)
  local variable, file = document.header["$INSUNITS"], drawing.file
  local word = variable and variable.values[2] or "0"
  local code = tonumber(word)
  local name, declared = table.unpack(UNITS[code] or {})
  local scale = lengths.UNITS[given]
  if scale and declared and scale ~= declared then
    drawing.notes:say(file, "--unit %s overrules its header, which says %s", given, name)
    local format = "%s: --unit %s overrules its header; if its numbers are %s, leave --unit out"
    drawing.scale_advice = format:format(file, given, name)
  elseif scale and scale > 1 then
    local format = "%s: --unit %s applies to it too; if its numbers are mm, give --unit mm"
    drawing.scale_advice = format:format(file, given)
  elseif not scale and declared and declared > 1 then
    local format = "%s: its header says %s; if its numbers are mm, give --unit mm"
    drawing.scale_advice = format:format(file, name)
  elseif not scale and not declared then
    if code ~= 0 then
      errors.input(file, "its $INSUNITS is %s; give its unit with --unit", errors.quote(word))
    end
    drawing.notes:say(file, "it names no unit, so mm are assumed; --unit changes that")
  end
  return scale or declared or 1
end
