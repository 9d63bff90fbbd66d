local annotations = require "offcut.geometry.annotations"
local drawings = require "spec.support.drawings"
local dxf = require "spec.support.dxf"
local lists = require "offcut.base.lists"
local support = require "spec.support"
local text = require "offcut.base.text"

local PI, drawn = math.pi, dxf.drawn
local SQUARE = "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 10 10 20 10 10 0 20 10"

local function notes_of(drawing)
  return table.concat(drawing.notes:lines(), "\n")
end

local function first_text(drawing)
  return drawing.items[1].annotation.runs[1].text
end

describe("A DXF file", function()
  it("may be binary, with codes of one byte or two", function()
    local path = support.folder() .. "/binary"
    drawings.ezdxf("binary", path)
    for _, version in ipairs { ".R12", ".R2000" } do
      local items = dxf.read(support.read(path .. version), { unit = "mm" }).items
      assert.same({ { 0.1, 2 }, { 30, 40 } }, items[1].path.segments[1].points)
      assert.same(
        { "#00ff00", "Полка" },
        { items[1].path.colour, items[2].annotation.runs[1].text }
      )
    end
    drawings.have_areas({ 6000 }, (drawings.load "spec/inputs/binary.dxf"))
    support.fails(
      "ends before its EOF",
      dxf.read,
      support.read("spec/inputs/binary.dxf"):sub(1, 99)
    )
    support.fails("a.dxf: this is a DWG file", dxf.read, "AC1032\0\0\0")
  end)

  it("is in its code page before 2007, and in UTF-8 since", function()
    for _, case in ipairs {
      { "AC1015", "ANSI_1251", "\196\243\225", "Дуб" },
      { "AC1009", "ansi_932", "\149\92P", "表P" }, -- its second byte is a backslash
      { "AC1009", "dos850", "T\129r", "Tür" },
      { "AC1015", "ANSI_1251", "Дуб", "Дуб" },
      { "AC1021", "ANSI_1251", "Tür", "Tür" },
      { "AC1015", "ANSI_1252", "\\U+0414\\M+1955C\\U+D83D\\U+DE00", "Д表😀" },
    } do
      local header = ("9 $ACADVER 1 %s 9 $DWGCODEPAGE 3 %s 9 $INSUNITS 70 4"):format(
        case[1],
        case[2]
      )
      local drawing = drawn { header = header, "0 TEXT 40 1 1 " .. case[3] }
      assert.same({ case[4], "" }, { first_text(drawing), notes_of(drawing) })
    end
    support.contains(notes_of(drawn { "0 TEXT 40 1 1 T\252r" }), "read as Windows-1252")
  end)

  it("may have comments, empty lines, decimal commas and no EOF, but must be whole", function()
    local start =
      "999\nby hand\n\n0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n999\n\n10\n0\n20\n0\n40\n 2,5 \n"
    local job =
      drawings.load(support.file("circle.txt", (start:gsub("\n\n0", "\n0")) .. "0\nENDSEC"))
    drawings.have_areas({ 6.25 * PI }, job)
    assert.equal(1, #dxf.read(start .. "0\nENDSEC\n\n").items)
    support.fails("a.dxf:18: the file ends before its EOF", dxf.read, start)
    support.fails("a.dxf:18: expected a group code", dxf.read, start .. "ten\n1\n")
  end)

  it("has the unit of its header, unless it is overruled, and advises on both", function()
    local function with_unit(code, unit)
      return drawn({ header = "9 $INSUNITS 70 " .. code, SQUARE }, { unit = unit })
    end
    for code, mm in pairs { [1] = 25.4, [4] = 1, [7] = 1e6, [13] = 0.001, [21] = 304.80061 } do
      assert.near(40 * mm, dxf.length(with_unit(code).items[1].path), 1e-6 * mm)
    end
    local advice = "a.dxf: its header says inches; if its numbers are mm, give --unit mm"
    assert.equal(advice, with_unit(1).scale_advice)
    local overruled = with_unit(4, "in")
    assert.near(1016, dxf.length(overruled.items[1].path), 1e-9)
    assert.equal("a.dxf: --unit in overrules its header, which says mm", notes_of(overruled))
    support.contains(overruled.scale_advice, "leave --unit out")
    assert.equal("", notes_of(with_unit(4, "mm")))
    support.fails("its $INSUNITS is '99'", with_unit, 99)
  end)

  it("is refused with its place if a block is missing, refers to itself or has no end", function()
    local looped = { blocks = "0 BLOCK 2 A 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 A" }
    support.fails("a.dxf:22: the block 'A' refers to itself", drawn, looped)
    local array = { blocks = "0 BLOCK 2 A 0 ENDBLK", "0 INSERT 2 A 70 30000 71 30000" }
    support.fails("segments, the limit", drawn, array)
    support.fails("there is no block 'B'", drawn, { "0 INSERT 2 B" })
    assert.equal(1, #drawn({ blocks = "0 BLOCK " .. SQUARE .. " 0 ENDBLK", "0 INSERT" }).items)
  end)
end)

describe("A DXF entity", function()
  it("takes its colour, line type and weight from itself, its layer or its block", function()
    local line = "10 0 20 0 11 1 21 0"
    local drawing = drawn {
      header = "9 $INSUNITS 70 5 9 $LTSCALE 40 2",
      tables = "0 LTYPE 2 DOT 49 -1 49 0 49 -2 0 LAYER 2 A 62 1 6 DOT 370 50",
      blocks = ("0 BLOCK 2 B 0 LINE %s 0 LINE 62 0 6 ByBlock 370 -2 %s 0 ENDBLK"):format(
        line,
        line
      ),
      "0 INSERT 2 B 8 a 62 3 6 Continuous 370 13",
      "0 LINE 8 A 420 66051 48 0.5 " .. line,
      "0 LWPOLYLINE 43 0.2 10 0 20 0 10 1 20 0",
    }
    assert.same(
      {
        { "#ff0000", 0.5, { 0, 60 } },
        { "#00ff00", 0.13 },
        { "#010203", 0.5, { 0, 30 } },
        { "#000000", 2 },
      },
      lists.map(drawing.items, function(item)
        return { item.path.colour, item.path.width, item.path.dashes }
      end)
    )
  end)

  it("is read on a layer that does not plot, but not on one that is off", function()
    local drawing = drawn {
      tables = "0 LAYER 2 Help 290 0 0 LAYER 2 Off 62 -7",
      SQUARE .. " 8 Help",
      SQUARE .. " 8 Off",
      "0 POINT 8 Defpoints 0 DIMENSION 0 IMAGE",
    }
    assert.equal(1, #drawing.items)
    for _, part in ipairs {
      "'Help' does not plot",
      "a hidden",
      "dimension's point",
      "'DIMENSION'",
      "'IMAGE'",
    } do
      support.contains(notes_of(drawing), part)
    end
  end)

  it("that is a closed spline is closed, and smooth where it closes", function()
    local fitted = drawn { "0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1" }
    local path = fitted.items[1].path
    assert.is_true(path.closed)
    assert.near(1, path.segments[1].points[2][1], 1e-9)
    assert.near(0.5, path.segments[1].points[2][2], 1e-9)
    local unwound = drawn { "0 SPLINE 70 11 71 2 10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2" }
    assert.same({ { 1, 0 }, { 2, 0 }, { 2, 1 } }, unwound.items[1].path.segments[1].points)
  end)

  it("that is filled is engraved, unless there is nothing else to cut", function()
    local hatch = "0 HATCH 70 1 91 2 92 1 93 2 72 1 10 -5 20 0 11 5 21 0"
      .. " 72 2 10 0 20 0 40 5 50 0 51 180 73 0 97 0" -- clockwise, so below the line
      .. " 92 0 93 1 72 3 10 0 20 -2 11 1 21 0 40 1 50 0 51 360 73 1 97 0 75 0 98 1 10 9 20 9"
    local items = drawn({ hatch, "0 SOLID 10 0 20 0 11 3 21 0 12 0 22 4 13 3 23 4", SQUARE }).items
    for index, length in ipairs { 10 + 5 * PI, 2 * PI, 14 } do
      local path = items[index].path
      assert.near(length, dxf.length(path), 0.001)
      assert.same(
        { true, "#000000", (index + 1) // 2 },
        { path.engraved, path.fill, path.compound }
      )
    end
    assert.near(-5, items[1].path.segments[2].points[3][2], 1e-9)
    assert.is_nil(drawn({ hatch }).items[1].path.engraved)
  end)

  it("that is a mesh of flat faces has their outline", function()
    local face = "0 3DFACE 10 0 20 0 11 %s 12 9 22 9 13 9 23 9"
    local path = support.file("a.dxf", dxf.source { face:format "9 21 0", face:format "0 21 9" })
    drawings.have_areas({ 81 }, (drawings.load(path)))
  end)

  it("that is text is plain for other formats, in a box that covers it", function()
    local label =
      drawn({ "0 TEXT 10 0 20 0 40 10 1 HEAD 50 90 72 2 11 5 21 50" }).items[1].annotation
    local corners = annotations.corners(label)
    local arial = 10 * (722 + 667 + 667 + 722) / 716 -- its letters' widths, and a capital's height
    assert(corners[1][2] < 50 - arial and corners[1][2] > 50 - 1.2 * arial)
    assert.near(50, corners[2][2], 1e-9)
    assert(corners[3][1] <= -5 and corners[3][1] > -7)
    assert.equal("Ø8 ±1° 5%", first_text(drawn { "0 TEXT 40 1 1 %%u%%c8~%%p1%%d~5%%%" }))

    local value = "3 {\\fArial|b1;\\H2x;Oak}\\P\\S1#2;\\{a\\} 1 \\Pone~two~three"
    local runs = drawn({ "0 MTEXT 40 3 41 22 71 1 " .. value }).items[1].annotation.runs
    assert.same(
      { { "Oak", -6 }, { "1/2{a}", -11 }, { "one two", -16 }, { "three", -21 } },
      lists.map(runs, function(run)
        return { run.text, run.y }
      end)
    )
  end)

  it("that is an attribute shows its value, where it stands", function()
    local shown = lists.map(dxf.read(support.read "spec/inputs/labelled.dxf").items, function(item)
      local label = item.name == "Tag" and item.annotation or nil
      return label and { label.runs[1].text, label.frame[5], label.layer }
    end)
    assert.same({ { "No.", 50, "Fold" }, { "17", 60, "Fold" } }, shown)
  end)
end)

describe("XML", function()
  it("is in the encoding that it declares", function()
    for name, case in pairs {
      ["windows-1251"] = { "\196\243\225", "Дуб" },
      Shift_JIS = { "\149\92", "表" },
      ["ISO-8859-1"] = { "Tür", "Tür" },
    } do
      local declaration = ('<?xml version="1.0" encoding="%s"?>'):format(name)
      assert.same(
        { declaration .. case[2], false },
        { text.decode(declaration .. case[1], "a.svg") }
      )
    end
  end)
end)
