-- offcut solve
local common_options = require "offcut.shell.commands.common_options"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local job_options = require "offcut.shell.commands.job_options"
local lists = require "offcut.base.lists"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local outputs = require "offcut.shell.commands.solve_outputs"
local problems = require "offcut.model.problems"
local solve = require "offcut.model.solve"
local summary = require "offcut.shell.commands.solve_summary"

local PIECES_LEFT_OUT = 3 -- an exit status
local LATE_SHARE, LATE_SECONDS = 0.1, 0.1 -- of --time and beyond it, before that is worth a warning

---What is left of --time for solving, with room to save the outputs.
---@param job offcut.Job
---@param arguments table
---@return number? seconds nil without a limit
local function solving_time(job, arguments)
  if not arguments.time then return nil end
  local saving = outputs.seconds(job, arguments)
  local left = math.max(0, arguments.started + arguments.time - core.clock())
  local least = arguments.with and left / 4 or 0 -- a default solver has a layout in any case
  return math.max(least, left - saving)
end

---@param arguments table
local function warn_if_late(arguments)
  local seconds = core.clock() - arguments.started
  if not arguments.time or seconds <= (1 + LATE_SHARE) * arguments.time + LATE_SECONDS then
    return
  end
  local format = "this took %.1f s: --time %g is too short to read, lay out and save this job"
  errors.warn(format:format(seconds, arguments.time))
end

---@type offcut.Command
local command = { summary = "Solve a job, and print a summary of its layout." }

function command.declare(parser)
  parser
    :argument(
      "job",
      "the job's file, or several drawings or cut lists; FILE:N takes N of each piece"
    )
    :argname("JOB")
    :args "+"
  parser
    :option(
      "--with",
      "cons, djd+cad, gls, ..., or a heuristic's file (default: the strongest solver)"
    )
    :argname "NAME|FILE"
  common_options.set(parser)
  common_options.setting(parser, solve.TIME)
  common_options.setting(parser, fields.SEED)
  common_options.setting(parser, fields.JOBS)
  common_options.include(parser)
  job_options.declare(parser)
  parser:option("--from", "start from a saved layout of polygons"):argname "LAYOUT.json"
  parser
    :option("--pin", "keep this piece where that has it; may be repeated")
    :argname("NAME")
    :count "*"
  parser:flag("--show", "draw the layout in the terminal")
  outputs.declare(parser)
end

function command.run(arguments, parser)
  local job, reading = load.read(arguments.job, job_options.read(arguments, parser))
  local inputs = lists.joined(
    reading.inputs,
    arguments.include,
    { arguments.with },
    { arguments.from }
  )
  outputs.check(job, arguments, parser, inputs)
  common_options.included(arguments)
  local layout = common_options.best_effort(function()
    local solved = solve.run_checked(job, {
      with = arguments.with,
      set = common_options.values(arguments),
      time = solving_time(job, arguments),
      seed = arguments.seed,
      jobs = arguments.jobs,
      from = arguments.from,
      pin = arguments.pin,
    }, core.clock())
    if solved.is_cut_short and arguments.with then
      io.stderr:write "offcut: out of time; keeping the best result so far\n"
    end
    return solved.layout
  end)
  summary.warn_of_unplaced(layout, arguments.job[1], reading.scale_advice or {})
  local saving_notes = outputs.save(job, layout, arguments, inputs)
  warn_if_late(arguments)
  local report = arguments.show and offcut.show or print
  report(layout)
  summary.print_materials(job, layout)
  summary.print_parts(job)
  for _, note in ipairs(lists.joined(reading.notes, saving_notes)) do
    print(note)
  end
  local needs_every_piece = problems.get(layout.problem).objective.needs_every_piece
  if layout.unplaced[1] and needs_every_piece then return PIECES_LEFT_OUT end
  return nil
end

return command
