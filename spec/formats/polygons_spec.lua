local dkjson = require "dkjson"
local lom = require "lxp.lom"
local offcut = require "offcut"
local support = require "spec.support"

local contains, fails = support.contains, support.fails

local TRIANGLE = { { 0, 0 }, { 4, 0 }, { 0, 3 } }
local SHEET = { sheet = { width = 9, height = 8 } }

local function load_text(name, text, options)
  return offcut.load(support.file(name, text), options)
end

describe("A Terashima file", function()
  local JOB = " 2\r 4 3 \r 3 0 0 4 0 0 3\r 3 4 0 4 3 0 3\r"

  it("is read with bare carriage returns", function()
    local job = load_text("TA.txt", JOB)
    assert.same(
      { "sheets", { { width = 4, height = 3 } }, TRIANGLE, { 0 } },
      { job.problem, job.stock, job.pieces[1].outline, job.pieces[2].rotations }
    )
  end)

  it("has its Op layout checked against it", function()
    local folder = support.folder()
    support.write(folder .. "/TA.txt", JOB)
    support.write(folder .. "/OpTA.txt", " 1 2\r 4 3\r 3 4 3 0 3 4 0\r 3 0 0 4 0 0 3\r")
    contains(
      support.shell("offcut check TA.txt OpTA.txt", folder).out,
      "valid sheets layout: 1 sheet, 2 of 2"
    )
    fails("OpTA.txt:1: this is an Op file", offcut.load, folder .. "/OpTA.txt")
    fails(
      "overlaps",
      offcut.load_layout,
      support.file("Op.txt", "1 2\n4 3\n3 0 0 4 0 0 3\n3 0 0 4 0 4 3")
    )
  end)

  it("reports its faults with their lines", function()
    fails("TA.txt:3: the file ends after 1 of its 2", load_text, "TA.txt", JOB:sub(1, 24))
    fails("TA.txt:4: piece 2 has 3 corners, but 5 coordinates", load_text, "TA.txt", JOB:sub(1, -3))
    fails(
      "TA.txt:3: piece 1: the polygon crosses itself",
      load_text,
      "TA.txt",
      "1\n9 9\n4 0 0 2 2 2 0 0 2"
    )
  end)
end)

