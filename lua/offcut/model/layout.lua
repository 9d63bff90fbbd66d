-- A layout: where each piece goes. The same table as its JSON, checked before it is shown or saved.
local SCHEMA = require "offcut.model.layout_schema"
local class = require "offcut.base.class"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local file_formats = require "offcut.model.file_formats"
local layout_files = require "offcut.model.layout_files"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local prices = require "offcut.model.prices"
local problems = require "offcut.model.problems"
local schema = require "offcut.base.schema"
local text = require "offcut.base.text"

---@alias offcut.Point number[] x and y

---@class offcut.ListedPiece: offcut.Joinery
---@field name string
---@field quantity integer
---@field profit? number
---@field outline offcut.Point[]
---@field holes offcut.Point[][]
---@field id? integer
---@field material? string
---@field drawing? offcut.Path[]
---@field annotations? offcut.Annotation[]

---@class offcut.Placement
---@field piece integer
---@field x number
---@field y number
---@field rotation number
---@field mirror boolean
---@field pinned? boolean

---A node of a cut tree: cut in two, a piece, or left over.
---@class offcut.Region
---@field x number
---@field y number
---@field width number
---@field height number
---@field cut? "horizontal"|"vertical"
---@field parts? integer[] the lower or left part, then any other; they come later in the list
---@field piece? integer

---@class offcut.Sheet
---@field width number
---@field height number
---@field placements offcut.Placement[]
---@field id? integer
---@field origin? offcut.Point
---@field name? string of its stock
---@field remnant? boolean it is an offcut of an earlier job
---@field price? number only where the user gave one
---@field stock? integer which of the job's, if it has several
---@field material? string
---@field outline? offcut.Point[] of a sheet that is not all of its box
---@field defects? offcut.Point[][]
---@field cut_tree? offcut.Region[]
---@field cuts? offcut.Cut[]
---@field cut_length? number
---@field offcuts? offcut.Rectangle[]

---@class offcut.Layout
---@field problem string
---@field value number
---@field unit? "mm"
---@field display_unit? string that its user typed; its numbers are still in mm
---@field bound? number a value that no layout beats
---@field optimal? boolean
---@field cost? number
---@field cost_bound? number
---@field unpriced? boolean its cost is no price, but an area of stock
---@field kerf? number
---@field gap? number
---@field margin? number
---@field stages? integer
---@field first_cut? "rip"|"cross"
---@field min_offcut? {width: number, height: number}
---@field bars? boolean
---@field cut_length? number
---@field pieces offcut.ListedPiece[]
---@field sheets offcut.Sheet[]
---@field unplaced {piece: integer, quantity: integer, reason: string}[]
local Layout = class "offcut.layout"

Layout.MOST_BYTES = 512 << 20 -- of a file

---The first fault of a layout, if any: against a job, or else against its own list of pieces.
---@param layout table
---@param job? offcut.Job
---@return string?
function Layout.find_fault(layout, job)
  local malformed = schema.find_fault(layout, SCHEMA)
  if malformed then return malformed:match "^%.(.*)" or "it" .. malformed end
  if job and job.problem ~= layout.problem then
    return ("it solves a %s job, not a %s job"):format(errors.quote(layout.problem), job.problem)
  end
  return problems.complaint(layout.problem) or problems.get(layout.problem).find_fault(layout, job)
end

---Copies to a layout what its job says of the stock.
---@param layout table valid
---@param job offcut.Job
local function describe_stock(layout, job)
  local is_unpriced = prices.are_areas(job.stock)
  if is_unpriced and layout.cost then layout.unpriced = true end
  for _, sheet in ipairs(layout.sheets) do
    local stock = job.stock[sheet.stock or 1]
    sheet.name, sheet.remnant = stock.name, stock.remnant
    if not is_unpriced and not prices.is_free_offcut(stock) then sheet.price = stock.cost end
  end
end

---@param layout table
---@param job? offcut.Job
---@return offcut.Layout?
---@return string? fault
function Layout.if_valid(layout, job)
  local found = Layout.find_fault(layout, job)
  if found then return nil, found end
  if job then describe_stock(layout, job) end
  if job and job.unit then
    layout.unit, layout.display_unit = job.unit, job.display_unit
  end
  return setmetatable(layout, Layout)
end

---@param layout table
---@param job? offcut.Job
---@return offcut.Layout
function Layout.checked(layout, job)
  local valid, fault = Layout.if_valid(layout, job)
  if not valid then errors.misuse("invalid layout: %s", fault) end
  return valid
end

---@param path string
---@param job? offcut.Job
---@return offcut.Layout
function Layout.load(path, job)
  local source = text.read(path, Layout.MOST_BYTES)
  local layout = file_formats.reader("layout", source, path).read(source, path, job)
  local found = Layout.find_fault(layout, job)
  if found then errors.input(path, "invalid layout: %s", found) end
  return setmetatable(layout, Layout)
end

---@param path string its ending chooses the format
---@param options? offcut.SaveOptions for a machine's file
---@return string[]? paths only with options
---@return number? saved the length of the common lines that are left out
function Layout:save(path, options)
  fields.argument(getmetatable(self) == Layout, "save", 1, "layout before ':'", self)
  fields.argument(type(path) == "string", "save", 1, "path", path)
  local write, complaint = file_formats.writer("layout", path)
  if not write then errors.misuse("bad argument #1 to 'save' (%s)", complaint) end
  local checked = fields.options("save", layout_files.OPTIONS, options)
  Layout.checked(self)
  if layout_files.needs_machine(checked) and not layout_files.is_for_machine(path, self.pieces) then
    errors.misuse "bad options to 'save' (they need a machine's file: .dxf or .machine.svg)"
  end
  local paths, saved = layout_files.save(self, path, checked, {})
  if options then return paths, saved end
end

---Its value, its cost, and what is known of how good they are. An area that stands for a cost is
---shown only where it has no unit, as in benchmarks.
---@param layout offcut.Layout
---@return string
local function describe_value(layout)
  local words = problems.get(layout.problem).objective.describe(layout.value)
  if layout.bars then words = words:gsub("sheet", "bar") end
  local bound = layout.cost_bound or layout.bound
  if layout.unpriced and layout.unit then
    bound = nil
  elseif layout.cost then
    words = ("%s %s %.12g"):format(words, layout.unpriced and "of area" or "costing", layout.cost)
  end
  if layout.optimal then return words .. " (optimal)" end
  if bound then return ("%s (bound %.15g)"):format(words, bound) end
  return words
end

---@return string
function Layout:__tostring()
  local sizes, offered, placed, covered, stock = {}, 0, 0, 0, 0 -- areas, or the lengths of bars
  for number, piece in ipairs(self.pieces) do
    sizes[number] = self.bars and select(3, outline.bounds(piece.outline)) or polygon.area(piece)
    offered = offered + piece.quantity
  end
  for _, sheet in ipairs(self.sheets) do
    stock = stock + (self.bars and sheet.width or prices.area_of(sheet))
    placed = placed + #sheet.placements
    for _, placement in ipairs(sheet.placements) do
      covered = covered + sizes[placement.piece]
    end
  end
  return ("%s layout: %s, %d of %d pieces placed, %.2f%% of the stock used"):format(
    self.problem,
    describe_value(self),
    placed,
    offered,
    stock > 0 and 100 * covered / stock or 0
  )
end

return Layout
