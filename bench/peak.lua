-- The memory that some code needs, in a fresh interpreter.

---@param code string
---@return number megabytes its peak
return function(code)
  local report = "print(dofile [[bench/memory.lua]]() / 2) os.exit()"
  local pipe <close> = io.popen(("%s -e '%s' -e '%s'"):format(arg[-1], code, report))
  return assert(pipe:read "n")
end
