-- Registers the formats of jobs and layouts.
local drawings = require "offcut.formats.drawings"
local file_formats = require "offcut.model.file_formats"
local layout_csv = require "offcut.formats.plans.csv"
local layout_files = require "offcut.model.layout_files"
local layout_json = require "offcut.formats.plans.json"
local lazy = require "offcut.base.lazy"
local lua_job = require "offcut.formats.lua_job"
local picture = require "offcut.formats.plans.picture"
local terashima = require "offcut.formats.benchmarks.terashima"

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
  return picture.write(layout)
end

layout_files.register_machine(machine_dxf)
layout_files.register_machine(machine_svg)
layout_files.register_machine(write_svg, are_drawn)

for ending, write in pairs {
  json = layout_json.write,
  ["jagua.json"] = require "offcut.formats.plans.jagua_json",
  svg = write_svg,
  ["picture.svg"] = picture.write,
  ["machine.svg"] = machine_svg,
  dxf = machine_dxf,
  ["remnant.svg"] = lazy.call("offcut.formats.machine.remnant", "svg"),
  ["remnant.dxf"] = lazy.call("offcut.formats.machine.remnant", "dxf"),
  csv = layout_csv.placements,
  ["cuts.csv"] = layout_csv.cuts,
  ["offcuts.csv"] = layout_csv.offcuts,
  html = require "offcut.formats.plans.html",
} do
  file_formats.register_writer("layout", ending, write)
end
