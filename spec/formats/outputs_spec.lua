local dkjson = require "dkjson"
local drawings = require "spec.support.drawings"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygon = require "offcut.geometry.polygon"
local support = require "spec.support"
local xml = require "offcut.formats.syntax.xml"

local function saved(layout, ending)
  local path = support.folder() .. "/plan." .. ending
  layout:save(path)
  return path
end

describe("A machine's file", function()
  local job, layout

  setup(function()
    local path = support.folder() .. "/all.dxf"
    drawings.ezdxf("write", path)
    local options = {
      sheet = { width = 400, height = 300 },
      gap = 1,
      margin = 1,
      rotations = { 37, 200 },
      mirror = true,
    }
    job = drawings.load({ path, "spec/inputs/parts-inkscape.svg:2" }, options)
    layout =
      offcut.solve(job, { with = offcut.greedy { formula = offcut.features("sheets").size } })
    assert.same({ 1, {} }, { layout.value, layout.unplaced })
  end)

  for _, ending in ipairs { "svg", "dxf" } do
    it("in " .. ending .. " reads back as the same parts, with their layers and colours", function()
      local again = drawings.load(saved(offcut.load_layout(saved(layout, "json")), ending))
      local areas, looks = drawings.areas(again.pieces), {}
      assert.equal(24, #areas)
      for index, area in ipairs(drawings.areas(job.pieces)) do
        assert.near(area, areas[index], 0.003 * area)
      end
      for _, piece in ipairs(again.pieces) do
        for _, path in ipairs(piece.drawing) do
          looks[("%s %s"):format(path.layer, path.colour)] = true
        end
      end
      assert.is_true(looks["Cut #ff0000"] and looks["Engrave #0000ff"])
    end)
  end

  it(
    "in DXF passes another library's audit, with every curve where the layout has its part",
    function()
      local read, types = drawings.ezdxf("read", saved(layout, "dxf")), {}
      assert.same({ 4, 0 }, { read.units, read.faults })
      local parts = lists.map(layout.sheets[1].placements, function(placement)
        return polygon.geos(polygon.rings(layout.pieces[placement.piece], placement))
      end)
      for _, entity in ipairs(read.entities) do
        types[entity.type] = true
        for _, point in ipairs(entity.layer ~= "offcut-sheets" and entity.points or {}) do
          local x, y, nearest = point[1], point[2], math.huge
          local dot <close> = polygon.geos { { { x, y }, { x + 1e-6, y }, { x, y + 1e-6 } } }
          for _, part in ipairs(parts) do
            nearest = math.min(nearest, part:distance(dot))
          end
          assert.near(0, nearest, 0.05, entity.type)
        end
      end
      assert.same({ "ARC", "CIRCLE", "ELLIPSE", "LINE", "LWPOLYLINE", "SPLINE" }, lists.keys(types))
    end
  )

  it("needs nothing that a saved job lacks", function()
    local path = support.folder() .. "/job.lua"
    job:save(path)
    assert.same(job, offcut.load(path))
  end)
end)

describe("A plan", function()
  local NAME = '=<script>document.title="x"</script>&'
  local layout = offcut.solve(offcut.job {
    problem = "panels",
    unit = "mm",
    stock = { width = 1000, height = 500 },
    pieces = {
      { name = NAME, width = 600, height = 500, quantity = 3 },
      { name = "long", width = 2000, height = 5 },
    },
  })

  it("in CSV lists placements and cuts, with no formula", function()
    support.contains(
      support.read(saved(layout, "csv")),
      '\r\n3,1,"\'=<script>document.title=""x""</script>&",,0,0,600,500,0,0,0,no\r\n'
    )
    support.contains(
      support.read(saved(layout, "cuts.csv")),
      "\r\n2,1,1,vertical,600,0,500,600\r\n"
    )
  end)

  it("has offcuts that are read as stock", function()
    local job =
      drawings.load("spec/inputs/cutlist-inches.csv", { stock = saved(layout, "offcuts.csv") })
    assert.same(
      { 3, 400, 500, 1 },
      { #job.stock, job.stock[3].width, job.stock[3].height, job.stock[3].count }
    )
  end)

  it("in SVG is at true scale, with names as text", function()
    for _, ending in ipairs { "svg", "machine.svg" } do
      local text = support.read(saved(layout, ending))
      assert.matches("mm$", xml.parse(text, ending).attributes.width)
      assert.is_nil(text:find "<script")
    end
    drawings.have_areas(
      { 3e5, 3e5, 3e5 },
      (drawings.load(saved(layout, "machine.svg"), { sheet = { width = 900, height = 900 } }))
    )
  end)

  it("for jagua-rs counts from 0", function()
    local solution = dkjson.decode(support.read(saved(layout, "jagua.json")))
    assert.near(0.6, solution.density, 1e-12)
    assert.same(
      { item_id = 0, transformation = { rotation = 0, translation = { 0, 0 } } },
      solution.layouts[3].placed_items[1]
    )
  end)

  it("in HTML prints an overview and then equal sheets once, with names as text", function()
    local path = saved(layout, "html")
    assert.is_nil(support.read(path):find "src=" or support.read(path):find "href=")
    local pages = support.printed(path)
    assert.equal(2, #pages)
    support.contains(pages[1], "Not placed\n1 × #2 long, 2000 × 5 mm: it fits no stock")
    support.contains(pages[1], NAME)
    support.contains(pages[2], "Sheets 1–3 of 3: 1000 × 500 mm, yield 60.0%")
    support.contains(pages[2], "Cut 3 alike")
    support.contains(pages[2], "Offcuts to keep: 400 × 500 mm")
  end)
end)

describe("An output file", function()
  it("is never an input, and survives a failed run", function()
    local folder = support.folder()
    local files = {
      ["a.csv"] = "L,W\n9,9",
      ["b.csv"] = "L,W\n8,8",
      ["s.csv"] = "L,W\n90,90",
      ["old.html"] = "old",
    }
    for name, text in pairs(files) do
      support.write(folder .. "/" .. name, text)
    end
    for _, output in ipairs { "./a.csv", "b.csv", "s.csv" } do
      support.contains(
        support.shell("offcut solve a.csv b.csv:2 --stock s.csv -o " .. output, folder).err,
        "will not write over"
      )
    end
    assert.equal(1, support.shell("offcut solve a.csv --stock old.html -o old.html", folder).status)
    for name, text in pairs(files) do
      assert.equal(text, support.read(folder .. "/" .. name))
    end
  end)
end)
