local drawings = require "spec.support.drawings"
local load = require "offcut.formats.load"
local offcut = require "offcut"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local polygons = require "spec.support.polygons"
local remnant = require "offcut.formats.machine.remnant"
local support = require "spec.support"

local SHEET = { width = 300, height = 200 }

local function svg(body)
  return drawings.svg(('<g fill="none" stroke="black">%s</g>'):format(body))
end

local function squares(side, quantity)
  local format =
    'return { problem = "sheets", pieces = { { width = %d, height = %d, quantity = %d } } }'
  return support.file("job.lua", format:format(side, side, quantity))
end

local function stock_of(path, options)
  options = options or {}
  options.stock = path
  local job, reading = load.read(squares(1, 1), options)
  return job.stock, table.concat(reading.notes, "\n")
end

local function shape_of(sheet)
  local corners = sheet.outline or outline.rectangle(sheet.width, sheet.height)
  return { outline = corners, holes = sheet.defects or {} }
end

local function area_of(stock)
  local area = 0
  for _, sheet in ipairs(stock) do
    area = area + sheet.count * polygon.area(shape_of(sheet))
  end
  return area
end

local function saved(layout, ending)
  return support.file("left." .. ending, (remnant[ending](layout)))
end

describe("A drawn remnant", function()
  it("keeps its straight edges exactly, and its copies are counted", function()
    local stock = stock_of(svg '<path d="M0 0h200v50z"/><path d="M0 100h200v50z"/>')
    assert.same({ 1, 200, 50, 2 }, { #stock, stock[1].width, stock[1].height, stock[1].count })
    assert.near(2 * 5000, area_of(stock), 1e-6)
  end)

  it("has a hole for every closed contour inside it", function()
    local stock, notes = stock_of(svg [[<rect width="200" height="100"/>
      <rect x="10" y="10" width="20" height="20" stroke="red"/>
      <path d="M50 10h30v30" stroke="blue"/><path d="M50 10.04v29.96h30" stroke="blue"/>
      </g><g id="engrave"><rect x="100" y="10" width="10" height="10"/>]])
    assert.near(20000 - 400 - 900 - 100, area_of(stock), 2)
    support.contains(notes, "1 x remnant of 200.0 x 100.0 mm, 3 holes")
  end)

  it("lies inside its curves", function()
    local sheet =
      stock_of(svg '<circle cx="200" cy="200" r="150"/><circle cx="200" cy="200" r="40"/>')[1]
    local centre = { x = -sheet.width / 2, y = -sheet.height / 2 }
    for _, corner in ipairs(outline.placed(sheet.outline, centre)) do
      assert.near(149.95, math.sqrt(corner[1] ^ 2 + corner[2] ^ 2), 0.05)
    end
    local hole = polygon.geos { outline.placed(sheet.defects[1], centre) }
    assert.near(
      40.05,
      hole:boundary():distance(polygon.geos { outline.rectangle(1e-6, 1e-6) }),
      0.05
    )
  end)

  it("is used before new sheets, at no price", function()
    local stock = { svg '<rect width="100" height="50"/>', svg '<rect width="50" height="50"/>' }
    local job = offcut.load(squares(50, 5), { stock = stock, sheet = SHEET, quiet = true })
    local layout, placed = offcut.solve(job, { time = 0.1, jobs = 1 }), {}
    for _, sheet in ipairs(layout.sheets) do
      placed[sheet.width] = #sheet.placements
    end
    assert.same({ [300] = 2, [100] = 2, [50] = 1 }, placed)
    assert.is_nil(layout.cost)
    local path = support.folder() .. "/job.lua"
    job:save(path)
    assert.same(job, offcut.load(path))
  end)

  it("is skipped if the margin leaves nothing of it", function()
    local path = svg '<rect width="100" height="8"/>'
    local stock, notes = stock_of(path, { margin = 5, sheet = SHEET })
    assert.same({ SHEET }, stock)
    support.contains(notes, "too small to use")
    support.fails("it holds no remnant that can be used", stock_of, path, { margin = 5 })
  end)

  it("is refused for a strip or a saw, and may go with a list of stock", function()
    local path = svg '<rect width="100" height="80"/>'
    local list = support.file("a.csv", "length,width\n50,40\n")
    support.fails("--strip cannot be combined", stock_of, path, { strip = 50 })
    assert.equal(2, #stock_of { path, list })
    support.fails("must be a path or a list of paths", stock_of, { 1 })
    support.fails("does not apply to a panels job", load.read, list, { stock = path })
    assert.equal(80, load.read(list, { stock = path, problem = "sheets" }).stock[1].height)
  end)
end)

describe("The remnant of a layout", function()
  for _, ending in ipairs { "svg", "dxf" } do
    it("is the sheet less its parts and their gap, as " .. ending, function()
      local job = polygons.on_sheets(300, 200, { { 100, 195, 2 } }, { gap = 3 })
      local path = saved(offcut.solve(job, { time = 0 }), ending)
      local stock = stock_of(path, { unit = "in" }) -- which is for other files
      assert.equal(1, #stock)
      assert.near(94 * 200, area_of(stock), 1)
    end)

    it("may be nothing, as " .. ending, function()
      local layout = offcut.solve(polygons.on_sheets(300, 200, { { 297, 198 } }), { time = 0 })
      support.contains(select(2, remnant[ending](layout)).warnings[1], "nothing useful is left")
      assert.same({ SHEET }, (stock_of(saved(layout, ending), { sheet = SHEET })))
    end)
  end

  it("includes what falls out of a large hole", function()
    local hole = outline.placed(outline.rectangle(100, 100), { x = 50, y = 50 })
    local job = polygons.on_sheets(200, 200, { { width = 200, height = 200, holes = { hole } } })
    assert.near(99.6 ^ 2, area_of(stock_of(saved(offcut.solve(job, { time = 0 }), "svg"))), 1)
  end)

  it("is a saw's offcuts", function()
    local job =
      offcut.job { problem = "panels", stock = SHEET, pieces = { { width = 100, height = 100 } } }
    local stock = stock_of(saved(offcut.solve(job, { time = 0 }), "dxf"))
    assert.equal(2, #stock)
    assert.near(50000, area_of(stock), 1e-3)
  end)

  it("reads back round after round, and never gains material", function()
    local parts = svg [[<circle cx="40" cy="40" r="31"/><circle cx="40" cy="40" r="19"/>
      <path d="M100 0l70 13l-25 20l9 37z"/><path d="M200 0c90 0 40 30 60 60h-50z"/>]]
    for seed = 1, support.size(1, 4) do
      local options =
        { sheet = SHEET, gap = seed - 1, rotations = { 17 * seed, 200 }, quiet = true }
      for round = 1, 4 do
        local job = offcut.load(parts, options)
        local layout, left = offcut.solve(job, { time = 0, seed = seed }), 0
        for _, sheet in ipairs(layout.sheets) do
          left = left + polygon.area(shape_of(sheet))
          for _, placement in ipairs(sheet.placements) do
            left = left - polygon.area(layout.pieces[placement.piece])
          end
        end
        options.sheet, options.stock = nil, saved(layout, round % 2 == 0 and "svg" or "dxf")
        local kept = area_of(stock_of(options.stock))
        assert.is_true(kept < left and kept > left - 12000)
      end
    end
  end)
end)
