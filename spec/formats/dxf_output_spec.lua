local annotations = require "offcut.geometry.annotations"
local curves = require "offcut.geometry.curves"
local drawings = require "spec.support.drawings"
local dxf = require "spec.support.dxf"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local offcut = require "offcut"
local support = require "spec.support"
local write = require "offcut.formats.machine.dxf"

local function written(items)
  return write { width = 400, height = 300, frames = {}, items = items, unit = "mm" }
end

local function audited(source)
  local read = drawings.ezdxf("read", support.file("a.dxf", source))
  assert.equal(0, read.faults)
  return read.entities
end

local function moved(items, placement)
  local map = matrix.of(placement)
  return lists.map(items, function(item)
    if item.path then return { path = curves.moved(item.path, map) } end
    return { annotation = annotations.moved(item.annotation, map) }
  end)
end

local function labelled()
  return dxf.read(support.read "spec/inputs/labelled.dxf").items
end

local function text_item(runs, details)
  local label = { kind = "text", frame = matrix.IDENTITY, box = { 0, 0, 1, 1 }, runs = runs }
  return { annotation = lists.merged(label, { details = details }) }
end

local function random_path(random)
  local function point()
    return { 50 * random:float(), 50 * random:float() }
  end
  local start, segments = point(), {}
  local from = start
  for index = 1, random:integer(1, 4) do
    local centre = point()
    local u, ratio = { from[1] - centre[1], from[2] - centre[2] }, random:pick { 1, -1, 0.5 }
    segments[index] = random:pick {
      { points = { from, point() } },
      { points = { from, point(), point(), point() } },
      { points = { from, point(), point() }, weights = { 2, 0.5 + random:float(), 1 } },
      curves.arc(centre, u, { -u[2] * ratio, u[1] * ratio }, 0, 0.1 + 6.1 * random:float()),
    }
    from = select(2, curves.ends(segments[index]))
  end
  local path = { segments = segments, closed = random:pick { true, false } }
  if path.closed then table.insert(segments, { points = { from, start } }) end
  path.layer, path.colour =
    random:pick { "Cut", "Fold", "Дуб" }, random:pick { "#ff0000", "#123456" }
  if random:float() < 0.5 then path.width = random:pick { 0.13, 0.5 } end
  if random:float() < 0.5 then path.dashes = { random:integer(0, 3), random:integer(1, 3) } end
  if path.closed and random:float() < 0.5 then
    path.fill, path.engraved = "#00aa00", true
  end
  return { path = path }
end

