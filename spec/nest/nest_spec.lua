local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygon = require "offcut.geometry.polygon"
local polygons = require "spec.support.polygons"
local simplify = require "offcut.problems.nesting.simplify"
local support = require "spec.support"

local fails, on_sheets = support.fails, polygons.on_sheets

local function nest_of(job)
  local state = offcut.start(job)
  local nest = state:nest()
  nest:open()
  return nest, state
end

local function corners(positions)
  return table.concat(
    lists.map(positions, function(position)
      return ("%g,%g"):format(position.x, position.y)
    end),
    " "
  )
end

local FRAME = { width = 6, height = 6, holes = { { { 1, 1 }, { 4, 1 }, { 4, 3 }, { 1, 3 } } } }

describe("A nest", function()
  local SQUARE =
    { problem = "strip", stock = { height = 2 }, pieces = { { width = 1, height = 1 } } }

  it("is an error to use once closed", function()
    local nest = nest_of(offcut.job(SQUARE))
    do
      local _ <close> = nest
    end
    fails("the nest is closed", nest.sheets, nest)
  end)

  it("that is dropped goes before many more are made, though its Lua value is small", function()
    local strip, alive = offcut.start(offcut.job(SQUARE)), setmetatable({}, { __mode = "v" })
    collectgarbage "stop"
    finally(function()
      collectgarbage "restart"
    end)
    for count = 1, 12 do
      alive[count] = strip:nest { megabytes = 300 }
    end
    assert.is_nil(alive[1])
  end)

  it("lists a piece's contacts, with the exact fit inside a hole", function()
    local nest = nest_of(on_sheets(10, 7, { FRAME, { 3, 2 } }))
    nest:place(1, 1)
    assert.equal("1,1 6,0 6,5 7,0 7,5", corners(nest:contacts(2, 1)))
    assert.is_true(nest:place(2, 1))
    assert.equal("0,0 1,1", corners(nest:placed(1)))
    assert.is_false(nest:place(2, 1))
  end)

  it(
    "finds overlap exactly where the integer kernel does, and no free lattice point left of its choice",
    function()
      for seed = 1, 40 do
        local random = offcut.random(seed)
        local fixed, moving =
          polygons.random(random, 8), polygons.random(random, random:pick { 2, 6 })
        local nest, leftmost = nest_of(on_sheets(15, 15, { fixed, moving })), math.huge
        nest:place(1, 1, { x = 1, y = 3 })
        for _ = 1, 25 do
          local at = { x = random:integer(0, 9), y = random:integer(0, 9) }
          local overlaps =
            offcut.geometry.overlap(polygons.moved(fixed, 1, 3), polygons.moved(moving, at.x, at.y))
          assert.equal(overlaps, nest:overlap(2, 1, at) > 0, "seed " .. seed)
          if not overlaps then leftmost = math.min(leftmost, at.x) end
        end
        local contacts = nest:contacts(2, 1)
        for _, contact in ipairs(contacts) do
          assert.equal(0, nest:overlap(2, 1, contact), "seed " .. seed)
        end
        nest:place(2, 1)
        assert.is_true(nest:placed(1)[2].x <= leftmost, "seed " .. seed)
        assert.near(contacts[1].x, nest:placed(1)[2].x, 1e-5, "seed " .. seed)
      end
    end
  )

  it("separates a heap, and is kept only then", function()
    local nest, sheets = nest_of(on_sheets(6, 4, { { 2, 2, 4 }, { 2, 4 } }))
    for _, piece in ipairs { 1, 1, 1, 1, 2 } do
      nest:place(piece, 1, { x = 1, y = 0 })
    end
    assert.is_false(sheets:keep(nest))
    assert.equal(math.huge, nest:overlap(1, 1, { x = 5, y = 0 }))
    assert.is_true((nest:separate()))
    assert.is_true(sheets:keep(nest))
    assert.same({ 1, true }, { sheets:layout().value, sheets:layout().optimal })
  end)

  it("searches alike on both code paths", function()
    local had_avx2 = core.avx2()
    finally(function()
      core.avx2(had_avx2)
    end)
    local function outcome(avx2)
      core.avx2(avx2)
      local nest =
        nest_of(offcut.load("instances/strip/brackets.lua", { rotations = "any", gap = 1 }))
      nest:fill(1)
      nest:resize(1, 280, 100)
      nest:separate { work = 5e6, tilt = 5 }
      return { nest:save(), nest:work() }
    end
    assert.same(outcome(false), outcome(true))
  end)

  it("covers a sheet without waste, or leaves it empty", function()
    local nest =
      nest_of(offcut.generate { problem = "sheets", sheets = 1, per_sheet = 12, bends = 3 })
    assert.is_true(nest:tile(1, 10000000))
    assert.same({ {}, 0 }, { nest:loose(), nest:overlap() })
    nest = nest_of(on_sheets(5, 5, { { 2, 2, 9 } }))
    assert.is_false(nest:tile(1, 10000000))
    assert.same({}, nest:placed(1))
  end)

  it("simplifies only outwards, into parts of few corners", function()
    for seed = 1, 10 do
      local random, ring = offcut.random(seed), {}
      for index = 1, 300 do
        local angle = index * math.pi / 150
        local reach = 10 + seed % 3 * math.sin(7 * angle) + seed % 2 * random:float()
        ring[index] = { reach * math.cos(angle), reach * math.sin(angle) }
      end
      local shape, covered = { outline = ring, holes = {} }, {}
      for _, part in ipairs((simplify(shape, 0.005, 1))) do
        assert.is_true(#part <= 48)
        covered[#covered + 1] = polygon.geos { part }
      end
      local rest = { shape }
      for _, part in ipairs(covered) do
        local next_rest = {}
        for _, left in ipairs(rest) do
          lists.extend(
            next_rest,
            polygon.from_geos(polygon.geos(polygon.rings(left)):without(part))
          )
        end
        rest = next_rest
      end
      for _, left in ipairs(rest) do
        assert.is_true(polygon.area(left) < 1e-9, "seed " .. seed)
      end
    end
  end)

  it("refuses what it cannot do, and survives any calls", function()
    local job =
      on_sheets(12, 9, { FRAME, { width = 3, height = 2, quantity = 4, rotations = "any" } })
    local nest, sheets = nest_of(job)
    fails(
      "may not be turned or mirrored so",
      nest.place,
      nest,
      1,
      1,
      { x = 6, y = 0, rotation = 90 }
    )
    fails("not a snapshot", nest.load, nest, "x")
    fails("or copy of this state", sheets.keep, sheets, (nest_of(job)))
    local methods, random, succeeded = lists.keys(getmetatable(nest).__index), offcut.random(1), 0
    local values = {
      1,
      1,
      1,
      2,
      2,
      0,
      7.5,
      0 / 0,
      math.huge,
      "x",
      nest:save(),
      { x = 3, y = 3 },
      { work = 1e4 },
    }
    for _ = 1, 3000 do
      local name = random:pick(methods)
      local arguments = {
        random:pick(values),
        random:pick(values),
        random:float() < 0.5 and random:pick(values) or nil,
      }
      if name == "separate" then arguments[1] = { work = 1e4, tilt = 30 } end
      local ok, result = pcall(nest[name], nest, table.unpack(arguments))
      if ok and name == "save" then values[11] = result end
      succeeded = succeeded + (ok and 1 or 0)
      if random:float() < 0.05 then
        local fresh = sheets:copy()
        fresh:keep(nest)
        assert.is_true(offcut.check(job, fresh:layout()))
      end
    end
    assert.is_true(succeeded > 1000)
  end)
end)
