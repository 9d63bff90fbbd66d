-- The files that offcut solve writes, and its options for them.
local common_options = require "offcut.shell.commands.common_options"
local file_formats = require "offcut.model.file_formats"
local files = require "offcut.base.files"
local layout_files = require "offcut.model.layout_files"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"

local outputs = {}

local ENDINGS = ".html, .labels.html, .svg, .dxf, .csv, .cuts.csv, .offcuts.csv, .remnant.svg, "
  .. ".remnant.dxf, .json or .jagua.json"
-- Efforts are times what making the layout takes, which is about what most files take.
local JSON_EFFORT = 0.4
local MACHINE_EFFORT = 7 -- it is put in order, read back and checked
local DRAWING_EFFORT = 5 -- more for a page or picture, until its sheets repeat or reach its limit
local SECONDS_TO_DRAW_A_KIND, MOST_SECONDS_TO_DRAW = 0.01, 2

---@param parser table
function outputs.declare(parser)
  common_options.outputs(parser, "save the layout as " .. ENDINGS, function(path)
    return file_formats.writer("layout", path)
  end)
  parser:flag(
    "--file-per-sheet",
    "write a machine's file for each sheet: plan-1.dxf, plan-2.dxf, ..."
  )
  parser:flag("--no-frames", "leave the sheets' frames out of a machine's file")
  parser:flag("--common-lines", "in a machine's file, cut a line that two parts share only once")
  parser
    :option("--csv-unit", "of lengths in CSV files: mm (the default), or as the job was typed")
    :choices { "mm", "typed" }
end

---@param arguments table
---@return offcut.SaveOptions
local function options_of(arguments)
  return {
    file_per_sheet = arguments.file_per_sheet,
    frames = not arguments.no_frames,
    common_lines = arguments.common_lines,
  }
end

---@param job offcut.Job
---@param arguments table
---@return string[] for_machines
---@return string[] others
local function paths_of(job, arguments)
  local for_machines, others = {}, {}
  for _, path in ipairs(arguments.output) do
    table.insert(layout_files.is_for_machine(path, job.pieces) and for_machines or others, path)
  end
  return for_machines, others
end

---@param paths string[]
---@param pattern string
---@return integer
local function count_ending(paths, pattern)
  return #lists.filter(paths, function(path)
    return path:lower():find(pattern)
  end)
end

---Fails before any solving, if it is already clear that saving would.
---@param job offcut.Job
---@param arguments table
---@param parser table
---@param inputs string[]
function outputs.check(job, arguments, parser, inputs)
  local for_machines, paths = paths_of(job, arguments)
  for _, name in ipairs { "file_per_sheet", "no_frames", "common_lines" } do
    if arguments[name] and not for_machines[1] then
      local format = "--%s needs a machine's file: -o NAME.dxf or -o NAME.machine.svg"
      parser:error(format:format((name:gsub("_", "-"))))
    end
  end
  if arguments.csv_unit and count_ending(paths, "%.csv$") == 0 then
    parser:error "--csv-unit needs a CSV file: -o NAME.csv, NAME.cuts.csv or NAME.offcuts.csv"
  end
  for _, path in ipairs(for_machines) do
    table.insert(paths, arguments.file_per_sheet and layout_files.numbered(path, 1) or path)
  end
  for _, path in ipairs(paths) do
    files.check_writable(path, inputs)
  end
end

---@param job offcut.Job
---@param arguments table
---@return number seconds about how long saving takes
function outputs.seconds(job, arguments)
  local for_machines, others = paths_of(job, arguments)
  local plain = count_ending(others, "%.json$") - count_ending(others, "%.jagua%.json$")
  local effort = MACHINE_EFFORT * #for_machines + JSON_EFFORT * plain + #others - plain
  if arguments.common_lines then effort = effort + MACHINE_EFFORT * #for_machines end
  local each = problems.get(job.problem).layout_seconds(job)
  local drawn = count_ending(others, "%.html$") + count_ending(others, "%.svg$")
  local drawing =
    math.min(DRAWING_EFFORT * each, SECONDS_TO_DRAW_A_KIND * #job.pieces, MOST_SECONDS_TO_DRAW)
  return effort * each + drawn * drawing
end

---@param job offcut.Job
---@param saved number
---@return string
local function describe_saving(job, saved)
  if saved > 0 then
    return ("common lines: %.1f%s less to cut"):format(saved, job.unit and " " .. job.unit or "")
  end
  for _, name in ipairs { "gap", "kerf" } do
    if (job[name] or 0) > 0 then
      return ("common lines: none, because the %s keeps parts apart; use --%s 0"):format(name, name)
    end
  end
  return "common lines: none; no two parts share a straight line that is unfilled and drawn alike"
end

---A machine's files come last, so that the layout is kept if one of them fails its check.
---@param job offcut.Job
---@param layout offcut.Layout that has just been checked
---@param arguments table
---@param inputs string[]
---@return string[] notes for the summary
function outputs.save(job, layout, arguments, inputs)
  local for_machines, others = paths_of(job, arguments)
  local notes, most_saved = {}, 0
  for _, path in ipairs(others) do
    layout_files.save(layout, path, { csv_unit = arguments.csv_unit }, inputs)
  end
  for _, path in ipairs(for_machines) do
    local paths, saved = layout_files.save(layout, path, options_of(arguments), inputs)
    most_saved = math.max(most_saved, saved)
    if arguments.file_per_sheet and paths[1] then
      local names = table.concat(lists.first(paths, 3), ", ")
      if paths[4] then names = ("%s to %s"):format(paths[1], paths[#paths]) end
      notes[#notes + 1] = "wrote " .. names
    end
  end
  if arguments.common_lines then notes[#notes + 1] = describe_saving(job, most_saved) end
  return notes
end

return outputs
