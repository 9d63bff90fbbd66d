-- Lua's own functions on files, for a script that runs on several ranks. Rank 0 makes each change
-- while the others wait, so all read the same afterwards. Inside an item, a rank acts for itself.
local worker = require "offcut.base.workers.worker"

local open, output, remove, temporary_name = io.open, io.output, os.remove, os.tmpname

local meet ---@type fun(fn: fun(): any): any
local is_leader ---@type boolean
local is_written = setmetatable({}, { __mode = "k" }) ---@type table<file*, true>

---@param path string
---@return string
local function contents_of(path)
  local file <close> = open(path, "rb")
  return file and file:read "a" or ""
end

---What a follower writes to in the real file's place.
---@param mode string
---@param contents? string if the file can be read too
---@return file*
local function stand_in(mode, contents)
  if not contents then return assert(open("/dev/null", mode)) end
  local path = temporary_name()
  assert(open(path, "wb")):write(contents):close()
  local file = assert(open(path, mode))
  remove(path)
  return file
end

---@param path string
---@param mode? string
---@return file*?, string?, integer?
local function open_together(path, mode)
  if worker.is_busy or not tostring(mode):find "^r?[wa+]" then return open(path, mode) end
  local file
  local opened = meet(function()
    local contents, failure, code
    file, failure, code = open(path, mode)
    if file and mode:find "%+" then contents = contents_of(path) end
    return { contents = contents, failure = failure, code = code }
  end) or {}
  if opened.failure then return nil, opened.failure, opened.code end
  file = file or stand_in(mode, opened.contents)
  is_written[file] = true
  return file
end

---@param file? file*|string
---@return file*
local function output_together(file)
  if worker.is_busy or type(file) ~= "string" then return output(file) end
  return output((assert(open_together(file, "w"))))
end

---@param finish function closes or flushes a file, or the default output
---@return function
local function finishing_together(finish)
  return function(...)
    local file = ... or output()
    if not is_written[file] or worker.is_busy then return finish(...) end
    local results
    meet(function()
      results = table.pack(finish(file))
    end)
    if not is_leader then return finish(file) end
    return table.unpack(results, 1, results.n)
  end
end

---@param change function
---@param is_repeated? boolean the followers make the change too, on their own machines
---@return function changing gives every rank the results of rank 0
local function changing_together(change, is_repeated)
  return function(...)
    local arguments = table.pack(...)
    local results = meet(function()
      return table.pack(change(table.unpack(arguments, 1, arguments.n)))
    end)
    if not results then return change(...) end
    if is_repeated and not is_leader and not worker.is_busy then change(...) end
    return table.unpack(results, 1, results.n)
  end
end

---@param meeting fun(fn: fun(): any): any as cluster.meet
---@param leads boolean
return function(meeting, leads)
  meet, is_leader = meeting, leads
  local file_class = getmetatable(io.stdout)
  for _, functions in ipairs { io, file_class.__index } do
    functions.close = finishing_together(functions.close)
    functions.flush = finishing_together(functions.flush)
  end
  file_class.__close = finishing_together(file_class.__close)
  rawset(io, "open", open_together)
  rawset(io, "output", output_together)
  rawset(os, "remove", changing_together(remove, true))
  rawset(os, "rename", changing_together(os.rename))
  rawset(os, "tmpname", changing_together(temporary_name))
end
