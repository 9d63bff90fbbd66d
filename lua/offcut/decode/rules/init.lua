-- Decodes a rule set.
local Heuristic = require "offcut.model.heuristic"
local actions = require "offcut.problems.sheets.actions"
local lists = require "offcut.base.lists"
local picture = require "offcut.decode.rules.picture"
local pseudocode = require "offcut.decode.rules.pseudocode"
local reading_of = require "offcut.decode.rules.reading"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local script = require "offcut.decode.rules.script"
local wording = require "offcut.decode.rules.wording"

local WRITERS = { lua = script, pseudocode = pseudocode.write, svg = picture }
local LATEX = {
  ["->"] = "$\\rightarrow$",
  [">="] = "$\\geq$",
  ["<="] = "$\\leq$",
  ["-"] = "$-$",
  ["+"] = "$+$",
}

---@type offcut.Decoder
local decoder = {}

function decoder.recognises(heuristic)
  return heuristic.rules ~= nil
end

---@param source string pseudocode
---@param path string
---@return offcut.Heuristic
function decoder.read(source, path)
  return Heuristic.new(pseudocode.read(source, path))
end

function decoder.write(heuristic, form, folder, jobs)
  return WRITERS[form](reading_of(heuristic, jobs), folder)
end

---@param reading offcut.RuleReading
---@param index integer
---@return offcut.Line
local function line_for(reading, index)
  local text = wording.rule(reading.conditions[index], reading.rules[index].action)
  local latex = text:gsub("_", "\\_"):gsub("[<>+-][=>]?", LATEX) -- names have no other signs
  return { text = text, latex = latex, depth = 0, is_step = true }
end

---@param reading offcut.RuleReading
---@param index integer
---@return offcut.Part[] parts the rule, if there are others, and each of several tries
local function parts_for(reading, index)
  local parts, rule, whole = {}, reading.rules[index], reading.heuristic
  local function add(label, action)
    local function without()
      local rest = lists.joined(reading.rules)
      table.remove(rest, index)
      if action then table.insert(rest, index, { action = action, at = rule.at }) end
      return Heuristic.new { name = whole.name, notes = whole.notes, rules = rest }
    end
    parts[#parts + 1] = { label = label, line = index, without = without }
  end
  if reading.rules[2] then add("without rule " .. index) end
  local tries = actions.read(rule.action)
  for place = 1, tries[2] and #tries or 0 do
    local others = lists.joined(tries)
    local try = table.remove(others, place)
    add("without " .. wording.action(actions.write { try }), actions.write(others))
  end
  return parts
end

function decoder.explain(heuristic, jobs)
  local reading = reading_of(heuristic, jobs)
  local rules, explanation = reading.rules, { lines = {}, parts = {}, notes = reading.notes }
  for index in ipairs(rules) do
    explanation.lines[index] = line_for(reading, index)
    lists.extend(explanation.parts, parts_for(reading, index))
  end
  if #rules > 1 then
    explanation.data = { caption = "The point of each rule.", rows = pseudocode.points(rules) }
  end

  function explanation.traced(on_line)
    local choose = rule_set.chooser(rules)
    local function run(sheets)
      while sheets:remaining() > 0 do
        local nearest = choose(sheets)
        sheets:apply(rules[nearest].action)
        on_line(nearest, sheets)
      end
    end
    return Heuristic.new { problem = heuristic.problem, name = heuristic.name, run = run }
  end
  return explanation
end

return decoder
