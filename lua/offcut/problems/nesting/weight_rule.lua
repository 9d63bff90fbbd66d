-- Compiles the formula by which separation changes the weight of a pair of pieces.
local choices = require "offcut.model.choices"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local evaluator = require "offcut.language.formulas.evaluator"
local lists = require "offcut.base.lists"

local INPUTS = { "weight", "overlap", "idle" } -- in the order of src/nest/nest.h
local USUAL = "weight * when(overlap, 1.2 + 0.8 * overlap, 0.92)"

local declared ---@type offcut.Choices?

---@type table<offcut.Formula|function|string, offcut.Program>
local compiled = setmetatable({}, { __mode = "k" })

---@param input string|function
---@return integer
local function column_of(input)
  return lists.find(INPUTS, input)
    or errors.misuse "a weight rule runs in C, so it can use only the built-in operations"
end

---@param rule? offcut.Formula|function|string
---@return offcut.Program
return function(rule)
  rule = rule or USUAL
  if compiled[rule] then return compiled[rule] end
  declared = declared or { weight = choices.new { formula = INPUTS } }
  local formula = choices.values(declared, { weight = rule }).weight
  local program = core.program(evaluator.postfix(formula, column_of))
  if rule == USUAL or type(rule) ~= "string" then compiled[rule] = program end
  return program
end
