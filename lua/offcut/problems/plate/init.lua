-- The plate problem: the most profit from one plate, with guillotine cuts.
local features = require "offcut.language.formulas.features"
local job = require "offcut.problems.plate.job"
local objectives = require "offcut.problems.objectives"
local problems = require "offcut.model.problems"
local rectangles = require "offcut.problems.rectangles.job"
local state = require "offcut.problems.plate.state"
local vocabulary = require "offcut.language.vocabulary"

---@type offcut.Problem
local problem = {
  name = "plate",
  objective = objectives.MOST_PROFIT,
  settings = rectangles.SETTINGS,
  check_job = job.check,
  generate = require "offcut.problems.plate.generate",
  bound = job.bound,
  prepare = job.prepare,
  value = state.value,
  layout = state.layout,
  layout_seconds = rectangles.layout_seconds,
  find_fault = require "offcut.problems.rectangles.check",
  draw = require "offcut.problems.rectangles.draw",
}
problems.register(problem)

features.register("plate", {
  features = require "offcut.problems.plate.features",
  construct = require "offcut.problems.plate.construction",
  by_hand = function(words)
    return words.profit + words.bk4
  end,
  search = { name = "beam", options = { width = 4, moves = 64 } },
  extended_search = { name = "beam", options = { width = 3, moves = 48, pairs = 12 } },
})

vocabulary.register("plate", {
  list = require "offcut.problems.plate.primitives",
  kinds = {
    estimator = {
      arity = 0,
      parameters = 3,
      method = "estimate_with",
      sets = "estimator",
      returns = true,
    },
  },
  methods = state.methods,
})

return problem
