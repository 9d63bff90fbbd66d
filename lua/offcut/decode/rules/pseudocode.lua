-- A rule set as pseudocode, and back. The words before an arrow are only a description. The
-- points are in a table after the rules; version 1 has each on the lines after its rule.
local Heuristic = require "offcut.model.heuristic"
local columns = require "offcut.base.columns"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local lpeg = require "lpeg"
local lua_data = require "offcut.base.lua_data"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local text = require "offcut.base.text"
local vocabulary = require "offcut.language.vocabulary"
local wording = require "offcut.decode.rules.wording"

local pseudocode = {}

---@param rules offcut.Rule[]
---@return string[][] rows the first has the headings
function pseudocode.points(rules)
  local features = rule_set.features(rules)
  local rows = { lists.joined({ "Points" }, features) }
  for index, rule in ipairs(rules) do
    local row = { index .. "." }
    for _, name in ipairs(features) do
      local value = rule.at[name]
      local hundredths = ("%.2f"):format(value)
      local is_tidy = math.abs(value) < 10 and tonumber(hundredths) == value
      table.insert(row, is_tidy and hundredths or text.exact(value))
    end
    table.insert(rows, row)
  end
  return rows
end

---@param reading offcut.RuleReading
---@param folder? string where the file will be
---@return string
function pseudocode.write(reading, folder)
  local rules, name = reading.rules, lua_data.quote(reading.heuristic.name)
  local opening =
    { ("Rules %s for sheets (version %d)"):format(name, Heuristic.PSEUDOCODE_VERSION) }
  for _, origin in ipairs(vocabulary.origins(rule_set.words(rules), folder)) do
    table.insert(opening, "Include " .. lua_data.quote(origin))
  end
  local steps = lists.map(rules, function(rule, index)
    return index .. ". " .. wording.rule(reading.conditions[index], rule.action, "\n     ")
  end)
  local paragraphs = { table.concat(opening, "\n"), table.concat(steps, "\n") }
  if #rules > 1 then table.insert(paragraphs, columns(pseudocode.points(rules))) end
  if reading.notes[1] then table.insert(paragraphs, wording.comment(reading.notes)) end
  return table.concat(paragraphs, "\n\n") .. "\n"
end

local P, C, Ct, R, S = lpeg.P, lpeg.C, lpeg.Ct, lpeg.R, lpeg.S
local space = (S " \t" + "\u{a0}") ^ 0
local comment = (P "--" + "#") * (1 - P "\n") ^ 0
local finish = space * comment ^ -1 * -1
local name = space * (R("az", "AZ") * (R("az", "AZ", "09") + "_") ^ 0 / string.lower)
local number = space
  * lpeg.Cmt(C((R "09" + S ".eE+-" - "--") ^ 1), function(_, position, word)
    local value = tonumber(word)
    if not value then return false end
    return position, value
  end)

---@param word string
---@return table pattern
local function keyword(word)
  return lpeg.Cmt(name, function(_, _, found)
    return found == word
  end)
end

local OPENING = keyword "rules" * space * lua_data.STRING * keyword "for" * keyword "sheets"
local TITLE = OPENING
  * (space * "(" * keyword "version" * number * space * ")" + lpeg.Cc(1))
  * finish
local INCLUDE = keyword "include" * space * lua_data.STRING * finish
local ARGUMENT = C(P { "(" * (1 - S "()" + lpeg.V(1)) ^ 0 * ")" }) + lpeg.Cc ""
local TRY = name * ARGUMENT * keyword "with" * name / "%1%2+%3"
local TRIES = Ct(TRY * (keyword "or" * TRY) ^ 0) * finish
local RULE = (1 - P "->") ^ 0 * "->" * TRIES
local MORE_TRIES = keyword "or" * TRIES
local POINT = keyword "at" * Ct(name * number * (space * "," * name * number) ^ 0) * finish
local LABEL = space * (R "09" ^ 1 / tonumber) * "."
local HEADINGS = keyword "points" * Ct(name ^ 1) * finish
local ROW = LABEL * Ct(number ^ 1) * finish

---@param source string
---@return boolean
function pseudocode.recognises(source)
  return ((space * comment ^ -1 * "\n") ^ 0 * OPENING):match(source) ~= nil
end

---@class offcut.RulesSoFar
---@field rules offcut.Rule[]
---@field places string[] of each rule
---@field by_label table<integer, offcut.Rule|false> false for a number that several rules have
---@field headings? string[] of the table of points

---@param rule offcut.Rule
---@param feature string
---@param value number
---@param place string
local function set_coordinate(rule, feature, value, place)
  if rule.at[feature] then errors.input(place, "'%s' is given twice", feature) end
  rule.at[feature] = value
end

---@param read offcut.RulesSoFar
---@param line string
---@param place string
local function read_rule(read, line, place)
  local rule, label = { action = table.concat(RULE:match(line), " | "), at = {} }, LABEL:match(line)
  table.insert(read.rules, rule)
  table.insert(read.places, place)
  if label then read.by_label[label] = read.by_label[label] == nil and rule end
end

---@param read offcut.RulesSoFar
---@param line string
---@param place string
local function read_row(read, line, place)
  local label, values = ROW:match(line)
  if not label or #values ~= #read.headings then
    errors.input(place, "expected a rule's number and %s", text.counted(#read.headings, "value"))
  end
  local rule = read.by_label[label]
  if not rule then errors.input(place, "exactly one rule must have the number %s", label) end
  for column, feature in ipairs(read.headings) do
    set_coordinate(rule, feature, values[column], place)
  end
end

---@param read offcut.RulesSoFar
---@param line string
---@param place string
local function read_line(read, line, place)
  local point = POINT:match(line)
  if RULE:match(line) then
    read_rule(read, line, place)
  elseif MORE_TRIES:match(line) and read.rules[1] then
    local rule = read.rules[#read.rules]
    rule.action = rule.action .. " | " .. table.concat(MORE_TRIES:match(line), " | ")
  elseif read.headings then
    read_row(read, line, place)
  elseif HEADINGS:match(line) then
    read.headings = HEADINGS:match(line)
  elseif point and read.rules[1] then
    for index = 1, #point, 2 do
      set_coordinate(read.rules[#read.rules], point[index], point[index + 1], place)
    end
  else
    errors.input(
      place,
      "expected '... -> SELECTOR with PLACEMENT', 'Points FEATURE ...' or 'at FEATURE NUMBER'"
    )
  end
end

---@param source string
---@param path string
---@return table description of a heuristic
function pseudocode.read(source, path)
  local title, read, line_number = nil, { rules = {}, places = {}, by_label = {} }, 0
  for line in source:gmatch "([^\n]*)\n?" do
    line_number = line_number + 1
    local place = path .. ":" .. line_number
    if finish:match(line) then goto next_line end
    if not title then
      title = { TITLE:match(line) }
      if not title[1] then errors.input(place, 'expected a title: Rules "name" for sheets') end
      if title[2] > Heuristic.PSEUDOCODE_VERSION then
        errors.input(place, "version %s needs a newer Offcut", title[2])
      end
    elseif INCLUDE:match(line) then
      vocabulary.include(INCLUDE:match(line), files.folder(path))
    else
      read_line(read, line, place)
    end
    ::next_line::
  end
  rule_set.check(read.rules, function(index, message)
    errors.input(read.places[index] or path, "%s", message)
  end)
  return { name = title[1], rules = read.rules }
end

return pseudocode
