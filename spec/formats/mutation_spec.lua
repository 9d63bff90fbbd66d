local Zip = require "offcut.formats.workbooks.zip"
local drawings = require "spec.support.drawings"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local read_dxf = require "offcut.formats.drawings.dxf"
local support = require "spec.support"
local tables = require "offcut.formats.lists.tables"
local workbooks = require "spec.support.workbooks"
local write_dxf = require "offcut.formats.machine.dxf"

local MUTATIONS = support.size(30, 150, "OFFCUT_MUTATIONS")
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

local function worksheets(path)
  for _, worksheet in ipairs(tables.read(path)) do
    for row in worksheet.rows() do
      assert(utf8.len(table.concat(row)))
    end
  end
end

local function mutated(whole, random)
  local at = random:integer(1, #whole)
  return whole:sub(1, at - 1)
    .. random:pick(INSERTIONS)
    .. whole:sub(at + random:pick { 0, 1, 1, 1, 3, 20, #whole })
end

local function assert_no_raw_error(use, path, text)
  local loaded, message = pcall(use, path)
  local names_file = not loaded and message:sub(1, #path) == path -- or the output made of it
  assert(
    loaded or names_file and message:find("^[.%a]*:", #path + 1),
    ("%s\n%s"):format(message, text)
  )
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
  { "spec/inputs/workbook-xlsxwriter.xlsx", worksheets },
  { "spec/inputs/workbook-libreoffice.ods", worksheets },
}

describe("A damaged copy of", function()
  for seed, sample in ipairs(SAMPLES) do
    it(sample[1] .. " ends in a result or a message that names it", function()
      local folder, random, whole = support.folder(), offcut.random(seed), support.read(sample[1])
      local path = folder .. sample[1]:match "/[^/]*$"
      support.write(folder .. "/pair_bins.csv", support.read "spec/inputs/pair_bins.csv")
      sample[2](support.write(path, whole))
      for _ = 1, MUTATIONS do
        local text = mutated(whole, random)
        assert_no_raw_error(sample[2], support.write(path, text), text)
      end
    end)
  end
end)

describe("Damaged XML in the sound archive of", function()
  for name, parts in pairs {
    ["workbook-xlsxwriter.xlsx"] = [[_rels/.rels xl/workbook.xml xl/_rels/workbook.xml.rels
      xl/styles.xml xl/sharedStrings.xml xl/worksheets/sheet1.xml xl/worksheets/sheet2.xml]],
    ["workbook-libreoffice.ods"] = "content.xml",
  } do
    it(name .. " ends in a result or a message that names it", function()
      local zip, members = Zip.open(support.read("spec/inputs/" .. name), name), {}
      for part in parts:gmatch "%S+" do
        members[part] = table.concat(zip:unpack(part))
      end
      local path, random = support.folder() .. "/" .. name, offcut.random(1)
      worksheets(support.write(path, workbooks.zip(members)))
      for _ = 1, MUTATIONS do
        local part = random:pick(lists.keys(members))
        -- Most damage at random is no longer XML, so half the copies have it only in values.
        local text = mutated(members[part], random)
        if random:integer(0, 1) == 1 then
          text = members[part]:gsub('([">])(%u?%d[%w.:]*)%f["<]', function(before, value)
            if random:integer(1, 20) == 1 then return before .. mutated(value, random) end
          end)
        end
        support.write(path, workbooks.zip(lists.merged(members, { [part] = text })))
        assert_no_raw_error(worksheets, path, text)
      end
    end)
  end
end)
