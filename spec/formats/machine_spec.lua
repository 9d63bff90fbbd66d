local bed_of = require "offcut.formats.machine.bed"
local curves = require "offcut.geometry.curves"
local drawn = require "spec.support.drawn_layouts"
local layout_files = require "offcut.model.layout_files"
local lists = require "offcut.base.lists"
local machine = require "offcut.formats.machine"
local offcut = require "offcut"
local support = require "spec.support"
local tour = require "offcut.formats.machine.tour"

local closed, layout_of, line = drawn.closed, drawn.layout_of, drawn.line
local piece, square = drawn.piece, drawn.square

local function order_of(bed)
  local words = lists.map(bed.items, function(item)
    return item.path and item.path.layer or item.annotation.kind
  end)
  return table.concat(words, " ")
end

local function length_of(bed)
  local length = 0
  for _, item in ipairs(bed.items) do
    for _, segment in ipairs(item.path.segments) do
      local from, to = curves.ends(segment)
      length = length + math.sqrt((to[1] - from[1]) ^ 2 + (to[2] - from[2]) ^ 2)
    end
  end
  return length
end

local function label(words)
  local runs = { { text = words, x = 0, y = 0, size = 4 } }
  return { kind = "text", frame = { 1, 0, 0, 1, 5, 40 }, box = { 0, 0, 20, 4 }, runs = runs }
end

