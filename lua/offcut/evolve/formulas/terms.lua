-- The terms that extended evolution may add to a formula, and its first steps in their weights.
--
-- Features go together: two estimates of one remainder hardly differ. So the steps are mixtures of
-- terms, which change the scores of rival moves equally much and independently of each other.
local Scorer = require "offcut.language.formulas.scorer"
local features = require "offcut.language.formulas.features"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local statistics = require "offcut.base.statistics"
local vectors = require "offcut.base.vectors"

local JOBS, RIVALS = 12, 8 -- on which scores are sampled, and for how many of the best moves
local LEAST_NEWS = 0.03 -- the share of a term's spread that earlier terms must leave unexplained

---Each formula's scores of the moves that compete, less their mean, while the first one chooses.
---@param formulas offcut.Formula[]
---@param jobs offcut.Job[]
---@return number[][] samples
local function samples_of(formulas, jobs)
  local problem = problems.get(jobs[1].problem)
  local scoring = features.scoring(problem.name)
  local scorer = Scorer.new(formulas[1], scoring.features, formulas)
  local samples = lists.map(formulas, function()
    return {}
  end)
  local function sample(construction)
    local move = construction.moves(1)[1]
    while move ~= nil do
      local rivals = scorer:candidates(RIVALS)
      for index, formula in ipairs(formulas) do
        local scores = formula:scores(rivals)
        local mean = statistics.summary(scores).mean
        for _, score in ipairs(scores) do
          table.insert(samples[index], mean > -math.huge and score - mean or 0)
        end
      end
      construction.play(move)
      move = construction.moves(1)[1]
    end
  end
  for _, job in ipairs(jobs) do
    local state <close> = problem.prepare(job, 0):start()
    scoring.construct(state, scorer, sample)
  end
  return samples
end

---@param sample number[]
---@return number
local function length_of(sample)
  return math.sqrt(vectors.dot(sample, sample))
end

---By Gram and Schmidt's method. A term that is the same for all the moves of a state, or follows
---from earlier ones, could change nothing and is left out.
---@param offered offcut.Formula[] the first is the formula to start from
---@param jobs offcut.Job[]
---@param boldness number how far a step moves the scores, beside how much the formula's own differ
---@return offcut.Formula[] terms the first is that formula
---@return number[][] steps a row for each
return function(offered, jobs, boldness)
  local samples = samples_of(offered, lists.first(jobs, JOBS))
  local step = boldness * length_of(samples[1])
  if step == 0 then error("the first formula gives all the moves of these jobs one score", 0) end
  local terms, units, mixtures = {}, {}, {} -- each mixture of the terms has a unit as its sample
  for index, rest in ipairs(samples) do
    local whole, mixture = length_of(rest), vectors.zeros(#offered)
    mixture[#terms + 1] = 1
    for earlier, unit in ipairs(units) do
      local overlap = vectors.dot(rest, unit)
      vectors.add(rest, -overlap, unit)
      vectors.add(mixture, -overlap, mixtures[earlier])
    end
    local news = length_of(rest)
    if index == 1 or news > LEAST_NEWS * whole + 1e-9 then
      table.insert(terms, offered[index])
      table.insert(units, vectors.scaled(rest, 1 / news))
      table.insert(mixtures, vectors.scaled(mixture, 1 / news))
    end
  end
  mixtures[1] = vectors.zeros(#offered) -- that one would only scale all the scores
  local steps = lists.map(terms, function(_, term)
    return lists.map(mixtures, function(mixture)
      return step * mixture[term]
    end)
  end)
  return terms, steps
end
