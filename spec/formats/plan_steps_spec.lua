local Layout = require "offcut.model.layout"
local lists = require "offcut.base.lists"
local offcut = require "offcut"
local outline = require "offcut.geometry.outline"
local plans = require "spec.support.plans"
local support = require "spec.support"

local function near(a, b)
  return math.abs(a - b) < 1e-6
end

---Follows a sheet's printed steps on a model of its boards, and gives the keys as they come off.
local function saw(layout, sheet, section)
  local kerf, keys = layout.kerf or 0, {}
  local bench = { sheet = { { sheet.width, sheet.height } } }
  local function put_down(words, size)
    local key, letter = tonumber(words:match "^#(%d+)"), words:match "^board (%u+)$"
    if key then
      local _, _, width, height = outline.bounds(layout.pieces[key].outline)
      local lies = near(size[1], width) and near(size[2], height)
      assert.is_true(lies or near(size[2], width) and near(size[1], height), words)
      keys[#keys + 1] = key
    elseif letter then
      bench[letter] = lists.joined(bench[letter] or {}, { size })
    elseif words ~= "waste" then
      assert.equal(("offcut %.10g × %.10g"):format(size[1], size[2]), words)
    end
  end
  for _, row in ipairs(plans.rows(section, "steps")) do
    local _, pick_up, fence, cuts, outcome = table.unpack(row)
    local boards = bench[pick_up:match "%u+" or "sheet"]
    local axis, count = cuts:find "↕" and 1 or 2, tonumber(cuts:match "%d+")
    local freed, rest = outcome:gsub("^from each: ", ""), outcome:match "; the rest is (.*)"
    assert.equal(tonumber(pick_up:match "(%d+) × %u" or 1), #boards)
    for _, board in ipairs(boards) do
      if not pick_up:find "^rest of" then
        support.contains(pick_up, (" %.10g × %.10g"):format(board[1], board[2]))
      end
      if freed:find "^waste, off" then
        assert.near(layout.margin, board[axis] - fence, 1e-6)
        board[axis] = tonumber(fence)
      else
        local made = 0
        for phrase in freed:gsub(";.*", ""):gmatch " ?([^,]+)" do
          for _ = 1, tonumber(phrase:match "^(%d+) × " or 1) do
            assert.is_true(board[axis] > tonumber(fence))
            local strip = { board[1], board[2] }
            strip[axis], board[axis], made = tonumber(fence), board[axis] - fence - kerf, made + 1
            put_down(phrase:gsub("^%d+ × ", ""), strip)
          end
        end
        assert.equal(count, made)
      end
      if rest then
        put_down(rest, { board[1], board[2] })
        board[axis] = 0
      end
    end
  end
  for name, boards in pairs(bench) do
    for _, board in ipairs(boards) do
      assert.is_true(math.min(board[1], board[2]) < 1e-6, name .. " is not used up")
    end
    assert(name == "sheet" or section:find('fill="white">' .. name .. "<"), "no letter " .. name)
  end
  return keys
end

local function sorted(keys)
  return lists.sorted(keys, function(key)
    return key
  end)
end

local function check_steps(layout)
  local labelled = {}
  for key, sheet in plans.saved(layout, "labels.html"):gmatch ">#(%d+) .->sheet (%d+) of" do
    labelled[tonumber(sheet)] = lists.joined(labelled[tonumber(sheet)] or {}, { tonumber(key) })
  end
  for section in plans.saved(layout, "html"):gmatch "<section.-</section>" do
    local number = tonumber(section:match "Sheets? (%d+)")
    local sheet = layout.sheets[number]
    local placed = lists.map(sheet.placements, function(placement)
      return placement.piece
    end)
    local keys = saw(layout, sheet, section)
    assert.same(sorted(placed), sorted(keys))
    assert.same(sorted(placed), sorted(labelled[number]))
    assert.same(keys, labelled[number])
  end
end

describe("The steps of a plan", function()
  it("make every part at its size when they are followed, in the order of the labels", function()
    local random = offcut.random(16)
    for round = 1, support.size(6, 30) do
      local pieces = lists.map(lists.range(1, random:integer(1, 9)), function()
        local width, height = random:integer(8, 120) * 7.5, random:integer(1, 12) * 50
        return { width = width, height = height, quantity = random:integer(1, 9) }
      end)
      check_steps(plans.solved {
        stock = { width = 2000, height = 1000 },
        kerf = ({ 0, 3.2, 30 })[round % 3 + 1],
        margin = round % 2 * 12.5,
        stages = ({ 2, 3 })[round % 4],
        rotations = { 0, 90 },
        pieces = pieces,
      })
    end
  end)

  it("stay true where a sliver thinner than the kerf lies between two parts", function()
    local function region(x, width, fields)
      return lists.merged({ x = x, y = 0, width = width, height = 50 }, fields)
    end
    local tree = {
      region(0, 205, { cut = "vertical", parts = { 2, 3 } }),
      region(0, 102, { cut = "vertical", parts = { 4 } }),
      region(105, 100, { piece = 1 }),
      region(0, 100, { piece = 1 }),
    }
    local placements = { { piece = 1, x = 0, y = 0 }, { piece = 1, x = 105, y = 0 } }
    check_steps(Layout.checked {
      problem = "panels",
      value = 1,
      kerf = 3,
      pieces = { { name = "a", quantity = 2, outline = outline.rectangle(100, 50) } },
      sheets = { { width = 205, height = 50, placements = placements, cut_tree = tree } },
    })
  end)

  it("are one for repeats at one setting, and for boards that are sawn alike", function()
    local layout = plans.solved {
      stock = { width = 1000, height = 1000 },
      kerf = 4,
      pieces = { { name = "tile", width = 300, height = 300, quantity = 9 } },
    }
    local sheet = layout.sheets[1]
    sheet.cuts, sheet.offcuts, sheet.cut_length, layout.cut_length = nil, nil, nil, nil
    sheet.cut_tree, sheet.placements = { { x = 0, y = 0, width = 1000, height = 1000 } }, {}
    local function split(region, cut, axis, extent)
      local first, rest = lists.merged(region), lists.merged(region)
      first[extent], rest[axis], rest[extent] = 300, region[axis] + 304, region[extent] - 304
      region.cut, region.parts = cut, { #sheet.cut_tree + 1, #sheet.cut_tree + 2 }
      lists.extend(sheet.cut_tree, { first, rest })
      return first, rest
    end
    local rest = sheet.cut_tree[1]
    for _ = 1, 3 do
      local strip, tile
      strip, rest = split(rest, "horizontal", "y", "height")
      for _ = 1, 3 do
        tile, strip = split(strip, "vertical", "x", "width")
        tile.piece = 1
        table.insert(sheet.placements, { piece = 1, x = tile.x, y = tile.y })
      end
    end
    local tiles = "from each: 3 × #1 tile; the rest is waste"
    assert.same({
      { "1.", "the sheet 1000 × 1000", "300", "↔ 3 rips", "3 × board A; the rest is waste" },
      { "2.", "3 × A 1000 × 300", "300", "↕ 3 crosscuts", tiles },
    }, plans.rows(plans.saved(layout, "html"), "steps"))
  end)
end)
