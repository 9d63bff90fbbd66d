-- The default solver for panels: a plan at once; for a long list, better ones by `columns` or sheet
-- by sheet; ruin and recreate for a cheaper one, until the bound is reached; then the same for a
-- larger offcut or, if the job prefers that, for easier sawing.
local offcut = require "offcut"

local ROUNDS, USUAL_WORK = 150, 2e6 -- without a time limit: so many rounds of that much work
local LAST_ROUNDS = 15 -- or so many after `columns`
local MANNER = -- the choices that every ruin and recreate gets
  { "decay", "ruin", "focus", "slenderness", "noise", "blink", "roominess", "unevenness" }

-- A number that is whole if its default is, and logarithmic unless it may be 0.
local function number(default, from, to, meaning)
  local choice = { default = default, from = from, to = to, log = from > 0, meaning = meaning }
  choice.whole = math.type(default) == "integer"
  return offcut.choice(choice)
end

-- Those of ruin and recreate and of the offcut were evolved by tools/evolve-defaults, with seed 1.
-- stylua: ignore
local CHOICES = {
  many_sheets = number(30, 1, 300, "sheets from which a list is also built sheet by sheet"),
  most_kinds = number(1000, 10, 10000, "kinds of piece above which that is too slow"),
  building_share = number(0.6, 0, 1, "share of the time at which building ends"),
  caution = number(1.0, 0, 1000, "that of `columns`"),
  repeated = number(3, 2, 1000, "equal sheets from which they are left alone after `columns`"),
  estimator = offcut.choice { "bk4", "bk3", "bk2", "bk1", meaning = "for filling one sheet" },
  large_first = number(1.0, 0, 4, "how strongly building prefers large pieces"),
  round_work = number(2000000, 1e5, 2e7, "work of a round of ruin and recreate"),
  work_per_sheet = number(20000, 0, 2e5, "what each sheet adds to round_work"),
  heat = number(0.0324, 0.001, 1, "how readily it accepts a worse plan"),
  pressure = number(0.001, 0.00001, 0.1, "how fast a piece that stays loose comes to count more"),
  decay = number(0.1, 0.002, 1, "how fast that fades"),
  ruin = number(7, 1, 40, "the most pieces or blocks that a step takes out"),
  focus = number(0.25, 0, 1, "the chance that the next of those is from the same sheet"),
  slenderness = number(0.0, -1, 1, "how much sooner it puts a long, thin piece back"),
  noise = number(0.541, 0.02, 20, "how far it strays from putting the largest back first"),
  blink = number(0.00576, 0.0001, 0.5, "the chance of overlooking a better gap"),
  roominess = number(0.02, 0.0002, 2, "how much a piece prefers a gap on a full sheet"),
  unevenness = number(0.2, 0.005, 5, "how much it values free area that is on few sheets"),
  worth = offcut.choice { formula = { "used", "offcut" }, default = "used",
    meaning = "a sheet's worth, from shares of its area; the least for its cost is given up" },
  offcut_share = number(0.15, 0, 0.5, "share of the effort for a larger offcut or easier sawing"),
  offcut_failures = number(12, 1, 50, "rounds without a larger offcut that end the search for one"),
  offcut_heat = number(0.00194, 0.001, 1, "the heat of those rounds"),
  offcut_pressure = number(0.00404, 0, 0.02, "their pressure"),
  ambition = number(0.359, 0.05, 1, "share of the waste that it first tries to add to the offcut"),
  ambition_decay = number(0.114, 0.1, 1, "what a failure multiplies ambition by"),
  step_share = number(0.7, 0, 1, "share of what is left that one aim of easing may take"),
  easing_work = number(400000, 1e4, 1e7, "work of a round for easier sawing"),
  usual_stages = number(3, 2, 6, "stages, trims among them, that it tries for first"),
  stage_failures = number(40, 1, 200, "rounds to try for usual_stages; any other gets an eighth"),
  distinct_failures = number(12, 0, 200, "short rounds in a row to try for fewer distinct sheets"),
  offcut_loss = number(0.15, 0, 1, "share of a sheet that the offcut may lose for that"),
  labour_rounds = number(4, 0, 50, "last rounds, for less labour"),
  labour_heat = number(3.0, 0.01, 10, "how readily it accepts more labour, in cuts"),
}

