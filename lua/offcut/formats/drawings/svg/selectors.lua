-- CSS's selectors: what they say, how specific they are, and which elements they match.
local errors = require "offcut.base.errors"
local lpeg = require "lpeg"

local selectors = {}

local MOST_BYTES, MOST_STEPS = 1000, 10000000
local WEIGHTS = { id = 1 << 20, tag = 1, any = 0 }
local CLASS_WEIGHT = 1 << 10

---Compound selectors, each a list of tests, with a combinator between every two.
---@alias offcut.Selector (offcut.SelectorTest[]|string)[]
---@alias offcut.SelectorTest {[1]: string, [integer]: any} a kind, and its arguments

local P, S, R, C, Cc, Ct = lpeg.P, lpeg.S, lpeg.R, lpeg.C, lpeg.Cc, lpeg.Ct
local blank = S " \t\r\n\f"
local space = blank ^ 0
local name = lpeg.Cs((R("az", "AZ", "09", "\128\255") + S "_-" + P "\\" / "" * 1) ^ 1)
local quoted = '"' * C((1 - P '"') ^ 0) * '"' + "'" * C((1 - P "'") ^ 0) * "'"
local comparison = C(S "~|^$*" ^ -1) * "=" * space * (quoted + name) * space
local qualified = lpeg.Cs(name * (P "|" / ":" * name) ^ -1)
local state = P "hover" + "active" + "focus" * (P "-" * R "az" ^ 1) ^ -1 + "visited" + "target"
local simple = Ct(
  Cc "id" * "#" * name
    + Cc "class" * "." * name
    + Cc "attribute" * "[" * space * qualified * space * comparison ^ -1 * "]"
    + ":" * C(P "root" + "first-child" + "last-child")
    + Cc "never" * ":" * (state + ":" * name)
)
local kind = Ct(Cc "any" * "*" + Cc "tag" * name)
local test = simple + Ct(Cc "not" * ":not(" * space * (simple + kind) * space * ")")
local compound = Ct(kind * test ^ 0 + test ^ 1)
local combinator = space * C(S ">+~") * space + blank ^ 1 * Cc " "
local SELECTOR = space * Ct(compound * (combinator * compound) ^ 0) * space * -1

---@param words? string
---@param word string
---@return boolean
local function has_word(words, word)
  if not words or words == word then return words ~= nil end
  return (" " .. words:gsub("%s", " ") .. " "):find(" " .. word .. " ", 1, true) ~= nil
end

---@type table<string, fun(element: offcut.Element, ...): any>
local TESTS = {}

function TESTS.any()
  return true
end

function TESTS.never()
  return false
end

function TESTS.tag(element, tag)
  return element.tag == tag
end

function TESTS.id(element, id)
  return element.attributes.id == id
end

function TESTS.class(element, class)
  return has_word(element.attributes.class, class)
end

function TESTS.attribute(element, attribute, operator, wanted)
  local value = element.attributes[attribute]
  if not value or not operator then return value end
  if operator == "~" then return has_word(value, wanted) end
  if operator == "|" then return (value .. "-"):sub(1, #wanted + 1) == wanted .. "-" end
  if operator == "^" then return value:sub(1, #wanted) == wanted end
  if operator == "$" then return value:sub(-#wanted) == wanted end
  if operator == "*" then return value:find(wanted, 1, true) end
  return value == wanted
end

function TESTS.root(element)
  return not element.parent
end

TESTS["first-child"] = function(element)
  return not element.previous
end

TESTS["last-child"] = function(element)
  return not element.parent or element.parent[#element.parent] == element
end

TESTS["not"] = function(element, inner)
  return not TESTS[inner[1]](element, table.unpack(inner, 2))
end

---@param text string
---@return offcut.Selector? selector nil if it is of a kind that is not read
---@return integer? specificity
function selectors.parse(text)
  local selector, specificity = #text <= MOST_BYTES and SELECTOR:match(text), 0
  if not selector then return nil end
  for index = 1, #selector, 2 do
    for _, one in ipairs(selector[index]) do
      local counted = one[1] == "not" and one[2] or one
      specificity = specificity + (WEIGHTS[counted[1]] or CLASS_WEIGHT)
    end
  end
  return selector, specificity
end

---@param selector offcut.Selector
---@return string key "#id", ".class", a tag or "*", which every element that it matches has
function selectors.key(selector)
  local key = "*"
  for _, one in ipairs(selector[#selector]) do
    if one[1] == "id" then return "#" .. one[2] end
    if one[1] == "class" then key = "." .. one[2] end
    if one[1] == "tag" then key = one[2] end
  end
  return key
end

---@param selector offcut.Selector
---@param element offcut.Element
---@param work {steps: integer} for the whole file
---@param last? integer the compound that is to match the element
---@return boolean
function selectors.matches(selector, element, work, last)
  last, work.steps = last or #selector, work.steps + 1
  if work.steps > MOST_STEPS then
    errors.input(element.place, "its style rules take over %d steps, the limit", MOST_STEPS)
  end
  for _, one in ipairs(selector[last]) do
    if not TESTS[one[1]](element, one[2], one[3], one[4]) then return false end
  end
  if last == 1 then return true end
  local relation = selector[last - 1]
  local link = (relation == " " or relation == ">") and "parent" or "previous"
  local other = element[link]
  while other do
    if selectors.matches(selector, other, work, last - 2) then return true end
    if relation == ">" or relation == "+" then break end
    other = other[link]
  end
  return false
end

return selectors
