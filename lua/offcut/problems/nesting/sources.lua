-- Remembers what each nest was made from.
local core = require "offcut.base.core"
local fields = require "offcut.base.fields"

local sources = {}

---@class offcut.NestSource
---@field job offcut.Job
---@field settled offcut.PlannedSheet[]
---@field copies integer[] of each piece, that those leave
---@field left number[] sheets of each stock, that those leave
---@field options table
---@field kernel table what core.nest takes
---@field cell? offcut.CellSource
---@field finish? fun(sheet: offcut.PlannedSheet): offcut.PlannedSheet what a sheet stands for

---@type table<offcut.Nest, offcut.NestSource>
local known = setmetatable({}, { __mode = "k" })

---@param source offcut.NestSource
---@return offcut.Nest nest an empty one
function sources.new_nest(source)
  local nest = core.nest(source.kernel, source.options.megabytes, source.options.seed)
  known[nest] = source
  return nest
end

---@param nest any
---@return offcut.NestSource?
function sources.find(nest)
  return known[nest]
end

---@param nest any
---@param caller string
---@return offcut.NestSource
function sources.of(nest, caller)
  fields.argument(known[nest], caller, 1, "nest", nest)
  return known[nest]
end

return sources
