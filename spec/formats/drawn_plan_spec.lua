local drawn = require "spec.support.drawn_layouts"
local errors = require "offcut.base.errors"
local label_box = require "offcut.formats.plans.label_box"
local lists = require "offcut.base.lists"
local summary = require "offcut.shell.commands.solve_summary"
local support = require "spec.support"

local closed, layout_of, line = drawn.closed, drawn.layout_of, drawn.line
local piece, square = drawn.piece, drawn.square

local function label(words)
  local runs = { { text = words, x = 0, y = 0, size = 4 } }
  return { kind = "text", frame = { 1, 0, 0, 1, 5, 40 }, box = { 0, 0, 20, 4 }, runs = runs }
end

describe("The summary", function()
  it("lists the largest and the smallest of many parts", function()
    local rectangles = lists.map(lists.range(1, 40), function(number)
      return ('<rect x="%d" width="%d" height="5"/>'):format(50 * number, number)
    end)
    local root = '<svg xmlns="http://www.w3.org/2000/svg">%s</svg>'
    local path = support.file("a.svg", root:format(table.concat(rectangles)))
    local out = support.succeeds("offcut solve --unit mm --sheet 300x300 --time 0.1 " .. path)
    assert.matches(" 26.0 x 5.0 mm\n  ... 20 parts of 20 kinds[^\n]*\n[^\n]* 5.0 x 5.0 mm\n", out)
  end)

  it("gives the readers' advice on scale, if a piece fits no stock", function()
    local warn, said = errors.warn, {}
    finally(function()
      errors.warn = warn
    end)
    function errors.warn(message)
      said[#said + 1] = message
    end
    local layout = layout_of({ piece("a", square(0, 0, 900)) }, {})
    for _, reason in ipairs { "no stock left", "it fits the sheet at no allowed angle" } do
      layout.unplaced = { { piece = 1, quantity = 1, reason = reason } }
      summary.warn_of_unplaced(layout, "a.dxf", { "try --unit mm" })
    end
    assert.same({ 3, "piece 'a' is 900.0 x 900.0 mm: try --unit mm" }, { #said, said[3] })
  end)
end)

describe("The plan of a drawing", function()
  it("defines each piece once, with its text as text and its images as boxes", function()
    local attack = '"/><script>alert(1)</script>'
    local part = piece("a", square(0, 0, 50), {
      closed("cut", square(0, 0, 50), { colour = "url(http://example.com)" }),
      line("score", 7, 8, 19, 8, { colour = "#0000ff", fill = attack }),
    })
    local image = { kind = "image", frame = { 1, 0, 0, 1, 0, 0 }, box = { 1, 1, 4, 4 } }
    image.source = "data:image/png;base64,AAAA"
    part.annotations = { label(attack), image }
    local layout = layout_of({ part }, { { 1, 0, 0 }, { 1, 60, 0 } })
    layout.sheets[2], layout.unplaced = layout.sheets[1], {}
    local page = require "offcut.formats.plans.html"(layout)
    assert.equal(1, select(2, page:gsub('d="M7 8 19 8" fill="none" stroke="#0000ff"', "")))
    assert.equal(2, select(2, page:gsub('href="#piece', "")))
    support.contains(page, "&lt;script&gt;alert(1)")
    assert.is_nil(page:find "<script" or page:find "data:" or page:find "example.com")
  end)

  it("keeps a label clear of a narrow notch and of engraving", function()
    local ring =
      { { 0, 0 }, { 100, 0 }, { 100, 19 }, { 70, 20 }, { 100, 21 }, { 100, 40 }, { 0, 40 } }
    local box = label_box({ ring }, { { { 10, 0 }, { 10, 40 } } })
    assert.same({ x = 40, y = 20, width = 60, height = 10 }, box)
  end)
end)
