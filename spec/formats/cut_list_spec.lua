local drawings = require "spec.support.drawings"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

local function load(text, options)
  return drawings.load(support.file("list.csv", text), options)
end

local function sizes(text, options)
  return table.concat(
    lists.map(load(text, options).pieces, function(piece)
      return ("%s %sx%s*%d"):format(piece.name, piece.width, piece.height, piece.quantity)
    end),
    ", "
  )
end

describe("A cut list", function()
  it("has its columns under their usual names, in any order and with any separator", function()
    for _, text in ipairs {
      "QTY|Width|Part|LENGTH\n2|56|a|72",
      "Liste de débit\n\nQuantité;Désignation;Longueur (mm);Largeur (mm)\n2;a;72;56",
      "Pieza\tAncho [cm]\tLargo [cm]\tCantidad\na\t5,6\t7,2\t2",
      "sep=;\nTeil;Stück;Länge in m;Breite in m\na;2;0,072;0,056",
      'name,length,width,count\na,"7,2 cm",56mm,2x',
    } do
      assert.equal("a 72x56*2", sizes(text))
    end
  end)

  it("has other columns mapped by an option, which its refusal names", function()
    support.fails("--columns", load, "Ding,X,Y\na,72,56")
    assert.equal(
      "a 72x56*1",
      sizes("Ding,X,Y\na,72,56", { columns = "Ding=name,X=length,Y=width" })
    )
    assert.equal("a 72x56*3", sizes("3,a,72,56", { columns = "quantity,name,length,width" }))
  end)

  it("has inches, feet and fractions", function()
    assert.equal("1 596.9x298.45*1, 2 774.7x12.7*1", sizes 'L,W\n23 1/2",11¾ in\n2\' 6-1/2",1/2in')
    assert.equal("1 596.9x50.8*1", sizes("L,W\n23 1/2,2", { unit = "in" }))
    support.fails(
      "list.csv:2: '23 1/2' has no unit, in a list with inches or fractions; say which with --unit",
      load,
      "L,W\n23 1/2,2"
    )
  end)

  it("has 1,250 settled by its other numbers or by an option, and else is refused", function()
    support.fails(
      "list.csv:2: the length '1,250' could be thousands or a decimal; say which mark is decimal with --decimal",
      load,
      "L;W\n1,250;300"
    )
    assert.equal("1 1250x300*1", sizes("L;W\n1,250;300", { decimal = "point" }))
    assert.equal("1 1.25x300*1", sizes("L;W\n1,250;300", { decimal = "comma" }))
    assert.equal("1 1250x297.5*1", sizes "L;W\n1.250;297,5")
  end)

  it("says what it skipped, and refuses what it cannot tell", function()
    local _, notes = load "name,length,width,notes\na,70,50,oak\nDoors,,,\nTotal,70,50,\n"
    support.contains(notes, "list.csv:4: skipped a row of totals")
    support.contains(notes, "skipped the column 'notes'")
    support.contains(notes, "list.csv:3: skipped a row without sizes")
    support.fails("list.csv:2: it has more cells than the heading", load, "length,width\n297,5,300")
    support.fails("list.csv:2: the width is missing", load, "length,width\n297,")
    support.fails(
      "list.csv:2: piece 1: 'quantity' must be a whole number",
      load,
      "L,W,qty\n9,9,1.5"
    )
    support.fails("list.csv:2: cannot tell what 'maybe' means", load, "L,W,grain\n9,9,maybe")
    support.fails("it gives no stock", offcut.load, "spec/inputs/cutlist-clean.csv")
  end)

  it("lets pieces turn unless their grain forbids it", function()
    local layout =
      offcut.solve((load "name,L,W,grain\nfree,20,350,\nalong,20,350,yes\nacross,20,350,width"))
    assert.same({ { piece = 2, quantity = 1, reason = "it fits no stock" } }, layout.unplaced)
  end)

  it("keeps materials and thicknesses apart, on the stock that suits each", function()
    local list =
      "L,W,material,thickness\n20,20,Oak,18\n20,20,oak,18\n20,20,Oak,6\n20,20,MDF,18\n20,20,Ash,18"
    assert.equal(4, offcut.solve((load(list))).value)
    local stock = support.file(
      "stock.csv",
      "L,W,qty,material,thickness\n50,50,1,MDF,18\n60,60,,Oak,18\n70,70,1,Oak,6"
    )
    local job = load(list, { stock = stock })
    for _, with in ipairs { false, "evolved", "cons" } do
      local layout = offcut.solve(job, { with = with or nil })
      assert.same(
        { "Oak 18 mm 60", "Oak 6 mm 70", "MDF 18 mm 50" },
        lists.map(layout.sheets, function(sheet)
          return sheet.material .. " " .. sheet.width
        end)
      )
      assert.equal(5, layout.unplaced[1].piece)
      job.pieces[2].material = "Elm"
      support.contains(select(2, offcut.check(job, layout)), "piece 2 is of another material")
      job.pieces[2].material = "oak 18 mm"
    end
  end)

  it("shares counted stock between materials without claiming the optimum", function()
    local stock = support.file("stock.csv", "L,W,qty\n50,50,1")
    local layout = offcut.solve((load("L,W,material\n9,9,Oak\n9,9,Ash", { stock = stock })))
    assert.same({ 1, 2 }, { layout.value, layout.unplaced[1].piece })
    assert.is_nil(layout.optimal)
  end)

  it("takes lengths with units on the command line, and several files with quantities", function()
    local list, out = support.file("a.csv", "L,W\n24,12"), support.folder() .. "/o.json"
    local options = " --unit in --sheet 8x4ft --kerf 1/8 --margin 1cm "
    local run = support.shell(("offcut solve %s:3 %s%s-o %s"):format(list, list, options, out))
    assert.equal(0, run.status, run.err)
    local layout = offcut.load_layout(out)
    local sheet = layout.sheets[1]
    assert.same(
      { 2438.4, 1219.2, 3.175, 10, 4 },
      { sheet.width, sheet.height, layout.kerf, layout.margin, #sheet.placements }
    )
    support.contains(
      support.shell(("offcut check %s:3 %s%s%s"):format(list, list, options, out)).out,
      "valid"
    )
  end)
end)
