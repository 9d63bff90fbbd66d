-- Runs heuristics on instances with several seeds, and sums up how they did.
local ProgressBar = require "offcut.base.progress_bar"
local checkpoint = require "offcut.base.checkpoint"
local choices = require "offcut.model.choices"
local class = require "offcut.base.class"
local core = require "offcut.base.core"
local earlier_evolved = require "offcut.experiment.earlier_evolved"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local files = require "offcut.base.files"
local find_heuristic = require "offcut.model.find_heuristic"
local interrupts = require "offcut.base.interrupts"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local plot_files = require "offcut.experiment.plot_files"
local plots = require "offcut.experiment.comparison_plots"
local randomness = require "offcut.base.randomness"
local rank_results = require "offcut.experiment.ranking"
local solve = require "offcut.model.solve"
local unplaced = require "offcut.model.unplaced"
local version = require "offcut.base.version"
local writers = require "offcut.experiment.comparison_writers"

local compare = {}

local MOST_RUNS = 1000000
local LONGEST_LABEL = 40 -- characters of choices in a name
local SHOWN = 6 -- instances whose first layouts are kept

---@type offcut.Field[]
compare.SETTINGS = {
  {
    name = "seeds",
    type = "integer",
    min = 1,
    max = MOST_RUNS,
    default = 1,
    meaning = "runs of each heuristic on each instance",
  },
  {
    name = "seed",
    type = "integer",
    default = 1,
    meaning = "seed of the first; the others count up",
  },
  {
    name = "time",
    type = "number",
    min = 0,
    shown = "no limit",
    meaning = "seconds for each run, on one core",
  },
  fields.JOBS,
}

local OPTIONS = lists.joined({
  { name = "with", type = "table", required = true },
  { name = "on", required = true, is_incidental = true },
  fields.DATA,
}, checkpoint.OPTIONS, compare.SETTINGS)

---@class offcut.Result
---@field heuristic string
---@field instance string
---@field hash string of the instance's contents
---@field seed integer
---@field version string
---@field settings string
---@field seconds number
---@field value? number the layout's; or its cost, where stock has costs and no value is known
---@field reference? number the best known value, or else the best that this comparison found
---@field gap? number from that, as a share
---@field failure? string why there is no value
---@field trace? number[][] seconds and value, at each improvement
---@field layout? offcut.Layout

---@class offcut.Comparison: offcut.Standings
---@field version string
---@field settings {seed: integer, seeds: integer, time?: number}
---@field results offcut.Result[] by instance, then heuristic, then seed
local Comparison = class "offcut.comparison"

Comparison.__tostring = writers.txt

---@param path string its ending chooses the format
function Comparison:save(path)
  fields.argument(getmetatable(self) == Comparison, "save", 1, "comparison before ':'", self)
  fields.argument(type(path) == "string", "save", 1, "path", path)
  local paths, complaint = compare.paths(path)
  if not paths then errors.misuse("bad argument #1 to 'save' (%s)", complaint) end
  local _, ending = files.name(path)
  if ending == "svg" then return plot_files.save(path, plots.draw(self)) end
  files.write(path, writers[ending](self))
end

---@param path string
---@return string[]? paths the files that saving under that name makes
---@return string? complaint
function compare.paths(path)
  local _, ending = files.name(path)
  if ending == "svg" then return plot_files.paths(path, plots.NAMES) end
  if writers[ending] then return { path } end
  local endings = lists.joined(lists.keys(writers), { "svg" })
  return nil, path .. ": " .. core.unknown("ending", ending, endings)
end

---Tells apart the names that are the same.
---@param named {name: string}[]
---@return string[]
local function distinct_names(named)
  local names, counts = {}, {}
  for index, one in ipairs(named) do
    local count = (counts[one.name] or 0) + 1
    counts[one.name] = count
    names[index] = count > 1 and ("%s (%d)"):format(one.name, count) or one.name
  end
  return names
end

---A heuristic's name, with the choices in which it differs from others of that name.
---@param heuristic offcut.Heuristic
---@param all offcut.Heuristic[]
---@return string
local function label_of(heuristic, all)
  local declared, values = heuristic.choices or {}, heuristic.set
  local differing = lists.filter(lists.keys(declared), function(name)
    for _, other in ipairs(all) do
      local choice = other.name == heuristic.name and other.choices and other.choices[name]
      local is_alike = choice and choice.kind == declared[name].kind
      if is_alike and not choices.is_same(choice, other.set[name], values[name]) then
        return true
      end
    end
    return false
  end)
  local summary = choices.summary(declared, values, differing)
  if summary == "" or #summary > LONGEST_LABEL then return heuristic.name end
  return ("%s (%s)"):format(heuristic.name, summary)
