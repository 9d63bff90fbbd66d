-- Places the boards of a sheet in a picture so that thin pieces have room for their marks.
local marks = require "offcut.formats.plans.marks"

local widening = {}

local MOST_GROWTH = 1.2 -- of the picture, each way
local ZOOMS = { 1, 2, 3, 4 } -- at which the marks can be read; the first that grows little enough
local EXTENTS = { vertical = { "width", "height" }, horizontal = { "height", "width" } }

---@alias offcut.BoardBoxes table<offcut.Board, offcut.Rectangle> in pixels, with y running down

---@param whole offcut.Board
---@param true_box fun(board: offcut.Board): offcut.Rectangle
---@param marks_on table<offcut.Board, offcut.Marks>
---@param zoom number
---@return table<offcut.Board, {width: number, height: number}> sizes no less than the true ones
---@return boolean is_widened
local function needed_sizes(whole, true_box, marks_on, zoom)
  local sizes, is_widened = {}, false
  local function measure(board)
    local box, size = true_box(board), { width = 0, height = 0 }
    if board.cut then
      local along, across = table.unpack(EXTENTS[board.cut])
      for _, strip in ipairs(board.strips) do
        local own = measure(strip)
        size[along], size[across] = size[along] + own[along], math.max(size[across], own[across])
      end
    elseif marks_on[board] then
      local width, height = marks.least_box(marks_on[board], box.width, box.height)
      size.width, size.height = width / zoom, height / zoom
      if size.width > box.width or size.height > box.height then is_widened = true end
    end
    size.width, size.height = math.max(size.width, box.width), math.max(size.height, box.height)
    sizes[board] = size
    return size
  end
  measure(whole)
  return sizes, is_widened
end

---Shares a board's box among its strips, by their needs.
---@param board offcut.Board
---@param box offcut.Rectangle
---@param sizes table<offcut.Board, {width: number, height: number}>
---@param boxes offcut.BoardBoxes receives them
local function share(board, box, sizes, boxes)
  boxes[board] = box
  if not board.cut then return end
  local along, needed, passed = EXTENTS[board.cut][1], 0, 0
  for _, strip in ipairs(board.strips) do
    needed = needed + sizes[strip][along]
  end
  for _, strip in ipairs(board.strips) do
    local own = { x = box.x, y = box.y, width = box.width, height = box.height }
    own[along] = sizes[strip][along] * box[along] / needed
    if board.cut == "vertical" then
      own.x = box.x + passed
    else
      own.y = box.y + box.height - passed - own.height
    end
    passed = passed + own[along]
    share(strip, own, sizes, boxes)
  end
end

---The whole keeps its upper left corner, and may grow.
---@param whole offcut.Board
---@param true_box fun(board: offcut.Board): offcut.Rectangle
---@param marks_on table<offcut.Board, offcut.Marks>
---@param room {width: number, height: number} that the picture has
---@return offcut.BoardBoxes? boxes nil if the true ones will do, or if none would
function widening.boxes(whole, true_box, marks_on, room)
  for _, zoom in ipairs(ZOOMS) do
    local sizes, is_widened = needed_sizes(whole, true_box, marks_on, zoom)
    if not is_widened then return nil end
    local size, box = sizes[whole], true_box(whole)
    if size.width <= MOST_GROWTH * room.width and size.height <= MOST_GROWTH * room.height then
      local boxes = {}
      box.width, box.height = size.width, size.height
      share(whole, box, sizes, boxes)
      return boxes
    end
  end
  return nil
end

return widening
