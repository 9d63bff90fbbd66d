-- Gives single parts of a job, or all those of one file, their own quantity and ways to lie.
local Job = require "offcut.model.job"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local polygon_stock = require "offcut.problems.polygons.stock"

---@class offcut.PartOptions
---@field name string of a file or a part; in a part's, * stands for any text
---@field quantity? integer of a part; or a factor, for a file
---@field rotations? number[]|"any"
---@field grain? "x"|"y"|number the direction in its drawing that lies along the stock
---@field mirror? boolean

---A job's pieces are those of its files, in order.
---@alias offcut.JobFile {path: string, pieces: integer}

local FIELDS = {
  { name = "name", type = "string", required = true },
  { name = "quantity", type = "integer", min = 0, max = 1000000 },
  { name = "rotations" },
  { name = "grain" },
  { name = "mirror", type = "boolean" },
}
local AXES = { x = 0, y = 90 }
local POLYGONS = { sheets = true, strip = true }

---@param given any
---@return offcut.PartOptions part whose grain is in degrees
local function checked(given)
  local function complain(message)
    errors.misuse("bad options to 'load' (in 'parts': %s)", message)
  end
  local part = fields.read(FIELDS, given, complain)
  part.grain = AXES[part.grain] or part.grain
  if part.grain ~= nil and not fields.is_finite(part.grain) then
    complain [['grain' must be "x", "y" or an angle]]
  end
  return part
end

---@param name string
---@param pattern string
---@return boolean
local function fits_wildcards(name, pattern)
  local head, middle, tail = pattern:match "^([^*]*)(%*.-)([^*]*)$"
  if not head or name:sub(1, #head) ~= head then return false end
  local last = #head
  for run in middle:gmatch "[^*]+" do
    last = select(2, name:find(run, last + 1, true))
    if not last then return false end
  end
  return last + #tail <= #name and name:sub(#name - #tail + 1) == tail
end

---@param job offcut.Job
---@param job_files offcut.JobFile[]
---@param name string a path, with or without its folders
---@return table[] pieces
local function pieces_of_file(job, job_files, name)
  local found, before, real_path = {}, 0, core.real_path(name)
  for _, file in ipairs(job_files) do
    local is_same_file = real_path and real_path == core.real_path(file.path)
    if is_same_file or name == file.path or name == file.path:match "[^/]*$" then
      table.move(job.pieces, before + 1, before + file.pieces, #found + 1, found)
    end
    before = before + file.pieces
  end
  return found
end

---@param job offcut.Job
---@param name string whole, as a summary shortens it, or with wildcards
---@return table[] pieces
local function pieces_named(job, name)
  local found = lists.filter(job.pieces, function(piece)
    return piece.name == name or errors.quote(piece.name) == "'" .. name .. "'"
  end)
  if found[1] then return found end
  return lists.filter(job.pieces, function(piece)
    return fits_wildcards(piece.name, name)
  end)
end

---@param job offcut.Job
---@param job_files offcut.JobFile[]
---@param name string
---@return string complaint
local function unknown(job, job_files, name)
  local names = {}
  for _, piece in ipairs(job.pieces) do
    names[errors.quote(piece.name):sub(2, -2)] = true
  end
  for _, file in ipairs(job_files) do
    names[file.path:match "[^/]*$"] = true
  end
  return core.unknown("part", name, lists.keys(names))
end

---A remnant's shape does not show its grain, so it is taken to lie like the new sheets.
---@param job offcut.Job
---@return "x"|"y"|nil axis of the stock's longer side; nil if its sizes differ in that
local function grain_of_stock(job)
  local is_wide, is_tall = false, false
  for _, sheet in ipairs(job.stock) do
    if sheet.width and not sheet.remnant then
      is_wide = is_wide or sheet.width > sheet.height
      is_tall = is_tall or sheet.width < sheet.height
    end
  end
  if not is_tall then return "x" end
  if not is_wide then return "y" end
  return nil
end

---@param job offcut.Job
---@param grains table<table, number> by piece
---@param path string
---@param notes string[]
local function follow_grain(job, grains, path, notes)
  local axis = grain_of_stock(job)
  if not axis then
    errors.input(path, "--part: grain needs all sizes of stock to have their longer side one way")
  end
  if POLYGONS[job.problem] and polygon_stock.has_remnants(job) then
    table.insert(notes, ("%s: the remnants' grain is taken to run along %s"):format(path, axis))
  end
  for _, piece in ipairs(job.pieces) do
    if grains[piece] then
      local turn = (AXES[axis] - grains[piece]) % 180
      piece.rotations = { turn, turn + 180 }
      if not POLYGONS[job.problem] then piece.grain = grains[piece] % 180 == 0 and "x" or "y" end
      if piece.mirror and turn % 90 ~= 0 then -- its mirror image would need other angles
        piece.mirror = nil
        local format = "%s: part %s is not mirrored, since its grain is slanted"
        table.insert(notes, format:format(path, errors.quote(piece.name)))
      end
    end
  end
end

---@param job offcut.Job whose pieces are changed
---@param parts offcut.PartOptions[] not yet checked; a later one overrules an earlier
---@param job_files offcut.JobFile[]
---@param notes string[] receives what was assumed
---@return offcut.Job
return function(job, parts, job_files, notes)
  local path, grains = job_files[1].path, {}
  local function refuse(message)
    errors.input(path, "--part: %s", message)
  end
  for _, part in ipairs(lists.map(parts, checked)) do
    if part.grain and part.rotations then refuse "give a part either a grain or rotations" end
    if job.bars and (part.grain or part.rotations) then refuse "the pieces of bars do not turn" end
    if part.mirror ~= nil and not POLYGONS[job.problem] then
      refuse(("mirror does not apply to a %s job"):format(job.problem))
    end
    local pieces = pieces_of_file(job, job_files, part.name)
    local is_file = pieces[1] ~= nil
    if not is_file then pieces = pieces_named(job, part.name) end
    if not pieces[1] then refuse(unknown(job, job_files, part.name)) end
    for _, piece in ipairs(pieces) do
      if part.quantity and is_file then
        piece.quantity = 1.0 * piece.quantity * part.quantity
      elseif part.quantity then
        piece.quantity = part.quantity
      end
      if part.rotations ~= nil then piece.rotations = part.rotations end
      if part.rotations or part.grain then grains[piece] = part.grain end
      if part.mirror ~= nil then piece.mirror = part.mirror end
    end
    job.best_known = nil
  end
  if next(grains) then follow_grain(job, grains, path, notes) end
  return Job.new(job, function(_, message)
    refuse(message)
  end)
end
