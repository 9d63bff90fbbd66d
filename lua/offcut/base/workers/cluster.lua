-- Under mpirun, every rank runs the same program. Rank 0 leads: it alone prints and writes files,
-- and it tells the others each result, so that they keep in step. Without MPI there is only rank 0.
local core = require "offcut.base.core"
local interrupts = require "offcut.base.interrupts"
local launch = require "offcut.base.workers.launch"
local lists = require "offcut.base.lists"
local load_c_module = require "offcut.base.c_modules"
local share_files = require "offcut.base.workers.share_files"
local worker = require "offcut.base.workers.worker"

local cluster = { rank = 0 }

local SHORTEST_WAIT, LONGEST_WAIT = 2e-5, 2e-3 -- seconds

local mpi, process, exit
local peers = {} ---@type table<integer, true> the ranks whose farewell has not come
local is_apart, has_left = false, false
local own_failure ---@type string?
local is_shown = {} ---@type table<string, true> the first lines of failures
local put_back ---@type table? a message of rank 0 that is to be read again

---Whether the ranks are at the same point of the program.
---@return boolean
function cluster.is_together()
  if not mpi or is_apart or has_left or worker.is_busy then return false end
  return core.process_id() == process
end

---@return integer[] ranks those that this one talks to: rank 0 to all others, and they to it
local function partners()
  if cluster.rank == 0 then return lists.range(1, mpi.size - 1) end
  return { 0 }
end

---@return integer[] ranks that can be given work
function cluster.followers()
  if cluster.rank > 0 or not cluster.is_together() then return {} end
  local ranks = {}
  for rank in pairs(peers) do
    ranks[#ranks + 1] = rank
  end
  return ranks
end

---How long to sleep between two looks: a twentieth of the wait so far.
---@param started number
---@return number seconds
function cluster.patience(started)
  return math.max(SHORTEST_WAIT, math.min(LONGEST_WAIT, (core.clock() - started) / 20))
end

---@param rank integer
---@param message table plain data
function cluster.send(rank, message)
  mpi.send(rank, core.pack(message))
end

---Notes the error that this rank ends with. Rank 0 has shown its own, and will show any other.
---@param failure string
function cluster.note_failure(failure)
  own_failure, is_shown[failure:match "[^\n]*"] = failure, true
end

---@param rank integer
---@param failure string
local function show_once(rank, failure)
  local first_line = failure:match "[^\n]*"
  if not is_shown[first_line] then
    io.stderr:write(("offcut: rank %d: %s\n"):format(rank, failure))
  end
  is_shown[first_line] = true
end

---@param seconds number to sleep, if nothing has come
---@return integer? rank
---@return table|false|nil message false if that rank has left
function cluster.poll(seconds)
  local rank, bytes = mpi.receive(seconds)
  if not rank then return nil, nil end
  local message = core.unpack(bytes)
  if not message.is_farewell then return rank, message end
  peers[rank] = nil
  if message.failure then show_once(rank, message.failure) end
  return rank, false
end

---Says farewell, and takes whatever comes until the others have too: a sender may be blocked.
local function leave()
  if has_left or core.process_id() ~= process then return end
  local _ <close> = interrupts.hold() -- if this rank were killed, MPI would kill one that is saving
  has_left = true
  for _, rank in ipairs(partners()) do
    cluster.send(rank, { is_farewell = true, failure = own_failure })
  end
  while next(peers) do
    pcall(cluster.poll, LONGEST_WAIT)
  end
  mpi.finish()
end

---@return integer rank
---@return table|false message false if that rank has left
local function receive()
  local started = core.clock()
  while true do
    local rank, message = cluster.poll(cluster.patience(started))
    if rank then return rank, message end
  end
end

---A follower's program ends when rank 0's has.
---@return table message
local function hear_leader()
  local message = put_back or select(2, receive())
  put_back = nil
  if not message then os.exit(true) end
  return message
end

---@param answer? fun(message: table): any
---@return any
local function follow(answer)
  while true do
    local message = hear_leader()
    if message.failure then error(message.failure, 0) end
    if message.is_last then return message.result end
    local reply = { is_present = false }
    if not message.is_roll_call then
      mpi.mute(false)
      reply = assert(answer, "the ranks are out of step")(message)
      mpi.mute(true)
    end
    cluster.send(0, reply)
  end
end

---@param fn fun(): any
---@param listeners fun(): integer[] the ranks that wait for its result
---@param gives_work? boolean
---@return any
local function lead(fn, listeners, gives_work)
  is_apart = true
  local outcome, result = interrupts.catch(fn)
  is_apart = false
  local has_failed_midway = gives_work and outcome ~= "done" -- the others may still be at work
  if outcome == "interrupt" or has_failed_midway then leave() end -- it goes on alone
  if outcome == "interrupt" then interrupts.pass_on(result) end
  local last
  if outcome == "done" then
    last = { is_last = true, result = result }
  else
    last = { failure = tostring(result) }
  end
  local bytes = core.pack(last)
  for _, rank in ipairs(listeners()) do
    if peers[rank] then mpi.send(rank, bytes) end
  end
  if last.failure then error(result, 0) end
  return result
end

---Runs a function on rank 0, and gives every rank its result or its error.
---@generic T
---@param fn fun(): T plain data
---@param answer? fun(message: table): any what the other ranks do with its messages meanwhile
---@return T
function cluster.once(fn, answer)
  if not cluster.is_together() then return fn() end
  if cluster.rank > 0 then return follow(answer) end
  return lead(fn, cluster.followers, answer ~= nil)
end

---Waits until every follower has come to a meeting, is waiting for something else, or has left.
---@return integer[] ranks those that have come
local function call_roll()
  local awaited, present = lists.merged(peers), {}
  for rank in pairs(awaited) do
    cluster.send(rank, { is_roll_call = true })
  end
  while next(awaited) do
    local rank, reply = receive()
    awaited[rank] = nil
    if reply and reply.is_present then present[#present + 1] = rank end
  end
  return present
end

---As `once`, for changing a file: rank 0 first waits for the others, which may still be reading it.
---A meeting that rank 0 does not come to gives nil.
---@generic T
---@param fn fun(): T plain data
---@return T?
function cluster.meet(fn)
  if cluster.rank > 0 and has_left then return nil end
  if not cluster.is_together() then return fn() end
  if cluster.rank == 0 then
    local present = {}
    return lead(function()
      present = call_roll()
      return fn()
    end, function()
      return present
    end)
  end
  local message = hear_leader()
  if not message.is_roll_call then
    put_back = message
    return nil
  end
  cluster.send(0, { is_present = true })
  return follow()
end

local count = launch.ranks()
if count > 1 then
  mpi = load_c_module("offcut_mpi", "Offcut's MPI module is missing; `make mpi` builds it:")
  process = core.process_id()
  exit = os.exit
  cluster.rank, mpi.size = mpi.start()
  if mpi.size == 1 then launch.refuse_unconnected(count) end
  for _, rank in ipairs(partners()) do
    peers[rank] = true
  end
  share_files(cluster.meet, cluster.rank == 0)
  if cluster.rank > 0 then mpi.mute(true) end
  setmetatable(mpi, { __gc = leave }) -- when the interpreter closes
  rawset(os, "exit", function(...)
    leave()
    exit(...)
  end)
end

return cluster
