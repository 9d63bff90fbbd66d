-- What a sheets or strip state can be asked to keep, and the plan that each such thing stands for.
local class = require "offcut.base.class"
local fields = require "offcut.base.fields"

local offers = {}

---A finished plan, which can only be kept.
---@class offcut.Offer
local Offer = class "offcut.offer"

---@type table<offcut.Offer, {job: offcut.Job, plan: offcut.PolygonPlan}>
local contents = setmetatable({}, { __mode = "k" })

---@type table<table, fun(offered: any): offcut.Job?, offcut.PolygonPlan?> by metatable
local readers = {}

---@param metatable table
---@param read fun(offered: any): offcut.Job?, offcut.PolygonPlan? no plan while it is not valid
function offers.register(metatable, read)
  readers[metatable] = read
end

offers.register(Offer, function(offer)
  local own = contents[offer] or {}
  return own.job, own.plan
end)

---@param job offcut.Job
---@param plan offcut.PolygonPlan
---@return offcut.Offer
function offers.of_plan(job, plan)
  local offer = setmetatable({}, Offer)
  contents[offer] = { job = job, plan = plan }
  return offer
end

---@param offered any
---@param job offcut.Job
---@return offcut.PolygonPlan? plan nil while it is not valid
function offers.plan(offered, job)
  local read = readers[getmetatable(offered)]
  local own_job, plan
  if read then
    own_job, plan = read(offered)
  end
  fields.argument(own_job == job, "keep", 1, "nest, skyline, sketch or copy of this state", offered)
  return plan
end

return offers
