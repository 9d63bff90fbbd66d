-- What to do at the saw, one fence setting at a time.
local boards = require "offcut.formats.plans.boards"
local cuts = require "offcut.problems.rectangles.cuts"

---Each cut frees a strip between the fence and the blade, so the kerf lies beyond the fence's size.
---@class offcut.Step
---@field board offcut.Board|{width: number, height: number} to pick up; without a letter, the sheet
---@field copies integer of the board, which are all sawn so
---@field is_begun boolean an earlier step has sawn it, and this one takes the rest
---@field direction "horizontal"|"vertical"
---@field fence number
---@field trims? "bottom"|"top"|"left"|"right" the edge whose margin is sawn off as waste
---@field freed offcut.Board[] one by each cut of one board; none by a trim
---@field rest? offcut.Board what the board's last cut leaves

local ALONG = { horizontal = "height", vertical = "width" }
local TRIMS = {
  { "horizontal", "bottom", 1 },
  { "horizontal", "top", 2 },
  { "vertical", "left", 1 },
  { "vertical", "right", 2 },
}

---@param layout offcut.Layout
---@param sheet offcut.Sheet
---@param whole offcut.Board
---@return offcut.Step[]
local function trims_of(layout, sheet, whole)
  local steps, margin = {}, whole.x
  if margin == 0 or not (whole.cut or whole.placement) then return steps end
  for _, trim in ipairs(TRIMS) do
    local direction, edge, margins = table.unpack(trim)
    if direction == "vertical" or not layout.bars then
      steps[#steps + 1] = {
        board = { width = sheet.width, height = sheet.height },
        copies = 1,
        is_begun = steps[1] ~= nil,
        direction = direction,
        fence = cuts.tidy(sheet[ALONG[direction]] - margins * margin),
        trims = edge,
        freed = {},
      }
    end
  end
  if not whole.cut then steps[#steps].rest = whole end
  return steps
end

---@param batch offcut.Board[]
---@param steps offcut.Step[] receives them
local function add_steps(batch, steps)
  local board, step = batch[1], nil
  for index, strip in ipairs(board.strips) do
    local fence = strip[ALONG[board.cut]]
    if index == #board.strips and not board.ends_in_dust then
      step.rest = strip
    elseif step and step.fence == fence then
      table.insert(step.freed, strip)
    else
      local is_trimmed_sheet = not board.letter and steps[1] ~= nil
      step = { board = board, copies = #batch, direction = board.cut, fence = fence }
      step.is_begun, step.freed = index > 1 or is_trimmed_sheet, { strip }
      steps[#steps + 1] = step
    end
  end
end

---@param layout offcut.Layout
---@param sheet offcut.Sheet that has a cut tree
---@return offcut.Step[] steps none if the sheet is one piece
---@return offcut.Board whole with its boards' letters
return function(layout, sheet)
  local whole = boards.of(layout, sheet)
  local steps = trims_of(layout, sheet, whole)
  for _, batch in ipairs(boards.batches(whole)) do
    add_steps(batch, steps)
  end
  return steps, whole
end
