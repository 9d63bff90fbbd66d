local annotations = require "offcut.geometry.annotations"
local curves = require "offcut.geometry.curves"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local offcut = require "offcut"
local outline = require "offcut.geometry.outline"
local read_svg = require "offcut.formats.drawings.svg"
local support = require "spec.support"
local write_svg = require "offcut.formats.machine.svg"

local IN_MM = 'width="500mm" height="500mm" viewBox="0 0 500 500"'
local SQUARE = '<rect width="10" height="10"/>'
local PIXEL = "data:image/gif;base64,R0lGODlhAQABAAAAACw="

-- The drawing, and its notes as one text.
local function read(body, attributes, options, head)
  local root = '%s<svg xmlns="http://www.w3.org/2000/svg" %s>\n%s</svg>'
  local drawn = read_svg(root:format(head or "", attributes or IN_MM, body), "a.svg", options or {})
  return drawn, table.concat(drawn.notes:lines(), "\n")
end

local function first(body)
  local item = read(body).items[1]
  return item.path or item.annotation
end

-- Left, top, right and bottom, with y down as in the file.
local function bounds(drawn)
  local corners = drawn.segments and flatten(drawn, 1e-4, 0) or annotations.corners(drawn)
  local left, bottom, right, top = outline.bounds(corners)
  return { left, -top, right, -bottom }
end

local function are_near(expected, found, within, note)
  if type(expected) == "number" then return assert.near(expected, found, within or 1e-3, note) end
  if type(expected) ~= "table" then return assert.equal(expected, found, note) end
  assert.is_table(found, note)
  for key in pairs(lists.merged(expected, found)) do
    are_near(expected[key], found[key], within, ("%s.%s"):format(note, key))
  end
end

local function written(items, height)
  return write_svg { width = 500, height = height or 0, frames = {}, items = items }
end

describe("SVG's scale", function()
  local function inch(attributes, options, head)
    local drawn, notes = read('<rect width="360" height="9"/>', attributes, options, head)
    return bounds(drawn.items[1].path)[3] / 25.4, notes, drawn
  end
  local ILLUSTRATOR = "<!-- Generator: Adobe Illustrator 24.0.0 -->"

  it("is that of the program that saved the file last", function()
    local old, new = 'inkscape:version="0.48.4" ', 'inkscape:version="1.3" '
    are_near(3.75, (inch ""))
    are_near(4, (inch(old .. 'width="210mm" height="297mm"')))
    are_near(3.75, (inch(new .. 'width="210mm" height="297mm"')))
    are_near(1, (inch(old .. 'width="2in" height="2in" viewBox="0 0 720 720"')))
    are_near(5, (inch('viewBox="0 0 500 500"', nil, ILLUSTRATOR)))
    are_near(5, (inch(new, nil, ILLUSTRATOR)))
    are_near(3.75, (inch(new, nil, '<?xml version="1.0" standalone="no"?>' .. ILLUSTRATOR)))
  end)

  it("follows --dpi and --unit unless the file fixes it, and says which", function()
    local size, notes, drawn = inch("", { dpi = 120 })
    are_near(3, size)
    support.contains(notes, "--dpi overrules")
    support.contains(drawn.scale_advice, "--dpi")
    size, notes = inch('width="9in"', { unit = "in" })
    are_near(360, size)
    support.contains(notes, "--unit overrules")
    size, notes = inch(IN_MM, { unit = "in", dpi = 10 })
    are_near(360 / 25.4, size)
    support.contains(notes, "--unit does not change")
    support.contains(notes, "--dpi is ignored")
  end)

  it("gives the page", function()
    local drawn = read("", 'width="2in" height="1in" viewBox="5 5 20 10"')
    are_near({ left = 0, top = 0, right = 50.8, bottom = -25.4 }, drawn.page)
  end)
end)

