local offcut = require "offcut"
local random = require "spec.support.random"
local support = require "spec.support"
local trees = require "offcut.decode.trees"

local TREES = support.size(60, 450, "OFFCUT_TREES")

local words = offcut.vocabulary

describe("A decoded tree", function()
  local folder, jobs = support.folder(), {}
  for seed = 1, 8 do
    jobs[seed] = offcut.generate {
      problem = "plate",
      seed = seed,
      kinds = 1 + seed,
      decoys = 4,
      weighted = seed % 2 == 0,
    }
  end
  jobs[9] = support.job(30, 30, { 7, 9, 9, 5 }, { 11, 4, 9, 90 }, { 16, 15, 2, 10 })
  jobs[10] = offcut.job { -- under a limit on stages, no pieces are joined
    problem = "plate",
    stock = { width = 40, height = 33 },
    stages = 2,
    pieces = {
      { width = 7, height = 9, quantity = 6 },
      { width = 11, height = 4, quantity = 9, profit = 60 },
      { width = 16, height = 15, quantity = 2 },
    },
  }

  local function reloaded(name, text)
    return offcut.heuristic(support.write(folder .. "/" .. name, text))
  end

  -- Returns whether the tree placed anything.
  local function check(tree, job, case)
    local expected = support.outcome(job, tree)
    offcut.heuristic({ tree = tree }):save(folder .. "/tree.lua")
    local saved = offcut.heuristic(folder .. "/tree.lua")
    local script = reloaded("script.lua", offcut.decode(tree))
    local steps = offcut.decode(tree, "pseudocode")
    local pseudocode = reloaded("steps.txt", steps)
    case = ("%s: %s"):format(case, tree)
    assert.is_true(tree == saved.tree, case)
    assert.equal(expected, support.outcome(job, script.run), case)
    assert.equal(expected, support.outcome(job, pseudocode.run), case)
    assert.equal(steps, offcut.decode(pseudocode, "pseudocode"), case)
    if tree.height <= 4 then
      local traced = trees.explain(pseudocode).traced(function() end)
      assert.equal(expected, support.outcome(job, traced.run), case)
    end
    return expected ~= ""
  end

  local function check_random_trees(count, alphabet, least_height, greatest_height)
    local placing = 0
    for seed = 1, count do
      local generator = offcut.random(seed)
      local tree =
        random.tree(generator, alphabet, generator:integer(least_height, greatest_height))
      if check(tree, generator:pick(jobs), "seed " .. seed) then placing = placing + 1 end
    end
    assert(placing > count / 5, "too few trees placed a piece: " .. placing)
  end

  it("gives the tree's layout as a saved file, a script and pseudocode", function()
    check_random_trees(TREES, random.alphabet(), 2, 6)
  end)

  it("does so for small loops, whose flags act on the next pass", function()
    local alphabet = random.alphabet { "And", "And", "IfThen", "MinWaste", "MaxWaste", "StopUnion" }
    for seed = 1, TREES // 4 do
      local generator = offcut.random(seed)
      local parts =
        generator:pick { { "AddP", "Cut" }, { "Cut", "AddP" }, { "AddP", "Cut", "Cut" } }
      local body = random.tree(generator, alphabet, 1)
      for _, name in ipairs(parts) do
        local control = generator:pick { words.And, words.Equal, words.IfThen }
        body = words.Equal(body, control(words[name], random.tree(generator, alphabet, 1)))
      end
      local tree = words.While(random.tree(generator, alphabet, 1), body)
      check(tree, generator:pick(jobs), "seed " .. seed)
    end
  end)

  it("does so at the greatest height that evolution allows", function()
    check_random_trees(support.size(3, 10), random.alphabet(), 13, 13)
  end)

  it("does so with a user's terminals, sensors and estimators", function()
    local saved = setmetatable({}, { __mode = "k" })
    local function declare(name, kind, run)
      return offcut.primitive({ problem = "plate", name = name, kind = kind, run = run }).name
    end
    check_random_trees(
      TREES // 3,
      random.alphabet {
        declare("PlaceFirst", "terminal", function(plate)
          local room = plate:active()
          local piece = room and plate:pieces(room)[1]
          return piece and plate:place(piece, room)
        end),
        declare("SetWidest", "terminal", function(plate)
          plate:order_by "widest"
        end),
        declare("UndoOnce", "terminal", function(plate)
          if saved[plate] == nil then
            saved[plate] = plate:copy()
          elseif saved[plate] then
            plate:restore(saved[plate])
            saved[plate] = false
          end
          return 2
        end),
        declare("IfOddEstimate", "sensor", function(plate)
          return plate:estimate(plate:size()) % 2 == 1
        end),
        declare("Squareness", "estimator", function(_, width, height)
          return math.min(width, height) ^ 2
        end),
      },
      2,
      5
    )
  end)

  it("loads even when it is as high as a tree can be", function()
    local step = words.And(words.BK2, words.And(words.AddP, words.Cut))
    local fork =
      words.Or(words.And(words.UnionWithTop, words.BK3), words.And(words.AddP, words.Cut))
    for _, name in ipairs { "While", "And", "Or", "IfThen", "Equal", "IfBigPiece" } do
      for _, other in ipairs { step, fork } do
        local left, right = other, other
        while left.height < 40 do
          left, right = words[name](left, other), words[name](other, right)
        end
        assert.is_true(check(left, jobs[3], "left"))
        check(right, jobs[3], "right")
      end
    end
  end)
end)
