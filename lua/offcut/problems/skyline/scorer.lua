-- Compiles the formula by which a skyline chooses among the candidates for its gap.
local FEATURES = require "offcut.problems.skyline.features"
local Scorer = require "offcut.language.formulas.scorer"
local choices = require "offcut.model.choices"
local lists = require "offcut.base.lists"

local DECLARED = {
  formula = choices.new {
    formula = lists.map(FEATURES, function(feature)
      return feature[1]
    end),
  },
}

---@type table<offcut.Formula|function|string, offcut.Scorer>
local compiled = setmetatable({}, { __mode = "k" })

local latest_text ---@type string? the only one that is remembered: text is never collected

---@param given offcut.Formula|function|string
---@return offcut.Scorer
return function(given)
  if compiled[given] then return compiled[given] end
  local scorer = Scorer.new(choices.values(DECLARED, { formula = given }).formula, FEATURES)
  if type(given) == "string" then
    if latest_text then compiled[latest_text] = nil end
    latest_text = given
  end
  compiled[given] = scorer
  return scorer
end
