-- The manual of the public functions, but for those of evolution.
local compare = require "offcut.experiment.compare"

---@type offcut.Entry[]
return {
  {
    "offcut.load(path [, {sheet=, strip=, stock=, gap=, margin=, parts=, quiet=, ...}])",
    "Reads a job from a path, or from a list of drawings or of cut lists. `sheet` ({width=, "
      .. "height=}), `bar` (a length), `strip` (a height), `stock` (the paths of lists, or of "
      .. "drawings of remnants), `problem`, `gap`, `kerf`, `margin`, `stages`, `first_cut`, "
      .. "`min_offcut` ({width=, height=}), `prefer`, `rotations`, `mirror` and `resolution` "
      .. "replace the file's; `stock` may go with `sheet` or `bar`. `parts` is a list of {name=, "
      .. "quantity=, rotations=, grain=, mirror=}, each for a part or a file, as with --part. "
      .. "`columns`, `unit`, `decimal`, `deduct_banding`, `band_thickness`, `dpi`, `join`, "
      .. "`holes`, `border` and `engrave` (a list) are as on the command line, but lengths here "
      .. "are always mm. `quiet` drops warnings and notes.",
  },
  {
    "offcut.load_all(sources [, {data=, ...}])",
    "A list of jobs from a set's name (such as GT1), a folder, a file, a job, or a "
      .. "list of these. A set's files are found below `data` or $OFFCUT_DATA. "
      .. "The other options are those of load.",
  },
  {
    "offcut.job{problem=, stock=, pieces=, ...}",
    "Checks a job written in Lua. Its fields are those of a job's file, and its `stock` is always "
      .. "a list.",
  },
  {
    "offcut.generate{problem=, seed=, width=, height=, ...}",
    "A job whose optimum is known. A plate (240 x 160) is tiled by `kinds` pieces (10), among "
      .. "`decoys` (10) that look alike and, if `weighted`, are worth less than their area. "
      .. "For sheets, each of `sheets` (4, of 1000 x 1000) is cut into `per_sheet` polygons (6), "
      .. "of which `bends` (0) are not convex. A strip (200 x 100) is cut into `pieces` (16). "
      .. "For panels it is a cut list of `pieces` (80) of `kinds` (20), with no known optimum.",
  },
  {
    "offcut.generate{problem=, style=, seed=}",
    "A job like those that people have, to train on. Plates and panels have the styles small, "
      .. "medium, large, mixed, slats and cabinets; strips have garments, signs, horns, machined "
      .. 'and blocks; sheets have those and jigsaws. With "any", the seeds go through them all.',
  },
  { "job:save(path)", "Writes a job as a Lua table." },
  {
    "offcut.solve(job [, {with=, time=, seed=, jobs=, set=, from=, pin=, progress=}])",
    "Runs a heuristic and returns its checked layout. `with` is a heuristic, a tree, a function, "
      .. "a built-in name or a path; `set` gives values to its choices. After `time` seconds it "
      .. "stops with the layout so far. `seed` also covers math.random. "
      .. "Polygons may start `from` a layout or its path, with the pieces named in `pin` staying "
      .. "there. `progress = false` hides the bar.",
  },
  { "offcut.start(job [, {from=, pin=}])", "A fresh state, to try primitives on by hand." },
  {
    "offcut.heuristic{problem=, name=, run= | tree= | rules=, choices=, set=, anytime=, ...}",
    "Makes a heuristic. `run(state, context)` drives the state. `choices` names what it leaves "
      .. "open, and `set` replaces their defaults. With `anytime`, a time limit does not stop it "
      .. "before it calls context.effort, so it can always make a first layout. `notes` are saved "
      .. "as a comment, and `version` is that of a saved file. Given a built-in name or a path "
      .. "instead, it returns that heuristic.",
  },
  {
    "offcut.heuristic{from=, set=, problem=, name=, notes=}",
    "A copy of a heuristic, a built-in name or a file, with other values for its choices. "
      .. '`problem` says which "default" or "evolved" is meant.',
  },
  {
    "heuristic:save(path)",
    "Writes a tree, a rule set, a formula, or the values of its choices, as a Lua file.",
  },
  {
    "offcut.features(problem)",
    "The words of formulas, by name: the problem's features, min(a, b), max(a, b), when(test, "
      .. "if_above_0, otherwise), abs, sqrt, log and exp. They combine with numbers by + - * / ^.",
  },
  {
    "offcut.greedy{formula=, problem=, name=, notes=, version=}",
    "A heuristic that makes the move with the highest score until none is left. `formula` may be "
      .. "a function of a candidate, whose fields are the features; it then needs `problem`.",
  },
  {
    "offcut.look_ahead(greedy [, {moves=, pairs=, incremental=}])",
    "A heuristic that tries the best few `moves` (4), finishes each greedily, and makes the one "
      .. "that ends best. On plates and panels it can also try the best few `pairs` of pieces. "
      .. "With polygons, `incremental` is faster, but may break ties in another way.",
  },
  {
    "offcut.beam(greedy [, {width=, moves=, pairs=, incremental=}])",
    "The same, following the `width` (4) most promising lines at once.",
  },
  {
    "offcut.compare{with=, on=, data=, checkpoint=, resume=, progress=, ...}",
    "Runs each heuristic in the list `with` on each job of `on`, which is as for load_all. "
      .. "Returns a comparison, which prints as a table and has heuristics, instances, results, "
      .. "friedman and wilcoxon. Like every evolution, it keeps a journal in the file "
      .. "`checkpoint`, and `resume = true` goes on from there.",
    settings = compare.SETTINGS,
  },
  {
    "comparison:save(path)",
    "Writes it as .csv, .json, .tex, .html or .txt. NAME.svg writes its plots, as NAME-gaps.svg, "
      .. "NAME-convergence.svg and NAME-front.svg.",
  },
  {
    "offcut.measure(with, jobs)",
    "A heuristic's error on a list of jobs, as shares of each best known value (or else of a "
      .. "bound): mean, min, max, deviation; and its hits and seconds.",
  },
  {
    "layout:save(path [, {file_per_sheet=, frames=, common_lines=, csv_unit=}])",
    "Checks a layout again, then writes it in the format of the path's ending. The first three "
      .. 'options are for a machine\'s file; csv_unit = "typed" writes a CSV file in the unit of '
      .. "the job's cut list. With options, it returns the files' paths and the length saved.",
  },
  { "offcut.load_layout(path)", "Reads and checks a layout's JSON, or an Op file." },
  { "offcut.check(job, layout)", "True, or false and the layout's first fault." },
  {
    "offcut.decode(heuristic [, form [, jobs [, {shortest=, time=, seed=, jobs=}]]])",
    'Any heuristic, its name or its file as text: "lua" (the default), "pseudocode", "svg", "html" '
      .. 'or "latex". With jobs, it adds how often each step runs and what each part is worth. '
      .. "`shortest = true` leaves out what those jobs do not need, and is not exact. `time` is "
      .. "for each run.",
  },
  {
    "offcut.replay(job [, {with=, time=, seed=}])",
    "Runs a heuristic as solve does, and returns a replay of it, which stands before the first "
      .. "step. It prints as the heuristic's lines, with the one that has just run marked, and "
      .. "the layout so far. Of more than 1,000 steps, only some are kept.",
  },
  { "replay:step([n])", "Goes on by `n` steps (1), at most to the end, and returns the replay." },
  { "replay:back([n])", "Goes back by `n` steps (1), at most to the start, and returns it." },
  {
    "offcut.geometry.overlap(a, b)",
    "Whether two polygons share any area. Each is a list of {x, y}, or {outline=, holes=}.",
  },
  { "offcut.geometry.contains(outer, inner)", "Whether one lies within the other; it may touch." },
  {
    "offcut.geometry.slide(moving, fixed, heading)",
    'How far one can move "down" or "left" before it enters the other; math.huge if it never does.',
  },
  { "offcut.geometry.shared_boundary(a, b)", "The length along which they touch." },
  {
    "offcut.vocabulary",
    "The words of trees, by name. A tree has a size and a height; tree(state) runs it, and "
      .. "tree:compile() gives it as a function.",
  },
  {
    "offcut.primitive{problem=, name=, run=, kind=, arity=, meaning=}",
    'Declares a primitive and returns it. `kind` is "terminal" (the default) or "sensor", '
      .. 'with run(state), or "estimator", with run(plate, width, height). For sheets it is '
      .. '"selector", '
      .. 'with run(sheets, placement); "placement", with run(sheets, piece, sheet); or "feature". '
      .. 'For any problem it may be "score", a feature of formulas, with run(candidate). '
      .. "Each of these also gets the run's random generator, as its last argument. Two kinds "
      .. 'need no problem: a "control" has `arity` (2) children, which run(state, first, second, '
      .. 'random) calls with the state; an "operation" of formulas takes `arity` (1) finite '
      .. "numbers.",
  },
  {
    "offcut.include(path)",
    "Runs a file that declares primitives, found from the calling file, and returns them. Trees "
      .. "and scripts saved with them include that file too.",
  },
  {
    "offcut.map(items, fn [, {jobs=}])",
    "The list of fn(item, index), worked out in forked processes or MPI ranks. Results are plain "
      .. "data, jobs, layouts, trees, formulas or heuristics. Do not count on other changes that "
      .. "`fn` makes.",
  },
  {
    "offcut.random(seed)",
    "A random generator, with the methods integer(low, high), float() and pick(list).",
  },
  { "offcut.clock()", "Seconds on a clock that never goes back." },
  {
    "offcut.sorted(list, key)",
    "A copy in rising order of key(item). Equal ones keep their order, so seeded runs repeat.",
  },
  {
    "offcut.show(thing)",
    "Draws a layout, a state, a nest or a bitmap in the terminal; prints a heuristic, or one by "
      .. "its name or path, as pseudocode or as its choices.",
  },
  {
    "offcut.help([thing])",
    "Explains a function, a primitive, a value, a name or a topic. Lists the choices of a "
      .. "heuristic, or of one by its name or path.",
  },
  { "offcut.version", "The version, as a string." },
}
