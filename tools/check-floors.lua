-- Fails if a Lua module requires, or a C file includes, anything on a floor above its own; or if
-- the files and folders that lie side by side in any one folder use each other in a circle.
--   build/offcut tools/check-floors.lua [ROOT]
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local ROOT = arg[1] or "."

-- From the ground up. docs/architecture.md says what each holds.
local LUA_FLOORS =
  "base geometry model language problems formats decode evolve experiment help init shell"
local C_FLOORS =
  "support formula geometry linear guillotine panels sheets skyline raster nest bind host"
local LUA_HEADERS = { lua = true, lauxlib = true, lualib = true } -- they count as bindings

---@class offcut.SourceTree
---@field folder string
---@field floors string[]
---@field used fun(line: string): string[]? the path of the file that a line uses
---@field is_module? fun(path: string[]): boolean false if it is only a part of its users

local faults = {}

---@type table<string, table<string, string>> by user, then by what it uses: where it does so
local uses = {}

---@param format string
local function report(format, ...)
  faults[#faults + 1] = format:format(...)
end

---@param text string
---@param separator string
---@return string[]
local function split(text, separator)
  local words = {}
  for word in text:gmatch("[^" .. separator .. "]+") do
    words[#words + 1] = word
  end
  return words
end

---Notes that one file uses another. It counts between the two entries at which their paths part.
---@param tree offcut.SourceTree
---@param user string[] a path within the tree, without its ending
---@param used string[] likewise
---@param place string
local function add_use(tree, user, used, place)
  local own_floor, floor = lists.find(tree.floors, user[1]), lists.find(tree.floors, used[1])
  if not floor then return report("%s: uses %s, which is on no floor", place, used[1]) end
  if own_floor < floor then
    return report("%s: %s may not use %s, above it", place, user[1], used[1])
  end
  if tree.is_module and not tree.is_module(used) then return end
  for depth = 2, math.min(#user, #used) do
    if user[1] == used[1] and user[depth] ~= used[depth] then
      local from = tree.folder .. "/" .. table.concat(user, "/", 1, depth)
      uses[from] = uses[from] or {}
      uses[from][tree.folder .. "/" .. table.concat(used, "/", 1, depth)] = place
      return
    end
  end
end

---@param path string
---@param visit fun(line: string, place: string)
local function each_line(path, visit)
  local number = 0
  for line in io.lines(path) do
    number = number + 1
    visit(line, ("%s:%d"):format(path:sub(#ROOT + 2), number))
  end
end

---@param tree offcut.SourceTree
local function check_tree(tree)
  local folder = ROOT .. "/" .. tree.folder
  for _, path in ipairs(files.below(folder)) do
    local user = split(path:sub(#folder + 2):gsub("%.%w+$", ""), "/")
    if lists.find(tree.floors, user[1]) then
      each_line(path, function(line, place)
        local used = tree.used(line)
        if used then add_use(tree, user, used, place) end
      end)
    else
      report("%s is on no floor", path:sub(#ROOT + 2))
    end
  end
end

---@param line string
---@return string? module
local function required(line)
  local code = line:gsub("%-%-.*", ""):gsub("'.*'", ""):gsub("lazy%.call", "require")
  return code:match '%f[%w_]require[%s(]*"([%w_.]+)"'
end

check_tree {
  folder = "lua/offcut",
  floors = split(LUA_FLOORS, " "),
  used = function(line)
    local module = split(required(line) or "", ".")
    if table.remove(module, 1) ~= "offcut" then return nil end
    local is_file = files.mode(("%s/lua/offcut/%s.lua"):format(ROOT, table.concat(module, "/")))
    if not is_file then module[#module + 1] = "init" end
    return module
  end,
}

check_tree {
  folder = "src",
  floors = split(C_FLOORS, " "),
  used = function(line)
    if LUA_HEADERS[line:match '^#%s*include%s*[<"](%w+)%.h'] then return { "bind", "bind" } end
    local header = line:match '^#%s*include%s*"(.*)%.h"'
    return header and split(header, "/")
  end,
  is_module = function(header) -- one with no source file holds inline code
    return files.mode(("%s/src/%s.c"):format(ROOT, table.concat(header, "/"))) ~= nil
  end,
}

for _, path in ipairs(files.below(ROOT .. "/lua/heuristics")) do
  each_line(path, function(line, place)
    local module = required(line)
    if module and module ~= "offcut" then
      report('%s: a built-in heuristic may require only "offcut"', place)
    end
  end)
end

local is_done = {}

---@param trail string[] entries, each of which uses the next
local function find_circles(trail)
  local last = trail[#trail]
  for _, used in ipairs(lists.keys(uses[last] or {})) do
    local start = lists.find(trail, used)
    if start then
      report("%s: a circle: %s -> %s", uses[last][used], table.concat(trail, " -> ", start), used)
    elseif not is_done[used] then
      find_circles(lists.joined(trail, { used }))
    end
  end
  is_done[last] = true
end

for _, entry in ipairs(lists.keys(uses)) do
  if not is_done[entry] then find_circles { entry } end
end

for _, fault in ipairs(faults) do
  io.stderr:write(fault, "\n")
end
os.exit(#faults == 0)
