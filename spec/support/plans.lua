-- Jobs and layouts for the specs of plans, and a reading of their pages' tables.
local offcut = require "offcut"
local support = require "spec.support"

local plans = {}

---@param job table of panels in mm, unless it says otherwise
---@return offcut.Layout
function plans.solved(job)
  job.problem, job.unit = job.problem or "panels", "mm"
  return offcut.solve(offcut.job(job), { time = 0.02, jobs = 1 })
end

---@return string text of the saved file
---@return string path
function plans.saved(layout, ending, options)
  local path = support.folder() .. "/plan." .. ending
  layout:save(path, options)
  return support.read(path), path
end

---@param markup string
---@return string
function plans.text(markup)
  return (markup:gsub("<[^>]*>", ""))
end

---@param markup string
---@param class string
---@return string[][] rows the text in the bodies of the tables of that class
function plans.rows(markup, class)
  local rows = {}
  for body in markup:gmatch('<table class="' .. class .. '">.-</thead>(.-)</table>') do
    for row in body:gmatch "<tr>(.-)</tr>" do
      rows[#rows + 1] = {}
      for cell in row:gmatch "<td>(.-)</td>" do
        table.insert(rows[#rows], plans.text(cell))
      end
    end
  end
  return rows
end

return plans
