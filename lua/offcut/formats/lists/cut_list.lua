-- Reads a cut list, or a list of stock.
local Notes = require "offcut.formats.reading_notes"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local headings = require "offcut.formats.lists.headings"
local spreadsheet = require "offcut.formats.lists.spreadsheet"
local text = require "offcut.base.text"

local cut_list = { OPTIONS = { columns = true, unit = true, decimal = true } }

local ANSWERS = {}
for answer, words in pairs {
  yes = "yes y x 1 true ja j wahr oui o vrai si s verdadero",
  no = "no n 0 - false none nein keine ohne falsch non aucun faux falso ninguna any",
  along = "l length lengthwise long along langs laengs lange longueur largo",
  across = "w b width cross across quer breite largeur travers ancho",
} do
  for word in words:gmatch "%S+" do
    ANSWERS[word] = answer
  end
end

-- A piece's length runs along the stock's, as its grain does.
local ROTATIONS = {
  grain = { yes = { 0 }, along = { 0 }, across = { 90 }, no = { 0, 90 } },
  rotate = { yes = { 0, 90 }, no = { 0 } },
}

---@param row offcut.ListRow
---@return integer[]
local function rotations_of(row)
  local rotations = ROTATIONS.grain.no
  for _, role in ipairs { "rotate", "grain" } do
    local word = row:text(role)
    local own = ROTATIONS[role][ANSWERS[headings.folded(word)]]
    if word ~= "" and not own then
      errors.input(
        row.place,
        "cannot tell what %s means for '%s'; write yes or no",
        errors.quote(word),
        role
      )
    end
    if own and not own[2] then rotations = own end
  end
  return rotations
end

---@param row offcut.ListRow
---@return string? material with its thickness
local function material_of(row)
  local name = row:text("material"):gsub("%s+", " ")
  local thickness = row:length "thickness"
  local words = {}
  if name ~= "" then words[#words + 1] = name end
  if thickness then words[#words + 1] = text.exact(thickness) .. " mm" end
  if not words[1] then return nil end
  return table.concat(words, " ")
end

---@param source string
---@param path string
---@param options table
---@return boolean
function cut_list.recognises(source, path, options)
  local ending = select(2, files.name(path))
  local is_mapped = options.columns and options.columns:find "="
  return ending == "csv" or ending == "tsv" or is_mapped or spreadsheet.recognises(source, path)
end

---@param source string
---@param path string
---@param options table
---@return offcut.Reading
function cut_list.read(source, path, options)
  local pieces, places, notes, uncounted = {}, {}, Notes.new(), nil
  local columns = spreadsheet.read(source, path, options, notes, function(row, length, width)
    local piece = { width = length, height = width, quantity = row:number "quantity" }
    if row:text "name" ~= "" then piece.name = row:text "name" end
    piece.rotations, piece.material = rotations_of(row), material_of(row)
    pieces[#pieces + 1], places[piece] = piece, { row.place }
    if not piece.quantity and not uncounted then uncounted = row.place end
  end)
  if uncounted then
    notes:say(columns.quantity and uncounted or path, "a row without a quantity counts once")
  end
  if columns.cost then notes:skip("the column of costs", path) end
  if not pieces[1] then errors.input(path, "it lists no piece%s", notes:skipped_text()) end
  local description = { problem = "panels", unit = "mm", pieces = pieces }
  return { description = description, places = places, warnings = {}, notes = notes:lines() }
end

---A size of stock as its list has it. The grain runs along its length, which is its `width`.
---@class offcut.ListedStock
---@field name? string
---@field width number
---@field height? number a bar has none
---@field count? integer
---@field cost? number of one sheet
---@field material? string with any thickness, as in "Oak 18 mm"

---@class offcut.StockReading
---@field stock offcut.ListedStock[] perhaps none
---@field places table<table, string[]>
---@field notes string[]
---@field warnings string[]

---@param path string
---@param options {columns?: string, unit?: string, decimal?: string}
---@return offcut.StockReading
function cut_list.read_stock(path, options)
  local places = {}
  local stock, notes = {}, Notes.new()
  spreadsheet.read(
    text.read(path),
    path,
    { unit = options.unit, decimal = options.decimal },
    notes,
    function(row, length, width)
      local sheet =
        { width = length, height = width, count = row:number "quantity", cost = row:number "cost" }
      sheet.material = material_of(row)
      stock[#stock + 1], places[sheet] = sheet, { row.place }
    end
  )
  return { stock = stock, places = places, notes = notes:lines(), warnings = {} }
end

return cut_list
