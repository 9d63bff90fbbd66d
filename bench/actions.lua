-- The 40 actions on both Terashima sets: validity, sheets and work; and the Op layouts replayed.
local actions = require "offcut.problems.sheets.actions"
local columns = require "offcut.base.columns"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local replay = require "spec.support.replay"
local sheets = require "offcut.problems.sheets"
local verify = require "bench.verifier"

local ACTIONS = actions.all()

---@param job offcut.Job
---@return {sheets: integer, work: integer, invalid: integer}[] by action
local function run_all(job)
  local prepared = sheets.prepare(job)
  return lists.map(ACTIONS, function(action)
    local state <close> = prepared:start()
    offcut.heuristic(action).run(state)
    local layout = sheets.layout(state)
    local is_valid = not layout.unplaced[1] and not sheets.find_fault(layout, job)
    return { sheets = state:count(), work = state:work(), invalid = is_valid and 0 or 1 }
  end)
end

---@return bench.Figure[]
return function()
  local rows, invalid, paths = { { "action" } }, 0, {}
  for _, set in ipairs { "terashima1", "terashima2" } do
    local results = offcut.map(offcut.load_all(set), run_all)
    lists.extend(rows[1], { set .. " sheets", "mean work" })
    lists.extend(paths, load.set_files(set))
    for number = 1, #ACTIONS do
      local total, work = 0, 0
      for _, result in ipairs(results) do
        total, work, invalid =
          total + result[number].sheets,
          work + result[number].work,
          invalid + result[number].invalid
      end
      rows[number + 1] = rows[number + 1] or { number .. " " .. ACTIONS[number] }
      lists.extend(rows[number + 1], { total, work // #results })
    end
  end
  print(columns(rows) .. "\n")

  local replayed, refused = 0, 0
  for _, path in ipairs(paths) do
    if not path:find "/TG%d+%.txt$" then -- type G has no optimum
      local accepted, state = pcall(replay, path)
      replayed, refused = replayed + 1, refused + (accepted and state:remaining() == 0 and 0 or 1)
    end
  end
  return lists.extend(
    {
      { "layouts checked with GEOS", #paths * #ACTIONS },
      { "  invalid or incomplete", invalid, at_most = 0 },
      { "Op layouts placed through the kernel", replayed },
      { "  refused", refused, at_most = 0 },
    },
    verify(paths, function(index) -- starting the verifier is slow: one action in turn for each job
      return { ACTIONS[index % #ACTIONS + 1] }
    end)
  )
end
