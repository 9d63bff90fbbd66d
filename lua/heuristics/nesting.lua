-- The default solver for strips and sheets. It sketches a layout at once. Then, again and again,
-- it asks for more than fits, and moves the pieces apart until it does fit.
local offcut = require "offcut"

local PROBLEM, SKETCH_SHARE, FEW_KINDS = ... or "strip", 0.1, 20
local RECTANGLES = { from = "rectangles", problem = PROBLEM } -- they have a search of their own
local MEGABYTES, LEAST_WORK, WORK_PER_PAIR, MOST_WORK = 600, 1e7, 1e6, 2e9 -- work without a --time

-- A number that is whole if its default is, and logarithmic unless it may be 0.
local function number(default, from, to, meaning)
  local choice = { default = default, from = from, to = to, log = from > 0, meaning = meaning }
  choice.whole = math.type(default) == "integer"
  return offcut.choice(choice)
end

local CHOICES = {
  most_kinds = number(300, 20, 5000, "kinds of piece above which it only makes sketches"),
  crowd = number(2000, 200, 20000, "pieces to a sheet above which it only makes sketches"),
  many_pieces = number(200, 20, 2000, "pieces above which it may start from a fine sketch"),
  tolerance = number(0.005, 0.0005, 0.05, "share of its area that simplifying adds to a piece"),
  fine_tolerance = number(0.0005, 0.00005, 0.005, "the tolerance once exploring is over"),
  turns = number(4, 2, 16, "angles to start from, for a piece that may take any"),
  jigsaw_share = number(0.1, 0, 0.5, "share of the effort for a layout without waste"),
  repeat_share = number(0.4, 0, 0.9, "share of the effort for a pattern, if copies allow one"),
  long_share = number(0.75, 0, 0.9, "the repeat_share of a job of many pieces"),
  first_step = number(0.03, 0.01, 0.2, "share by which it first shortens; a failure halves it"),
  stride = number(0.3, 0.05, 2, "the step settles at this divided by the number of pieces"),
  least_stride = number(0.002, 0.0005, 0.005, "the least at which the step settles"),
  most_stride = number(0.008, 0.005, 0.04, "the most at which the step settles"),
  exploring = number(0.88, 0, 0.99, "share of the effort after which the step dwindles"),
  last_step = number(0.0001, 0.00001, 0.00025, "the step to which it dwindles"),
  near_miss = number(0.08, 0, 0.9, "share of a step at which a promising failure is tried again"),
  shorten_failures = number(200, 1, 1000, "failures to shorten after which a chain starts afresh"),
  greed = number(3.0, 1, 10, "how strongly it goes back to the failures with least overlap"),
  patience = number(150, 5, 500, "sweeps without less overlap that end a try"),
  tries = number(2, 1, 8, "tries without a gain that end a separation"),
  quick_patience = number(30, 5, 300, "the patience at a step that has not settled"),
  swaps = number(2, 0, 8, "pairs of large pieces that are exchanged before a failure is retried"),
  tension = number(3.0, 0, 10, "how much a piece prefers a snug place, as for nest:separate"),
  sharing = number(0.4, 0, 1, "share of its weights that a piece passes on to its copies"),
  ejections = number(2, 0, 4, "pieces that may displace each other in a row"),
  tilt = number(8.0, 0, 45, "degrees by which a piece that may take any angle turns in a move"),
  tilt_from = number(0.4, 0, 1, "share of the effort from which pieces tilt"),
  shortest_round = number(1 / 60, 0.004, 0.05, "share of the effort between comparing chains"),
  longest_round = number(0.1, 0.05, 0.4, "what shortest_round grows to, if attempts are slow"),
  few_attempts = number(4, 1, 30, "attempts in a round below which the next is longer"),
  all_cheapen = number(0.4, 0, 1, "sheets: share of the effort in which all chains cut the cost"),
  half_cheapen = number(0.75, 0, 1, "sheets: share of the effort in which half cut the cost"),
  reach = number(0.06, 0, 0.5, "sheets: how much fuller than the fullest all may become"),
  weight = offcut.choice {
    formula = { "weight", "overlap", "idle" },
    default = "weight * when(overlap, 1.2 + 0.8 * overlap, 0.92)",
    meaning = "a pair's weight after a sweep, as for nest:separate",
    in_c = true,
  },
}
if PROBLEM == "sheets" then
  CHOICES.exact_share = number(0.6, 0, 1, "jigsaw_share, when the pieces' area is whole sheets")
  CHOICES.cheapen_failures = number(25, 1, 200, "as shorten_failures, for giving up a sheet")
  CHOICES.add_failures = number(4, 1, 50, "as shorten_failures, for adding a piece")
