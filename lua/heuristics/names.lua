-- The names that `--with` takes: for each, its problem, its file here, and the choices it sets.
local offcut = require "offcut"

local FILES = {
  { name = "default", problem = "plate", file = "plate.lua" },
  { name = "default", problem = "panels", file = "panels.lua" },
  { name = "default", problem = "sheets", file = "nesting.lua" },
  { name = "default", problem = "strip", file = "nesting.lua" },
  { name = "evolved", problem = "plate", file = "evolved/plate.lua" },
  { name = "evolved", problem = "panels", file = "evolved/panels.lua" },
  { name = "evolved", problem = "sheets", file = "evolved/sheets.lua" },
  { name = "evolved", problem = "strip", file = "evolved/strip.lua" },
  { name = "tree", problem = "plate", file = "evolved/tree.lua" },
  { name = "rules", problem = "sheets", file = "evolved/rules.lua" },
  { name = "sketch", problem = "sheets", file = "sketch.lua" },
  { name = "sketch", problem = "strip", file = "sketch.lua" },
  { name = "repeats", problem = "sheets", file = "repeats.lua" },
  { name = "repeats", problem = "strip", file = "repeats.lua" },
  { name = "rectangles", problem = "sheets", file = "rectangles.lua" },
  { name = "rectangles", problem = "strip", file = "rectangles.lua" },
  { name = "columns", problem = "panels", file = "columns.lua" },
  { name = "cons", problem = "plate", file = "cons.lua" },
  { name = "gls", problem = "strip", file = "gls.lua" },
}

for _, estimator in ipairs { "bk2", "bk3", "bk4", "bound" } do
  local set = { estimator = estimator }
  table.insert(
    FILES,
    { name = "cons+" .. estimator, problem = "plate", file = "cons.lua", set = set }
  )
end

-- In the order of their paper's table 1, which numbers the actions.
local SELECTORS = { "ff", "ffd", "ffi", "filler", "nf", "nfd", "bf", "bfd", "wf", "djd" }
local PLACEMENTS = { "bli", "ca", "caa", "cad" }

---@param built_in string[]
---@param kind string
---@return string[] names those, and then a user's own
local function with_own(built_in, kind)
  local names = { table.unpack(built_in) }
  for name, word in pairs(offcut.vocabulary) do
    if word.kind == kind then names[#names + 1] = name:lower() end
  end
  return names
end

---@return offcut.BuiltIn[] entries as they are now, since a user's primitives add actions
return function()
  local entries = { table.unpack(FILES) }
  local function add_action(name, set, is_alias)
    local entry = { name = name, problem = "sheets", file = "action.lua", set = set }
    entries[#entries + 1], entry.is_alias = entry, is_alias
  end
  local selectors, placements = with_own(SELECTORS, "selector"), with_own(PLACEMENTS, "placement")
  table.move({ "djd1", "djd2", "djd3", "djd4", "djd5" }, 1, 5, #selectors + 1, selectors)
  for row, selector in ipairs(selectors) do
    for column, placement in ipairs(placements) do
      local set = { selector = selector, placement = placement }
      local is_numbered = row <= #SELECTORS and column <= #PLACEMENTS
      add_action(selector .. "+" .. placement, set, not is_numbered)
      if is_numbered then add_action(tostring((row - 1) * #PLACEMENTS + column), set, true) end
    end
  end
  return entries
end
