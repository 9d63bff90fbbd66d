-- The options that say how to read a job.
local common_options = require "offcut.shell.commands.common_options"
local core = require "offcut.base.core"
local fields = require "offcut.base.fields"
local lengths = require "offcut.formats.lengths"
local lists = require "offcut.base.lists"

local job_options = {}

local AS_GIVEN = [[
  stages first_cut prefer deduct_banding problem mirror rotations resolution
  columns unit decimal data holes border dpi transpose
]]
local LENGTHS = {
  { "bar", "of the bars for a cut list that has only lengths" },
  { "strip", "the height of a strip, in place of the file's stock" },
  { "gap", "room between polygons" },
  { "kerf", "the width of a saw's cut" },
  { "margin", "room at the stock's edge" },
  { "band-thickness", "of the edge bands that a cut list gives none for" },
  { "join", "how far apart the ends of a drawing's lines may be (default: 0.25 mm)" },
}

---@param word string such as 3.2 or 1/8in
---@param unit? string of a number that names none
---@return number?
local function length(word, unit)
  local number = tonumber(word)
  if number and (unit or "mm") == "mm" then
    if number >= 0 and number < math.huge then return number end
    return nil
  end
  local value, named = lengths.length(word, unit, number and ".")
  if named == "fraction" and not unit then return nil end
  return value
end

---@param word string
---@param unit? string
---@return table? size a unit after the height serves the width too
local function sheet_size(word, unit)
  local width, height = word:lower():gsub("×", "x"):match "^(.-)%s*[x*]%s*(.+)$"
  if not width then return nil end
  unit = lengths.UNIT_NAMES[height:match "[^%d%s]*$"] or unit
  width, height = length(width, unit), length(height, unit)
  if not (width and height) then return nil end
  if width > 0 and height > 0 then return { width = width, height = height } end
  return nil
end