describe("A jagua-rs file", function()
  local ITEMS = [[{"name": "n", "items": [
    {"id": 0, "demand": 2, "allowed_orientations": [0.0, -90.0], "shape": {"type": "simple_polygon", "data": [ [0,0], [4,0], [0,3], [0,0] ]}},
    {"id": 7, "demand": 1, "shape": {"type": "polygon", "data": {"outer": [ [0,0], [8,0], [0,8] ], "inner": [ [ [1,1], [2,1], [1,2] ] ]}}}], ]]

  it("is read onto a given sheet, or its own bin", function()
    local job = load_text("a.json", ITEMS .. '"strip_height": 5}', SHEET)
    assert.same(
      { name = "0", quantity = 2, outline = TRIANGLE, holes = {}, rotations = { 0, 270 } },
      job.pieces[1]
    )
    assert.same({ "any", 1 }, { job.pieces[2].rotations, #job.pieces[2].holes })
    local bin =
      '"bins": [{"shape": {"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 9, "height": 8}}}]}'
    assert.same(job, load_text("a.json", ITEMS .. bin))
  end)

  it("gets a solution with its own ids, costs and coordinates", function()
    local job = load_text(
      "a.json",
      [[{"items": [{"id": 5, "demand": 2, "allowed_orientations": [0],
        "shape": {"type": "rectangle", "data": {"x_min": 1, "y_min": 2, "width": 9, "height": 9}}}],
      "bins": [{"id": 8, "stock": 1, "cost": 7,
        "shape": {"type": "rectangle", "data": {"x_min": 100, "y_min": 50, "width": 9, "height": 9}}},
      {"id": 0, "stock": 18446744073709551615, "cost": 20,
        "shape": {"type": "simple_polygon", "data": [ [-9,0], [9,0], [9,9], [-9,9] ]},
        "zones": [{"quality": 0, "shape": {"type": "simple_polygon", "data": [ [-9,0], [0,0], [0,9] ]}}]}]}]],
      { quiet = true }
    )
    local folder = support.folder()
    job:save(folder .. "/job.lua")
    offcut.solve(offcut.load(folder .. "/job.lua"), { time = 0 }):save(folder .. "/a.json")
    offcut.load_layout(folder .. "/a.json"):save(folder .. "/a.jagua.json")
    local solution, found = dkjson.decode(support.read(folder .. "/a.jagua.json")), {}
    for _, layout in ipairs(solution.layouts) do
      local item = layout.placed_items[1]
      found[layout.container_id] = { item.item_id, item.transformation.translation }
    end
    assert.same({ [8] = { 5, { 99, 48 } }, [0] = { 5, { -1, -2 } } }, found)
    assert.equal(27, solution.cost)
  end)

  it("reports what it cannot use", function()
    fails("choose one with --sheet WxH, --strip", load_text, "a.json", ITEMS .. '"name": "a"}')
    fails(
      "strip_height: the strip: 'height' must be",
      load_text,
      "a.json",
      ITEMS .. '"strip_height": "5"}'
    )
    local strip = load_text("a.json", ITEMS .. '"strip_height": 5}')
    assert.same({ "strip", { { height = 5 } } }, { strip.problem, strip.stock })
    fails(
      "a.json: items[1]: a shape of type 'multi_polygon'",
      load_text,
      "a.json",
      ITEMS:gsub('"polygon"', '"multi_polygon"') .. '"a": 0}',
      SHEET
    )
    fails(
      "a.json: items[0]: piece '0': 'quantity' must be",
      load_text,
      "a.json",
      ITEMS:gsub('d": 2', 'd": -2') .. '"a": 0}',
      SHEET
    )
  end)
end)

describe("An ESICUP file", function()
  local XML = [[<?xml version="1.0"?><nesting xmlns="urn:x"><problem><lot>
    <piece id="p" quantity="2"><orientation><enumeration angle="180"/></orientation>
    <component idPolygon="t" xOffset="1" yOffset="0"/></piece></lot></problem>
    <polygons><polygon id="t"><lines><segment x0=" -1.0" y0="0" x1="3" y1="0"/>
    <segment x0="3" y0="0" x1="-1" y1="3"/><segment x0="-1" y0="3" x1="-1" y1="0"/></lines></polygon></polygons></nesting>]]

  it("is read with its offsets and angles", function()
    assert.same(
      { { name = "p", quantity = 2, outline = TRIANGLE, holes = {}, rotations = { 180 } } },
      load_text("a.xml", XML, SHEET).pieces
    )
  end)

  it("reports its faults with their lines", function()
    fails("a.xml:3: there is no polygon 'u'", load_text, "a.xml", XML:gsub('n="t"', 'n="u"'), SHEET)
    fails(
      "a.xml:4: this segment does not end where the next starts",
      load_text,
      "a.xml",
      XML:gsub('x1="3"', 'x1="2"'),
      SHEET
    )
    fails("a.xml:5: not XML", load_text, "a.xml", XML:sub(1, -5), SHEET)
    fails(
      "only short entities of plain text",
      load_text,
      "a.xml",
      '<!DOCTYPE a [<!ENTITY b "&c;&c;">]><nesting/>',
      SHEET
    )
  end)
end)

describe("A sheets job", function()
  it("comes back the same after saving", function()
    local job, path = offcut.load "spec/samples/sheets-job-1.lua", support.folder() .. "/job.lua"
    job.pieces[1].outline[2][1] = 100 / 3
    job:save(path)
    assert.same(job, offcut.load(path))
  end)

  it(
    "is solved, drawn and checked by the command, which exits with 3 for a piece left out",
    function()
      local folder, options =
        support.folder(), " --sheet 30x20 --gap 0.5 --margin 1 --rotations 0,90 "
      support.write(
        folder .. "/job.txt",
        "3\n9 9\n3 0 0 18 0 0 28\n3 0 0 99 0 0 3\n4 0 0 27 0 27 17 0 17\n"
      )
      local run = support.shell("offcut solve job.txt --show -o a.json -o a.svg" .. options, folder)
      assert.equal(3, run.status, run.err)
      contains(run.err, "piece '2' was left out: it fits the sheet at no allowed angle")
      contains(run.out, "sheet 2")
      contains(run.out, "2 sheets, 2 of 3 pieces placed")
      assert.truthy(lom.parse(support.read(folder .. "/a.svg")))
      assert.equal(0, support.shell("offcut check job.txt a.json" .. options, folder).status)
      assert.equal(1, support.shell("offcut check job.txt a.json", folder).status)
      assert.equal(2, support.shell("offcut solve job.txt --sheet 30", folder).status)
    end
  )
end)
