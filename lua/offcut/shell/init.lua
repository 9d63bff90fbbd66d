-- The command line: a subcommand, or else the Lua interpreter.
local core = require "offcut.base.core"
local started = core.clock()

local cluster = require "offcut.base.workers.cluster"
local commands = require "offcut.shell.commands"
local files = require "offcut.base.files"
local interpreter = require "offcut.shell.interpreter"
local interrupts = require "offcut.base.interrupts"
local parse_invocation = require "offcut.shell.parse_invocation"

local DONE, FAILED, WRONG_USAGE = 0, 1, 2

local USAGE = [[
Usage: offcut                       the prompt
       offcut [OPTION...] SCRIPT.lua [ARG...]
       offcut COMMAND ...           each has its own --help

Commands:
%s

Options, as in lua(1):
  -e CODE    run CODE
  -i         go on to the prompt
  -l MODULE  require MODULE into a global
  -v         show the version
  -E         ignore LUA_INIT, LUA_PATH and LUA_CPATH
  -W         turn warnings on
  -          run standard input]]

---@return string
local function usage()
  local lines = {}
  for index, name in ipairs(commands) do
    lines[index] = ("  %-9s  %s"):format(name, require("offcut.shell.commands." .. name).summary)
  end
  return USAGE:format(table.concat(lines, "\n"))
end

---@param status integer
---@param message string
---@return integer status
local function fail(status, message)
  io.stdout:flush()
  io.stderr:write("offcut: ", message, "\n")
  if message ~= "interrupted" then cluster.note_failure(message) end
  return status
end

---@param name string
---@param words string[]
---@return integer status
local function run_command(name, words)
  local command = require("offcut.shell.commands." .. name)
  local parser = require "argparse"("offcut " .. name, command.summary):help_max_width(80)
  function parser.error(failing, message)
    os.exit(fail(WRONG_USAGE, message .. "\n" .. failing:get_usage()))
  end
  command.declare(parser)
  local arguments = parser:parse(table.move(words, 2, #words, 1, {}))
  arguments.started = started
  local outcome, result = interrupts.guard(function()
    return command.run(arguments, parser)
  end)
  if outcome == "interrupt" then return fail(FAILED, "interrupted") end
  if outcome ~= "done" then return fail(FAILED, tostring(result)) end
  return result or DONE
end

---@param words string[] with the program's own name at 0
---@return integer status
return function(words)
  local first = words[1]
  core.watch_endings()
  interpreter.set_globals()
  if first == "--help" or first == "-h" or first == "--version" then
    print(first == "--version" and interpreter.BANNER or usage())
    return DONE
  end
  for _, name in ipairs(commands) do
    if first == name then return run_command(name, words) end
  end
  if first and first:find "^%a+$" and not files.mode(first) then
    return fail(WRONG_USAGE, core.unknown("command", first, commands))
  end
  local invocation, complaint = parse_invocation(words)
  if not invocation then return fail(WRONG_USAGE, complaint .. "\n" .. usage()) end
  local failure = interpreter.run(invocation, words)
  if failure then return fail(FAILED, failure) end
  return DONE
end
