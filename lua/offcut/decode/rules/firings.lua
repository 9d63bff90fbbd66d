-- The states in which each rule fires: on real jobs, or on made-up ones that have no geometry.
local any_rules = require "offcut.language.rules"
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local rule_set = require "offcut.problems.sheets.rules.rule_set"

local firings = {}

---@class offcut.Firings
---@field [integer] table<string, number> the features, each time that the rule fired
---@field jobs integer on which it did

---@param rules offcut.Rule[]
---@param count integer of jobs
---@param run fun(job: integer, on_fire: fun(index: integer, now: table))
---@return offcut.Firings[] one for each rule
local function gather(rules, count, run)
  local by_rule = lists.map(rules, function()
    return { jobs = 0 }
  end)
  for job = 1, count do
    local has_fired = {}
    run(job, function(index, now)
      table.insert(by_rule[index], now)
      if not has_fired[index] then by_rule[index].jobs = by_rule[index].jobs + 1 end
      has_fired[index] = true
    end)
  end
  return by_rule
end

---@param rules offcut.Rule[]
---@param jobs offcut.Job[]
---@return offcut.Firings[]
function firings.on_jobs(rules, jobs)
  return gather(rules, #jobs, function(number, on_fire)
    local job = jobs[number]
    if job.problem ~= "sheets" then error(job.name .. ": a rule set cannot solve this job", 0) end
    local sheets <close> = problems.get("sheets").prepare(job):start()
    rule_set.compile(rules, on_fire)(sheets)
  end)
end

local MOST_JOBS, MOST_DISTANCES, STATES_PER_JOB = 500, 40000, 5
local FEWEST_PIECES, MOST_PIECES = 6, 40

-- How common each kind of piece tends to be.
local SIZES = { { "huge", 1 }, { "large", 1 }, { "medium", 1 }, { "small", 4 } }
local FORMS = { { "rectangular", 2 }, { "irregular", 2 }, { "sparse", 1 } }

---The kinds of one job's pieces, in the order of `kinds`. Often one or two prevail.
---@param kinds [string, number][]
---@param count integer
---@param random offcut.Random
---@return string[]
local function draw_pieces(kinds, count, random)
  local limits, total, pieces = {}, 0, {}
  for index, kind in ipairs(kinds) do
    total = total + kind[2] * random:float() ^ 2
    limits[index] = total
  end
  for index, kind in ipairs(kinds) do
    for piece = #pieces + 1, math.floor(count * limits[index] / total + 0.5) do
      pieces[piece] = kind[1]
    end
  end
  return pieces
end

---Some of the states of one job, whose pieces go largest first, smallest first or as they come.
---@param seed integer
---@return table<string, number>[]
local function draw_states(seed)
  local random = core.random(seed)
  local count = random:integer(FEWEST_PIECES, MOST_PIECES)
  local sizes, forms = draw_pieces(SIZES, count, random), draw_pieces(FORMS, count, random)
  local order = random:pick { "largest", "largest", "smallest", "any" }
  if order == "smallest" then sizes = lists.reversed(sizes) end
  if order == "any" then lists.shuffle(sizes, random) end
  lists.shuffle(forms, random)

  local states = {}
  for index = 1, STATES_PER_JOB do
    local first = index == 1 and 1 or random:integer(2, count)
    local left = count - first + 1
    local now = { rectangular = 0, irregular = 0, sparse = 0, remaining = left / count }
    now.huge, now.large, now.medium, now.small = 0, 0, 0, 0
    for piece = first, count do
      now[sizes[piece]] = now[sizes[piece]] + 1 / left
      now[forms[piece]] = now[forms[piece]] + 1 / left
    end
    states[index] = now
  end
  return states
end

local made_up_jobs -- the states of each, drawn once

---A feature that is not the paper's is drawn from 0 to 1, or as far as the rules' points go.
---@param rules offcut.Rule[]
---@return offcut.Firings[]
function firings.made_up(rules)
  made_up_jobs = made_up_jobs or lists.map(lists.range(1, MOST_JOBS), draw_states)
  local features, random, own = rule_set.features(rules), core.random(0), {}
  for index, feature in ipairs(rule_set.further_features(rules)) do
    local name, low, high = feature.name:lower(), 0.0, 1.0
    for _, rule in ipairs(rules) do
      low, high = math.min(low, rule.at[name] + 0.0), math.max(high, rule.at[name] + 0.0)
    end
    own[index] = { name = name, low = low, high = high }
  end
  local count = math.min(MOST_JOBS, MOST_DISTANCES // (STATES_PER_JOB * #rules))
  return gather(rules, count, function(job, on_fire)
    for _, state in ipairs(made_up_jobs[job]) do
      local now = own[1] and lists.merged(state) or state
      for _, range in ipairs(own) do
        now[range.name] = range.low + (range.high - range.low) * random:float()
      end
      on_fire(any_rules.nearest(rules, features, now), now)
    end
  end)
end

return firings
