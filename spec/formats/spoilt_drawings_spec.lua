local drawings = require "spec.support.drawings"
local flatten = require "offcut.geometry.flatten"
local geos = require "offcut.geometry.geos"
local lists = require "offcut.base.lists"
local matrix = require "offcut.geometry.matrix"
local offcut = require "offcut"
local outline = require "offcut.geometry.outline"
local polygon = require "offcut.geometry.polygon"
local support = require "spec.support"

local PI = math.pi

local function cut(body, options, attributes)
  local group = '<g><g fill="none" stroke="red" stroke-width="0.1">%s</g></g>'
  return drawings.load(drawings.svg(group:format(body), attributes), options)
end

describe("A clean drawing that is spoilt at random", function()
  -- A contour is a list of edges: two points for a line, or three for a quadratic curve.
  local function contour(random, x, y, radius)
    local corners, edges, count = {}, {}, random:integer(5, 9)
    for index = 1, count do
      local angle, reach = 2 * PI * index / count, radius * (0.75 + 0.25 * random:float())
      corners[index] = { x + reach * math.cos(angle), y + reach * math.sin(angle) }
    end
    for index, a in ipairs(corners) do
      local b = corners[index % count + 1]
      edges[index] = { a, b }
      if random:float() < 0.3 then
        table.insert(
          edges[index],
          2,
          { 0.55 * (a[1] + b[1]) - 0.1 * x, 0.55 * (a[2] + b[2]) - 0.1 * y }
        )
      end
    end
    return edges
  end

  local function between(a, b, share)
    return { a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]) }
  end

  local function halves(edge, share)
    local left, right =
      between(edge[1], edge[2], share), between(edge[#edge - 1], edge[#edge], share)
    if not edge[3] then return { { edge[1], left }, { left, edge[2] } } end
    local middle = between(left, right, share)
    return { { edge[1], left, middle }, { middle, right, edge[3] } }
  end

  local function nearby(point, reach, random)
    local angle = 2 * PI * random:float()
    return { point[1] + reach * math.cos(angle), point[2] + reach * math.sin(angle) }
  end

  local FAULTS = {
    function(edge, random)
      return halves(edge, 0.1 + 0.8 * random:float())
    end,
    function(edge)
      return { edge, edge }
    end,
    function(edge)
      return { lists.reversed(edge) }
    end,
    function(edge, random)
      return {
        lists.map(edge, function(point)
          return nearby(point, 0.01, random)
        end),
      }
    end,
    function(edge, random)
      local corner = edge[#edge]
      return { edge, { corner, nearby(corner, 0.1, random), nearby(corner, 0.1, random), corner } }
    end,
  }

  local function spoilt(edges, random)
    for _ = 1, 4 do
      local fault, changed = random:pick(FAULTS), {}
      for _, edge in ipairs(edges) do
        local is_spared = edge[4] or random:float() < 0.4
        lists.extend(changed, is_spared and { edge } or fault(edge, random))
      end
      edges = changed
    end
    return edges
  end

  local function markup(edges)
    local words, at = {}, nil
    for _, edge in ipairs(edges) do
      local pairs_of = lists.map(edge, function(point)
        return ("%.6f %.6f"):format(point[1], point[2])
      end)
      if edge[1] ~= at then words[#words + 1] = "M" .. pairs_of[1] end
      words[#words + 1] = ({ "L", "Q", "C" })[#edge - 1] .. table.concat(pairs_of, " ", 2)
      at = edge[#edge]
    end
    return ('<path d="%s"/>'):format(table.concat(words))
  end

  local function true_lines(piece, placement)
    local map = matrix.of(placement)
    return geos.collection(lists.map(piece.drawing, function(path)
      return geos.line(lists.map(flatten(path, 1e-4, 0), function(point)
        return matrix.apply(map, point)
      end))
    end))
  end

  it("has the same parts, whose true lines never cross in a layout", function()
    for seed = 1, support.size(6, 40) do
      local random, clean, messy = offcut.random(seed), {}, {}
      for number, radius in ipairs { 40, 30, 22, 14, 8, 6 } do
        local edges = contour(random, 85 * number, 50, radius)
        if number <= 2 then lists.extend(edges, contour(random, 85 * number, 50, radius / 2)) end
        clean[number], messy[number] = markup(edges), markup(spoilt(edges, random))
      end
      local options = { sheet = { width = 110, height = 85 } }
      local before, after = cut(table.concat(clean), options), cut(table.concat(messy), options)
      assert.equal(6, #after.pieces, "seed " .. seed)
      for number, piece in ipairs(after.pieces) do
        local expected = before.pieces[number]
        local slack = 0.08 * outline.perimeter(expected.outline)
        assert.equal(#expected.holes, #piece.holes, "seed " .. seed)
        assert.near(polygon.area(expected), polygon.area(piece), slack, "seed " .. seed)
        local covering = polygon.geos(polygon.rings(piece)):buffer(2e-4)
        assert(covering:covers(true_lines(piece, {}):union()), "seed " .. seed)
      end
      local layout = offcut.solve(after, { seed = seed, time = 0.03, jobs = 1 })
      for _, sheet in ipairs(layout.sheets) do
        local lines = lists.map(sheet.placements, function(placement)
          return true_lines(layout.pieces[placement.piece], placement):union()
        end)
        for number, placement in ipairs(sheet.placements) do
          local rings = polygon.rings(layout.pieces[placement.piece], placement)
          local material = polygon.geos(rings):buffer(-1e-3)
          for other, line in ipairs(lines) do
            assert(other == number or not material:intersects(line), "seed " .. seed)
          end
        end
      end
    end
  end)
end)
