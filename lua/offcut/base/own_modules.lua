-- Makes `require` find Offcut's modules, and those that they need, on the paths that held when it
-- was loaded. So a script may change package.path, and none of its files is taken for one of them.
local library = require "offcut.base.library"

local PATH, CPATH = package.path, package.cpath

---@param name string
---@return function? loader
---@return string? file
local function search(name)
  local caller = debug.getinfo(3, "S") -- of `require`
  local is_for_offcut = caller and caller.source:find("@" .. library.FOLDER .. "/", 1, true) == 1
  if not is_for_offcut and not (name .. "."):find "^offcut%." then return nil end
  local file, tried = package.searchpath(name, PATH)
  if file then return assert(loadfile(file)), file end
  local c_file, c_tried = package.searchpath(name, CPATH)
  if c_file then
    return assert(package.loadlib(c_file, "luaopen_" .. name:gsub("%.", "_"))), c_file
  end
  if not is_for_offcut then return nil end
  error(("module '%s' not found:\n\t%s\n\t%s"):format(name, tried, c_tried), 0)
end

table.insert(package.searchers, 2, search) -- after package.preload
