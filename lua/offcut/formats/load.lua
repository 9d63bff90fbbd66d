-- Loads jobs: from a file, a folder or a named benchmark set.
local Job = require "offcut.model.job"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local files = require "offcut.base.files"
local job_readers = require "offcut.formats.job_readers"
local lazy = require "offcut.base.lazy"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"
local named_sets = require "offcut.formats.benchmarks.named_sets"
local read_with_options = require "offcut.formats.job_options"

local load = {}

local with_part_options = lazy.call "offcut.formats.part_options"

local OPTIONS = {
  { name = "columns", type = "string" },
  { name = "unit", type = "string", choices = lists.keys(lengths.UNITS) },
  { name = "decimal", type = "string", choices = { "point", "comma" } },
  { name = "join", type = "number", min = 1e-6, max = 1000 },
  { name = "engrave", type = "table" },
  { name = "holes", type = "string", choices = { "safe", "empty", "all" } },
  { name = "border", type = "string", choices = { "yes", "no" } },
  { name = "dpi", type = "number", min = 1, max = 100000 },
  { name = "stock" },
  { name = "parts", type = "table", is_list = true },
  { name = "quiet", type = "boolean" },
  { name = "sheet", type = "table" },
  { name = "bar", type = "number", min = 0 },
  { name = "strip", type = "number", min = 0 },
  { name = "resolution", type = "number", min = 0 },
  { name = "problem", type = "string" },
  { name = "kerf", type = "number", min = 0 },
  { name = "stages", type = "integer" },
  { name = "first_cut", type = "string" },
  { name = "min_offcut", type = "table" },
  { name = "prefer", type = "string" },
  { name = "deduct_banding", type = "boolean" },
  { name = "band_thickness", type = "number", min = 0, max = 1000 },
  { name = "gap", type = "number", min = 0 },
  { name = "margin", type = "number", min = 0 },
  { name = "rotations" },
  { name = "mirror", type = "boolean" },
  { name = "transpose", type = "boolean" },
}
local OPTIONS_FOR_ALL = lists.extend({ { name = "data", type = "string" } }, OPTIONS)

---@param value any
---@return boolean
local function is_list_of_paths(value)
  if type(value) ~= "table" or #value == 0 then return false end
  for index = 1, #value do
    if type(value[index]) ~= "string" then return false end
  end
  return true
end

---@param messages string[]
local function warn_of(messages)
  for _, message in ipairs(messages) do
    errors.warn(message)
  end
end

---@param sources string|string[]
---@param options? table
---@return offcut.Job
---@return offcut.Reading reading whose notes are for the caller to show
function load.read(sources, options)
  if type(sources) == "string" then sources = { sources } end
  fields.argument(is_list_of_paths(sources), "load", 1, "path or list of paths", sources)
  options = fields.options("load", OPTIONS, options)
  if type(options.stock) == "string" then options.stock = { options.stock } end
  if options.stock ~= nil and not is_list_of_paths(options.stock) then
    errors.misuse "bad options to 'load' ('stock' must be a path or a list of paths)"
  end
  local reading, job_files = read_with_options(sources, options)
  local path = reading.inputs[1]
  local job = Job.new(reading.description, function(part, message, key)
    local places = reading.places[part] or reading.places[reading.description] or {}
    errors.input(places[key] or places[1] or path, "%s", message)
  end)
  if options.parts then job = with_part_options(job, options.parts, job_files, reading.notes) end
  if not options.quiet then warn_of(reading.warnings) end
  return job, reading
end

---@param sources string|string[]
---@param options? table
---@return offcut.Job
function load.job(sources, options)
  local job, reading = load.read(sources, options)
  local is_quiet = options and options.quiet
  if not is_quiet then warn_of(reading.notes) end
  return job
end

---Finds files of the public collections: each by its folder and name, or else by its name alone.
---@param wanted string[] such as "hifi1997a/2s"
---@param purpose string what needs them
---@param data? string
---@return string[]
function load.find(wanted, purpose, data)
  data = data or os.getenv "OFFCUT_DATA"
  if not data or data == "" then
    errors.input(purpose, "say where the public instances are, with --data DIR or $OFFCUT_DATA")
  end
  local by_ending = {}
  for _, path in ipairs(lists.reversed(files.below(data))) do
    by_ending[path:match "[^/]*/[^/]*$"], by_ending[path:match "[^/]*$"] = path, path
  end
  return lists.map(wanted, function(name)
    local path = by_ending[name] or by_ending[name:match "[^/]*$"]
    if not path then errors.input(data, "found no file %s, which %s needs", name, purpose) end
    return path
  end)
end

---The files of a named set.
---@param name string
---@param data? string
---@return string[]
function load.set_files(name, data)
  local wanted = lists.map(named_sets[name], function(entry)
    return entry[1]
  end)
  return load.find(wanted, name, data)
end

---@param source string
---@param given? table
---@return offcut.Job[]
local function load_source(source, given)
  local options = fields.options("load_all", OPTIONS_FOR_ALL, given)
  local data = options.data
  options.data = nil
  if named_sets[source] then
    options.quiet = nil
    local is_as_published = next(options) == nil
    options = lists.merged(named_sets[source].options or {}, options)
    options.quiet = true -- their quirks are known
    return lists.map(load.set_files(source, data), function(path, index)
      local job = load.job(path, options)
      if is_as_published then
        job.best_known = named_sets[source][index][2]
      else
        job.best_known = nil
      end
      return job
    end)
  end
  local mode = files.mode(source)
  if not mode and not source:find "[./]" then
    errors.input(
      source,
      "no such file, and %s",
      core.unknown("set", source, lists.keys(named_sets))
    )
  end
  if mode ~= "directory" then return { load.job(source, options) } end
  local paths = lists.filter(files.below(source), job_readers.may_be_job)
  if #paths == 0 then errors.input(source, "there is no job in this folder") end
  return lists.map(paths, function(path)
    return load.job(path, options)
  end)
end

---@param sources string|offcut.Job|(string|offcut.Job)[] sets, folders, files and jobs
---@param options? table as for `job`, and `data`
---@return offcut.Job[]
function load.all(sources, options)
  options = fields.options("load_all", OPTIONS_FOR_ALL, options)
  if type(sources) ~= "table" or sources.problem then sources = { sources } end
  if #sources == 0 then errors.misuse "expected at least one set, folder, file or job" end
  local jobs = {}
  for _, source in ipairs(sources) do
    if type(source) == "string" then
      lists.extend(jobs, load_source(source, options))
    else
      jobs[#jobs + 1] = Job.new(source)
    end
  end
  return jobs
end

return load
