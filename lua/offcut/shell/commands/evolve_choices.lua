-- offcut evolve choices
local choices = require "offcut.model.choices"
local columns = require "offcut.base.columns"
local common_options = require "offcut.shell.commands.common_options"
local files = require "offcut.base.files"
local find_heuristic = require "offcut.model.find_heuristic"
local heuristics = require "offcut.evolve.heuristics"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local single = require "offcut.shell.commands.evolve_single"

---@type offcut.EvolveCommand
local command = {
  summary = "Evolve the choices that a heuristic or a solver leaves open.",
  settings = heuristics.SETTINGS,
}

function command.declare(parser)
  parser:option("--with", "the heuristic (default: the strongest solver)"):argname "NAME|FILE"
  common_options.set(parser)
  common_options.names(parser, "--only", "the choices to evolve (default: all)")
  parser:flag(
    "--strategy",
    "vary only numbers, by an evolution strategy: best where runs are noisy"
  )
  single.declare(parser)
end

function command.run(options, arguments, parser)
  local groups = single.load(options, arguments, parser)
  options.with = find_heuristic(arguments.with, options.train[1].problem)
  if not options.with.choices then error(("%s has no choices"):format(options.with), 0) end
  files.check_writable(arguments.output, { options.with.origin.path })
  options.extra, options.set, options.only = nil, common_options.values(arguments), arguments.only
  options.strategy = arguments.strategy
  if groups[2] then
    options.test = {}
    for index = 2, #groups do
      lists.extend(options.test, groups[index].jobs)
    end
  end
  local best, report = single.evolve(offcut.evolve.choices, options, arguments)

  local changed = choices.changed(best.choices, best.set)
  for _, name in ipairs(changed) do
    print(choices.summary(best.choices, best.set, { name }))
  end
  if not changed[1] then print "Nothing beat the defaults." end
  if not report then return nil end
  io.stderr:write(tostring(report), "\n")
  if report.cost == math.huge then return report end
  local function row(name, final, test)
    return { name, ("%.2f%%"):format(100 * final), test and ("%.2f%%"):format(100 * test) }
  end
  print("\n" .. columns {
    { "mean cost", report.is_held_out and "validation" or "training", report.test and "test" },
    row("evolved", report.cost, report.test),
    row("at the start", report.first_cost, report.first_test),
  })
  return report
end

return command
