-- What offcut solve says of each material of a cut list.
local errors = require "offcut.base.errors"
local groups = require "offcut.problems.panels.material_groups"
local lists = require "offcut.base.lists"
local measures = require "offcut.formats.plans.measures"
local text = require "offcut.base.text"
local totals = require "offcut.formats.plans.totals"

local MOST_MATERIALS, MOST_ITEMS = 12, 4

---@generic T
---@param items T[]
---@param describe fun(item: T): string
---@param noun string for those that are not shown
---@return string
local function listed(items, describe, noun)
  local words = table.concat(lists.map(lists.first(items, MOST_ITEMS), describe), ", ")
  if #items <= MOST_ITEMS then return words end
  return ("%s and %s"):format(words, text.counted(#items - MOST_ITEMS, noun))
end

---@param sizes offcut.SheetTotal[]
---@return integer
local function count_of(sizes)
  local count = 0
  for _, size in ipairs(sizes) do
    count = count + size.count
  end
  return count
end

---@param sizes offcut.SheetTotal[] at least one
---@param noun string
---@param layout offcut.Layout
---@return string words such as "3 sheets of 2440 × 1220 mm"
local function describe_sizes(sizes, noun, layout)
  local units = measures.of(layout)
  local each = listed(sizes, function(size)
    local words = layout.bars and units:length(size.width) or units:size(size.width, size.height)
    if sizes[2] then return ("%d of %s"):format(size.count, words) end
    return words
  end, "other size")
  return (sizes[2] and "%s (%s)" or "%s of %s"):format(text.counted(count_of(sizes), noun), each)
end

---@param total offcut.MaterialTotal
---@param layout offcut.Layout
---@return string
local function describe_material(total, layout)
  local units = measures.of(layout)
  local extent = layout.bars and units:long_length(total.length) or units:area(total.area)
  local clauses = { ("%s, %s"):format(text.counted(total.pieces, "piece"), extent) }
  if total.placed < total.pieces then
    table.insert(clauses, ("%d left out"):format(total.pieces - total.placed))
  end
  if total.remnants[1] then
    table.insert(clauses, describe_sizes(total.remnants, "offcut", layout))
  end
  if total.sheets[1] then
    local words = describe_sizes(total.sheets, layout.bars and "bar" or "sheet", layout)
    if total.cost then words = ("%s, costing %.12g"):format(words, total.cost) end
    table.insert(clauses, words)
  end
  local words = table.concat(clauses, "; ")
  if total.name then return ("  %s: %s"):format(errors.quote(units:material(total.name)), words) end
  return "  " .. words
end

---@param banding offcut.BandTotal[]
---@param units offcut.Measures
---@return string
local function describe_banding(banding, units)
  return "    banding: "
    .. listed(banding, function(band)
      local words = units:long_length(band.length)
      if band.name then words = ("%s of %s"):format(words, errors.quote(band.name)) end
      if band.thickness then
        words = ("%s (%s thick)"):format(words, units:length(band.thickness))
      end
      return words
    end, "other kind")
end

---@param others offcut.MaterialTotal[]
---@param layout offcut.Layout
---@return string
local function describe_others(others, layout)
  local pieces, sheets = 0, 0
  for _, total in ipairs(others) do
    pieces, sheets =
      pieces + total.pieces, sheets + count_of(total.sheets) + count_of(total.remnants)
  end
  return ("  ... %s, with %s on %s; an .html plan lists them all"):format(
    text.counted(#others, "more material"),
    text.counted(pieces, "piece"),
    text.counted(sheets, layout.bars and "bar" or "sheet")
  )
end

---@param job offcut.Job
---@param layout offcut.Layout
---@return string[] lines
return function(job, layout)
  local all, lines, assumed = totals.of(layout), {}, {}
  for _, group in ipairs(groups.of(job)) do
    if group.taken_as and group.name then
      assumed[group.taken_as] = "    with the pieces that are listed only as "
        .. errors.quote(group.name)
    elseif group.taken_as then
      assumed[group.taken_as] = "    the pieces name no material, and the stock has no other"
    end
  end
  for _, total in ipairs(lists.first(all, MOST_MATERIALS)) do
    table.insert(lines, describe_material(total, layout))
    if assumed[total.name] then table.insert(lines, assumed[total.name]) end
    if total.banding[1] then
      table.insert(lines, describe_banding(total.banding, measures.of(layout)))
    end
  end
  if #all > MOST_MATERIALS then
    table.insert(lines, describe_others(table.move(all, MOST_MATERIALS + 1, #all, 1, {}), layout))
  end
  return lines
end
