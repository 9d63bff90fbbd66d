-- A rule set for sheets: its features are a state's, and its actions place pieces.
local actions = require "offcut.problems.sheets.actions"
local any_rules = require "offcut.language.rules"
local lists = require "offcut.base.lists"

local rule_set = {}

---The features of a rule set: the paper's in its order, then the others by name. Distances
---are summed in this order everywhere, so that rounding breaks ties alike.
---@param rules offcut.Rule[]
---@return string[]
function rule_set.features(rules)
  local at = rules[1].at
  local ordered, is_built_in = {}, {}
  for _, name in ipairs(actions.names "feature") do
    is_built_in[name] = true
    if at[name] then ordered[#ordered + 1] = name end
  end
  for _, name in ipairs(lists.keys(at)) do
    if not is_built_in[name] then ordered[#ordered + 1] = name end
  end
  return ordered
end

local NAMES = {
  action = function(name)
    return select(2, actions.read(name))
  end,
  feature = function(name)
    return select(2, actions.primitive("feature", name))
  end,
}

---A checked copy.
---@param given table
---@param complain fun(index: integer, message: string) must raise
---@return offcut.Rule[]
function rule_set.check(given, complain)
  return any_rules.check(given, NAMES, complain)
end

---The primitives that a rule set uses, by name.
---@param rules offcut.Rule[]
---@return table<string, offcut.Primitive>
function rule_set.words(rules)
  local used = {}
  for _, rule in ipairs(rules) do
    for _, try in ipairs(actions.read(rule.action)) do
      used[try.selector.name], used[try.placement.name] = try.selector, try.placement
    end
  end
  for _, primitive in ipairs(rule_set.own_features(rules)) do
    used[primitive.name] = primitive
  end
  return used
end

---@param rules offcut.Rule[]
---@return offcut.Primitive[] features that are not the paper's
function rule_set.further_features(rules)
  local further = {}
  for _, name in ipairs(rule_set.features(rules)) do
    local primitive = actions.primitive("feature", name)
    if primitive.run or primitive.extra then further[#further + 1] = primitive end
  end
  return further
end

---@param rules offcut.Rule[]
---@return offcut.Primitive[]
function rule_set.own_features(rules)
  return lists.filter(rule_set.further_features(rules), function(feature)
    return feature.run
  end)
end

---@param rules offcut.Rule[]
---@return boolean whether it has a built-in feature that is not the paper's
function rule_set.is_extended(rules)
  return #rule_set.further_features(rules) > #rule_set.own_features(rules)
end

---The function that tells which rule fires in a state, and the features that decided it.
---@param rules offcut.Rule[]
---@return fun(sheets: offcut.Sheets): integer, table<string, number>
function rule_set.chooser(rules)
  local features, own = rule_set.features(rules), rule_set.own_features(rules)
  local is_extended = rule_set.is_extended(rules)
  return function(sheets)
    local now = sheets:features(is_extended)
    for _, feature in ipairs(own) do
      now[feature.name:lower()] = feature.run(sheets)
    end
    return any_rules.nearest(rules, features, now), now
  end
end

---@param rules offcut.Rule[]
---@param on_fire? fun(index: integer, now: table<string, number>) before the rule's action
---@return fun(sheets: offcut.Sheets)
function rule_set.compile(rules, on_fire)
  local choose = rule_set.chooser(rules)
  return function(sheets)
    while sheets:remaining() > 0 do
      local nearest, now = choose(sheets)
      if on_fire then on_fire(nearest, now) end
      sheets:apply(rules[nearest].action)
    end
  end
end

return rule_set
