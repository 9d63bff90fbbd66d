-- The skyline against its twin in plain Lua, at scales that floating point cannot hold exactly.
local Twin = require "spec.support.skyline_twin"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local SPOT, GAP = { "x", "y", "width", "height" }, { "x", "y", "height", "below", "above" }

local function in_words(found, names, scale)
  if not found then return "none" end
  local lengths = lists.map(names, function(name)
    return ("%.6f"):format(found[name] / scale)
  end)
  return ("%s: %s"):format(found.piece, table.concat(lengths, " "))
end

local function new_pair(random, scale)
  local width, height = random:pick { math.huge, 9, 20 }, random:integer(6, 16)
  local pieces = lists.map(lists.range(1, random:integer(1, 12)), function()
    return {
      width = random:integer(1, 9),
      height = random:integer(1, 8),
      quantity = random:integer(1, 4),
      rotations = random:pick { { 0 }, { 0, 90 } },
    }
  end)
  local job = { problem = "strip", stock = { height = height * scale } }
  if width < math.huge then
    job.problem, job.stock.width = "sheets", width * scale
  end
  job.pieces = lists.map(pieces, function(piece)
    return lists.merged(piece, { width = piece.width * scale, height = piece.height * scale })
  end)
  return job, Twin.new(pieces, width, height)
end

local function take_step(random, skyline, twin, scale)
  local move = random:integer(1, 5)
  local expected, found
  if move == 1 then
    local piece = random:integer(1, #twin.copies)
    expected, found = twin:bottom_left(piece), skyline:place(piece)
  elseif move == 2 then
    local box, y = random:pick(twin.boxes), random:integer(-1, twin.height)
    expected = twin:slide(box, y)
    found = skyline:place(box.piece, { y = y * scale, rotation = box.rotation })
  else
    expected, found = twin:best_fit(), skyline:best_fit()
    found = found and skyline:place(found.piece, found)
  end
  assert.equal(in_words(expected, SPOT, 1), in_words(found, SPOT, scale))
  if expected then return twin:place(expected) end
  local has_skipped = twin:skip()
  assert.equal(has_skipped, skyline:skip())
  if not has_skipped and skyline:open() then twin:open() end
end

describe("A skyline", function()
  it("makes the moves of its twin, at any scale", function()
    for seed = 1, support.size(40, 200, "OFFCUT_JOBS") do
      local random = offcut.random(seed)
      local scale = random:pick { 1, 0.1, 1 / 3, 25.4, 0.007 }
      local job, twin = new_pair(random, scale)
      local skyline = offcut.start(job):skyline()
      if job.problem == "sheets" then skyline:open(1) end
      for step = 1, 50 do
        local case = ("seed %d, step %d"):format(seed, step)
        assert.equal(in_words(twin:gap(), GAP, 1), in_words(skyline:gap(), GAP, scale), case)
        take_step(random, skyline, twin, scale)
        if step % 10 == 0 then skyline = skyline:copy() end
      end
      assert.is_true(skyline:complete())
      assert(offcut.check(job, skyline:layout()))
    end
  end)
end)
