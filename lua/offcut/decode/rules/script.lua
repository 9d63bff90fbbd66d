-- A rule set as a Lua script, with its loop spelt out.
local heuristic_file = require "offcut.language.heuristic_file"
local lists = require "offcut.base.lists"
local lua_data = require "offcut.base.lua_data"
local rule_file = require "offcut.problems.sheets.rules.file"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local wording = require "offcut.decode.rules.wording"

local PREAMBLE = [[

local FEATURES = { %s }

local RULES = %s

local function nearest_rule(now)
  local nearest, least = RULES[1], math.huge
  for _, rule in ipairs(RULES) do
    local distance = 0
    for _, feature in ipairs(FEATURES) do
      distance = distance + (now[feature] - rule.at[feature]) ^ 2
    end
    assert(distance < math.huge, "a feature is not a finite number")
    if distance < least then nearest, least = rule, distance end
  end
  return nearest
end]]

local RUN = [[
run = function(sheets)
    while sheets:remaining() > 0 do
      local now = sheets:features(%s)%s
      sheets:apply(nearest_rule(now).action)
    end
  end]]

local RUN_ONE = [[
run = function(sheets)
    while sheets:remaining() > 0 do sheets:apply %s end
  end]]

---@param reading offcut.RuleReading
---@param folder? string where the file will be
---@return string
return function(reading, folder)
  local rules = reading.rules
  local parts = { used = rule_set.words(rules), folder = folder }
  if reading.notes[1] then parts.preamble = "\n" .. wording.comment(reading.notes) end
  if #rules == 1 then
    parts.definition = RUN_ONE:format(lua_data.quote(rules[1].action))
    return heuristic_file.frame(reading.heuristic, parts)
  end

  local features = table.concat(lists.map(rule_set.features(rules), lua_data.quote), ", ")
  local own = lists.map(rule_set.own_features(rules), function(feature)
    local key = lua_data.key(feature.name:lower()):gsub("^%a", ".%0")
    return ("\n      now%s = offcut.vocabulary.%s.run(sheets)"):format(key, feature.name)
  end)
  local comments = lists.map(reading.conditions, function(condition, index)
    return index .. ". " .. condition
  end)
  local definitions = PREAMBLE:format(features, rule_file.table_of(rules, comments, ""))
  parts.preamble = (parts.preamble or "") .. "\n" .. definitions
  parts.definition = RUN:format(rule_set.is_extended(rules) and "true" or "", table.concat(own))
  return heuristic_file.frame(reading.heuristic, parts)
end
