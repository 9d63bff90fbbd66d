local offcut = require "offcut"
local support = require "spec.support"

-- A small piece of each material, and a sheet of each. `false` names none.
local function solved(pieces, stock)
  local job = { problem = "panels", pieces = {}, stock = {} }
  for number, material in ipairs(pieces) do
    job.pieces[number] = { width = 10, height = 10, material = material or nil }
  end
  for number, material in ipairs(stock) do
    job.stock[number] = { width = 100, height = 100, material = material or nil }
  end
  return offcut.solve(job, { time = 0 })
end

describe("Materials", function()
  it("are the same however their case, spacing, accents and thickness are written", function()
    for _, same in ipairs {
      {
        "Oak 18 mm",
        "oak 18mm",
        "18mm OAK",
        "Oak18mm",
        "Oak (18)",
        "Oak, 1.8 cm",
        "Oak / 18,0 mm",
      },
      { "Oak 18 mm", "Oak 18mm 18 mm", "Oak 18 18 mm", "oak-18", "Oak\u{a0}18\u{a0}mm", "Oak18" },
      { "Ply 19.05 mm", 'Ply 3/4"', "3/4 ply", "¾″ Ply", "Ply .75in", "Ply 3/4 19.05 mm" },
      { "Ply 28.575 mm", '1 1/8" ply', "Ply 1-1/8 inch" },
      { "Chêne massif", "CHENE  MASSIF", "Che\u{302}ne-massif" },
      { "Weiß W980 19 mm", "weiss w 980 19mm" },
      { "Дуб 18 mm", "дуб 18mm" },
      { "Pine 40x20", "pine 40 × 20" },
    } do
      local layout = solved(same, { same[1] })
      assert.same({ 1, 0 }, { layout.value, #layout.unplaced }, same[1])
    end
  end)

  it("never share a sheet if their kinds or thicknesses differ", function()
    local different = { "Oak 18 mm", "Oak 19 mm", 'Oak 3/4"', "Oak 1.8 mm", "Oak", "Ash 18 mm" }
    table.move(
      { "18 mm", "U708", "U709", "Ply B/BB", "Ply BB/B", "40x20", "20x20" },
      1,
      7,
      7,
      different
    )
    assert.equal(13, solved(different, { false }).value)
  end)

  it("are served by stock that gives only the kind, or only the thickness", function()
    local layout = solved({ "Oak 18 mm", "Oak 6 mm", "Ash 12mm", "Ash 6 mm" }, { "oak", "12 mm" })
    assert.same({ 3, 4 }, { layout.value, layout.unplaced[1].piece })
  end)

  it("may have a number that is no thickness", function()
    assert.equal(2, solved({ "OSB 3 18 mm", "U708 ST9 19 mm" }, { "OSB 3", "u708 st9" }).value)
  end)

  it("take what they leave open from the stock, if that leaves no choice", function()
    assert.equal("Oak 18 mm", solved({ "oak" }, { "Oak 18 mm", "Ash 6 mm" }).sheets[1].material)
    assert.equal(0, solved({ "oak" }, { "Oak 18 mm", "Oak 6 mm" }).value)
    assert.equal(1, solved({ false }, { "Oak 18 mm" }).value)
    assert.equal(1, solved({ false, "Oak 18 mm" }, { "Oak 18 mm" }).value)
  end)

  it("are named when no stock matches, with those that there are", function()
    assert.equal(
      "no stock is of 'Oak 19 mm'; there is 'Oak 18 mm', 'Ash'",
      solved({ "Oak 19 mm" }, { "Ash", "Oak 18 mm", "oak 18mm" }).unplaced[1].reason
    )
    support.contains(solved({ false }, { "Ash", "Oak" }).unplaced[1].reason, "it names no material")
  end)
end)
