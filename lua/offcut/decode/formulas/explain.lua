-- Explains a formula: its named parts within its search, what its words mean, and what could go.
local Heuristic = require "offcut.model.heuristic"
local definitions = require "offcut.decode.formulas.definitions"
local formula_file = require "offcut.language.formula_file"
local lists = require "offcut.base.lists"
local notation = require "offcut.decode.formulas.notation"
local omissions = require "offcut.decode.formulas.omissions"
local ranges = require "offcut.decode.formulas.ranges"
local text = require "offcut.base.text"
local traced = require "offcut.decode.formulas.traced"

local CORNER = "A move is a piece for the corner of the smallest free rectangle, with a first cut."
local CONTACT = "A move is a piece at one of its contact positions, at one of its angles."
local PAIR = "A pair is two pieces that go in as one, one on the other or side by side."
local BY_SHEET = " Sheets are filled one at a time."
local MOVES =
  { plate = CORNER, panels = CORNER .. BY_SHEET, sheets = CONTACT .. BY_SHEET, strip = CONTACT }
local COUNTED = { moves = "move", width = "layout" }

---What follows the scoring. The last line makes the moves.
---@type table<string, offcut.Line[]>
local SEARCHES = {
  greedy = { { text = "make the move with the highest score", depth = 1 } },
  look_ahead = {
    { text = "try the best {moves} by score, and finish each greedily", depth = 1 },
    { text = "make the move whose finish is best", depth = 1 },
  },
  beam = {
    { text = "in each layout, try the best {moves} by score, and finish each greedily", depth = 1 },
    { text = "go on with the {width} whose finish is best", depth = 1 },
    { text = "make the moves of the best finish found", depth = 0 },
  },
}

---@param formula offcut.Formula
---@param known offcut.Ranges
---@return string[] notes on the protection that its operations may need
local function protections(formula, known)
  local divides, takes_size = false, false
  for _, node in ipairs(formula:nodes()) do
    if node.operation == "divide" then
      local divisor = ranges.of(node[2], known)
      divides = divides or not divisor or ranges.magnitude(divisor).low < ranges.DIVISOR_FLOOR
    elseif node.operation == "sqrt" or node.operation == "log" then
      local operand = ranges.of(node[1], known)
      takes_size = takes_size or not operand or operand.low <= 0
    end
  end
  local notes = {}
  if divides then table.insert(notes, "Dividing by a number within 1e-9 of zero gives 1.") end
  if takes_size then table.insert(notes, "Roots and logarithms ignore signs, and log(0) is 0.") end
  return notes
end

---@param heuristic offcut.Heuristic
---@param reading offcut.Reading
---@return string[]
local function notes_of(heuristic, reading)
  local notes = lists.map(formula_file.legend(reading.formula, heuristic.problem), function(line)
    return (line:gsub("%.?$", ".", 1))
  end)
  table.insert(notes, MOVES[heuristic.problem])
  if heuristic.search.options then
    if heuristic.search.options.pairs then table.insert(notes, PAIR) end
    table.insert(notes, "To finish greedily is to make the move with the highest score each time.")
    table.insert(notes, "The greedy layout is kept unless the search beats it.")
  end
  return lists.extend(notes, protections(reading.formula, reading.known))
end

---@param heuristic offcut.Heuristic
---@param reading offcut.Reading
---@return offcut.Explanation
return function(heuristic, reading)
  local lines = {
    { text = "while a move can be made", depth = 0 },
    { text = "for each move", depth = 1 },
  }
  local parts, known, search = {}, reading.known, heuristic.search
  local function add_part(label, changes)
    local function without()
      return Heuristic.build(lists.merged(heuristic, changes()))
    end
    parts[#parts + 1] = { label = label, line = #lines, without = without }
  end

  for _, part in ipairs(reading.definitions) do
    lines[#lines + 1] = {
      text = notation.plain:definition(part.name, part.formula, known),
      latex = notation.latex:definition(part.name, part.formula, known),
      depth = 2,
    }
    for _, omission in ipairs(omissions(part.formula, part.name, known)) do
      add_part(omission.label, function()
        return { formula = definitions.joined(reading.definitions, part, omission.rest) }
      end)
    end
  end
  for position, line in ipairs(SEARCHES[search.name]) do
    local words = line.text:gsub("{(%a+)}", function(option)
      local count = text.counted(search.options[option], COUNTED[option])
      if option ~= "moves" or not search.options.pairs then return count end
      return count .. " and " .. text.counted(search.options.pairs, "pair")
    end)
    lines[#lines + 1] = { text = words, depth = line.depth }
    if position == 1 and search.options then
      add_part("with greedy choice in place of the search", function()
        return { search = { name = "greedy" } }
      end)
    end
  end
  lines[#lines].is_step = true

  return {
    lines = lines,
    notes = notes_of(heuristic, reading),
    parts = parts,
    traced = function(on_line)
      return traced(heuristic, function(state)
        on_line(#lines, state)
      end)
    end,
  }
end
