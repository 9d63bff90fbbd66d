-- A job: pieces, stock and the problem to solve. A plain table, checked whenever it is used.
local class = require "offcut.base.class"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local file_formats = require "offcut.model.file_formats"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local text = require "offcut.base.text"

---@class offcut.Piece: offcut.Joinery
---@field name string
---@field width number along x
---@field height number along y
---@field quantity integer
---@field profit? number on a plate
---@field material? string of a panel
---@field rotations? integer[] {90} or {0, 90}; by default it does not turn

---@class offcut.Stock
---@field width? number a strip has none
---@field height number
---@field count? integer
---@field cost? number
---@field name? string of a panel
---@field material? string of a panel
---@field remnant? boolean it is an offcut, and free unless it has a cost

---@class offcut.Job
---@field problem string
---@field name string
---@field unit? "mm" if its lengths are known to be physical
---@field display_unit? string in which plans show its lengths
---@field stock offcut.Stock[]
---@field pieces offcut.Piece[]|offcut.PolygonPiece[]
---@field gap? number between pieces
---@field kerf? number the width of a saw's cut
---@field stages? integer the limit on a saw's stages
---@field first_cut? "rip"|"cross" along the sheet's longer side, or across it
---@field min_offcut? {width: number, height: number} the least worth keeping, either way round
---@field prefer? "easy"|"offcut" among plans of equal cost; by default, the largest offcut
---@field bars? boolean only lengths count, and they run along x
---@field margin? number at the edge of a sheet
---@field resolution? number of a strip's rasters, in pixels to a unit
---@field best_known? number for reports and fitness; no heuristic sees it
local Job = class "offcut.job"

---Raises an error about a part of a job's description, or about one key of that part.
---@alias offcut.Complain fun(part: any, message: string, key?: string)

local FIELDS = {
  { name = "problem", type = "string", required = true },
  { name = "name", type = "string", default = "job" },
  { name = "unit", type = "string" },
  { name = "display_unit", type = "string", choices = { "mm", "cm", "m", "in", "ft" } },
  { name = "stock", type = "table", required = true },
  { name = "pieces", type = "table", required = true },
  { name = "best_known", type = "number", min = 0, max = 1 << 53 },
}

---A checked copy of a job's description, with defaults filled in.
---@param description table
---@param complain? offcut.Complain by default, the caller is blamed
---@return offcut.Job
function Job.new(description, complain)
  complain = complain or function(_, message)
    errors.misuse("bad job (%s)", message)
  end
  local declared = FIELDS
  if type(description) == "table" and type(description.problem) == "string" then
    local complaint = problems.complaint(description.problem)
    if complaint then complain(description, complaint, "problem") end
    declared = lists.joined(FIELDS, problems.get(description.problem).settings)
  end
  local job = fields.read(declared, description, function(message, key)
    complain(description, message, key)
  end)
  if (job.unit or "mm") ~= "mm" then complain(description, "'unit' can only be \"mm\"", "unit") end
  if job.stock[1] == nil and next(job.stock) then job.stock = { job.stock } end
  for _, name in ipairs { "stock", "pieces" } do
    local entries = 0
    for _ in next, job[name] do
      entries = entries + 1
      if job[name][entries] == nil then
        complain(job[name], ("'%s' must be a list"):format(name))
      end
    end
    if entries == 0 then complain(job[name], ("'%s' is empty"):format(name)) end
  end
  problems.get(job.problem).check_job(job, complain)
  return setmetatable(job, Job)
end

---@param path string
function Job:save(path)
  fields.argument(getmetatable(self) == Job, "save", 1, "job", self)
  local write = type(path) == "string" and file_formats.writer("job", path)
  fields.argument(write, "save", 1, "a path that ends in .lua", path)
  files.write(path, write(Job.new(self)))
end

---@return string
function Job:__tostring()
  local copies = 0
  for _, piece in ipairs(self.pieces) do
    copies = copies + piece.quantity
  end
  local sizes = lists.map(self.stock, function(sheet)
    if self.bars then return sheet.width .. " long" end
    if sheet.width then return sheet.width .. " x " .. sheet.height end
    return sheet.height .. " high"
  end)
  local stock = #sizes > 3 and #sizes .. " sizes" or table.concat(sizes, " or ")
  local best_known = self.best_known and ", best known " .. self.best_known or ""
  return ("%s job %s: %s of %s, stock %s%s"):format(
    self.problem,
    errors.quote(self.name),
    text.counted(copies, "piece"),
    text.counted(#self.pieces, "kind"),
    stock,
    best_known
  )
end

return Job
