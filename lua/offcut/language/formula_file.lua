-- Writes a heuristic with a formula as a script.
local errors = require "offcut.base.errors"
local features = require "offcut.language.formulas.features"
local heuristic_file = require "offcut.language.heuristic_file"
local lists = require "offcut.base.lists"
local lua_data = require "offcut.base.lua_data"
local primitives = require "offcut.language.primitives"
local simplify = require "offcut.language.formulas.simplify"

local formula_file = {}

local WIDTH = 92

---Of the places before an operator or after a comma, the last that is in the fewest brackets.
---It is inside a product only if there is no other.
---@param line string
---@return integer? position
local function best_break(line)
  local best, least, depth = nil, math.huge, 0
  for position = 1, WIDTH do
    local character = line:sub(position, position)
    if character == "(" then
      depth = depth + 1
    elseif character == ")" then
      depth = depth - 1
    end
    local is_in_product = line:find("^ [*/] ", position)
    local is_place = is_in_product
      or line:find("^ [-+] ", position)
      or line:find("^, ", position - 1)
    local binding = depth + (is_in_product and 0.5 or 0)
    if position > 30 and is_place and binding <= least then
      best, least = position, binding
    end
  end
  return best
end

---@param line string an expression
---@return string
function formula_file.wrapped(line)
  local lines = {}
  while #line > WIDTH do
    local position = best_break(line)
    if not position then break end
    lines[#lines + 1] = line:sub(1, position - 1)
    line = " " .. line:sub(position)
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

---@param formula offcut.Formula
---@param problem string
---@return string[] legend a line for each of its features
function formula_file.legend(formula, problem)
  local meanings, named = {}, {}
  for _, feature in ipairs(features.scoring(problem).features) do
    meanings[feature[1]] = feature[2]
  end
  for _, node in ipairs(formula:nodes()) do
    if node.name then
      named[node.name] = meanings[node.name] or primitives.by_name[node.name].meaning
    end
  end
  return lists.map(lists.keys(named), function(name)
    return ("%s: %s"):format(name, named[name]:gsub("%s", " "))
  end)
end

---@param formula offcut.Formula
---@return table<string, true> used the names of a user's features and operations
local function primitives_of(formula)
  local used = {}
  for _, node in ipairs(formula:nodes()) do
    if node.run and not node.name then
      errors.misuse "a plain function cannot be saved; declare it with offcut.primitive"
    end
    if primitives.by_name[node.operation] then used[node.operation] = true end
    if node.run then used[node.name] = true end
  end
  return used
end

---The script around the statements that build a formula.
---@param heuristic offcut.Heuristic
---@param formula offcut.Formula
---@param statements string that leave it in the local `score`
---@param folder? string where the file will be
---@return string
function formula_file.frame(heuristic, formula, statements, folder)
  local used = primitives_of(formula)
  local preamble = { "local _ENV = offcut.features " .. lua_data.quote(heuristic.problem) .. "\n" }
  for _, line in ipairs(formula_file.legend(formula, heuristic.problem)) do
    preamble[#preamble + 1] = "-- " .. line
  end
  preamble[#preamble + 1] = statements
  local search = heuristic.search
  local options = lists.map(lists.keys(search.options or {}), function(name)
    return name .. " = " .. tostring(search.options[name])
  end)
  local parts = {
    used = used,
    folder = folder,
    preamble = table.concat(preamble, "\n"),
    definition = "formula = score",
    opening = "return offcut.greedy",
  }
  if options[1] then
    parts.opening = "local greedy = offcut.greedy"
    parts.ending = ("return offcut.%s(greedy, { %s })"):format(
      search.name,
      table.concat(options, ", ")
    )
  end
  return heuristic_file.frame(heuristic, parts)
end

---@param heuristic offcut.Heuristic
---@param folder? string where the file will be
---@return string
function formula_file.write(heuristic, folder)
  local formula = simplify(heuristic.formula)
  local statement = formula_file.wrapped("local score = " .. tostring(formula))
  return formula_file.frame(heuristic, formula, statement, folder)
end

return formula_file
