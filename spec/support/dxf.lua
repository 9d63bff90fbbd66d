-- Short ways to write DXF by hand, to read it, and to measure what it draws.
local flatten = require "offcut.geometry.flatten"
local read = require "offcut.formats.drawings.dxf"

local dxf = {}

-- Entities are listed, and the other sections named. Words become lines, and a ~ a space.
function dxf.source(sections)
  local function section(name, words)
    return ("0 SECTION 2 %s %s 0 ENDSEC "):format(name, words or "")
  end
  local words = section("HEADER", sections.header)
    .. section("TABLES", sections.tables)
    .. section("BLOCKS", sections.blocks)
    .. section("ENTITIES", table.concat(sections, " "))
  return (words:gsub(" +", "\n"):gsub("~", " ")) .. "0\nEOF\n"
end

function dxf.read(bytes, options)
  return read(bytes, "a.dxf", options or {})
end

function dxf.drawn(sections, options)
  return dxf.read(dxf.source(sections), options)
end

-- Also gives the centre of the line.
function dxf.length(path)
  local corners, length, x, y = flatten(path, 1e-4, 0), 0, 0, 0
  for index = 2, #corners do
    local a, b = corners[index - 1], corners[index]
    local step = math.sqrt((b[1] - a[1]) ^ 2 + (b[2] - a[2]) ^ 2)
    length, x, y = length + step, x + step * (a[1] + b[1]) / 2, y + step * (a[2] + b[2]) / 2
  end
  return length, x / length, y / length
end

return dxf
