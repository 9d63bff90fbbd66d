-- One sample of each version of each stored format. These files must open for ever: never edit them.
local offcut = require "offcut"
local support = require "spec.support"

describe("A stored sample", function()
  local job = offcut.load "spec/samples/job-1.lua"
  local PLACED = "1@0,0 1@0,4 2@6,0"

  it("of a job opens whole", function()
    assert.same(
      { "sample", 80, { { width = 10, height = 8 } } },
      { job.name, job.best_known, job.stock }
    )
    assert.same({ name = "post", width = 4, height = 8, quantity = 1, profit = 32 }, job.pieces[2])
  end)

  it("of a layout opens whole", function()
    local layout = offcut.load_layout "spec/samples/layout-1.json"
    assert.is_true(offcut.check(job, layout))
    assert.same(
      { PLACED, 5, 3 },
      { support.placed(layout), #layout.sheets[1].cut_tree, layout.unplaced[1].piece }
    )
  end)

  for _, file in ipairs { "tree-1.lua", "script-1.lua", "pseudocode-1.txt", "formula-1.lua" } do
    it("of a heuristic runs: " .. file, function()
      assert.equal(80, offcut.solve(job, { with = "spec/samples/" .. file }).value)
    end)
  end

  it("of saved choices opens whole, and runs", function()
    local heuristic = offcut.heuristic "spec/samples/choices-2.lua"
    local set = heuristic.set
    assert.same({ "bk4", true, 0.25, 3 }, { set.estimator, set.is_on, set.greed, set.rounds })
    assert.equal(7, set.score { area = 3, slack = -2 })
    assert.equal("While(AddP, And(MinWaste, Cut))", tostring(set.step))
    assert.same({ "smallest", "largest" }, { set.next { done = 0.4 }, set.next { done = 0.6 } })
    assert.equal(80, offcut.solve(job, { with = heuristic }).value)
  end)

  local polygons = offcut.load "spec/samples/sheets-job-1.lua"

  it("of a sheets job and its layout opens whole", function()
    local layout = offcut.load_layout "spec/samples/sheets-layout-1.json"
    assert.same(
      { 0.5, 1, { 90, 180 }, 1 },
      { polygons.gap, polygons.margin, polygons.pieces[2].rotations, #polygons.pieces[1].holes }
    )
    assert.is_true(offcut.check(polygons, layout))
    assert.same(
      { piece = 2, x = 12, y = 10, rotation = 180, mirror = false },
      layout.sheets[1].placements[2]
    )
  end)

  it("of a panels job and its layout opens whole", function()
    local panels = offcut.load "spec/samples/panels-job-1.lua"
    local layout = offcut.load_layout "spec/samples/panels-layout-1.json"
    assert.same(
      { 0.5, 3, 2, 1.5 },
      { panels.kerf, panels.stages, panels.stock[1].count, panels.stock[2].cost }
    )
    assert.same({ 1.5, true, 2 }, { layout.cost, layout.optimal, layout.sheets[1].stock })
    assert.is_true(offcut.check(panels, layout))
  end)

  it("of a nesting job with shaped stock, and its layout with a pin, opens whole", function()
    local shaped = offcut.load "spec/samples/nesting-job-1.lua"
    local layout = offcut.load_layout "spec/samples/nesting-layout-1.json"
    assert.same(
      { 3, 1, true },
      { #shaped.stock[1].outline, #shaped.stock[1].defects, shaped.pieces[1].mirror }
    )
    assert.same({ true, 3 }, { layout.sheets[1].placements[1].pinned, layout.cost })
    assert.is_true(offcut.check(shaped, layout))
  end)

  it("of a drawing's job and its layout opens whole", function()
    local drawn = offcut.load "spec/samples/drawing-job-1.lua"
    local layout = offcut.load_layout "spec/samples/drawing-layout-1.json"
    local path = layout.pieces[1].drawing[1]
    assert.same(
      { "mm", "Cut", "#ff0000", 4 * math.atan(0.5) },
      { layout.unit, path.layer, path.colour, path.segments[1].sweep }
    )
    assert.same(drawn.pieces[1].drawing, layout.pieces[1].drawing)
    assert.is_true(offcut.check(drawn, layout))
  end)

  it("of a drawing with text, an image and dashes opens whole", function()
    local drawn = offcut.load "spec/samples/labelled-job-1.lua"
    local layout = offcut.load_layout "spec/samples/labelled-layout-1.json"
    local piece = layout.pieces[1]
    local text, image = table.unpack(piece.annotations)
    assert.same({ "LEFT", 8, "image" }, { text.runs[1].text, text.runs[1].size, image.kind })
    assert.near(0.5, piece.drawing[2].width, 1e-12)
    assert.near(2, piece.drawing[2].dashes[1], 1e-12)
    assert.same(drawn.pieces[1].annotations, piece.annotations)
    assert.is_true(offcut.check(drawn, layout))
  end)

  it("of a strip job and its layout opens whole", function()
    local strip = offcut.load "spec/samples/strip-job-1.lua"
    local layout = offcut.load_layout "spec/samples/strip-layout-1.json"
    assert.same({ { { height = 8 } }, 2, 10 }, { strip.stock, strip.resolution, layout.value })
    assert.is_true(offcut.check(strip, layout))
  end)

  for _, file in ipairs { "rules-1.lua", "rules-script-1.lua", "rules-pseudocode-1.txt" } do
    it("of a rule set runs: " .. file, function()
      assert.equal(
        3,
        #offcut.solve(polygons, { with = "spec/samples/" .. file }).sheets[1].placements
      )
    end)
  end

  it("from a later version is refused", function()
    local later =
      support.read("spec/samples/tree-1.lua"):gsub("version = 1", "version = 3, novelty = 1")
    support.fails(
      "version 3 needs a newer Offcut",
      offcut.heuristic,
      support.file("tree.lua", later)
    )
  end)
end)
