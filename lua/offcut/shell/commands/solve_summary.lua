-- What offcut solve says of the pieces.
local errors = require "offcut.base.errors"
local lazy = require "offcut.base.lazy"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local text = require "offcut.base.text"

local summary = {}

local describe_materials = lazy.call "offcut.shell.commands.solve_materials"

local MOST_WARNINGS, MOST_LINES = 20, 30

---@param piece offcut.ListedPiece
---@return string
local function size_of(piece)
  local left, bottom, right, top = outline.bounds(piece.outline)
  return ("%.1f x %.1f mm"):format(right - left, top - bottom)
end

---The pieces of a material that has no stock share one warning.
---@param layout offcut.Layout
---@return {piece: offcut.ListedPiece, reason: string, others: integer}[]
local function left_out(layout)
  local entries, by_reason = {}, {}
  for _, left in ipairs(layout.unplaced) do
    local entry = by_reason[left.reason]
    if entry then
      entry.others = entry.others + 1
    else
      entry = { piece = layout.pieces[left.piece], reason = left.reason, others = 0 }
      entries[#entries + 1] = entry
      if left.reason:find "^no stock is of " then by_reason[left.reason] = entry end
    end
  end
  return entries
end

---@param layout offcut.Layout
---@param path string of the job
---@param scale_advice string[] why a part might be too large, and what to do
function summary.warn_of_unplaced(layout, path, scale_advice)
  local too_large, hidden = nil, 0
  for index, left in ipairs(left_out(layout)) do
    if left.reason:find "^it fits " then too_large = too_large or left.piece end
    if index <= MOST_WARNINGS then
      local others = left.others > 0 and (", with %d more"):format(left.others) or ""
      local format = "%s: piece %s was left out%s: %s"
      errors.warn(format:format(path, errors.quote(left.piece.name), others, left.reason))
    else
      hidden = hidden + 1 + left.others
    end
  end
  if hidden > 0 then errors.warn(("%d more kinds of piece were left out"):format(hidden)) end
  if not too_large then return end
  for _, advice in ipairs(scale_advice) do
    errors.warn(
      ("piece %s is %s: %s"):format(errors.quote(too_large.name), size_of(too_large), advice)
    )
  end
end

---Gives the totals of a cut list, so that a misreading shows at once.
---@param job offcut.Job
---@param layout offcut.Layout
function summary.print_materials(job, layout)
  if job.problem ~= "panels" or not job.unit then return end
  for _, line in ipairs(describe_materials(job, layout)) do
    print(line)
  end
end

---Lists a drawing's parts, so that a wrong scale or a lost hole shows at once. Of many, it lists
---the largest and the smallest.
---@param job offcut.Job
function summary.print_parts(job)
  local parts = lists.filter(job.pieces, function(piece)
    return piece.drawing
  end)
  local first_hidden, last_hidden, hidden_copies = math.huge, 0, 0
  if #parts > MOST_LINES then
    parts = lists.sorted(parts, function(piece)
      return -outline.area(piece.outline)
    end)
    first_hidden, last_hidden = MOST_LINES // 2 + 1, #parts - MOST_LINES // 6
  end
  for index, piece in ipairs(parts) do
    if index < first_hidden or index > last_hidden then
      local holes = ""
      if piece.holes[1] then holes = ", " .. text.counted(#piece.holes, "hole") end
      print(
        ("  %d x %s: %s%s"):format(piece.quantity, errors.quote(piece.name), size_of(piece), holes)
      )
    else
      hidden_copies = hidden_copies + piece.quantity
    end
    if index == last_hidden then
      local format = "  ... %d parts of %d kinds between these sizes; an .html plan lists them all"
      print(format:format(hidden_copies, last_hidden - first_hidden + 1))
    end
  end
end

return summary
