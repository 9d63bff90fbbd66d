-- What the commands that evolve one heuristic share.
local baselines = require "offcut.experiment.baselines"
local common_options = require "offcut.shell.commands.common_options"
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local find_heuristic = require "offcut.model.find_heuristic"
local interrupts = require "offcut.base.interrupts"
local job_options = require "offcut.shell.commands.job_options"
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local single = {}

---@param parser table
function single.declare(parser)
  parser
    :option("-o --output", "where to save the best")
    :argname("FILE.lua")
    :count(1)
    :convert(function(path)
      local _, ending = files.name(path)
      if ending ~= "lua" then return nil, "a heuristic's file must end in .lua" end
      return path
    end)
end

---@param options table with its training jobs
---@param arguments table
function single.load_start(options, arguments)
  if not arguments.start[1] then return end
  options.start = lists.map(arguments.start, function(path)
    return find_heuristic(path, options.train[1].problem)
  end)
end

---Loads the training jobs into the options, and makes sure that the result can be saved.
---@param options table
---@param arguments table
---@param parser table
---@return {title: string, jobs: offcut.Job[]}[] groups for training, then for each test
function single.load(options, arguments, parser)
  if not arguments.train[1] then parser:error "missing option '--train'" end
  options.train = offcut.load_all(arguments.train, job_options.read(arguments, parser))
  local groups = { { title = "training", jobs = options.train } }
  for _, source in ipairs(arguments.test) do
    local jobs = offcut.load_all(source, job_options.read(arguments, parser))
    groups[#groups + 1] = { title = files.name(source:gsub("/+$", "")), jobs = jobs }
  end
  single.load_start(options, arguments)
  local inputs = lists.joined(arguments.include, arguments.train, arguments.test, arguments.start)
  files.check_writable(arguments.output, inputs)
  return groups
end

---@param evolve fun(options: table): offcut.Heuristic, table
---@param options table
---@param arguments table
---@return offcut.Heuristic best which has been saved
---@return table? report nil after Ctrl-C
function single.evolve(evolve, options, arguments)
  local report
  if options.time then
    options.time = math.max(0, arguments.started + options.time - core.clock())
  end
  local best = common_options.best_effort(function()
    local heuristic
    heuristic, report = evolve(options)
    return heuristic
  end)
  best:save(arguments.output)
  return best, report
end

---@param report? table
---@param heuristics offcut.Heuristic[]
---@param groups {title: string, jobs: offcut.Job[]}[]
function single.report(report, heuristics, groups)
  if not report then return end
  io.stderr:write(tostring(report), "\n")
  if not groups[1] then return end
  interrupts.allow(function()
    print("\n" .. baselines(heuristics, groups))
  end)
end

return single
