-- For many copies of few pieces: it nests a few of them well, and repeats that. On a strip that is
-- a cell, or half of the strip; on sheets it is a whole sheet, which may itself come from a cell.
local offcut = require "offcut"

local PROBLEM = ... or "strip"
local MEGABYTES, LEAST_WORK, WORK_PER_PIECE, MOST_WORK = 300, 1e7, 1e7, 1e9 -- work without a --time
local LONG_ROUND = 3 -- seconds

-- A number that is whole if its default is, and logarithmic unless it may be 0.
local function number(default, from, to, meaning)
  local choice = { default = default, from = from, to = to, log = from > 0, meaning = meaning }
  choice.whole = math.type(default) == "integer"
  return offcut.choice(choice)
end

local CHOICES = {
  share = number(0.9, 0, 1, "share of the effort that it uses"),
  tolerance = number(0.005, 0.0005, 0.05, "share of its area that simplifying adds to a piece"),
  turns = number(4, 2, 16, "angles to start from, for a piece that may take any"),
  cells = number(16, 1, 64, "sizes of cell that compete"),
  cell_share = number(0.6, 0, 1, "share of its effort for cells, before they are unfolded"),
  least_rows = number(0.5, 0.1, 1, "the smallest cell, in columns of typical pieces"),
  most_rows = number(2.0, 1, 8, "the largest cell, in columns of typical pieces"),
  per_kind = number(6, 1, 30, "pieces of each kind that the largest cell may have at least"),
  many_cells = number(6, 2, 50, "times that a cell must repeat"),
  odd_loss = number(0.2, 0, 1, "share of the pieces that a cell leaves over that counts as waste"),
  ends = number(1.0, 0, 5, "widths of a piece at either end in which the pattern may change"),
  first_step = number(0.03, 0.01, 0.2, "share by which it first shortens; a failure halves it"),
  stride = number(0.2, 0.02, 2, "the step settles at this divided by the number of pieces"),
  patience = number(150, 5, 500, "sweeps without less overlap that end a try"),
  swaps = number(2, 0, 8, "pairs of large pieces that are exchanged after a failure"),
  failures = number(8, 1, 200, "failures in a row after which it asks for something else"),
}
if PROBLEM == "strip" then
  CHOICES.halves = number(4, 1, 32, "searches for half of the strip that compete")
  CHOICES.few_pieces = number(10, 2, 200, "pieces up to which it does not look for a half")
  CHOICES.odd_pieces = number(70, 2, 200, "pieces from which a half may leave some without a twin")
  CHOICES.many_pieces = number(150, 10, 2000, "pieces above which it looks for a cell instead")
  CHOICES.most_odd = number(0.06, 0, 1, "share of the area without a twin that a half allows")
else
  CHOICES.many_repeats = number(4, 2, 50, "times that a sheet must repeat to be set aside")
end

-- A goal asks more of a nest, which makes overlap; and says what a nest without any is worth.

local SHORTEN, ADD = {}, {}

function SHORTEN.ask(nest, line, random)
  return nest:shorten(line.step, random)
end

function SHORTEN.worth(nest)
  local sheet = nest:sheets()[1]
  return sheet.area / sheet.extent
end

