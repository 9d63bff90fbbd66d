-- The search for rectangles: on jobs whose best layout is known from how they were made.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"

local on_sheets, on_strip = polygons.on_sheets, polygons.on_strip

-- They make a square of 10, which no cut from edge to edge divides.
local PINWHEEL = { { 7, 4 }, { 3, 6 }, { 8, 4 }, { 2, 6 }, { 5, 2 } }

local function cut_up(width, height, count, random)
  local pieces = { { width, height } }
  while #pieces < count do
    local piece, axis = random:pick(pieces), random:integer(1, 2)
    if piece[axis] > 5 then
      local other, cut = { piece[1], piece[2] }, random:integer(2, piece[axis] - 2)
      piece[axis], other[axis] = cut, piece[axis] - cut
      pieces[#pieces + 1] = other
    end
  end
  return pieces
end

local function scaled(pieces, factor, gap)
  return lists.map(pieces, function(piece)
    return { piece[1] * factor - gap, piece[2] * factor - gap }
  end)
end

local function solve(job, options)
  return offcut.solve(job, lists.merged({ jobs = 1 }, options or {}))
end

describe("A job of rectangles", function()
  it("is put together again on a strip, and called optimal", function()
    for seed = 1, support.size(3, 12) do
      local layout = solve(on_strip(40, cut_up(60, 40, 20, offcut.random(seed))))
      assert.same({ 60, 60, true }, { layout.value, layout.bound, layout.optimal })
    end
  end)

  it("fits exactly in decimals and thirds, with a gap and a margin, but claims no bound", function()
    for _, unit in ipairs { 0.7, 100 / 3 } do
      local job = on_strip(10 * unit + 1.8, scaled(PINWHEEL, unit, 0.2), { gap = 0.2, margin = 1 })
      local layout = solve(job)
      assert.near(10 * unit + 1.8, layout.value, 1e-9)
      assert.is_nil(layout.bound)
    end
  end)

  it("has a bound from pieces that cannot lie side by side, unless they may turn", function()
    local job = on_strip(10, { { 3, 6, 4 } })
    assert.equal(12, solve(job).bound)
    local turning = solve(on_strip(10, { { 3, 6, 4 } }, { rotations = { 0, 90 } }))
    assert.equal(9, turning.value)
    assert.is_true(turning.bound <= 9)
    local sheets = solve(on_sheets(10, 10, { { 6, 6, 3 } }))
    assert.same({ 3, 3, true }, { sheets.value, sheets.bound, sheets.optimal })
  end)

  it("takes sheets that no saw could cut, and the cheapest stock", function()
    local job = on_sheets(10, 10, lists.joined(PINWHEEL, PINWHEEL))
    assert.equal(2, solve(job).value)
    job.stock = { { width = 30, height = 10, cost = 7 }, { width = 10, height = 10, cost = 3 } }
    assert.equal(6, solve(job).cost)
  end)

  it("loses no piece where only some of many sheets are repacked", function()
    local random, pieces = offcut.random(2), {}
    for _ = 1, 6 do
      lists.extend(pieces, cut_up(40, 40, 7, random))
    end
    local set = { beam_pieces = 20, beam_share = 1, crowd = 2 }
    local job = on_sheets(41, 41, pieces)
    local layout = solve(job, { with = "rectangles", set = set, time = 0.2 })
    assert.same({}, layout.unplaced)
    assert.is_true(layout.value <= 7)
  end)

  it("has its small pieces poured around the large ones", function()
    local job =
      on_strip(100, lists.joined(scaled(lists.first(PINWHEEL, 4), 10, 0), { { 1, 2, 500 } }))
    local strip = offcut.start(job)
    local rectangles = strip:rectangles()
    local large, small = rectangles:all(10)
    local packed = rectangles:beam({ { stock = 1 } }, { large }, { length = 50 })
    assert.same({ 4, 500, 4 }, { large.pieces, small.pieces, packed.loose.pieces })
    packed = rectangles:beam({ { stock = 1 } }, { large }, { length = 100 })
    packed = rectangles:pour(packed.sheets, { small }, { length = 100 })
    strip:keep(rectangles:offer(packed.sheets))
    assert.same({ 0, 100 }, { packed.loose.pieces, strip:length() })
  end)

  it("is none with a slanted turn, a useful hole or a defect", function()
    local ring, hole =
      { { 0, 0 }, { 9, 0 }, { 9, 9 }, { 0, 9 } }, { { 1, 1 }, { 4, 1 }, { 4, 4 }, { 1, 4 } }
    local function is_one(pieces, defects)
      local job = on_sheets(20, 20, pieces)
      job.stock[1].defects = defects
      return offcut.start(job):rectangles() ~= nil
    end
    assert.is_true(is_one { { outline = ring, holes = { hole } }, { 4, 4 } })
    assert.is_false(is_one { { outline = ring, holes = { hole } }, { 3, 3 } })
    assert.is_false(is_one { { outline = ring, rotations = { 0, 45 } } })
    assert.is_false(is_one { { outline = ring, rotations = "any" } })
    assert.is_false(is_one({ { 4, 4 } }, { hole }))
  end)

  it("gets a valid layout, the same on any number of cores and without AVX2", function()
    local had_avx2 = core.avx2()
    finally(function()
      core.avx2(had_avx2)
    end)
    for seed = 1, support.size(6, 30, "OFFCUT_JOBS") do
      local random = offcut.random(seed)
      local job =
        { problem = random:pick { "strip", "sheets" }, pieces = {}, stock = { height = 20 } }
      job.gap, job.margin = random:pick { 0, 0, 0.3 }, random:pick { 0, 0.5 }
      for number = 1, random:integer(1, 5) do
        local piece = { width = random:integer(1, 24), height = random:integer(1, 21) }
        piece.width = piece.width + random:pick { 0, 0, 0, 0.25, random:float() }
        piece.rotations = random:pick { { 0 }, { 90 }, { 0, 90, 180, 270 } }
        job.pieces[number], piece.quantity = piece, random:integer(1, 3)
      end
      if job.problem == "sheets" then
        job.stock = { { width = 25, height = 20, count = random:pick { 1, 50 } } }
        if seed % 2 == 0 then job.stock[2] = { width = 12, height = 22, count = 2 } end
      end
      core.avx2(had_avx2)
      local layout = solve(job)
      core.avx2(false)
      assert.same(layout.sheets, solve(job, { jobs = 2 }).sheets)
      assert(offcut.check(job, layout))
    end
  end)

  it("makes a valid layout of any loads, or says what is wrong with them", function()
    local job, random = on_sheets(10, 10, PINWHEEL, { rotations = { 0, 90 } }), offcut.random(1)
    local start = offcut.start(job)
    local rectangles = start:rectangles()
    for _ = 1, support.size(20, 200) do
      local items, sheets = "", start:copy()
      for _ = 1, random:integer(0, 12) do
        local x, y = random:pick { 0, 3, -1, 0x7fffffff }, random:integer(-1, 9)
        items = items .. string.pack("=i4i4i4i4", random:integer(0, 19), x, y, y)
      end
      local sheet, method =
        { stock = 1, items = items }, random:pick { "reorder", "pour", "exchange", "beam" }
      local packed = rectangles[method](rectangles, { sheet }, { sheet }, { work = 1e4 })
      sheets:keep(rectangles:offer(lists.joined({ sheet }, packed.sheets)))
      assert(offcut.check(job, sheets:layout()))
    end
    local foreign = { items = ("x"):rep(16) }
    support.fails("another job", rectangles.beam, rectangles, { { stock = 1 } }, { foreign })
    support.fails("usable stock", rectangles.beam, rectangles, { { stock = 2 } }, {})
    support.fails("exactly one sheet", rectangles.reorder, rectangles, {}, {})
  end)
end)

describe("PackingSolver's files, as a strip,", function()
  local function load(bins, items, options)
    local folder = support.folder()
    support.write(folder .. "/a_bins.csv", bins)
    support.write(folder .. "/a_items.csv", "ID,WIDTH,HEIGHT\n" .. items)
    return offcut.load(folder .. "/a_items.csv", options)
  end

  it("have their widths across it", function()
    local closed =
      load("ID,WIDTH,HEIGHT\n0,10,99\n", "0,5,7\n1,5,7\n", { problem = "strip", transpose = true })
    for _, job in ipairs { closed, load("ID,WIDTH\n0,10\n", "0,5,7\n1,5,7\n") } do
      assert.same({ "strip", 10, 7 }, { job.problem, job.stock[1].height, solve(job).value })
    end
  end)

  it("have equal rows joined, if there are too many", function()
    local job = load("ID,WIDTH\n0,10\n", ("0,5,7\n1,2,3\n"):rep(5001))
    assert.same({ 2, 5001 }, { #job.pieces, job.pieces[2].quantity })
  end)
end)
