-- Lays stock so that its grain runs along x, as that of a cut list's pieces does.
local lists = require "offcut.base.lists"
local measures = require "offcut.formats.plans.measures"
local sizes = require "offcut.formats.stock.sizes"

local MOST_NAMED = 3 -- sizes in notes of their own

---@param sheet table
---@return boolean is_own it is from a list of offcuts that Offcut saved
local function is_own(sheet)
  return type(sheet.name) == "string" and sheet.name:find "^offcut %d+%.%d+$" ~= nil
end

---@param sheet table
---@return boolean
local function is_tall(sheet)
  local shorter, longer = sizes.sides(sheet)
  return shorter < longer and sheet.height == longer and not sheet.outline and not sheet.defects
end

---A new sheet's grain runs along its longer side. An offcut's runs along its length, as listed,
---unless it is too wide to have been cut that way from any of the new sheets.
---@param offered offcut.OfferedStock[] whose sheets are changed
---@param job table
---@param notes offcut.Notes
return function(offered, job, notes)
  local new = lists.map(offered, function(entry)
    if not (entry.sheet.remnant or is_own(entry.sheet)) then return entry.sheet end
  end)
  local widest, units, said = sizes.most_by_material(new, sizes.sides), measures.of(job), {}
  for _, entry in ipairs(offered) do
    local sheet = entry.sheet
    if entry.kind ~= "drawing" and is_tall(sheet) and not is_own(sheet) then
      local size, way = units:size(sheet.width, sheet.height), "shorter side, listed as its length"
      if not sheet.remnant or sheet.height > (widest(sheet) or math.huge) then
        sheet.width, sheet.height, way = sheet.height, sheet.width, "longer side, so it is turned"
      end
      said[way] = (said[way] or 0) + 1
      if said[way] > MOST_NAMED then size = "other stock" end
      notes:remark(("the grain of %s is taken to run along its %s"):format(size, way), entry.place)
    end
  end
end
