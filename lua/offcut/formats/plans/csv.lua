-- A layout as tables for a spreadsheet: its placements, its cuts, and its offcuts.
local csv = require "offcut.formats.syntax.csv"
local cuts = require "offcut.problems.rectangles.cuts"
local lists = require "offcut.base.lists"
local measures = require "offcut.formats.plans.measures"
local offcuts = require "offcut.formats.plans.offcuts"
local outline = require "offcut.geometry.outline"
local text = require "offcut.base.text"

local layout_csv = {}

local PLACEMENTS = "sheet piece name material left bottom width height x y rotation mirror"
local CUTS = "sheet cut stage direction x y length distance"
local LENGTHS = { "left", "bottom", "width", "height", "x", "y", "length", "distance" }

---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@return offcut.Measures? typed nil if lengths stay as the layout has them
local function typed_measures(layout, options)
  if not (options and options.csv_unit == "typed" and layout.unit) then return nil end
  return measures.of(layout)
end

---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@param columns string
---@param rows_of fun(sheet: offcut.Sheet, number: integer): (string|number)[][]
---@return string
local function written(layout, options, columns, rows_of)
  local typed, rows = typed_measures(layout, options), { {} }
  for name in columns:gmatch "%S+" do
    table.insert(rows[1], name)
  end
  for number, sheet in ipairs(layout.sheets) do
    lists.extend(rows, rows_of(sheet, number))
  end
  for column, name in ipairs(rows[1]) do
    if typed and typed.unit and lists.find(LENGTHS, name) then
      rows[1][column] = ("%s (%s)"):format(name, typed.unit)
      for index = 2, #rows do
        rows[index][column] = typed:cell(rows[index][column])
      end
    end
  end
  return csv.write(rows)
end

---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@return string
function layout_csv.placements(layout, options)
  return written(layout, options, PLACEMENTS, function(sheet, number)
    return lists.map(sheet.placements, function(at)
      local piece = layout.pieces[at.piece]
      local left, bottom, right, top = outline.bounds(outline.placed(piece.outline, at))
      return {
        number,
        at.piece,
        piece.name,
        piece.material or "",
        left,
        bottom,
        cuts.tidy(right - left),
        cuts.tidy(top - bottom),
        at.x,
        at.y,
        at.rotation,
        at.mirror and "yes" or "no",
      }
    end)
  end)
end

---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@return string
function layout_csv.cuts(layout, options)
  return written(layout, options, CUTS, function(sheet, number)
    return lists.map(sheet.cuts or {}, function(cut, index)
      return { number, index, cut.stage, cut.direction, cut.x, cut.y, cut.length, cut.distance }
    end)
  end)
end

---As a list of stock, whose length runs along x; a bar has no width. Three decimals get a fourth,
---so that they cannot pass for thousands.
---@param layout offcut.Layout
---@param options? offcut.SaveOptions
---@return string
function layout_csv.offcuts(layout, options)
  local typed = typed_measures(layout, options)
  local function size(length)
    local word = typed and typed:cell(length) or length
    if type(word) == "number" then word = text.exact(word) end
    return word:find "%.%d%d%d$" and word .. "0" or word
  end
  local unit = typed and typed.unit or layout.unit
  unit = unit and (" (%s)"):format(unit) or ""
  local rows = { { "name", "length" .. unit, "width" .. unit, "quantity", "material" } }
  for number, sheet in ipairs(layout.sheets) do
    for index, offcut in ipairs(offcuts.of(layout, sheet, layout.min_offcut)) do
      local name = ("offcut %d.%d"):format(number, index)
      rows[#rows + 1] = { name, size(offcut.width), size(offcut.height), 1, sheet.material or "" }
    end
  end
  for _, row in ipairs(layout.bars and rows or {}) do
    table.remove(row, 3)
  end
  return csv.write(rows)
end

return layout_csv
