-- Writes the generated jobs that the shipped heuristics and the solvers' defaults were evolved on,
-- a folder for each set. Without names it writes all; `tight` takes minutes.
--   build/offcut tools/write-training.lua FOLDER [SET...]
package.path = (arg[0]:match "^(.*)tools/write%-training%.lua$") .. "?.lua;" .. package.path

local lfs = require "lfs"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local tight = require "bench.tight"

local root = assert(arg[1], "give a folder")

---@param problem string
---@param style string
---@param count integer
---@return offcut.Job[] jobs whose seeds count from 1
local function generated(problem, style, count)
  return lists.map(lists.range(1, count), function(seed)
    return offcut.generate { problem = problem, style = style, seed = seed }
  end)
end

---@type table<string, fun(): offcut.Job[]>
local SETS = {}

function SETS.plate()
  return generated("plate", "any", 1200)
end

function SETS.hard_plates()
  return lists.joined(generated("plate", "small", 300), generated("plate", "cabinets", 300))
end

function SETS.panels()
  return generated("panels", "any", 1200)
end

function SETS.tight()
  return tight(generated("panels", "any", 480))
end

function SETS.sheets()
  return lists.joined(generated("sheets", "any", 240), generated("sheets", "jigsaws", 240))
end

function SETS.strip()
  return generated("strip", "any", 300)
end

lfs.mkdir(root)
for _, name in ipairs(arg[2] and { table.unpack(arg, 2) } or lists.keys(SETS)) do
  local jobs = assert(SETS[name], "there is no set " .. name)()
  lfs.mkdir(root .. "/" .. name)
  for _, job in ipairs(jobs) do
    job:save(("%s/%s/%s.lua"):format(root, name, job.name))
  end
end
