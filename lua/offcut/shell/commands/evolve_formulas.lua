-- offcut evolve formulas
local common_options = require "offcut.shell.commands.common_options"
local features = require "offcut.language.formulas.features"
local formulas = require "offcut.evolve.formulas"
local heuristics = require "offcut.language.formulas.heuristics"
local offcut = require "offcut"
local single = require "offcut.shell.commands.evolve_single"

---@type offcut.EvolveCommand
local command = {
  summary = "Evolve a formula that scores moves, and compare it with one written by hand.",
  settings = formulas.SETTINGS,
}

function command.declare(parser)
  single.declare(parser)
  common_options.names(parser, "--primitives", "the only features, and perhaps operations, to use")
  parser:flag("--extended", "weigh all the features, new ones too, by an evolution strategy")
end

function command.run(options, arguments, parser)
  local groups = single.load(options, arguments, parser)
  options.extended = arguments.extended
  local best, report = single.evolve(offcut.evolve.formulas, options, arguments)
  io.stdout:write(offcut.decode(best, "pseudocode"))
  local formula = features.scoring(best.problem).by_hand(features.of(best.problem))
  table.remove(groups, 1) -- its search is too slow for a large training set
  single.report(
    report,
    { best, heuristics.with_search({ name = "by hand", formula = formula }, best.search) },
    groups
  )
  return report
end

return command
