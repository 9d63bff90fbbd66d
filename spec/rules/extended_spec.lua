local lists = require "offcut.base.lists"
local offcut = require "offcut"
local polygons = require "spec.support.polygons"
local support = require "spec.support"

local contains, fails = support.contains, support.fails

local TRIES = {
  "djd+cad",
  "djd2(0)+ca",
  "djd3(0.6)+caa",
  "greedy+cad",
  "greedy(size - 0.5 * max(free, shared))+bli",
}

-- Bars of these lengths, on sheets of 20.
local function bars(...)
  return polygons.on_sheets(
    20,
    1,
    lists.map({ ... }, function(length)
      return { length, 1 }
    end)
  )
end

local function lengths_after(job, action)
  local sheets <close> = offcut.start(job)
  sheets:apply(action)
  return lists.map(sheets:placed(1), function(box)
    return box.width
  end)
end

local function with_action(action)
  return offcut.heuristic { rules = { { action = action, at = {} } } }
end

describe("An extended action", function()
  local job = bars(9, 8, 7, 4, 1.5)

  it("fills as far as DJD's argument says, before it looks for a group", function()
    assert.same({ 9, 7, 4 }, lengths_after(job, "djd(0)+ca"))
    assert.same({ 9, 8, 1.5 }, lengths_after(job, "djd(0.5)+ca"))
    assert.same({ 9, 8 }, lengths_after(job, "djd1(0)+ca"))
  end)

  it("fills a sheet by a formula", function()
    assert.same({ 1.5, 4, 7 }, lengths_after(job, "greedy(-size)+ca"))
    assert.same({ 9, 8, 1.5 }, lengths_after(job, "greedy(-free)+ca"))
  end)

  it("keeps the fullest of its tries, the first at a tie, and counts the work of all", function()
    assert.same({ 9, 7, 4 }, lengths_after(job, "greedy(size)+ca | djd(0)+ca | greedy(-size)+ca"))
    assert.same({ 1, 2 }, lengths_after(bars(1, 2), "greedy(-size)+ca | greedy(size)+ca"))
    local function work_of(action)
      local sheets <close> = offcut.start(job)
      sheets:apply(action)
      return sheets:work()
    end
    assert.is_true(work_of "greedy+ca | greedy+ca" >= 2 * work_of "greedy+ca")
  end)

  it("chooses as copies of the state do, which each take one try", function()
    for seed = 1, support.size(10, 60) do
      local random = offcut.random(seed)
      local sheets = offcut.start(polygons.job(random, { gap = random:pick { 0, 0.5 } }))
      local tries = lists.first(lists.shuffle(lists.joined(TRIES), random), 3)
      local fullest = lists.least(
        lists.map(tries, function(try)
          local copy, before = sheets:copy(), nil
          while copy:count() < 2 and copy:remaining() > 0 do
            before = copy:copy()
            copy:apply(try)
          end
          return copy:count() < 2 and copy or before
        end),
        function(copy)
          return -copy:open()[1].used
        end
      )
      sheets:apply(table.concat(tries, "|"))
      assert.same(fullest:placed(1), sheets:placed(1), "seed " .. seed)
      assert.same(fullest:pieces(), sheets:pieces(), "seed " .. seed)
    end
  end)

  it("is the paper's DJD with a first fill of a third", function()
    for seed = 1, 8 do
      local own, third = polygons.job(offcut.random(seed)), ("djd(%.17g)+cad"):format(1 / 3)
      assert.same(
        offcut.solve(own, { with = "djd+cad" }).sheets,
        offcut.solve(own, { with = with_action(third) }).sheets
      )
    end
  end)

  it("is refused with the cause", function()
    fails("from 0 to 1, not", with_action, "djd(1.5)+cad")
    fails("the selector FFD takes no argument", with_action, "ffd(1)+cad")
    fails("did you mean 'size'?", with_action, "greedy(sise)+cad")
    fails(
      "only djd and greedy can be tried side by side, not FFD",
      with_action,
      "djd+cad | ffd+cad"
    )
    fails("unknown action", with_action, "djd+cad |")
    fails("at most 16 tries", with_action, ("djd+cad|"):rep(16) .. "djd+ca")
  end)
end)