function ADD.ask(nest, _, random) -- more often a small piece, which is likelier to go in
  local loose = offcut.sorted(nest:loose(), function(piece)
    return piece.area
  end)
  return loose[1] ~= nil and nest:force(loose[math.floor(#loose * random:float() ^ 2) + 1])
end

function ADD.worth(nest)
  return nest:sheets()[1].area
end

-- A line is one search of an entrant's nest. It has its `best` snapshot and that one's `worth`, and
-- the `failure` with least overlap, which it tries again.

---@type fun(nest: offcut.Nest, line: table, goal: table, choices: table): table
local function run_line(nest, line, goal, choices)
  local random = offcut.random(line.seed)
  local deadline, most_work = offcut.clock() + line.seconds, nest:work() + line.work
  nest:seed(line.seed)
  repeat
    nest:load(line.unfinished or line.failure or line.best)
    if line.failure and not line.unfinished then
      nest:disturb(choices.swaps)
    elseif not line.unfinished and not goal.ask(nest, line, random) then
      break
    end
    local is_settled = goal == ADD or line.step <= choices.stride / nest:sheets()[1].pieces
    local is_apart, has_ended = nest:separate {
      patience = is_settled and choices.patience or choices.patience // 4 + 1,
      tries = 1,
      seconds = deadline - offcut.clock(),
      work = math.max(0, most_work - nest:work()),
    }
    line.unfinished = not has_ended and nest:save()
    if is_apart then
      line.best, line.worth, line.failure = nest:save(), goal.worth(nest), false
    elseif has_ended and not is_settled then
      line.step = line.step / 2
    elseif has_ended and (not line.failure or nest:overlap() < line.overlap) then
      line.failure, line.overlap, line.failures = nest:save(), nest:overlap(), 1
    elseif has_ended then
      line.failures = line.failures + 1
      if line.failures >= choices.failures then line.failure = false end
    end
  until offcut.clock() >= deadline or nest:work() >= most_work
  return line
end

---Improves some nests until a share of the effort is spent. After each round the worse half go out.
---`run.on_lead` is shown the leader after a long round, in case the search is stopped.
---@type fun(entrants: table[], goal: table, until_share: number, run: table): offcut.Nest
local function race(entrants, goal, until_share, run)
  local effort, lines = run.effort, {}
  local function loss(line)
    return -line.worth * (1 - run.choices.odd_loss * (entrants[line.entrant].odd or 0))
  end
  local function leader()
    local line = offcut.sorted(lines, loss)[1]
    entrants[line.entrant].nest:load(line.best)
    return entrants[line.entrant].nest
  end
  for index, entrant in ipairs(entrants) do
    lines[index] = { entrant = index, best = entrant.nest:save(), worth = goal.worth(entrant.nest) }
    lines[index].step = run.choices.first_step
  end
  local pool <close> = effort:pool(function(line)
    return run_line(entrants[line.entrant].nest, line, goal, run.choices)
  end)
  for rounds = math.ceil(math.log(#lines, 2)) + 2, 1, -1 do
    if effort:share() >= until_share then break end
    while #lines % effort.tasks ~= 0 do
      local first = lines[1]
      table.insert(lines, { entrant = first.entrant, best = first.best, worth = first.worth })
      lines[#lines].step = first.step
    end
    local turns = #lines // effort.tasks
    local seconds, work = effort:portion((until_share - effort:share()) / rounds / turns)
    for _, line in ipairs(lines) do
      line.seed, line.seconds, line.work = effort:seed(), seconds, work
    end
    lines = offcut.sorted(pool:map(lines), loss)
    lines = table.move(lines, 1, (#lines + 1) // 2, 1, {})
    effort:spend(work * turns, "looking for a pattern")
    if run.on_lead and seconds * turns > LONG_ROUND and seconds < math.huge then
      run.on_lead(leader())
    end
  end
  return leader()
end

---Cells from a part of a column of pieces to a few columns.
---@type fun(nest: offcut.Nest, height: number, run: table): table[]
local function cells_of(nest, height, run)
  local choices, totals, entrants = run.choices, run.totals, {}
  local rows = height / math.sqrt(totals.area / totals.pieces)
  local fewest = math.ceil(math.max(choices.least_rows * rows, totals.kinds))
  local most = math.max(choices.most_rows * rows, choices.per_kind * totals.kinds)
  most = math.min(most, totals.pieces / choices.many_cells)
  for pieces = fewest, most, math.max(1, math.ceil((most - fewest) / choices.cells)) do
    local cell, odd = nest:cell(pieces)
    if cell then table.insert(entrants, { nest = cell, odd = odd }) end
  end
  return entrants
end

---@type fun(entrants: table[], until_share: number, run: table): offcut.Nest
local function unfold_best(entrants, until_share, run)
  local nest = race(entrants, SHORTEN, until_share, run):unfold(run.choices.ends)
  for _, entrant in ipairs(entrants) do
    local _ <close> = entrant.nest
  end
  return nest
end

local SOLVE = {} -- each returns true if it has left no piece to place

function SOLVE.strip(strip, run)
  local choices, pieces = run.choices, run.totals.pieces
  local nest <close> = strip:nest(run.options)
  if nest:sheets()[1] or choices.share == 0 then return false end
  function run.on_lead(cell)
    local unfolded <close> = cell:unfold(choices.ends)
    strip:keep(unfolded)
  end
  local cells = pieces > choices.many_pieces and cells_of(nest, strip:height(), run) or {}
  if cells[1] then
    local ends <close> = unfold_best(cells, choices.cell_share * choices.share, run)
    run.on_lead = nil
    strip:keep(ends)
    strip:keep(race({ { nest = ends } }, SHORTEN, choices.share, run))
    return true
  end
  run.options.megabytes = MEGABYTES // run.effort.workers + 1 -- for one nest, not for many cells
  local whole <close> = strip:nest(run.options)
  local half <close>, odd = whole:half()
  local most_odd = pieces >= choices.odd_pieces and choices.most_odd or 0
  if not half or odd > most_odd or pieces <= choices.few_pieces then return false end
  local halves = {}
  for index = 1, choices.halves do
    halves[index] = { nest = half }
  end
  run.on_lead(race(halves, SHORTEN, choices.share, run))
  return true
end

function SOLVE.sheets(sheets, run)
  local choices, effort = run.choices, run.effort
  local options = { tolerance = choices.tolerance, turns = choices.turns, for_one_sheet = true }
  options.megabytes = run.options.megabytes
  while true do
    local plain <close> = sheets:nest(options)
    if plain:sheets()[1] or not plain:fill_new() then return false end
    local repeats, start = sheets:repeats(plain), effort:share()
    if repeats < choices.many_repeats then return false end
    local share = (choices.share - start) * math.min(0.7, repeats / sheets:needed())
    local height = plain:stock()[plain:sheets()[1].stock].height
    local cells = share > 0 and cells_of(plain, height, run) or {}
    local unfolded <close> = cells[1]
      and unfold_best(cells, start + share * choices.cell_share, run)
    local best =
      race({ { nest = plain }, unfolded and { nest = unfolded } }, ADD, start + share, run)
    sheets:settle(best, math.max(1, sheets:repeats(best) - 1))
  end
end

local function solve(state, context)
  local run = { choices = context.choices, totals = state:totals() }
  run.effort = context.effort(math.min(MOST_WORK, LEAST_WORK + WORK_PER_PIECE * run.totals.pieces))
  run.options = { tolerance = run.choices.tolerance, turns = run.choices.turns }
  run.options.megabytes = MEGABYTES // run.effort.workers // run.choices.cells + 4
  if SOLVE[PROBLEM](state, run) then return end
  local rest <close> = state:nest(run.options)
  rest:complete()
  state:keep(rest)
end

return offcut.heuristic {
  problem = PROBLEM,
  name = "repeats",
  choices = CHOICES,
  run = solve,
}
