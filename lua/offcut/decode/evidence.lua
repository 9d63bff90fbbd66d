-- What a heuristic does on some jobs: how often each step runs, and what each part is worth.
local columns = require "offcut.base.columns"
local core = require "offcut.base.core"
local decoder_for = require "offcut.decode.decoders"
local entries = require "offcut.decode.entries"
local errors = require "offcut.base.errors"
local interrupts = require "offcut.base.interrupts"
local layout_cost = require "offcut.problems.layout_cost"
local lists = require "offcut.base.lists"
local solve = require "offcut.model.solve"
local text = require "offcut.base.text"
local unplaced = require "offcut.model.unplaced"
local workers = require "offcut.base.workers"

local evidence = {}

local LONGEST_STEP = 100 -- characters in a table

local SLOWEST, LEAST_SECONDS = 30, 2 -- a run that takes so many times as long may never end
local ROUNDING = 1e-12

---@class offcut.Trying
---@field on offcut.Job[]
---@field time? number for each run
---@field seed integer
---@field jobs integer

---@class offcut.Loss
---@field label string
---@field line? integer
---@field change? number of the mean cost, without the part; absent if that fails
---@field worse integer jobs
---@field better integer
---@field failure? string

---@class offcut.Evidence
---@field count integer of jobs
---@field cost number the mean, as a share
---@field measure string what a cost is, in words
---@field runs table<integer, number> by line, for each step: how often it ran on a job, on average
---@field losses offcut.Loss[] one for each part

---@param heuristic offcut.Heuristic
---@param job offcut.Job
---@param trying offcut.Trying
---@return number
local function cost_on(heuristic, job, trying)
  local options = { with = heuristic, time = trying.time, seed = trying.seed }
  options.jobs, options.progress = 1, false
  local layout = solve.run(job, options).layout
  if unplaced.is_unfinished(layout) then error("it leaves pieces out", 0) end
  return layout_cost.of(layout, job)
end

---@param heuristic offcut.Heuristic
---@param explanation offcut.Explanation
---@param trying offcut.Trying
---@return {cost: number, seconds: number, runs: table<integer, integer>}[] one for each job
local function run_whole(heuristic, explanation, trying)
  return workers.map(trying.on, function(job)
    local runs, started = {}, core.clock()
    local traced = explanation.traced(function(line)
      runs[line] = (runs[line] or 0) + 1
    end)
    local succeeded, cost = pcall(cost_on, traced, job, trying)
    if succeeded then return { cost = cost, seconds = core.clock() - started, runs = runs } end
    if type(cost) ~= "string" then error(cost, 0) end
    errors.misuse("%s fails on %s: %s", heuristic.name, job, cost)
  end, { jobs = trying.jobs })
end

---@param part offcut.Part
---@param whole {cost: number, seconds: number}[]
---@param trying offcut.Trying
---@return offcut.Loss
local function loss_of(part, whole, trying)
  local loss, total = { label = part.label, line = part.line, worse = 0, better = 0 }, 0
  local rest = part.without()
  for index, job in ipairs(trying.on) do
    local outcome, cost = interrupts.guard(function()
      return cost_on(rest, job, trying)
    end, LEAST_SECONDS + SLOWEST * whole[index].seconds)
    if outcome == "interrupt" then interrupts.pass_on() end
    if outcome ~= "done" then
      loss.failure = outcome == "time" and "it does not end in time" or tostring(cost)
      return loss
    end
    local change = cost - whole[index].cost
    if change > ROUNDING then loss.worse = loss.worse + 1 end
    if change < -ROUNDING then loss.better = loss.better + 1 end
    total = total + change
  end
  loss.change = total / #trying.on
  return loss
end

---@param heuristic offcut.Heuristic
---@param explanation offcut.Explanation
---@param trying offcut.Trying
---@return offcut.Evidence
function evidence.of(heuristic, explanation, trying)
  local whole, count = run_whole(heuristic, explanation, trying), #trying.on
  local found = { count = count, cost = 0, runs = {} }
  found.measure = layout_cost.meaning(trying.on[1].problem)
  for number, line in ipairs(explanation.lines) do
    if line.is_step then
      local total = 0
      for _, run in ipairs(whole) do
        total = total + (run.runs[number] or 0)
      end
      found.runs[number] = total / count
    end
  end
  for _, run in ipairs(whole) do
    found.cost = found.cost + run.cost / count
  end
  found.losses = workers.map(explanation.parts, function(part)
    return loss_of(part, whole, trying)
  end, { jobs = trying.jobs })
  return found
end

---Takes out one part after another, each time the one that is missed least, while the mean cost is
---no more than it was at first.
---@param heuristic offcut.Heuristic
---@param trying offcut.Trying
---@return offcut.Heuristic
---@return integer parts taken out
function evidence.shortest(heuristic, trying)
  local allowed, removed = nil, 0
  while true do
    local explanation = decoder_for(heuristic).explain(heuristic, trying.on)
    local found = evidence.of(heuristic, explanation, trying)
    allowed = allowed or found.cost + ROUNDING
    local least = lists.least(lists.range(1, #found.losses), function(index)
      return found.losses[index].change or math.huge
    end)
    local change = least and found.losses[least].change
    if not change or found.cost + change > allowed then return heuristic, removed end
    heuristic, removed = explanation.parts[least].without(), removed + 1
  end
end

---@param found offcut.Evidence
---@return string
function evidence.summary(found)
  local format = "On %s, its mean %s is %.2f%%."
  return format:format(text.counted(found.count, "job"), found.measure, 100 * found.cost)
end

---The two tables, as text in cells; each opens with its headings. One with no rows is left out.
---@param found offcut.Evidence
---@param explanation offcut.Explanation
---@return string[][][]
function evidence.tables(found, explanation)
  local steps, parts = { { "step", "runs per job" } }, { { "", "change", "jobs worse", "better" } }
  for number, line in ipairs(explanation.lines) do
    if found.runs[number] then
      local label = number .. ". " .. line.text
      if #label > LONGEST_STEP then label = label:sub(1, LONGEST_STEP):match "^.*%s" .. "..." end
      table.insert(steps, { label, ("%.1f"):format(found.runs[number]) })
    end
  end
  for _, loss in ipairs(found.losses) do
    if loss.failure then
      table.insert(parts, { loss.label .. ", " .. loss.failure:gsub("%c", " "), "fails", "", "" })
    else
      local change = ("%+.2f%%"):format(100 * loss.change)
      table.insert(parts, { loss.label, change, tostring(loss.worse), tostring(loss.better) })
    end
  end
  return lists.filter({ steps, parts }, function(rows)
    return rows[2]
  end)
end

---@param found offcut.Evidence
---@param explanation offcut.Explanation
---@return string
function evidence.text(found, explanation)
  local tables = lists.map(evidence.tables(found, explanation), function(rows)
    return columns(rows)
  end)
  return table.concat(lists.joined({ entries.wrap(evidence.summary(found), "") }, tables), "\n\n")
end

return evidence
