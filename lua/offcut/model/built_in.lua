-- The heuristics that have names. They are programs in lua/heuristics, where names.lua lists them.
local Heuristic = require "offcut.model.heuristic"
local library = require "offcut.base.library"
local lists = require "offcut.base.lists"
local strict = require "offcut.base.strict"
local text = require "offcut.base.text"

local built_in = {}

---@class offcut.BuiltIn
---@field name string
---@field problem string
---@field file string below lua/heuristics; it gets the problem as its argument
---@field set? table<string, any> the values that the name stands for
---@field is_alias? boolean it is not suggested for a misspelt name

---@type table<string, table<string, fun(run: function): function>> by problem, then the heuristic's
built_in.adapters = {}

local list_all ---@type fun(): offcut.BuiltIn[]

---@type table<string, offcut.Heuristic> by problem and file
local loaded = {}

---@return offcut.BuiltIn[]
local function entries()
  list_all = list_all or dofile(library.HEURISTICS .. "/names.lua")
  return list_all()
end

---@param name string
---@param problem? string the one to prefer
---@return offcut.BuiltIn?
local function entry_for(name, problem)
  local first
  for _, entry in ipairs(entries()) do
    if entry.name == name then
      if entry.problem == problem then return entry end
      first = first or entry
    end
  end
  return first
end

---@param name string
---@param problem? string the one to prefer
---@return offcut.Heuristic?
function built_in.find(name, problem)
  local entry = entry_for(name, problem)
  if not entry then return nil end
  local key = entry.problem .. " " .. entry.file
  if not loaded[key] then
    loaded[key] = assert(loadfile(library.HEURISTICS .. "/" .. entry.file))(entry.problem)
  end
  local heuristic = loaded[key]
  if not heuristic.choices then return heuristic end
  local own = { name = name, source = "built in", is_named_for_set = true, set = heuristic.set }
  if entry.set then own.set = strict(lists.merged(heuristic.set, entry.set), "choice") end
  own.origin = { name = name, set = own.set }
  return Heuristic.derive(heuristic, nil, own)
end

---@param name string
---@return offcut.Heuristic[] heuristics one for each problem that has one of this name
function built_in.all(name)
  local found = {}
  for _, entry in ipairs(entries()) do
    if entry.name == name then found[#found + 1] = built_in.find(name, entry.problem) end
  end
  return found
end

---A built-in heuristic's program, as a file that runs by itself.
---@param name string
---@param problem string
---@return string
function built_in.script(name, problem)
  local entry = entry_for(name, problem)
  local source = text.read(library.HEURISTICS .. "/" .. entry.file)
  source = source:gsub('name = "default"', 'name = "copy"')
  return (source:gsub('= %.%.%. or "%l+"', ('= "%s"'):format(entry.problem)))
end

---@param from string
---@param to string
---@return (fun(run: function): function)?
local function adapter(from, to)
  return (built_in.adapters[to] or {})[from]
end

---@param problem? string
---@return string[] names of those that can solve it, or of all
function built_in.names(problem)
  local names = {}
  for _, entry in ipairs(entries()) do
    local can_solve = not problem or entry.problem == problem or adapter(entry.problem, problem)
    if can_solve and not entry.is_alias and not lists.find(names, entry.name) then
      names[#names + 1] = entry.name
    end
  end
  return names
end

---@param heuristic offcut.Heuristic
---@param problem string another than its own
---@return offcut.Heuristic? adapted nil if there is no way
function built_in.adapt(heuristic, problem)
  local adapt = adapter(heuristic.problem, problem)
  if not adapt then return nil end
  return Heuristic.build {
    problem = problem,
    name = heuristic.name,
    body = adapt(heuristic.body or heuristic.run),
    choices = heuristic.choices,
    set = heuristic.set,
    origin = heuristic.origin,
    is_named_for_set = heuristic.is_named_for_set,
    source = heuristic.source or tostring(heuristic),
  }
end

return built_in
