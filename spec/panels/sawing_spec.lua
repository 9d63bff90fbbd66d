local brute = require "spec.support.brute_saw"
local offcut = require "offcut"
local random = require "spec.support.random"
local support = require "spec.support"

local TRIALS = support.size(20, 120, "OFFCUT_JOBS")
local BOARD = { width = 2440, height = 1220 }
local BRIEF = offcut.heuristic {
  from = "default",
  problem = "panels",
  set = { round_work = 100000, work_per_sheet = 0, easing_work = 40000 },
}

local function job_of(stock, pieces, more)
  local job = more or {}
  job.problem, job.stock, job.pieces = job.problem or "panels", stock, {}
  for number, piece in ipairs(pieces) do
    job.pieces[number] =
      { width = piece[1], height = piece[2], quantity = piece[3], rotations = piece[4] }
  end
  return offcut.job(job)
end

local function layout_of(job, pattern)
  local panels = offcut.start(job)
  panels:keep { { stock = 1, pattern = pattern } }
  return panels:layout()
end

local function cuts_of(sheet)
  local words = {}
  for index, cut in ipairs(sheet.cuts) do
    words[index] = cut.stage .. cut.direction:sub(1, 1) .. cut.distance
  end
  return table.concat(words, " ")
end

-- Counted from the layout. A run is of equal sheets that follow each other.
local function figures_of(layout)
  local figures, seen, last = { stages = 0, cuts = 0, distinct = 0, runs = 0 }, {}, nil
  for _, sheet in ipairs(layout.sheets) do
    for _, cut in ipairs(sheet.cuts) do
      figures.stages = math.max(figures.stages, cut.stage)
      if cut.stage > 0 then figures.cuts = figures.cuts + 1 end
    end
    local key = tostring(sheet.stock) .. support.placed(sheet.placements) .. cuts_of(sheet)
    if not seen[key] then figures.distinct = figures.distinct + 1 end
    if key ~= last then figures.runs = figures.runs + 1 end
    seen[key], last = true, key
  end
  return figures
end

describe("Easy sawing", function()
  it("takes two stages where they need no more sheets", function()
    local pieces = { { 1200, 60, 8, "any" }, { 800, 500, 3, "any" } }
    local layout = offcut.solve(job_of(BOARD, pieces, { kerf = 3, prefer = "easy" }), { jobs = 1 })
    assert.same({ 1, 2 }, { layout.value, figures_of(layout).stages })
  end)

  it("cuts sheets alike where it can", function()
    local pieces = { { 6, 5, 4 }, { 4, 5, 4 }, { 7, 5, 4 }, { 3, 5, 4 } }
    local job = job_of({ width = 10, height = 10 }, pieces, { prefer = "easy" })
    local layout = offcut.solve(job, { jobs = 1 })
    assert.same({ 4, 1 }, { layout.value, figures_of(layout).distinct })
  end)

  it("sorts the strips, and finishes each stage before the next", function()
    local pieces = { { 3, 2, 2 }, { 4, 3 }, { 5, 2 } }
    local job = job_of({ width = 12, height = 10 }, pieces, { prefer = "easy" })
    local layout = layout_of(job, { 1, 3, "beside", 1, "beside", 2, "above" })
    assert.equal("1h3 1h2 2v4 2v5 2v3 2v3", cuts_of(layout.sheets[1]))
  end)

  it("trims an even row once", function()
    local job = job_of({ width = 10, height = 10 }, { { 3, 4, 3 } }, { prefer = "easy" })
    local layout = layout_of(job, { 1, 1, "beside", 1, "beside" })
    assert.equal("1h4 2v3 2v3 2v3", cuts_of(layout.sheets[1]))
  end)

  it("keeps every rule, counts as the layout does, and lists equal sheets together", function()
    for seed = 1, TRIALS do
      local generator = offcut.random(seed)
      local job = brute.job(generator, "panels")
      job.prefer, job.min_offcut =
        "easy", generator:pick { false, { width = 3, height = 2 } } or nil
      for _, piece in ipairs(job.pieces) do
        piece.quantity = piece.quantity * generator:integer(1, 6)
      end
      local panels = offcut.start(job)
      panels:keep(panels:fill())
      for _, ease in ipairs { false, true, false } do
        local distinct = math.max(1, panels:sawing().distinct - generator:integer(0, 2))
        local options = { stages = generator:integer(2, 4), distinct = distinct, ease = ease }
        options.work, options.seed, options.budget = 5000, seed, panels:cost()
        for _, sheets in ipairs { panels:repack(panels:sheets(), options) } do
          offcut.start(job):keep(sheets)
          panels:keep(sheets)
        end
      end
      local sawing = panels:sawing()
      assert.same({
        stages = sawing.stages,
        cuts = sawing.cuts,
        distinct = sawing.distinct,
        runs = sawing.distinct,
      }, figures_of(panels:layout()), "seed " .. seed)
      for stages = 2, 3 do
        local fresh = offcut.start(job)
        fresh:keep((fresh:repack({}, { stages = stages, work = 5000 })))
        assert.is_true(figures_of(fresh:layout()).stages <= stages, "seed " .. seed)
      end
    end
  end)

  it("needs no more sheets, and comes out the same with any number of workers", function()
    local job = offcut.generate { problem = "panels", kinds = 8, pieces = 24 }
    local plain = offcut.solve(job, { with = BRIEF, jobs = 1 })
    job.prefer = "easy"
    local layout = offcut.solve(job, { with = BRIEF, jobs = 1 })
    assert.same(layout, offcut.solve(job, { with = BRIEF, jobs = 2 }))
    assert.is_true(layout.value <= plain.value and figures_of(layout).stages <= 3)
  end)
end)

