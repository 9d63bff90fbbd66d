-- Writes the pictures of the README and the docs:  build/offcut tools/write-pictures.lua [FOLDER]
local files = require "offcut.base.files"
local offcut = require "offcut"
local svg = require "offcut.formats.syntax.svg"

local FOLDER = arg[1] or "docs"

local WIDTH, MARGIN, TITLE, ROW, NAME_WIDTH = 720, 16, 30, 26, 120 -- pixels

-- `order` names the constant of tools/check-floors.lua that lists a tree's floors.
local TREES = {
  {
    title = "lua/heuristics",
    fill = "#bfe3bf",
    floors = { "solvers" },
    captions = { ["solvers"] = 'ordinary programs, which require only "offcut"' },
  },
  {
    title = "lua/offcut",
    fill = "#b9d7f5",
    order = "LUA_FLOORS",
    captions = {
      shell = "the commands, the interpreter and the prompt",
      init = 'the public interface: what require "offcut" returns',
      help = "help(), show() and the manual",
      experiment = "comparisons, significance tests, reports and plots",
      evolve = "one engine and its presets; genetic local search",
      decode = "a heuristic as a script, pseudocode, a page or LaTeX",
      formats = "readers of jobs and writers of layouts",
      problems = "the states of plates, panels, sheets and strips",
      language = "primitives, choices, trees, rules and formulas",
      model = "job, heuristic, layout and solve; the registries",
      geometry = "polygons and curves",
      base = "errors, files, workers, checkpoints; loads the C core",
    },
  },
  {
    title = "src",
    fill = "#fbd9a5",
    order = "C_FLOORS",
    captions = {
      host = "the executable's main and its line editor",
      bind = "the Lua bindings; no floor below this one knows Lua",
      nest = "no-fit polygons and overlap minimisation",
      raster = "pieces as pixels, and placing them in order",
      skyline = "pieces as boxes, placed from left to right",
      sheets = "selection and placement heuristics for polygons",
      panels = "ruin and recreate for guillotine patterns",
      guillotine = "the plate's state, estimators, bounds and exact search",
      linear = "linear programs, through Clp",
      geometry = "exact predicates on an integer grid",
      formula = "scoring a batch of candidates",
      support = "the stop flag, SIMD, the shared cache, random numbers",
    },
  },
}

---@param constant string
---@return string[] floors from the top down
local function floors_in(constant)
  local source, floors = files.read("tools/check-floors.lua", 1 << 20), {}
  for floor in source:match(constant .. '%s*=%s*"(.-)"'):gmatch "%S+" do
    table.insert(floors, 1, floor)
  end
  return floors
end

---@param words string
---@param x number
---@param top number of its row
---@param weight "bold"|"normal"
---@return string
local function text(words, x, top, weight)
  local style = { x = x, y = top + 17, font_size = 14, font_weight = weight, text_anchor = "start" }
  return svg.element("text", style, svg.escape(words))
end

---An arrow down the right side, with its meaning along it.
---@param top number
---@param bottom number
---@return string
local function arrow(top, bottom)
  local x, middle = WIDTH - MARGIN - 26, (top + bottom) / 2
  local path = ("M%d %dV%dm-6 -12l6 12l6 -12"):format(x, top, bottom)
  local label = svg.label("each floor uses only the floors below it", x + 16, middle, 14)
  return svg.element("path", { d = path, fill = "none", stroke = "#344054", stroke_width = 2 })
    .. svg.element("g", { transform = ("rotate(90 %d %g)"):format(x + 16, middle) }, label)
end

---@return string
local function floors_picture()
  local parts, top = {}, 0
  for _, tree in ipairs(TREES) do
    table.insert(parts, text(tree.title, MARGIN, top + TITLE - ROW + 2, "bold"))
    top = top + TITLE
    for _, floor in ipairs(tree.floors or floors_in(tree.order)) do
      local caption = assert(tree.captions[floor], "no caption for the floor " .. floor)
      local box = { x = MARGIN, y = top, width = WIDTH - 5 * MARGIN, height = ROW - 2, rx = 3 }
      box.fill = tree.fill
      table.insert(parts, svg.element("rect", box))
      table.insert(parts, text(floor, MARGIN + 10, top, "bold"))
      table.insert(parts, text(caption, MARGIN + NAME_WIDTH, top, "normal"))
      top = top + ROW
    end
  end
  table.insert(parts, arrow(TITLE, top - 2))
  return svg.document(WIDTH, top + MARGIN, "The floors of Offcut", "sans-serif", parts)
end

files.write(FOLDER .. "/floors.svg", floors_picture())

-- With no time limit, the solver gives the same layout on any number of cores.
offcut.solve(offcut.load "instances/gallery/machine-parts.lua"):save(FOLDER .. "/nest.svg")
