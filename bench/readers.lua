-- Reading takes time in proportion to a file's size.
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local peak_of = require "bench.peak"

local MEGABYTES = 10

-- Each makes about 1 kB for one part, unlike all others: an outline of lines and curves, with a
-- hole.
local FORMATS = {}

function FORMATS.svg(x, y, width)
  local words = { ("M%.4f %.4f"):format(x, y) }
  for step = 1, 24 do
    words[#words + 1] = step % 6 == 0
        and ("q%.6f %.6f %.6f 0.000000"):format(width / 48, -0.3, width / 24)
      or ("l%.6f %.6f %.6f %.6f"):format(width / 48, -0.5, width / 48, 0.5)
  end
  local format = '<g style="fill:none;stroke:#ff0000;stroke-width:0.1"><path d="%s v40 H%.4f '
    .. 'z"/>\n<circle '
    .. 'cx="%.4f" cy="%.4f" r="3"/></g>\n'
  return format:format(table.concat(words, " "), x, x + 20, y + 20)
end

function FORMATS.dxf(x, y, width)
  local corners, words =
    {
      { 0, 0 },
      { 20, 2 },
      { width, 0 },
      { width - 3, 20 },
      { width, 40 },
      { 20, 38 },
      { 0, 40 },
      { 3, 20 },
    }, {}
  for index, from in ipairs(corners) do
    local to = corners[index % #corners + 1]
    local format = "0\nLINE\n100\nAcDbEntity\n8\nCut\n100\nAcDbLine\n"
      .. "10\n%.6f\n20\n%.6f\n30\n0.0\n11\n%.6f\n21\n%.6f\n31\n0.0\n"
    words[index] = format:format(x + from[1], y + from[2], x + to[1], y + to[2])
  end
  return table.concat(words)
    .. ("0\nCIRCLE\n8\nCut\n10\n%.6f\n20\n%.6f\n40\n3\n"):format(x + 20, y + 20)
    .. ("999\n" .. ("-"):rep(200) .. "\n")
end

function FORMATS.csv(x, _, width)
  return ("part %d,%.2f,40,1,%s\n"):format(x, width, ("a long remark "):rep(75))
end

local FRAMES = {
  svg = '<svg width="9000mm" height="9000mm" viewBox="0 0 9000 9000">%s</svg>',
  dxf = "0\nSECTION\n2\nENTITIES\n%s0\nENDSEC\n0\nEOF\n",
  csv = "name,length,width,quantity,remark\n%s",
}

---@param ending string
---@param megabytes number
---@return number seconds
---@return number megabytes
local function read(ending, megabytes)
  local parts, bytes, stem = {}, 0, os.tmpname()
  while bytes < megabytes * 1e6 do
    local number = #parts
    parts[number + 1] =
      FORMATS[ending](number % 100 * 80, number // 100 * 60, 50 + number % 9000 / 500)
    bytes = bytes + #parts[#parts]
  end
  files.write(stem .. "." .. ending, FRAMES[ending]:format(table.concat(parts)))
  local code = "offcut.load([[%s.%s]], {sheet = {width = 900, height = 600}, quiet = true})"
  local started = core.clock()
  local peak = peak_of(code:format(stem, ending))
  local seconds = core.clock() - started
  os.remove(stem)
  os.remove(stem .. "." .. ending)
  return seconds, peak
end

---@return bench.Figure[]
return function()
  local figures = {}
  for _, ending in ipairs(lists.keys(FORMATS)) do
    local small, large, peak = read(ending, MEGABYTES / 10), read(ending, MEGABYTES)
    lists.extend(figures, {
      { ("%d MB of %s: seconds"):format(MEGABYTES, ending), large, at_most = 5 },
      { "  megabytes", peak, at_most = 400 },
      { "  against a tenth of that", large / small, at_most = 14 },
    })
  end
  return figures
end