end

-- A chain is one line of the search. It has its `best` snapshot and that one's `score`; a `goal`
-- and a `step`; and its `failures`, the least overlap first. It tries those again, disturbed.

local function pick_early(list, random, bias)
  return list[math.floor(#list * random:float() ^ bias) + 1]
end

local GOALS = {} -- each makes overlap, or returns false if it has nothing to ask

function GOALS.shorten(nest, chain, random)
  return nest:shorten(chain.step, random)
end

function GOALS.cheapen(nest, _, random, choices)
  return nest:cheapen(random, choices.reach)
end

function GOALS.add(nest, _, random) -- more often a small piece, which is likelier to go in
  local loose = offcut.sorted(nest:loose(), function(piece)
    return piece.area
  end)
  return loose[1] ~= nil and nest:force(pick_early(loose, random, 2))
end

---@type fun(nest: offcut.Nest, chain: table, random: offcut.Random, choices: table): boolean
local function ask_for_more(nest, chain, random, choices)
  local earlier = chain.unfinished or pick_early(chain.failures, random, choices.greed)
  if earlier then
    nest:load(earlier.snapshot)
    if not chain.unfinished then nest:disturb(choices.swaps) end
    return true
  end
  for _, goal in ipairs(chain.goals) do
    nest:load(chain.best)
    chain.goal = goal
    if GOALS[goal](nest, chain, random, choices) then return true end
  end
  return false
end

---@type fun(nest: offcut.Nest, chain: table)
local function accept(nest, chain)
  nest:release()
  local score = nest:score()
  if score < chain.score then
    chain.best, chain.score, chain.failures = nest:save(), score, {}
  end
end

---@type fun(nest: offcut.Nest, chain: table, separate: function, choices: table)
local function make_it_fit(nest, chain, separate, choices)
  local is_exploring = chain.goal ~= "shorten" or chain.step == chain.stride
  local is_apart, has_ended = separate(is_exploring)
  chain.unfinished = nil
  if is_apart then return accept(nest, chain) end
  local failure = { snapshot = nest:save(), overlap = nest:overlap() }
  if not has_ended then
    chain.unfinished = failure
  elseif not is_exploring then
    chain.step = math.max(math.min(chain.stride, chain.step), chain.step / 2)
  else
    table.insert(chain.failures, failure)
    chain.failures = offcut.sorted(chain.failures, function(one)
      return one.overlap
    end)
    if chain.goal == "shorten" and chain.failures[1] == failure then
      local eased = 1 - choices.near_miss * chain.step
      for _, sheet in ipairs(nest:sheets()) do
        nest:resize(sheet.number, sheet.length / (1 - chain.step) * eased)
      end
      if separate(false) then accept(nest, chain) end
    end
    if #chain.failures >= choices[chain.goal .. "_failures"] then chain.failures = {} end
  end
end

---@type fun(nest: offcut.Nest, chain: table, choices: table): table
local function run_round(nest, chain, choices)
  local random = offcut.random(chain.seed)
  local deadline, most_work = offcut.clock() + chain.seconds, nest:work() + chain.work
  local function separate(is_thorough)
    local options = { patience = choices.quick_patience, tries = 1 }
    if is_thorough then options = { patience = choices.patience, tries = choices.tries } end
    options.seconds, options.work = deadline - offcut.clock(), math.max(0, most_work - nest:work())
    options.tilt, options.weight = chain.tilt, choices.weight
    options.tension, options.sharing = choices.tension, choices.sharing
    options.ejections = choices.ejections
    return nest:separate(options)
  end
  nest:seed(chain.seed)
  chain.attempts = 0
  while ask_for_more(nest, chain, random, choices) do
    make_it_fit(nest, chain, separate, choices)
    chain.attempts = chain.attempts + 1
    if offcut.clock() >= deadline or nest:work() >= most_work then break end
  end
  return chain
end

-- The search. Each worker runs a chain for a round, and then all go on from the best.

---@type fun(chain: table, index: integer, share: number, choices: table): string[]
local function goals_for(chain, index, share, choices)
  if share > choices.exploring then return { "shorten" } end
  if chain.score.left_out > 0 then return { "add", "shorten" } end
  local limit = choices.all_cheapen
  if index % 2 == 1 then limit = choices.half_cheapen end
  if share < limit then return { "cheapen", "shorten" } end
  return { "shorten" }
end

---@type fun(chain: table, goals: string[], share: number, choices: table)
local function direct(chain, goals, share, choices)
  local ending = (share - choices.exploring) / (1 - choices.exploring)
  local has_new_goal = chain.goal ~= goals[1] and chain.goal ~= goals[2]
  if has_new_goal or (ending > 0 and chain.step >= chain.stride) then
    chain.failures, chain.unfinished = {}, nil
  end
  if ending > 0 then
    chain.step = chain.stride / 2 * (2 * choices.last_step / chain.stride) ^ ending
  end
  chain.goals, chain.tilt = goals, 0
  if share > choices.tilt_from then chain.tilt = choices.tilt end
end

---Improves a nest until a share of the effort is spent. `on_best` gives a caption.
---@type fun(nest: offcut.Nest, until_share: number, run: table, on_best: function)
local function search(nest, until_share, run, on_best)
  local choices, effort, last = run.choices, run.effort, nest:last_sheet()
  local stride = math.min(choices.most_stride, choices.stride / (last and last.pieces or 1))
  stride = math.max(choices.least_stride, stride)
  local function following(one)
    return { best = one.best, score = one.score, step = one.step, stride = stride, failures = {} }
  end
  local leader = { best = nest:save(), score = nest:score(), step = choices.first_step }
  leader.step = math.max(stride, leader.step * (1 - effort:share()) ^ 2)
  local pool <close> = effort:pool(function(chain)
    return run_round(nest, chain, choices)
  end)
  local chains, round, caption = {}, choices.shortest_round, on_best()
  while effort:share() < until_share do
    local share, length = effort:share(), round
    if share >= choices.exploring then length = round / 3 end
    local seconds, work = effort:portion(math.min(length, until_share - share))
    for index = 1, effort.tasks do
      local chain = chains[index]
      if not chain or leader.score < chain.score then chain = following(leader) end
      direct(chain, goals_for(chain, index, share, choices), share, choices)
      chains[index], chain.seed, chain.seconds, chain.work = chain, effort:seed(), seconds, work
    end
    chains = pool:map(chains)
    local before, fewest = leader, math.huge
    for _, chain in ipairs(chains) do
      if chain.score < leader.score then leader = following(chain) end
      if chain.attempts > 0 then fewest = math.min(fewest, chain.attempts) end
    end
    if fewest == math.huge then break end -- no goal has anything to ask
    round = round * (fewest < choices.few_attempts and 1.5 or 0.9)
    round = math.min(choices.longest_round, math.max(choices.shortest_round, round))
    if leader ~= before then
      nest:load(leader.best)
      caption = on_best()
    end
    effort:spend(work, caption)
  end
  nest:load(leader.best)
end

-- Pieces that were cut from a rectangle go back without waste. Others soon show that they do not.

---@type fun(nest: offcut.Nest, length: number, until_share: number, effort: offcut.Effort): boolean
local function solve_jigsaw(nest, length, until_share, effort)
  local function cover(task)
    nest:load(task.snapshot)
    local outcome = nest:cover(task.options)
    return { snapshot = nest:save(), sheets = #nest:sheets(), outcome = outcome }
  end
  local function new_task(snapshot, share)
    local options = { length = length, seed = effort:seed() }
    options.seconds, options.work = effort:portion(share)
    return { snapshot = snapshot, options = options }
  end
  if not nest:may_cover() then return false end
  local best = cover(new_task(nest:save(), 0.005))
  local pool <close> = best.outcome == "partial" and effort:pool(cover) or nil
  while best.outcome == "partial" and effort:share() < until_share do
    local tasks = {}
    for index = 1, effort.tasks do
      tasks[index] = new_task(best.snapshot, 0.05)
    end
    for _, found in ipairs(pool:map(tasks)) do
      if found.sheets >= best.sheets and best.outcome ~= "whole" then best = found end
    end
    effort:spend(tasks[1].options.work, best.sheets .. " sheets without waste")
  end
  nest:load(best.snapshot)
  return best.outcome == "whole"
end

-- Search with simplified outlines, and at the end with nearly the true ones.

---@type fun(state: offcut.Strip|offcut.Sheets, run: table)
local function improve(state, run)
  local function search_until(share, nest)
    nest:complete()
    search(nest, share, run, function()
      state:keep(nest)
      run.state:keep(state)
      return tostring(run.state)
    end)
  end
  if run.is_long then state:keep(run.sketched) end
  local nest <close> = state:nest(run.options)
  if not nest:is_simplified() then return search_until(1, nest) end
  search_until(run.choices.exploring, nest)
  if run.effort:share() >= 1 then return end
  local options = { tolerance = run.choices.fine_tolerance, turns = run.choices.turns }
  options.megabytes = MEGABYTES // 4 // run.effort.workers + 1
  local fine <close> = state:nest(options)
  search_until(1, fine)
end

---@type fun(start: offcut.Strip|offcut.Sheets, share: number, run: table): table
local function with_repeats(start, share, run)
  local set = { share = share, tolerance = run.choices.tolerance, turns = run.choices.turns }
  local state = start:copy()
  local function keep() -- even if it is stopped
    run.state:keep(state)
  end
  local _ <close> = setmetatable({}, { __close = keep })
  offcut.heuristic({ from = "repeats", problem = PROBLEM, set = set }).run(state, run.context)
  return state
end

local SOLVE = {}

function SOLVE.strip(start, run)
  local strip, choices = with_repeats(start, 0, run), run.choices
  local jigsaw <close> = start:nest(run.options)
  if solve_jigsaw(jigsaw, strip:bound(), choices.jigsaw_share, run.effort) then
    return run.state:keep(jigsaw)
  end
  if run.has_copies then strip:keep(with_repeats(start, run.repeat_share, run)) end
  improve(strip, run)
end

function SOLVE.sheets(start, run)
  local sheets, choices = with_repeats(start, 0, run), run.choices
  if sheets:needed() < start:needed() then
    sheets:keep(with_repeats(start, run.repeat_share, run))
    return improve(sheets, run)
  end
  local jigsaw <close> = start:nest(run.options)
  local share = start:needed() % 1 == 0 and choices.exact_share or choices.jigsaw_share
  local is_solved = solve_jigsaw(jigsaw, math.huge, share, run.effort)
  if jigsaw:sheets()[1] then jigsaw:complete() end
  if sheets:keep(jigsaw) and run.state:keep(sheets) and is_solved and #jigsaw:stock() == 1 then
    return
  end
  improve(sheets, run)
end

local function solve(state, context)
  if state:rectangles() then return offcut.heuristic(RECTANGLES).run(state, context) end
  local choices, totals, start = context.choices, state:totals(), state:copy()
  local sheets = PROBLEM == "sheets" and math.max(1, state:needed()) or 1
  local is_vast = totals.kinds > choices.most_kinds or totals.pieces > choices.crowd * sheets
  local run = { state = state, context = context, choices = choices }
  run.is_long = totals.pieces > choices.many_pieces
  run.has_copies = totals.pieces >= 2 * totals.kinds
  run.repeat_share = run.is_long and choices.long_share or choices.repeat_share
  local only_repeats = is_vast and PROBLEM == "strip" and totals.kinds <= FEW_KINDS
  local set = { share = run.is_long and SKETCH_SHARE or 0 }
  if is_vast and not only_repeats then set.share = 1 end
  offcut.heuristic({ from = "sketch", problem = PROBLEM, set = set }).run(state, context)
  if only_repeats then with_repeats(start, choices.exploring, run) end
  if is_vast then return end
  run.effort = context.effort(math.min(MOST_WORK, LEAST_WORK + WORK_PER_PAIR * totals.pieces ^ 2))
  run.sketched, run.options = state:copy(), { tolerance = choices.tolerance, turns = choices.turns }
  run.options.megabytes = math.max(16, MEGABYTES // run.effort.workers)
  SOLVE[PROBLEM](start, run)
end

-- stylua: ignore
return offcut.heuristic { problem = PROBLEM, name = "default", choices = CHOICES, anytime = true,
  run = solve }
