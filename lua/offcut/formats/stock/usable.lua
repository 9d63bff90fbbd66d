-- Leaves out stock that is of no use: slivers, and of very many offcuts those that matter least.
local lists = require "offcut.base.lists"
local names = require "offcut.problems.panels.material_names"
local panels_job = require "offcut.problems.panels.job"
local sheets_job = require "offcut.problems.sheets.job"
local sizes = require "offcut.formats.stock.sizes"

local usable = {}

local MOST_SIZES = { panels = panels_job.MOST_SIZES, sheets = sheets_job.MOST_SIZES }

---@param setting any not yet checked
---@return number
local function length_of(setting)
  return math.type(setting) and setting or 0
end

---@param offered offcut.OfferedStock[]
---@param job table
---@param notes offcut.Notes
---@return offcut.OfferedStock[]
function usable.without_slivers(offered, job, notes)
  local margin, cut = length_of(job.margin), math.max(length_of(job.kerf), 2 * length_of(job.gap))
  return lists.filter(offered, function(entry)
    local shorter, longer = sizes.sides(entry.sheet)
    if entry.kind ~= "list" or shorter <= 0 then return true end -- the job's check refuses it
    if shorter <= 2 * margin then
      notes:skip("stock on which the margin leaves no room", entry.place)
    elseif cut > longer then
      notes:skip("stock that is smaller than the room between pieces", entry.place)
    else
      return true
    end
    return false
  end)
end

---@param stock table[]
---@param job table
---@return table[] stock that might hold some piece
local function large_enough(stock, job)
  local pieces = lists.filter(type(job.pieces) == "table" and job.pieces or {}, function(piece)
    return type(piece) == "table"
  end)
  local narrowest = sizes.most_by_material(pieces, function(piece)
    return -sizes.sides(piece)
  end)
  local shortest = sizes.most_by_material(pieces, function(piece)
    return -select(2, sizes.sides(piece))
  end)
  local trim = 2 * length_of(job.margin) - 1e-6
  return lists.filter(stock, function(sheet)
    if sheet.outline then return true end
    if sheet.count == 0 or not narrowest(sheet) then return false end
    local shorter, longer = sizes.sides(sheet)
    return shorter - trim >= -narrowest(sheet) and longer - trim >= -shortest(sheet)
  end)
end

---@param stock table[]
---@return table[] stock with one entry for those that differ only in name
local function merged(stock)
  local read, by_key = names.reader(), {}
  return lists.filter(stock, function(sheet)
    if sheet.outline or not math.type(sheet.count) then return true end
    local material = read(sheet.material).key
    local key = ("%s %s %s %s %s"):format(
      sheet.width,
      sheet.height,
      sheet.cost,
      sheet.remnant,
      material
    )
    local first = by_key[key]
    if first then
      first.count, first.name = first.count + sheet.count, nil
    else
      by_key[key] = sheet
    end
    return not first
  end)
end

---Each material in turn gives four of its largest, which spare the most, and its smallest.
---@param stock table[]
---@param count integer
---@return table[] stock that many
local function most_useful(stock, count)
  local read, by_material, rank = names.reader(), {}, {}
  local largest_first = lists.sorted(stock, function(sheet)
    return -sizes.area(sheet)
  end)
  for _, sheet in ipairs(largest_first) do
    local key = read(sheet.material).key
    by_material[key] = by_material[key] or {}
    table.insert(by_material[key], sheet)
  end
  for _, own in pairs(by_material) do
    for index, sheet in ipairs(own) do
      rank[sheet] = math.min(index, 4 * (#own + 1 - index))
    end
  end
  local ranked = lists.sorted(stock, function(sheet)
    return rank[sheet]
  end)
  return lists.first(ranked, count)
end

---@param job table with its stock
---@param place string
---@param notes offcut.Notes
---@return table[] stock all of it, unless there are more sizes than a job may have
function usable.within_limit(job, place, notes)
  local most = MOST_SIZES[job.problem]
  if not most or #job.stock <= most then return job.stock end
  local stock = merged(large_enough(job.stock, job))
  if not stock[1] then return lists.first(job.stock, most) end -- the plan says what fits none
  local kept, limited = {}, {}
  for _, sheet in ipairs(stock) do
    table.insert(sheet.count and not sheet.outline and limited or kept, sheet)
  end
  if #stock <= most or #kept >= most then return stock end
  local format = "of %d sizes of stock that might serve, the plan and its bounds consider only %d"
  notes:say(place, format, #stock, most)
  return lists.extend(kept, most_useful(limited, most - #kept))
end

return usable