local function have_near(expected, found, tolerance, note)
  assert.equal(#expected, #found, note)
  for index, number in ipairs(expected) do
    assert.near(number, found[index], tolerance, note)
  end
end

local function have_same(given, found, note)
  local a, b = given.path or given.annotation, found.path or found.annotation
  for _, field in ipairs { "kind", "layer", "colour", "closed", "fill", "engraved" } do
    assert.equal(a[field], b[field], note .. ": " .. field)
  end
  if given.path then
    have_near({ dxf.length(a) }, { dxf.length(b) }, 0.02, note)
    have_near({ a.width }, { b.width }, 1e-9, note)
    have_near(a.dashes or {}, b.dashes or {}, 1e-5, note)
    return
  end
  for index, corner in ipairs(annotations.corners(a)) do
    have_near(corner, annotations.corners(b)[index], 1e-6, note)
  end
  for index, run in ipairs(a.runs or {}) do
    assert.same({ run.text, run.font }, { b.runs[index].text, b.runs[index].font }, note)
  end
end

describe("DXF for a machine", function()
  it("reads back as the same items, however they are turned or mirrored", function()
    local sample = labelled()
    for seed = 1, support.size(10, 40) do
      local random, items = offcut.random(seed), lists.joined(sample)
      for _ = 1, 6 do
        table.insert(items, random_path(random))
      end
      items = moved(items, { x = 70, rotation = 360 * random:float(), mirror = seed % 2 == 0 })
      local again = dxf.read((written(items)))
      assert.same({ #items, true }, { #again.items, again.is_plan }, "seed " .. seed)
      for index, item in ipairs(items) do
        have_same(item, again.items[index], ("seed %d, item %d"):format(seed, index))
      end
    end
  end)

  it("keeps each kind of entity, and turns and mirrors text and patterns with it", function()
    local source, losses = written(moved(labelled(), { rotation = 30, mirror = true }))
    local entities = audited(source)
    local types = lists.map(entities, function(entity)
      return entity.type
    end)
    assert.equal(
      "LWPOLYLINE LINE LINE LWPOLYLINE SPLINE TEXT MTEXT POINT CIRCLE TEXT TEXT HATCH HATCH SOLID",
      table.concat(types, " ")
    )
    assert.same({ {}, 256, 6 }, { losses, entities[1].colour, entities[9].colour })
    local groups = entities[6].groups
    local names = { "rotation", "text_generation_flag", "width", "oblique", "height" }
    have_near(
      { 30, 2, 0.8, 15, 5 },
      lists.map(names, function(name)
        return tonumber(groups[name])
      end),
      1e-9
    )
    assert.near(135 + 30, entities[12].angles[1], 1e-6)
    support.contains(source, "Fold\n 70\n0\n 62\n5\n  6\nCENTER\n370\n-3\n390\n")
  end)

  it("points only to objects that it has, and gives each handle once", function()
    local source, handles, pointers = written(labelled()), { ["0"] = true }, {}
    local seed = tonumber(source:match "%$HANDSEED\n  5\n(%x+)", 16)
    for code, value in source:match("\nCLASSES\n(.*)"):gmatch " *(%d+)\n([^\n]*)\n" do
      if code == "5" or code == "105" then
        assert(not handles[value] and tonumber(value, 16) < seed, value)
        handles[value] = true
      elseif code:find "^3[3459]0$" then
        table.insert(pointers, value)
      end
    end
    for _, pointer in ipairs(pointers) do
      assert(handles[pointer], pointer)
    end
    for _, part in ipairs { "ACAD_PLOTSTYLENAME", "ACDBPLACEHOLDER", "*Active", "DIMSTYLE\n105" } do
      support.contains(source, part)
    end
  end)

  it("writes other formats' text as it reads, and lets no detail add a group", function()
    local plain, long = "5%%d ^J \\U+0041", ("aЖ"):rep(200)
    local source = written {
      text_item {
        { text = "a", size = 7 },
        { text = "b", size = 7 },
        { text = plain, y = -9, size = 7 },
      },
      text_item({ { text = "x", size = 7 } }, {
        { "dxf-entity", "TEXT" },
        { "dxf-text", "x\n0\nCIRCLE" },
        { "dxf-style", "<a>\n" },
        { "dxf-alignment", "1e999 x" },
        { "dxf-layer-colour", "900" },
      }),
      text_item({ { text = long, size = 7 } }, {
        { "dxf-entity", "MTEXT" },
        { "dxf-text", long },
        { "dxf-layout", "5 0 1 1" },
      }),
    }
    assert.equal(long, audited(source)[4].text)
    assert.same(
      { "ab", plain, "x 0 CIRCLE", long },
      lists.map(dxf.read(source).items, function(item)
        return item.annotation.runs[1].text
      end)
    )
  end)

  it("has the outline of a filled part, and names what it cannot hold", function()
    local part = curves.paths_of({ outline = { { 0, 0 }, { 9, 0 }, { 0, 9 } }, holes = {} })[1]
    local source, losses = written {
      { path = lists.merged(part, { fill = "#ff0000", width = 5 }) },
      { annotation = { kind = "image", frame = matrix.IDENTITY, box = { 0, 0, 1, 1 } } },
    }
    local items = dxf.read(source).items
    assert.same({ 1, "#ff0000", true }, { #items, items[1].path.colour, items[1].path.closed })
    for index, word in ipairs { "filled", "widths", "images" } do
      support.contains(losses[index], word)
    end
  end)
end)
