-- Cut lists on which a better search saves a sheet. Most lists leave so much room on their last
-- sheet that any search takes as many. These are cut short to where the time decides.
local lists = require "offcut.base.lists"
local offcut = require "offcut"

local SHORT, LONG = 0.07, 0.6 -- seconds
local FEWEST_SHEETS = 6 -- of fewer, one would be so large a share that it drowned the other jobs

local hand_set = offcut.heuristic { from = "hand_set/panels.lua", set = { offcut_failures = 1 } }

---@param job offcut.Job
---@param seconds number
---@return integer
local function sheets_for(job, seconds)
  return offcut.solve(job, { with = hand_set, time = seconds, jobs = 1, progress = false }).value
end

---@param job offcut.Job
---@param copies integer
---@return offcut.Job job with only its first copies
local function shortened(job, copies)
  local pieces = {}
  for _, piece in ipairs(job.pieces) do
    local quantity = math.min(piece.quantity, copies)
    if quantity == 0 then break end
    table.insert(pieces, lists.merged(piece, { quantity = quantity }))
    copies = copies - quantity
  end
  return offcut.job(lists.merged(job, { pieces = pieces }))
end

---Bisects for the copy at which a short run opens its last sheet.
---@param job offcut.Job
---@return offcut.Job|false tight the job up to that copy, if a long run saves the sheet
local function tightened(job)
  local sheets, fitting, too_many = sheets_for(job, SHORT), 0, 0
  if sheets < FEWEST_SHEETS then return false end
  for _, piece in ipairs(job.pieces) do
    too_many = too_many + piece.quantity
  end
  while too_many - fitting > 1 do
    local middle = (fitting + too_many) // 2
    if sheets_for(shortened(job, middle), SHORT) < sheets then
      fitting = middle
    else
      too_many = middle
    end
  end
  local tight = shortened(job, too_many)
  return sheets_for(tight, LONG) < sheets and tight
end

---@param jobs offcut.Job[]
---@return offcut.Job[] tight made from some of them
return function(jobs)
  return lists.filter(offcut.map(jobs, tightened), function(job)
    return job
  end)
end
