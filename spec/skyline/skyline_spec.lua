-- A skyline's methods, on examples worked out on paper.
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"

local on_sheets, on_strip = polygons.on_sheets, polygons.on_strip

local function corners(spots)
  local words = lists.map(spots, function(spot)
    return ("%d@%g,%g"):format(spot.piece, spot.x, spot.y)
  end)
  return table.concat(words, " ")
end

-- On a strip 10 high: a piece of 4 x 3 at the bottom and one of 6 x 2 at the top.
local function between_two(pieces)
  local skyline = offcut.start(on_strip(10, lists.joined({ { 4, 3 }, { 6, 2 } }, pieces))):skyline()
  skyline:place(1)
  skyline:place(2, { y = 8 })
  return skyline
end

describe("A skyline", function()
  it("gives its gap, and gives it up as far as the nearer neighbour", function()
    local skyline, gap = between_two {}, { sheet = 1, stock = 1, width = math.huge }
    assert.same(
      lists.merged(gap, { x = 0, y = 3, height = 5, below = 4, above = 6 }),
      skyline:gap()
    )
    assert.is_true(skyline:skip())
    assert.same(
      lists.merged(gap, { x = 4, y = 0, height = 8, below = math.huge, above = 2 }),
      skyline:gap()
    )
    assert.is_true(skyline:skip())
    assert.is_false(skyline:skip())
  end)

  it("offers both ends of the gap, and fits the tallest beside the longer neighbour", function()
    local skyline = between_two { { 9, 2 }, { 1, 4 }, { 1, 6 } }
    assert.equal("3@0,3 3@0,6", corners(skyline:spots(3)))
    assert.equal("", corners(skyline:spots(5)))
    assert.equal("4@0,4", corners { skyline:best_fit() })
    assert.is_false(skyline:place(3, { x = 0, y = 2 }))
    assert.is_false(skyline:place(3, { y = 3, rotation = 90 }))
    assert.equal("5@4,0", corners { skyline:place(5) })
    assert.is_false(skyline:place(5))
    assert.equal(2, #skyline:pieces())
  end)

  it("ranks the candidates for its gap by a formula", function()
    local skyline = between_two { { 4, 2, 3 }, { 7, 4 }, { 1, 5 } }
    for formula, expected in pairs {
      flush = "3@0,3",
      filled = "5@0,3",
      wasted = "4@0,3",
      growth = "4@0,3",
      ["copies + y"] = "3@0,6",
      ["relative_size - protrusion"] = "4@0,4",
      ["width - 2 * height"] = "3@0,3",
    } do
      assert.equal(expected, corners { skyline:best_fit(formula) }, formula)
    end
    local narrowest = skyline:best_fit(function(candidate)
      return -candidate.width
    end)
    assert.equal(5, narrowest.piece)
    support.fails("filled", skyline.best_fit, skyline, "filed")
  end)

  it("makes a pinwheel, which no saw could cut", function()
    local job = on_strip(5, { { 2, 3 }, { 3, 2 }, { 3, 2 }, { 1, 1 }, { 2, 3 } })
    local skyline = offcut.start(job):skyline()
    for _ = 1, 5 do
      local spot = skyline:best_fit "-piece"
      skyline:place(spot.piece, spot)
    end
    assert.equal(5, skyline:layout().value)
  end)

  it("keeps the gap and the margin, and loses no exact fit", function()
    local job = on_sheets(
      1.1,
      0.7,
      { { 0.2, 0.1, 12 }, { 0.8, 0.4 } },
      { gap = 0.1, margin = 0.15 }
    )
    local sheets = offcut.start(job)
    local skyline = sheets:skyline()
    assert.is_nil(skyline:gap())
    assert.is_true(skyline:complete())
    assert.is_true(sheets:keep(skyline))
    assert.equal(3, sheets:layout().value) -- the large one, and twice two rows of three
    assert(offcut.check(job, sheets:layout()))
  end)

  it("opens any plain stock while it lasts, and drops a sheet that stays empty", function()
    local job = on_sheets(1, 1, { { 2, 2, 9 } })
    job.stock = {
      { width = 2, height = 2, count = 1, cost = 3 },
      { width = 4, height = 4, cost = 8 },
      { outline = { { 0, 0 }, { 9, 0 }, { 0, 9 } }, cost = 1 },
    }
    local skyline = offcut.start(job):skyline()
    assert.same({ false, 1, 2 }, { skyline:open(3), skyline:open(), skyline:gap().stock })
    local empty = skyline:copy()
    assert.same({ 1, 1, false }, { skyline:open(1), skyline:place(1).stock, skyline:open(1) })
    skyline:restore(empty)
    assert.same({}, skyline:placed())
    skyline:complete()
    assert.equal(8 + 8 + 3, skyline:layout().cost)
    assert.same({}, empty:placed())
  end)

  it("goes on after what its state holds", function()
    local strip = offcut.start(on_strip(4, { { 3, 2, 3 } }, { gap = 1, margin = 1 }))
    strip:place(1, { x = 2, y = 1 })
    local skyline = strip:skyline()
    skyline:complete()
    assert.equal("1@2,1 1@6,1 1@10,1", corners(skyline:placed()))
    assert.equal(14, skyline:layout().value)

    local sheets = offcut.start(on_sheets(4, 4, { { 2, 2, 3 } }))
    sheets:place(1, { x = 1, y = 1 })
    skyline = sheets:skyline()
    skyline:complete()
    assert.same(
      { "1@1,1", "1@0,0 1@0,2" },
      { corners(skyline:placed(1)), corners(skyline:placed(2)) }
    )
  end)

  it("tilts a piece that fits no other way, and says why it leaves others out", function()
    local job = on_sheets(10, 10, { { width = 12, height = 1, rotations = "any" }, { 11, 1 } })
    local skyline = offcut.start(job):skyline()
    assert.is_true(skyline:complete())
    local too_long = { piece = 2, quantity = 1, reason = "it fits the sheet at no allowed angle" }
    assert.same({ too_long }, skyline:layout().unplaced)

    job = on_sheets(1, 1, { { 2, 2, 3 } })
    job.stock = { width = 3, height = 3, count = 2 }
    skyline = offcut.start(job):skyline()
    assert.is_false(skyline:complete())
    assert.equal("no stock left", skyline:layout().unplaced[1].reason)
  end)

  it("refuses what is no piece, spot or copy", function()
    local skyline = between_two { { 1, 1 } }
    support.fails("piece or number from 1 to 3", skyline.place, skyline, 4)
    support.fails("number for 'y'", skyline.place, skyline, 3, {})
    support.fails("copy of it", skyline.restore, skyline, between_two {})
    support.fails("call methods with ':'", skyline.gap)
    for _, y in ipairs { -1, 9.5, 0 / 0, math.huge } do
      assert.is_false(skyline:place(3, { y = y }))
    end
    assert.is_false(skyline:place(3, { y = 3, x = 0 / 0 }))
  end)
end)

describe("examples/skyline.lua", function()
  local EXAMPLE = "examples/skyline.lua"

  it("puts a square back together, on a strip and on a sheet", function()
    local pieces = { { 1, 1, 2 }, { 3, 2 }, { 2, 1 }, { 1, 3 }, { 2, 5 }, { 2, 1 } }
    assert.equal(5, offcut.solve(on_strip(5, pieces), { with = EXAMPLE }).value)
    local source = support.read(EXAMPLE):gsub('problem = "strip"', 'problem = "sheets"')
    local layout = offcut.solve(on_sheets(5, 5, pieces), { with = support.file("own.lua", source) })
    assert.same({ 1, {} }, { layout.value, layout.unplaced })
  end)
end)
