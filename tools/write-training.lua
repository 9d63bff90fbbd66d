-- Writes the generated jobs that the shipped heuristics were evolved on, a folder for each problem:
--   build/offcut tools/write-training.lua FOLDER
local lfs = require "lfs"
local offcut = require "offcut"

local root = assert(arg[1], "give a folder")

-- A folder, and the options and the number of its jobs. Their seeds count from 1.
local SETS = {
  { "plate", { problem = "plate", style = "any" }, 1200 },
  { "panels", { problem = "panels", style = "any" }, 1200 },
  { "sheets", { problem = "sheets", style = "any" }, 240 },
  { "sheets", { problem = "sheets", style = "jigsaws" }, 240 },
  { "strip", { problem = "strip", style = "any" }, 300 },
}

lfs.mkdir(root)
for _, set in ipairs(SETS) do
  local folder, options, count = table.unpack(set)
  lfs.mkdir(root .. "/" .. folder)
  for seed = 1, count do
    options.seed = seed
    local job = offcut.generate(options)
    job:save(("%s/%s/%s.lua"):format(root, folder, job.name))
  end
end
