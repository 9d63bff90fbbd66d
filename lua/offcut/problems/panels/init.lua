-- The panels problem: every rectangle on the fewest or cheapest sheets, with guillotine cuts.
local bound = require "offcut.problems.panels.bound"
local built_in = require "offcut.model.built_in"
local check = require "offcut.problems.rectangles.check"
local errors = require "offcut.base.errors"
local features = require "offcut.language.formulas.features"
local materials = require "offcut.problems.panels.materials"
local objectives = require "offcut.problems.objectives"
local panels_job = require "offcut.problems.panels.job"
local placing_words = require "offcut.problems.placing_words"
local problems = require "offcut.model.problems"
local rectangles = require "offcut.problems.rectangles.job"
local state = require "offcut.problems.panels.state"
local steps = require "offcut.problems.rectangles.whole_steps"
local vocabulary = require "offcut.language.vocabulary"

---@type offcut.Problem
local problem = {
  name = "panels",
  objective = objectives.FEWEST_SHEETS,
  settings = rectangles.SETTINGS,
  check_job = panels_job.check,
  generate = require "offcut.problems.panels.generate",
  bound = function(job)
    local sheets = 0
    for _, part in ipairs(materials.parts(job)) do
      sheets = sheets + bound.of(steps.of(part))
    end
    return sheets
  end,
  parts = { of = materials.parts, solve = materials.solve },
  prepare = function(job)
    local parts = materials.parts(job)
    if parts[2] then errors.misuse "a state holds one material, and this job has several" end
    return state.prepare(parts[1])
  end,
  value = state.methods.count,
  layout = state.layout,
  layout_seconds = rectangles.layout_seconds,
  find_fault = function(layout, job)
    return check(layout, job) or materials.find_fault(layout, job)
  end,
  draw = require "offcut.problems.rectangles.draw",
}
problems.register(problem)

features.register("panels", {
  features = require "offcut.problems.plate.features",
  construct = require "offcut.problems.panels.construction",
  by_hand = function(words)
    return words.profit + words.bk4
  end,
  search = { name = "look_ahead", options = { moves = 4 } },
})

vocabulary.register(
  "panels",
  { list = placing_words.PRIMITIVES, kinds = {}, methods = state.methods }
)

built_in.adapters.panels = {
  plate = function(run)
    return function(panels, context)
      panels:sheet_by_sheet(function(plate)
        run(plate, context)
      end)
    end
  end,
}

return problem
