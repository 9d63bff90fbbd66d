-- What an evolution of rule sets is about, from its options: its words, objectives and jobs.
local actions = require "offcut.problems.sheets.actions"
local built_in_objectives = require "offcut.evolve.rules.objectives"
local cases = require "offcut.evolve.cases"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local experiments = require "offcut.evolve.rules.paper_experiments"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"

---@class offcut.RuleSpace
---@field features string[]
---@field selectors string[]
---@field placements string[]
---@field actions string[] single ones, which results are compared with
---@field objectives offcut.Objective[] none, if there is a `cost`
---@field objective_names string[]
---@field wants_scores boolean
---@field training integer[] numbers in `jobs`
---@field test integer[] the same as `training`, if there is no test set
---@field jobs offcut.Job[]

---@alias offcut.Complainer fun(format: string, ...)

---Of each kind, the `primitives` if they name any, or else the built-in ones; and the `extra` ones.
---@param space offcut.RuleSpace
---@param options table
---@param complain offcut.Complainer
local function add_words(space, options, complain)
  for _, primitive in ipairs(options.extra) do
    if type(primitive) ~= "table" or primitive.problem ~= "sheets" or not primitive.run then
      complain("%s is not a selector, placement or feature of your own", tostring(primitive))
    end
  end
  local wanted = lists.map(options.primitives or {}, function(word)
    return tostring(type(word) == "table" and word.name or word):lower()
  end)
  local names, known = {}, {}
  for _, kind in ipairs { "selector", "placement", "feature" } do
    local offered = lists.joined(options.extended and actions.EXTENDED or {}, options.extra)
    local built_in, all =
      actions.names(kind, options.extended and actions.EXTENDED), actions.names(kind, offered)
    local is_restricted = lists.filter(built_in, function(name)
      return lists.find(wanted, name)
    end)[1]
    names[kind] = lists.filter(all, function(name, index)
      return not is_restricted or index > #built_in or lists.find(wanted, name)
    end)
    if kind == "feature" and options.extended and not is_restricted then
      names[kind] = lists.filter(all, function(name, index)
        return index > #actions.names(kind) or name == "remaining"
      end)
    end
    lists.extend(known, all)
  end
  for _, name in ipairs(wanted) do
    if not lists.find(known, name) then complain("%s", core.unknown("primitive", name, known)) end
  end
  space.features, space.selectors, space.placements = names.feature, names.selector, names.placement
  space.actions = {}
  for _, selector in ipairs(names.selector) do
    for _, placement in ipairs(names.placement) do
      table.insert(space.actions, selector .. "+" .. placement)
    end
  end
  if not options.extended then return end
  space.actions = actions.all(options.extra)
  space.selectors = lists.filter(names.selector, function(name)
    return name == "djd" or name == "greedy"
  end)
  if not space.selectors[1] then complain "extended rule sets need the selector djd or greedy" end
end

---@param space offcut.RuleSpace
---@param options table
---@param complain offcut.Complainer
local function add_jobs(space, options, complain)
  local loading, training, test = { data = options.data }, nil, nil
  if (options.experiment == nil) == (options.train == nil) then
    complain "give either 'experiment' or 'train'"
  elseif options.experiment then
    training, test = experiments.load(options.experiment, loading)
  else
    training = load.all(options.train, loading)
    test = options.test and load.all(options.test, loading)
  end
  space.training = lists.range(1, #training)
  space.test = test and lists.range(#training + 1, #training + #test) or space.training
  space.jobs = lists.joined(training, test or {})
  for _, job in ipairs(space.jobs) do
    if job.problem ~= "sheets" then errors.misuse("rule sets cannot solve %s", job) end
  end
end

---@param space offcut.RuleSpace
---@param options table
---@param complain offcut.Complainer
local function add_objectives(space, options, complain)
  space.objectives, space.objective_names = {}, {}
  if options.cost then -- one call tells how many it has
    local rules = { { action = space.actions[1], at = {} } }
    local sample = options.cost(rules, space.jobs[1], core.random(options.seed))
    for index in ipairs(cases.objectives(sample)) do
      space.objective_names[index] = "cost " .. index
    end
    return
  end
  if #options.objectives == 0 then complain "there is no objective" end
  for index, given in ipairs(options.objectives) do
    local is_own = type(given) == "function"
    if not (is_own or built_in_objectives[given]) then
      complain("%s", core.unknown("objective", tostring(given), lists.keys(built_in_objectives)))
    end
    space.objectives[index] = is_own and given or built_in_objectives[given]
    space.objective_names[index] = is_own and "objective " .. index or given
    if is_own or given == "score" then space.wants_scores = true end
  end
end

---@param options table
---@param complain offcut.Complainer
---@return offcut.RuleSpace
return function(options, complain)
  local space = {}
  add_words(space, options, complain)
  add_jobs(space, options, complain)
  add_objectives(space, options, complain)
  return space
end
