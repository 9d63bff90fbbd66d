-- Groups the sheets of a layout that are cut alike.
local lists = require "offcut.base.lists"

local patterns = {}

---@class offcut.SheetPattern
---@field sheet offcut.Sheet the first of them
---@field numbers integer[] of them all, rising

---@param sheet offcut.Sheet
---@return string key the same for the same stock, pieces and leftovers, in any order
local function key_of(sheet)
  local words = {}
  for index, at in ipairs(sheet.placements) do
    words[index] = ("jnnnB"):pack(at.piece, at.x, at.y, at.rotation or 0, at.mirror and 1 or 0)
  end
  for _, offcut in ipairs(sheet.offcuts or {}) do
    words[#words + 1] = ("nnnn"):pack(offcut.x, offcut.y, offcut.width, offcut.height)
  end
  table.sort(words)
  for number, ring in ipairs(lists.joined({ sheet.outline or {} }, sheet.defects or {})) do
    for _, corner in ipairs(ring) do
      words[#words + 1] = ("jnn"):pack(number, corner[1], corner[2])
    end
  end
  local stock = ("nnssB"):pack(
    sheet.width,
    sheet.height,
    sheet.material or "",
    sheet.name or "",
    sheet.remnant and 1 or 0
  )
  return stock .. table.concat(words)
end

---@param layout offcut.Layout
---@return offcut.SheetPattern[] patterns in the order of their first sheets
function patterns.of(layout)
  local found, by_key = {}, {}
  for number, sheet in ipairs(layout.sheets) do
    local key = key_of(sheet)
    if not by_key[key] then
      by_key[key] = { sheet = sheet, numbers = {} }
      found[#found + 1] = by_key[key]
    end
    table.insert(by_key[key].numbers, number)
  end
  return found
end

---How much work a sheet is to draw, counted in pieces.
---@param sheet offcut.Sheet
---@return integer
function patterns.weight(sheet)
  return math.max(1, #sheet.placements, #(sheet.cut_tree or {}) // 4)
end

---@param numbers integer[] rising
---@param most? integer ranges, after which it trails off
---@return string words such as "1–3, 7"
function patterns.ranges(numbers, most)
  local ranges, first = {}, nil
  for index, number in ipairs(numbers) do
    if #ranges == most then return table.concat(ranges, ", ") .. ", …" end
    first = first or number
    if numbers[index + 1] ~= number + 1 then
      ranges[#ranges + 1] = first == number and tostring(number) or first .. "–" .. number
      first = nil
    end
  end
  return table.concat(ranges, ", ")
end

return patterns
