-- The phrases and tables that the parts of a plan's page share. All that they return is markup.
local lists = require "offcut.base.lists"
local marks = require "offcut.formats.plans.marks"
local svg = require "offcut.formats.syntax.svg"

local element, escape = svg.element, svg.escape

local markup = {}

local GRAINS = { x = "along L", y = "along W" }

---A length or size, which is never broken over two lines.
---@param words string
---@return string
function markup.measure(words)
  return '<span class="measure">' .. escape(words) .. "</span>"
end

---@param legend offcut.Legend
---@param number integer
---@return string
function markup.piece(legend, number)
  local key, name = legend:key(number)
  if name == "" then return element("b", {}, key) end
  return element("b", {}, key) .. " " .. escape(name)
end

---@param legend offcut.Legend
---@param band {name?: string, thickness?: number}
---@return string words after a sample of the line that marks it
function markup.band(legend, band)
  local sample = marks.band(legend:kind(band), 0, 4, 44, 4)
  local picture = element("svg", { class = "sample", width = 44, height = 8 }, sample)
  return picture .. " " .. escape(legend:band_name(band))
end

---@param count integer
---@param noun string plural
---@return string paragraph empty if there are none
function markup.left_to_csv(count, noun)
  if count <= 0 then return "" end
  local words = ("%d more %s are not shown here; the CSV files list them all."):format(count, noun)
  return element("p", { class = "notice" }, words)
end

---A table whose heading is repeated on each printed page. A column of empty cells is left out.
---@param class string
---@param heading string[]
---@param rows string[][] markup
---@return string
function markup.table(class, heading, rows)
  if not rows[1] then return "" end
  local columns = {}
  for column in ipairs(heading) do
    for _, row in ipairs(rows) do
      if row[column] ~= "" then
        columns[#columns + 1] = column
        break
      end
    end
  end
  local function line(tag, row)
    local cells = lists.map(columns, function(column)
      return ("<%s>%s</%s>"):format(tag, row[column], tag)
    end)
    return "<tr>" .. table.concat(cells) .. "</tr>"
  end
  local body = lists.map(rows, function(row)
    return line("td", row)
  end)
  local head = element("thead", {}, line("th", heading))
  return element("table", { class = class }, head .. table.concat(body, "\n"))
end

---@param legend offcut.Legend
---@param entries {piece: integer, count: integer, last: string}[] `last` is markup
---@param first_heading string
---@param last_heading string
---@return string
function markup.pieces(legend, entries, first_heading, last_heading)
  local size = legend.layout.bars and "Length" or "L × W"
  if legend.measures.unit then size = ("%s (%s)"):format(size, legend.measures.unit) end
  local heading = { first_heading, "Count", size, "Finished", "Grain", "Edge bands", last_heading }
  local rows = lists.map(entries, function(entry)
    local piece = legend.layout.pieces[entry.piece]
    local finished = legend:finished_sides(piece)
    return {
      markup.piece(legend, entry.piece),
      tostring(entry.count),
      markup.measure(legend:piece_sides(piece)),
      finished and markup.measure(finished) or "",
      GRAINS[piece.grain] or "",
      legend:banding(piece),
      entry.last,
    }
  end)
  return markup.table("parts", heading, rows)
end

return markup
