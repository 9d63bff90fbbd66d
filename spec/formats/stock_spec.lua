local load = require "offcut.formats.load"
local support = require "spec.support"

local SHEET, TALL = { width = 2440, height = 1220 }, { width = 1220, height = 2440 }
local SIDES = "name,length,width,quantity,material\nside,720,560,2,Ply"
local DOORS = "name,length,width,quantity,grain\ndoor,716,397,2,yes"
local RAILS = "name,length,quantity\nrail,1000,5"

-- The job of a cut list and some lists of stock, and all that was said of it.
local function read(list, options, ...)
  options.quiet = true
  for _, text in ipairs { ... } do
    options.stock = options.stock or {}
    table.insert(options.stock, support.file("stock.csv", text))
  end
  local job, reading = load.read(support.file("list.csv", list), options)
  return job, table.concat(reading.notes, "\n") .. table.concat(reading.warnings, "\n")
end

-- Its sizes of stock, with a star for an offcut.
local function stock_of(...)
  local words = {}
  for number, sheet in ipairs(read(...).stock) do
    words[number] = ("%dx%d%s"):format(sheet.width, sheet.height, sheet.remnant and "*" or "")
  end
  return table.concat(words, " ")
end

describe("Stock", function()
  it("is an offcut if it is limited beside unlimited stock of its material", function()
    local limited = "length,width,quantity,material\n1500,600,1,Ply\n900,900,2,Oak"
    assert.equal("2440x1220 1500x600* 900x900*", stock_of(SIDES, { sheet = SHEET }, limited))
    local new = "length,width,material\n2800,2070,ply"
    assert.equal("1500x600* 900x900 2800x2070", stock_of(SIDES, {}, limited, new))
    assert.equal("1500x600 900x900", stock_of(SIDES, {}, limited))
  end)

  it("is an offcut if it says so, and then counts once", function()
    local job, said = read(SIDES, {}, "name,length,width\nReststück,1500,600\nForest,2440,1220")
    assert.same({ true, 1 }, { job.stock[1].remnant, job.stock[1].count })
    assert.is_nil(job.stock[2].remnant)
    support.contains(said, "stock.csv:2: an offcut without a quantity counts once")
  end)

  it("is an offcut if it has no price beside priced stock", function()
    local list =
      "length,width,quantity,price\n2440,1220,5,50\n2800,2070,,90\n1500,600,1,\n900,600,,"
    assert.equal("2440x1220 2800x2070 1500x600* 900x600*", stock_of(SIDES, {}, list))
  end)

  it("loses its prices, with a warning, if a new sheet has none", function()
    local job, said = read(SIDES, { sheet = SHEET }, "length,width,price\n1000,1000,50")
    assert.equal(1000000, job.stock[2].cost)
    support.contains(said, "--sheet: it has no price, so the other prices are not used")
  end)

  it("may hold slivers, or nothing, if there is other stock", function()
    local slivers = "length,width,quantity\n2420,14,1"
    local job, said = read(SIDES, { sheet = SHEET, margin = 7 }, slivers, "length,width\n")
    assert.equal(1, #job.stock)
    support.contains(said, "stock.csv:2: skipped stock on which the margin leaves no room")
    support.contains(said, "stock.csv: it lists no stock")
    support.fails("it lists no stock that can be used", read, SIDES, { margin = 7 }, slivers)
  end)

  it("may be thousands of offcuts", function()
    local function rows(format)
      local lines = { "length,width,quantity,material", "730,570,1,Ply" }
      for number = 1, 1100 do
        lines[#lines + 1] = format:format(1000 + number)
      end
      return table.concat(lines, "\n")
    end
    local small, other = rows "%d,500,1,Ply", rows "%d,600,1,Oak"
    assert.equal("2440x1220 730x570*", stock_of(SIDES, { sheet = SHEET }, small, other))
    local job, said = read(SIDES, { sheet = SHEET }, rows "%d,600,1,Ply")
    assert.equal(1000, #job.stock)
    support.contains(said, "of 1102 sizes of stock that might serve")
  end)

  it("is read with --columns, also for a drawing", function()
    local drawing = support.file("part.svg", '<svg><rect width="9" height="9"/></svg>')
    local stock = support.file("stock.csv", "Kurz,Weit\n300,400")
    local options = { stock = stock, columns = "Weit=length,Kurz=width", quiet = true }
    assert.equal(400, load.job(drawing, options).stock[1].width)
  end)

  it("serves a cut list that is taken as another problem", function()
    local list = "name,length,width,quantity,material\na,900,600,1,Oak\nb,1500,600,1,ply"
    assert.equal("1500x600", stock_of(SIDES, { problem = "plate" }, list))
    assert.equal(
      "2440x1220 1500x600*",
      stock_of(SIDES, { problem = "sheets", sheet = SHEET }, list)
    )
    local options = { strip = 600, first_cut = "rip" }
    support.fails("--first-cut does not apply to a strip job", read, SIDES, options)
  end)
end)

describe("The grain of stock", function()
  it("runs along the longer side of a new sheet, if any piece has grain", function()
    assert.equal(
      "2440x1220 2800x2070",
      stock_of(DOORS, { sheet = TALL }, "length,width\n2070,2800")
    )
    support.contains(select(2, read(DOORS, { sheet = TALL })), "the grain of 1220 × 2440 mm")
    assert.equal("1220x2440", stock_of(SIDES, { sheet = TALL }))
  end)

  it("runs along an offcut's length, if a new sheet could have given that", function()
    local list = "name,length,width,quantity\na,400,900,1\nb,600,1500,1\noffcut 1.2,500,2070,1"
    assert.equal("2440x1220 400x900* 1500x600* 500x2070*", stock_of(DOORS, { sheet = SHEET }, list))
    support.contains(select(2, read(DOORS, { sheet = SHEET }, list)), "along its shorter side")
  end)

  it("is followed by a piece that --part gives a grain", function()
    local job =
      read(SIDES, { parts = { { name = "side", grain = "y" } } }, "length,width\n1220,2440")
    assert.same(
      { "y", { 90 }, 2440 },
      { job.pieces[1].grain, job.pieces[1].rotations, job.stock[1].width }
    )
  end)
end)

describe("Stock without a column of materials", function()
  local OAK = "length,width,material,thickness\n720,560,Oak,18\n700,500,Ply,6"

  it("is of the material that its name plainly gives", function()
    for name, material in pairs {
      ["Oak 18mm"] = "Oak 18mm",
      ["MDF 6 mm"] = "MDF 6 mm",
      ["Oak offcut 3"] = "Oak",
      ["Ply sheet 6 mm"] = "Ply 6 mm",
      ["Oak 2440x1220x18"] = "Oak 18",
      ["Sheet 18mm"] = "18 mm",
      ["Sheet A"] = false,
      ["Offcut 3"] = false,
      ["Full sheet 8x4"] = false,
    } do
      local job, said = read(OAK, {}, "name,length,width\n" .. name .. ",2440,1220")
      assert.equal(material, job.stock[1].material or false, name)
      assert.is_nil(said:find "serves them all", name)
    end
    local job = read(OAK, {}, "description,length,width,thickness\nMDF,2440,1220,18")
    assert.equal("MDF 18 mm", job.stock[1].material)
  end)

  it("serves any, with a warning, if its name leaves that open", function()
    for _, name in ipairs { "Egger W1000", "Oak veneered MDF", "Birch plywood" } do
      local stock = "name,length,width\n" .. name .. ",2440,1220"
      local job, said = read(OAK, {}, stock)
      assert.is_nil(job.stock[1].material)
      support.contains(said, "stock.csv:2: its name is none of the pieces' materials")
      assert.is_nil(select(2, read(DOORS, {}, stock)):find "its name")
    end
  end)
end)

describe("A list of stock", function()
  local function costs(text)
    local stock = read(SIDES, {}, text).stock
    return { stock[1].cost, stock[2].cost }
  end

  it("may give a price's measure and its currency columns of their own", function()
    assert.same({ 40, 90 }, costs "L,W,Price,Unit\n2000,1000,20,m2\n2800,2070,90,each")
    assert.same({ 40, 90 }, costs "L,W,Price,Per\n2000,1000,20,€/m²\n2800,2070,90,sheet")
    assert.same({ 40, 60 }, costs "L,W,Price,Unit\n2000,1000,20,m\n3000,600,20,m")
    assert.same({ 20, 90 }, costs "L,W,Price,Unit\n2,1,20,m\n2800,2070,90,mm")
    assert.same({ 50, 55 }, costs "L,W,Price,Currency\n900,900,50,€\n800,800,55,EUR")
    support.fails("another currency", costs, "L,W,Price,Currency\n900,900,50,GBP\n80,80,55,EUR")
    support.fails("is for 'pack'", costs, "L,W,Price,Per\n900,900,50,pack")
  end)

  it("may mark its offcuts in a column", function()
    local list = "L,W,Qty,Type\n2440,1220,5,full sheet\n800,600,1,offcut"
    assert.equal("2440x1220 800x600*", stock_of(SIDES, {}, list))
  end)

  it("gets a warning for a price that may have been forgotten", function()
    local _, said = read(SIDES, {}, "L,W,Price\n2440,1220,\n2800,2070,90")
    support.contains(said, "stock.csv:2: it has no price and no quantity")
    _, said = read(SIDES, {}, "Name,L,W,Price\nOffcut,900,600,\nSheet,2800,2070,90")
    assert.is_nil(said:find "no price")
  end)

  it("gets a warning if it dwarfs pieces whose unit was assumed", function()
    support.contains(select(2, read("L,W\n72,56", { sheet = SHEET })), "no piece is over 72 mm")
    assert.is_nil(select(2, read("L (mm),W\n72,56mm", { sheet = SHEET })):find "no piece")
  end)
end)

describe("A list of bars", function()
  it("has its width and thickness as the profile, with --bar", function()
    local job = read("L,W,T\n720,70,45\n400,45,70", { bar = 6000 }, "L,W,T,Qty\n900,45,70,1")
    assert.same({ 720, "45x70 mm" }, { job.pieces[1].width, job.pieces[1].material })
    assert.same({ 400, "45x70 mm" }, { job.pieces[2].width, job.pieces[2].material })
    assert.same({ 900, "45x70 mm" }, { job.stock[2].width, job.stock[2].material })
  end)

  it("takes --bar and lists of lengths, but no sheets or panels", function()
    local job = read(RAILS, { bar = 6000 }, "length,quantity\n1200,1")
    assert.same(
      { 6000, 1200, true },
      { job.stock[1].width, job.stock[2].width, job.stock[2].remnant }
    )
    support.fails("choose one with --bar LENGTH", read, RAILS, {})
    support.fails("give --bar LENGTH, not --sheet", read, RAILS, { sheet = SHEET })
    local both = { support.file("a.csv", RAILS), support.file("b.csv", SIDES) }
    support.fails("a list of bars and a list of panels", load.read, both, { sheet = SHEET })
  end)
end)

describe("The summary of a cut list", function()
  local function summary(list, options)
    return support.shell(
      ("offcut solve %s --time 0 %s"):format(support.file("a.csv", list), options)
    )
  end

  it("has the totals of each material, in the user's unit", function()
    support.contains(
      summary("length,width,quantity,material\n24,12,3,Ply", "--unit in --sheet 96x48").out,
      "\n  'Ply': 3 pieces, 6 ft²; 1 sheet of 96 × 48 in\n"
    )
    support.contains(summary(RAILS, "--bar 3m").out, "\n  5 pieces, 5 m; 2 bars of 3000 mm\n")
  end)

  it("has costs, and one warning for a material without stock", function()
    local stock = support.file("stock.csv", "length,width,material,price\n1000,1000,Ply,12.5")
    local run = summary(SIDES .. "\na,9,9,1,Oak\nb,8,8,1,Oak", "--stock " .. stock)
    support.contains(run.out, "2 sheets of 1000 × 1000 mm, costing 25\n")
    support.contains(run.err, "'a' was left out, with 1 more: no stock is of 'Oak'; there is 'Ply'")
  end)

  it("gives metric stock in mm among inches", function()
    local list = 'length,width\n30",20"'
    support.contains(summary(list, "--sheet 2440x1220").out, "1 sheet of 2440 × 1220 mm")
    support.contains(summary(list, "--sheet 2540x1270").out, "1 sheet of 100 × 50 in")
    support.contains(summary('length\n30"', "--bar 6m").out, "1 bar of 6000 mm")
  end)

  it("stays short with many materials", function()
    local lines = { "length,width,material" }
    for number = 101, 140 do
      lines[#lines + 1] = "100,100,U" .. number
    end
    local out = summary(table.concat(lines, "\n"), "--sheet 500x500").out
    support.contains(out, "... 28 more materials, with 28 pieces on 28 sheets")
  end)
end)

describe("A saved plan", function()
  it("is invalid if a sheet is said to be what it is not", function()
    local list, saved = support.file("a.csv", SIDES), support.folder() .. "/plan.json"
    support.shell(("offcut solve %s --sheet 2440x1220 --time 0 -o %s"):format(list, saved))
    local file <close> = assert(io.open(saved))
    local before, after = file:read("a"):match '^(.*"sheets".-)"material": ?"Ply"(.*)$'
    for label, verdict in pairs {
      ['"material":"PLY"'] = "valid panels layout",
      ['"material":"Oak"'] = "it is said to be of 'Oak'",
      ['"name":"Oak"'] = "it is called 'Oak'",
      ['"remnant":true'] = "it is said to be an offcut",
    } do
      support.write(saved, before .. label .. after)
      local run = support.shell(("offcut check %s %s --sheet 2440x1220"):format(list, saved))
      support.contains(run.out .. run.err, verdict)
    end
  end)
end)
