-- Takes a price apart: its currency, its amount, and what it is the price of.
local lpeg = require "lpeg"
local words = require "offcut.formats.lists.words"

local prices = {}

---@alias offcut.Measure "sheet"|"m2"|"ft2"|"m"|"ft"|"other"

local MEASURES = words.index {
  sheet = "sheet sheets board panel bar length piece pc pcs each ea unit platte stuck st stk "
    .. "panneau tablero ud",
  m2 = "m2 qm sqm sqmetre sqmeter squarem squaremetre squaremeter "
    .. "quadratmeter metrecarre metrocuadrado mq",
  ft2 = "ft2 sqft sf sqfoot squareft squarefoot squarefeet",
  m = "m metre meter metro lfm lfdm lm ml linm linearmetre linearmeter runningmetre",
  ft = "ft foot lf linft linearfoot",
  other = "m3 cbm ft3 cuft bf bdft boardfoot kg lb t tonne cm2 mm2 in2 sqin cm mm inch yd yard",
}
local CURRENCIES = words.index {
  euros = "€ eur euro euros",
  dollars = "$ usd us$ cad c$ ca$ aud a$ au$ nzd nz$ mxn sgd hkd ars clp cop",
  pounds = "£ gbp",
  francs = "chf fr sfr",
  crowns = "kr sek nok dkk isk czk kč",
  zloty = "zł zl pln",
  rupees = "₹ rs inr",
  yen = "¥ ￥ jpy cny rmb",
  rand = "r zar",
  reais = "r$ brl",
  forints = "ft huf",
  lei = "lei ron",
  lira = "₺ tl try",
  roubles = "₽ rub",
  hryvnias = "₴ uah",
  shekels = "₪ ils",
  won = "₩ krw",
}
local PER = words.set "per pro par por je au le al a"
local MAY_MEAN_ELSE = words.set "m ft t mm cm inch" -- as in "Preis m. MwSt." or "Price 18 mm"
local LONGEST_MEASURE = 2 -- words

---@param text string such as "m²", "per sheet" or "€/m"
---@return offcut.Measure?
function prices.measure(text)
  local folded = words.folded(text)
  return MEASURES[words.key(folded:match "^per (.*)" or folded:match "/(.*)" or folded)]
end

---@param text string such as "EUR" or "£"
---@return string currency the same for each of its spellings
function prices.currency(text)
  local folded = words.folded(text):gsub("%.$", "")
  return CURRENCIES[folded] or folded
end

---@param title string such as "Price per m²" or "€/lfm"
---@return offcut.Measure
function prices.measure_of_title(title)
  local parts = {}
  for word in words.folded(title):gsub("%^", ""):gsub("/", " per "):gmatch "%w+" do
    table.insert(parts, word)
  end
  for first = 1, #parts do
    for last = math.min(first + LONGEST_MEASURE - 1, #parts), first, -1 do
      local name = table.concat(parts, "", first, last)
      local is_meant = PER[parts[first - 1]] or not MAY_MEAN_ELSE[name]
      if is_meant and (MEASURES[name] or "sheet") ~= "sheet" then return MEASURES[name] end
    end
  end
  return "sheet"
end

---@param title string
---@return boolean it is a currency for some measure, such as "€/m²"
function prices.is_rate(title)
  local currency, measure = words.folded(title):match "^(%S-)%.? ?/(.+)$"
  return CURRENCIES[currency] ~= nil and prices.measure(measure) ~= nil
end

local P, C, S = lpeg.P, lpeg.C, lpeg.S
local space, digit = P " " ^ 0, lpeg.R "09"
local per = "/" + (P "per" + "pro" + "par" + "por" + "je" + "le") * " "
local currency = C((1 - digit - S " .,/-" - per) ^ 1) * P "." ^ -1
local amount = C(digit ^ 1 * ((S ".,' " + "’") * digit ^ 1) ^ 0 + S ".," * digit ^ 1)
local no_cents = S ".," * P "-" ^ 1
local each = (P "each" + "ea") * P "." ^ -1 * -1
local none = lpeg.Cc(false)
local SYMBOL = C(P "$" + "£" + "€") -- the point after one is a decimal mark
local PRICE = ((SYMBOL + currency) * space + none)
  * amount
  * no_cents ^ -1
  * space
  * (currency - each + none)
  * space
  * (per * C(P(1) ^ 1) + C(each) + none)
  * -1

---@class offcut.Price
---@field amount string
---@field currency? string
---@field measure? offcut.Measure

---@param cell string such as "Fr. 85.-" or "12,50 €/m²"
---@return offcut.Price? price nil unless all of the cell is understood
function prices.parse(cell)
  local before, number, after, measure = PRICE:match(words.folded(cell))
  if not number then return nil end
  local price = { amount = number, currency = CURRENCIES[before or after] }
  if (before or after) and not price.currency then return nil end
  if before and after and CURRENCIES[after] ~= price.currency then return nil end
  if measure then
    price.measure = prices.measure(measure)
    if not price.measure then return nil end
  end
  return price
end

return prices
