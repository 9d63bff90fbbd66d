local drawings = require "spec.support.drawings"
local offcut = require "offcut"
local support = require "spec.support"

local have_areas, PI = drawings.have_areas, math.pi

local function svg(body, attributes, options)
  return drawings.load(drawings.svg(body, attributes), options)
end

describe("An SVG drawing", function()
  it("has every path command and basic shape", function()
    for body, area in pairs {
      ['<path d="M0,0 L10,0 10,20 0,20z"/>'] = 200,
      ['<path d="m5 5 1e1 0v.2e2h-10Z"/>'] = 200,
      ['<path d="M0 0Q30 60 60 0z"/>'] = 1200, -- two thirds of 60 x 30
      ['<path d="M0 0q15 30 30 0t30 0V-40H0z"/>'] = 2400,
      ['<path d="M0 0C0 40 50 40 50 0z"/>'] = 1200, -- three fifths of 50 x 40
      ['<path d="M0 0c0 40 50 40 50 0s50-40 50 0V-50H0z"/>'] = 5000,
      ['<path d="M0 0h20a20 20 0 1 0-20 20z"/>'] = 300 * PI,
      ['<path d="M0 0A1 2 0 0140 0z"/>'] = 400 * PI, -- its radii grow to 20 and 40
      ['<rect width="40" height="30" rx="5"/>'] = 1100 + 25 * PI,
      ['<rect width="10%" height="1in"/>'] = 50 * 96,
      ['<circle r="10"/>'] = 100 * PI,
      ['<ellipse rx="10" ry="30"/>'] = 300 * PI,
      ['<polygon points="0,0 30,0 0,10"/>'] = 150,
      ['<g stroke="red" fill="none"><polyline points="0,0 30,0 0,10"/><line y1="10"/></g>'] = 150,
    } do
      have_areas({ area }, (svg(body)))
    end
  end)

  it("has nested transforms, use, symbols and viewports", function()
    local job = svg [[
      <defs><rect id="a" width="10" height="10"/>
        <symbol id="b" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol></defs>
      <g transform="translate(100) scale(2 3)"><use href="#a" transform="rotate(30 5 5) skewX(20)"/></g>
      <use href="#a" x="200" transform="matrix(0 1 -1 0 0 0)"/>
      <use href="#b" y="300" width="20" height="40"/>
      <svg x="400" width="30" height="60" viewBox="0 0 10 10" preserveAspectRatio="none"><use href="#a"/></svg>]]
    have_areas({ 600, 100, 400, 1800 }, job)
  end)

  it("has physical units, and says when it assumes them", function()
    local square = '<rect width="96" height="96"/>'
    have_areas({ 25.4 ^ 2 }, (svg(square, 'width="144pt" height="2in" viewBox="0 0 192 192"')))
    local job, notes = svg(square, 'viewBox="0 0 200 200"')
    have_areas({ 25.4 ^ 2 }, job)
    support.contains(notes, "96 pixels are taken as an inch")
    have_areas({ 96 ^ 2 }, (svg(square, 'viewBox="0 0 200 200"', { unit = "mm" })))
  end)

  it("has holes by its fill rule, and parts inside holes", function()
    local same_way, opposed = "M0 0h30v30H0zM10 10h10v10H10z", "M0 0h30v30H0zM10 10v10h10V10z"
    have_areas({ 900 }, (svg(('<path d="%s"/>'):format(same_way))))
    have_areas({ 800 }, (svg(('<path d="%s"/>'):format(opposed))))
    have_areas(
      { 800, 4 },
      (svg(('<path fill-rule="evenodd" d="%sM14 14h2v2h-2z"/>'):format(same_way)))
    )
  end)

  it("leaves out what is hidden or cannot be cut, and says so", function()
    local job, notes = svg [[<style>.off { display: none }</style><rect width="5" height="5"/>
      <circle class="off" cx="50" r="9"/><g visibility="hidden"><circle cx="90" r="9"/></g>
      <line x1="200" x2="300" stroke="red"/>]]
    have_areas({ 25 }, job)
    support.contains(notes, "a.svg:3: skipped a hidden element, and 1 more")
    support.contains(notes, "a.svg:4: skipped a line that is on no part")
  end)

  it("is covered by its polygon, wherever its curves bend", function()
    local polygon = require "offcut.geometry.polygon"
    for seed = 1, support.size(10, 30) do
      local random = offcut.random(seed)
      local y1, y2, radius = random:integer(-40, 90), random:integer(-40, 90), random:integer(1, 9)
      local data = ("M0 0C30 %d 70 %d 100 0V-90H0z"):format(y1, y2)
      local piece =
        svg(('<path d="%s"/><circle cx="50" cy="-70" r="%d"/>'):format(data, radius)).pieces[1]
      local top, truth = piece.drawing[1].segments[1].points[1][2], { outline = {}, holes = { {} } }
      for step = 0, 999 do
        local t = step / 999
        truth.outline[step + 1] = {
          100 * (0.9 * t * (1 - t) ^ 2 + 2.1 * t ^ 2 * (1 - t) + t ^ 3),
          top - 3 * t * (1 - t) * (y1 * (1 - t) + y2 * t),
        }
        local angle = 2 * PI * step / 1000
        truth.holes[1][step + 1] =
          { 50 + radius * 1.00001 * math.cos(angle), top + 70 + radius * 1.00001 * math.sin(angle) }
      end
      table.move({ { 100, top + 90 }, { 0, top + 90 } }, 1, 2, 1001, truth.outline)
      local true_part <close> = polygon.geos(polygon.rings(truth))
      local covering <close> = polygon.geos(polygon.rings(piece))
      assert.near(polygon.area(truth), true_part:shared_area(covering, 1e-9), 2e-4, "seed " .. seed)
    end
  end)

  it(
    "is refused with its place if it refers to itself, expands without end or is malformed",
    function()
      support.fails("a.svg:2: <g> refers to itself", svg, '<g id="a"><use href="#a"/></g>')
      local bomb = '<rect id="n0" width="1" height="1"/>'
      for level = 1, 25 do
        bomb = bomb
          .. ('<g id="n%d">%s</g>'):format(level, ('<use href="#n%d"/>'):format(level - 1):rep(4))
      end
      support.fails("segments, the limit", svg, bomb)
      support.fails("deep, the limit", svg, ("<g>"):rep(70) .. ("</g>"):rep(70))
      support.fails("a.svg:2: cannot read <path> from 'L5'", svg, '<path d="M0 0L5"/>')
    end
  )
end)

