-- How a drawing's line work becomes parts, whatever its format.
local drawings = require "spec.support.drawings"
local lists = require "offcut.base.lists"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local support = require "spec.support"

local have_areas, PI = drawings.have_areas, math.pi
local PLATE = '<rect width="100" height="60"/>'

local function cut(body, options, attributes)
  local group = '<g><g fill="none" stroke="red" stroke-width="0.1">%s</g></g>'
  return drawings.load(drawings.svg(group:format(body), attributes), options)
end

local function count_paths(job)
  local count = 0
  for _, piece in ipairs(job.pieces) do
    count = count + piece.quantity * #piece.drawing
  end
  return count
end

local function size_of(piece)
  local left, bottom, right, top = outline.bounds(piece.outline)
  return right - left, top - bottom
end

describe("A part", function()
  it("is exactly its straight outline, however that is drawn", function()
    for _, body in ipairs {
      PLATE .. PLATE,
      PLATE .. '<path d="M0 0H40M100 0H40"/>',
      '<path d="M0 0H100M100 60V0M0 60H100M0 0V60"/>',
      '<path d="M0 0H100V60H0V0H50"/>',
      '<path d="M0 0H100V60"/><path stroke="blue" d="M0 0V60H100"/>',
    } do
      local job = cut(body)
      assert.same({ 1, 100, 60 }, { #job.pieces, size_of(job.pieces[1]) }, body)
      assert.equal(6000, polygon.area(job.pieces[1]))
    end
  end)

  it("covers the lines that pass its edge, and keeps them", function()
    local job =
      cut(PLATE .. '<path d="M50 -2V20M52 40V63"/><rect x="95" y="9" width="9" height="2"/>')
    local width, height = size_of(job.pieces[1])
    assert.same({ 1, 4 }, { #job.pieces, count_paths(job) })
    assert.near(104, width, 0.02)
    assert.near(65, height, 0.02)
    assert.near(6008, polygon.area(job.pieces[1]), 0.1)
  end)

  it("is all that an outline encloses when it crosses itself", function()
    have_areas({ 6000 }, (cut '<path d="M0 0L200 60V0L0 60z"/>'))
  end)

  it("is apart from those that only touch it, or overlap it by a kerf", function()
    have_areas({ 6000, 600 }, (cut(PLATE .. '<rect x="100" y="60" width="20" height="30"/>')))
    have_areas({ 6000, 600 }, (cut(PLATE .. '<rect x="99.8" width="20" height="30"/>')))
    local job = cut '<path d="M0 0H9M9 0V9M9 9H0M0 9V0M9 9H29M29 9V19M29 19H9M9 19V9M9 19V9"/>'
    have_areas({ 81, 200 }, job)
    assert.equal(9, count_paths(job))
  end)

  it("may lie in the waste between parts that touch", function()
    local around = '<path d="M0 0H30V10H10V20H30V30H0z M30 0H60V30H30V20H50V10H30z"/>'
    have_areas({ 700, 700, 25 }, (cut(around .. '<rect x="20" y="12" width="5" height="5"/>')))
  end)

  it("stays with one whose line it needs, and says so", function()
    local job, notes = cut(PLATE .. '<path d="M100 10H180V50H100"/>')
    have_areas({ 9200 }, job)
    support.contains(notes, "outlines that share a line or overlap stay together")
  end)

  it("stays with one that the same engraving runs across", function()
    local body = PLATE .. '<rect x="110" width="9" height="9"/><path stroke="blue" d="M90 5H115"/>'
    local job, notes = cut(body, { engrave = { "blue" } })
    have_areas({ 6081 }, job)
    support.contains(notes, "a mark runs across several parts")
  end)

  it("takes the text that lies on it, and what lies on no part is named", function()
    local job, notes = cut(PLATE .. [[<text x="9" y="30" font-size="5">side</text>
      <text x="200" y="30" font-size="5">title</text><path d="M0 90H100"/>]])
    have_areas({ 6000 }, job)
    assert.same(
      { 1, "side" },
      { #job.pieces[1].annotations, job.pieces[1].annotations[1].runs[1].text }
    )
    support.contains(notes, "a.svg:3: skipped text that is on no part")
    support.contains(notes, "a.svg:3: skipped a line that is on no part")
  end)

  it("takes a photograph that covers it", function()
    local image = '<image x="-40" y="-40" width="80" height="80" href="data:image/png;base64,%s"/>'
    local pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ"
    have_areas({ 6400 }, (cut('<circle r="15"/>' .. image:format(pixel))))
  end)

  it("is engraving on a layer only if a whole word of its name says so", function()
    for layer, areas in pairs {
      Market = { 6000, 81 },
      ["Score and cut"] = { 6000, 81 },
      CentreMarks = { 6000 },
    } do
      local body =
        '<g stroke="red" fill="none">%s</g><g id="%s"><rect x="200" width="9" height="9"/></g>'
      local job, notes = drawings.load(drawings.svg(body:format(PLATE, layer)))
      have_areas(areas, job)
      assert.equal(
        not areas[2],
        notes:find("near (200.0, 0.0) mm, on the layer 'CentreMarks'", 1, true) ~= nil
      )
    end
  end)

  it("is a copy of another only if it is drawn and labelled alike", function()
    local function quantities(first, second)
      local job =
        cut(('%s%s<g transform="translate(0 90)">%s%s</g>'):format(PLATE, first, PLATE, second))
      return lists.map(job.pieces, function(piece)
        return piece.quantity
      end)
    end
    local label = '<text x="9" y="30" font-size="5">%s</text>'
    assert.same({ 2 }, quantities(label:format "A", label:format "A"))
    assert.same({ 1, 1 }, quantities(label:format "A", label:format "B"))
    assert.same({ 1, 1 }, quantities('<path d="M9 9H20"/>', '<path stroke-width="1" d="M9 9H20"/>'))
  end)
end)

describe("A gap in an outline", function()
  it("is closed up to 1 mm, with a note", function()
    for _, start in ipairs { 0.14, 0.9 } do
      local job, notes = cut(('<path d="M%g 0H100V60H0V0"/>'):format(start))
      have_areas({ 6000 }, job)
      support.contains(notes, "a small gap between lines is taken as closed")
    end
    support.fails("a gap of 0.14 mm", cut, '<path d="M0.14 0H100V60H0V0"/>', { join = 0.1 })
  end)

  it("is otherwise refused with its size and place, and its holes are not nested", function()
    local hole, other = '<circle cx="30" cy="30" r="4"/>', '<rect x="200" width="9" height="9"/>'
    local open = '<path d="M16 10H70V50H10V10"/>'
    support.fails(
      "a.svg:2: this outline is open: it has a gap of 6 mm at (16.0, 10.0)",
      cut,
      open .. hole
    )
    support.fails("a gap of 6 mm", cut, open .. other)
    support.fails("a gap of 60 mm", cut, '<path d="M70 10V50H10V10"/>' .. hole)
    support.fails("a gap of 100 mm", cut, '<path d="M10 70V10H90"/>' .. hole .. other)
    support.fails("a gap of 3 mm", cut, '<path d="M13 10H70V50M68 50H10V10"/>' .. hole)
    have_areas({ 2400 - 16 * PI }, (cut(open .. hole, { join = 7 })))
  end)

  it("is not seen between two lines that pass a part", function()
    have_areas({ 6000 }, (cut(PLATE .. '<path d="M-20 -9H120M-20 69H120"/>')))
  end)
end)

describe("A contour on a part", function()
  local function window(attributes)
    return ('<rect x="10" y="10" width="80" height="40" %s/>'):format(attributes or "")
  end

  it("is a hole if it is drawn like the outline, even twice", function()
    have_areas({ 2800 }, (cut(PLATE .. window())))
    have_areas({ 2800 }, (cut(PLATE .. window() .. window 'stroke-width="0.12"')))
    have_areas({ 6000 }, (cut(PLATE .. window(), { holes = "empty" })))
  end)

  it("is kept empty if it is drawn otherwise, unless all are holes", function()
    for _, unlike in ipairs {
      'stroke="blue"',
      'stroke-width="1"',
      'stroke-dasharray="1"',
      'fill="grey"',
    } do
      local job, notes = cut(PLATE .. window(unlike))
      have_areas({ 6000 }, job)
      support.contains(notes, "so it is kept empty; --holes all makes it a hole")
      have_areas({ 2800 }, (cut(PLATE .. window(unlike), { holes = "all" })))
    end
  end)

  it("is kept empty if anything is drawn in it", function()
    for _, inside in ipairs {
      '<path d="M5 30H95"/>',
      '<path d="M5 30H50"/>',
      '<path d="M20 30H50"/>',
      '<text x="20" y="30" font-size="5">logo</text>',
      '<path stroke="blue" d="M5 30H50"/>',
    } do
      have_areas(
        { 6000 },
        (cut(PLATE .. window() .. inside, { engrave = { "blue" }, quiet = true }))
      )
    end
  end)

  it("is no hole inside one that may be a hole itself", function()
    local inner = '<rect x="20" y="15" width="9" height="9"/>'
    have_areas({ 6000 }, (cut(PLATE .. window 'stroke="blue"' .. inner)))
    have_areas({ 6000 }, (cut(PLATE .. window() .. '<path d="M0 30H100"/>' .. inner)))
  end)

  it("keeps a drill hole or a letter's centre, and gives up a part", function()
    local drill, centre =
      '<circle cx="30" cy="30" r="4"/>', '<rect x="18" y="18" width="64" height="24"/>'
    for _, island in ipairs { drill, centre, '<rect x="20" y="15" width="9" height="9"/>' } do
      local job, notes = cut(PLATE .. window() .. island)
      have_areas({ 6000 }, job)
      support.contains(notes, "so it stays there; --holes all makes it a part")
    end
    have_areas({ 2800, 16 * PI }, (cut(PLATE .. window() .. drill, { holes = "all" })))
    local part = '<rect x="20" y="15" width="13" height="9"/>'
    local job, notes = cut(PLATE .. window() .. part)
    have_areas({ 2800, 117 }, job)
    support.contains(notes, "is taken for a part; --holes empty leaves it there")
    have_areas({ 6000 }, (cut(PLATE .. window() .. part, { holes = "empty" })))
  end)

  it(
    "is engraving where --engrave names its colour, and a name that is not there gets a warning",
    function()
      local job = cut(PLATE .. window 'stroke="none" fill="blue"', { engrave = { "#00f" } })
      assert.is_true(job.pieces[1].drawing[2].engraved)
      local _, _, warnings = cut(PLATE, { engrave = { "teal" }, quiet = true })
      support.contains(warnings, "--engrave 'teal' matches none of its layers and colours: #ff0000")
    end
  )
end)

describe("A rectangle around the page", function()
  local PAGE = 'width="300mm" height="200mm" viewBox="0 0 300 200"'
  local parts =
    '<rect x="9" y="9" width="60" height="40"/><rect x="99" y="9" width="20" height="40"/>'
  local hole = '<circle cx="50" cy="50" r="10"/>'
  local holes = hole .. '<circle cx="90" cy="50" r="10"/>'
  local function page(attributes)
    return ('<rect width="300" height="200" %s/>'):format(attributes)
  end

  it("is left out if it is a border or a background", function()
    for _, look in ipairs { 'stroke="blue"', 'stroke="none" fill="white"' } do
      local job, notes = cut(page(look) .. parts, nil, PAGE)
      have_areas({ 2400, 800 }, job)
      support.contains(notes, "skipped a border; --border no makes it a part")
      have_areas({ 60000 }, (cut(page(look) .. parts, { border = "no" }, PAGE)))
    end
  end)

  it("is left out alone, though parts touch it or pass it", function()
    local paper, plate = page 'stroke="none" fill="white"', '<rect x="%d" width="99" height="80"/>'
    have_areas({ 7920 - 100 * PI }, (cut(paper .. plate:format(-30) .. hole, nil, PAGE)))
    have_areas(
      { 7920 - 100 * PI },
      (cut(page 'stroke="blue"' .. plate:format(0) .. hole, nil, PAGE))
    )
    have_areas({ 60000 - 200 * PI }, (cut(paper .. page "" .. holes, nil, PAGE)))
  end)

  it("is a part if it may be a plate with holes", function()
    have_areas({ 60000 }, (cut(page 'stroke="blue"' .. holes, nil, PAGE)))
    local job, notes = cut(page "" .. parts, nil, PAGE)
    have_areas({ 56800 }, job)
    support.contains(notes, "is taken for a part; --border yes leaves it out")
    have_areas({ 2400, 800 }, (cut(page "" .. parts, { border = "yes" }, PAGE)))
  end)
end)
