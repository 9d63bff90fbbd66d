-- offcut compare
local checkpoint_options = require "offcut.shell.commands.checkpoint_options"
local common_options = require "offcut.shell.commands.common_options"
local compare = require "offcut.experiment.compare"
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local interrupts = require "offcut.base.interrupts"
local job_options = require "offcut.shell.commands.job_options"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"

---@type offcut.Command
local command = { summary = "Compare heuristics on many jobs and seeds, with statistical tests." }

function command.declare(parser)
  parser:argument("on", "sets (such as GT1), folders or files"):argname("SET|FILE"):args "+"
  parser
    :option("--with", "a heuristic's name or file, or default; to be repeated")
    :argname("NAME|FILE")
    :count "1+"
  for _, setting in ipairs(compare.SETTINGS) do
    common_options.setting(parser, setting)
  end
  local formats = "save it as .csv, .json, .tex, .html or .txt; NAME.svg saves its plots as "
    .. "NAME-gaps.svg, NAME-convergence.svg and NAME-front.svg"
  common_options.outputs(parser, formats, compare.paths)
  checkpoint_options.declare(parser)
  common_options.data(parser)
  common_options.include(parser)
  job_options.declare(parser)
end

function command.run(arguments, parser)
  common_options.included(arguments)
  local options =
    { with = arguments.with, on = load.all(arguments.on, job_options.read(arguments, parser)) }
  for _, setting in ipairs(compare.SETTINGS) do
    options[setting.name] = arguments[setting.name]
  end
  local inputs = lists.joined(arguments.on, arguments.with, arguments.include, arguments.stock)
  for _, output in ipairs(arguments.output) do
    for _, path in ipairs(assert(compare.paths(output))) do
      files.check_writable(path, inputs)
    end
  end
  local stem = arguments.output[1]
    or ("offcut-%08x"):format(core.digest { arguments.on, arguments.with } >> 32)
  checkpoint_options.run(stem, options, arguments, function()
    local comparison = compare.run(options)
    interrupts.hold() -- until all is saved
    for _, path in ipairs(arguments.output) do
      comparison:save(path)
    end
    print(comparison)
    return true
  end)
end

return command
