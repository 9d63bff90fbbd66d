-- The shipped formulas and tree beside hand-written ones, on instances that evolution never saw.
local Scorer = require "offcut.language.formulas.scorer"
local core = require "offcut.base.core"
local find_heuristic = require "offcut.model.find_heuristic"
local formula_features = require "offcut.language.formulas.features"
local heuristics = require "offcut.language.formulas.heuristics"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local pieces = require "offcut.problems.polygons.pieces"
local race = require "bench.race"
local unseen = require "bench.unseen"
local verifier = require "bench.verifier"

local function mean_error(job, layout)
  return 100 * (1 - layout.value / job.best_known)
end

local function density(job, layout)
  return 100 * pieces.area(job) / job.stock[1].height / layout.value
end

-- Without a measure, sheets are added up.
local SETS = {
  { "GT2", "mean error %", mean_error, at_most = 0.5, seconds = 0.1 },
  { "GT3", "mean error %", mean_error, at_most = 0.15, seconds = 0.1 },
  { "panels", "sheets" },
  { "class", "sheets", best = 7233 },
  { "generated panels", "sheets", generated = 240 },
  { "terashima1-J-R", "sheets" },
  { "classic", "mean density %", density, at_least = 78 },
}

---@param count integer
---@return offcut.Job[] jobs whose best known values are the default solver's
local function unseen_panels(count)
  local jobs = unseen("panels", count)
  local values = offcut.map(jobs, function(job)
    return offcut.solve(job, { time = 0.3, jobs = 1 }).value
  end)
  for index, job in ipairs(jobs) do
    job.best_known = values[index]
  end
  return jobs
end

---@param set table
---@param jobs offcut.Job[]
---@return number figure of the best known layouts
local function best_figure(set, jobs)
  if set.best then return set.best end
  local measure, total = set[3], 0
  for _, job in ipairs(jobs) do
    total = total + (measure and measure(job, { value = job.best_known }) / #jobs or job.best_known)
  end
  return total
end

---@param jobs offcut.Job[]
---@param with offcut.Heuristic
---@param measure? fun(job: offcut.Job, layout: offcut.Layout): number
---@return number figure
---@return number seconds for a job, on average
local function figure_of(jobs, with, measure)
  local total, seconds = 0, 0
  for _, result in
    ipairs(offcut.map(jobs, function(job)
      local started = core.clock()
      local layout = offcut.solve(job, { with = with })
      assert(not layout.unplaced[1])
      return { measure and measure(job, layout) / #jobs or layout.value, core.clock() - started }
    end))
  do
    total, seconds = total + result[1], seconds + result[2] / #jobs
  end
  return total, seconds
end

---@param set table
---@return bench.Figure[]
local function compare(set)
  local name, title, measure = table.unpack(set)
  local jobs = set.generated and unseen_panels(set.generated) or offcut.load_all(name)
  local evolved = find_heuristic("evolved", jobs[1].problem)
  local by_hand =
    formula_features.scoring(evolved.problem).by_hand(offcut.features(evolved.problem))
  local function greedily(formula)
    return (figure_of(jobs, offcut.greedy { formula = formula }, measure))
  end
  local figure, seconds = figure_of(jobs, evolved, measure)
  local hand_figure, hand_seconds =
    figure_of(jobs, heuristics.with_search({ formula = by_hand }, evolved.search), measure)
  local best = best_figure(set, jobs)
  local figures = {
    {
      ("%s: %s, evolved"):format(name, title),
      figure,
      at_most = set.at_most,
      at_least = set.at_least,
    },
    { "  seconds for a job", seconds, at_most = set.seconds },
    { "  by hand", hand_figure },
    { "  seconds for a job", hand_seconds },
    { "  the best known", best },
    {
      "  % of the gap removed",
      100 * (hand_figure - figure) / (hand_figure - best),
      at_least = 25,
    },
    { "  greedy alone, evolved", greedily(evolved.formula) },
    { "  greedy alone, by hand", greedily(by_hand) },
  }
  if set.generated then return figures end
  local paths = load.set_files(name)
  return lists.extend(
    figures,
    verifier(
      lists.map(paths, function(path, index)
        return index % (#paths // 30 + 1) == 0 and path or nil
      end),
      function()
        return { "evolved" }
      end
    )
  )
end

---Scores the first candidates of a plate, with their features worked out beforehand.
---@return bench.Figure
local function scoring()
  local words, features = offcut.features "plate", formula_features.scoring("plate").features
  local plate <close> = offcut.start(offcut.load_all("GT3")[1])
  local function rival(formula)
    local scorer, count =
      Scorer.new(offcut.greedy({ problem = "plate", formula = formula }).formula, features), 0
    scorer:best(1, function(...)
      count = core.plate_candidates(...)
      return count
    end, plate)
    local function as_they_are()
      return count
    end
    return function()
      for _ = 1, 5000 do
        scorer:best(1, as_they_are)
      end
      return (scorer:best(1, as_they_are))
    end
  end
  local in_c, in_lua = race(
    5,
    rival(words.profit + words.max(words.bk4, 0.9 * words.bound) - words.waste * words.slack),
    rival(function(move)
      return move.profit + math.max(move.bk4, 0.9 * move.bound) - move.waste * move.slack
    end)
  )
  return { "a formula against the same Lua function", in_lua / in_c, at_least = 10 }
end

---@return bench.Figure[]
local function tree()
  local figures, baseline = {}, offcut.measure("cons+bk4", offcut.load_all { "GT2", "GT3" }).mean
  for _, sets in ipairs { { "GT1" }, { "GT2" }, { "GT3" }, { "GT2", "GT3" } } do
    local percent = 100 * offcut.measure("tree", offcut.load_all(sets)).mean
    local title = ("the shipped tree: mean error %% on %s"):format(table.concat(sets, " and "))
    table.insert(figures, { title, percent, at_most = sets[2] and 100 * baseline })
  end
  return figures
end

---@return bench.Figure[]
return function()
  local figures = lists.joined({ scoring() }, tree())
  for _, set in ipairs(SETS) do
    lists.extend(figures, compare(set))
  end
  return figures
end
