local lists = require "offcut.base.lists"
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

describe("PackingSolver's CSV files", function()
  local FILES = {
    items = "ID,WIDTH,HEIGHT,COPIES\n0,500,300,4\n",
    bins = "ID,WIDTH,HEIGHT\n0,1000,600\n",
  }
  local TRIMMED = "WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,TOP_TRIM_TYPE\n1000,600,"

  local function load_files(contents)
    local folder = support.folder()
    for name, content in pairs(lists.merged(FILES, contents)) do
      support.write(("%s/a_%s.csv"):format(folder, name), content)
    end
    return offcut.load_all(folder, { quiet = true })[1]
  end

  local function with_parameters(rows, contents)
    return load_files(lists.merged({ parameters = "NAME,VALUE\n" .. rows }, contents))
  end

  it("let a piece turn if it is not ORIENTED", function()
    local pieces = load_files({ items = "WIDTH,HEIGHT,ORIENTED,STACK_ID\n4,3,1,0\n4,3,0,1" }).pieces
    assert.is_nil(pieces[1].rotations)
    assert.same({ 0, 90 }, pieces[2].rotations)
  end)

  it("give the kerf, the stages, the first cut and the margin", function()
    local job = with_parameters(
      "cut_thickness,4\nnumber_of_stages,2\ncut_type,non-exact\nfirst_stage_orientation,vertical\n"
        .. "min1Cut,0\nmaximum_distance_1_cuts,-1\n",
      { bins = TRIMMED .. "5,5,5,5,S", defects = "ID,BIN,X,Y,WIDTH,HEIGHT\n" }
    )
    assert.same({ 4, 2, "cross", 5 }, { job.kerf, job.stages, job.first_cut, job.margin })
    local upright = { bins = "WIDTH,HEIGHT\n600,1000", defects = "" }
    assert.equal("rip", with_parameters("first_stage_orientation,vertical", upright).first_cut)
  end)

  it("are a job of the problem that their objective names", function()
    assert.equal("plate", with_parameters("objective,knapsack").problem)
    local priced = { items = "WIDTH,HEIGHT,PROFIT\n4,3,7" }
    assert.equal("panels", with_parameters("objective,BinPacking", priced).problem)
  end)

  it("are refused by the name of what cannot be honoured", function()
    for rows, message in pairs {
      ["objective,open-dimension-x"] = "objective 'open-dimension-x' is not supported",
      ["cut_type,exact"] = "cut_type 'exact' is not supported",
      ["minimum_waste_length,20"] = "minimum_waste_length '20' is not supported",
      ["cut_thicknes,4"] = "unknown parameter 'cut_thicknes'",
      ["cut_thickness,-4"] = "'kerf'",
    } do
      support.fails("a_parameters.csv:2: " .. message, with_parameters, rows)
    end
    for message, contents in pairs {
      ["a_defects.csv:2: defects are not"] = { defects = "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,1,1,1" },
      ["a_bins.csv:2: TOP_TRIM is 0"] = { bins = TRIMMED .. "5,5,5,0,H" },
      ["a_bins.csv:2: COPIES_MIN is not"] = { bins = "WIDTH,HEIGHT,COPIES_MIN\n900,900,1" },
      ["a_items.csv:3: a shared STACK_ID"] = { items = "WIDTH,HEIGHT,STACK_ID\n4,3,0\n5,3,0" },
    } do
      support.fails(message, load_files, contents)
    end
  end)
end)
