-- The steps at the saw, as a table of a plan's page.
local lists = require "offcut.base.lists"
local markup = require "offcut.formats.plans.markup"

local MOST_STEPS = 1000 -- of a sheet
local ARROWS = { horizontal = "↔", vertical = "↕" }
local EDGES = { bottom = "lower", top = "upper", left = "left", right = "right" }

---@param board offcut.Board
---@return string
local function tag(board)
  return '<span class="letter">' .. board.letter .. "</span>"
end

---@param legend offcut.Legend
---@param board offcut.Board
---@return string
local function outcome(legend, board)
  if board.placement then return markup.piece(legend, board.placement.piece) end
  if board.cut then return "board " .. tag(board) end
  if not legend:is_kept(board) then return "waste" end
  return "offcut " .. markup.measure(legend:sides(board))
end

---@param legend offcut.Legend
---@param step offcut.Step
---@return string
local function what_comes_off(legend, step)
  local phrases, counts = {}, {}
  for _, board in ipairs(step.freed) do
    local words = outcome(legend, board)
    if not counts[words] then phrases[#phrases + 1] = words end
    counts[words] = (counts[words] or 0) + 1
  end
  local words = table.concat(
    lists.map(phrases, function(phrase)
      if counts[phrase] == 1 then return phrase end
      return ("%d × %s"):format(counts[phrase], phrase)
    end),
    ", "
  )
  if step.trims then
    words = ("waste, off the %s %s"):format(
      EDGES[step.trims],
      legend.layout.bars and "end" or "edge"
    )
  end
  if step.rest then words = words .. "; the rest is " .. outcome(legend, step.rest) end
  if step.copies > 1 then return "from each: " .. words end
  return words
end

---@param legend offcut.Legend
---@param step offcut.Step
---@return string
local function pick_up(legend, step)
  local name = "the " .. legend.stock
  if step.board.letter then name = tag(step.board) end
  if step.copies > 1 then name = ("%d × %s"):format(step.copies, name) end
  if step.is_begun then return "rest of " .. name end
  return name .. " " .. markup.measure(legend:sides(step.board))
end

---A rip runs along the sheet's longer side.
---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@param step offcut.Step
---@return string
local function cuts_of(legend, sheet, step)
  local count = math.max(1, #step.freed)
  if legend.layout.bars then return tostring(count) end
  local is_rip = (step.direction == "horizontal") == (sheet.width >= sheet.height)
  local noun = is_rip and "rip" or "crosscut"
  return ("%s %d %s%s"):format(ARROWS[step.direction], count, noun, count > 1 and "s" or "")
end

---@param legend offcut.Legend
---@param sheet offcut.Sheet
---@param steps offcut.Step[]
---@param name string such as "sheet 3", for the heading of a page on which the table goes on
---@return string
return function(legend, sheet, steps, name)
  if not steps[1] then return "<p>No cut is needed.</p>" end
  local is_bar = legend.layout.bars
  local rows = lists.map(lists.first(steps, MOST_STEPS), function(step, number)
    return {
      number .. ".",
      is_bar and "" or pick_up(legend, step),
      "<b>" .. markup.measure(legend.measures:number(step.fence)) .. "</b>",
      markup.measure(cuts_of(legend, sheet, step)),
      what_comes_off(legend, step),
    }
  end)
  local fence = is_bar and "Stop" or "Fence"
  if legend.measures.unit then fence = ("%s (%s)"):format(fence, legend.measures.unit) end
  local heading = { "Step", "Pick up", fence, "Cuts", "What comes off " .. name }
  return markup.table("steps", heading, rows) .. markup.left_to_csv(#steps - #rows, "steps")
end
