-- The properties that only SVG has, and the values that each may take. Reading and writing both
-- go by these lists, so no script or outside reference gets through.
local values = require "offcut.formats.drawings.svg.values"

local details = { DEFAULT_WIDTH = 0.1 } -- mm, of a stroke that has none

local function is_number(value)
  return select(2, values.quantity(value)) == ""
end

local function is_words(value)
  return #value <= 40 and value:find "^[%w -]+$" ~= nil
end

local function is_colour(value)
  return value == "none" or value:find "^#%x%x%x%x%x%x$" ~= nil
end

local function is_path_data(value)
  return value:find "^M[%dMLQCAZ. -]+$" ~= nil
end

-- Each has a name, a test of its value, and the values that say nothing.
local KNOWN = {
  { "opacity", is_number, "1" },
  { "fill", is_colour },
  { "fill-opacity", is_number, "1" },
  { "stroke", is_colour, "none" },
  { "stroke-opacity", is_number, "1" },
  { "stroke-width", is_number },
  { "stroke-linecap", is_words, "butt" },
  { "stroke-linejoin", is_words, "miter" },
  { "stroke-miterlimit", is_number, "4" },
  { "stroke-dashoffset", is_number, "0" },
  { "paint-order", is_words, "normal" },
  { "font-weight", is_words, "normal" },
  { "font-style", is_words, "normal" },
  { "font-variant", is_words, "normal" },
  { "font-stretch", is_words, "normal" },
  { "text-decoration", is_words, "none" },
  { "letter-spacing", is_number, "0" },
  { "word-spacing", is_number, "0" },
  { "dominant-baseline", is_words, "auto" },
  { "writing-mode", is_words },
  { "direction", is_words, "ltr" },
  { "dx", is_number, "0" },
  { "dy", is_number, "0" },
  { "rotate", is_number, "0" },
  { "textLength", is_number },
  { "lengthAdjust", is_words, "spacing" },
  { "preserveAspectRatio", is_words, "none" },
  { "image-rendering", is_words, "auto" },
  -- These are no attributes: the path that text follows, and a last line that only a fill drew.
  { "textPath", is_path_data },
  { "startOffset", is_number },
  { "closure", is_words },
}

local TESTS = {}
for _, known in ipairs(KNOWN) do
  TESTS[known[1]] = known[2]
end

---@param properties table<string, string|number|false>
---@return offcut.Details? details those that are known and say something, in a fixed order
function details.of(properties)
  local list = {}
  for _, known in ipairs(KNOWN) do
    local name, value = known[1], properties[known[1]]
    if type(value) == "number" then value = values.digits(value) end
    if value and value ~= known[3] and known[2](value) then list[#list + 1] = { name, value } end
  end
  return list[1] and list
end

---@param list? offcut.Details from any file
---@param names string[] those that are wanted
---@return table<string, string> properties
function details.pick(list, names)
  local given, properties = {}, {}
  if not list then return properties end
  for _, detail in ipairs(list) do
    given[detail[1]] = detail[2]
  end
  for _, name in ipairs(names) do
    if given[name] and TESTS[name](given[name]) then properties[name] = given[name] end
  end
  return properties
end

return details
