local drawings = require "spec.support.drawings"
local offcut = require "offcut"
local read_dxf = require "offcut.formats.drawings.dxf"
local support = require "spec.support"
local write_dxf = require "offcut.formats.machine.dxf"

local MUTATIONS = support.size(30, 300, "OFFCUT_MUTATIONS")
local INSERTIONS = { "", "", "-", "0", "99999999999", "1e999", "1e-300", "null", "\255" }
for character in ('\n {}[]<>"\\,;./'):gmatch "." do
  INSERTIONS[#INSERTIONS + 1] = character
end

local function job(path)
  return offcut.start(offcut.load(path, { quiet = true }))
end

-- What is read must also be fit to write.
local function on_a_sheet(path)
  local loaded = drawings.load(path, { quiet = true })
  local layout = offcut.solve(loaded, { with = function() end })
  layout:save(path .. ".html")
end

local function drawn_layout(path)
  local layout = offcut.load_layout(path)
  for _, ending in ipairs { ".svg", ".dxf", ".html", ".csv" } do
    layout:save(path .. ending)
  end
end

-- All that it draws is written, whether or not it lies on a part.
local function dxf_drawing(path)
  local items = read_dxf(support.read(path), path, {}).items
  write_dxf { width = 400, height = 300, frames = {}, items = items }
end

local SAMPLES = {
  { "instances/plate/wardrobe.txt", job },
  { "instances/plate/bookcase.lua", job },
  { "spec/samples/nesting-job-1.lua", job },
  { "spec/samples/drawing-job-1.lua", on_a_sheet },
  { "spec/inputs/pair_items.csv", job },
  { "spec/inputs/terashima.txt", job },
  { "spec/inputs/jagua.json", job },
  { "spec/inputs/packingsolver.json", job },
  { "spec/inputs/esicup.xml", job },
  { "spec/inputs/cutlist-excel-german.csv", on_a_sheet },
  { "spec/inputs/cutlist-inches.csv", on_a_sheet },
  { "spec/inputs/parts-inkscape.svg", on_a_sheet },
  { "spec/inputs/curves.dxf", on_a_sheet },
  { "spec/samples/layout-1.json", offcut.load_layout },
  { "spec/samples/drawing-layout-1.json", drawn_layout },
  { "spec/samples/pseudocode-1.txt", offcut.heuristic },
  { "spec/samples/pseudocode-2.txt", offcut.heuristic },
  { "spec/inputs/labelled.dxf", dxf_drawing },
  { "spec/inputs/binary.dxf", dxf_drawing },
}

describe("A damaged copy of", function()
  for seed, sample in ipairs(SAMPLES) do
    it(sample[1] .. " ends in a result or a message that names it", function()
      local folder, random, whole = support.folder(), offcut.random(seed), support.read(sample[1])
      local path = folder .. sample[1]:match "/[^/]*$"
      support.write(folder .. "/pair_bins.csv", support.read "spec/inputs/pair_bins.csv")
      sample[2](support.write(path, whole))
      for _ = 1, MUTATIONS do
        local at = random:integer(1, #whole)
        local text = whole:sub(1, at - 1)
          .. random:pick(INSERTIONS)
          .. whole:sub(at + random:pick { 0, 1, 1, 1, 3, 20, #whole })
        local loaded, message = pcall(sample[2], support.write(path, text))
        assert(loaded or message:sub(1, #path + 1) == path .. ":", ("%s\n%s"):format(message, text))
      end
    end)
  end
end)
