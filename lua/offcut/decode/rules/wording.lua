-- Rules in words: their thresholds and actions, and the notes that go with them.
local actions = require "offcut.problems.sheets.actions"
local entries = require "offcut.decode.entries"
local lists = require "offcut.base.lists"
local rule_set = require "offcut.problems.sheets.rules.rule_set"
local text = require "offcut.base.text"

local wording = {}

---Such as "small <= 0.8", "huge + large >= 0.5" or "sparse >= irregular - 0.2".
---@param threshold offcut.Threshold
---@return string
local function inequality(threshold)
  local first, second = threshold[1], threshold[2]
  local relation, limit = first.sign > 0 and ">=" or "<=", first.sign * threshold.least
  if not second then return ("%s %s %s"):format(first.feature, relation, text.exact(limit)) end
  if second.sign == first.sign then
    return ("%s + %s %s %s"):format(first.feature, second.feature, relation, text.exact(limit))
  end
  local comparison = ("%s %s %s"):format(first.feature, relation, second.feature)
  if limit == 0 then return comparison end
  return ("%s %s %s"):format(comparison, limit > 0 and "+" or "-", text.exact(math.abs(limit)))
end

---@param description offcut.Threshold[]
---@return string
function wording.condition(description)
  if not description[1] then return "when no other rule is nearer" end
  return table.concat(lists.map(description, inequality), " and ")
end

---Such as "DJD with CAD", or "DJD(0.25) with CAD or Greedy(size) with CA".
---@param action string
---@param space? string before each "or"
---@return string
function wording.action(action, space)
  local tries = lists.map(actions.read(action), function(try)
    return actions.selector_of(try) .. " with " .. try.placement.name
  end)
  return table.concat(tries, (space or " ") .. "or ")
end

---@param condition string
---@param action string
---@param space? string
---@return string
function wording.rule(condition, action, space)
  return condition .. " -> " .. wording.action(action, space)
end

---@param rules offcut.Rule[]
---@return string[] notes on what the paper's actions lack
function wording.tries(rules)
  for _, rule in ipairs(rules) do
    if actions.read(rule.action)[2] then
      return { 'Actions joined by "or" each try to fill the sheet, and the fullest stays.' }
    end
  end
  return {}
end

---Such as "rule 2" or "rules 2, 5 and 6".
---@param numbers integer[]
---@return string
local function rules_numbered(numbers)
  if #numbers == 1 then return "rule " .. numbers[1] end
  return ("rules %s and %d"):format(table.concat(numbers, ", ", 1, #numbers - 1), numbers[#numbers])
end

---@param pruned offcut.Pruned
---@return string[]
function wording.left_out(pruned)
  local notes = {}
  local function note(numbers, reason)
    if not numbers[1] then return end
    table.insert(
      notes,
      ("Left out, %s: the original's %s."):format(reason, rules_numbered(numbers))
    )
  end
  note(pruned.repeated, "for having the point of an earlier rule")
  note(pruned.never_nearest, "for being nearest in no possible state")
  if pruned.alike > 0 then
    table.insert(notes, ("This stands for %d rules with the same action."):format(pruned.alike))
  end
  return notes
end

local HOW_IT_RUNS = "Until no piece remains, the rule whose point is nearest to the state fires. "
  .. "The conditions only describe where that is, judging by %s: each holds nearly every time "
  .. "that its rule fires, and may hold at other times."

---@param jobs? offcut.Job[]
---@param real? offcut.Firings[]
---@return string[]
function wording.basis(jobs, real)
  if not jobs then return { HOW_IT_RUNS:format "made-up jobs" } end
  local notes = { HOW_IT_RUNS:format(text.counted(#jobs, "job") .. " and made-up ones") }
  local idle = lists.filter(lists.range(1, #real), function(index)
    return not real[index][1]
  end)
  if idle[1] then
    table.insert(notes, ("On the jobs given, %s never fired."):format(rules_numbered(idle)))
  end
  return notes
end

---What each feature means, of those that the descriptions use.
---@param rules offcut.Rule[]
---@param descriptions offcut.Threshold[][]
---@return string[]
function wording.glossary(rules, descriptions)
  local is_used, notes, has_subject = {}, {}, false
  for _, description in ipairs(descriptions) do
    for _, threshold in ipairs(description) do
      for _, term in ipairs(threshold) do
        is_used[term.feature] = true
      end
    end
  end
  for _, name in ipairs(rule_set.features(rules)) do
    local feature = actions.primitive("feature", name)
    local meaning = is_used[name] and feature.meaning
    if meaning and meaning ~= "" then
      if not feature.run and not has_subject then -- the later meanings lean on the first
        meaning, has_subject = meaning:gsub("share that", "share of remaining pieces that"), true
      end
      table.insert(notes, feature.name .. ": " .. meaning)
    end
  end
  return notes
end

---@param notes string[]
---@return string
function wording.comment(notes)
  local wrapped = lists.map(notes, function(note)
    return entries.wrap(note, "-- ")
  end)
  return table.concat(wrapped, "\n")
end

return wording
