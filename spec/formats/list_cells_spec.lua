local cut_lists = require "spec.support.cut_lists"
local support = require "spec.support"

local pieces, read, stock = cut_lists.pieces, cut_lists.read, cut_lists.stock

---Each case is a list, its pieces, and any options.
local function reads(cases)
  for _, case in ipairs(cases) do
    assert.equal(case[2], pieces(case[1], case[3]), case[1])
  end
end

describe("A list's columns", function()
  it("are read in the list's own language", function()
    reads {
      { "Nombre;Longueur;Largeur\n4;720;560", "720x560*4" },
      { "Nombre;Largo;Ancho\n4;720;560", "4 720x560" },
      { "Teil;L;B;D;Anzahl\na;720;560;19;2", "a 720x560*2 of 19 mm" },
      { "Naam;Lengte;Breedte;Aantal\na;720;560;2", "a 720x560*2" },
      { "Nome;Lunghezza;Larghezza;Quantità\na;720;560;2", "a 720x560*2" },
    }
  end)

  it("may be ordered anew by a second heading, or have their units below them", function()
    reads {
      { "Part,L,W,Qty\na,720,560,2\nQty,W,Part,L (cm)\n1,596,b,71", "a 720x560*2; b 710x596*1" },
      { "Part,L,W\n,cm,mm\na,72,560", "a 720x560" },
      { "Part,L,W,Unit\na,72,56,cm\nb,72,56,mm", "a 720x560; b 72x56" },
      { "Part,L,W,Unit\na,72,56,Sink base", "a 72x56" },
    }
  end)

  it("may have a heading in two rows", function()
    reads {
      { "Part,Qty,Dimensions (cm),\n,,Length,Width\na,2,72,56", "a 720x560*2" },
      { "Part,Qty,Panel (cm),\n,,Length,Width\na,2,72,56", "a 720x560*2" },
      { "Part,Size (cm),Qty,\n,Length,,Width\na,72,2,56", "a 720x560*2" },
      { "Finished,,Cut,\nLength,Width,Length,Width\n720,560,716,556", "716x556 to 720x560" },
      { "Part,,,Edge,\n,L,W,Front,Left\na,720,560,x,", "a 720x560 bottom" },
      { "Smith,Kitchen in oak\nLength,Width\n720,560", "720x560" },
      { "Material:,Oak\n,Length,Width\na,720,560", "720x560" },
    }
  end)

  it("take the unit that a title gives for the sizes", function()
    reads {
      { "All sizes in cm\nL,W\n72,56", "720x560" },
      { "Cut list (inches)\nL,W\n10,20", "254x508" },
      { "Unit:,m\nSmith\nL,W\n0.72,0.56", "720x560" },
      { "All sizes in cm\nL,W\n72,56", "72x56", { unit = "mm" } },
      { "Job: Foot stool (foot rest)\nKerf (in):,0.125\nOak 2 cm\nL,W\n72,56", "72x56" },
    }
    support.contains(select(3, read "Sizes in cm or in inches\nL,W\n72,56"), "in cm and in")
    support.contains(select(3, read "Part,L,W\na,72,56\nSizes in cm"), "a row that names a unit")
  end)

  it("may forbid turning, count edges, or give a total", function()
    reads {
      { "L,W,Do not rotate\n72,56,yes\n72,56,no", "72x56 along x; 72x56" },
      { "L,W,Edge long,Edge short\n72,56,2,1\n72,56,0,", "72x56 bottom top left; 72x56" },
      { "L,W,Qty per unit,Total qty\n72,56,2,6", "72x56*6" },
      { "Largo;Ancho;Tablero\n72;56;Roble\n60;50;-", "72x56 of Roble; 60x50 of Roble" },
    }
  end)

  it("are refused with advice that works if two lists stand side by side", function()
    local list = "Part,L,W,Part,L,W\na,70,40,b,60,30"
    support.fails("columns 2 and 5 are both called 'L'", read, list)
    reads { { list, "b 60x30", { columns = "skip,skip,skip,name,length,width" } } }
  end)

  it("get a word on a second thickness, and on a quantity of 0", function()
    local _, notes, warnings = read "L,W,Qty,Material,T\n72,56,0,Oak 18mm,12"
    support.contains(notes, "list.csv:2: a row with a quantity of 0 is not cut")
    support.contains(warnings, "'Oak 18mm' names another thickness than the row's 12 mm")
  end)

  it("are chosen by --columns before any guess", function()
    reads {
      { "Length,Width,Sawn\n720,560,716", "716x560", { columns = "Sawn=length" } },
      { "Board,L,W,Decor\n1,72,56,Oak", "72x56 of Oak", { columns = "Decor=material" } },
    }
    local sheet = { { width = 2440, height = 1220 } }
    assert.same(sheet, (stock("X,Y\n2440,1220", { columns = "Teil=name,X=length,Y=width" })))
    assert.same(sheet, (stock("L,W\n2440,1220", { columns = "quantity,length,width" })))
    assert.same(sheet, (stock("L,W\n2440,1220", { columns = "L=skip,X=length" })))
  end)

  it("get a warning each if skipping them could change the plan", function()
    for column, what in pairs {
      ["Decor,H1180,W980"] = "a material",
      ["Zzz,Oak,MDF"] = "a material",
      ["Description,Oak,MDF"] = "a material",
      ["Antall,4,2"] = "a count",
      ["No.,2,2"] = "a count",
      ["Zzz,yes,no"] = "a switch",
      ["Zzz,cm,cm"] = "a unit",
      ["Orientation,A,B"] = "the grain",
      ["Notes,mind the grain,"] = "the grain",
    } do
      local title, first, second = column:match "(.*),(.*),(.*)"
      local list = ("Part,L,W,%s\na,72,56,%s\nb,72,56,%s"):format(title, first, second)
      local warning = ("list.csv:1: skipped the column '%s', which could be %s"):format(title, what)
      support.contains(select(3, read(list)), warning)
      assert.equal("", select(3, read(list, { columns = title .. "=skip" })))
    end
    support.contains(select(3, read "No.,L,W\n2,72,56\n2,70,50"), "could be a count")
  end)

  it("share a note if they are harmless", function()
    local _, notes, warnings = read "Part,L,W,Qty,Notes,Weight,Price\na,72,56,1,sand it,4,#REF!"
    support.contains(notes, "list.csv: skipped the columns 'Notes', 'Weight', 'Price'")
    assert.equal("", warnings)
  end)
end)

