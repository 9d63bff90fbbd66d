local killing = require "spec.support.killing"
local support = require "spec.support"

-- MPI keeps memory to the end, which LeakSanitizer would report.
local MPIRUN = "ASAN_OPTIONS=detect_leaks=0 timeout 60 mpirun.mpich -n 3 "

local function script(code)
  local folder = support.folder()
  support.write(folder .. "/script.lua", code)
  return support.shell(MPIRUN .. "offcut script.lua", folder), folder
end

describe("Under mpirun", function()
  for _, command in ipairs(support.size(killing.SHORT_COMMANDS, killing.COMMANDS)) do
    it("`" .. command[1]:match "^[%a ]+%a" .. "` gives what one process gives", function()
      local line = ("offcut %s >/dev/null && %s && ls -A"):format(
        command[1]:gsub("@", support.ROOT .. "/instances"),
        command[2]
      )
      local alone, together =
        support.shell(line, support.folder()), support.shell(MPIRUN .. line, support.folder())
      assert.same(
        { 0, 0, alone.out },
        { alone.status, together.status, together.out },
        together.err
      )
    end)
  end

  it("a script shares out its map, and prints and writes once", function()
    local run, folder = script [[
      local seen, count = {}, 0
      for _, process in ipairs(offcut.map({ 1, 2, 3, 4, 5, 6 }, function()
        return require("offcut.base.core").process_id()
      end)) do
        count, seen[process] = count + (seen[process] and 0 or 1), true
      end
      io.open("log", "a"):write(count):close()
      offcut.solve(offcut.generate { problem = "strip" }, { time = 0.2 }):save "plan.json"
      local layout = offcut.load_layout "plan.json"
      print(table.unpack(offcut.map({ layout, layout, layout }, function(_, index) return index * count end)))]]
    assert.same(
      { 0, "3\t6\t9\n", "", "3" },
      { run.status, run.out, run.err, support.read(folder .. "/log") }
    )
  end)

  it("an error is reported once, with its status", function()
    local run =
      script "offcut.map({ 1, 2, 3, 4 }, function(item) assert(item < 2, 'item ' .. item) end)"
    assert.same({ 1, 1 }, { run.status, select(2, run.err:gsub("item %d", "")) })
    support.contains(run.err, "item 2")
    assert.equal(2, support.shell(MPIRUN .. "offcut solve").status)
  end)

  it("every rank reads back what a script wrote, and an error on one of them is shown", function()
    local run, folder = script [[
      local rank = os.getenv "PMI_RANK"
      if rank == "0" then io.open("alone", "w"):close() end
      offcut.map({ 1 }, tostring)
      for round = 1, 10 do
        do local file <close> = io.open("part", "w") file:write("return ", round) end
        assert(os.rename("part", "whole"))
        assert(dofile "whole" == round)
      end
      local both = io.open("whole", "a+"):write "1"
      both:seek "set"
      assert(both:read "a" == "return 101")
      both:close()
      assert(os.remove "alone")
      assert(rank ~= "2", "only here")]]
    assert.same({ 1, "return 101" }, { run.status, support.read(folder .. "/whole") })
    assert.equal("offcut: rank 2: script.lua:14: only here", run.err:match "[^\n]*")
  end)

  it(
    "tasks that would all be rank 0 are refused, unless they are meant to be independent",
    function()
      for _, variables in ipairs {
        "SLURM_STEP_NUM_TASKS=4",
        "ASAN_OPTIONS=detect_leaks=0 PMI_SIZE=4",
      } do
        local run = support.shell(variables .. " offcut -v")
        assert.equal(1, run.status)
        support.contains(run.err, "4 tasks were started without MPICH's PMI")
      end
      support.succeeds "SLURM_STEP_NUM_TASKS=4 PMI_SIZE=1 offcut -v && SLURM_NTASKS=4 offcut -v"
    end
  )

  it("the work of a rank that leaves is done by the others", function()
    local run = script [[
      if os.getenv "PMI_RANK" == "2" then os.exit(true) end
      print(table.unpack(offcut.map({ 1, 2, 3, 4 }, function(item) return 2 * item end)))]]
    assert.same({ 0, "2\t4\t6\t8\n" }, { run.status, run.out })
    support.contains(run.err, "rank 2 has left")
  end)

  it("ranks that disagree on the items are refused", function()
    local run = script 'offcut.map({ os.getenv "PMI_RANK", 2, 3 }, tostring)'
    support.contains(run.err, "the ranks give different lists to 'map'")
  end)

  it("Ctrl-C keeps the best result, and the ranks resume from it", function()
    local folder = support.folder()
    local line = ("offcut evolve trees --train %s/instances/plate/train --population 100 --generations %d -o "):format(
      support.ROOT,
      support.size(120, 400)
    )
    local run = support.shell(
      ([[
      ASAN_OPTIONS=detect_leaks=0 MPIEXEC_TIMEOUT=60 mpirun.mpich -n 2 %s a.lua &
      until [ "$(cat a.lua.checkpoint 2>/dev/null | wc -c)" -gt %d ]; do
        kill -0 $! || exit; sleep 0.01
      done
      kill -INT $!; wait $!; ls
      %s%s a.lua --resume >/dev/null && %s b.lua >/dev/null && cmp a.lua b.lua]]):format(
        line,
        20000, -- bytes: well past the first generation, before which there is no best
        MPIRUN,
        line,
        line
      ),
      folder
    )
    assert.equal(0, run.status, run.err)
    support.contains(run.out, "a.lua\na.lua.checkpoint\n")
  end)
end)
