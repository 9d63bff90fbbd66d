local lists = require "offcut.base.lists"
local offcut = require "offcut"
local plans = require "spec.support.plans"
local support = require "spec.support"

-- A browser measures the marks, with its own fonts. A line of text is taken to be as high as 80% of
-- its box, which is about an em.
local MEASURE = [[
<script>
const faults = [];
let marks = 0;
function box(element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const matrix = element.getScreenCTM(), scale = Math.hypot(matrix.a, matrix.b);
  let x = 0, y = 0;
  if (element.matches("text") && matrix.b) x = 0.1 * (right - left);
  if (element.matches("text") && !matrix.b) y = 0.1 * (bottom - top);
  if (element.matches(".band") && right == left) x = -1.1 * scale;
  if (element.matches(".band") && top == bottom) y = -1.1 * scale;
  return { left: left + x, right: right - x, top: top + y, bottom: bottom - y };
}
function check(owner, elements) {
  const room = owner.getBoundingClientRect(), boxes = elements.map(box), slack = 0.3;
  boxes.forEach((a, index) => {
    marks++;
    const out = Math.max(room.left - a.left, a.right - room.right, room.top - a.top,
      a.bottom - room.bottom);
    if (out > slack) faults.push("leaves its place: " + elements[index].outerHTML);
    for (const b of boxes.slice(0, index)) {
      const depth = Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
      if (depth > slack) faults.push("hides another: " + elements[index].outerHTML);
    }
  });
}
for (const owner of document.querySelectorAll(".piece, .offcut:has(+ .marks)")) {
  const own = owner.nextElementSibling;
  check(owner, [...own.querySelectorAll(":not(.board) > text, .board rect, .band, .grain")]);
  const key = owner.textContent.match(/^#(\d+)/);
  if (key && own.querySelector("tspan")?.textContent.replace("#", "") != key[1])
    faults.push("has no key: " + owner.textContent);
  if (key && owner.textContent.includes("grained") != !!own.querySelector(".grain"))
    faults.push("has the wrong arrows: " + owner.textContent);
}
for (const picture of document.querySelectorAll("section > figure > svg"))
  check(picture, [...picture.querySelectorAll(".piece, .offcut, .board:not(.marks *) rect")]);
for (const label of document.querySelectorAll("section > svg"))
  check(label, [...label.querySelectorAll("text, rect")]);
for (const table of document.querySelectorAll("table"))
  if (table.offsetWidth > document.body.offsetWidth + 1) faults.push("a table is too wide");
document.body.textContent = marks + " marks; faults: [" + faults.slice(0, 5) + "]";
</script>
]]

local NAMES = {
  "rail",
  "the left side of the tall unit beside the refrigerator",
  ("W"):rep(300),
  "Выдвижной ящик ШЩЖ",
  "引き出しの前板",
}

local function crowded(random, longest)
  local pieces = lists.map(lists.range(1, 30), function(number)
    local piece = { name = NAMES[number % #NAMES + 1], quantity = random:integer(1, 4) }
    piece.width, piece.height = random:integer(4, longest), random:integer(2, longest // 3)
    piece.material = NAMES[3]
    if number % 3 == 0 then
      piece.name, piece.grain = "grained " .. piece.name, number % 2 == 0 and "x" or "y"
    end
    if number % 4 == 0 then
      piece.finished = { width = piece.width + 4.125, height = piece.height + 4.125 }
      piece.banding = lists.map({ "top", "left", "bottom", "right" }, function(side, index)
        return { side = side, name = NAMES[index] }
      end)
    end
    return piece
  end)
  pieces[#pieces + 1] = { name = "lipping", width = 2300, height = 3, material = NAMES[3] }
  local stock = { width = 2440, height = 1220 }
  return plans.solved { stock = stock, kerf = 3, rotations = { 0, 90 }, pieces = pieces }
end

describe("The marks of a plan", function()
  it("keep to their places and hide nothing, on pages, pictures and labels", function()
    local random, parts = offcut.random(8), {}
    for _, longest in ipairs(support.size({ 300 }, { 40, 300, 1500 })) do
      local layout = crowded(random, longest)
      parts[#parts + 1] = plans.saved(layout, "html")
      parts[#parts + 1] = plans.saved(layout, "picture.svg")
      if longest == 300 then layout.display_unit = "in" end
      parts[#parts + 1] = plans.saved(layout, "labels.html"):gsub("section {.-}", "")
    end
    local folder = support.folder()
    local styles =
      "<style>section > svg { width: 240px !important; height: auto !important }</style>"
    support.write(folder .. "/all.html", table.concat(parts) .. styles .. MEASURE)
    local run = support.chromium("--dump-dom all.html", folder)
    assert.matches("%d%d%d marks; faults: %[%]", run.out:match "<body>.*")
  end)

  it("can be read on a thin strip, and in details of a crowded sheet", function()
    local function page(width, height, quantity)
      local pieces = { { width = width, height = height, quantity = quantity } }
      return plans.saved(
        plans.solved { stock = { width = 2440, height = 1220 }, pieces = pieces },
        "html"
      )
    end
    local strip = page(2440, 4, 1)
    support.contains(strip, "Thin parts are drawn wider")
    assert.is_nil(strip:find "scale%(0" or strip:find "Enlarged")
    support.contains(page(12, 12, 150), "Enlarged: row")
  end)
end)