describe("A list's cells", function()
  it("are understood whole", function()
    reads {
      { "L,W,Qty\n72,56,2 pcs\n72,56,3 Stk.\nn/a,n/a,4\n-,-,1", "72x56*2; 72x56*3" },
      { "Size\n720 x 560\n72×56 cm\n720*560*18", "720x560; 720x560; 720x560 of 18 mm" },
      { "L;W\n1'000;560", "1000x560" },
      {
        'L,W,T\n10",5",3/4\n10",5",0.75\n10",5",18',
        "254x127 of 19.05 mm; 254x127 of 19.05 mm; 254x127 of 18 mm",
      },
      { "L,W,H\n500,15,18\n18,560,720", "500x15 of 18 mm; 560x720 of 18 mm" },
      { "L,W,Material,T\n72,56,Oak 18mm,18", "72x56 of Oak 18mm" },
    }
  end)

  it("are otherwise refused with their place", function()
    for list, complaint in pairs {
      ["L,W,Qty\n72,56,2 pairs"] = "the quantity '2 pairs' is not a number",
      ["L,W\n72,n/a"] = "the width 'n/a' is not a length",
      ["Size,Qty\n720 x,1"] = "the size '720 x' is not a length and a width",
      ["L,W,Material\n72,56,#REF!"] = "the material '#REF!' is a formula's error",
      ["L,W,Unit\n72,56,ell\n7,5,cm"] = "the unit 'ell' is not",
      ["L,W,Enabled\n72,56,later"] = "cannot tell what 'later' means",
      ["L,W,Grain\n72,56,h"] = "cannot tell what 'h' means for 'grain'; write length or width",
    } do
      support.fails("list.csv:2: " .. complaint, read, list)
    end
  end)

  it("that were merged hold downward, with a note", function()
    local list = "Material,T,L,W\nOak,18,7,5\n,,6,4\nMDF,,,\n,,3,2"
    assert.equal("7x5 of Oak 18 mm; 6x4 of Oak 18 mm; 3x2 of MDF", pieces(list))
    support.contains(
      select(2, read(list)),
      "list.csv:3: a row without a material takes the one above"
    )
  end)

  it("that could title a material get a warning", function()
    local _, _, warnings = read "Part,L,W\nOak 18 mm,,\na,7,5\nDoors,,\nb,7,5"
    assert.matches("^list.csv:2: skipped a row that could name the material[^,]*$", warnings)
  end)

  it("show the unit that was typed", function()
    assert.equal("cm", read("L (cm),W (cm),T\n72,56,18").display_unit)
    assert.equal("in", read("L,W\n8ft,11 1/4in").display_unit)
    assert.equal("in", read("L,W\n22 3/16,11", { unit = "in" }).display_unit)
    assert.equal("mm", read("L,W\n72cm,560").display_unit)
  end)

  it("lay the grain along a height that stands for the length", function()
    reads {
      { "H,W,Grain\n716,397,yes\n716,397,h", "397x716 along y; 397x716 along x" },
      { "H,W,Rotate\n716,397,no", "397x716 along y" },
      { "W,H,Rotate\n2000,600,no", "2000x600 along x" },
      { "Size (W x H),Grain\n397 x 716,yes", "397x716 along y" },
    }
    assert.same({ 90 }, read("H,W,Grain\n716,397,yes").pieces[1].rotations)
  end)
end)

