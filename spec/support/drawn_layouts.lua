-- Small layouts whose pieces have drawings.
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"

local drawn = {}

function drawn.square(x, y, side)
  return { { x, y }, { x + side, y }, { x + side, y + side }, { x, y + side } }
end

-- A path is known by its layer.
function drawn.closed(layer, ring, more)
  local path = curves.paths_of({ outline = ring, holes = {} })[1]
  return lists.merged(path, { layer = layer }, more or {})
end

function drawn.line(layer, x, y, to_x, to_y, more)
  local segments = { { points = { { x, y }, { to_x, to_y } } } }
  return lists.merged({ layer = layer, closed = false, segments = segments }, more or {})
end

function drawn.piece(name, ring, drawing, holes)
  return { name = name, quantity = 1, outline = ring, holes = holes or {}, drawing = drawing }
end

-- Each place is a piece's number, x and y.
function drawn.layout_of(pieces, places)
  local placements = lists.map(places or { { 1, 0, 0 } }, function(place)
    return { piece = place[1], x = place[2], y = place[3], rotation = 0, mirror = false }
  end)
  local sheet = { width = 500, height = 400, placements = placements }
  return { problem = "sheets", value = 1, unit = "mm", pieces = pieces, sheets = { sheet } }
end

return drawn
