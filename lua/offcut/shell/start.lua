-- The first chunk that the executable runs. It loads the shell from folders that do not depend on
-- the working one, which base/own_modules.lua keeps to. Then it gives users the paths of lua(1).
local library, is_installed, words = ...

local DEFAULT = { path = package.path, cpath = package.cpath }
local OWN = { path = ("%s/?.lua;%s/?/init.lua;"):format(library, library), cpath = "" }
if is_installed then OWN.cpath = library .. "/../../../lib/lua/5.4/?.so;" end -- as LuaRocks has it

---@param field "path"|"cpath"
---@return string templates what the environment makes of that path
local function from_environment(field)
  local variable = "LUA_" .. field:upper()
  local given = os.getenv(variable .. "_5_4") or os.getenv(variable)
  if not given then return DEFAULT[field] end
  local before, after = given:match "^(.-);;(.*)$"
  if not before then return given end
  if before ~= "" then before = before .. ";" end
  if after ~= "" then after = ";" .. after end
  return before .. DEFAULT[field] .. after
end

---@param templates string
---@return string templates those that start at the root
local function absolute(templates)
  local kept = {}
  for template in templates:gmatch "[^;]+" do
    if template:sub(1, 1) == "/" then kept[#kept + 1] = template end
  end
  return table.concat(kept, ";")
end

package.path = OWN.path
local invocation = require "offcut.shell.parse_invocation"(words)
local ignores_environment = invocation and invocation.flags.E

local users = {}
for field, default in pairs(DEFAULT) do
  users[field] = ignores_environment and default or from_environment(field)
  package[field] = OWN[field] .. absolute(default)
  if users[field] ~= default then -- a library may be only in another tree of LuaRocks
    package[field] = absolute(package[field] .. ";" .. users[field])
  end
end
local shell = require "offcut.shell"
package.path, package.cpath = OWN.path .. users.path, OWN.cpath .. users.cpath
return shell(words)
