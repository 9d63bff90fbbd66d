-- offcut evolve: one subcommand for each kind of heuristic.
local checkpoint_options = require "offcut.shell.commands.checkpoint_options"
local common_options = require "offcut.shell.commands.common_options"
local evolution_plots = require "offcut.experiment.evolution_plots"
local files = require "offcut.base.files"
local job_options = require "offcut.shell.commands.job_options"
local lists = require "offcut.base.lists"
local plot_files = require "offcut.experiment.plot_files"

---@class offcut.EvolveCommand
---@field summary string
---@field settings offcut.Field[]
---@field declare fun(parser: table)
---@field run fun(options: table, arguments: table, parser: table): any false after Ctrl-C

---@type table<string, offcut.EvolveCommand>
local METHODS = {
  choices = require "offcut.shell.commands.evolve_choices",
  formulas = require "offcut.shell.commands.evolve_formulas",
  trees = require "offcut.shell.commands.evolve_trees",
  rules = require "offcut.shell.commands.evolve_rules",
}

---@type offcut.Command
local command = { summary = "Evolve heuristics on training jobs." }

---@param path string
---@return string?, string?
local function name_of_plots(path)
  local complaint = plot_files.complaint(path)
  if complaint then return nil, complaint end
  return path
end

function command.declare(parser)
  parser:command_target "method"
  for _, name in ipairs(lists.keys(METHODS)) do
    local method = METHODS[name]
    local subcommand = parser:command(name, method.summary)
    subcommand.error = parser.error
    common_options.sources(
      subcommand,
      "--train",
      "sets (such as GT1), folders or files to evolve on"
    )
    common_options.sources(subcommand, "--test", "sets, folders or files to report on afterwards")
    method.declare(subcommand)
    subcommand
      :option("--start", "a heuristic to have in the first generation; may be repeated")
      :argname("FILE")
      :count "*"
    subcommand:option("--log", "save each generation's figures"):argname "FILE.csv"
    subcommand
      :option("--plot", "save plots as NAME-convergence.svg and NAME-size.svg")
      :argname("NAME.svg")
      :convert(name_of_plots)
    subcommand:option("--selection", "how parents are chosen"):choices { "tournament", "lexicase" }
    subcommand
      :option("--racing", "drop poor candidates early (default: on for choices and extended rules)")
      :choices { "on", "off" }
    checkpoint_options.declare(subcommand)
    common_options.data(subcommand)
    common_options.include(subcommand)
    job_options.declare(subcommand)
    for _, setting in ipairs(method.settings) do
      common_options.setting(subcommand, setting)
    end
  end
end

local LOGGED = { "generation", "evaluations", "cost", "size", "mean_size", "failed" }

---@param report offcut.Report
---@return string
local function log_of(report)
  local lines = { table.concat(LOGGED, ",") }
  for index, entry in ipairs(report.log) do
    local cells = lists.map(LOGGED, function(name)
      return ("%.10g"):format(entry[name])
    end)
    lines[index + 1] = table.concat(cells, ",")
  end
  return table.concat(lines, "\n") .. "\n"
end

---Fails before any work if the log or a plot could not be saved.
---@param arguments table
local function check_records(arguments)
  local inputs = lists.joined(arguments.train, arguments.test, arguments.include, arguments.start)
  table.insert(inputs, arguments.with)
  local paths = { arguments.log }
  if arguments.plot then
    lists.extend(paths, plot_files.paths(arguments.plot, evolution_plots.NAMES))
  end
  for _, path in ipairs(paths) do
    files.check_writable(path, inputs)
  end
end

function command.run(arguments, parser)
  local method, options = METHODS[arguments.method], { extra = common_options.included(arguments) }
  for _, setting in ipairs(method.settings) do
    options[setting.name] = arguments[setting.name] or setting.default
  end
  options.selection, options.primitives = arguments.selection, arguments.primitives
  if arguments.racing then options.racing = arguments.racing == "on" end
  check_records(arguments)
  checkpoint_options.run(arguments.output, options, arguments, function()
    local report = method.run(options, arguments, parser)
    if report and arguments.log then files.write(arguments.log, log_of(report)) end
    if report and arguments.plot then evolution_plots.draw(report, arguments.plot) end
    return report
  end)
end

return command