end

---@param job offcut.Job
---@param options table for solve
---@param is_shown boolean
---@return table result
local function run_one(job, options, is_shown)
  local started, layout, trace = core.clock(), nil, nil
  local outcome, failure = interrupts.guard(function()
    local run = solve.run(job, options)
    layout, trace = run.layout, run.trace
  end)
  if outcome == "interrupt" then interrupts.pass_on() end
  local result = { seconds = core.clock() - started, version = version }
  if outcome ~= "done" or unplaced.is_unfinished(layout) then
    result.failure = failure and tostring(failure) or "it left pieces out"
    return result
  end
  if layout.cost and not job.best_known then
    result.value, result.trace = layout.cost, {} -- the run's trace is of values, not of costs
  else
    result.value, result.trace = layout.value, trace
  end
  table.insert(result.trace, { result.seconds, result.value })
  if is_shown then result.layout = layout end
  return result
end

---@param job offcut.Job
---@param time? number
---@return string
local function settings_of(job, time)
  local settings = {}
  local function add(name, value)
    if value and value ~= 0 then settings[#settings + 1] = ("%s=%.15g"):format(name, value) end
  end
  add("time", time)
  for _, name in ipairs { "gap", "kerf", "margin", "stages", "resolution" } do
    add(name, job[name])
  end
  return table.concat(settings, " ")
end

---@param job offcut.Job
---@return string
local function hash_of(job)
  local contents = core.as_received(job)
  contents.name, contents.best_known = nil, nil
  return ("%016x"):format(core.digest(contents))
end

---@param given table
---@return offcut.Comparison
function compare.run(given)
  local options = fields.options("compare", OPTIONS, given)
  if not options.with[1] or getmetatable(options.with) then
    errors.misuse "bad options to 'compare' ('with' must be a list of heuristics)"
  end
  local _ <close> = randomness.scope(options.seed) -- a heuristic's file may draw as it loads
  local jobs, heuristics, runs = load.all(options.on, { data = options.data }), {}, {}
  if #jobs * #options.with * options.seeds > MOST_RUNS then
    errors.misuse("a comparison may have %d runs", MOST_RUNS)
  end
  for number, job in ipairs(jobs) do
    if not heuristics[job.problem] then
      heuristics[job.problem] = lists.map(options.with, function(with)
        return find_heuristic(with, job.problem)
      end)
    end
    for place = 0, #options.with * options.seeds - 1 do
      runs[#runs + 1] = { number, place // options.seeds + 1, options.seed + place % options.seeds }
    end
  end
  if checkpoint.was_made_with(options, "with", earlier_evolved(heuristics[jobs[1].problem])) then
    for problem, own in pairs(heuristics) do
      heuristics[problem] = earlier_evolved(own)
    end
  end
  options.with = heuristics[jobs[1].problem]

  local pool <close> = checkpoint.pool(
    { kind = "compare", declared = OPTIONS, options = options, cases = jobs, is_coarse = true },
    function(run)
      local job, seed = jobs[run[1]], run[3]
      local own =
        { with = heuristics[job.problem][run[2]], seed = seed, time = options.time, jobs = 1 }
      return run_one(job, own, run[1] <= SHOWN and seed == options.seed)
    end
  )
  local bar <close> = ProgressBar.new(options.progress)
  local results = pool:map(runs, nil, function(share)
    bar:update(share, ("%.0f of %d runs"):format(share * #runs, #runs))
  end)

  local names = distinct_names(lists.map(options.with, function(heuristic)
    return { name = label_of(heuristic, options.with) }
  end))
  local instances = distinct_names(jobs)
  local hashes = lists.map(jobs, hash_of)
  for index, result in ipairs(results) do
    local number, place, seed = table.unpack(runs[index])
    result.heuristic, result.instance, result.hash = names[place], instances[number], hashes[number]
    result.seed, result.settings = seed, settings_of(jobs[number], options.time)
  end
  local comparison = rank_results(results, jobs, names)
  comparison.version, comparison.results = version, results
  comparison.settings = { seed = options.seed, seeds = options.seeds, time = options.time }
  return setmetatable(comparison, Comparison)
end

return compare
