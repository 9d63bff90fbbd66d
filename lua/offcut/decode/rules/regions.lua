-- What can be proved of the region where a rule is nearest: that it is empty, or its bounds.
local lists = require "offcut.base.lists"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local simplex = require "offcut.decode.rules.simplex"

local regions = {}

local MOST_RULES = 100 -- nothing is proved of a larger set: the work grows with the square
local ROUNDING = 1e-7 -- far more than the relative error of a distance

-- The variables are shares, none negative, and those of a group add up to one.
local GROUPS = {
  { "rectangular", "irregular", "sparse" },
  { "huge", "large", "medium", "small" },
  { "remaining", "(placed)" },
}
local SHARES = lists.joined(table.unpack(GROUPS))
local COLUMNS = {}
for column, name in ipairs(SHARES) do
  COLUMNS[name] = column
end

---@param constant number
---@param names string[]
---@param multiple number of each of those shares
---@return offcut.Linear
local function sum_of(constant, names, multiple)
  local sum = { [0] = constant }
  for column, name in ipairs(SHARES) do
    sum[column] = lists.find(names, name) and multiple or 0
  end
  return sum
end

local WHOLES = {}
for _, group in ipairs(GROUPS) do
  lists.extend(WHOLES, { sum_of(-1, group, 1), sum_of(1, group, -1) })
end

---How much nearer a rule is than a rival, with rounding in its favour. The squares of the state
---cancel, so this is linear.
---@param at table<string, number>
---@param rival table<string, number>
---@return offcut.Linear
local function lead_over(at, rival)
  local lead, size = { [0] = 0 }, 1
  for column, name in ipairs(SHARES) do
    local own, other = 0, 0
    if at[name] then
      own, other = at[name] + 0.0, rival[name] + 0.0
    end
    lead[0], lead[column] = lead[0] + other ^ 2 - own ^ 2, 2 * (own - other)
    size = size + own ^ 2 + other ^ 2
  end
  lead[0] = lead[0] + ROUNDING * size
  return lead
end

---A rule fires only where none of these is negative. A feature that is not the paper's is taken to
---have any value, and one that is large enough rounds distances to a tie. So where there are such
---features, the only sure rivals are earlier rules that agree on them.
---@param rules offcut.Rule[]
---@param index integer
---@return offcut.Linear[]
local function leads_of(rules, index)
  local at, own, leads = rules[index].at, rule_set.further_features(rules), {}
  for number, rival in ipairs(rules) do
    local is_sure = number ~= index
    for _, feature in ipairs(own) do
      local name = feature.name:lower()
      if number > index or rival.at[name] ~= at[name] then is_sure = false end
    end
    if is_sure then table.insert(leads, lead_over(at, rival.at)) end
  end
  return leads
end

---@param sum offcut.Linear
---@return number greatest in any state
local function greatest(sum)
  local total, column = sum[0], 1
  for _, group in ipairs(GROUPS) do
    total = total + math.max(table.unpack(sum, column, column + #group - 1))
    column = column + #group
  end
  return total
end

---The simplex method only proposes the proof: a mixture of leads that is negative in every state.
---@param rules offcut.Rule[]
---@param index integer
---@return boolean
function regions.is_empty(rules, index)
  if #rules > MOST_RULES then return false end
  local leads, mixture = leads_of(rules, index), sum_of(0, {}, 0)
  local _, weights = simplex.least(mixture, lists.joined(leads, WHOLES))
  if not weights then return false end
  for number, lead in ipairs(leads) do
    for column = 0, #lead do
      mixture[column] = mixture[column] + (weights[number] or 0) * lead[column]
    end
  end
  return greatest(mixture) < 0
end

---A function that gives the least that a sum of features can be when a rule fires.
---@param rules offcut.Rule[]
---@param index integer
---@return (fun(terms: offcut.SignedFeature[]): number)?
function regions.floor(rules, index)
  if #rules > MOST_RULES then return nil end
  local constraints = lists.joined(leads_of(rules, index), WHOLES)
  return function(terms)
    local cost = sum_of(0, {}, 0)
    for _, term in ipairs(terms) do
      local column = COLUMNS[term.feature]
      if not column then return -math.huge end
      cost[column] = term.sign
    end
    local first = 1
    for _, group in ipairs(GROUPS) do -- a group's sum is constant, so no cost need be negative
      local last = first + #group - 1
      local least = math.min(table.unpack(cost, first, last))
      for column = first, last do
        cost[column] = cost[column] - least
      end
      cost[0], first = cost[0] + least, last + 1
    end
    return simplex.least(cost, constraints) or -math.huge
  end
end

return regions
