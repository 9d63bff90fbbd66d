-- The usual cost of a formula: the error of the layouts that it makes inside a search.
local Scorer = require "offcut.language.formulas.scorer"
local cases = require "offcut.evolve.cases"
local features = require "offcut.language.formulas.features"
local problems = require "offcut.model.problems"
local searches = require "offcut.language.formulas.searches"
local solve = require "offcut.model.solve"

local STEPS = 100000000 -- Lua instructions that a user's features may take on one job

---@param all offcut.Job[]
---@param search {name: string, options?: table}
---@param is_smooth? boolean a count of sheets does not jump, which makes it less noisy
---@return offcut.Cost cost of a formula: its error under that search
return function(all, search, is_smooth)
  local problem, prepared, references = problems.get(all[1].problem), {}, {}
  local scoring, latest, scorer, cost = features.scoring(problem.name), nil, nil, nil
  for _, job in ipairs(all) do
    prepared[job], references[job] = problem.prepare(job, 0), solve.reference(job)
  end
  local function drive(construction)
    searches[search.name](construction, search.options)
  end
  local function error_of(_, job)
    local state <close> = prepared[job]:start()
    local value, smooth = scoring.construct(state, scorer, drive)
    return problem.objective.error(is_smooth and smooth or value, references[job])
  end
  return function(formula, job)
    if formula ~= latest then
      scorer = Scorer.new(formula, scoring.features)
      cost = cases.limited(error_of, scorer:calls_lua() and STEPS or nil)
      latest = formula
    end
    return cost(formula, job)
  end
end
