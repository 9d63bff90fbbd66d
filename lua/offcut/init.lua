-- Offcut: cutting and nesting in Lua. The whole public interface; help/manual.lua explains it.
require "offcut.problems"
require "offcut.formats"
require "offcut.decode.readers"

local Heuristic = require "offcut.model.heuristic"
local Job = require "offcut.model.job"
local Layout = require "offcut.model.layout"
local choices = require "offcut.model.choices"
local core = require "offcut.base.core"
local derived_heuristic = require "offcut.model.derived_heuristic"
local fields = require "offcut.base.fields"
local files = require "offcut.base.files"
local find_heuristic = require "offcut.model.find_heuristic"
local formula_heuristics = require "offcut.language.formulas.heuristics"
local heuristic_file = require "offcut.language.heuristic_file"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local problems = require "offcut.model.problems"
local solve = require "offcut.model.solve"
local vocabulary = require "offcut.language.vocabulary"

local decode, help = lazy.call("offcut.decode", "as"), lazy.call "offcut.help"

local find_false_claim = lazy.call "offcut.problems.check_claims"
local generate_in_style = lazy.call "offcut.problems.styles"

local offcut = {
  version = require "offcut.base.version",
  load = load.job,
  load_all = load.all,
  choice = choices.new,
  clock = core.clock,
  start = solve.start,
  measure = solve.measure,
  compare = lazy.call("offcut.experiment.compare", "run"),
  plot = lazy.call("offcut.experiment.evolution_plots", "draw"),
  vocabulary = vocabulary.public,
  primitive = vocabulary.declare,
  features = require("offcut.language.formulas.features").of,
  greedy = formula_heuristics.greedy,
  look_ahead = formula_heuristics.look_ahead,
  beam = formula_heuristics.beam,
  evolve = require "offcut.evolve",
  geometry = require "offcut.geometry.queries",
  map = require("offcut.base.workers").map,
  random = core.random,
  show = lazy.call "offcut.help.show",
  replay = lazy.call "offcut.help.stepping",
}

---@param description table
---@return offcut.Job
function offcut.job(description)
  return Job.new(description)
end

---@param options {problem: string}
---@return offcut.Job
function offcut.generate(options)
  local problem = type(options) == "table" and options.problem
  fields.argument(type(problem) == "string", "generate", 1, "table with a 'problem'", options)
  local generate = problems.get(problem).generate
  if options.style ~= nil then generate = generate_in_style end
  return Job.new(generate(options))
end

---The folder of the file that called a public function. A tail call leaves no trace of that file,
---but is then the last line of a heuristic's.
---@return string
local function callers_folder()
  if debug.getinfo(2, "t").istailcall then return heuristic_file.folder end
  local caller = debug.getinfo(3, "S")
  return files.folder(caller and caller.source:match "^@(.*)" or ".")
end

---@param description table|string the fields of a new one, a built-in name, or a path
---@return offcut.Heuristic
function offcut.heuristic(description)
  local is_new = type(description) == "table" and not getmetatable(description)
  if not is_new then return find_heuristic(description) end
  if description.from ~= nil then return derived_heuristic(description, callers_folder()) end
  return Heuristic.new(description)
end

---@param job offcut.Job
---@param options? {with?: any, time?: number, seed?: integer, jobs?: integer}
---@return offcut.Layout
function offcut.solve(job, options)
  return solve.run(job, options).layout
end

---@param path string
---@return offcut.Layout
function offcut.load_layout(path)
  fields.argument(type(path) == "string", "load_layout", 1, "path", path)
  return Layout.load(path)
end

---@param job offcut.Job
---@param layout offcut.Layout
---@return boolean valid
---@return string? fault
function offcut.check(job, layout)
  fields.argument(type(job) == "table", "check", 1, "job", job)
  fields.argument(type(layout) == "table", "check", 2, "layout", layout)
  job = Job.new(job)
  local found = Layout.find_fault(layout, job) or find_false_claim(layout, job)
  if found then return false, found end
  return true
end

---@param heuristic offcut.Tree|offcut.Heuristic|string
---@param form? "lua"|"pseudocode"|"svg"|"html"|"latex"
---@param jobs? any as for load_all
---@param options? {shortest?: boolean, time?: number, seed?: integer, jobs?: integer}
---@return string
function offcut.decode(heuristic, form, jobs, options)
  return decode(heuristic, form, nil, jobs and load.all(jobs), options)
end

---@param path string relative to the file that makes the call
---@return table[] primitives
function offcut.include(path)
  fields.argument(type(path) == "string", "include", 1, "path", path)
  return vocabulary.include(path, callers_folder())
end

---@generic T
---@param list T[]
---@param key fun(item: T): number
---@return T[]
function offcut.sorted(list, key)
  fields.argument(type(list) == "table", "sorted", 1, "list", list)
  fields.argument(type(key) == "function", "sorted", 2, "function", key)
  return lists.sorted(list, key)
end

---@param thing? any
function offcut.help(thing)
  help(thing, offcut)
end

return offcut
