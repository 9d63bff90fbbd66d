-- Colours as "#rrggbb", from CSS and from DXF's index.
local colours = {}

local NAMED = [[
  aliceblue=f0f8ff antiquewhite=faebd7 aqua=00ffff aquamarine=7fffd4 azure=f0ffff beige=f5f5dc
  bisque=ffe4c4 black=000000 blanchedalmond=ffebcd blue=0000ff blueviolet=8a2be2 brown=a52a2a
  burlywood=deb887 cadetblue=5f9ea0 chartreuse=7fff00 chocolate=d2691e coral=ff7f50
  cornflowerblue=6495ed cornsilk=fff8dc crimson=dc143c cyan=00ffff darkblue=00008b darkcyan=008b8b
  darkgoldenrod=b8860b darkgray=a9a9a9 darkgreen=006400 darkgrey=a9a9a9 darkkhaki=bdb76b
  darkmagenta=8b008b darkolivegreen=556b2f darkorange=ff8c00 darkorchid=9932cc darkred=8b0000
  darksalmon=e9967a darkseagreen=8fbc8f darkslateblue=483d8b darkslategray=2f4f4f
  darkslategrey=2f4f4f darkturquoise=00ced1 darkviolet=9400d3 deeppink=ff1493 deepskyblue=00bfff
  dimgray=696969 dimgrey=696969 dodgerblue=1e90ff firebrick=b22222 floralwhite=fffaf0
  forestgreen=228b22 fuchsia=ff00ff gainsboro=dcdcdc ghostwhite=f8f8ff gold=ffd700
  goldenrod=daa520 gray=808080 green=008000 greenyellow=adff2f grey=808080 honeydew=f0fff0
  hotpink=ff69b4 indianred=cd5c5c indigo=4b0082 ivory=fffff0 khaki=f0e68c lavender=e6e6fa
  lavenderblush=fff0f5 lawngreen=7cfc00 lemonchiffon=fffacd lightblue=add8e6 lightcoral=f08080
  lightcyan=e0ffff lightgoldenrodyellow=fafad2 lightgray=d3d3d3 lightgreen=90ee90 lightgrey=d3d3d3
  lightpink=ffb6c1 lightsalmon=ffa07a lightseagreen=20b2aa lightskyblue=87cefa
  lightslategray=778899 lightslategrey=778899 lightsteelblue=b0c4de lightyellow=ffffe0 lime=00ff00
  limegreen=32cd32 linen=faf0e6 magenta=ff00ff maroon=800000 mediumaquamarine=66cdaa
  mediumblue=0000cd mediumorchid=ba55d3 mediumpurple=9370db mediumseagreen=3cb371
  mediumslateblue=7b68ee mediumspringgreen=00fa9a mediumturquoise=48d1cc mediumvioletred=c71585
  midnightblue=191970 mintcream=f5fffa mistyrose=ffe4e1 moccasin=ffe4b5 navajowhite=ffdead
  navy=000080 oldlace=fdf5e6 olive=808000 olivedrab=6b8e23 orange=ffa500 orangered=ff4500
  orchid=da70d6 palegoldenrod=eee8aa palegreen=98fb98 paleturquoise=afeeee palevioletred=db7093
  papayawhip=ffefd5 peachpuff=ffdab9 peru=cd853f pink=ffc0cb plum=dda0dd powderblue=b0e0e6
  purple=800080 rebeccapurple=663399 red=ff0000 rosybrown=bc8f8f royalblue=4169e1
  saddlebrown=8b4513 salmon=fa8072 sandybrown=f4a460 seagreen=2e8b57 seashell=fff5ee sienna=a0522d
  silver=c0c0c0 skyblue=87ceeb slateblue=6a5acd slategray=708090 slategrey=708090 snow=fffafa
  springgreen=00ff7f steelblue=4682b4 tan=d2b48c teal=008080 thistle=d8bfd8 tomato=ff6347
  turquoise=40e0d0 violet=ee82ee wheat=f5deb3 white=ffffff whitesmoke=f5f5f5 yellow=ffff00
  yellowgreen=9acd32
]]

local NAMES = { transparent = "00000000" }
for name, digits in NAMED:gmatch "(%l+)=(%x+)" do
  NAMES[name] = digits
end

