-- The sheets problem: every polygon on the fewest sheets.
local Heuristic = require "offcut.model.heuristic"
local construction = require "offcut.problems.nesting.construction"
local features = require "offcut.language.formulas.features"
local job = require "offcut.problems.sheets.job"
local kept_plan = require "offcut.problems.sheets.kept_plan"
local lists = require "offcut.base.lists"
local objectives = require "offcut.problems.objectives"
local pieces = require "offcut.problems.polygons.pieces"
local placing_words = require "offcut.problems.placing_words"
local prepare = require "offcut.problems.sheets.prepare"
local problems = require "offcut.model.problems"
local rule_file = require "offcut.problems.sheets.rules.file"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local state = require "offcut.problems.sheets.state"
local text = require "offcut.base.text"
local vocabulary = require "offcut.language.vocabulary"

---@type offcut.Problem
local problem = {
  name = "sheets",
  objective = objectives.FEWEST_SHEETS,
  settings = job.SETTINGS,
  check_job = job.check,
  generate = require "offcut.problems.sheets.generate",
  bound = job.bound,
  prepare = prepare.job,
  start_from = kept_plan.start_from,
  value = state.methods.count,
  layout = state.layout,
  earlier_layouts = state.earlier_layouts,
  layout_seconds = pieces.layout_seconds,
  find_fault = require "offcut.problems.polygons.check",
  draw = require "offcut.problems.polygons.draw",
}
problems.register(problem)

features.register("sheets", {
  features = require "offcut.problems.nesting.features",
  construct = construction.sheets,
  by_hand = function(words)
    return words.shared + words.relative_size
  end,
  search = { name = "look_ahead", options = { moves = 3 } },
  extended_search = { name = "look_ahead", options = { moves = 4, incremental = true } },
})

vocabulary.register("sheets", {
  list = lists.joined(require "offcut.problems.sheets.primitives", placing_words.PRIMITIVES),
  kinds = {
    selector = { parameters = 2 },
    placement = { parameters = 3 },
    feature = { parameters = 1 },
  },
  methods = state.methods,
})

Heuristic.register_kind {
  field = "rules",
  noun = "a rule set",
  bare = function(value, name)
    local is_rule_set = type(value) == "table" and type(value[1]) == "table" and value[1].action
    return is_rule_set and Heuristic.new { rules = value, name = name } or nil
  end,
  check = function(heuristic, complain)
    heuristic.rules = rule_set.check(heuristic.rules, function(_, message)
      complain(message)
    end)
    heuristic.problem = heuristic.problem or "sheets"
  end,
  compile = function(heuristic)
    return rule_set.compile(heuristic.rules)
  end,
  summary = function(heuristic)
    return text.counted(#heuristic.rules, "rule")
  end,
  identity = function(heuristic)
    return { [3] = heuristic.rules }
  end,
  write = rule_file.write,
}

return problem
