-- A sheet's cut tree as the boards that a person picks up: each is sawn into parallel strips.
local cuts = require "offcut.problems.rectangles.cuts"
local outline = require "offcut.geometry.outline"

local boards = {}

---A board to saw, a piece, or a leftover.
---@class offcut.Board: offcut.Rectangle
---@field cut? "horizontal"|"vertical"
---@field strips? offcut.Board[] from the lower or left edge
---@field ends_in_dust? boolean a cut follows the last strip too, and leaves nothing
---@field placement? offcut.Placement
---@field shape integer the same for boards that are sawn alike into the same pieces
---@field letter? string of a board to saw; the sheet itself has none

local LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ" -- without those that look like digits

---@param number integer
---@return string letters A to Z, then AA
local function letter_of(number)
  local index = (number - 1) % #LETTERS + 1
  local last = LETTERS:sub(index, index)
  if number <= #LETTERS then return last end
  return letter_of((number - 1) // #LETTERS) .. last
end

---@param tree offcut.Region[]
---@param region offcut.Region
---@param direction string
---@return boolean
local function ends_in_dust(tree, region, direction)
  while region.cut == direction do
    region = tree[region.parts[2]]
    if not region then return true end
  end
  return false
end

---A near part that ends in dust stays whole: its sliver would spoil the next strip's measure.
---@param tree offcut.Region[]
---@param region offcut.Region
---@param direction string
---@param strips offcut.Region[] receives them
local function add_strips(tree, region, direction, strips)
  while region and region.cut == direction do
    local near = tree[region.parts[1]]
    if ends_in_dust(tree, near, direction) then
      strips[#strips + 1] = near
    else
      add_strips(tree, near, direction, strips)
    end
    region = tree[region.parts[2]]
  end
  strips[#strips + 1] = region
end

---@param x number
---@param y number
---@return string
local function corner_key(x, y)
  return ("nn"):pack(cuts.tidy(x), cuts.tidy(y))
end

---The sheet inside its margin.
---@param layout offcut.Layout
---@param sheet offcut.Sheet that has a cut tree
---@return offcut.Board
function boards.of(layout, sheet)
  local tree, placements, shapes, count = sheet.cut_tree, {}, {}, 0
  for _, placement in ipairs(sheet.placements) do
    local corners = outline.placed(layout.pieces[placement.piece].outline, placement)
    placements[corner_key(outline.bounds(corners))] = placement
  end
  local function board_of(region)
    local board = { x = region.x, y = region.y, width = region.width, height = region.height }
    local words = { ("nnj"):pack(region.width, region.height, region.piece or 0), region.cut }
    if region.cut then
      board.cut, board.strips = region.cut, {}
      board.ends_in_dust = ends_in_dust(tree, region, region.cut)
      add_strips(tree, region, region.cut, board.strips)
      for index, strip in ipairs(board.strips) do
        board.strips[index] = board_of(strip)
        words[#words + 1] = board.strips[index].shape
      end
    elseif region.piece then
      board.placement = assert(placements[corner_key(region.x, region.y)])
    end
    local key = table.concat(words, " ")
    if not shapes[key] then
      count = count + 1
      shapes[key] = count
    end
    board.shape = shapes[key]
    return board
  end
  return board_of(tree[1])
end

---Gives letters to the boards to saw. Those that come off in one batch and are sawn alike share a
---letter, and are the next batch. Each is finished before the next is begun.
---@param whole offcut.Board
---@return offcut.Board[][] batches in the order in which to saw them
function boards.batches(whole)
  local batches, letters = {}, 0
  local function add(batch)
    batches[#batches + 1] = batch
    local later, by_shape = {}, {}
    for _, board in ipairs(batch) do
      for _, strip in ipairs(board.strips) do
        if strip.cut then
          if not by_shape[strip.shape] then
            letters = letters + 1
            by_shape[strip.shape] = { letter = letter_of(letters) }
            later[#later + 1] = by_shape[strip.shape]
          end
          strip.letter = by_shape[strip.shape].letter
          table.insert(by_shape[strip.shape], strip)
        end
      end
    end
    for _, next_batch in ipairs(later) do
      add(next_batch)
    end
  end
  if whole.cut then add { whole } end
  return batches
end

return boards
