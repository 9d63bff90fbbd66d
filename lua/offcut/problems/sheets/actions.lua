-- Actions, each a selector with a placement, and features: from their names to what they do.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local prepare = require "offcut.problems.sheets.prepare"
local primitives = require "offcut.language.primitives"
local sheets_primitives = require "offcut.problems.sheets.primitives"

local actions = {}

local BUILT_IN = {}
for _, primitive in ipairs(sheets_primitives) do
  BUILT_IN[primitive.name:lower()] = primitive
end

---The lower-case names of one kind of primitive: the built-in ones, then some of a user's.
---@param kind string
---@param extra? offcut.Primitive[]
---@return string[]
function actions.names(kind, extra)
  local names = {}
  for _, primitive in ipairs(lists.joined(sheets_primitives, extra or {})) do
    if primitive.kind == kind then names[#names + 1] = primitive.name:lower() end
  end
  return names
end

---Every action, numbered as in the paper's table 1 when there are no extra primitives.
---@param extra? offcut.Primitive[]
---@return string[]
function actions.all(extra)
  local all = {}
  for _, selector in ipairs(actions.names("selector", extra)) do
    for _, placement in ipairs(actions.names("placement", extra)) do
      all[#all + 1] = selector .. "+" .. placement
    end
  end
  return all
end

---The primitive that a lower-case name stands for.
---@param kind string
---@param name string
---@return offcut.Primitive?
---@return string? complaint
function actions.primitive(kind, name)
  local built_in = BUILT_IN[name]
  if built_in and built_in.kind == kind then return built_in end
  local known = {}
  for _, primitive in pairs(primitives.by_name) do
    if primitive.kind == kind then known[primitive.name:lower()] = primitive end
  end
  if known[name] then return known[name] end
  if known.djd and name:find "^djd[1-5]$" then return known.djd end
  return nil, core.unknown(kind, name, lists.keys(known))
end

---The selector and the placement of an action.
---@param action string such as "djd+cad"
---@return offcut.Primitive[]?
---@return string? complaint
function actions.parts(action)
  local selector, placement = action:match "^([^+]*)%+([^+]*)$"
  if not selector then return nil, core.unknown("action", action, actions.all()) end
  local first, complaint = actions.primitive("selector", selector)
  if not first then return nil, complaint end
  local second, other_complaint = actions.primitive("placement", placement)
  if not second then return nil, other_complaint end
  return { first, second }
end

local apply = core.sheets_metatable.__index.apply

---The function that takes an action once, and returns how many pieces it placed.
---@param action string
---@return fun(sheets: offcut.Sheets): integer
function actions.compile(action)
  local parts, complaint = actions.parts(action)
  if not parts then errors.misuse("%s", complaint) end
  local selector, placement = parts[1], parts[2].run or parts[2].name:lower()
  if not selector.run then
    local name, largest_group = selector.name:lower(), tonumber(action:match "^djd(%d)")
    return function(sheets)
      prepare.grid(sheets)
      return apply(sheets, name, placement, largest_group)
    end
  end
  return function(sheets)
    local before = sheets:remaining()
    if before == 0 then return 0 end
    selector.run(sheets, placement)
    if sheets:remaining() >= before then
      error(("the selector %s must place at least one piece"):format(selector.name), 0)
    end
    return before - sheets:remaining()
  end
end

return actions