describe("The order of a machine's work", function()
  it("has marks as painted, then inner cuts from the inside, then the outline", function()
    local part = piece("a", square(-0.2, -0.2, 50.4), {
      closed("outline", square(0, 0, 50)),
      closed("bore", square(10, 10, 20)),
      closed("O", square(40, 40, 6), { fill = "#000000", compound = 1 }),
      closed("drill", square(15, 15, 5)),
      closed("centre", square(42, 42, 2), { fill = "#000000", compound = 1 }),
      line("score", 0, 5, 50, 5, { engraved = true }),
    })
    part.annotations = { label "A" }
    assert.equal("centre O score text drill bore outline", order_of(bed_of(layout_of { part })))
  end)

  it("follows loose lines end to end, as drawn, after a slit and a spur", function()
    local ring = { { 0, 0 }, { 25, 0 }, { 25, -4 }, { 25.1, 0 }, { 50, 0 }, { 50, 50 }, { 0, 50 } }
    local bed = bed_of(layout_of {
      piece("a", ring, {
        line("south", 0, 0, 50, 0),
        line("north", 0, 50, 50, 50),
        line("spur", 25, 0, 25, -4),
        line("west", 0, 50, 0, 0),
        line("east", 50, 0.03, 50, 50),
        line("slit", 0, 20, 30, 20),
      }),
    })
    assert.equal("slit spur south east north west", order_of(bed))
    assert.same({ { 0, 50 }, { 50, 50 } }, bed.items[5].path.segments[1].points)
  end)

  it("finishes a piece before the hole that it lies in", function()
    local function frame(name, side)
      local hole = square(5, 5, side - 10)
      local paths = { closed(name, square(0, 0, side)), closed(name .. "-hole", hole) }
      return piece(name, square(0, 0, side), paths, { hole })
    end
    local pieces = { frame("large", 100), frame("medium", 60), frame("small", 20) }
    local bed = bed_of(layout_of(pieces, { { 1, 0, 0 }, { 2, 5, 5 }, { 3, 30, 30 } }))
    assert.equal("small-hole small medium-hole medium large-hole large", order_of(bed))
  end)

  it("keeps a filled outline under what is painted on it, only where that would hide it", function()
    local paths =
      { closed("outline", square(0, 0, 50), { fill = "#ffffff" }), line("cut", 9, 9, 20, 9) }
    local layout = layout_of { piece("a", square(0, 0, 50), paths) }
    assert.equal("outline cut", order_of(bed_of(layout, {}, true)))
    assert.equal("cut outline", order_of(bed_of(layout, {}, false)))
  end)

  it("travels at most a quarter more than the best tour of a shuffled grid", function()
    local side, stops = support.size(30, 60), {}
    for number = 0, side * side - 1 do
      local cell = number * 7919 % (side * side)
      local point = { cell % side, cell // side }
      stops[#stops + 1] = { from = point, to = point }
    end
    local travel, at, seen = 0, { 0, 0 }, {}
    for _, stop in ipairs(tour.from(at, stops)) do
      travel = travel + math.sqrt((stop.from[1] - at[1]) ^ 2 + (stop.from[2] - at[2]) ^ 2)
      at, seen[stop] = stop.to, true
    end
    assert.equal(#stops, #lists.filter(stops, function(stop)
      return seen[stop]
    end))
    assert.is_true(travel < 1.25 * #stops, travel)
  end)
end)

describe("Common lines", function()
  local function tile(more)
    local paths = { closed("outline", square(0, 0, 10), more), closed("hole", square(4, 4, 2)) }
    return piece("tile", square(0, 0, 10), paths)
  end

  it("are cut once, after every inner cut", function()
    local places = {}
    for cell = 0, 8 do
      places[cell + 1] = { 1, cell % 3 * 10, cell // 3 * 10 }
    end
    local bed = bed_of(layout_of({ tile() }, places), { common_lines = true })
    assert.near(12 * 10, bed.saved, 1e-9)
    assert.near(8 * 30 + 9 * 8, length_of(bed), 1e-9)
    assert.equal(("hole "):rep(9), order_of(bed):match "^(.-)outline")
  end)

  it("may be part of a side, and pass the check", function()
    local layout = layout_of({ tile() }, { { 1, 0, 0 }, { 1, 10.01, 3 }, { 1, 10.01, 13 } })
    for _, write in ipairs { machine.svg, machine.dxf } do
      local _, report = write(layout, { common_lines = true })
      assert.is_nil(report.fault)
      assert.near(7 + 10, report.saved, 1e-6)
    end
  end)

  it("are not lines that lie apart, look different, or bound a fill", function()
    for _, case in ipairs {
      { {}, 10.1 },
      { { colour = "#ff0000" }, 10 },
      { { fill = "#ff0000" }, 10 },
    } do
      local layout = layout_of({ tile(), tile(case[1]) }, { { 1, 0, 0 }, { 2, case[2], 0 } })
      assert.equal(0, bed_of(layout, { common_lines = true }).saved)
    end
  end)
end)

describe("The check before saving", function()
  local circle = curves.arc({ 30, 30 }, { 5, 0 }, { 0, 5 }, 0, 2 * math.pi)
  local part = piece("a", square(0, 0, 50), {
    closed("cut", square(0, 0, 50), { colour = "#ff0000", width = 0.2 }),
    { layer = "cut", closed = true, segments = { circle } },
    line("fold", 5, 5, 6, 5, { dashes = { 2, 1 }, fill = "#00ff00" }),
  })
  part.annotations = { label "left side" }
  local layout = layout_of({ part }, { { 1, 0, 0 }, { 1, 100, 0 } })

  -- The report on a format that holds everything, but for what `spoil` does to the items.
  local function report_after(spoil, said)
    local items
    local format = {
      write = function(bed)
        items = bed.items
        spoil(items)
        return "", said
      end,
      read = function()
        return { items = items }
      end,
    }
    return (select(2, machine.write(format, layout)))
  end
  local FOLD, TEXT, CIRCLE, OUTLINE = 1, 2, 3, 4

  it("passes a true copy, even with a line in two parts", function()
    local report = report_after(function(items)
      local segments = items[OUTLINE].path.segments
      local from, to = curves.ends(segments[1])
      local middle = { (from[1] + to[1]) / 2, (from[2] + to[2]) / 2 }
      segments[1] = { points = { from, middle } }
      table.insert(segments, 2, { points = { middle, to } })
    end)
    assert.same({ warnings = {}, saved = 0 }, report)
  end)

  it("finds a line that is lost, moved, cut short or doubled", function()
    for fault, spoil in pairs {
      ["5.00) is lost"] = function(items)
        table.remove(items, FOLD)
      end,
      ["is lost or moved"] = function(items)
        items[CIRCLE].path = curves.moved(items[CIRCLE].path, { 1, 0, 0, 1, 0.1, 0 })
      end,
      [") is lost or"] = function(items)
        items[CIRCLE].path.segments[1].sweep = 6
      end,
      ["200.00 longer"] = function(items)
        table.insert(items, items[OUTLINE])
      end,
    } do
      support.contains(report_after(spoil).fault or "", fault)
    end
  end)

  it("names each other thing that is not kept, unless the writer has", function()
    local function spoil(items)
      local path = items[OUTLINE].path
      path.layer, path.colour, path.width, path.closed = "0", "#000000", 1, false
      items[FOLD].path.dashes, items[FOLD].path.fill = nil, nil
      items[TEXT].annotation.runs = label("left").runs
    end
    assert.same({
      "fills become outlines",
      "the file does not keep the layer of 1 path",
      "the file does not keep the colour of 1 path",
      "the file does not keep the width of 1 path",
      "the file does not keep the dashes of 1 path",
      "the file does not keep the closed form of 1 path",
      "the file does not keep 1 text as drawn",
    }, report_after(spoil, { "fills become outlines" }).warnings)
  end)

  it("refuses a stored drawing that is out of all reach", function()
    local far = piece("far", square(0, 0, 5), { line("cut", 0, 0, 1e300, 0) })
    support.contains(select(2, machine.svg(layout_of { far })).fault, "'far' reaches past")
  end)

  it("leaves the old file when it fails", function()
    local path, write = support.file("plan.dxf", "old"), machine.dxf
    finally(function()
      machine.dxf = write
    end)
    function machine.dxf()
      return "new", report_after(table.remove)
    end
    support.fails("not saved, because it fails its check", layout_files.save, layout, path, {}, {})
    assert.equal("old", support.read(path))
  end)
end)

describe("Saving for a machine", function()
  local SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99">'
    .. '<rect width="50" height="40" fill="none" stroke="red"/></svg>'
  local function solve(options, name)
    local folder = support.folder()
    support.write(folder .. "/" .. (name or "a.svg"), SVG)
    support.write(folder .. "/plan-3.svg", "old")
    local command = "offcut solve %s:4 --sheet 100x41 --with djd+cad --jobs 1 %s"
    return support.shell(command:format(name or "a.svg", options), folder), folder
  end

  it("gives each sheet a file at the origin, and says what it wrote and saved", function()
    local run, folder = solve "-o plan.svg --file-per-sheet --no-frames --common-lines"
    support.contains(run.out, "wrote plan-1.svg, plan-2.svg\ncommon lines: 80.0 mm less to cut")
    support.contains(run.err, "plan-3.svg is not of this plan")
    local second = support.read(folder .. "/plan-2.svg")
    support.contains(second, 'width="100mm"')
    assert.is_nil(second:find "offcut%-sheets")
  end)

  it("never writes a sheet over an input", function()
    local run, folder = solve("-o plan.svg --file-per-sheet", "plan-2.svg")
    support.contains(run.err, "plan-2.svg: will not write over")
    assert.equal(SVG, support.read(folder .. "/plan-2.svg"))
    assert.is_nil(io.open(folder .. "/plan-1.svg"))
  end)

  it("says that a gap leaves nothing to share", function()
    support.contains(solve("-o plan.dxf --gap 1 --common-lines").out, "none, because the gap")
  end)

  it("is what the options need", function()
    local run = solve "-o plan.picture.svg --no-frames"
    assert.equal(2, run.status)
    support.contains(run.err, "--no-frames needs a machine's file")
    local layout = offcut.solve(support.job(10, 10, { 5, 5, 1, 1 }))
    local folder, options = support.folder(), { file_per_sheet = true }
    support.fails("need a machine's file", layout.save, layout, folder .. "/a.svg", options)
    assert.same(
      { folder .. "/a-1.machine.svg" },
      (layout:save(folder .. "/a.machine.svg", options))
    )
  end)
end)
