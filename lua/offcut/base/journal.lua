-- A file of records that is only ever added to. After a title line, each record is its length, that
-- length inverted, a packed value, and its digest. A kill can only cut the last one short.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lfs = require "lfs"

local TITLE, VERSION = "offcut-checkpoint ", 2
local HEAD, TAIL, LENGTHS = "<I4I4", "<i8", 0xffffffff
local SYNC_SECONDS = 1 -- between two syncs at least: records may come by the hundred in a second

---@class offcut.Journal
---@field version integer
---@field private path string
---@field private file file*
---@field private size integer in bytes
---@field private whole integer? where its last whole record ends, until the rest has been cut off
---@field private synced number when, on the clock
local Journal = {}
Journal.__index = Journal

---@param value table
---@return string
local function record_of(value)
  local bytes = core.pack(value)
  return HEAD:pack(#bytes, ~#bytes & LENGTHS) .. bytes .. TAIL:pack(core.digest(bytes))
end

---@return table? value nil after the last whole record
function Journal:read()
  local start = self.file:seek()
  local room = self.size - start - HEAD:packsize() - TAIL:packsize()
  if room < 0 then return nil end
  local length, inverse = HEAD:unpack(self.file:read(HEAD:packsize()))
  if length == ~inverse & LENGTHS then
    if length > room then return nil end
    local bytes = self.file:read(length)
    local digest = TAIL:unpack(self.file:read(TAIL:packsize()))
    if digest == core.digest(bytes) then
      local is_unpacked, value = pcall(core.unpack, bytes)
      if is_unpacked and type(value) == "table" then return value end
    end
  end
  errors.input(self.path, "this checkpoint is damaged at byte %d; remove it to start again", start)
end

---@param value table
function Journal:append(value)
  if self.whole then
    assert(core.truncate(self.path, self.whole))
    self.file:seek("set", self.whole)
    self.whole = nil
  end
  local _, failure = self.file:write(record_of(value))
  if not failure then failure = select(2, self.file:flush()) end
  if not failure and core.clock() > self.synced + SYNC_SECONDS then
    failure = select(2, core.sync(self.file))
    self.synced = core.clock()
  end
  if failure then errors.input(self.path, "cannot write: %s", failure) end
end

function Journal:close()
  self.file:flush()
  core.sync(self.file)
  self.file:close()
end

---@param path string
---@return file* file locked against other processes
local function locked(path)
  local file, failure = io.open(path, "r+b")
  if not file then errors.input(path, "cannot open: %s", failure:match("[^:]*$"):sub(2)) end
  if not lfs.lock(file, "w") then errors.input(path, "another run is using this checkpoint") end
  return file
end

---Checks the whole file, and changes nothing until the first `append`.
---@param path string
---@return offcut.Journal journal at its first record
function Journal.open(path)
  local file = locked(path)
  local journal = setmetatable({ path = path, file = file, size = file:seek "end" }, Journal)
  journal.synced = core.clock()
  file:seek "set"
  local version, first = (file:read(40) or ""):match("^" .. TITLE:gsub("%-", "%%-") .. "(%d+)\n()")
  if not version then errors.input(path, "not a checkpoint") end
  journal.version = tonumber(version)
  if journal.version < 1 or journal.version > VERSION then
    errors.input(path, "version %s needs a newer Offcut", version)
  end
  file:seek("set", first - 1)
  repeat
    journal.whole = file:seek()
  until not journal:read()
  file:seek("set", first - 1)
  return journal
end

---Starts a file. What was there is kept beside it.
---@param path string
---@param first table its first record
function Journal.create(path, first)
  if files.mode(path) then
    local file <close> = locked(path)
    if file:read(#TITLE) ~= TITLE then
      errors.input(path, "not a checkpoint, so it is not replaced")
    end
    local target = files.target(path)
    local old = target .. ".old"
    os.remove(old)
    -- A second name leaves the file in place, so that the new one takes its permissions.
    if not lfs.link(target, old) then os.rename(target, old) end
    errors.warn("starting afresh; the checkpoint of an earlier run is now " .. old)
  end
  files.write(path, TITLE .. VERSION .. "\n" .. record_of(first))
end

return Journal
