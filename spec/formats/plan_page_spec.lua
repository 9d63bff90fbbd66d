local drawings = require "spec.support.drawings"
local legends = require "offcut.formats.plans.legend"
local measures = require "offcut.formats.plans.measures"
local plans = require "spec.support.plans"
local support = require "spec.support"

local function in_inches()
  return plans.solved {
    display_unit = "in",
    stock = { width = 2438.4, height = 300.0375 }, -- 96 x 11 13/16
    pieces = { { name = "shelf", width = 563.5625, height = 300.0375 } },
    kerf = 3.175,
  }
end

describe("A measure", function()
  local function of(unit)
    return measures.of { problem = "panels", unit = "mm", display_unit = unit }
  end

  it("in inches is a fraction down to 1/64, or round millimetres, or else a decimal", function()
    assert.equal("Pine 1 1/2 × 3 1/2 in", of("in"):material "Pine 38.1x88.9 mm")
    assert.equal("0.3 in", of("in"):length(7.62))
    assert.equal("22 3/16 × 1/64 in", of("in"):size(563.5625, 0.396875))
    assert.same({ "96 in", "3.2 mm" }, { of("ft"):length(2438.4), of("in"):length(3.2) })
    assert.same(
      { "32 ft²", "10 ft" },
      { of("in"):area(2438.4 * 1219.2), of("in"):long_length(3048) }
    )
  end)

  it("keeps every digit of a size to saw, and rounds up what is to be bought", function()
    assert.same({ "56.35625 cm", "0.72 m" }, { of("cm"):length(563.5625), of("m"):length(720) })
    assert.equal("1.1 m", of():long_length(1001))
    assert.equal("0.125 × 7", measures.of({ problem = "plate" }):size(0.125, 7))
  end)

  it("for a spreadsheet cannot be taken for a date", function()
    assert.same({ "0 3/4", "1 1/2", -0.75 }, {
      of("in"):cell(19.05),
      of("in"):cell(38.1),
      of("in"):cell(-19.05),
    })
  end)
end)

describe("A plan's page", function()
  local function doors()
    local banding = {
      { side = "bottom", name = "<b>oak", thickness = 2 },
      { side = "left", name = "<b>oak", thickness = 2 },
      { side = "top", name = "white" },
    }
    local door = { name = "door", width = 896, height = 596, quantity = 3, material = "Oak" }
    door.banding, door.finished, door.grain = banding, { width = 900, height = 600 }, "x"
    local back = { name = "back", width = 1000, height = 500, material = "MDF" }
    return plans.solved { stock = { width = 1000, height = 1000 }, pieces = { door, back } }
  end

  it("opens with what to buy, and has a cost only where there are prices", function()
    local layout = doors()
    assert.is_nil(plans.saved(layout, "html"):find "Cost")
    for _, sheet in ipairs(layout.sheets) do
      if sheet.material == "Oak" then sheet.price = 20.5 end
      if sheet.material == "MDF" then
        sheet.remnant, sheet.name = true, "<i>old"
      end
    end
    local page = plans.saved(layout, "html")
    assert.same({
      { "Buy", "3 sheets", "1000 × 1000 mm", "20.50", "61.50" },
      { "Edge band", "4.5 m", " E1 &lt;b&gt;oak, 2 mm", "", "" },
      { "Edge band", "2.7 m", " E2 white", "", "" },
      { "At hand", "1 offcut", "1000 × 1000 mm, &lt;i&gt;old" },
    }, plans.rows(page, "shopping"))
    support.contains(page, "Cost of the sheets: 61.50")
    assert.same(
      { "#1 door", "3", "896 × 596", "900 × 600", "along L", "E1: 1L 1W; E2: 1L", "1–3" },
      plans.rows(page, "parts")[1]
    )
    for _, ending in ipairs { "labels.html", "picture.svg" } do
      support.contains(plans.saved(layout, ending), "E1 &lt;b&gt;oak")
    end
  end)

  it("turns a part's grain and bands with it", function()
    local marks = legends.of(doors()):marks { piece = 1, rotation = 90 }
    assert.same({ "y", { right = 1, bottom = 1, left = 2 } }, { marks.grain, marks.bands })
  end)

  it("in inches shows no millimetres, even under the pointer", function()
    local layout = in_inches()
    for _, ending in ipairs { "html", "labels.html", "picture.svg" } do
      local words = plans.text(plans.saved(layout, ending):gsub("<style>.*</style>", ""))
      support.contains(words, "22 3/16 × 11 13/16 in")
      assert.is_nil(words:find "mm" or words:find "563")
    end
    support.contains(plans.saved(layout, "labels.html"), "size: letter")
  end)

  it("gives only the lengths of bars", function()
    local layout = plans.solved {
      bars = true,
      stock = { width = 3000, height = 1 },
      pieces = { { name = "rail", width = 1200, height = 1, quantity = 4 } },
    }
    local page = plans.saved(layout, "html")
    assert.same({ { "Buy", "2 bars", "3000 mm" } }, plans.rows(page, "shopping"))
    support.contains(plans.text(page), "Cut 2 alike Bars 1–2 of 2: 3000 mm")
    support.contains(
      plans.saved(layout, "offcuts.csv"),
      "(mm),quantity,material\r\noffcut 1.1,600,1,"
    )
  end)

  it("says what it leaves to the CSV files", function()
    local layout = plans.solved {
      stock = { width = 100, height = 100 },
      pieces = { { width = 100, height = 100, quantity = 502 } },
    }
    for number, sheet in ipairs(layout.sheets) do
      sheet.name = tostring(number)
    end
    local page, report = require "offcut.formats.plans.html"(layout)
    support.contains(page, "leaves 2 sheets, from number 501 on, to the CSV files")
    assert.equal(1, #report.warnings)
  end)

  it("has CSV files in mm, or in the typed unit with offcuts that read back", function()
    local layout, typed = in_inches(), { csv_unit = "typed" }
    support.contains(
      plans.saved(layout, "cuts.csv"),
      ",x,y,length,distance\r\n1,1,1,vertical,563.5625"
    )
    support.contains(
      plans.saved(layout, "cuts.csv", typed),
      "distance (in)\r\n1,1,1,vertical,22 3/16,0,11 13/16,22 3/16\r\n"
    )
    local _, path = plans.saved(layout, "offcuts.csv", typed)
    local stock = drawings.load("spec/inputs/cutlist-inches.csv", { stock = path }).stock[1]
    assert.same({ 1871.6625, 300.0375 }, { stock.width, stock.height })
  end)

  it("takes --csv-unit only for a CSV file", function()
    local folder, command =
      support.folder(), "offcut solve a.csv --sheet 9x9cm --csv-unit typed -o "
    support.write(folder .. "/a.csv", "L,W\n9,9")
    support.contains(support.shell(command .. "b.html", folder).err, "needs a CSV file")
    assert.equal(0, support.shell(command .. "b.csv", folder).status)
    support.contains(support.read(folder .. "/b.csv"), "left (mm)")
  end)
end)
