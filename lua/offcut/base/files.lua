-- Reads, replaces and finds files.
local cluster = require "offcut.base.workers.cluster"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lfs = require "lfs"

local files = {}

local MOST_LINKS = 40 -- as in Linux

---The system's reason, without the path that Lua puts before it.
---@param message string
---@return string
local function reason(message)
  return message:match ".*: (.*)$" or message
end

---@param path string
---@param most_bytes integer
---@return string
function files.read(path, most_bytes)
  local file <close>, failure = io.open(path, "rb")
  if not file then errors.input(path, "cannot read: %s", reason(failure)) end
  local too_large = (lfs.attributes(path, "size") or 0) > most_bytes
  local chunks, size = {}, 0
  while not too_large do
    local chunk, read_failure = file:read(1 << 16)
    if read_failure then errors.input(path, "cannot read: %s", read_failure) end
    if not chunk then return table.concat(chunks) end
    chunks[#chunks + 1], size = chunk, size + #chunk
    too_large = size > most_bytes -- a pipe has no size to go by
  end
  errors.input(path, "larger than the limit of %d MB", most_bytes >> 20)
end

---@param path string
---@return string
function files.folder(path)
  return path:match "^(.+)/[^/]*$" or path:match "^/" or "."
end

---@param path string
---@return string stem the file's name without its ending
---@return string ending in lower case, without the dot
function files.name(path)
  local name = path:match "[^/]*$"
  local stem, ending = name:match "^(.+)%.(%w+)$"
  return stem or name, (ending or ""):lower()
end

---@param path string
---@return string? mode "file", "directory", ..., or nil if nothing is there
function files.mode(path)
  return (lfs.attributes(path, "mode"))
end

---Where a chain of symbolic links ends, whether or not a file is there.
---@param path string
---@return string
function files.target(path)
  local target = path
  for _ = 1, MOST_LINKS do
    local link = lfs.symlinkattributes(target, "target")
    if not link then return target end
    if link:sub(1, 1) ~= "/" then link = files.folder(target) .. "/" .. link end
    target = link
  end
  errors.input(path, "cannot write: too many levels of symbolic links")
end

---@param path string
---@param text? string without it, nothing changes, but what would fail does
local function replace(path, text)
  if (files.mode(path) or "file") ~= "file" then
    errors.input(path, "cannot write: it is not a plain file")
  end
  local target = files.target(path)
  local is_replaced, cause = core.replace_file(files.folder(target), target, text)
  if not is_replaced then errors.input(path, "cannot write: %s", cause) end
end

---Replaces a file whole or not at all. It keeps its permissions, and a link to it stays a link.
---@param path string
---@param text string
function files.write(path, text)
  cluster.meet(function()
    replace(path, text)
  end)
end

---@param path string a real path
---@param input string a file, or a folder of jobs
---@return boolean
local function is_within(path, input)
  local real = core.real_path(input)
  if not real then return false end
  return path == real or path:sub(1, #real + 1) == real .. "/"
end

---Fails now, before any long work, if writing `path` would fail or destroy one of the inputs.
---@param path string
---@param inputs string[]
function files.check_writable(path, inputs)
  local target = core.real_path(path)
  for _, input in ipairs(inputs) do
    if target and is_within(target, input) then
      errors.input(path, "will not write over a file that it reads")
    end
  end
  cluster.once(function()
    replace(path)
  end)
end

---Every file below a folder, sorted, hidden ones left out.
---@param folder string
---@return string[]
function files.below(folder)
  local found, visited = {}, {}
  local function visit(path)
    local real = core.real_path(path)
    local readable, entries, handle = pcall(lfs.dir, path)
    if not readable then errors.input(path, "cannot read: %s", reason(entries)) end
    local names = {}
    for name in entries, handle do
      if not visited[real] and name:sub(1, 1) ~= "." then names[#names + 1] = name end
    end
    visited[real] = true -- links may form a loop
    table.sort(names)
    for _, name in ipairs(names) do
      local child = path:gsub("/$", "") .. "/" .. name
      local mode = files.mode(child)
      if mode == "directory" then visit(child) end
      if mode == "file" then found[#found + 1] = child end
    end
  end
  visit(folder)
  return found
end

---The way from a folder to a file, or the file's own path if that cannot be told.
---@param path string absolute
---@param folder? string
---@return string
function files.relative(path, folder)
  local base = folder and core.real_path(folder)
  if not base then return path end
  local ups = ""
  while base ~= "/" and path:sub(1, #base + 1) ~= base .. "/" do
    base, ups = files.folder(base), ups .. "../"
  end
  if base == "/" then return path end
  return ups .. path:sub(#base + 2)
end

return files
