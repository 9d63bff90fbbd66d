local load = require "offcut.formats.load"
local offcut = require "offcut"
local outline = require "offcut.geometry.outline"
local support = require "spec.support"

local fails = support.fails

local JOB = support.file(
  "job.lua",
  [[return { problem = "sheets", stock = { width = 300, height = 200 }, pieces = {
    { name = "side: left", width = 80, height = 20, quantity = 2 },
    { name = "side (right)", width = 20, height = 70 },
    { name = "s*", width = 30, height = 30 },
    { name = "a name that is too long for the summary to show", width = 9, height = 9 } } }]]
)

local function loaded(parts, options)
  options = options or {}
  options.parts = parts
  return load.read(JOB, options)
end

local function each(field, job)
  local values = {}
  for number, piece in ipairs(job.pieces) do
    values[number] = piece[field] or false
  end
  return values
end

local function quantities(name, quantity)
  return each("quantity", (loaded { { name = name, quantity = quantity } }))
end

describe("Options for parts", function()
  it("find a part by its name, as the summary shows it, or with wildcards", function()
    assert.same({ 2, 5, 1, 1 }, quantities("side (right)", 5))
    assert.same({ 2, 1, 1, 0 }, quantities("a name that is too long for the summary ...", 0))
    assert.same({ 5, 5, 1, 1 }, quantities("si*t*", 5))
    assert.same({ 2, 1, 5, 1 }, quantities("s*", 5)) -- a whole name comes first
    fails("--part: unknown part 'side*side*'", quantities, "side*side*", 1)
    fails("did you mean 'side: left'?", quantities, "Side left", 1)
  end)

  it("multiply the quantities of a file", function()
    local first = support.file("a.csv", "name,length,width,quantity\ntop,90,40,2\n")
    local second = support.file("b.csv", "name,length,width,quantity\nleg,50,9,4\nbar,9,9,1\n")
    for _, name in ipairs { "b.csv", second } do
      local job = offcut.load({ first, second .. ":2" }, {
        sheet = { width = 300, height = 200 },
        parts = { { name = name, quantity = 3 }, { name = "bar", quantity = 7 } },
        quiet = true,
      })
      assert.same({ 2, 24, 7 }, each("quantity", job))
    end
  end)

  it("overrule the job's rotations and mirror, and earlier options", function()
    local job = loaded({
      { name = "side*", grain = "y" },
      { name = "side: left", rotations = { 45 }, mirror = false },
    }, { rotations = "any", mirror = true })
    assert.same({ { 45 }, { 90, 270 }, "any", "any" }, each("rotations", job))
    assert.same({ false, true, true, true }, each("mirror", job))
  end)

  it("lay the grain along a strip, or along a sheet's longer side", function()
    local parts = { { name = "side: left", grain = "x" }, { name = "side (right)", grain = "y" } }
    for axis, options in pairs {
      x = { strip = 500 },
      y = { sheet = { width = 200, height = 300 } },
    } do
      local layout = offcut.solve(loaded(parts, options), { time = 0 })
      for _, placement in ipairs(layout.sheets[1].placements) do
        local corners = outline.placed(layout.pieces[placement.piece].outline, placement)
        local left, bottom, right, top = outline.bounds(corners)
        local extents = { x = right - left, y = top - bottom }
        assert.near(({ 80, 70, 30, 9 })[placement.piece], extents[axis], 1e-9)
      end
    end
  end)

  it("do not mirror a part whose grain is slanted", function()
    local job, reading = loaded({ { name = "s*", grain = 30 } }, { mirror = true })
    assert.same({ { 150, 330 } }, { job.pieces[3].rotations, job.pieces[3].mirror })
    support.contains(reading.notes[1], "part 's*' is not mirrored")
  end)

  it("hold for a cut list as far as a saw allows", function()
    local path = support.file("a.csv", "name,length,width\ntop,90,40\n")
    local function top(part)
      part.name = "top"
      return offcut.load(
        path,
        { sheet = { width = 300, height = 200 }, parts = { part }, quiet = true }
      )
    end
    assert.same({ 90 }, top({ grain = "y" }).pieces[1].rotations)
    fails("a saw turns by 90 degrees", top, { grain = 30 })
    fails("mirror does not apply to a panels job", top, { mirror = true })
    fails("either a grain or rotations", top, { grain = "x", rotations = { 0 } })
    fails("'grain' must be", top, { grain = "z" })
    fails("did you mean 'quantity'?", top, { quantiy = 1 })
  end)

  it("are given on the command line", function()
    local folder, command = support.folder(), "offcut solve --time 0 " .. JOB .. " --part "
    local parts = "'*:quantity=0' --part 'side: left:rotations=90,270, quantity=3' -o a.json"
    support.succeeds(command .. parts, folder)
    local placements = offcut.load_layout(folder .. "/a.json").sheets[1].placements
    assert.same({ 3, 90 }, { #placements, placements[1].rotation % 180 })
    for part, message in pairs {
      side = "--part must be a name and settings",
      ["side:mirror=2"] = "mirror must be yes or no",
      ["side:gain=x"] = "did you mean 'grain'?",
    } do
      support.contains(support.shell(command .. part).err, message)
    end
  end)
end)
