-- Puts off loading a module until one of its functions is called. Most runs need few of them.
require "offcut.base.own_modules"

local library = require "offcut.base.library"

local lazy = {}

local waiting = {} ---@type string[]

---A library that was found by a relative path is loaded at once: the working folder may change.
---@param module string
---@param field? string absent if the module is itself the function
---@return function
function lazy.call(module, field)
  if library.FOLDER:sub(1, 1) ~= "/" then require(module) end
  table.insert(waiting, module)
  return function(...)
    if field then return require(module)[field](...) end
    return require(module)(...)
  end
end

---For before a fork: a worker's result may be of a class that its leader must know.
function lazy.load_all()
  for _, module in ipairs(waiting) do
    require(module)
  end
end

return lazy
