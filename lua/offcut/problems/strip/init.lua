-- The strip problem: every polygon on the shortest length of a strip.
local construction = require "offcut.problems.nesting.construction"
local features = require "offcut.language.formulas.features"
local job = require "offcut.problems.strip.job"
local objectives = require "offcut.problems.objectives"
local pieces = require "offcut.problems.polygons.pieces"
local placing_words = require "offcut.problems.placing_words"
local problems = require "offcut.model.problems"
local state = require "offcut.problems.strip.state"
local vocabulary = require "offcut.language.vocabulary"

---@type offcut.Problem
local problem = {
  name = "strip",
  objective = objectives.SHORTEST_LENGTH,
  settings = job.SETTINGS,
  check_job = job.check,
  generate = require "offcut.problems.strip.generate",
  bound = job.bound,
  prepare = state.prepare,
  start_from = state.start_from,
  value = state.methods.length,
  layout = state.layout,
  earlier_layouts = state.earlier_layouts,
  layout_seconds = pieces.layout_seconds,
  find_fault = require "offcut.problems.polygons.check",
  draw = require "offcut.problems.polygons.draw",
}
problems.register(problem)

features.register("strip", {
  features = require "offcut.problems.nesting.features",
  construct = construction.strip,
  by_hand = function(words)
    return 0.5 * words.relative_size - words.left
  end,
  search = { name = "look_ahead", options = { moves = 2 } },
  extended_search = { name = "look_ahead", options = { moves = 2, incremental = true } },
})

vocabulary.register(
  "strip",
  { list = placing_words.PRIMITIVES, kinds = {}, methods = state.methods }
)

return problem