describe("Edge bands", function()
  local DEDUCT = { deduct_banding = true }

  it("have a column for each side, or one for all", function()
    reads {
      { "L,W,Edge L1,Edge W2\n72,56,x,ABS 23x2", "72x56 bottom right:2" },
      { "L;B;Kante vorne;Kante oben\n72;56;0,4;1", "72x56 bottom:0.4 right:1" },
      { "Length,Width,L1,L2,W1,W2\n72,56,1,0,0,1", "72x56 bottom right" },
      { "H,W,Edge L1,Top edge\n72,56,x,x", "56x72 top left" },
      { "L,W,Edges\n7,5,2L1W\n7,5,L2 W2\n7,5,none", "7x5 bottom top left; 7x5 top right; 7x5" },
    }
  end)

  it("come off the size to saw if that is asked, by their own thickness or the option's", function()
    local list, options = "L,W,Edge L1,Edge W1\n720,560,2mm PVC,x", { band_thickness = 0.4 }
    assert.equal("720x560 bottom:2 left:0.4", pieces(list, options))
    options.deduct_banding = true
    assert.equal("719.6x558 bottom:2 left:0.4 to 720x560", pieces(list, options))
    support.fails("list.csv:2: an edge band has no thickness to deduct", read, list, DEDUCT)
    support.fails("list.csv:2: its edge bands leave nothing", read, "L,W,Edge L1\n9,2,2", DEDUCT)
    assert.equal("720x560 bottom:2", pieces("Cut length,Cut width,Edge L1\n720,560,2", DEDUCT))
  end)

  it("that name no sides get a warning, or a refusal if they are to be deducted", function()
    support.contains(select(3, read "L,W,Edging\n7,5,oak"), "list.csv:2: skipped a cell")
    support.fails("list.csv:2: the edges '3L' are not clear", read, "L,W,Edging\n7,5,3L", DEDUCT)
  end)
end)

describe("A list with only lengths", function()
  it("is cut from bars of each profile", function()
    local job = read "Part,Material,Section,Length,Qty,Angle\nleg,Steel,40x40,700,4,45"
    assert.is_true(job.bars)
    assert.same(
      { { name = "leg", width = 700, quantity = 4, material = "Steel 40x40", rotations = { 0 } } },
      job.pieces
    )
    assert.equal("720.5; 300", pieces "Length\n720,5\n300")
    assert.same({ { width = 6000, cost = 15 } }, (stock "Length,Price per m\n6 m,2.50"))
  end)

  it("is refused if another column could be its width", function()
    local list = "Length,Bredde,Qty\n720,560,2"
    support.fails(
      "list.csv:1: it has a length but no width; say what the column 'Bredde'",
      read,
      list
    )
    assert.equal("720*2", pieces(list, { columns = "Bredde=skip" }))
  end)
end)

describe("A list of stock", function()
  local function cost(title, cell)
    return stock(("L;W;%s\n2000;1500;%s"):format(title, cell))[1].cost
  end

  it("has prices in any usual form", function()
    for cell, value in pairs {
      ["Fr. 85"] = 85,
      ["Fr.85.50"] = 85.5,
      ["85.-"] = 85,
      ["CHF 1'250.–"] = 1250,
      ["1.250,50 €"] = 1250.5,
      ["$.50"] = 0.5,
      ["£42 each"] = 42,
      ["85,- kr."] = 85,
      ["10 €/m²"] = 30,
      ["10 per sheet"] = 10,
    } do
      assert.equal(value, cost("Price", cell), cell)
    end
  end)

  it("has prices for an area or a length", function()
    assert.equal(30, cost("Preis pro qm", "10"))
    assert.equal(30, cost("€/m²", "10"))
    assert.equal(20, cost("Prix au ml", "10"))
    assert.equal(10, cost("Preis m. MwSt.", "10"))
    assert.equal(64, stock("L,W,Price per sq. ft.\n8ft,4ft,$2")[1].cost)
  end)

  it("has no other prices", function()
    for _, cell in ipairs { "#DIV/0!", "ask", "80-90", "2 for 50", "10 €/kg", "5k", "-5" } do
      support.fails(("stock.csv:2: the cost '%s'"):format(cell), cost, "Price", cell)
    end
    support.fails(
      "stock.csv:3: the cost '$9' is in another currency",
      stock,
      "L,W,Cost\n9,9,€9\n9,9,$9"
    )
  end)

  it("may be a list of offcuts: empty, in inches, or of bars", function()
    assert.same({}, (stock "name,length (mm),width (mm),quantity,material\n"))
    assert.same(
      { { name = "offcut 1.1", width = 563.5625, height = 19.05, count = 1, material = "=Oak" } },
      (stock "name,length (in),width (in),quantity,material\noffcut 1.1,22 3/16,0 3/4,1,'=Oak")
    )
    assert.same(
      { { name = "offcut 1.1", width = 310.125, count = 1 } },
      (stock "name,length (mm),quantity,material\noffcut 1.1,310.1250,1,")
    )
  end)
end)
