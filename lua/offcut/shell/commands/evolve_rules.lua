-- offcut evolve rules
local cluster = require "offcut.base.workers.cluster"
local common_options = require "offcut.shell.commands.common_options"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local experiments = require "offcut.evolve.rules.paper_experiments"
local files = require "offcut.base.files"
local front_plot = require "offcut.experiment.front_plot"
local job_options = require "offcut.shell.commands.job_options"
local lfs = require "lfs"
local lists = require "offcut.base.lists"
local objectives = require "offcut.evolve.rules.objectives"
local offcut = require "offcut"
local rules = require "offcut.evolve.rules"
local single = require "offcut.shell.commands.evolve_single"

---@type offcut.EvolveCommand
local command = {
  summary = "Evolve rule sets for sheets, and compare them with the single actions.",
  settings = rules.SETTINGS,
}

---@param word string
---@return string[]?, string?
local function objective_names(word)
  local names = {}
  for name in (word .. ","):gmatch "(.-)," do
    if not objectives[name] then
      return nil, core.unknown("objective", name, lists.keys(objectives))
    end
    names[#names + 1] = name
  end
  return names
end

function command.declare(parser)
  parser:option("--experiment", "the paper's training and test sets"):choices(experiments.NAMES)
  parser
    :option("--objectives", "any of waste, use, sheets, work, score (default: waste,work)")
    :argname("LIST")
    :convert(objective_names)
  common_options.names(parser, "--primitives", "the only selectors, placements or features to use")
  parser:flag("--as-published", "take no baselines and no first candidates from the single actions")
  parser:flag("--extended", "actions with arguments, several tries on a sheet, and more features")
  parser
    :option("-o --output", "the folder for the front, its plot and its table")
    :argname("DIR")
    :count(1)
end

---Removes the members of an earlier, longer front, which would pass for this one's.
---@param folder string
---@param count integer
local function remove_stale(folder, count)
  repeat
    count = count + 1
  until not os.remove(("%s/rules-%02d.lua"):format(folder, count))
end

function command.run(options, arguments, parser)
  local names_sets = arguments.train[1] or arguments.test[1]
  local is_experiment = arguments.experiment and not names_sets
  local is_custom = arguments.train[1] and not arguments.experiment
  if not (is_experiment or is_custom) then
    parser:error "give either --experiment, or --train and perhaps --test"
  end
  if not arguments.extended and (arguments.racing or arguments.selection) then
    parser:error "--racing and --selection need --extended"
  end
  local loading, folder = job_options.read(arguments, parser), arguments.output
  if arguments.experiment then
    options.train, options.test = experiments.load(arguments.experiment, loading)
  else
    options.train = offcut.load_all(arguments.train, loading)
    if arguments.test[1] then options.test = offcut.load_all(arguments.test, loading) end
  end
  single.load_start(options, arguments)
  options.objectives, options.as_published = arguments.objectives, arguments.as_published
  options.extended = arguments.extended
  if cluster.rank == 0 and not files.mode(folder) then
    local is_made = lfs.mkdir(folder)
    if not is_made then errors.input(folder, "cannot make this folder") end
  end
  files.check_writable(folder .. "/best.lua", arguments.include)

  local report
  local front = common_options.best_effort(function()
    local found
    found, report = offcut.evolve.rules(options)
    return found
  end)
  for _, member in ipairs(front) do
    member:save(("%s/%s.lua"):format(folder, member.name))
  end
  cluster.once(function()
    remove_stale(folder, #front)
  end)
  if not report then -- interrupted: what an earlier run wrote would not match these
    for _, name in ipairs { "best.lua", "front.svg", "table.txt" } do
      os.remove(folder .. "/" .. name)
    end
    return
  end
  report.best:save(folder .. "/best.lua")
  files.write(folder .. "/front.svg", front_plot(report))
  local results = report.scored_table or report.table
  files.write(folder .. "/table.txt", results .. "\n")
  io.stderr:write(tostring(report), "\n")
  print(results)
  return report
end

return command