describe("An extended rule set", function()
  it("sees the features that are worked out on paper", function()
    local triangle = { outline = { { 0, 0 }, { 6, 0 }, { 0, 2 } } }
    local now = offcut.start(polygons.on_sheets(10, 10, { triangle, { 2, 1 } })):features(true)
    assert.near(0.2, now.bulk, 1e-12)
    assert.near(1 - 16 / 20, now.variety, 1e-12)
    assert.near(8 / 14, now.boxiness, 1e-12)
  end)

  it("gives the same layout as a saved file, a script and pseudocode", function()
    local folder = support.folder()
    for seed = 1, support.size(4, 20) do
      local random, rules = offcut.random(seed), {}
      for index = 1, random:integer(1, 3) do
        local tries = lists.first(lists.shuffle(lists.joined(TRIES), random), random:integer(1, 3))
        local at = { bulk = random:float(), variety = random:float(), remaining = random:float() }
        rules[index] = { action = table.concat(tries, " | "), at = at }
      end
      local job, original = polygons.job(random), offcut.heuristic { rules = rules }
      original:save(folder .. "/rules.lua")
      support.write(folder .. "/script.lua", offcut.decode(original))
      support.write(folder .. "/steps.txt", offcut.decode(original, "pseudocode"))
      local expected = offcut.solve(job, { with = original })
      for _, file in ipairs { "rules.lua", "script.lua", "steps.txt" } do
        assert.same(expected, offcut.solve(job, { with = folder .. "/" .. file }), "seed " .. seed)
      end
    end
  end)

  it("is explained by what is lost without each try", function()
    local job = bars(9, 8, 7, 4, 6, 6)
    local steps = offcut.decode(with_action "greedy(size)+ca | djd(0)+ca", "pseudocode", job)
    contains(steps, "-> Greedy(size) with CA\n     or DJD(0) with CA\n")
    assert.truthy(steps:find "without DJD%(0%) with CA +%+[%d.]+%% +1 +0", steps)
  end)

  it("evolves within its limit on tries, alike in two workers, and no action beats it", function()
    local train = lists.map(lists.range(1, 6), function(seed)
      return offcut.generate { problem = "sheets", seed = seed, sheets = 3, per_sheet = 4 }
    end)
    local options = { train = train, extended = true, tries = 2, population = 8, generations = 3 }
    local front, report = offcut.evolve.rules(lists.merged(options, { jobs = 1, progress = false }))
    assert.is_true(report.members[1].sheets <= report.best_action.sheets)
    assert.same({ "use", "work" }, report.objectives)
    for _, rule in ipairs(front[1].rules) do
      assert.same({ "boxiness", "bulk", "remaining", "variety" }, lists.keys(rule.at))
      assert.is_true(select(2, rule.action:gsub("|", "")) <= 1)
    end
    local _, again = offcut.evolve.rules(lists.merged(options, { jobs = 2, progress = false }))
    assert.equal(report.table, again.table)
    fails(
      "for the paper's actions only",
      offcut.evolve.rules,
      lists.merged(options, { as_published = true })
    )
  end)

  it("evolves from the command line", function()
    local folder = support.folder() .. "/front"
    local command = "offcut evolve rules --extended --train instances/sheets/train/jigsaw-3.lua "
    support.succeeds(
      command .. "--population 4 --generations 2 --primitives greedy,cad -o " .. folder
    )
    contains(
      support.succeeds(("offcut decode %s/best.lua --as pseudocode"):format(folder)),
      "-> Greedy("
    )
  end)

  it("leaves the names of its words to a user who has taken them", function()
    local script = support.file(
      "own.lua",
      [[
      local offcut = require "offcut"
      offcut.primitive { problem = "sheets", kind = "feature", name = "Bulk", run = function() return 9 end }
      offcut.primitive { problem = "sheets", kind = "selector", name = "Greedy", run = function(sheets)
        sheets:apply "nf+ca"
        io.write "mine "
      end }
      local rules = { { action = "ff+ca", at = { bulk = 0 } }, { action = "greedy+ca", at = { bulk = 10 } } }
      offcut.solve(offcut.generate { problem = "sheets", sheets = 1, per_sheet = 2 }, { with = rules })
    ]]
    )
    contains(support.succeeds("offcut " .. script), "mine mine")
  end)
end)