---@param word string
---@return number[]|"any"|nil, string?
local function angles(word)
  if word == "any" then return word end
  local list = {}
  for item in (word .. ","):gmatch "(.-)[,/]" do
    local angle = tonumber(item)
    if not angle then return nil, "--rotations must be angles, such as 0,90, or any" end
    list[#list + 1] = angle
  end
  return list
end

local ANSWERS = { yes = true, no = false }

-- How each setting of --part is read, and what it takes.
local PART_SETTINGS = {
  quantity = {
    expected = "a whole number",
    read = function(word)
      return tonumber(word:match "^%d%d?%d?%d?%d?%d?$" or "")
    end,
  },
  rotations = { expected = "angles, such as 0/180, or any", read = angles },
  mirror = {
    expected = "yes or no",
    read = function(word)
      return ANSWERS[word]
    end,
  },
  grain = {
    expected = "x, y or an angle",
    read = function(word)
      if word == "x" or word == "y" then return word end
      local angle = tonumber(word)
      if fields.is_finite(angle) then return angle end
      return nil
    end,
  },
}

---No setting holds a colon, so a name may hold anything.
---@param word string such as "side:quantity=4,grain=x"
---@return offcut.PartOptions?, string?
local function part_options(word)
  local name, settings = word:match "^(.+):([^:]*=[^:]*)$"
  if not name then return nil, "--part must be a name and settings, such as side:quantity=4" end
  local part = { name = name }
  local separated = settings:lower():gsub("%s", ""):gsub(",([%d.+-])", "/%1") -- rotations=0,180
  for entry in separated:gmatch "[^,]+" do
    local key, value = entry:match "^([^=]*)=?(.*)$"
    local setting = PART_SETTINGS[key]
    if not setting then
      return nil, "--part: " .. core.unknown("setting", key, lists.keys(PART_SETTINGS))
    end
    part[key] = setting.read(value)
    if part[key] == nil then return nil, ("--part: %s must be %s"):format(key, setting.expected) end
  end
  return part
end

---@param parser table
function job_options.declare(parser)
  parser:option("--sheet", "the stock's size, in place of the file's"):argname "WxH"
  parser
    :option("--stock", "a list of stock, or a drawing of remnants; may be repeated")
    :argname("FILE")
    :count "*"
  for _, option in ipairs(LENGTHS) do
    parser:option("--" .. option[1], option[2]):argname "LENGTH"
  end
  common_options.setting(parser, {
    name = "resolution",
    type = "number",
    min = 0,
    meaning = "pixels to a unit, for gls (default: chosen for the job)",
  })
  common_options.setting(
    parser,
    { name = "stages", type = "integer", min = 1, max = 100, meaning = "limit on a saw's stages" }
  )
  parser
    :option("--first-cut", "along the sheet's longer side, or across it")
    :choices { "rip", "cross" }
  parser:option("--min-offcut", "the least offcut that is worth keeping"):argname "WxH"
  parser
    :option("--prefer", "at equal cost: easy sawing (a cut list's default) or the largest offcut")
    :choices { "easy", "offcut" }
  parser:flag("--deduct-banding", "take a cut list's edge bands off the sizes to saw")
  parser:flag("--transpose", "swap the widths and heights of PackingSolver's CSV files")
  parser:flag("--mirror", "let every polygon be mirrored")
  parser:option("--problem", "take rectangles as a plate, panels, sheets or a strip"):argname "NAME"
  parser
    :option("--rotations", "the angles that every piece may take")
    :argname("0,90,...")
    :convert(angles)
  parser
    :option("--part", "a part's or a file's quantity, rotations, grain or mirror; may be repeated")
    :argname("NAME:KEY=VALUE,...")
    :convert(part_options)
    :count "*"
  parser
    :option("--columns", "what the columns hold, such as Teil=name,X=length or width,height,profit")
    :argname "LIST"
  parser
    :option("--unit", "of numbers that name none, in the file and in these options")
    :choices(lists.keys(lengths.UNITS))
  parser:option("--decimal", "a cut list's decimal mark"):choices { "point", "comma" }
  parser
    :option("--engrave", "a layer or #colour that marks parts; may be repeated")
    :argname("NAME")
    :count "*"
  parser
    :option("--holes", "which may hold parts: those that are surely waste (default), none or all")
    :choices { "safe", "empty", "all" }
  parser
    :option("--border", "whether a rectangle around a drawing's parts is only a border")
    :choices { "yes", "no" }
  common_options.setting(parser, {
    name = "dpi",
    type = "number",
    min = 1,
    max = 100000,
    meaning = "an SVG's pixels to an inch (default: those of the program that wrote it)",
  })
end

---@param arguments table
---@param parser table
---@return table options for offcut.load, or with `data` for offcut.load_all
function job_options.read(arguments, parser)
  local options, unit = {}, arguments.unit
  if arguments.engrave[1] then options.engrave = arguments.engrave end
  if arguments.stock[1] then options.stock = arguments.stock end
  if arguments.part[1] then options.parts = arguments.part end
  for name in AS_GIVEN:gmatch "%S+" do
    options[name] = arguments[name]
  end
  if arguments.sheet then
    options.sheet = sheet_size(arguments.sheet, unit)
    if not options.sheet then
      parser:error "--sheet must be a width and a height, such as 2440x1220 or 96x48in"
    end
  end
  if arguments.min_offcut then
    local word = arguments.min_offcut -- one length serves for both sides, and for bars
    options.min_offcut = sheet_size(word, unit) or sheet_size(word .. "x" .. word, unit)
    if not options.min_offcut then
      parser:error "--min-offcut must be a length and a width, such as 300x100, or one length"
    end
  end
  for _, option in ipairs(LENGTHS) do
    local name = option[1]:gsub("-", "_")
    if arguments[name] then
      options[name] = length(arguments[name], unit)
      if not options[name] then
        parser:error(
          ("--%s must be a length of at least 0, such as 3.2 or 1/8in"):format(option[1])
        )
      end
    end
  end
  return options
end

return job_options