describe("A DXF drawing", function()
  local function dxf(blocks, entities)
    local words = ("0 SECTION 2 BLOCKS %s 0 ENDSEC 0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF "):format(
      blocks,
      entities
    )
    return drawings.load(support.file("a.dxf", (words:gsub(" +", "\n"))))
  end

  it("that another library wrote has every kind of curve, and blocks, layers and units", function()
    local path = support.folder() .. "/all.dxf"
    drawings.ezdxf("write", path)
    local job, notes = drawings.load(path)
    have_areas({
      300 * PI,
      400 * PI,
      800,
      200 * PI,
      225 * PI,
      1200,
      625 * PI,
      200 * PI,
      200,
      200,
      200,
      200,
      200,
      200,
    }, job)
    assert.same({ 1, 4, "Engrave", "#0000ff" }, {
      #job.pieces[1].holes,
      #job.pieces[1].drawing,
      job.pieces[1].drawing[4].layer,
      job.pieces[1].drawing[4].colour,
    })
    assert.same({ "Wedge", 6 }, { job.pieces[9].name, job.pieces[9].quantity })
    support.contains(notes, "skipped a hidden entity")
  end)

  it("has a spline through its fit points", function()
    local job, notes =
      dxf("", "0 SPLINE 11 0 21 0 11 50 21 50 11 100 21 0 0 LINE 10 0 20 0 11 100 21 0")
    have_areas({ 3125 }, job) -- each half is y = 50 (3t - t^3) / 2
    support.contains(notes, "mm are assumed")
  end)
end)
