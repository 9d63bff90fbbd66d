-- The manual of offcut.evolve and its presets.
local choices = require "offcut.evolve.choices"
local formulas = require "offcut.evolve.formulas"
local genetic_local_search = require "offcut.evolve.genetic_local_search"
local heuristics = require "offcut.evolve.heuristics"
local nsga2 = require "offcut.evolve.nsga2"
local rules = require "offcut.evolve.rules"
local trees = require "offcut.evolve.trees"

---@type offcut.Entry[]
return {
  {
    "offcut.evolve{choices=, cases=, cost=, only=, strategy=, ...}",
    "Evolves a table of choices, or `only` those listed. Returns the values with the least mean "
      .. "cost(values, case, random), and a report. A cost may be a list of objectives. A "
      .. "candidate whose cost raises an error or is not finite loses, and is counted. With "
      .. "`strategy = true` only numbers and constants vary, by an evolution strategy, which "
      .. "learns more from noisy costs.",
    settings = choices.SETTINGS,
  },
  {
    "options {test=, cost=, start=, selection=, racing=, on_generation=, ...}",
    "What it and the four presets all take. `test` has cases to report on afterwards; `start` "
      .. 'lists first candidates; `selection` is "tournament", "lexicase" or a '
      .. "function(population, random) that returns a member, each with a `fitness`, a `cost` and "
      .. "a `size`; `racing` drops poor candidates early; `on_generation` gets each entry of the "
      .. "log. Your own create(random, usual), cross(a, b, random, usual) and mutate(a, random, "
      .. "usual) return new candidates, and may call the usual operator. `checkpoint` names a "
      .. "journal, `resume = true` goes on from it, even with a larger budget, and `progress = "
      .. "false` hides the bar.",
  },
  {
    "report {cost=, first_cost=, test=, by_size=, front=, log=, ...}",
    "What each returns second. `cost` is the winner's and `first_cost` the first candidate's, "
      .. "on the validation cases if there are any; `test` and `first_test` are on the test cases. "
      .. "`by_size` has the best of each size that beats all smaller ones, and `front` the best "
      .. "for several objectives, each as {best=, cost=, objectives=, size=}. An entry of `log` "
      .. "has generation, evaluations, best, cost, size, mean_size and failed. There are also "
      .. "evaluations, failed, first_failure and seconds; `measures` says what the costs in "
      .. "`log` and `by_size` are.",
  },
  {
    "offcut.plot(reports [, path])",
    "Draws one report, or a list of them together. Returns {convergence=, size=} as SVG: the best "
      .. "of each generation, and of each size. With the path NAME.svg, it also saves them as "
      .. "NAME-convergence.svg and NAME-size.svg.",
  },
  {
    "offcut.evolve.choices{with=, train=, data=, set=, only=, strategy=, name=, ...}",
    "Evolves the choices of a heuristic (by default, the strongest solver) on `train`, which is "
      .. "as for load_all, and returns it with the best values. The usual cost is a layout's "
      .. "distance from the best known value or a bound, or its excess of stock over pieces.",
    settings = heuristics.SETTINGS,
  },
  {
    "offcut.evolve.trees{train=, data=, primitives=, extra=, extended=, name=, ...}",
    "Evolves a tree for the problem of the jobs in `train`. `primitives` replaces the usual words, "
      .. "`extended = true` adds Bound and LookAhead, and `extra` adds your own. A `cost` gets the "
      .. "tree. The report also has fitness, error and runs, and its log has tree, fitness, error "
      .. "and mean_fitness, unless there is a cost, racing, lexicase selection or validation.",
    settings = trees.SETTINGS,
  },
  {
    "offcut.evolve.rules{experiment= | train=, data=, objectives=, primitives=, extended=, ...}",
    "Evolves rule sets for sheets. `objectives` are names (waste and work by default; use, sheets, "
      .. "score) or functions of the finished state and its actions' summed scores. `primitives` "
      .. "restricts the words and `extra` adds your own; `as_published` is a switch. Each rule set "
      .. "meets its own jobs, so there is no racing or lexicase. Returns the front, fewest sheets "
      .. "first, and a report that also has best, members, best_action and table; with the "
      .. "objective score, scored_table is that table with the mean scores. "
      .. "With `extended = true`, actions have arguments and several tries, and all race on "
      .. "the same jobs by the first objective, then use.",
    settings = rules.SETTINGS,
  },
  {
    "offcut.evolve.formulas{train=, data=, primitives=, extra=, extended=, name=, ...}",
    "Evolves a formula for the problem of the jobs in `train`. `primitives` lists the only "
      .. "features or operations to use, and `extra` your own. Returns it under that problem's "
      .. "usual search, and a report that also has error and hand_error, on the held-out jobs. "
      .. "`extended = true` evolves a weighted sum of all the features, by an evolution strategy.",
    settings = formulas.SETTINGS,
  },
  {
    "offcut.evolve.nsga2{create=, cross=, mutate=, evaluate=, on_generation=, ...}",
    "NSGA-II for any genome: create(random), cross(a, b, random) and mutate(a, random) make new "
      .. "ones. Each generation, evaluate(individuals, random) sets the `objectives` list of each "
      .. "from its `genome`; survivors come again with theirs. Returns the non-dominated "
      .. "individuals, and a report whose `failed` counts the objectives that were NaN.",
    settings = nsga2.SETTINGS,
  },
  {
    "offcut.evolve.gls{genes=, cost=, recombine=, move=, start=, on_best=, on_progress=, ...}",
    "Genetic local search for the order of `genes` with the least cost(sequence, limit); any cost "
      .. 'above `limit` may be given as math.huge. `recombine` is "pairs", "order", "distance" '
      .. "(the default) or a function(a, b, random). move(sequence, random) returns a changed "
      .. "copy, and start(genes, random) a first order; the given order is always one. "
      .. "on_best(sequence, cost) and on_progress(share) follow the run. Returns the best "
      .. "sequence, and a report with cost, evaluations, children, seconds, and the costs that "
      .. "`failed` by being NaN.",
    settings = genetic_local_search.SETTINGS,
  },
}
