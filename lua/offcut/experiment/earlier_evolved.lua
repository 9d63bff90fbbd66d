-- The formulas that `evolved` stood for in the first release. A comparison that was begun with them
-- goes on with them when it is resumed.
local built_in = require "offcut.model.built_in"
local expression = require "offcut.language.choices.expression"
local features = require "offcut.language.formulas.features"
local heuristics = require "offcut.language.formulas.heuristics"
local lists = require "offcut.base.lists"

local FORMULAS = {
  plate = "bk4 + bound + area + profit + min(0.05 * bound, density * (size / (bk4 + 1)))",
  panels = "((2 + bk4) * profit + area + bk2) * ((area + bk2) * (profit + bk4))",
  sheets = "shared + (size - 0.25) / when((size - 0.25) / relative_size, relative_size, 0.25)",
  strip = "relative_size * ((relative_size * relative_size - 3 * left) * size) - left",
}

---@param with offcut.Heuristic[]
---@return offcut.Heuristic[] with that one in place of today's
return function(with)
  return lists.map(with, function(heuristic)
    local problem = heuristic.problem
    if not rawequal(heuristic, built_in.find("evolved", problem)) then return heuristic end
    local formula = expression.formula(FORMULAS[problem], features.of(problem))
    return heuristics.with_search { problem = problem, name = "evolved", formula = formula }
  end)
end
