-- Varies the choice of a number. Its genome is the number; it moves by shares of its range.
local numbers = require "offcut.evolve.genes.numbers"

local BLEND = 0.3 -- a child may lie this share of its parents' distance beyond either
local FIRST_STEP = 0.12 -- of its range, in tuning
local RESOLUTION = 1000 -- places in its range, at least, so that a saved value is short

---@param choice offcut.Choice
---@param random offcut.Random
---@return table gene
return function(choice, random)
  local from, to, gene = choice.from, choice.to, {}

  local function clamped(number)
    number = math.max(from, math.min(to, number))
    if choice.whole then return math.floor(number + 0.5) end
    return number + 0.0
  end

  local function share_of(number)
    if choice.log then return math.log(number / from) / math.log(to / from) end
    return (number - from) / (to - from)
  end

  local function exactly_at(share)
    if choice.log then return from * (to / from) ^ share end
    return from + share * (to - from)
  end

  local function at(share)
    local number = exactly_at(share)
    for digits = 1, 17 do
      local short = numbers.rounded(number, digits)
      if math.abs(share_of(short) - share) < 0.5 / RESOLUTION then return clamped(short) end
    end
    return clamped(number)
  end

  function gene.create()
    if choice.whole and not choice.log then return random:integer(from, to) end
    return at(random:float())
  end

  function gene.mutate(number)
    local step = numbers.step(random)
    local moved = at(share_of(number) + step)
    if moved ~= number or not choice.whole then return moved end
    return clamped(number + (step > 0 and 1 or -1))
  end

  function gene.cross(mother, father)
    local hers, his = share_of(mother), share_of(father)
    local shift = (his - hers) * (random:float() * (1 + 2 * BLEND) - BLEND)
    if mother == father then return mother, father end
    return at(hers + shift), at(his - shift)
  end

  function gene.key(number)
    return ("%a"):format(number)
  end

  function gene.constants(number)
    local share = share_of(number)
    return { share }, { share > 0.5 and -FIRST_STEP or FIRST_STEP }
  end

  function gene.with_constants(number, shares, digits)
    if shares[1] == share_of(number) then return number end
    return clamped(numbers.rounded(exactly_at(math.max(0, math.min(1, shares[1]))), digits))
  end

  return gene
end
