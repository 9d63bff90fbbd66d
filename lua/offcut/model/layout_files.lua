-- Saves a layout in one file or, for a machine, in one for each sheet.
local errors = require "offcut.base.errors"
local file_formats = require "offcut.model.file_formats"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local layout_files = {}

---@class offcut.SaveOptions
---@field file_per_sheet? boolean
---@field frames? boolean true by default
---@field common_lines? boolean
---@field csv_unit? "mm"|"typed" of the lengths in a CSV file

---@class offcut.WriterReport
---@field warnings string[] what the file does not hold
---@field saved number the length of the common lines that are left out
---@field fault? string why the file must not be saved

---Takes a layout and the options, and gives the file's text.
---@alias offcut.LayoutWriter fun(layout: table, options?: table): string, offcut.WriterReport?

---@type offcut.Field[]
layout_files.OPTIONS = {
  { name = "file_per_sheet", type = "boolean" },
  { name = "frames", type = "boolean" },
  { name = "common_lines", type = "boolean" },
  { name = "csv_unit", type = "string", choices = { "mm", "typed" } },
}

---@type table<offcut.LayoutWriter, true|fun(pieces: table[]): boolean>
local for_machines = {}

---Says that a writer makes files for a machine, and takes the options.
---@param write offcut.LayoutWriter
---@param applies? fun(pieces: table[]): boolean if it does so only for some jobs
function layout_files.register_machine(write, applies)
  for_machines[write] = applies or true
end

---@param path string
---@param pieces table[] of a job or a layout
---@return boolean
function layout_files.is_for_machine(path, pieces)
  local applies = for_machines[file_formats.writer("layout", path) or false]
  if type(applies) == "function" then return applies(pieces) end
  return applies == true
end

---@param options offcut.SaveOptions
---@return boolean
function layout_files.needs_machine(options)
  return options.file_per_sheet or options.common_lines or options.frames == false
end

---@param path string
---@param number integer
---@return string path of one sheet's file
function layout_files.numbered(path, number)
  local ending = path:lower():find "%.machine%.svg$" or path:find "%.%w+$"
  return ("%s-%d%s"):format(path:sub(1, ending - 1), number, path:sub(ending))
end

---@param path string
---@param count integer of the sheets that were saved
local function warn_of_stale(path, count)
  local last = count
  while files.mode(layout_files.numbered(path, last + 1)) do
    last = last + 1
  end
  local first_name = layout_files.numbered(path, count + 1)
  if last == count + 1 then
    errors.warn(first_name .. " is not of this plan; it may be left from an earlier one")
  elseif last > count then
    local format = "%s to %s are not of this plan; they may be left from an earlier one"
    errors.warn(format:format(first_name, layout_files.numbered(path, last)))
  end
end

---No file is written unless all of them pass their check.
---@param layout offcut.Layout that has been checked
---@param path string with an ending that has a writer
---@param options offcut.SaveOptions of which each format heeds its own
---@param inputs string[] files that must not be replaced
---@return string[] paths
---@return number saved the length of the common lines that are left out
function layout_files.save(layout, path, options, inputs)
  local write, paths, layouts = file_formats.writer("layout", path), { path }, { layout }
  local is_split = options.file_per_sheet and layout_files.is_for_machine(path, layout.pieces)
  if is_split then
    paths, layouts = {}, {}
    for number, sheet in ipairs(layout.sheets) do
      paths[number] = layout_files.numbered(path, number)
      layouts[number] = lists.merged(layout, { sheets = { sheet } })
      files.check_writable(paths[number], inputs)
    end
  end
  local sources, warnings, is_said, saved = {}, {}, {}, 0
  for number, part in ipairs(layouts) do
    local source, report = write(part, options)
    report = report or { warnings = {}, saved = 0 }
    if report.fault then
      errors.input(paths[number], "not saved, because it fails its check: %s", report.fault)
    end
    for _, warning in ipairs(report.warnings) do
      if not is_said[warning] then table.insert(warnings, paths[number] .. ": " .. warning) end
      is_said[warning] = true
    end
    sources[number], saved = source, saved + report.saved
  end
  for number, source in ipairs(sources) do
    files.write(paths[number], source)
  end
  for _, warning in ipairs(warnings) do
    errors.warn(warning)
  end
  if is_split then warn_of_stale(path, #paths) end
  return paths, saved
end

return layout_files
