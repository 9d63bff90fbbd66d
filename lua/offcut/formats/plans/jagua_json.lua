-- A layout as a solution of jagua-rs. Items and bins without an id are counted from 0.
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local text = require "offcut.base.text"

---jagua-rs reflects y where a layout reflects x; the two differ by half a turn.
---@param placement offcut.Placement
---@param id integer of its item
---@param origin offcut.Point of its bin
---@return string
local function placed_item(placement, id, origin)
  local format = '{"item_id": %d, "transformation": {%s"rotation": %s, "translation": [%s, %s]}}'
  local rotation, reflected = placement.rotation, ""
  if placement.mirror then
    rotation = (rotation + 180) % 360
    reflected = '"reflected": true, '
  end
  return format:format(
    id,
    reflected,
    text.exact(rotation),
    text.exact(placement.x + origin[1]),
    text.exact(placement.y + origin[2])
  )
end

---@param covered number
---@param whole number
---@return string
local function density(covered, whole)
  return text.exact(whole > 0 and covered / whole or 0)
end

---@param layout offcut.Layout
---@return string
return function(layout)
  local areas, covered, whole = lists.map(layout.pieces, polygon.area), 0, 0
  local layouts = lists.map(layout.sheets, function(sheet)
    local area, items = 0, {}
    local size = outline.area(sheet.outline or outline.rectangle(sheet.width, sheet.height))
    for index, placement in ipairs(sheet.placements) do
      local id = layout.pieces[placement.piece].id or placement.piece - 1
      items[index] = placed_item(placement, id, sheet.origin or { 0, 0 })
      area = area + areas[placement.piece]
    end
    covered, whole = covered + area, whole + size
    local format = '{"container_id": %d, "density": %s, "placed_items": [\n    %s\n  ]}'
    local id = sheet.id or (sheet.stock or 1) - 1
    return format:format(id, density(area, size), table.concat(items, ",\n    "))
  end)
  local own
  if layout.problem == "strip" then
    own = ('"strip_width": %s,\n  "layout": %s'):format(text.exact(layout.value), layouts[1])
  else
    local cost = layout.cost or #layouts
    own = ('"cost": %.0f,\n  "layouts": [%s]'):format(cost, table.concat(layouts, ", "))
  end
  return ('{\n  %s,\n  "density": %s,\n  "run_time_sec": 0\n}\n'):format(
    own,
    density(covered, whole)
  )
end
