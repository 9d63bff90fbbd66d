-- Ruin and recreate, as the states of plates and panels offer it.
local core = require "offcut.base.core"
local fields = require "offcut.base.fields"

---A sheet as the kernels see it.
---@class offcut.Patterned
---@field stock integer
---@field pattern (integer|"beside"|"above")[] in postfix: {1, 2, "beside", 3, "above"}
---@field area? integer of its pieces
---@field offcut? integer the area of its largest
---@field stages? integer this and the next two only if it is arranged; a trim counts as a stage
---@field cuts? integer without those of the margin
---@field labour? number its cuts, and more for stages and for a small offcut

local OPTIONS = {
  fields.SEED,
  { name = "work", type = "integer", min = 0, default = 1000000 },
  { name = "seconds", type = "number" },
  { name = "heat", type = "number", min = 0, max = 1000, default = 0.025 },
  { name = "pressure", type = "number", min = 0, max = 1 },
  { name = "decay", type = "number", min = 0, max = 1, default = 0.1 },
  { name = "ruin", type = "integer", min = 1, max = 100, default = 10 },
  { name = "focus", type = "number", min = 0, max = 1, default = 0.25 },
  { name = "bulk", type = "number", min = -1, max = 1, default = 0 },
  { name = "slenderness", type = "number", min = -1, max = 1, default = 0 },
  { name = "noise", type = "number", min = 0, max = 100, default = 1 },
  { name = "blink", type = "number", min = 0, max = 1, default = 0.01 },
  { name = "roominess", type = "number", min = 0, max = 100, default = 0.02 },
  { name = "unevenness", type = "number", min = 0, max = 100, default = 0.2 },
  { name = "budget", type = "integer", min = -1, default = math.maxinteger },
  { name = "stages", type = "integer", min = 2, max = 100 },
  { name = "distinct", type = "integer", min = 1, max = 1000000 },
  { name = "repeated", type = "integer", min = 2, max = 1000000 },
  { name = "ease", type = "boolean" },
}

---@param plan offcut.Steps
---@param sheets offcut.Patterned[]
---@param options? table
---@return offcut.Patterned[] best
---@return offcut.Patterned[] last
return function(plan, sheets, options)
  fields.argument(type(sheets) == "table", "repack", 1, "table", sheets)
  return core.repack(plan, sheets, fields.options("repack", OPTIONS, options))
end
