local offcut = require "offcut"
local polygon = require "offcut.geometry.polygon"
local support = require "spec.support"

local JOB = [[{
  "objective": "bin-packing-with-leftovers",
  "parameters": {"item_item_minimum_spacing": 0.5},
  "bin_types": [{"type": "polygon", "copies": 3, "cost": 7, "item_bin_minimum_spacing": 1,
    "vertices": [{"x": 10, "y": 0}, {"x": 60, "y": 0}, {"x": 60, "y": 40}, {"x": 20, "y": 40}],
    "defects": [{"type": "rectangle", "x": 30, "y": 5, "width": 2, "height": 3}]}],
  "item_types": [
    {"type": "circle", "radius": 5, "copies": 2, "holes": [{"type": "circle", "radius": 2}]},
    {"shapes": [{"type": "general", "elements": [
      {"type": "LineSegment", "start": {"x": -4, "y": 0}, "end": {"x": 4, "y": 0}},
      {"type": "CircularArc", "start": {"x": 4, "y": 0}, "end": {"x": -4, "y": 0},
       "center": {"x": 0, "y": 0}, "orientation": "Anticlockwise"}]}],
     "allowed_rotations": [{"start": 0, "end": 360}], "allow_mirroring": true}]
}]]

local function changed(from, to)
  return support.file("job.json", (JOB:gsub(from, to)))
end

describe("PackingSolver's JSON", function()
  it("is read whole, with curves flattened around the true shape", function()
    local job = offcut.load(support.file("job.json", JOB))
    local sheet, ring, half = job.stock[1], job.pieces[1], job.pieces[2]
    assert.same(
      { 0.5, 1, 50, 40, 3, 7 },
      { job.gap, job.margin, sheet.width, sheet.height, sheet.count, sheet.cost }
    )
    assert.same({ { 20, 5 }, { 22, 5 }, { 22, 8 }, { 20, 8 } }, sheet.defects[1])
    assert.same(
      { 2, { 0 }, "any", true },
      { ring.quantity, ring.rotations, half.rotations, half.mirror }
    )
    for area, piece in pairs { [21 * math.pi] = ring, [8 * math.pi] = half } do
      assert.is_true(polygon.area(piece) > area and polygon.area(piece) < 1.01 * area)
    end
    assert.same({}, offcut.solve(job, { time = 0 }).unplaced)
    local path = support.folder() .. "/job.lua"
    job:save(path)
    assert.same(job, offcut.load(path))
  end)

  it("takes each spelling of an element and of its orientation", function()
    local function half_circle(kind, orientation)
      local source = JOB:gsub("CircularArc", kind):gsub("Anticlockwise", orientation)
      local corners = offcut.load(support.file("job.json", source)).pieces[2].outline
      return corners[#corners][2] > 0 and "above" or "below"
    end
    assert.equal("above", half_circle("C", "A"))
    assert.equal("below", half_circle("circular_arc", "C"))
    assert.equal("below", half_circle("c", "clockwise"))
    support.fails("an orientation must be", half_circle, "C", "left")
  end)

  it("says what it does not support", function()
    for message, path in pairs {
      ["bin_types[0]: 'copies_min' is not supported"] = changed(
        '"cost"',
        '"copies_min": 2, "cost"'
      ),
      ["the objective 'knapsack' is not supported"] = changed(
        "bin%-packing%-with%-leftovers",
        "knapsack"
      ),
      ["item_types[1]: its range of angles is tried in steps"] = changed("360", "40"),
      ["item_types[1]: an item of several shapes"] = changed('"shapes": %[', '"shapes": [{}, '),
      ["item_types[0]: expected a number for 'radius'"] = changed('"radius": 5', '"radius": "5"'),
    } do
      support.contains(support.shell("offcut solve --time 0 " .. path).err, message)
    end
  end)
end)