---@param word? string a number or a percentage
---@param whole number
---@return number? share from 0 to 1
local function share_of(word, whole)
  local digits, percent = (word or ""):match "^([%d.e+-]+)(%%?)$"
  local number = tonumber(digits or "")
  if not number then return nil end
  return math.max(0, math.min(1, number / (percent == "" and whole or 100)))
end

---@param hue number degrees
---@param saturation number
---@param lightness number
---@return number[] shares of red, green and blue
local function from_hsl(hue, saturation, lightness)
  local shares, reach = {}, saturation * math.min(lightness, 1 - lightness)
  for index, offset in ipairs { 0, 8, 4 } do
    local sector = (offset + hue / 30) % 12
    shares[index] = lightness - reach * math.max(-1, math.min(sector - 3, 9 - sector, 1))
  end
  return shares
end

---@param model string
---@param arguments string
---@return string? colour
---@return number? opacity
local function of_function(model, arguments)
  local words, shares = {}, {}
  for word in arguments:gmatch "[^%s,/]+" do
    words[#words + 1] = word
  end
  if model == "rgb" then
    shares = { share_of(words[1], 255), share_of(words[2], 255), share_of(words[3], 255) }
  elseif model == "hsl" and words[3] then
    local hue = tonumber((words[1]:gsub("deg$", ""))) or math.huge
    local saturation, lightness = share_of(words[2], 100), share_of(words[3], 100)
    if math.abs(hue) < 1e9 and saturation and lightness then
      shares = from_hsl(hue, saturation, lightness)
    end
  end
  local colour = "#"
  for index = 1, 3 do
    if not shares[index] then return nil end
    colour = colour .. ("%02x"):format(math.floor(255 * shares[index] + 0.5))
  end
  return colour, share_of(words[4], 1) or 1
end

---@param css string
---@return string? colour nil if CSS has no such colour
---@return number? opacity
function colours.parse(css)
  css = css:lower()
  local model, arguments = css:match "^%s*(%l%l%l)a?%(([^)]*)%)"
  if model then return of_function(model, arguments) end
  local word = css:match "%S+" or "" -- an ICC colour may follow
  local digits = NAMES[word] or word:match "^#(%x+)$" or ""
  if #digits <= 4 then digits = digits:gsub(".", "%0%0") end
  if #digits == 6 then return "#" .. digits, 1 end
  if #digits == 8 then return "#" .. digits:sub(1, 6), tonumber(digits:sub(7), 16) / 255 end
  return nil
end

local FIRST =
  { "ff0000", "ffff00", "00ff00", "00ffff", "0000ff", "ff00ff", "000000", "808080", "c0c0c0" }
local BRIGHTNESS = { 1, 0.8, 0.6, 0.5, 0.3 }

---After the first nine, the index runs through 24 hues in ten shades, and ends in six greys.
---@param index integer from 1 to 255
---@return string
function colours.of_index(index)
  if index <= #FIRST then return "#" .. FIRST[index] end
  if index >= 250 then return "#" .. ("%02x"):format(51 + (index - 250) * 204 // 5):rep(3) end
  local hue, value = (index // 10 - 1) / 4, BRIGHTNESS[index % 10 // 2 + 1]
  local saturation = index % 2 == 0 and 1 or 0.5
  local function level(offset)
    local sector = (offset + hue) % 6
    local fading = math.max(0, math.min(sector, 4 - sector, 1)) * saturation
    return math.floor(255 * value * (1 - fading))
  end
  return ("#%02x%02x%02x"):format(level(5), level(3), level(1))
end

---@param a string "#rrggbb"
---@param b string
---@return number
local function squared_distance(a, b)
  local sum = 0
  for first = 2, 6, 2 do
    local difference = tonumber(a:sub(first, first + 1), 16) - tonumber(b:sub(first, first + 1), 16)
    sum = sum + difference ^ 2
  end
  return sum
end

local nearest = {}

---@param colour string "#rrggbb"
---@return integer index the nearest
function colours.index_of(colour)
  if nearest[colour] then return nearest[colour] end
  local least = math.huge
  for index = 1, 255 do
    local distance = squared_distance(colour, colours.of_index(index))
    if distance < least then
      nearest[colour], least = index, distance
    end
  end
  return nearest[colour]
end

return colours
