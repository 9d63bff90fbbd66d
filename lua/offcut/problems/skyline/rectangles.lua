-- The search for a sheets or strip job of rectangles: it passes loads of pieces to the kernel.
local bound = require "offcut.problems.skyline.bound"
local class = require "offcut.base.class"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local in_steps = require "offcut.problems.skyline.steps"
local lists = require "offcut.base.lists"
local loads = require "offcut.problems.skyline.loads"
local offers = require "offcut.problems.polygons.offers"
local plan_of = require "offcut.problems.skyline.offer"

local Rectangles, methods = class "offcut.rectangles", {}
Rectangles.__index = methods

local REORDER, PATTERN, POUR, EXCHANGE, BEAM = 0, 1, 2, 3, 4
local ITEM_BYTES = 16
local UPWARDS, NARROWEST, MATCHES = 1, 2, 4

local SHARED = {
  { name = "seconds", type = "number", default = math.huge },
  { name = "work", type = "number", min = 0, default = 1e6 },
  { name = "seed", type = "integer", default = 1 },
}
local LENGTH = { name = "length", type = "integer", min = 1 }
local FILLING = lists.joined(SHARED, {
  { name = "lengthwise", type = "number", min = 0, max = 1, default = 0.5 },
  { name = "narrowest", type = "boolean" },
  { name = "upwards", type = "boolean" },
})
local OPTIONS = {
  fill = FILLING,
  pour = lists.joined(lists.first(FILLING, #FILLING - 1), { LENGTH }),
  reorder = lists.joined(FILLING, { LENGTH, { name = "afresh", type = "boolean" } }),
  exchange = lists.joined(SHARED, {
    LENGTH,
    { name = "urge", type = "number", min = 0, max = 1000, default = 0.01 },
    { name = "heat", type = "number", min = 0, max = 1000, default = 0.1 },
  }),
  beam = lists.joined(FILLING, {
    LENGTH,
    { name = "width", type = "integer", min = 1, max = 10000, default = 50 },
    { name = "urge", type = "number", min = 0, max = 1000, default = 0.3 },
    { name = "fading", type = "number", min = 0, max = 1, default = 0.015 },
    { name = "thrift", type = "number", min = 0, max = 1000, default = 0.1 },
    { name = "size", type = "number", min = 0, max = 1000, default = 2 },
  }),
}

---@type table<offcut.Rectangles, {job: offcut.Job, stepped: offcut.SteppedJob, bound?: integer}>
local contents = setmetatable({}, { __mode = "k" })

---@param rectangles any
---@param caller string
---@return {job: offcut.Job, stepped: offcut.SteppedJob, bound?: integer}
local function own_of(rectangles, caller)
  if contents[rectangles] then return contents[rectangles] end
  errors.misuse("calling '%s' on bad self (rectangles expected; call methods with ':')", caller)
end

---@param stepped offcut.SteppedJob
---@param given any
---@param caller string
---@return table[] sheets plain copies, with their rooms
local function checked_sheets(stepped, given, caller)
  fields.argument(type(given) == "table", caller, 1, "list of sheets", given)
  return lists.map(given, function(sheet)
    local room = type(sheet) == "table" and stepped.rooms[sheet.stock]
    local items = room and (sheet.items or "")
    fields.argument(type(items) == "string", caller, 1, "sheet of a usable stock", sheet)
    local manner = (math.tointeger(sheet.manner) or MATCHES) % (2 * MATCHES)
    local copy = { stock = sheet.stock, width = room[1], height = room[2], items = items }
    copy.manner, copy.area, copy.pieces = manner, tonumber(sheet.area) or 0, #items // ITEM_BYTES
    copy.length = tonumber(sheet.length) or 0
    return copy
  end)
end

---@param given any
---@param caller string
---@return string items
local function checked_loose(given, caller)
  fields.argument(type(given) == "table" and not given.items, caller, 2, "list of loads", given)
  return table.concat(lists.map(given, function(load)
    local items = type(load) == "table" and load.items
    fields.argument(type(items) == "string", caller, 2, "list of loads", load)
    return items
  end))
end

---@param stepped offcut.SteppedJob
---@param method integer
---@param sheets table[] checked
---@param items string the loose ones
---@param options table checked
---@return offcut.Packed
local function search(stepped, method, sheets, items, options)
  local last = sheets[#sheets]
  last.width = math.min(last.width, options.length or last.width)
  options = lists.merged({ urge = 0, lengthwise = 0 }, options, { method = method })
  options.manner, options.afresh = MATCHES, options.afresh and 1 or 0
  if options.upwards then options.manner = options.manner + UPWARDS end
  if options.narrowest then options.manner = options.manner + NARROWEST end
  local filled, loose, work, times = core.skyline_search(stepped.packed, sheets, items, options)
  local packed = { sheets = {}, loose = loose, work = work }
  for index, sheet in ipairs(filled) do
    sheet.stock = sheets[index].stock
    for _ = 1, sheet.pieces > 0 and times or 0 do
      packed.sheets[#packed.sheets + 1] = sheet
    end
  end
  return packed
end

for name, method in pairs { reorder = REORDER, pour = POUR, exchange = EXCHANGE, beam = BEAM } do
  local takes_one = method == REORDER or method == POUR
  methods[name] = function(rectangles, given, loose, options)
    local stepped = own_of(rectangles, name).stepped
    local sheets, items = checked_sheets(stepped, given, name), checked_loose(loose, name)
    if not sheets[1] or (takes_one and sheets[2]) then
      errors.misuse("'%s' takes %s sheet", name, takes_one and "exactly one" or "at least one")
    end
    return search(stepped, method, sheets, items, fields.options(name, OPTIONS[name], options))
  end
end

function methods.fill(rectangles, given)
  local own, options = own_of(rectangles, "fill"), fields.options("fill", OPTIONS.fill, given)
  return loads.fill(own.job, own.stepped, function(stock, loose, most)
    local sheets = checked_sheets(own.stepped, { { stock = stock } }, "fill")
    return search(own.stepped, PATTERN, sheets, loose.items, lists.merged(options, { most = most }))
  end)
end

function methods.all(rectangles, area)
  local stepped = own_of(rectangles, "all").stepped
  fields.argument(area == nil or type(area) == "number", "all", 1, "area", area)
  return table.unpack(loads.divide(stepped, 2, function(_, kind)
    return kind.area >= (area or 0) and 1 or 2
  end))
end

function methods.cheapen(rectangles, given, seed)
  local own = own_of(rectangles, "cheapen")
  local sheets = checked_sheets(own.stepped, given, "cheapen")
  fields.argument(math.type(seed) == "integer", "cheapen", 2, "seed", seed)
  return loads.cheapen(own.job, own.stepped, sheets, core.random(seed), methods.bound(rectangles))
end

function methods.stock(rectangles)
  local own = own_of(rectangles, "stock")
  return lists.map(own.stepped.boxed.by_value, function(number)
    local room, given = own.stepped.rooms[number], own.job.stock[number]
    local stock = { number = number, width = room[1], height = room[2], cost = given.cost or 1 }
    stock.area = 1.0 * room[1] * room[2]
    return stock
  end)
end

function methods.bound(rectangles)
  local own = own_of(rectangles, "bound")
  own.bound = own.bound or bound[own.job.problem == "strip" and "length" or "sheets"](own.stepped)
  return own.bound
end

---With a gap, pieces may come closer corner to corner than their boxes do, so nothing is claimed.
function methods.offer(rectangles, sheets)
  local own = own_of(rectangles, "offer")
  local job, stepped = own.job, own.stepped
  local plan = plan_of(job, stepped, checked_sheets(stepped, sheets, "offer"))
  if stepped.is_exact and stepped.boxed.gap == 0 and stepped.boxed.margin == job.margin then
    plan.bound = methods.bound(rectangles)
    if job.problem == "strip" then plan.bound = plan.bound * stepped.step[1] + 2 * job.margin end
  end
  return offers.of_plan(job, plan)
end

---@param job offcut.Job
---@return offcut.Rectangles? rectangles nil unless it is a job of those
return function(job)
  local stepped = in_steps(job)
  if not stepped then return nil end
  local rectangles = setmetatable({}, Rectangles)
  contents[rectangles] = { job = job, stepped = stepped }
  return rectangles
end
