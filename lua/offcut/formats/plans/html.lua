-- A layout as one page for a browser: an overview, then each different sheet on a printed page.
local canvases = require "offcut.formats.plans.canvas"
local html = require "offcut.formats.syntax.html"
local legends = require "offcut.formats.plans.legend"
local overview = require "offcut.formats.plans.overview"
local patterns = require "offcut.formats.plans.patterns"
local sheet_section = require "offcut.formats.plans.sheet_section"
local text = require "offcut.base.text"

local MOST_PATTERNS, MOST_PIECES, MOST_DETAILS = 500, 10000, 64 -- that are drawn

local NOT_DRAWN = "this plan is too large to draw whole: the page leaves %s to the CSV files of "
  .. "placements and cuts"

local STYLE = [[
@page { size: portrait; margin: 10mm }
body { font: 12px/1.3 sans-serif; color: #101828; max-width: 190mm; margin: 1em auto }
body { overflow-wrap: break-word }
h1 { font-size: 20px; margin: 0 }
h2 { font-size: 15px; margin: 1.1em 0 .4em; break-after: avoid }
h3 { font-size: 13px; margin: .8em 0 .1em; break-after: avoid }
p, ul { margin: .5em 0 }
section { margin-top: 2.5em }
section h2 { margin-top: 0 }
figure { margin: 0 0 .5em; break-inside: avoid }
figure svg { display: block; max-width: 100%; height: auto }
figcaption { font-size: 10px }
table { width: 100%; margin-bottom: .7em }
th, td { padding: .1em .8em .1em 0; vertical-align: baseline; border-color: #c4c9d2 }
th { font-size: 10px; white-space: nowrap; border-color: #101828 }
tr { break-inside: avoid }
table + p { break-before: avoid }
.parts, .steps { font-size: 11px }
.parts td:first-child, .steps td:last-child, .shopping td:nth-child(3) { overflow-wrap: anywhere }
.shopping td:nth-child(-n+2) { width: 7em; white-space: nowrap }
.shopping :is(td, th):nth-child(n+4) { width: 6em; text-align: right }
.steps td:first-child { width: 2.5em }
.steps td:nth-last-child(4), .measure { white-space: nowrap }
.cost { font-weight: bold; text-align: right; padding-right: .8em }
.letter, .alike { font-weight: bold; padding: 0 .3em; border-radius: 2px; white-space: nowrap }
.letter, .alike { color: white; background: black; print-color-adjust: exact }
.bands span { display: inline-block; margin-right: 1.5em; max-width: 100% }
.missing, .notice { color: #b42318; border: 2px solid; padding: .4em .8em; margin: .8em 0 }
.missing h2 { margin: 0 }
.details svg { border: 1px solid; box-sizing: border-box }
.bar { margin-top: 1.2em; break-inside: avoid }
.bar h2 { font-size: 13px }
.bar td:nth-child(2), .bar td:nth-child(3) { width: 6em }
@media print { body { margin: 0 } section.sheet { margin: 0; break-before: page } }
]]

---@param layout offcut.Layout
---@return number? length nil unless it is of bars
local function longest_bar(layout)
  if not layout.bars then return nil end
  local longest = 0
  for _, sheet in ipairs(layout.sheets) do
    longest = math.max(longest, sheet.width)
  end
  return longest
end

---@param layout offcut.Layout
---@return string
---@return offcut.WriterReport
return function(layout)
  local legend = legends.of(layout)
  local figures = { legend = legend, known = canvases.known(), details = MOST_DETAILS }
  figures.bar_length = longest_bar(layout)
  local sections, left_out, room = {}, {}, MOST_PIECES
  for _, pattern in ipairs(patterns.of(layout)) do
    local weight = patterns.weight(pattern.sheet)
    if #sections < MOST_PATTERNS and weight <= room and not left_out[1] then
      sections[#sections + 1], room = sheet_section(figures, pattern), room - weight
    else
      table.move(pattern.numbers, 1, #pattern.numbers, #left_out + 1, left_out)
    end
  end
  local notice, warnings = "", {}
  if left_out[1] then
    local which = text.counted(#left_out, legend.stock)
    if left_out[2] then which = ("%s, from number %d on,"):format(which, left_out[1]) end
    warnings[1] = NOT_DRAWN:format(which)
    notice = ('<p class="notice">%s.</p>'):format((warnings[1]:gsub("^.", string.upper)))
  end
  table.insert(sections, 1, overview(legend, notice))
  sections[#sections + 1] = notice
  return html.document("Cutting plan", STYLE, sections), { warnings = warnings, saved = 0 }
end
