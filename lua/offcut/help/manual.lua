-- The whole manual, in sections. help(), completion and docs/reference.md all read it.
local choices_manual = require "offcut.help.choices"
local controls = require "offcut.language.trees.controls"
local evolution_manual = require "offcut.help.evolution"
local features = require "offcut.language.formulas.features"
local functions_manual = require "offcut.help.functions"
local lists = require "offcut.base.lists"
local nest_manual = require "offcut.problems.nesting.manual"
local primitives = require "offcut.language.primitives"
local problems = require "offcut.model.problems"
local rectangles_manual = require "offcut.problems.skyline.rectangles_manual"
local skyline_features = require "offcut.problems.skyline.features"
local skyline_manual = require "offcut.problems.skyline.manual"
local state_manual = require "offcut.problems.manual"

---@class offcut.Entry
---@field [1] string how it is called
---@field [2]? string what it does
---@field settings? offcut.Field[]

---@class offcut.Section
---@field topic string
---@field title string
---@field entries offcut.Entry[]

local manual = {}

---@param primitive offcut.Primitive
---@return offcut.Entry
function manual.primitive_entry(primitive)
  if not primitive.arity then
    local article = primitive.kind == "operation" and "An" or "A"
    return { primitive.name, ("%s %s. %s"):format(article, primitive.kind, primitive.meaning) }
  end
  local usage = primitive.arity == 0 and primitive.name or tostring(primitive)
  if not primitive.phrase then return { usage, primitive.meaning } end
  local argument = primitive.argument and (' "%s"'):format(primitive.argument) or "()"
  local state = primitive.problem or "state"
  local in_lua = (" In Lua: `%s:%s%s`."):format(state, primitive.method, argument)
  return { usage, primitive.meaning .. in_lua }
end

---@param problem string
---@param entry offcut.Entry
---@return offcut.Entry
local function method_entry(problem, entry)
  if entry[2] then return entry end
  for _, primitive in ipairs(primitives.by_problem[problem].list) do
    if entry[1] == ("%s:%s()"):format(problem, primitive.method) then
      local meaning = primitive.meaning
      local condition = primitive.kind == "sensor" and meaning:match " if (.*);"
      if condition then meaning = "true if " .. condition .. "." end
      return { entry[1], ("%s: %s"):format(primitive.name, meaning) }
    end
  end
  return entry
end

---@return offcut.Section[]
function manual.sections()
  local sections = {
    { topic = "functions", title = "Functions", entries = functions_manual },
    { topic = "choices", title = "Choices", entries = choices_manual.CHOICES },
    { topic = "context", title = "The context of a run", entries = choices_manual.CONTEXT },
    { topic = "evolve", title = "Evolution", entries = evolution_manual },
    { topic = "state", title = "Methods of every state", entries = state_manual },
  }
  local listed = lists.extend({}, controls)
  for _, name in ipairs(problems.names) do
    local entries = lists.map(require("offcut.problems." .. name .. ".manual"), function(entry)
      return method_entry(name, entry)
    end)
    sections[#sections + 1] =
      { topic = name, title = ("Methods of a %s state"):format(name), entries = entries }
    for _, primitive in ipairs(primitives.by_problem[name].list) do
      if not lists.find(listed, primitive) then table.insert(listed, primitive) end
    end
  end
  sections[#sections + 1] = { topic = "nest", title = "Methods of a nest", entries = nest_manual }
  sections[#sections + 1] =
    { topic = "skyline", title = "Methods of a skyline", entries = skyline_manual }
  sections[#sections + 1] = {
    topic = "rectangles",
    title = "Methods of a search for rectangles",
    entries = rectangles_manual,
  }
  for _, name in ipairs(lists.keys(primitives.by_name)) do
    if primitives.by_name[name].run and not primitives.by_name[name].is_built_in then
      listed[#listed + 1] = primitives.by_name[name]
    end
  end
  local words, parts = {}, {}
  for _, primitive in ipairs(listed) do
    table.insert(primitive.arity and words or parts, manual.primitive_entry(primitive))
  end
  sections[#sections + 1] = { topic = "trees", title = "Words of trees", entries = words }
  sections[#sections + 1] = { topic = "actions", title = "Parts of rule sets", entries = parts }
  for _, kind in ipairs { { "rectangles", "plate" }, { "polygons", "sheets" } } do
    local entries = features.scoring(kind[2]).features
    sections[#sections + 1] =
      { topic = kind[1], title = "Features of " .. kind[1], entries = entries }
  end
  sections[#sections + 1] =
    { topic = "gaps", title = "Features of a skyline's gap", entries = skyline_features }
  return sections
end

---@param entry offcut.Entry
---@return string name such as "offcut.solve" or "plate:cut"
function manual.name_of(entry)
  return entry[1]:match "^[%w_.:]+"
end

return manual
