-- Takes rectangles for a saw, or a list of stock, as those of another problem.
local errors = require "offcut.base.errors"
local groups = require "offcut.problems.panels.material_groups"
local lists = require "offcut.base.lists"
local names = require "offcut.problems.panels.material_names"

local restate = {}

local POLYGONS = { sheets = true, strip = true }

---@param list any pieces or stock, not yet checked
---@return table[] entries
local function entries_of(list)
  if type(list) ~= "table" then return {} end
  if list[1] == nil then return { list } end -- a single size of stock
  return lists.filter(list, function(entry)
    return type(entry) == "table"
  end)
end

---@param stock table[]
---@param material string
---@param path string
---@return table[] stock that serves it
local function stock_of_material(stock, material, path)
  local piece = { material = material ~= "" and material or nil, quantity = 1 }
  local group = groups.of({ pieces = { piece }, stock = stock })[1]
  if not next(group.stock) then errors.input(path, "%s", groups.mismatch(group, stock)) end
  return lists.filter(stock, function(_, number)
    return group.stock[number]
  end)
end

---Leaves of stock only what a problem other than panels knows.
---@param stock table[] whose entries are changed
---@param problem string
---@param material? string of the pieces, "" if they name none; nil if they cannot name one
---@param path string
---@return table[]
function restate.stock(stock, problem, material, path)
  if material and stock[1] then stock = stock_of_material(stock, material, path) end
  for _, sheet in ipairs(stock) do
    sheet.name, sheet.material = nil, nil
    if problem == "plate" then
      sheet.count, sheet.cost, sheet.remnant = nil, nil, nil
    end
  end
  if problem == "strip" and stock[1] then return { { height = stock[1].height } } end
  return stock
end

---@param pieces table[] which lose their materials
---@param problem string
---@param path string
---@return string material
local function only_material(pieces, problem, path)
  local read, material = names.reader(), (pieces[1] or {}).material
  for _, piece in ipairs(pieces) do
    if read(piece.material).key ~= read(material).key then
      errors.input(path, "a %s job has one material, and this list has several", problem)
    end
    piece.material = nil
  end
  return material or ""
end

---The kerf becomes the gap between polygons.
---@param description table
---@param options table
---@param path string
---@return table options
local function as_polygons(description, options, path)
  for _, piece in ipairs(entries_of(description.pieces)) do
    piece.grain, piece.banding, piece.finished = nil, nil, nil
    if piece.rotations == "any" then piece.rotations = { 0, 90 } end
  end
  if description.rotations == "any" then description.rotations = { 0, 90 } end
  description.gap, description.kerf, description.stages = description.kerf, nil, nil
  description.first_cut, description.min_offcut, description.prefer = nil, nil, nil
  if not options.kerf then return options end
  if options.gap then errors.input(path, "give only one of --kerf and --gap") end
  return lists.merged(options, { gap = options.kerf, kerf = false })
end

---@param description table of a plate or panels job, not yet checked
---@param problem string another
---@param options table
---@param path string
---@return table options as that problem names them
---@return string? material that the pieces had, "" if none; nil for panels
function restate.job(description, problem, options, path)
  if description.bars then errors.input(path, "bars cannot be taken as a %s job", problem) end
  local pieces = entries_of(description.pieces)
  description.best_known = nil
  for _, piece in ipairs(pieces) do
    piece.profit = nil
  end
  if problem == "panels" then return options, nil end
  local material = only_material(pieces, problem, path)
  local keeps_stock = not (options.sheet or options.strip or options.stock)
  if description.stock and keeps_stock then
    description.stock = restate.stock(entries_of(description.stock), problem, material, path)
  end
  if POLYGONS[problem] then options = as_polygons(description, options, path) end
  return options, material
end

return restate
