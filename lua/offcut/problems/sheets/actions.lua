-- Actions and features: from their names to what they do. An action is a selector with a placement,
-- "djd+cad"; the selector may have an argument, "djd(0.25)+cad"; and "A | B" tries both on a sheet.
local choices = require "offcut.model.choices"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fills = require "offcut.problems.sheets.fills"
local lists = require "offcut.base.lists"
local primitives = require "offcut.language.primitives"
local sheets_primitives = require "offcut.problems.sheets.primitives"
local text = require "offcut.base.text"

local actions = { MOST_TRIES = 16 }

---@type offcut.Primitive[] those that are not the paper's
actions.EXTENDED = lists.filter(sheets_primitives, function(primitive)
  return primitive.extra
end)

local BUILT_IN = {}
for _, primitive in ipairs(sheets_primitives) do
  if not primitive.extra then BUILT_IN[primitive.name:lower()] = primitive end
end

---The lower-case names of one kind of primitive: the paper's, then some others.
---@param kind string
---@param extra? offcut.Primitive[]
---@return string[]
function actions.names(kind, extra)
  local names = {}
  local papers = lists.filter(sheets_primitives, function(primitive)
    return not primitive.extra
  end)
  for _, primitive in ipairs(lists.joined(papers, extra or {})) do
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
    local lower = primitive.name:lower()
    if primitive.kind == kind and (primitive.run or not known[lower]) then
      known[lower] = primitive
    end
  end
  if known[name] then return known[name] end
  if known.djd and name:find "^djd[1-5]$" then return known.djd end
  return nil, core.unknown(kind, name, lists.keys(known))
end

---A selector with a placement: all of an action, or one of several that it tries.
---@class offcut.Try
---@field selector offcut.Primitive
---@field placement offcut.Primitive
---@field group? integer DJD's largest
---@field first_fill? number DJD's
---@field formula? offcut.Formula Greedy's

local USUAL_GROUP, USUAL_FILL, USUAL_FORMULA = 5, 1 / 3, "shared + size"

---@param try offcut.Try gains what the argument says
---@param argument string with its brackets, or empty
---@return string? complaint
local function read_argument(try, argument)
  local selector, inner = try.selector, argument:sub(2, -2)
  if selector.name == "Greedy" and not selector.run then
    if argument == "" then inner = USUAL_FORMULA end
    local choice = choices.new { formula = fills.INPUTS }
    local formula, complaint = choices.kind_of(choice).read(choice, inner)
    try.formula = formula
    return complaint and "the formula of greedy " .. complaint
  end
  if argument == "" then return nil end
  if selector ~= BUILT_IN.djd then
    return ("the selector %s takes no argument"):format(selector.name)
  end
  try.first_fill = tonumber(inner)
  if try.first_fill and try.first_fill >= 0 and try.first_fill <= 1 then return nil end
  return "the first fill of djd must be a number from 0 to 1, not " .. errors.quote(inner)
end

---@param source string
---@return offcut.Try?
---@return string? complaint
local function read_try(source)
  local name, argument, placement = source:match "^([^+(]*)(.*)%+([^+()]*)$"
  local is_action = name and (argument == "" or argument:find "^%b()$")
  if not is_action then return nil, core.unknown("action", source, actions.all()) end
  local selector, complaint = actions.primitive("selector", name)
  local try = { selector = selector }
  if complaint then return nil, complaint end
  try.placement, complaint = actions.primitive("placement", placement)
  complaint = complaint or read_argument(try, argument)
  if complaint then return nil, complaint end
  if try.selector == BUILT_IN.djd then try.group = tonumber(name:match "%d") end
  return try
end

---@param action string
---@return offcut.Try[]?
---@return string? complaint
function actions.read(action)
  local tries = {}
  for source in (action .. "|"):gmatch "([^|]*)|" do
    if #tries == actions.MOST_TRIES then
      return nil, ("an action has at most %d tries"):format(#tries)
    end
    local try, complaint = read_try(source:match "^%s*(.-)%s*$")
    if not try then return nil, complaint end
    if action:find "|" and not (try.formula or try.selector == BUILT_IN.djd) then
      return nil,
        ("only djd and greedy can be tried side by side, not %s"):format(try.selector.name)
    end
    tries[#tries + 1] = try
  end
  return tries
end

---@param try offcut.Try
---@return string selector in its declared case, with its group and argument
function actions.selector_of(try)
  local argument = try.formula or (try.first_fill and text.exact(try.first_fill))
  local name = try.selector.name .. (try.group or "")
  return argument and ("%s(%s)"):format(name, argument) or name
end

---@param tries offcut.Try[]
---@return string action
function actions.write(tries)
  return table.concat(
    lists.map(tries, function(try)
      return (actions.selector_of(try) .. "+" .. try.placement.name):lower()
    end),
    " | "
  )
end

---@param try offcut.Try
---@return string|offcut.Placer
local function placement_of(try)
  return try.placement.run or try.placement.name:lower()
end

---@param try offcut.Try
---@return offcut.Fill
local function fill_of(try)
  if try.formula then return fills.greedy(placement_of(try), try.formula) end
  return fills.djd(placement_of(try), try.group or USUAL_GROUP, try.first_fill or USUAL_FILL)
end

local apply = core.sheets_metatable.__index.apply

---The function that takes an action once, and returns how many pieces it placed.
---@param tries offcut.Try[]
---@return fun(sheets: offcut.Sheets): integer
function actions.compile(tries)
  local first = tries[1]
  local selector, placement = first.selector, placement_of(first)
  if tries[2] or first.formula or first.first_fill then
    local fill = tries[2] and fills.fullest(lists.map(tries, fill_of)) or fill_of(first)
    return function(sheets)
      return fills.apply(sheets, fill)
    end
  end
  if not selector.run then
    local name = selector.name:lower()
    return function(sheets)
      return apply(sheets, name, placement, first.group)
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
