-- Runs spec files side by side, each in a process of its own, and adds up busted's counts.
--   lua5.4 tools/run-specs.lua 'COMMAND THAT RUNS BUSTED' [FILE | FOLDER | --OPTION=VALUE]...
-- It does not use Offcut's own workers, which are among the things under test.

-- These start first and in this order, so that no core is left alone with one at the end.
local SLOWEST = {
  "spec/promises/programs_spec.lua",
  "spec/promises/results_spec.lua",
  "spec/docs_spec.lua",
  "spec/decode/equivalence_spec.lua",
  "spec/formats/cases_spec.lua",
  "spec/install_spec.lua",
  "spec/workers/mpi_spec.lua",
  "spec/workers/checkpoint_spec.lua",
  "spec/sets_spec.lua",
  "spec/nest/solver_spec.lua",
  "spec/rules/rules_spec.lua",
}

local SUMMARY =
  "\n(%d+) success%a* / (%d+) failures? / (%d+) errors? / (%d+) pending : (%S+) seconds\n"

local totals = { successes = 0, failures = 0, errors = 0, pending = 0 }

---@param word string
---@return string
local function quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

---@param command string
---@return string[] lines what it prints
local function lines_of(command)
  local pipe <close> = assert(io.popen(command))
  local lines = {}
  for line in pipe:lines() do
    lines[#lines + 1] = line
  end
  return lines
end

---@param roots string[] files and folders
---@return string[] paths the slowest first. A root with no spec stays, for busted to complain of.
local function spec_files(roots)
  local paths, ranks = {}, {}
  for _, root in ipairs(roots) do
    local found = lines_of(("find -H %s -type f -name '*_spec.lua'"):format(quote(root)))
    found[1] = found[1] or root
    for _, path in ipairs(found) do
      if not ranks[path] then paths[#paths + 1] = path end
      ranks[path] = math.huge
    end
  end
  for rank, path in ipairs(SLOWEST) do
    ranks[path] = rank
  end
  table.sort(paths, function(a, b)
    if ranks[a] == ranks[b] then return a < b end
    return ranks[a] < ranks[b]
  end)
  return paths
end

---Counts one file, and prints all that busted said of it but for its summary.
---@param path string
---@param status string its exit status
---@param log string
local function report(path, status, log)
  local successes, failures, errors, pending, seconds = log:match(SUMMARY)
  totals.successes = totals.successes + (successes or 0)
  totals.failures = totals.failures + (failures or 0)
  totals.errors = totals.errors + (errors or 0)
  totals.pending = totals.pending + (pending or 0)
  if seconds and failures + errors > 0 then
    print(("FAILED  %s (%.1f s)"):format(path, seconds))
  elseif seconds and status == "0" then
    print(("ok      %s (%.1f s)"):format(path, seconds))
  else -- also after a clean summary, which is when LeakSanitizer speaks
    totals.errors = totals.errors + 1
    print(("CRASHED %s (exit status %s)"):format(path, status))
  end
  local details = log:gsub(SUMMARY, "", 1)
  if details:find "%S" then print(details) end
end

---@param command string
---@param paths string[]
local function run(command, paths)
  local folder, words = lines_of("mktemp -d")[1], {}
  local _ <close> = setmetatable({}, {
    __close = function()
      os.execute("rm -rf " .. quote(folder))
    end,
  })
  for number, path in ipairs(paths) do
    words[number] = number .. " " .. quote(path)
  end
  local one = ('%s --defer-print "$2" >%s/$1 2>&1; echo $1 $?'):format(command, quote(folder))
  local all = [[printf '%%s\0' %s | xargs -0 -n 2 -P "$(nproc)" sh -c %s sh]]
  local pipe <close> = assert(io.popen(all:format(table.concat(words, " "), quote(one))))
  local is_reported = {}
  for line in pipe:lines() do
    local number, status = line:match "(%d+) (%d+)"
    local log <close> = assert(io.open(folder .. "/" .. number))
    local path = paths[tonumber(number)]
    report(path, status, log:read "a")
    is_reported[path] = true
  end
  for _, path in ipairs(paths) do
    if not is_reported[path] then report(path, "unknown", "") end
  end
end

local command, roots = assert(arg[1], "the first argument is the command that runs busted"), {}
for _, word in ipairs { table.unpack(arg, 2) } do
  if word:find "^%-" then
    command = command .. " " .. quote(word)
  else
    roots[#roots + 1] = word
  end
end
roots[1] = roots[1] or "spec"
run(command, spec_files(roots))

local line = "%d successes / %d failures / %d errors / %d pending"
print(line:format(totals.successes, totals.failures, totals.errors, totals.pending))
os.exit(totals.failures + totals.errors == 0)
