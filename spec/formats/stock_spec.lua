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

describe("A list of bars", function()
  it("takes --bar and lists of lengths, but no sheets or panels", function()
    local job = read(RAILS, { bar = 6000 }, "length,quantity\n1200,1")
    assert.same(
      { 6000, 1200, true },
      { job.stock[1].width, job.stock[2].width, job.stock[2].remnant }
    )
    support.fails("choose one with --bar LENGTH", read, RAILS, {})
    support.fails("give --bar LENGTH, not --sheet", read, RAILS, { sheet = SHEET })
    support.fails("--bar is for a cut list that has only lengths", read, SIDES, { bar = 6000 })
    local both = { support.file("a.csv", RAILS), support.file("b.csv", SIDES) }
    support.fails("a list of bars and a list of panels", load.read, both, { bar = 6000 })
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

  it("stays short with many materials", function()
    local lines = { "length,width,material" }
    for number = 101, 140 do
      lines[#lines + 1] = "100,100,U" .. number
    end
    local out = summary(table.concat(lines, "\n"), "--sheet 500x500").out
    support.contains(out, "... 28 more materials, with 28 pieces on 28 sheets")
  end)
end)
