-- Runs rule sets on jobs, in all the workers, and gives their objectives.
local cases = require "offcut.evolve.cases"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local randomness = require "offcut.base.randomness"
local rule_set = require "offcut.problems.sheets.rules.rule_set"

---A run's objectives, with its `sheets` and `work`; or only why it failed.
---@class offcut.Trial
---@field [integer] number
---@field sheets number
---@field work number
---@field failure? string
---@field job integer

---@class offcut.Trials
---@field scores table<string, number> each action's fixed score, once it is known
---@field private search offcut.Search
local Trials = {}
Trials.__index = Trials

---@param search offcut.Search
---@return offcut.Trials
function Trials.new(search)
  return setmetatable({ search = search, scores = {} }, Trials)
end

---@param space offcut.RuleSpace
---@param options table
---@return fun(rules: offcut.Rule[], job: integer, scores: table<string, number>): offcut.Trial
function Trials.runner(space, options)
  local prepared = lists.map(space.jobs, problems.get("sheets").prepare)
  local function run(rules, job, scores)
    local sheets <close> = prepared[job]:start()
    local total = 0
    local apply_rules = rule_set.compile(rules, function(index)
      total = total + (scores[rules[index].action] or 0)
    end)
    apply_rules(sheets)
    local trial = { sheets = sheets:count(), work = sheets:work() }
    if options.cost then
      local own = cases.objectives(options.cost(rules, space.jobs[job], randomness.current))
      if #own ~= #space.objective_names then error("its costs differ in number", 0) end
      return lists.extend(trial, own)
    end
    for index, objective in ipairs(space.objectives) do
      local value = objective(sheets, total)
      if type(value) ~= "number" or value ~= value then
        error(("objective %d gave %s, not a number"):format(index, errors.quote(value)), 0)
      end
      trial[index] = value
    end
    return trial
  end
  local has_own_code = options.extra[1] or options.cost -- built-in primitives always halt
  return cases.limited(run, has_own_code and options.steps or nil)
end

---What the workers do for them.
---@param search offcut.Search with its `run_trial`
---@param pair integer[] the numbers of a rule set and of a job
---@param task table
---@return offcut.Trial
function Trials.work(search, pair, task)
  return cases.guarded(function()
    randomness.seed(search.options.seed + pair[2])
    return search.run_trial(task.rule_sets[pair[1]], pair[2], task.scores)
  end)
end

---Runs each rule set on its own list of jobs, which are given by number.
---@param rule_sets offcut.Rule[][]
---@param jobs_for fun(index: integer): integer[]
---@return offcut.Trial[][]
function Trials:run(rule_sets, jobs_for)
  local pairs_to_run, by_rule_set = {}, {}
  for index in ipairs(rule_sets) do
    by_rule_set[index] = {}
    for _, job in ipairs(jobs_for(index)) do
      pairs_to_run[#pairs_to_run + 1] = { index, job }
    end
  end
  local task = { rule_sets = rule_sets, scores = self.scores }
  local search = self.search
  search.budget:spend(#pairs_to_run)
  for position, trial in ipairs(search.pool:map(pairs_to_run, task, search.show_progress)) do
    trial.job = pairs_to_run[position][2]
    table.insert(by_rule_set[pairs_to_run[position][1]], trial)
  end
  return by_rule_set
end

---@param rule_sets offcut.Rule[][]
---@param jobs integer[]
---@return offcut.Trial[][]
function Trials:run_all(rule_sets, jobs)
  return self:run(rule_sets, function()
    return jobs
  end)
end

---@param actions string[] each is run on its own
---@param jobs integer[]
---@return offcut.Trial[][]
function Trials:run_actions(actions, jobs)
  local rule_sets = lists.map(actions, function(action)
    return { { action = action, at = {} } }
  end)
  return self:run_all(rule_sets, jobs)
end

---Gives each action the paper's fixed score: its work on some jobs, with the most at 100.
---@param actions string[]
---@param jobs integer[]
function Trials:score_actions(actions, jobs)
  local work, most_work = {}, 1
  for index, trials in ipairs(self:run_actions(actions, jobs)) do
    work[index] = Trials.mean(trials, "work")
    if work[index] < math.huge then most_work = math.max(most_work, work[index]) end
  end
  for index, action in ipairs(actions) do
    self.scores[action] = math.min(100, 100 * work[index] / most_work)
  end
end

---The sum of one field over some trials; infinite if any failed.
---@param trials offcut.Trial[]
---@param key string|integer
---@return number
function Trials.sum(trials, key)
  local sum = 0
  for _, trial in ipairs(trials) do
    sum = sum + (trial[key] or math.huge)
  end
  return sum
end

---@param trials offcut.Trial[]
---@param key string|integer
---@return number
function Trials.mean(trials, key)
  return Trials.sum(trials, key) / #trials
end

---@param trials offcut.Trial[]
---@param count integer
---@return number[] means of the objectives
function Trials.means(trials, count)
  return lists.map(lists.range(1, count), function(objective)
    return Trials.mean(trials, objective)
  end)
end

return Trials
