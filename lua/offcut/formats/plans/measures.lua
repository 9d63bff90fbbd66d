-- Writes a layout's lengths and areas in the unit that its user typed.
local UNITS = require("offcut.formats.lengths").UNITS
local gcd = require "offcut.base.gcd"

local measures = {}

local FINEST = 64 -- parts of an inch
local SLACK = 0.002 -- mm between a length and the fraction that stands for it
local ROUNDING = 1e-6 -- mm
local LONGEST_NAME = 200 -- bytes of a material that is searched for a thickness
local DECIMALS = { mm = 4, cm = 5, m = 7, ["in"] = 4 } -- of a size to saw
local COARSER = 2 -- decimals fewer for a polygon, whose size only describes it
local SAWN = { plate = true, panels = true }

---@class offcut.Measures
---@field unit? "mm"|"cm"|"m"|"in" none if the layout has none
---@field is_sawn boolean
local Measures = {}
Measures.__index = Measures

---Feet are written as inches, which is what a saw's fence shows.
---@param layout {problem: string, unit?: string, display_unit?: string} or a job
---@return offcut.Measures
function measures.of(layout)
  local unit
  if layout.unit == "mm" then
    unit = layout.display_unit
    if unit == "ft" then unit = "in" end
    if not DECIMALS[unit] then unit = "mm" end
  end
  return setmetatable({ unit = unit, is_sawn = SAWN[layout.problem] == true }, Measures)
end

---@param number number
---@param decimals integer at least 1
---@return string
local function decimal(number, decimals)
  return (("%." .. decimals .. "f"):format(number):gsub("%.?0+$", ""))
end

---@param mm number
---@return string? inches nil unless it is a whole number of the finest parts
local function fraction(mm)
  local part = UNITS["in"] / FINEST
  local parts = math.tointeger((mm / part + 0.5) // 1)
  if not parts or parts < 0 or math.abs(parts * part - mm) > SLACK then return nil end
  local whole, rest = parts // FINEST, parts % FINEST
  if rest == 0 then return tostring(whole) end
  local common = gcd(rest, FINEST)
  local words = ("%d/%d"):format(rest // common, FINEST // common)
  if whole == 0 then return words end
  return whole .. " " .. words
end

---Among inches, what was made in millimetres can be ordered only in those.
---@param self offcut.Measures
---@param sides number[]
---@param step number mm, of which a round length is a multiple
---@return offcut.Measures
local function suited(self, sides, step)
  if self.unit ~= "in" then return self end
  local are_fractions = true
  for _, mm in ipairs(sides) do
    if math.abs((mm / step + 0.5) // 1 * step - mm) > ROUNDING then return self end
    if not fraction(mm) then are_fractions = false end
  end
  if are_fractions then return self end
  return setmetatable({ unit = "mm", is_sawn = self.is_sawn }, Measures)
end

---A length without its unit, such as "563.5" or "22 3/16".
---@param mm number
---@return string
function Measures:number(mm)
  if not self.unit then return (self.is_sawn and "%.10g" or "%.7g"):format(mm) end
  local exact = self.unit == "in" and fraction(mm)
  if exact then return exact end
  local decimals = DECIMALS[self.unit]
  if not self.is_sawn then decimals = decimals - COARSER end
  return decimal(mm / UNITS[self.unit], decimals)
end

---A length for a spreadsheet. A fraction always follows a whole number, since
---"3/4" would be taken for a date.
---@param mm number
---@return string|number
function Measures:cell(mm)
  if not self.unit then return mm end
  local exact = self.unit == "in" and fraction(mm)
  if exact then return (exact:gsub("^%d+/", "0 %0")) end
  return tonumber(decimal(mm / UNITS[self.unit], DECIMALS[self.unit] + 2))
end

---A size without its unit, such as "720 × 560".
---@param width number
---@param height number
---@return string
function Measures:sides(width, height)
  return self:number(width) .. " × " .. self:number(height)
end

---@param words string
---@return string
function Measures:with_unit(words)
  if not self.unit then return words end
  return words .. " " .. self.unit
end

---@param mm number
---@return string words such as "22 3/16 in"
function Measures:length(mm)
  local own = suited(self, { mm }, 0.1)
  return own:with_unit(own:number(mm))
end

---@param width number
---@param height number
---@return string words such as "720 × 560 mm"
function Measures:size(width, height)
  local own = suited(self, { width, height }, 1)
  return own:with_unit(own:sides(width, height))
end

---@param mm2 number
---@return string words such as "2.98 m²" or "32 ft²"; a small one has three digits
function Measures:area(mm2)
  if not self.unit then return ("%.10g"):format(mm2) end
  local unit = self.unit == "in" and "ft" or "m"
  local area = mm2 / UNITS[unit] ^ 2
  local decimals = 2
  if area > 0 and area < 1 then decimals = math.min(12, 2 - math.floor(math.log(area, 10))) end
  return ("%s %s²"):format(decimal(area, decimals), unit)
end

---A length to buy, rounded up to a tenth of a metre or of a foot.
---@param mm number
---@return string words such as "12.4 m"
function Measures:long_length(mm)
  if not self.unit then return self:number(mm) end
  local unit = self.unit == "in" and "ft" or "m"
  local tenths = -((SLACK - mm) * 10 / UNITS[unit] // 1)
  return ("%s %s"):format(decimal(math.abs(tenths) / 10, 1), unit)
end

---A material's name, whose thickness or section a job keeps in mm.
---@param name string
---@return string
function Measures:material(name)
  if #name > LONGEST_NAME then return name end
  local before, section = name:match "^(.-)%f[%d](%d[%d.x]*) mm$"
  if self.unit ~= "in" or not section or not section:find "%." then return name end
  local sides = {}
  for side in (section .. "x"):gmatch "(.-)x" do
    local inches = tonumber(side) and fraction(tonumber(side))
    if not inches then return name end
    table.insert(sides, inches)
  end
  return before .. self:with_unit(table.concat(sides, " × "))
end

return measures
