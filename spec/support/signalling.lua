-- Signals `offcut solve` at random moments, and looks at what it leaves. The specs and the benchmarks share this.
local core = require "offcut.base.core"
local offcut = require "offcut"

local signalling = {}

local OLD = "the old plan\n"
local SECONDS = 0.3 -- each run's --time

-- Large enough for reading, checking and saving to take a good share of the run.
local function jobs()
  local materials = { problem = "panels", stock = { width = 2440, height = 1220 }, pieces = {} }
  for number = 1, 120 do
    local width, height = 100 + number * 37 % 700, 80 + number * 53 % 500
    materials.pieces[number] =
      { width = width, height = height, quantity = 9, material = "board " .. number % 6 }
  end
  return {
    offcut.generate { problem = "plate", kinds = 40, decoys = 200 },
    offcut.job(materials),
    offcut.generate { problem = "sheets", sheets = 8, per_sheet = 12 },
    offcut.generate { problem = "strip", pieces = 60 },
  }
end

-- Prints the files in the folder, and the processes that are still in it.
local SIGNAL = [[
  exec 2>/dev/null; cd %s; setsid %s solve job.lua --jobs 2 --time %g -o plan.json >/dev/null &
  sleep %.3f; %s; wait $!
  ls -A; folder=$PWD; cd /; ls -l /proc/[0-9]*/cwd | grep -F "$folder"]]
local WAYS =
  { "kill -@ $!", "kill -@ -$!", "kill -@ $!; kill -@ -$!", "kill -@ -$!; sleep 0.01; kill -@ $!" }

local function shell(script)
  local pipe <close> = assert(io.popen("unset LD_PRELOAD; " .. script))
  return pipe:read "a"
end

local function state_of(path, job)
  local file <close> = io.open(path)
  if file and file:read "a" == OLD then return "old" end
  local is_valid, layout = pcall(offcut.load_layout, path, job)
  if not is_valid then return layout end
  if not (layout.sheets[1] and layout.sheets[1].placements[1]) then return "no pieces" end
  if layout.unplaced[1] and job.problem ~= "plate" then return "pieces left out" end
  return "saved"
end

-- Returns how many runs left the `old` file, how many `saved` a plan, and a list of `faults`.
function signalling.trial(executable, count, seed)
  local root, random, all = shell("mktemp -d"):match "%S+", core.random(seed), jobs()
  local tally = { old = 0, saved = 0, faults = {} }
  for run = 1, count do
    local job = all[run % #all + 1]
    job:save(root .. "/job.lua")
    assert(io.open(root .. "/plan.json", "w")):write(OLD):close()
    local delay, kill =
      SECONDS * random:float(), random:pick(WAYS):gsub("@", random:pick { "INT", "TERM", "HUP" })
    local left = shell(SIGNAL:format(root, executable, SECONDS, delay, kill))
    local state = state_of(root .. "/plan.json", job)
    if left ~= "job.lua\nplan.json\n" then state = "left " .. left end
    if state == "old" or state == "saved" then
      tally[state] = tally[state] + 1
    else
      table.insert(
        tally.faults,
        ("%s, `%s` after %.3f s: %s"):format(job.problem, kill, delay, state)
      )
    end
  end
  shell("rm -rf " .. root)
  return tally
end

return signalling
