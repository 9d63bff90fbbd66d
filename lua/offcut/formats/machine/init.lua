-- A layout as a file for a machine.
local bed_of = require "offcut.formats.machine.bed"
local write_dxf = require "offcut.formats.machine.dxf"
local write_svg = require "offcut.formats.machine.svg"

local machine = {}

---@param layout offcut.Layout
---@return string
function machine.svg(layout)
  return (write_svg(bed_of(layout)))
end

---@param layout offcut.Layout
---@return string
function machine.dxf(layout)
  return (write_dxf(bed_of(layout)))
end

return machine
