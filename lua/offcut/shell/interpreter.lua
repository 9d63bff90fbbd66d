-- Scripts, -e, -l, -i and piped input, with the rules of lua(1).
local core = require "offcut.base.core"
local offcut = require "offcut"
local run_chunk = require "offcut.shell.run_chunk"
local vocabulary = require "offcut.language.vocabulary"

local interpreter = {}

interpreter.BANNER = ("Offcut %s (%s)"):format(offcut.version, _VERSION)

---@param chunk? function
---@param failure? string why there is none
---@return function
local function loaded(chunk, failure)
  if not chunk then error(failure, 0) end
  return chunk
end

local ACTIONS = {
  e = function(code)
    loaded(load(code, "=(command line)"))()
  end,
  l = function(text)
    local global, module = text:match "^(.-)=(.*)$"
    -- As a chunk of the user's, it searches the user's paths.
    local require_into =
      load("local name, module = ... _G[name] = require(module)", "=(command line)")
    require_into(global or text, module or text)
  end,
  W = function()
    warn "@on"
  end,
}

local function run_lua_init()
  local name = os.getenv "LUA_INIT_5_4" and "LUA_INIT_5_4" or "LUA_INIT"
  local init = os.getenv(name) or ""
  if init:find "^@" then return dofile(init:sub(2)) end
  loaded(load(init, "=" .. name))()
end

---@param words string[]
---@param script integer the index of its name; "-" is standard input, unless it follows "--"
local function run_script(words, script)
  local path = words[script]
  if path == "-" and words[script - 1] ~= "--" then path = nil end
  loaded(loadfile(path))(table.unpack(arg or {}))
end

---Makes Offcut's names global, so that whatever works at the prompt works in a script.
function interpreter.set_globals()
  setmetatable(_G, { __index = vocabulary.words })
  for name, value in pairs { offcut = offcut, show = offcut.show, help = offcut.help } do
    _G[name] = value
  end
end

---@param invocation offcut.Invocation
---@param words string[] with the program's own name at 0
---@return string? failure
function interpreter.run(invocation, words)
  local flags, script = invocation.flags, invocation.script
  local idle = not (script or flags.e or flags.v or flags.i)
  local interactive = flags.i or (idle and core.terminal(io.stdin))
  rawset(_G, "arg", table.move(words, 0, #words, -(script or 0), {}))
  if interactive then
    print(interpreter.BANNER .. ". Type help() to begin.")
  elseif flags.v then
    print(interpreter.BANNER)
  end
  local failure = run_chunk.run(function()
    if not flags.E then run_lua_init() end
    for _, action in ipairs(invocation.actions) do
      ACTIONS[action.flag](action.text)
    end
    if script then
      run_script(words, script)
    elseif idle and not interactive then
      loaded(loadfile())()
    end
  end)
  if failure or not interactive then return failure end
  local prompt = require "offcut.shell.prompt"
  return prompt()
end

return interpreter
