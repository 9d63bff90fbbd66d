-- Draws a sheet that has a cut tree: its pieces, its offcuts, and the letters of its boards.
local canvases = require "offcut.formats.plans.canvas"
local lettering = require "offcut.formats.plans.lettering"
local lists = require "offcut.base.lists"
local marks = require "offcut.formats.plans.marks"
local palette = require "offcut.base.palette"
local svg = require "offcut.formats.syntax.svg"
local widening = require "offcut.formats.plans.widening"

local BAR_HEIGHT = 34 -- pixels
local BRACKET, TAG_GAP = 4, 3 -- from the sheet's edge to a bracket, and from that to its tag
local OFFCUT = "white"

---@param box offcut.Rectangle
---@param class string
---@param fill string
---@param title? string markup
---@return string
local function rectangle(box, class, fill, title)
  local format = '<rect class="%s" x="%.3f" y="%.3f" width="%.3f" height="%.3f" fill="%s"'
    .. ' stroke="%s">%s</rect>'
  return format:format(class, box.x, box.y, box.width, box.height, fill, canvases.INK, title or "")
end

---@param board offcut.Board
---@param leaves offcut.Board[] receives those that are not sawn further
---@return offcut.Board[] leaves
local function add_leaves(board, leaves)
  if not board.cut then leaves[#leaves + 1] = board end
  for _, strip in ipairs(board.strips or {}) do
    add_leaves(strip, leaves)
  end
  return leaves
end

---A board's letter is shown on the largest piece that comes off it, or else off one of its boards.
---@param board offcut.Board
---@param letters table<offcut.Board, string[]> receives them, by piece
---@param is_shown boolean
---@return offcut.Board? bearer
local function add_letters(board, letters, is_shown)
  local own, deeper = {}, {}
  for _, strip in ipairs(board.strips or {}) do
    if strip.placement then own[#own + 1] = strip end
    if strip.cut then deeper[#deeper + 1] = add_letters(strip, letters, board.letter ~= nil) end
  end
  local bearer = lists.least(own[1] and own or deeper, function(piece)
    return -piece.width * piece.height
  end)
  if bearer and is_shown then
    letters[bearer] = lists.joined({ board.letter }, letters[bearer] or {})
  end
  return bearer
end

---The boards that come off the sheet itself have their letters beside it, on brackets.
---@param canvas offcut.Canvas
---@param letter string
---@param box offcut.Rectangle
---@param direction string of the sheet's first cuts
local function add_bracket(canvas, letter, box, direction)
  local width, away = marks.tag_width(letter), BRACKET + TAG_GAP
  local x, y, scale, data
  if direction == "vertical" then
    local gap = math.min(1.5, box.width / 4)
    scale = math.min(1, box.width / width)
    x, y = box.x + box.width / 2, -away - scale * marks.TAG_HEIGHT / 2
    data = ("M%.2f -1.5V%dH%.2fV-1.5"):format(box.x + gap, -BRACKET, box.x + box.width - gap)
  else
    local gap = math.min(1.5, box.height / 4)
    scale = math.min(1, box.height / marks.TAG_HEIGHT, marks.tag_width "AA" / width)
    x, y = -away - scale * width / 2, box.y + box.height / 2
    data = ("M-1.5 %.2fH%dV%.2fH-1.5"):format(box.y + gap, -BRACKET, box.y + box.height - gap)
  end
  canvas:add(svg.element("path", { d = data, fill = "none", stroke = canvases.INK }))
  local place = ("translate(%.2f %.2f) scale(%.4g)"):format(x, y, scale)
  canvas:add(svg.element("g", { transform = place }, marks.tag(letter, 0, 0)))
  canvas:note_scale({ x = x, y = y, width = 0, height = 0 }, scale)
end

---@param canvas offcut.Canvas
---@param offcut offcut.Board
---@param box offcut.Rectangle
local function add_offcut(canvas, offcut, box)
  local legend = canvas.legend
  canvas:add(rectangle(box, "offcut", OFFCUT, svg.title("offcut: " .. legend:size(offcut))))
  local room = { x = box.x + 1, y = box.y + 1, width = box.width - 2, height = box.height - 2 }
  local label = lettering.label(
    { key = "offcut", name = "", size = legend:sides(offcut) },
    { room }
  )
  if label then canvas:add(svg.element("g", { class = "marks", fill = "#475467" }, label)) end
end

---@param canvas offcut.Canvas
---@param sheet offcut.Sheet
---@param is_bar boolean it is drawn at a bar's height, whatever its own
---@return fun(board: offcut.Board): offcut.Rectangle
local function true_boxes(canvas, sheet, is_bar)
  local scale, top, scale_y = canvas.scale, sheet.height, canvas.scale
  if is_bar then
    local inner = sheet.cut_tree[1]
    top, scale_y, canvas.height = inner.y + inner.height, BAR_HEIGHT / inner.height, BAR_HEIGHT
  end
  return function(board)
    local x, y = board.x * scale, (top - board.y - board.height) * scale_y
    return { x = x, y = y, width = board.width * scale, height = board.height * scale_y }
  end
end

---@param canvas offcut.Canvas
---@param leaves offcut.Board[]
---@param letters table<offcut.Board, string[]>
---@return table<offcut.Board, offcut.Marks>
local function marks_of(canvas, leaves, letters)
  local marks_on = {}
  for _, leaf in ipairs(leaves) do
    if leaf.placement then
      marks_on[leaf] = canvas.legend:marks(leaf.placement)
      marks_on[leaf].letters = letters[leaf] or {}
    end
  end
  return marks_on
end

---@param canvas offcut.Canvas
---@param sheet offcut.Sheet
---@param whole offcut.Board whose letters are shown, if it has any
---@param room? {width: number, height: number} of a page, on which thin pieces may be widened
return function(canvas, sheet, whole, room)
  local leaves, letters = add_leaves(whole, {}), {}
  local box_of = true_boxes(canvas, sheet, canvas.legend.layout.bars == true)
  add_letters(whole, letters, false)
  local boxes = room and widening.boxes(whole, box_of, marks_of(canvas, leaves, letters), room)
  if boxes then
    canvas.width = canvas.width + boxes[whole].width - box_of(whole).width
    canvas.height = canvas.height + boxes[whole].height - box_of(whole).height
    canvas.is_widened = true
    box_of = function(board)
      return boxes[board]
    end
  end
  local all = { x = 0, y = 0, width = canvas.width, height = canvas.height }
  canvas:add(rectangle(all, "sheet", canvases.WASTE))
  for _, leaf in ipairs(leaves) do
    local box, placement = box_of(leaf), leaf.placement
    if placement then
      local number = placement.piece
      canvas:add(rectangle(box, "piece", palette.fill(number), canvas:title(number)))
      canvas:add_marks(placement, box, letters[leaf] or {})
    elseif canvas.legend:is_kept(leaf) then
      add_offcut(canvas, leaf, box)
    else
      local title = svg.title("waste: " .. canvas.legend:size(leaf))
      canvas:add(rectangle(box, "waste", canvases.WASTE, title))
    end
  end
  for _, strip in ipairs(whole.strips or {}) do
    if strip.letter then add_bracket(canvas, strip.letter, box_of(strip), whole.cut) end
  end
end
