-- For strips and sheets of rectangles. It fills sheet after sheet. Then, again and again, it takes
-- away some stock, and looks for room for the pieces on the rest.
local offcut = require "offcut"

local PROBLEM = ... or "strip"
local LEAST_WORK, WORK_PER_TRIPLE, MOST_WORK = 1e6, 3e3, 2.5e8 -- without a time limit
local WORK_PER_SECOND, WORK_PER_TRY, WORK_PER_SHEET, POURING_WORK = 1.5e8, 1e4, 500, 1000
local BEAM_PIECES, FEW_PIECES = 1024, 2000 -- the most for a beam, and for a plan whatever the time

-- A number that is whole if its default is, and logarithmic unless it may be 0.
local function number(default, from, to, meaning)
  local choice = { default = default, from = from, to = to, log = from > 0, meaning = meaning }
  choice.whole = math.type(default) == "integer"
  return offcut.choice(choice)
end

local CHOICES = {
  first_round = number(0.004, 0.001, 0.05, "share of the effort in a round; a failure doubles it"),
  longest_round = number(0.06, 0.01, 0.5, "the most that a round grows to"),
  least_step = number(0.05, 0.005, 0.2, "least share of the way to the bound by which it shortens"),
  most_step = number(0.4, 0.2, 1, "the most"),
  jigsaw_share = number(0.3, 0, 1, "share of the tries at the bound, if that leaves no waste"),
  beam_share = number(0.9, 0, 1, "share of the tries for the beam, where sheets are crowded"),
  crowd = number(25, 2, 200, "pieces to a sheet from which sheets count as crowded"),
  large = number(0.002, 0.001, 0.02, "share of all the area from which a piece is surely large"),
  pouring_share = number(
    0.8,
    0,
    1,
    "share of the tries that pour many small pieces around large ones"
  ),
  resume = number(0.8, 0, 1, "share of the local searches that go on from an earlier one"),
  fewest_beams = number(8, 1, 100, "the fewest times that a beam starts in one try"),
  most_beams = number(300, 100, 3000, "the most"),
  thrift = number(0.1, 0.01, 1, "as for rectangles:beam"),
  size = number(2.0, 0.5, 8, "as for rectangles:beam"),
  beam_urge = number(0.3, 0.02, 2, "urge, as for rectangles:beam"),
  fading = number(0.015, 0, 0.2, "as for rectangles:beam"),
}
if PROBLEM == "sheets" then
  CHOICES.longest_round = number(0.15, 0.01, 0.5, "the most that a round grows to")
  CHOICES.filling_share =
    number(0.1, 0, 0.5, "share of the effort for filling many sheets with care")
  CHOICES.many_repeats = number(4, 2, 50, "times that a sheet must repeat to be left as it is")
  CHOICES.beam_pieces = number(150, 20, 1000, "pieces from which a beam takes no further sheets")
  CHOICES.trade_share = number(0.125, 0.01, 1, "share of a round for one change of stock sizes")
  CHOICES.urge = number(0.01, 0.001, 0.3, "as for rectangles:exchange")
  CHOICES.heat = number(0.1, 0, 1, "as for rectangles:exchange")
  CHOICES.all_cheapen = number(0.6, 0, 1, "share of the effort in which all tasks cut the cost")
  CHOICES.half_cheapen = number(0.85, 0, 1, "share of the effort in which half cut the cost")
end

-- A plan has `sheets` and a `loose` load. A run has the `rectangles`, the `choices`, the load of
-- `all` pieces, and the sizes of stock: as a list, `sizes`, and by number, `stock`.

local function part(list, from, to)
  return table.move(list, from, to, 1, {})
end

