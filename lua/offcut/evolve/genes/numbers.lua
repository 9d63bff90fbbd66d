-- What the genes that hold numbers share.
local numbers = {}

---@param random offcut.Random
---@return number
function numbers.normal(random)
  return math.sqrt(-2 * math.log(1 - random:float())) * math.cos(math.pi * random:float())
end

---A step that is as likely to be small as large: normal, with a deviation from 0.01 to 0.5.
---@param random offcut.Random
---@return number
function numbers.step(random)
  return numbers.normal(random) * 0.01 * 50 ^ random:float()
end

---@param number number
---@param digits integer
---@return number
function numbers.rounded(number, digits)
  return tonumber(("%." .. digits .. "g"):format(number)) or 0 -- 0 for one that is not finite
end

return numbers
