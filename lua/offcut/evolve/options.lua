-- The options that every evolution takes.
local checkpoint = require "offcut.base.checkpoint"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"

local options = {}

---@param name string
---@param meaning string
---@return offcut.Field
local function share(name, meaning)
  return { name = name, type = "number", min = 0, max = 1, meaning = meaning }
end

---@param name string
---@param min integer
---@param max integer
---@param meaning string
---@return offcut.Field
local function count(name, min, max, meaning)
  return { name = name, type = "integer", min = min, max = max, meaning = meaning }
end

---@param field offcut.Field
---@return offcut.Field
local function budget(field)
  field.is_incidental = true
  return field
end

local MOST = 1 << 53

---@type table<string, offcut.Field> those that are numbers, and so also flags of the commands
local SETTINGS = {}
for _, field in ipairs {
  count("population", 1, 1000000, "candidates in a generation"),
  budget(count("generations", 1, MOST, "the first included; no limit if another budget is given")),
  budget(count("evaluations", 1, MOST, "runs of one candidate on one case, after which to end")),
  budget { name = "time", type = "number", min = 0, meaning = "seconds after which to end" },
  share("crossover", "share of children made by crossover"),
  share("mutation", "share made by mutation; the rest are copies"),
  share("shrink", "share of mutations that shrink; the rest swap"),
  count("tournament", 1, MOST, "candidates in a tournament"),
  count("elite", 0, MOST, "best candidates that always survive"),
  count("min_first_height", 0, 12, "lowest ramp of the first generation"),
  count("max_first_height", 0, 12, "highest ramp of the first generation"),
  count("max_height", 0, 40, "greatest height; a leaf's is 0"),
  {
    name = "validation",
    type = "number",
    min = 0,
    max = 0.9,
    meaning = "share of the cases that is held out to choose the winner",
  },
  count("batch", 1, MOST, "cases that each generation of an evolution strategy meets"),
  count("repeats", 1, 10000, "seeds for each case in a round"),
  {
    name = "tuning",
    type = "number",
    min = 0,
    max = 0.9,
    meaning = "share of the evaluations for tuning constants",
  },
  count("steps", 1, MOST, "Lua instructions that your own code may take on one case"),
} do
  SETTINGS[field.name] = field
end

---A preset's settings: the seed, the workers and the budget, then those that it lists. Each is a
---name with its default, or a whole field. A default in words is left for the preset to fill in.
---@param listed table[]
---@return offcut.Field[]
function options.settings(listed)
  local settings = { fields.SEED, fields.JOBS }
  for _, entry in
    ipairs(lists.joined(listed, { { "time", "no limit" }, { "evaluations", "no limit" } }))
  do
    local setting = lists.merged(SETTINGS[entry[1]] or {}, entry)
    if type(entry[2]) == "string" then
      setting.shown = entry[2]
    elseif entry[1] then
      setting.default = entry[2]
    end
    settings[#settings + 1] = setting
  end
  return settings
end

---@type offcut.Field[]
local COMMON = lists.joined({
  { name = "test", is_incidental = true },
  { name = "cost", type = "function" },
  { name = "start", type = "table", is_list = true },
  { name = "create", type = "function" },
  { name = "cross", type = "function" },
  { name = "mutate", type = "function" },
  { name = "selection" },
  { name = "racing", type = "boolean" },
  { name = "on_generation", type = "function", is_incidental = true },
}, checkpoint.OPTIONS)

---Those of a preset that evolves on jobs.
---@type offcut.Field[]
options.ON_JOBS = {
  { name = "train", is_incidental = true },
  { name = "name", type = "string", default = "evolved" },
  fields.DATA,
}

---@param ... offcut.Field[] a preset's own
---@return offcut.Field[]
function options.declare(...)
  return lists.joined(COMMON, ...)
end

---@param caller string
---@return fun(format: string, ...) complain raises an error about its options
function options.complainer(caller)
  return function(format, ...)
    errors.misuse("bad options to '%s' (%s)", caller, format:format(...))
  end
end

---Fills in what was not given. With a budget in time or evaluations, generations are not limited.
---@param given table checked, and changed
---@param defaults table<string, any>
function options.fill(given, defaults)
  for name, default in pairs(defaults) do
    local has_budget = name == "generations" and (given.time or given.evaluations)
    if given[name] == nil and not has_budget then given[name] = default end
  end
end

---Whether the costs must be found afresh in each round, case by case, and cannot be remembered.
---@param given table
---@return boolean
function options.needs_rounds(given)
  return given.cost ~= nil or given.racing == true or given.selection == "lexicase"
end

---What is wrong with the settings of a generational search, taken together.
---@param given table
---@return string?
function options.complaint(given)
  local selection = given.selection or "tournament"
  if selection ~= "tournament" and selection ~= "lexicase" and type(selection) ~= "function" then
    return [['selection' must be "tournament", "lexicase" or a function]]
  elseif given.start and getmetatable(given.start) then
    return "'start' must be a list of candidates"
  elseif given.crossover + given.mutation > 1 + 1e-9 then
    return ("'crossover' and 'mutation' add up to more than 1: they are %g and %g"):format(
      given.crossover,
      given.mutation
    )
  elseif given.min_first_height and given.min_first_height > given.max_first_height then
    return "'min_first_height' is above 'max_first_height'"
  elseif given.population and given.elite and given.elite > given.population then
    return "'elite' is larger than 'population'"
  end
  return nil
end

return options
