-- offcut check
local Layout = require "offcut.model.layout"
local errors = require "offcut.base.errors"
local job_options = require "offcut.shell.commands.job_options"
local lazy = require "offcut.base.lazy"
local offcut = require "offcut"

local find_false_claim = lazy.call "offcut.problems.check_claims"

---@type offcut.Command
local command = { summary = "Check a saved layout against its job." }

function command.declare(parser)
  parser:argument("files", "the job's files, then LAYOUT.json"):argname("FILE"):args "2+"
  job_options.declare(parser)
end

function command.run(arguments, parser)
  local path = table.remove(arguments.files)
  local job = offcut.load(arguments.files, job_options.read(arguments, parser))
  local layout = Layout.load(path, job)
  local found = find_false_claim(layout, job)
  if found then errors.input(path, "invalid layout: %s", found) end
  print("valid " .. tostring(layout))
end

return command
