-- Varies only the weights of a sum of terms. Its genome lists them.
local Formula = require "offcut.language.formulas.formula"
local collect_terms = require "offcut.language.formulas.collect_terms"
local lists = require "offcut.base.lists"
local numbers = require "offcut.evolve.genes.numbers"
local simplify = require "offcut.language.formulas.simplify"

local DIGITS = 3

---@param terms offcut.Formula[]
---@param max_size integer
---@return table gene
return function(terms, max_size)
  local gene = {}

  function gene.value(weights)
    local sum = Formula.from(0)
    for index, term in ipairs(terms) do
      if weights[index] ~= 0 then sum = sum + weights[index] * term end
    end
    return simplify(collect_terms(sum, DIGITS, true))
  end

  function gene.key(weights)
    return table.concat(weights, " ")
  end

  function gene.size(weights)
    return gene.value(weights).size
  end

  function gene.admits(weights)
    return gene.size(weights) <= max_size
  end

  function gene.constants(weights)
    return weights, {} -- the steps depend on the jobs
  end

  function gene.with_constants(_, weights, digits)
    return lists.map(weights, function(weight)
      return numbers.rounded(weight, digits)
    end)
  end

  return gene
end
