local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"

local fails, on_sheets, on_strip = support.fails, polygons.on_sheets, polygons.on_strip

local SMALL = { megabytes = 4 }
local TRIANGLE, HALF_TURNS = { { 0, 0 }, { 4, 0 }, { 0, 3 } }, { 0, 180 }
local CHEVRON = { { 0, 0 }, { 2, 0 }, { 5, 2 }, { 2, 4 }, { 0, 4 }, { 3, 2 } }

local function ellipse(width, height)
  return lists.map(lists.range(1, 60), function(step)
    return { width * math.cos(step * math.pi / 30), height * math.sin(step * math.pi / 30) }
  end)
end

local function squeeze(nest, times, seed)
  local random, step, best = offcut.random(seed or 1), 0.2, nest:save()
  for _ = 1, times do
    if nest:shorten(step, random) and nest:separate { patience = 10, tries = 1 } then
      best = nest:save()
    else
      step = step / 2
    end
    nest:load(best)
  end
  return nest
end

describe("A cell", function()
  it("of one triangle interlocks with its turned image, and unfolds to any length", function()
    local job = on_strip(3, { { outline = TRIANGLE, quantity = 5000, rotations = HALF_TURNS } })
    local strip = offcut.start(job)
    local cell, odd = strip:nest(SMALL):cell(1)
    squeeze(cell, 8):resize(1, 2 + 1e-7)
    assert.same({ true, 0 }, { cell:separate(), odd })
    local nest = cell:unfold()
    assert.is_true(nest:sheets()[1].pieces < 50)
    assert.is_true(strip:keep(nest))
    assert.near(10000, strip:length(), 1e-3)
    assert.same({}, strip:layout().unplaced)
  end)

  it("is only shifted if its pieces may not turn, and may be shorter than they are", function()
    local strip = offcut.start(on_strip(4, { { outline = CHEVRON, quantity = 100 } }))
    local cell = strip:nest(SMALL):cell(1)
    cell:resize(1, 1.9)
    assert.is_false((cell:separate()))
    cell:resize(1, 2)
    assert.is_true((cell:separate()))
    strip:keep(cell:unfold())
    assert.near(99 * 2 + 5, strip:length(), 1e-9)
  end)

  it("of half a strip unfolds to twice its length", function()
    local strip =
      offcut.start(on_strip(3, { { outline = TRIANGLE, quantity = 6, rotations = HALF_TURNS } }))
    local half, odd = strip:nest(SMALL):half()
    assert.same({ 3, 0 }, { half:sheets()[1].pieces, odd })
    local length = squeeze(half, 10):sheets()[1].length
    assert.is_true(length < 7)
    strip:keep(half:unfold())
    assert.is_true(strip:length() <= 2 * length + 1e-9)
    assert.same({}, strip:layout().unplaced)
  end)

  it("says how much of the area its repeats leave over", function()
    local nest = offcut.start(on_strip(9, { { 1, 1, 30 }, { 2, 1, 15 }, { 3, 5, 1 } })):nest(SMALL)
    assert.near(15 / 75, select(2, nest:cell(3)), 1e-12)
  end)

  it("unfolds to valid layouts without pins, whatever the turns, gaps and shapes", function()
    for seed = 1, support.size(12, 80) do
      local random, pieces = offcut.random(seed), {}
      local rotations = random:pick { { 0 }, HALF_TURNS, HALF_TURNS, { 0, 90, 180, 270 }, "any" }
      for number = 1, random:integer(1, 3) do
        local outline = random:pick { polygons.random(random, 6).outline, ellipse(3, 2), CHEVRON }
        pieces[number] = { outline = outline, quantity = random:pick { 5, 6, 41, 150 } }
      end
      local more = { rotations = rotations, mirror = seed % 5 == 0 }
      more.gap, more.margin = random:pick { 0, 0.3 }, random:pick { 0, 0.7 }
      local job = seed % 3 == 0 and on_sheets(70, 15, pieces, more) or on_strip(15, pieces, more)
      local state = offcut.start(job)
      local cell = seed % 3 == 1 and state:nest(SMALL):half()
        or state:nest(SMALL):cell(random:integer(2, 5))
      local nest = squeeze(squeeze(cell, 8, seed):unfold(random:pick { 0, 1 }), 3, seed)
      assert.is_true(state:keep(nest), seed)
      local layout = state:layout()
      assert.is_true(offcut.check(job, layout), seed)
      assert.is_true(job.problem == "sheets" or not layout.unplaced[1], seed)
      for _, placement in ipairs(layout.sheets[1].placements) do
        assert.is_nil(placement.pinned)
      end
    end
  end)

  it("is searched alike on both code paths", function()
    local had_avx2 = core.avx2()
    finally(function()
      core.avx2(had_avx2)
    end)
    local function outcome(avx2)
      core.avx2(avx2)
      local job = offcut.load("instances/strip/brackets.lua", { rotations = HALF_TURNS, gap = 1 })
      local cell = squeeze(offcut.start(job):nest(SMALL):cell(12), 4)
      return { cell:save(), cell:work() }
    end
    assert.same(outcome(false), outcome(true))
  end)

  it("is not made where a pattern could not repeat", function()
    local nest = offcut.start(on_strip(4, { { outline = CHEVRON, quantity = 8 } })):nest(SMALL)
    assert.is_nil(nest:half())
    assert.is_nil(nest:cell(9))
    nest:place(1, nest:open(), { x = 0, y = 0, pinned = true })
    assert.is_nil(nest:cell(2))
  end)

  it("is no layout, and does not unfold while it overlaps or does not repeat", function()
    local strip = offcut.start(on_strip(4, { { outline = CHEVRON, quantity = 8 } }))
    local cell = strip:nest(SMALL):cell(2)
    fails("no layout until it is unfolded", strip.keep, strip, cell)
    fails("cell expected", cell.unfold, strip:nest(SMALL))
    fails("cannot be made from another", cell.cell, cell, 1)
    cell:resize(1, 3)
    fails("unfolds only while", cell.unfold, cell)
    cell:release()
    fails("unfolds only while", cell.unfold, cell)
  end)

  it("and what it unfolds to survive any calls, and give only valid layouts", function()
    local pieces = { { outline = TRIANGLE, quantity = 60 }, { outline = CHEVRON, quantity = 30 } }
    local job, random, kept = on_strip(9, pieces, { rotations = HALF_TURNS }), offcut.random(1), 0
    local values = { 1, 1, 1, 2, 2, 0, 7.5, 30, 0 / 0, math.huge, "x", { x = 3, y = 3 }, random }
    local function meddle(nest)
      local methods = lists.keys(getmetatable(nest).__index)
      for _ = 1, 8 do
        local name, arguments = random:pick(methods), { random:pick(values), random:pick(values) }
        if name == "separate" then arguments[1] = { work = 1e4 } end
        if name == "place" then arguments[3] = random:pick(values) end
        pcall(nest[name], nest, table.unpack(arguments))
      end
      return nest
    end
    for _ = 1, support.size(20, 150) do
      local strip = offcut.start(job)
      local cell = meddle(squeeze(strip:nest(SMALL):cell(3), 2))
      local is_unfolded, nest = pcall(cell.unfold, cell)
      if is_unfolded and strip:keep(meddle(nest)) then
        assert.is_true(offcut.check(job, strip:layout()))
        kept = kept + 1
      end
    end
    assert.is_true(kept >= 5)
  end)
end)

describe("The default solver", function()
  it("repeats a cell along a strip of thousands of copies #unsanitized", function()
    local job = on_strip(12, { { outline = CHEVRON, quantity = 3000 } })
    assert.is_true(offcut.solve(job).value < 1.02 * (999 * 2 + 5))
  end)
end)
