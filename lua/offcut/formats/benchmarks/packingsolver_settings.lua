-- Gives a job what PackingSolver's parameters, trims and stacks ask for, or refuses them by name.
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local text = require "offcut.base.text"

local settings = {}

---@class offcut.Parameter
---@field name string
---@field value string
---@field place string

-- By their names in lower case and without hyphens, since both spellings are in use.
local PROBLEMS = {
  knapsack = "plate",
  kp = "plate",
  binpacking = "panels",
  bpp = "panels",
  binpackingwithleftovers = "panels",
  bppl = "panels",
  variablesizedbinpacking = "panels",
  vbpp = "panels",
}
local TRIMS = { "LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM" }

---@param parameter offcut.Parameter
---@param cause string
local function refuse(parameter, cause)
  local value = errors.quote(parameter.value)
  errors.input(parameter.place, "%s %s is not supported: %s", parameter.name, value, cause)
end

---@param parameter offcut.Parameter
---@return string
local function word_of(parameter)
  return (parameter.value:lower():gsub("-", ""))
end

---Each returns the field of the job that it sets, if any, and its value.
---@type table<string, fun(parameter: offcut.Parameter, reading: offcut.Reading): string?, any>
local PARAMETERS = {}

function PARAMETERS.objective(parameter, reading)
  local word, job = word_of(parameter), reading.description
  if word == "default" then return nil end
  local problem = PROBLEMS[word] or refuse(parameter, "only knapsack and bin packing are")
  local bin = job.stock[1] or {}
  if problem == "plate" then
    if job.stock[2] or (bin.count or 1) ~= 1 then refuse(parameter, "a plate job has one bin") end
    bin.cost = nil
    return "problem", problem
  end
  for _, piece in ipairs(job.pieces) do
    piece.profit = nil
  end
  if job.stock[2] and not word:find "^v" then
    local format = "%s: objective %s takes the bins in their order; Offcut takes the cheapest"
    table.insert(reading.warnings, format:format(parameter.place, parameter.value))
  end
  return "problem", problem
end

function PARAMETERS.cut_thickness(parameter)
  return "kerf", text.decimal(parameter.value, parameter.place)
end

function PARAMETERS.number_of_stages(parameter)
  return "stages", text.whole_number(parameter.value, parameter.place)
end

function PARAMETERS.cut_type(parameter)
  if word_of(parameter) == "nonexact" then return nil end
  refuse(parameter, "a piece may be trimmed after the last stage, which is non-exact")
end

function PARAMETERS.first_stage_orientation(parameter, reading)
  local word, first_cut = word_of(parameter), nil
  if word == "any" then return nil end
  if word ~= "horizontal" and word ~= "vertical" then
    refuse(parameter, "it is horizontal, vertical or any")
  end
  for _, bin in ipairs(reading.description.stock) do
    local is_lying = (bin.width or 0) >= (bin.height or 0)
    local own = is_lying == (word == "horizontal") and "rip" or "cross"
    if first_cut and own ~= first_cut then
      refuse(parameter, "it runs along some bins' longer side, and across that of others")
    end
    first_cut = own
  end
  return "first_cut", first_cut
end

function PARAMETERS.cut_through_defects() end -- there are none

-- Limits that Offcut lacks, with the values that set none. Whole sizes leave no waste under 1.
for names, unlimited in pairs {
  ["minimum_distance_1_cuts min1cut minimum_distance_2_cuts min2cut"] = { "0" },
  ["maximum_distance_1_cuts max1cut maximum_distance_2_cuts max2cut"] = { "-1" },
  ["maximum_number_1_cuts maximum_number_2_cuts"] = { "-1" },
  ["minimum_waste_length min_waste minwaste"] = { "0", "1" },
} do
  for name in names:gmatch "%S+" do
    PARAMETERS[name] = function(parameter)
      if not lists.find(unlimited, parameter.value) then
        refuse(parameter, "Offcut has no such limit")
      end
    end
  end
end

---@param reading offcut.Reading
---@param rows offcut.PackingSolverRow[] of NAME_parameters.csv
function settings.apply_parameters(reading, rows)
  local job = reading.description
  for _, row in ipairs(rows) do
    if not (row.NAME and row.VALUE) then errors.input(row.place, "expected a NAME and a VALUE") end
    local apply = PARAMETERS[row.NAME:lower()]
    if not apply then
      local shown = errors.quote(row.NAME):sub(2, -2)
      errors.input(row.place, "%s", core.unknown("parameter", shown, lists.keys(PARAMETERS)))
    end
    local field, value = apply({ name = row.NAME, value = row.VALUE, place = row.place }, reading)
    if field then
      job[field], reading.places[job][field] = value, row.place
    end
  end
end

---No piece lies on a trim, be it hard or soft, so a margin serves for both.
---@param reading offcut.Reading
---@param bins offcut.PackingSolverRow[]
function settings.apply_bins(reading, bins)
  local job, margin = reading.description, bins[1] and bins[1].LEFT_TRIM or 0
  for _, bin in ipairs(bins) do
    for _, name in ipairs(TRIMS) do
      if (bin[name] or 0) ~= margin then
        local format = "%s is %s and the first LEFT_TRIM %s; only equal trims are supported"
        errors.input(bin.place, format, name, bin[name] or 0, margin)
      end
    end
    if (bin.COPIES_MIN or 0) ~= 0 then
      errors.input(bin.place, "COPIES_MIN is not supported: no bin has to be used")
    end
  end
  if margin ~= 0 then
    job.margin, reading.places[job].margin = margin, bins[1].place
  end
end

---The items of a stack must be cut in their order, which says nothing of one that is alone.
---@param items offcut.PackingSolverRow[]
function settings.check_stacks(items)
  local is_taken = {}
  for _, item in ipairs(items) do
    local stack = item.STACK_ID or -1
    if is_taken[stack] then
      errors.input(item.place, "a shared STACK_ID is not supported: pieces are cut in any order")
    end
    is_taken[stack] = stack ~= -1
  end
end

return settings
