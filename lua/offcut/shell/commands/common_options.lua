-- What several commands share: options, and keeping the best result after Ctrl-C.
local fields = require "offcut.base.fields"
local interrupts = require "offcut.base.interrupts"
local lists = require "offcut.base.lists"
local randomness = require "offcut.base.randomness"
local vocabulary = require "offcut.language.vocabulary"

local common_options = {}

local HOW_TO_LIST = "To list them: offcut decode NAME|FILE --as pseudocode [--problem NAME]"

---Adds a numeric setting as an option: max_height becomes --max-height.
---@param parser table
---@param setting offcut.Field
function common_options.setting(parser, setting)
  local flag = "--" .. setting.name:gsub("_", "-")
  local meaning, default = setting.meaning, setting.shown or setting.default
  if default then meaning = ("%s (default: %s)"):format(meaning, default) end
  parser
    :option(flag, meaning)
    :argname(setting.type == "integer" and "N" or "X")
    :convert(function(word)
      local complaint = fields.complaint(setting, tonumber(word) or word)
      if complaint then return nil, flag .. " " .. complaint end
      return tonumber(word)
    end)
end

---Adds an option that takes several sets, folders or files.
---@param parser table
---@param flag string
---@param meaning string
function common_options.sources(parser, flag, meaning)
  parser:option(flag, meaning):argname("SET|FILE"):args("+"):count("*"):action "concat"
end

---@param parser table
---@param meaning string
---@param writer_for fun(path: string): function?, string?
function common_options.outputs(parser, meaning, writer_for)
  parser
    :option("-o --output", meaning .. "; may be repeated")
    :argname("FILE")
    :count("*")
    :convert(function(path)
      local writer, complaint = writer_for(path)
      if not writer then return nil, complaint end
      return path
    end)
end

---@param parser table
function common_options.data(parser)
  parser:option("--data", "where the public instances are (default: $OFFCUT_DATA)"):argname "DIR"
end

---@param parser table
function common_options.include(parser)
  parser:option("--include", "a Lua file that declares primitives"):argname("FILE"):count "*"
end

---Adds an option that takes names with commas between them.
---@param parser table
---@param flag string
---@param meaning string
function common_options.names(parser, flag, meaning)
  parser:option(flag, meaning):argname("A,B,..."):convert(function(word)
    local names = {}
    for name in word:gmatch "[^,%s]+" do
      names[#names + 1] = name
    end
    return names
  end)
end

---@param parser table
function common_options.set(parser)
  parser
    :option("--set", "a value for one of the heuristic's choices; may be repeated. " .. HOW_TO_LIST)
    :argname("CHOICE=VALUE")
    :count("*")
    :convert(function(word)
      local name, value = word:match "^%s*([^=%s]+)%s*=%s*(.*)"
      if not name then return nil, "--set must be a choice and a value, such as greed=0.7" end
      return { name, value:match "^.*%S" or "" }
    end)
end

---@param arguments table
---@return table<string, string>? set nil if there was no --set
function common_options.values(arguments)
  if not arguments.set[1] then return nil end
  local set = {}
  for _, pair in ipairs(arguments.set) do
    set[pair[1]] = pair[2]
  end
  return set
end

---Runs the files of --include.
---@param arguments table
---@return table[] primitives
function common_options.included(arguments)
  local primitives = {}
  local _ <close> = randomness.scope(arguments.seed or fields.SEED.default)
  for _, path in ipairs(arguments.include) do
    lists.extend(primitives, vocabulary.include(path, "."))
  end
  return primitives
end

---The result of `fn` or, after an interrupt, the best one that it had. So that this gets saved,
---interrupts are held for the rest of the command, and reach only what runs under a guard.
---@param fn fun(): any
---@return any
function common_options.best_effort(fn)
  interrupts.hold()
  local outcome, result = interrupts.catch(fn)
  if outcome == "error" then error(result, 0) end
  if outcome == "interrupt" then
    if not result then
      io.stderr:write "offcut: there is no complete result yet, so nothing is saved\n"
      interrupts.pass_on()
    end
    io.stderr:write "offcut: interrupted; keeping the best result so far\n"
  end
  return result
end

return common_options
