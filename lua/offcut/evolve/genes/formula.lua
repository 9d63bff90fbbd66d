-- Varies the choice of a formula. Its genome lists the nodes in prefix order: a constant as its
-- number, and an input or an operation by its name.
local Formula = require "offcut.language.formulas.formula"
local OPERATIONS = require "offcut.language.formulas.operations"
local collect_terms = require "offcut.language.formulas.collect_terms"
local formula_choice = require "offcut.language.choices.formula"
local lists = require "offcut.base.lists"
local numbers = require "offcut.evolve.genes.numbers"
local simplify = require "offcut.language.formulas.simplify"

local DIGITS = 9 -- of a factor, once like terms are collected
local MOST_HEIGHT = 16 -- so that two can be crossed within a formula's own limit

---The ways to change one node.
---@param choice offcut.Choice
---@param inputs offcut.Formula[]
---@param random offcut.Random
---@return fun(height: integer): offcut.Formula grow
---@return (fun(node: offcut.Formula): offcut.Formula)[] changes
local function random_changes(choice, inputs, random)
  local function constant()
    local size = numbers.rounded(10 ^ (2 * random:float() - 1), 2)
    return Formula.from(random:float() < 0.2 and -size or size)
  end

  local function grow(height)
    if height == 0 or not choice.operations[1] or random:float() < 0.2 then
      return random:float() < 0.3 and constant() or random:pick(inputs)
    end
    local operation, operands = random:pick(choice.operations), {}
    for position = 1, OPERATIONS[operation].arity do
      operands[position] = grow(height - 1)
    end
    return Formula.new(operation, table.unpack(operands))
  end

  local function regrow()
    return grow(random:integer(0, 2))
  end

  local function swap(node)
    if node.value then
      return Formula.from(numbers.rounded(node.value * math.exp(4 * numbers.step(random)), 3))
    end
    local alike = lists.filter(choice.operations, function(operation)
      return OPERATIONS[operation].arity == #node
    end)
    if not alike[1] then return grow(0) end
    return Formula.new(random:pick(alike), table.unpack(node))
  end

  local function wrap(node)
    local above = grow(random:integer(1, 2))
    if not above[1] then return node end
    local operands = { table.unpack(above) }
    operands[random:integer(1, #operands)] = node
    return Formula.new(above.operation, table.unpack(operands))
  end

  local function shrink(node)
    return node[1] and random:pick(node) or grow(0)
  end

  local function scale(node)
    return constant() * node
  end

  local function add_term(node)
    return node + scale(grow(random:integer(0, 1)))
  end

  ---Multiplies a node by something else on one side of a threshold, of any order of magnitude.
  local function split(node)
    local threshold = numbers.rounded(10 ^ (3 * random:float() - 1), 2)
    local test, factors = random:pick(inputs) - threshold, { 1, grow(0) }
    if random:float() < 0.5 then factors[2] = constant() end
    lists.shuffle(factors, random)
    return node * Formula.new("when", test, factors[1], factors[2])
  end

  local changes = { regrow, swap, swap, wrap, wrap, shrink, shrink }
  if lists.find(choice.operations, "multiply") then
    table.insert(changes, scale)
    if lists.find(choice.operations, "add") then table.insert(changes, add_term) end
    if lists.find(choice.operations, "when") and lists.find(choice.operations, "subtract") then
      lists.extend(changes, { split, split })
    end
  end
  return grow, changes
end

---Brings the constant factors of a product or a quotient to its front, as one to tune.
---@param node offcut.Formula
---@return offcut.Formula
local function with_factors_lifted(node)
  if not node[1] then return node end
  local operation, operands, factor = node.operation, lists.map(node, with_factors_lifted), 1.0
  for position, operand in ipairs(operands) do
    local constant = operand[2] and operand[1].value
    local is_divisor = operation == "divide" and position == 2
    if constant and (operation == "multiply" or operation == "divide") then
      if operand.operation == "multiply" then
        operands[position], factor = operand[2], factor * (is_divisor and 1 / constant or constant)
      elseif operand.operation == "divide" and is_divisor then
        operation, operands[position], factor = "multiply", operand[2], factor / constant
      end
    end
  end
  if not Formula.from(factor) then return node end
  local bare = Formula.new(operation, table.unpack(operands))
  return factor == 1 and bare or factor * bare
end

---@param choice offcut.Choice
---@param random offcut.Random
---@return table gene
return function(choice, random)
  local words, gene = formula_choice.words(choice), {}
  local inputs = lists.map(formula_choice.input_names(choice), function(name)
    return words[name]
  end)
  local grow, changes = random_changes(choice, inputs, random)
  local functions = {} -- a user's, which stand as whole formulas and cannot be varied
  local may_collect = true
  for _, operation in ipairs { "add", "subtract", "multiply" } do
    may_collect = may_collect and lists.find(choice.operations, operation)
  end

  function gene.encode(formula)
    if formula.run and not formula.name then
      functions[#functions + 1] = formula
      return { "function", is_function = #functions }
    end
    return lists.map(formula:nodes(), function(node)
      if node.name then return "." .. node.name end
      return node.value or node.operation
    end)
  end

  function gene.value(genome)
    if genome.is_function then return functions[genome.is_function] end
    local position = 0
    local function read()
      position = position + 1
      local word = genome[position]
      if type(word) == "number" then return Formula.from(word) end
      local operation = OPERATIONS[word]
      if not operation then return words[word:sub(2)] end
      local first = read()
      local second = operation.arity > 1 and read()
      return Formula.new(word, first, second, operation.arity > 2 and read())
    end
    return read()
  end

  local function tidied(formula)
    if not may_collect then return gene.encode(formula) end
    formula = with_factors_lifted(simplify(formula))
    return gene.encode(simplify(collect_terms(formula, DIGITS, false)))
  end

  local function varied(genome)
    return genome.is_function and grow(2) or gene.value(genome)
  end

  ---A formula with one node changed; or as it was, if that would make it too high.
  local function changed(formula, change)
    local index = random:integer(1, formula.size)
    local new = change(formula:nodes()[index])
    if formula.height + new.height > 2 * MOST_HEIGHT then return gene.encode(formula) end
    return tidied(formula:replace(index, new))
  end

  function gene.size(genome)
    return #genome
  end

  function gene.admits(genome)
    return #genome <= choice.max_size
  end

  function gene.create()
    for _ = 1, 100 do
      local genome = tidied(grow(random:integer(1, 3)))
      if gene.admits(genome) then return genome end
    end
    return gene.encode(grow(0))
  end

  function gene.mutate(genome)
    return changed(varied(genome), random:pick(changes))
  end

  function gene.cross(mother, father)
    local hers, his = varied(mother), varied(father)
    local function part_of(formula)
      return function()
        return random:pick(formula:nodes())
      end
    end
    return changed(hers, part_of(his)), changed(his, part_of(hers))
  end

  function gene.key(genome)
    return table.concat(genome, " ") .. (genome.is_function or "")
  end

  function gene.constants(genome)
    local constants = lists.filter(genome, math.type)
    return constants,
      lists.map(constants, function(constant)
        return constant == 0 and 0.1 or 0.3 * constant
      end)
  end

  function gene.with_constants(genome, constants, digits)
    local copy, used = lists.merged(genome), 0
    for position, word in ipairs(genome) do
      if type(word) == "number" then
        used = used + 1
        copy[position] = numbers.rounded(constants[used], digits)
      end
    end
    return copy
  end

  return gene
end
