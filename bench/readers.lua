-- Reading takes time in proportion to a file's size.
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local peak_of = require "bench.peak"
local workbooks = require "spec.support.workbooks"

local MEGABYTES, WORKBOOK_ROWS = 10, 10000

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
---@param content string
---@return number seconds
---@return number megabytes
local function measure(ending, content)
  local stem = os.tmpname()
  files.write(stem .. "." .. ending, content)
  local code = "offcut.load([[%s.%s]], {sheet = {width = 900, height = 600}, quiet = true})"
  local started = core.clock()
  local peak = peak_of(code:format(stem, ending))
  local seconds = core.clock() - started
  os.remove(stem)
  os.remove(stem .. "." .. ending)
  return seconds, peak
end

---@param ending string
---@param megabytes number
---@return number seconds
---@return number megabytes
local function read(ending, megabytes)
  local parts, bytes = {}, 0
  while bytes < megabytes * 1e6 do
    local number = #parts
    parts[number + 1] =
      FORMATS[ending](number % 100 * 80, number // 100 * 60, 50 + number % 9000 / 500)
    bytes = bytes + #parts[#parts]
  end
  return measure(ending, FRAMES[ending]:format(table.concat(parts)))
end

---@param write_cell fun(value: string|number, reference: string): string
---@param row_format string
---@return string xml of a cut list's rows
local function workbook_rows(write_cell, row_format)
  local rows = {}
  for number = 1, WORKBOOK_ROWS do
    local values = { "part " .. number, 300 + number / 20, 100 + number % 400, 18, 2, "oak", "yes" }
    if number == 1 then
      values = { "name", "length", "width", "thickness", "quantity", "material", "grain" }
    end
    local cells = lists.map(values, function(value, column)
      return write_cell(value, string.char(("A"):byte() + column - 1) .. number)
    end)
    rows[number] = row_format:format(table.concat(cells))
  end
  return table.concat(rows)
end

-- Each gives the members of an archive.
local WORKBOOKS = {}

function WORKBOOKS.xlsx()
  local strings = {}
  local rows = workbook_rows(function(value, reference)
    if math.type(value) then return ('<c r="%s" s="0"><v>%s</v></c>'):format(reference, value) end
    table.insert(strings, "<si><t>" .. value .. "</t></si>")
    return ('<c r="%s" s="0" t="s"><v>%d</v></c>'):format(reference, #strings - 1)
  end, "<row>%s</row>")
  local sheet = { "Parts", "<sheetData>" .. rows .. "</sheetData>" }
  return workbooks.xlsx_members { sheet, strings = table.concat(strings) }
end

function WORKBOOKS.ods()
  local rows = workbook_rows(function(value)
    local stored = math.type(value) and ('"float" office:value="%s"'):format(value) or '"string"'
    local format = "<table:table-cell office:value-type=%s><text:p>%s</text:p></table:table-cell>"
    return format:format(stored, value)
  end, "<table:table-row>%s</table:table-row>")
  return workbooks.ods_members('<table:table table:name="Parts">' .. rows .. "</table:table>")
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
  for _, ending in ipairs(lists.keys(WORKBOOKS)) do
    local seconds, peak = measure(ending, workbooks.zip(WORKBOOKS[ending]()))
    lists.extend(figures, {
      { ("%d rows of %s: seconds"):format(WORKBOOK_ROWS, ending), seconds, at_most = 2 },
      { "  megabytes", peak, at_most = 200 },
    })
  end
  return figures
end
