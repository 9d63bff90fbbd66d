-- The search for a sheets or strip job of rectangles: it passes loads of pieces to the kernel.
local bound = require "offcut.problems.skyline.bound"
local class = require "offcut.base.class"
local core = require "offcut.base.core"
local errors = require "offcut.base.errors"
local fields = require "offcut.base.fields"
local in_steps = require "offcut.problems.skyline.steps"
local lists = require "offcut.base.lists"
local offers = require "offcut.problems.polygons.offers"
local plan_of = require "offcut.problems.skyline.offer"

local Rectangles, methods = class "offcut.rectangles", {}
Rectangles.__index = methods

local REORDER, PATTERN, EXCHANGE, BEAM = 0, 1, 2, 3
local UPWARDS, NARROWEST, MATCHES = 1, 2, 4

local SHARED = {
  { name = "seconds", type = "number", default = math.huge },
  { name = "work", type = "number", min = 0, default = 1e6 },
  { name = "seed", type = "integer", default = 1 },
}
local LENGTH = { name = "length", type = "integer", min = 1 }
local FILLING = lists.joined(SHARED, {
  { name = "lengthwise", type = "number", min = 0, max = 1, default = 0.5 },
  { name = "upwards", type = "boolean" },
  { name = "narrowest", type = "boolean" },
})
local OPTIONS = {
  fill = lists.joined(FILLING, { { name = "most", type = "integer", min = 1, max = 1e9, default = 1 } }),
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
    return { stock = sheet.stock, width = room[1], height = room[2], items = items, manner = manner }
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

---@param name string of a method
---@param method integer
---@return fun(rectangles, sheets, loose, options): offcut.Packed
local function searching(name, method)
  return function(rectangles, given, loose, options)
    local stepped = own_of(rectangles, name).stepped
    local sheets, items = checked_sheets(stepped, given, name), checked_loose(loose, name)
    local takes_one = method == REORDER or method == PATTERN
    if not sheets[1] or (takes_one and sheets[2]) then
      errors.misuse("'%s' takes %s sheet", name, takes_one and "exactly one" or "at least one")
    end
    options = fields.options(name, OPTIONS[name], options)
    local last = sheets[#sheets]
    last.width = math.min(last.width, options.length or last.width)
    options.method, options.manner, options.afresh = method, MATCHES, options.afresh and 1 or 0
    if options.upwards then options.manner = options.manner + UPWARDS end
    if options.narrowest then options.manner = options.manner + NARROWEST end
    options.urge, options.lengthwise = options.urge or 0, options.lengthwise or 0
    local filled, left, work, times = core.skyline_search(stepped.packed, sheets, items, options)
    local packed = { sheets = {}, loose = left, work = work }
    for index, sheet in ipairs(filled) do
      sheet.stock = sheets[index].stock
      for _ = 1, sheet.pieces > 0 and times or 0 do
        packed.sheets[#packed.sheets + 1] = sheet
      end
    end
    return packed
  end
end

methods.fill, methods.reorder = searching("fill", PATTERN), searching("reorder", REORDER)
methods.exchange, methods.beam = searching("exchange", EXCHANGE), searching("beam", BEAM)

function methods.all(rectangles)
  local load, items = { area = 0, pieces = 0 }, {}
  for index, kind in ipairs(own_of(rectangles, "all").stepped.kinds) do
    items[index] = string.pack("=i4i4i4i4", 4 * (index - 1), 0, 0, 0):rep(kind.copies)
    load.area, load.pieces = load.area + kind.copies * kind.area, load.pieces + kind.copies
  end
  load.items = table.concat(items)
  return load
end

function methods.stock(rectangles)
  local own = own_of(rectangles, "stock")
  return lists.map(own.stepped.boxed.by_value, function(number)
    local room, given = own.stepped.rooms[number], own.job.stock[number]
    local stock = { number = number, width = room[1], height = room[2], cost = given.cost or 1 }
    stock.count = own.job.problem == "strip" and 1 or given.count or math.huge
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
