local offcut = require "offcut"
local support = require "spec.support"

local function remnant(width, height)
  return { width = width, height = height, count = 1, remnant = true }
end

-- Four of these squares fill a new sheet.
local function squares(quantity, price, ...)
  return offcut.job {
    problem = "panels",
    unit = "mm",
    stock = { { name = "new", width = 1000, height = 1000, cost = price }, ... },
    pieces = { { width = 500, height = 500, quantity = quantity } },
  }
end

local function solved(job)
  return offcut.solve(job, { jobs = 1, time = 0.15 })
end

local function widths(layout)
  local found = {}
  for number, sheet in ipairs(layout.sheets) do
    found[number] = sheet.width
  end
  table.sort(found)
  return found
end

describe("Offcuts", function()
  it("spare a new sheet, even if they are larger together", function()
    local layout = solved(squares(6, nil, remnant(900, 900), remnant(800, 800)))
    assert.same({ 800, 900, 1000 }, widths(layout))
    assert.is_true(layout.optimal)
  end)

  it("stay whole where they would spare nothing", function()
    assert.same(
      { 1000, 1000 },
      widths(solved(squares(7, nil, remnant(600, 600), remnant(700, 700))))
    )
  end)

  it("are taken from the smallest that serves", function()
    local job = squares(5, 40, remnant(900, 900), remnant(400, 400), remnant(550, 550))
    local layout = solved(job)
    assert.same({ 550, 1000 }, widths(layout))
    assert.same({ 40, 40, true }, { layout.cost, layout.cost_bound, layout.optimal })
    for _, sheet in ipairs(layout.sheets) do
      local expected = sheet.width == 550 and { remnant = true } or { name = "new", price = 40 }
      assert.same(expected, { name = sheet.name, remnant = sheet.remnant, price = sheet.price })
    end
  end)
end)

describe("A job without prices", function()
  local job = squares(4, nil, { width = 2000, height = 1000 })

  it("keeps its areas as costs, but shows none, also when saved and read again", function()
    local folder = support.folder()
    job:save(folder .. "/job.lua")
    solved(offcut.load(folder .. "/job.lua")):save(folder .. "/plan.json")
    local layout = offcut.load_layout(folder .. "/plan.json")
    assert.same({ 1e6, 1e6, true }, { layout.cost, layout.cost_bound, layout.unpriced })
    assert.is_nil(layout.sheets[1].price)
    support.contains(layout, "panels layout: 1 sheet (optimal), 4 of 4")
  end)

  it("shows the area if it has no unit, as a benchmark", function()
    local plain = offcut.job(job)
    plain.unit = nil
    support.contains(solved(plain), "1 sheet of area 1000000 (optimal)")
  end)
end)

describe("Bars", function()
  it("need no heights, and lose the margin only at their ends", function()
    local job = offcut.job {
      problem = "panels",
      bars = true,
      kerf = 4,
      margin = 100,
      stock = { width = 2204 },
      pieces = { { width = 1000, quantity = 4 } },
    }
    support.contains(solved(job), "2 bars (optimal), 4 of 4 pieces placed, 90.74% of the stock")
    job.margin = 100.5
    assert.equal(4, solved(job).value)
  end)
end)
