local lists = require "offcut.base.lists"
local offcut = require "offcut"
local support = require "spec.support"

describe("A named set", function()
  it("says which file it could not find", function()
    support.fails(
      "found no file hifi1997a/2s, which GT1 needs",
      offcut.load_all,
      "GT1",
      { data = support.folder() }
    )
  end)

  if not support.DATA then return pending "loads from the public instances, given OFFCUT_DATA" end

  it("has its published size, and no solver passes a proven optimum", function()
    for name, size in pairs { GT1 = 12, GT2 = 14, GT3 = 20, weighted = 10 } do
      local jobs = offcut.load_all(name)
      assert.equal(size, #jobs)
      for index, job in ipairs(lists.first(jobs, support.size(4, size))) do
        local value = offcut.solve(job).value
        assert.is_true(
          value <= job.best_known
            or require("offcut.formats.benchmarks.named_sets")[name][index].open,
          job.name
        )
        assert.is_true(value > 0.85 * job.best_known, job.name)
      end
    end
  end)

  it("finds every file of the sets of hard plates and of mixed stock #unsanitized", function()
    for name, size in pairs { velasco = 48, hopper = 15, ortmann = 340 } do
      assert.equal(size, #require("offcut.formats.load").set_files(name))
    end
  end)

  it("gives CONS with BK4 an error below that of the paper's mean tree", function()
    for name, published in pairs { GT1 = 0.0593, GT2 = 0.0592, GT3 = 0.0408 } do
      assert.is_true(offcut.measure("cons+bk4", offcut.load_all(name)).mean < published)
    end
  end)

  it("is evolved on by the paper's experiment #unsanitized", function()
    local run = support.shell "offcut examples/guillotine_paper.lua 2 3"
    assert.equal(0, run.status, run.err)
    for _, part in ipairs { "Table 2", "Table 3", "Table 4", "seed 2", "cons+bk4", "gen 3" } do
      support.contains(run.out, part)
    end
  end)

  local divisions = {}

  -- The training and test jobs of an experiment. Between them they hold all of terashima1.
  local function division(name)
    divisions[name] = divisions[name]
      or { require("offcut.evolve.rules.paper_experiments").load(name, {}) }
    return table.unpack(divisions[name])
  end

  it("of jigsaws has its published optima, and Op layouts that the kernel accepts", function()
    local optima = 0
    for _, job in ipairs(lists.joined(division "A")) do
      optima = optima + (job.best_known or 0)
    end
    assert.equal(3030, optima)
    local paths = require("offcut.formats.load").set_files "terashima2"
    for index = 1, #paths, support.size(10, 1) do
      assert.equal(0, require "spec.support.replay"(paths[index]):remaining())
    end
  end)

  it("is divided as the rule-set paper's experiments say #unsanitized", function()
    local sizes = {}
    for _, name in ipairs { "A", "D" } do
      local training, test = division(name)
      sizes[name] = { #training, #test, training[1].name, test[1].name, test[2].name }
    end
    assert.same(
      { A = { 271, 270, "fu", "TJ001", "TJ002" }, D = { 270, 271, "TA016", "fu", "TA001" } },
      sizes
    )
  end)

  it("of strips reads the same from JSON and from XML", function()
    local paths, sheet =
      require("offcut.formats.load").find({ "shirts.json", "shirts.xml" }, "this spec"),
      { sheet = { width = 40, height = 40 } }
    local one, other = offcut.load(paths[1], sheet), offcut.load(paths[2], sheet)
    for number, piece in ipairs(one.pieces) do
      piece.name = other.pieces[number].name
    end
    assert.same(one.pieces, other.pieces)
  end)

  local verifier = os.getenv "OFFCUT_VERIFIER"
  if not verifier then return pending "passes an outside verifier, given OFFCUT_VERIFIER" end

  it("gives layouts that an outside verifier accepts", function()
    local plan = support.folder() .. "/plan.json"
    local paths = require("offcut.formats.load").set_files "GT1"
    for _, path in ipairs(lists.first(paths, support.size(2, #paths))) do
      offcut.solve(offcut.load(path)):save(plan)
      local run = support.shell(("%s %s %s"):format(verifier, plan, support.quote(path)))
      assert.equal(0, run.status, run.out .. run.err)
    end
  end)
end)