local function append(list, more)
  return table.move(more, 1, #more, #list + 1, list)
end

local function new_seed(random)
  return random:integer(0, math.maxinteger)
end

local function between(random, least, most)
  return least * (most / least) ^ random:float()
end

---@type fun(run: table, sheets: offcut.Load[]): number, number
local function cost_and_spare(run, sheets)
  local cost, spare = 0, 0
  for _, sheet in ipairs(sheets) do
    local stock = run.stock[sheet.stock]
    cost, spare = cost + stock.cost, spare + stock.area - sheet.area
  end
  return cost, spare
end

---Puts the sheet with the largest remainder last, and scores the plan.
---@type fun(run: table, sheets: offcut.Load[], loose: offcut.Load): table
local function new_plan(run, sheets, loose)
  local plan =
    { sheets = sheets, loose = loose, cost = cost_and_spare(run, sheets), remainder = -1 }
  local last = #sheets
  for index, sheet in ipairs(sheets) do
    local stock = run.stock[sheet.stock]
    local remainder = 1.0 * (stock.width - sheet.length) * stock.height
    if remainder >= plan.remainder then
      plan.remainder, last = remainder, index
    end
  end
  table.insert(sheets, table.remove(sheets, last))
  return plan
end

local function is_better(plan, other)
  if plan.loose.area ~= other.loose.area then return plan.loose.area < other.loose.area end
  if math.abs(plan.cost - other.cost) > 1e-12 * other.cost then return plan.cost < other.cost end
  return plan.remainder > other.remainder
end

-- A goal is to get some `loose` loads onto `sheets`, the last of which may be cut to a `length`.
-- Sheets `aside` stay as they are. Each of these gives nil if it has nothing to ask.

local GOALS = {}

function GOALS.add(_, plan)
  if plan.loose.pieces == 0 or not plan.sheets[1] then return nil end
  return { sheets = plan.sheets, loose = { plan.loose }, aside = {}, takes_any_gain = true }
end

function GOALS.cheapen(run, plan, random)
  local sheets, loose = run.rectangles:cheapen(plan.sheets, new_seed(random))
  return sheets and { sheets = sheets, loose = loose, aside = {} }
end

function GOALS.shorten(run, plan, random)
  local choices, last, seen = run.choices, plan.sheets[#plan.sheets], {}
  if not last then return nil end
  local goal = { sheets = {}, loose = {}, aside = {} }
  for _, sheet in ipairs(part(plan.sheets, 1, #plan.sheets - 1)) do
    local is_repeat = seen[sheet.items] and (sheet.repeats or 1) >= choices.many_repeats
    table.insert(is_repeat and goal.aside or goal.sheets, sheet)
    seen[sheet.items] = true
  end
  local height, spare = run.stock[last.stock].height, select(2, cost_and_spare(run, goal.sheets))
  local least = math.max(1, math.ceil((last.area - spare) / height))
  if PROBLEM == "strip" and plan.loose.pieces == 0 then least = run.rectangles:bound() end
  if last.length <= least then return nil end
  local is_jigsaw = 1.0 * least * height + spare - last.area < height / 2 and not goal.sheets[1]
  local step = between(random, choices.least_step, choices.most_step)
  if is_jigsaw and random:float() < choices.jigsaw_share then step = 1 end
  goal.length = last.length - math.ceil(step * (last.length - least))
  goal.is_jigsaw = is_jigsaw and goal.length == least
  table.insert(goal.sheets, last)
  return goal
end

-- The searches. Each gets the options that all of them take.

---Of many sheets, it repacks the last and some that have room to spare.
local function by_beam(run, goal, options, random)
  local choices, last = run.choices, goal.sheets[#goal.sheets]
  local others = offcut.sorted(part(goal.sheets, 1, #goal.sheets - 1), function(sheet)
    if sheet.pieces == 0 then return math.huge end
    return (run.stock[sheet.stock].area - sheet.area) * random:float()
  end)
  local sheets, pieces = { last }, last.pieces
  for _, load in ipairs(goal.loose) do
    pieces = pieces + load.pieces
  end
  while others[1] and (pieces < choices.beam_pieces or others[#others].pieces == 0) do
    table.insert(sheets, 1, table.remove(others))
    pieces = pieces + sheets[1].pieces
  end
  local work = math.min(options.work, options.seconds * WORK_PER_SECOND)
  local beams = between(random, choices.fewest_beams, choices.most_beams)
  options.width = math.floor(math.max(4, math.min(10000, work / beams / (pieces + 20) ^ 2)))
  options.thrift = choices.thrift * between(random, 0.5, 2)
  options.size = choices.size * between(random, 0.5, 1.5)
  options.urge, options.fading = choices.beam_urge, choices.fading
  options.lengthwise, options.narrowest = between(random, 0.4, 0.8), random:float() < 0.75
  options.upwards = goal.is_jigsaw and random:float() < 0.5
  local packed = run.rectangles:beam(sheets, goal.loose, options)
  append(packed.sheets, others)
  return packed
end

---The large pieces by the beam, and then the small ones around them.
local function by_pouring(run, goal, options, random)
  local large, small =
    run.rectangles:all(run.all.area * between(random, 0.1, 1) * run.choices.large)
  local shared = { length = options.length, seconds = options.seconds, seed = options.seed }
  shared.work = math.min(options.work, POURING_WORK * run.all.pieces)
  shared.narrowest, shared.lengthwise = random:float() < 0.5, random:float()
  local started, empty = offcut.clock(), { stock = goal.sheets[1].stock, pieces = 0 }
  local packed = by_beam(run, { sheets = { empty }, loose = { large } }, options, random)
  if packed.loose.pieces > 0 then return packed end
  shared.seconds = shared.seconds - (offcut.clock() - started)
  local poured = run.rectangles:pour(packed.sheets, { small }, shared)
  poured.work = poured.work + packed.work
  return poured
end

local function by_local_search(run, goal, options, random)
  if goal.sheets[2] then
    options.urge, options.heat = run.choices.urge, run.choices.heat
    return run.rectangles:exchange(goal.sheets, goal.loose, options)
  end
  local manner = goal.manner
  if not manner then
    manner = { narrowest = random:float() < 0.5, lengthwise = math.min(1, 1.3 * random:float()) }
  end
  options.afresh = not goal.manner
  options.narrowest, options.lengthwise = manner.narrowest, manner.lengthwise
  local packed = run.rectangles:reorder(goal.sheets, goal.loose, options)
  packed.manner = manner
  return packed
end

---@type fun(run: table, goal: table, random: offcut.Random): function
local function choose_search(run, goal, random)
  local choices, crowd = run.choices, run.all.pieces / (#goal.sheets + #goal.aside)
  if goal.takes_any_gain then return by_local_search end
  if run.has_sand and crowd == run.all.pieces and random:float() < choices.pouring_share then
    return by_pouring
  end
  local share = choices.beam_share * math.min(1, crowd / choices.crowd, BEAM_PIECES / 3 / crowd)
  if crowd <= BEAM_PIECES and random:float() < share then return by_beam end
  return by_local_search
end

---A task has a `plan`, and perhaps the goal at which a local search stood `unfinished`.
---@type fun(run: table, task: table, goal: table, options: table, random: offcut.Random): number
local function attempt(run, task, goal, options, random)
  local plan, search = task.plan, by_local_search
  if not task.is_first then search = choose_search(run, goal, random) end
  local may_resume = search == by_local_search and not run.sizes[2] and not goal.takes_any_gain
  if may_resume and random:float() < run.choices.resume then
    goal.manner = plan.manner
    local is_alike = task.unfinished and (task.unfinished.length == nil) == (goal.length == nil)
    if is_alike then goal = task.unfinished end
  end
  options.length = goal.length
  local packed = search(run, goal, options, random)
  if packed.loose.pieces == 0 or goal.takes_any_gain then
    local sheets = append(part(goal.aside, 1, #goal.aside), packed.sheets)
    local found = new_plan(run, sheets, goal.takes_any_gain and packed.loose or plan.loose)
    if is_better(found, plan) then
      task.plan, task.unfinished, found.manner = found, nil, packed.manner
    end
  elseif may_resume and #packed.sheets == #goal.sheets then
    goal.sheets, goal.loose, goal.manner = packed.sheets, { packed.loose }, packed.manner
    task.unfinished = goal
  end
  return packed.work + WORK_PER_TRY + WORK_PER_SHEET * #plan.sheets
end

---@type fun(run: table, task: table): table
local function run_task(run, task)
  local random, deadline, work = offcut.random(task.seed), offcut.clock() + task.seconds, task.work
  repeat
    local plan = task.plan
    local goal = task.cheapens and (GOALS.add(run, plan) or GOALS.cheapen(run, plan, random))
    goal = goal or GOALS.shorten(run, plan, random)
    task.is_idle = not goal
    if task.is_idle then break end
    local share = 1
    if run.sizes[2] and not goal.length then share = run.choices.trade_share end
    local options = { work = math.min(work, share * task.work), seed = new_seed(random) }
    options.seconds = math.min(deadline - offcut.clock(), share * task.seconds)
    work = work - attempt(run, task, goal, options, random)
  until work <= 0 or offcut.clock() >= deadline
  return task
end

---@type fun(index: integer, share: number, choices: table): boolean
local function cheapens(index, share, choices)
  if PROBLEM == "strip" then return true end
  if index % 2 == 1 then return share < choices.half_cheapen end
  return share < choices.all_cheapen
end

---Keeps a plan, and notes how long the next one may take.
local function keep(state, run, plan)
  local started = offcut.clock()
  state:keep(run.rectangles:offer(plan.sheets))
  run.caption = tostring(state)
  run.reserve = 1.5 * (offcut.clock() - started)
end

---Each worker tries for a round, and then all go on from the best plan.
---@type fun(state: offcut.Strip|offcut.Sheets, run: table, plan: table, effort: offcut.Effort)
local function improve(state, run, plan, effort)
  local choices, round, earlier, is_first = run.choices, run.choices.first_round, {}, true
  local pool <close> = effort:pool(function(task)
    return run_task(run, task)
  end)
  while effort:share() < 1 and effort:seconds_until(1) > run.reserve do
    local tasks, before, share, is_done = {}, plan, effort:share(), false
    local seconds, work = effort:portion(math.min(round, 1 - share))
    seconds = math.min(math.max(seconds, 2 * run.reserve), effort:seconds_until(1) - run.reserve)
    for index = 1, effort.tasks do
      local task = { plan = plan, seconds = seconds, work = work, seed = effort:seed() }
      task.is_first, task.cheapens = is_first, cheapens(index, share, choices)
      tasks[index], task.unfinished = task, earlier[index]
    end
    for index, task in ipairs(pool:map(tasks)) do
      if is_better(task.plan, plan) then plan = task.plan end
      if task.is_idle and task.cheapens then is_done = true end
      earlier[index] = task.unfinished
    end
    if plan == before then
      round = math.min(choices.longest_round, 2 * round)
    else
      earlier = {}
      keep(state, run, plan)
    end
    is_first = false
    effort:spend(work, run.caption)
    if is_done then return end
  end
end

---@type fun(run: table, plan: table, effort: offcut.Effort): table
local function fill_with_care(run, plan, effort)
  local patterns = 0
  for _, sheet in ipairs(plan.sheets) do
    patterns = patterns + #run.sizes / sheet.repeats
  end
  local seconds, work = effort:portion(run.choices.filling_share / patterns)
  return new_plan(run, run.rectangles:fill { seconds = seconds, work = work })
end

local function solve(state, context)
  local skyline <close> = state:skyline()
  skyline:complete()
  state:keep(skyline)
  local run = { rectangles = state:rectangles(), choices = context.choices, stock = {} }
  if not run.rectangles then return end
  run.all, run.sizes = run.rectangles:all(), run.rectangles:stock()
  for _, stock in ipairs(run.sizes) do
    run.stock[stock.number] = stock
  end
  local large, small = run.rectangles:all(run.choices.large * run.all.area)
  run.has_sand = large.area > small.area and small.pieces > 4 * large.pieces
  local work = math.min(MOST_WORK, LEAST_WORK + WORK_PER_TRIPLE * run.all.pieces ^ 3)
  local effort = run.all.pieces > FEW_PIECES and context.effort(work)
  local plan = new_plan(run, run.rectangles:fill { work = 0 })
  keep(state, run, plan)
  effort = effort or context.effort(work)
  local careful = plan.sheets[10] and fill_with_care(run, plan, effort)
  if careful and is_better(careful, plan) then
    plan = careful
    keep(state, run, plan)
  end
  improve(state, run, plan, effort)
end

-- stylua: ignore
return offcut.heuristic { problem = PROBLEM, name = "rectangles", choices = CHOICES, anytime = true,
  run = solve }
