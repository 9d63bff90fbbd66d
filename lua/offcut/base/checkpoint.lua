-- Gives an evolution or a comparison its pool, and makes it resumable.
--
-- Such a run is fixed by its settings and by the results of its rounds. So the checkpoint is a
-- journal of those results. To resume, the run starts again and is given them instead of the work.
-- With a larger budget it goes the same way, up to the rounds that closed the shorter run.
local Journal = require "offcut.base.journal"
local cluster = require "offcut.base.workers.cluster"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local workers = require "offcut.base.workers"

local checkpoint = {}

---The options of every such run.
---@type offcut.Field[]
checkpoint.OPTIONS = {
  { name = "progress", type = "boolean", default = true, is_incidental = true },
  { name = "checkpoint", type = "string", is_incidental = true },
  { name = "resume", type = "boolean", is_incidental = true },
}

---What can be known of a setting: a function counts by its code, and not by what it refers to.
---A class may say more than its text, with an `__identity` that gives a table and a function.
---@param value any
---@return any
local function essence(value)
  if type(value) == "function" then return select(2, pcall(string.dump, value, true)) end
  if type(value) ~= "table" then return value or false end
  local metatable = getmetatable(value)
  if not metatable then
    local identity = lists.map(value, essence)
    for _, name in ipairs(lists.keys(value)) do
      identity[name] = essence(value[name])
    end
    return identity
  end
  local identity, code = { tostring(value) }, nil
  if metatable.__identity then
    identity, code = metatable.__identity(value)
  end
  identity[5] = essence(code)
  return identity
end

-- Version 1 knew primitives by the place of some code in the library, so that cannot be compared.
local MOVED_SINCE_VERSION_1 = { extra = true, primitives = true }

---@class offcut.ResumablePool: offcut.Pool
---@field is_closing? boolean the run has spent its budget, and is choosing its result
---@field private pool offcut.Pool
---@field private path string
---@field private journal? offcut.Journal on rank 0
---@field private ahead? table its next record
---@field private is_replaying boolean
---@field private round integer
local Pool = {}
Pool.__index = Pool

---Whether a record that is not of this round may be of a run with another budget.
---@param record table
---@return boolean
function Pool:may_skip(record)
  local is_unmarked = self.journal.version == 1
  return self.is_closing or record.is_closing or is_unmarked or record.round ~= self.round
end

---@param digest integer of this round's work
---@param count integer its items
---@return {known: table<integer, any[]>, has_more: boolean}
function Pool:replay(digest, count)
  local known, entries = {}, 0
  while self.ahead and entries < count do
    local record = self.ahead
    if record.round == self.round and record.digest == digest then
      for position, index in ipairs(record.indexes) do
        if not known[index] then entries = entries + 1 end
        known[index] = { record.results[position] }
      end
    elseif not self:may_skip(record) then
      errors.input(
        self.path,
        "this checkpoint is of a run that went another way; remove it to start again"
      )
    end
    self.ahead = self.journal:read()
  end
  return { known = known, has_more = self.ahead ~= nil }
end

---An item whose result is false was left undone, and is not recorded.
---@param items any[]
---@param task? any
---@param on_progress? fun(fraction: number)
---@return any[]
function Pool:map(items, task, on_progress)
  self.round = self.round + 1
  local digest = core.digest { items, task }
  local replayed = { known = {} }
  if self.is_replaying then
    replayed = cluster.once(function()
      return self:replay(digest, #items)
    end)
  end
  self.is_replaying = replayed.has_more
  local results, missing, places = {}, {}, {}
  for index, item in ipairs(items) do
    if replayed.known[index] then
      results[index] = replayed.known[index][1]
    else
      missing[#missing + 1] = item
      places[#missing] = index
    end
  end
  if not missing[1] then return results end
  local function report_progress(fraction)
    on_progress(1 - (1 - fraction) * #missing / #items)
  end
  local function record(share)
    local done = { round = self.round, digest = digest, indexes = {}, results = {} }
    for position, result in ipairs(share.results) do
      if result then
        table.insert(done.indexes, places[share.indexes[position]])
        table.insert(done.results, result)
      end
    end
    done.is_closing = self.is_closing
    self.journal:append(done)
  end
  local found = self.pool:map(missing, task, on_progress and report_progress, record)
  for position, index in ipairs(places) do
    results[index] = found[position]
  end
  return results
end

function Pool:__close()
  local _ <close> = self.pool
  if self.journal then self.journal:close() end
end

---The first setting in which a stored run differs. One that it did not know of must be at its
---default, and one that is incidental now may have been stored.
---@param stored table<string, any>
---@param identity table<string, any>
---@param run offcut.Run
---@param version integer
---@return string? name
local function difference(stored, identity, run, version)
  for _, name in ipairs { "kind", "set of jobs" } do
    if stored[name] ~= identity[name] then return name end
  end
  for _, field in ipairs(run.declared) do
    local name = field.name
    local is_comparable = identity[name] and (version > 1 or not MOVED_SINCE_VERSION_1[name])
    local earlier = stored[name] or core.digest(essence(field.default))
    if is_comparable and earlier ~= identity[name] then return name end
  end
  return nil
end

---@param identity table<string, any>
---@param run offcut.Run
---@return boolean has_results
function Pool:open(identity, run)
  local resume = run.options.resume
  if resume and not files.mode(self.path) then
    errors.warn(self.path .. ": there is no such checkpoint, so the run starts afresh")
  end
  if not (resume and files.mode(self.path)) then Journal.create(self.path, identity) end
  self.journal = Journal.open(self.path)
  local stored = self.journal:read()
  if not stored then
    errors.input(self.path, "this checkpoint is damaged; remove it to start again")
  end
  local name = difference(stored, identity, run, self.journal.version)
  if name then
    self.journal:close()
    errors.input(self.path, "this checkpoint is of a run with a different '%s'", name)
  end
  self.ahead = self.journal:read()
  return self.ahead ~= nil
end

---Whether the checkpoint that a run is to resume was made with that value of an option.
---@param options table
---@param name string
---@param value any
---@return boolean
function checkpoint.was_made_with(options, name, value)
  if not (options.resume and options.checkpoint) then return false end
  return cluster.once(function()
    if not files.mode(options.checkpoint) then return false end
    local journal = Journal.open(options.checkpoint)
    local stored = journal:read()
    journal:close()
    return stored ~= nil and stored[name] == core.digest(essence(value))
  end)
end

---@class offcut.Run
---@field kind string
---@field declared offcut.Field[] its options
---@field options table and their values
---@field cases any[] its jobs, which count by their contents and not by where they came from
---@field is_coarse? boolean as for workers.spread

---@param run offcut.Run
---@param work fun(item: any, task: any): any
---@return offcut.Pool
function checkpoint.pool(run, work)
  local options = run.options
  if options.resume and not options.checkpoint then
    errors.misuse "'resume' needs a 'checkpoint'"
  end
  if not options.checkpoint then return workers.spread(work, options.jobs, run.is_coarse) end
  local identity = { kind = run.kind, ["set of jobs"] = core.digest(run.cases) }
  for _, field in ipairs(run.declared) do
    if not field.is_incidental then
      identity[field.name] = core.digest(essence(options[field.name]))
    end
  end
  local pool = setmetatable({ path = options.checkpoint, round = 0 }, Pool)
  pool.is_replaying = cluster.once(function()
    return pool:open(identity, run)
  end)
  pool.pool = workers.spread(work, options.jobs, run.is_coarse)
  return pool
end

return checkpoint