-- Phase 1: for a long list, fill sheet after sheet with CONS.

local EXTRA_POWERS = { 0.03, 0.08, 0.015, 0.15 } -- a piece is worth its area to 1 plus such a power

---@param panels offcut.Panels with nothing placed
---@param power number
---@param effort offcut.Effort
---@param choices offcut.Values
---@return offcut.Patterned[]
local function build(panels, power, effort, choices)
  local cons = offcut.heuristic { from = "cons", set = { estimator = choices.estimator } }
  local trial = panels:copy()
  trial:sheet_by_sheet(function(plate)
    if effort:share() > choices.building_share then return end
    cons.run(plate)
    plate:keep(plate:fill())
  end, power)
  return trial:fill(trial:sheets())
end

-- Phase 2: give up a sheet, and ruin and recreate until its pieces are on the others.

---@param panels offcut.Panels
---@param choices offcut.Values
---@return offcut.Patterned[]
local function without_worst(panels, choices)
  local stocks = panels:stock()
  local sheets = offcut.sorted(panels:sheets(), function(sheet)
    local stock = stocks[sheet.stock]
    local area = stock.width * stock.height
    local worth = choices.worth { used = sheet.area / area, offcut = sheet.offcut / area }
    return -worth * area / (stock.cost + 1e-9)
  end)
  sheets[#sheets] = nil
  return sheets
end

---Each task goes on from where it stood, until one finds a better plan.
---@param panels offcut.Panels
---@param pool offcut.Pool
---@param until_share number
---@param effort offcut.Effort
---@param choices offcut.Values
---@param standing? offcut.Patterned[][] where the tasks stood when an earlier search ended
---@param improved? fun() called after each better plan
---@return offcut.Patterned[][]? standing
local function cheapen(panels, pool, until_share, effort, choices, standing, improved)
  standing = standing or {}
  while effort:share() < until_share do
    local cost, remaining = panels:cost(), panels:remaining()
    if remaining == 0 and cost <= panels:bound() then return end
    local start, budget, pressure
    if remaining == 0 then
      budget, pressure = cost - 1, choices.pressure
    end
    if budget and not standing[1] then start = without_worst(panels, choices) end
    if not budget and not standing[1] then start = panels:sheets() end
    local tasks, work = {}, choices.round_work + choices.work_per_sheet * panels:count()
    for task = 1, effort.tasks do
      local options = { budget = budget, work = work, heat = choices.heat, pressure = pressure }
      options.seconds, options.seed = effort:seconds_until(until_share), effort:seed()
      tasks[task] = { sheets = standing[task] or start, options = options }
    end
    for task, found in ipairs(pool:map(tasks)) do
      panels:keep(found.best)
      standing[task] = found.last
    end
    effort:spend(math.sqrt(work / USUAL_WORK), tostring(panels))
    if panels:cost() < cost or panels:remaining() ~= remaining then
      standing = {}
      if improved then improved() end
    end
  end
  return standing
end

-- Phase 3: repack the sheet with the largest offcut into a shorter or a lower part of itself.

---@param panels offcut.Panels
---@return number area on all its sheets
local function waste_of(panels)
  local stocks, waste = panels:stock(), 0
  for _, sheet in ipairs(panels:sheets()) do
    waste = waste + 1.0 * stocks[sheet.stock].width * stocks[sheet.stock].height - sheet.area
  end
  return waste
end

---@param panels offcut.Panels
---@param pool offcut.Pool
---@param effort offcut.Effort
---@param choices offcut.Values
local function widen_offcut(panels, pool, effort, choices)
  local ambition, failures = choices.ambition, 0
  local along, across = "width", "height"
  while effort:share() < 1 and failures < choices.offcut_failures and panels:count() > 0 do
    local sheets = offcut.sorted(panels:sheets(), function(sheet)
      return sheet.offcut
    end)
    local last = table.remove(sheets)
    local stock = panels:stock()[last.stock]
    local gain = ambition * (math.min(waste_of(panels), stock.width * stock.height) - last.offcut)
    local tasks = {}
    for task = 1, effort.tasks do
      along, across = across, along
      local length = stock[along] - math.floor((last.offcut + gain) / stock[across]) - 1
      local part = { stock = last.stock, [along] = math.max(1, length), [across] = stock[across] }
      local options = { heat = choices.offcut_heat, pressure = choices.offcut_pressure }
      options.work = choices.round_work // 4
      options.seconds, options.seed = effort:seconds_until(1), effort:seed()
      tasks[task] = { sheets = sheets, options = options, part = part }
    end
    local is_larger = false
    for _, found in ipairs(pool:map(tasks)) do
      if panels:keep(found.best) then is_larger = true end
    end
    if not is_larger then
      ambition, failures = choices.ambition_decay * ambition, failures + 1
    end
    effort:spend(0.25, tostring(panels))
  end
end

-- Or phase 3, for easy sawing at the same cost: fewer stages, fewer distinct sheets, less labour.

---@class Easing
---@field panels offcut.Panels
---@field pool offcut.Pool
---@field effort offcut.Effort
---@field choices offcut.Values
---@field random offcut.Random its own, so that the search for a cheaper plan draws the same seeds

---One round of ruin and recreate within the plan's cost. Each task goes on from where it stood.
---@param easing Easing
---@param starts offcut.Patterned[][] for each task, or one for all
---@param options table of panels:repack
---@return offcut.Patterned[][] standing
local function try_easier(easing, starts, options)
  local panels, effort, tasks = easing.panels, easing.effort, {}
  for task = 1, effort.tasks do
    local own = { budget = panels:cost(), heat = easing.choices.heat }
    own.seconds, own.seed = effort:seconds_until(1), easing.random:integer(0, math.maxinteger)
    for name, value in pairs(options) do
      own[name] = value
    end
    tasks[task] = { sheets = starts[task] or starts[1], options = own }
  end
  local standing = {}
  for task, found in ipairs(easing.pool:map(tasks)) do
    panels:keep(found.best)
    standing[task] = found.last
  end
  effort:spend(options.work / USUAL_WORK, tostring(panels))
  return standing
end

---@param panels offcut.Panels
---@return integer limit on stages, that the plan keeps as far as a limit can go
local function stages_of(panels)
  return math.max(2, math.min(panels:sawing().stages, 100))
end

---@param easing Easing
---@return number share of the effort
local function end_of_step(easing)
  return 1 - (1 - easing.choices.step_share) * (1 - easing.effort:share())
end

---Gives up the sheets that take more stages, and looks for room for their pieces.
---@param easing Easing
---@param stages integer
---@param rounds integer
---@param until_share number
---@return boolean is_reached
local function reach_stages(easing, stages, rounds, until_share)
  local panels, kept = easing.panels, {}
  for _, sheet in ipairs(panels:sheets()) do
    if sheet.stages and sheet.stages <= stages then kept[#kept + 1] = sheet end
  end
  local standing, options = { kept }, { stages = stages, work = easing.choices.easing_work }
  for _ = 1, rounds do
    if panels:sawing().stages <= stages or easing.effort:share() >= until_share then break end
    standing = try_easier(easing, standing, options)
  end
  return panels:sawing().stages <= stages
end

---@param easing Easing
local function lower_stages(easing)
  local panels, choices = easing.panels, easing.choices
  local usual, few_rounds = choices.usual_stages, math.ceil(choices.stage_failures / 8)
  local has_usual = reach_stages(easing, usual, choices.stage_failures, end_of_step(easing))
  local fewest = 2
  if not has_usual then fewest = usual + 1 end
  while stages_of(panels) > fewest do
    if not reach_stages(easing, stages_of(panels) - 1, few_rounds, 1) then break end
  end
end

---@param easing Easing
---@param work integer
local function try_less_labour(easing, work)
  local panels = easing.panels
  if easing.effort:share() >= 1 then return end
  local options = { ease = true, work = work, heat = easing.choices.labour_heat }
  options.stages, options.distinct = stages_of(panels), panels:sawing().distinct
  try_easier(easing, { panels:sheets() }, options)
end

---After a success it tries to save twice as many distinct sheets, and else half as many.
---@param easing Easing
local function repeat_sheets(easing)
  local panels, choices, until_share = easing.panels, easing.choices, end_of_step(easing)
  local fewer, failures, work = 1, 0, choices.easing_work // 4
  local stock = panels:stock()[panels:sheets()[1].stock]
  local least_offcut = panels:sawing().offcut - choices.offcut_loss * stock.width * stock.height
  while failures < choices.distinct_failures and easing.effort:share() < until_share do
    local before, distinct = panels:copy(), panels:sawing().distinct
    if distinct < 2 then return end
    local options =
      { stages = stages_of(panels), distinct = math.max(1, distinct - fewer), work = work }
    try_easier(easing, { panels:sheets() }, options)
    if panels:sawing().offcut < least_offcut then try_less_labour(easing, work) end
    if panels:sawing().offcut < least_offcut and panels:cost() == before:cost() then
      panels:restore(before)
    end
    if panels:sawing().distinct < distinct then
      fewer, failures = 2 * fewer, 0
    else
      fewer, failures = math.max(1, fewer // 2), failures + 1
    end
  end
end

---Cost comes first: it has most of the effort, and whatever easing leaves.
---@param panels offcut.Panels
---@param pool offcut.Pool
---@param effort offcut.Effort
---@param choices offcut.Values
local function cheapen_and_ease(panels, pool, effort, choices)
  local easing = { panels = panels, pool = pool, effort = effort, choices = choices }
  easing.random = offcut.random(1)
  local function ease()
    if panels:count() == 0 or effort:share() >= 1 then return end
    lower_stages(easing)
    try_less_labour(easing, choices.easing_work)
    repeat_sheets(easing)
    for _ = 1, choices.labour_rounds do
      try_less_labour(easing, choices.easing_work)
    end
  end
  local standing = cheapen(panels, pool, 1 - choices.offcut_share, effort, choices)
  ease()
  cheapen(panels, pool, 1, effort, choices, standing, ease)
end

---@param panels offcut.Panels
---@param context offcut.Context
local function run(panels, context)
  local choices, empty = context.choices, panels:copy()
  panels:keep(panels:fill())
  if context.time_left() <= 0 then return end
  local is_long = panels:cost() > panels:bound() and panels:count() >= choices.many_sheets
  local set = { share = choices.building_share, caution = choices.caution }
  local is_done = is_long and offcut.heuristic({ from = "columns", set = set }).run(panels, context)
  local effort = context.effort(is_done and LAST_ROUNDS or ROUNDS)
  local pool <close> = effort:pool(function(task)
    if task.power then return build(empty, task.power, effort, choices) end
    if is_done and not task.options.stages then task.options.repeated = choices.repeated end
    for _, name in ipairs(MANNER) do
      task.options[name] = choices[name]
    end
    local best, last = panels:repack(task.sheets, task.options, task.part)
    return { best = best, last = last }
  end)
  if is_long and not is_done and #empty:pieces() <= choices.most_kinds then
    local tasks = {}
    for task, extra in ipairs(EXTRA_POWERS) do
      tasks[task] = { power = 1 + choices.large_first * extra }
    end
    for _, sheets in ipairs(pool:map(tasks)) do
      panels:keep(sheets)
    end
  end
  if panels:sawing() then return cheapen_and_ease(panels, pool, effort, choices) end
  cheapen(panels, pool, 1 - choices.offcut_share, effort, choices)
  widen_offcut(panels, pool, effort, choices)
  cheapen(panels, pool, 1, effort, choices)
end

-- stylua: ignore
return offcut.heuristic { problem = "panels", name = "default", choices = CHOICES, anytime = true,
  run = run }
