-- This build against the first release, built from the history: the same evolution, side by side.
local RELEASE, FOLDER, ROUNDS = "bfc7d36", "build/release", 2

---@param program string
---@param arguments string
---@return file* pipe from which its processor time will come
local function start(program, arguments)
  local command = "taskset -c 0 /usr/bin/time -f '%%U %%S' %s %s 2>&1 >/dev/null"
  return assert(io.popen(command:format(program, arguments)))
end

---@param pipe file*
---@return number seconds
local function seconds_of(pipe)
  local log = pipe:read "a"
  assert(pipe:close(), log)
  local user, system = log:match "([%d.]+) ([%d.]+)\n$"
  return user + system
end

---The two share one core, in slices of milliseconds, so that a slow spell hits them alike.
---@param arguments string in which @ stands for a name of its own
---@return number ratio of this build's processor time to the release's
local function against_release(arguments)
  local ours, theirs = 0, 0
  for _ = 1, ROUNDS do
    local our_run = start(arg[-1], (arguments:gsub("@", "ours")))
    local their_run = start(FOLDER .. "/build/offcut", (arguments:gsub("@", "theirs")))
    ours, theirs = ours + seconds_of(our_run), theirs + seconds_of(their_run)
  end
  return ours / theirs
end

---@return bench.Figure[]
return function()
  local build = "mkdir -p @ && git archive %s | tar -x -C @ && make -s -C @ >/dev/null"
  assert(os.execute((build:format(RELEASE):gsub("@", FOLDER))))
  local trees = against_release(("evolve trees --train GT1 --jobs 1 -o %s/@.lua"):format(FOLDER))
  return { { "evolving trees: times as long", trees, at_most = 1.1 } }
end