describe("Reading SVG", function()
  it("puts shapes where their data, units and transforms say", function()
    local function square(style)
      return ('<rect x="10" y="10" width="20" height="10" style="%s"/>'):format(style)
    end
    for body, box in pairs {
      ['<path d="M1.5.5-2e1+4v1E1z"/>'] = { -20, 0.5, 1.5, 14 },
      ['<path d="M0 0a5 5 0 0110 0z"/>'] = { 0, -5, 10, 0 },
      ['<path d="M0 0A1 1 0 0 0 10 0z"/>'] = { 0, 0, 10, 5 },
      ['<path d="M0 0A5 5 0 1 1 5 5z"/>'] = { 0, -5, 10, 5 },
      ['<path d="M0 0q5 10 10 0t10 0"/>'] = { 0, -5, 20, 5 },
      ['<rect font-size="5" width="2em" height="10%" x="1in"/>'] = { 96, 0, 106, 50 },
      [square "transform: translateX(1in) scale(2)"] = { 116, 20, 156, 40 },
      [square "transform: rotate(.5turn); transform-origin: center"] = { 470, 480, 490, 490 },
      [square "transform:rotate(90deg);transform-origin:50%;transform-box:fill-box"] = {
        15,
        5,
        25,
        25,
      },
    } do
      are_near(box, bounds(first(body)), nil, body)
    end
    local drawn = read('<circle r="10%"/>', 'width="100mm"')
    are_near({ -10, -10, 10, 10 }, bounds(drawn.items[1].path))
  end)

  it("follows the cascade", function()
    local body = '<style>%s</style><g class="top"><path/><rect id="i" class="b a" lang="en-GB" '
      .. 'fill="blue" style="%s" width="1" height="1"/></g>'
    for _, case in ipairs {
      { ".a { fill: blue } .b { fill: red }" },
      { "#i { fill: red } rect.a.b { fill: blue }" },
      { "* { fill: red !important } #i { fill: blue }", "fill: blue" },
      { "#i { fill: blue }", "FILL: Red; fill: nonsense" },
      { "svg .top > rect { fill: red } svg > rect, rect:first-child { fill: blue }" },
      { "path + [lang|=en]:not(.c) { fill: #f00 } .a:hover { fill: blue }" },
      { "@media screen { .a { fill: red } } @media print { .a { fill: blue } }" },
      { "<![CDATA[ /* } */ :root { --cut: hsl(0 100% 50%) } .a { fill: var(--cut) } ]]>" },
      { ".top { color: rgb(100%, 0%, 0%) } .a { fill: currentColor }" },
    } do
      assert.equal("#ff0000", first(body:format(case[1], case[2] or "")).fill, case[1])
    end
  end)

  it("goes by namespaces, not by prefixes", function()
    local source = [[<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns="urn:other"
      xmlns:l="http://www.w3.org/1999/xlink"><rect width="9" height="9"/>
      <s:defs><s:circle id="c" r="1"/></s:defs><s:use l:href="#c"/></s:svg>]]
    local items = read_svg(source, "a.svg", {}).items
    assert.equal(1, #items)
    assert.truthy(items[1].path.segments[1].sweep)
    assert.equal(1, #read_svg("<svg>" .. SQUARE .. "</svg>", "a.svg", {}).items)
  end)

  it("scales strokes with their shapes, unless they say otherwise", function()
    local line = '<line x2="9" stroke="red" stroke-width="2" transform="scale(3)" style="%s"/>'
    local dashed = first(line:format "stroke-dasharray: 1; stroke-linecap: round; opacity: .5")
    are_near({ 6, { 3, 3 } }, { dashed.width, dashed.dashes })
    assert.same({ { "opacity", "0.5" }, { "stroke-linecap", "round" } }, dashed.details)
    are_near(2 * 25.4 / 96, first(line:format "vector-effect: non-scaling-stroke").width)
    are_near(0.0254, first(line:format "-inkscape-stroke: hairline").width)
  end)

  it("names all that it does not carry", function()
    local function square(attribute, definition)
      return ("<defs>%s</defs><g %s>%s</g>"):format(definition or "", attribute, SQUARE)
    end
    local clip = '<clipPath id="d"><rect width="%d" height="10"/></clipPath>'
    local stops = '<linearGradient id="d"><stop/><stop stop-color="%s"/></linearGradient>'
    for body, note in pairs {
      [square 'fill="none"'] = "a shape with neither fill nor stroke",
      [square 'fill-opacity="0"'] = "a shape with neither fill nor stroke",
      [square 'opacity="0"'] = "a hidden element",
      [square 'filter="url(#d)"'] = "a filter",
      [square('clip-path="url(#d)"', clip:format(9))] = "a clip",
      [square('fill="url(#d)"', stops:format "red")] = "a gradient",
      [square('fill="url(#d)"', '<pattern id="d"/>')] = "a pattern",
      [square('marker-end="url(#d)"', '<marker id="d"/>')] = "the markers",
      ['<image href="photo.png" width="1" height="1"/>'] = "a linked image",
      ['<image href="data:image/svg+xml;base64,PHN2Zy8+"/>'] = "an image that is not PNG",
      ['<style>@import "a.css";</style>'] = "a linked style sheet",
    } do
      support.contains(select(2, read(body)), "a.svg:2: skipped " .. note)
    end
    assert.equal("", select(2, read(square('clip-path="url(#d)"', clip:format(10)))))
    assert.equal("", select(2, read(square('fill="url(#d)"', stops:format "black"))))
  end)

  it("has one annotation for a text, with its lines and styles as runs", function()
    local text = first [[<text x="5" y="20" font-size="10"> a  <tspan fill="red">b</tspan><tspan
      x="5" dy="1.5em">c </tspan></text>]]
    local expected = {
      { text = "a ", x = 5, y = -20, size = 10, fill = "#000000" },
      { text = "b", size = 10, fill = "#ff0000" },
      { text = "c", x = 5, y = -35, size = 10, fill = "#000000" },
    }
    are_near(expected, text.runs)
  end)

  it("has a box that covers text, and not much more", function()
    -- In Helvetica's metrics, "Hamburg" is 4.112 ems wide, 0.718 high and 0.22 deep.
    local box = bounds(first '<text font-size="10" text-anchor="middle">Hamburg</text>')
    for index, truth in ipairs { -20.56, -7.18, 20.56, 2.2 } do
      assert.near(1.15, box[index] / truth, 0.15)
    end
    box = bounds(first [[<defs><path id="p" d="M100 0V400"/></defs>
      <text font-size="10"><textPath href="#p" startOffset="50%">Hamburg</textPath></text>]])
    are_near({ 97.8, 200, 107.2, 245 }, box, 8)
  end)

  it("refuses what is malformed or too large, with its place", function()
    for body, message in pairs {
      ['<path d="M0 0L5"/>'] = "cannot read <path> from 'L5'",
      ['<path d="L5 5"/>'] = "cannot read <path> from 'L5 5'",
      ['<path d="M0 0h1e999"/>'] = "cannot read <path> from 'h1e999'",
      ['<rect width="wide"/>'] = "<rect> needs a length for width",
      ['<g transform="twist(3)"/>'] = "cannot read the transform",
      ['<g transform="scale(1e30) scale(1e30) scale(1e30)"/>'] = "its transform is too large",
      ['<g id="a"><use href="#a"/></g>'] = "<g> refers to itself",
      ["<text>" .. ("x"):rep(600000) .. "</text>"] = "a.svg:1: it expands to over",
    } do
      support.fails(message:find "^a.svg" and message or "a.svg:2: " .. message, read, body)
    end
  end)
end)

describe("Writing SVG", function()
  local SHAPES = {
    '<path d="M$ $l$ $c$ $ $ $ $ $q$ $ $ $" %s/>',
    '<path d="M$ $h$v$zm$ $h$v$z" %s/>',
    '<rect x="$" width="$" height="$" rx="$" %s/>',
    '<path d="M$ $h0" stroke-linecap="round" stroke="blue" %.0s/>',
    '<text x="$" y="$" font-size="$" %s>a &lt; b<tspan dy="$" font-weight="bold">c</tspan></text>',
    '<text x="$ $" rotate="$" text-anchor="end" font-family="A, serif" %s>é  b</text>',
    '<text %s><textPath href="#p" startOffset="$">along</textPath></text>',
    '<image x="$" y="$" width="$" height="$" href="' .. PIXEL .. '" %s/>',
  }
  local PAINTS = {
    "",
    'fill="teal" fill-rule="evenodd" opacity="0.$"',
    'fill="none" stroke="red" stroke-width="0.00$" stroke-dasharray="$ $" stroke-linejoin="round"',
    'fill="#12345680" stroke="gold"',
  }

  local function random_items(random)
    local body = '<defs><path id="p" d="M0 0C50 50 100 0 300 0"/></defs><g id="A &amp; B">'
    for _ = 1, 6 do
      local shape = SHAPES[random:integer(1, #SHAPES)]:format(PAINTS[random:integer(1, #PAINTS)])
      body = body .. '<g transform="rotate($) skewX($) scale(-1.$ 2)">' .. shape .. "</g>"
    end
    local items = read((body:gsub("%$", function()
      return random:integer(1, 60)
    end)) .. "</g>").items
    return lists.map(items, function(item)
      return { copy = 1, path = item.path, annotation = item.annotation }
    end)
  end

  -- An arc may be written in pieces, and compounds are numbered anew.
  local function essence(item, items)
    local path = item.path
    if not path then return item.annotation end
    local sharing = lists.filter(items, function(other)
      return other.path and path.compound and other.path.compound == path.compound
    end)
    local start = curves.ends(path.segments[1])
    return lists.merged(path, { segments = { start, bounds(path) }, compound = #sharing })
  end

  it("gives a file that reads back as the same items", function()
    for seed = 1, support.size(20, 80) do
      local items = random_items(offcut.random(seed))
      local text, losses = written(items, 500)
      local drawn = read_svg(text, "b.svg", {})
      assert.same(
        { {}, {}, true, #items },
        { losses, drawn.notes:lines(), drawn.is_plan, #drawn.items }
      )
      for index, item in ipairs(drawn.items) do
        local up = matrix.shift(0, 500)
        if item.path then curves.move({ item.path }, up) end
        item.annotation = item.annotation and annotations.moved(item.annotation, up)
        local note = ("seed %d, item %d"):format(seed, index)
        are_near(essence(items[index], items), essence(item, drawn.items), 1e-3, note)
      end
    end
  end)

  local function line(fields)
    local path = { closed = false, segments = { { points = { { 0, 0 }, { 5, 0 } } } } }
    return { copy = 1, path = lists.merged(path, fields) }
  end

  it("orders layers by their last items, and draws a bare path as a thin black line", function()
    local text =
      written({ line { layer = "cut" }, line { layer = "etch" }, line { layer = "cut" } }, 9)
    local items = read_svg(text, "b.svg", {}).items
    assert.same({ "etch", "cut" }, { items[1].path.layer, items[2].path.layer })
    are_near({ "#000000", 0.1 }, { items[1].path.colour, items[1].path.width })
  end)

  it("leaves open a path that only its fill closed", function()
    local path = first '<path d="M0 0h5v5"/>'
    assert.is_true(path.closed)
    support.contains(written { { copy = 1, path = path } }, 'd="M0 0L5 0L5 5"')
  end)

  it("lets no script or outside reference through, and says what it changed", function()
    local link = "url(https://example.org/a)"
    local details =
      { { "onload", "alert" }, { "opacity", link }, { "stroke", link }, { "textPath", link } }
    local run = { text = "<script>", size = 1, font = link, fill = link, details = details }
    local place = { frame = matrix.IDENTITY, box = { 0, 0, 1, 1 } }
    local text, losses = written {
      line { colour = link, details = details },
      line { segments = { { points = { { 0, 0 }, { 1, 1 }, { 2, 0 } }, weights = { 1, 2, 1 } } } },
      { annotation = lists.merged(place, { kind = "text", runs = { run } }) },
      { annotation = lists.merged(place, { kind = "image", source = "https://example.org/a" }) },
    }
    for _, part in ipairs { "url(", "https:", "onload", "<script" } do
      assert.is_nil(text:find(part, 1, true), part)
    end
    assert.equal(3, #losses)
  end)
end)
