-- Makes a set from a list of names and values.

---@param path string of a file, with %s for its name
---@param values string each NAME=VALUE, with a ? if that is not proven optimal
---@param options? table with which the files are loaded
---@return offcut.Set
return function(path, values, options)
  local set = { options = options }
  for name, value, mark in values:gmatch "(%S+)=(%d+)(%??)" do
    set[#set + 1] = { path:format(name), tonumber(value), open = mark == "?" }
  end
  return set
end
