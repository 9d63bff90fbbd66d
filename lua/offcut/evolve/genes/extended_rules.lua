-- Varies rule sets whose actions have arguments and several tries. A genome is the list of rules.
--
-- A rule set grows by splitting a rule in two along one feature, so that its borders stay readable.
local actions = require "offcut.problems.sheets.actions"
local choices = require "offcut.model.choices"
local fills = require "offcut.problems.sheets.fills"
local genes = require "offcut.evolve.genes"
local lists = require "offcut.base.lists"
local numbers = require "offcut.evolve.genes.numbers"
local rule_set = require "offcut.problems.sheets.rules.rule_set"

local MOST_RULES, HALF_SPLIT = 4, 0.05
local GREEDY =
  { formula = fills.INPUTS, operations = { "add", "subtract", "multiply" }, max_size = 9 }
local SPLITS, MERGES = 0.15, 0.1 -- shares of the mutations

---@param share number
---@return number share in hundredths, from 0 to 1
local function tidy(share)
  return math.max(0, math.min(100, math.floor(100 * share + 0.5))) / 100
end

---The operators on the tries of one action.
---@param space offcut.RuleSpace
---@param random offcut.Random
---@return fun(): offcut.Try create
---@return fun(try: offcut.Try): offcut.Try mutate
local function try_operators(space, random)
  local formulas = genes.of(choices.new(GREEDY), random)
  local function placement()
    return (actions.primitive("placement", random:pick(space.placements)))
  end
  local function create()
    local try = { selector = actions.primitive("selector", random:pick(space.selectors)) }
    try.placement = placement()
    if try.selector.name == "DJD" then
      try.group, try.first_fill = random:integer(1, 5), tidy(0.7 * random:float() ^ 2)
    else
      try.formula = formulas.value(formulas.mutate(formulas.encode "shared + size"))
    end
    return try
  end
  local function mutate(try)
    local child, draw = lists.merged(try), random:float()
    if draw < 0.2 then
      child.placement = placement()
    elseif try.formula then
      local genome = formulas.mutate(formulas.encode(try.formula))
      if formulas.admits(genome) then child.formula = formulas.value(genome) end
    elseif draw < 0.45 then
      child.group = random:integer(1, 5)
    else
      child.first_fill = tidy((try.first_fill or 1 / 3) + 0.1 * numbers.normal(random))
    end
    return child
  end
  return create, mutate
end

---@param space offcut.RuleSpace
---@param random offcut.Random
---@param most_tries integer in one action
---@return table gene
return function(space, random, most_tries)
  local gene, new_try, mutated_try = {}, try_operators(space, random)

  local function mutated(action)
    local tries, draw = actions.read(action), random:float()
    local index = random:integer(1, #tries)
    if draw < 0.3 and #tries < most_tries then
      table.insert(tries, new_try())
    elseif draw < 0.35 and tries[2] then
      table.remove(tries, index)
    else
      tries[index] = draw < 0.55 and new_try() or mutated_try(tries[index])
    end
    return actions.write(tries)
  end

  function gene.encode(rules)
    return lists.map(
      rule_set.check(rules, function(_, message)
        error("a candidate's " .. message, 0)
      end),
      function(rule)
        local at = {}
        for _, feature in ipairs(space.features) do
          at[feature] = rule.at[feature] or 0.5
        end
        return { action = rule.action, at = at }
      end
    )
  end

  function gene.create()
    local tries =
      lists.map(lists.range(1, random:integer(most_tries // 2 + 1, most_tries)), new_try)
    return gene.encode { { action = actions.write(tries), at = {} } }
  end

  function gene.mutate(rules)
    local child, index, draw = lists.joined(rules), random:integer(1, #rules), random:float()
    local rule = rules[index]
    if draw < MERGES and rules[2] then
      table.remove(child, index)
    elseif draw > 1 - SPLITS and #rules < MOST_RULES then
      local feature, border = random:pick(space.features), 0.1 + 0.8 * random:float()
      local side = random:pick { -HALF_SPLIT, HALF_SPLIT }
      child[index] =
        { action = rule.action, at = lists.merged(rule.at, { [feature] = tidy(border - side) }) }
      table.insert(child, {
        action = mutated(rule.action),
        at = lists.merged(rule.at, { [feature] = tidy(border + side) }),
      })
    else
      child[index] = { action = mutated(rule.action), at = rule.at }
    end
    return child
  end

  ---One rule of each parent exchanges a try with the other.
  function gene.cross(mother, father)
    local children, places, tries = { lists.joined(mother), lists.joined(father) }, {}, {}
    for side, child in ipairs(children) do
      places[side] = random:integer(1, #child)
      tries[side] = actions.read(child[places[side]].action)
    end
    local hers, his = random:integer(1, #tries[1]), random:integer(1, #tries[2])
    tries[1][hers], tries[2][his] = tries[2][his], tries[1][hers]
    for side, child in ipairs(children) do
      child[places[side]] = { action = actions.write(tries[side]), at = child[places[side]].at }
    end
    return children[1], children[2]
  end

  ---A first candidate may have a selector that cannot be tried beside others.
  function gene.admits(rules)
    for _, rule in ipairs(rules) do
      if not actions.read(rule.action) then return false end
    end
    return true
  end

  function gene.size(rules)
    local size = 0
    for _, rule in ipairs(rules) do
      size = size + #actions.read(rule.action)
    end
    return size
  end

  function gene.key(rules)
    local words = {}
    for _, rule in ipairs(rules) do
      table.insert(words, rule.action)
      for _, feature in ipairs(space.features) do
        table.insert(words, rule.at[feature])
      end
    end
    return table.concat(words, " ")
  end

  return gene
end