describe("The first cut", function()
  it("runs as it is told to, whatever the heuristic and the sheet's shape", function()
    local pieces = { { 4, 2, 3 }, { 4, 4, 3 }, { 2, 3, 2, "any" } }
    for _, case in ipairs {
      { 12, 6, "rip", "horizontal" },
      { 12, 6, "cross", "vertical" },
      { 6, 12, "rip", "vertical" },
      { 8, 8, "rip", "horizontal" },
    } do
      for _, with in ipairs { "default", "cons", "examples/shelves.lua" } do
        local job = job_of({ width = case[1], height = case[2] }, pieces, { first_cut = case[3] })
        for _, sheet in ipairs(offcut.solve(job, { with = with, time = 0.05, jobs = 1 }).sheets) do
          assert.equal(case[4], sheet.cuts[1].direction)
        end
      end
    end
  end)

  it("and the stages hold for random trees, and when pieces are moved by hand", function()
    local alphabet = random.alphabet()
    for seed = 1, TRIALS do
      local generator = offcut.random(seed)
      for _, problem in ipairs { "plate", "panels" } do
        local job = brute.job(generator, problem)
        local state = offcut.start(job)
        if problem == "plate" then random.tree(generator, alphabet, 5)(state) end
        for _ = 1, 12 do
          local piece = generator:integer(1, #job.pieces)
          local spots, placed = state:spots(piece), state:placed()
          if spots[1] then
            state:place(piece, generator:pick(spots))
          elseif placed[1] then
            state:remove(generator:pick(placed))
          end
          assert.is_true(offcut.check(job, state:layout()), "seed " .. seed)
        end
      end
    end
  end)

  it("gives way to a piece that spans the sheet, and still counts as a stage", function()
    local function sheets(stages)
      local job = job_of(
        { width = 10, height = 4 },
        { { 5, 4, 2 } },
        { first_cut = "rip", stages = stages }
      )
      return offcut.solve(job, { time = 0.02, jobs = 1 }).value
    end
    assert.same({ 2, 1 }, { sheets(1), sheets(2) })
  end)

  it("is checked, with a cut tree or without", function()
    local stock, pieces = { width = 10, height = 4 }, { { 5, 1 }, { 5, 3 }, { 5, 2, 2 } }
    local pattern = { 1, 2, "above", 3, 3, "above", "beside" }
    local layout = layout_of(job_of(stock, pieces), pattern)
    local ripped = job_of(stock, pieces, { first_cut = "rip" })
    support.fails("no room for the first cut", layout_of, ripped, pattern)
    support.contains(select(2, offcut.check(ripped, layout)), "first cut is not a rip")
    local sheet = layout.sheets[1]
    sheet.cut_tree, sheet.cuts, sheet.offcuts, sheet.cut_length = nil, nil, nil, nil
    support.contains(select(2, offcut.check(ripped, layout)), "first cut is not a rip")
    assert.is_true(offcut.check(job_of(stock, pieces, { first_cut = "cross" }), layout))
  end)
end)

describe("An offcut", function()
  it("is listed only if it holds the least size, either way round", function()
    local function offcuts(least)
      local job = job_of({ width = 10, height = 10 }, { { 6, 7 } }, { min_offcut = least })
      return #layout_of(job, { 1 }).sheets[1].offcuts
    end
    assert.same({ 2, 1, 0 }, {
      offcuts { width = 3, height = 6 },
      offcuts { width = 10, height = 4 },
      offcuts { width = 5, height = 5 },
    })
    support.fails("'min_offcut'", offcuts, { width = 3 })
  end)

  it("is a smaller one that is worth keeping, sooner than a larger one that is not", function()
    for _, prefer in ipairs { "easy", "offcut" } do
      local more = { min_offcut = { width = 5, height = 5 }, prefer = prefer }
      local panels = offcut.start(job_of({ width = 20, height = 6 }, { { 14, 3 } }, more))
      panels:keep(panels:fill())
      assert.equal(36, panels:sheets()[1].offcut)
      assert.same({ { x = 14, y = 0, width = 6, height = 6 } }, panels:layout().sheets[1].offcuts)
    end
  end)
end)

describe("A bar", function()
  it("is trimmed only at its ends, and its offcut is judged by its length", function()
    local more = { bars = true, margin = 5, kerf = 2, first_cut = "rip", prefer = "easy" }
    more.min_offcut = { width = 100, height = 300 }
    local job = job_of({ width = 1000, height = 60 }, { { 200, 50, 2 }, { 250, 50 } }, more)
    local layout = offcut.solve(job, { jobs = 1 })
    assert.equal("0v5 0v990 1v250 1v200 1v200", cuts_of(layout.sheets[1]))
    assert.same({ 250, 334 }, { layout.cut_length, layout.sheets[1].offcuts[1].width })
  end)
end)
