-- Registers the formats of jobs and layouts.
local drawings = require "offcut.formats.drawings"
local file_formats = require "offcut.model.file_formats"
local layout_files = require "offcut.model.layout_files"
local layout_json = require "offcut.formats.plans.json"
local lazy = require "offcut.base.lazy"
local lua_job = require "offcut.formats.lua_job"
local terashima = require "offcut.formats.benchmarks.terashima"

local picture = lazy.call("offcut.formats.plans.picture", "write")
local machine_svg = lazy.call("offcut.formats.machine", "svg")
local machine_dxf = lazy.call("offcut.formats.machine", "dxf")

-- The first that recognises a file reads it.
for _, reader in ipairs {
  (require "offcut.formats.benchmarks.packingsolver_csv"),
  (require "offcut.formats.benchmarks.packingsolver_json"),
  (require "offcut.formats.benchmarks.jagua_json"),
  lua_job,
  drawings.svg,
  (require "offcut.formats.benchmarks.esicup_xml"),
  drawings.dxf,
  (require "offcut.formats.lists.cut_list"),
  terashima,
  (require "offcut.formats.benchmarks.plate_text"),
} do
  file_formats.register_reader("job", reader)
end
file_formats.register_writer("job", "lua", lua_job.write)

file_formats.register_reader("layout", { read = layout_json.read })
file_formats.register_reader(
  "layout",
  { recognises = terashima.recognises, read = terashima.read_layout }
)

---@param pieces offcut.ListedPiece[]
---@return boolean
local function are_drawn(pieces)
  for _, piece in ipairs(pieces) do
    if piece.drawing then return true end
  end
  return false
end

---A drawing's parts are written for a machine, and other pieces as a picture.
---@type offcut.LayoutWriter
local function write_svg(layout, options)
  if are_drawn(layout.pieces) then return machine_svg(layout, options) end
  return picture(layout)
end

layout_files.register_machine(machine_dxf)
layout_files.register_machine(machine_svg)
layout_files.register_machine(write_svg, are_drawn)

for ending, write in pairs {
  json = layout_json.write,
  ["jagua.json"] = require "offcut.formats.plans.jagua_json",
  svg = write_svg,
  ["picture.svg"] = picture,
  ["machine.svg"] = machine_svg,
  dxf = machine_dxf,
  ["remnant.svg"] = lazy.call("offcut.formats.machine.remnant", "svg"),
  ["remnant.dxf"] = lazy.call("offcut.formats.machine.remnant", "dxf"),
  csv = lazy.call("offcut.formats.plans.csv", "placements"),
  ["cuts.csv"] = lazy.call("offcut.formats.plans.csv", "cuts"),
  ["offcuts.csv"] = lazy.call("offcut.formats.plans.csv", "offcuts"),
  html = lazy.call "offcut.formats.plans.html",
  ["labels.html"] = lazy.call "offcut.formats.plans.labels",
} do
  file_formats.register_writer("layout", ending, write)
end
