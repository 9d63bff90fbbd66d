-- Makes jobs like those that people have, to train on. Their optima are mostly not known.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local lists = require "offcut.base.lists"
local polygons = require "offcut.problems.styles.polygons"
local rectangles = require "offcut.problems.styles.rectangles"

local OPTIONS = { { name = "problem" }, fields.SEED, { name = "style", type = "string" } }

local MAKERS = {
  plate = { make = rectangles.plate, styles = rectangles.STYLES },
  panels = { make = rectangles.panels, styles = rectangles.STYLES },
  sheets = { make = polygons.sheets, styles = polygons.SHEETS_STYLES },
  strip = { make = polygons.strip, styles = polygons.STRIP_STYLES },
}

---With the style "any", consecutive seeds go through all the styles.
---@param given table with a known problem
---@return table description of a job
return function(given)
  local options = fields.options("generate", OPTIONS, given)
  local maker, style, seed = MAKERS[options.problem], options.style, options.seed
  if style == "any" then style = maker.styles[seed % #maker.styles + 1] end
  if not lists.find(maker.styles, style) then
    errors.misuse("%s", core.unknown("style", style, lists.joined(maker.styles, { "any" })))
  end
  local job = maker.make(style, core.random(seed), seed)
  job.problem, job.name = options.problem, ("%s-%d"):format(style, seed)
  return job
end
