-- What every form says of a rule set: the rules that matter, where each fires, and some notes.
local firings = require "offcut.decode.rules.firings"
local lists = require "offcut.base.lists"
local prune = require "offcut.decode.rules.prune"
local thresholds_of = require "offcut.decode.rules.thresholds"
local wording = require "offcut.decode.rules.wording"

---@class offcut.RuleReading
---@field heuristic offcut.Heuristic
---@field rules offcut.Rule[] fewer than its own, perhaps, but with the same layouts
---@field descriptions offcut.Threshold[][]
---@field conditions string[] the same in words
---@field notes string[]
---@field jobs? offcut.Job[]
---@field fired? offcut.Firings[] on those

---@param heuristic offcut.Heuristic one with rules
---@param jobs? offcut.Job[]
---@return offcut.RuleReading
return function(heuristic, jobs)
  local pruned = prune(heuristic.rules)
  local rules = pruned.rules
  local fired = jobs and firings.on_jobs(rules, jobs)
  local reading = { heuristic = heuristic, rules = rules, jobs = jobs, fired = fired }
  if #rules == 1 then
    reading.descriptions, reading.conditions = { {} }, { "until no piece remains" }
    reading.notes = lists.joined(wording.tries(rules), wording.left_out(pruned))
    return reading
  end
  reading.descriptions = thresholds_of(rules, fired)
  reading.conditions = lists.map(reading.descriptions, wording.condition)
  reading.notes = lists.joined(
    wording.basis(jobs, fired),
    wording.tries(rules),
    wording.left_out(pruned),
    wording.glossary(rules, reading.descriptions)
  )
  return reading
end
