local offcut = require "offcut"
local signalling = require "spec.support.signalling"
local support = require "spec.support"

local STARTED = 'io.open("started", "w"):close()'
local STRIP = support.ROOT .. "/instances/strip/brackets.lua"

-- Runs `signals` once the command has made the file `started`.
local function signal(command, signals, folder)
  local script = "%s & until [ -e started ] || ! kill -0 $!; do sleep 0.01; done; %s; wait $!"
  return support.shell(script:format(command, signals), folder or support.folder())
end

-- A folder with an old plan, and a heuristic `own.lua` that runs this code.
local function folder_with(problem, code)
  local folder = support.folder()
  support.write(folder .. "/plan.json", "old")
  support.write(
    folder .. "/own.lua",
    ("return offcut.heuristic { problem = %q, run = function(state, context) %s end }"):format(
      problem,
      code
    )
  )
  return folder
end

local SOLVE = ("offcut solve %s --with own.lua -o plan.json"):format(STRIP)
local FILL = "local nest = state:nest() nest:complete() state:keep(nest) "

describe("A signal", function()
  it("at any moment leaves the old file or a complete plan, and nothing else", function()
    assert.same({}, signalling.trial(support.OFFCUT, support.size(4, 12), os.time()).faults)
  end)

  for _, name in ipairs { "INT", "TERM", "HUP" } do
    it(name .. " saves a complete plan, though the reader of the messages has gone", function()
      local folder = folder_with("strip", FILL .. STARTED .. " repeat until false")
      local run = signal(
        "mkfifo pipe; true <pipe & " .. SOLVE .. " >pipe 2>&1",
        "kill -" .. name .. " $!",
        folder
      )
      assert.same({ 0, {} }, { run.status, offcut.load_layout(folder .. "/plan.json").unplaced })
    end)
  end

  it("leaves the old file if pieces are still to be placed", function()
    local folder = folder_with("strip", STARTED .. " repeat until false")
    local run = signal(SOLVE, "kill -TERM $!", folder)
    assert.same({ 1, "old" }, { run.status, support.read(folder .. "/plan.json") })
    support.contains(run.err, "nothing is saved")
  end)

  it("that comes while the plan is saved lets every file be written", function()
    local folder = folder_with(
      "strip",
      FILL
        .. [[
      local files = require "offcut.base.files"
      local write = files.write
      function files.write(...) io.popen("kill -INT $PPID; kill -TERM $PPID"):close() write(...) end]]
    )
    support.succeeds(SOLVE .. " -o plan.svg && test -s plan.svg", folder)
    assert.same({}, offcut.load_layout(folder .. "/plan.json").unplaced)
  end)

  it("TERM keeps an evolution's best and its checkpoint", function()
    local folder = support.folder()
    local script = [[
      offcut evolve trees --train %s/instances/plate/wardrobe.txt --population 20 --generations 1000000 -o best.lua >/dev/null &
      until [ "$(cat *.checkpoint | wc -c)" -gt 5000 ]; do kill -0 $! || exit; sleep 0.01; done
      kill -TERM $!; wait $! && ls -A]]
    assert.equal(
      "best.lua\nbest.lua.checkpoint\n",
      support.succeeds(script:format(support.ROOT), folder)
    )
  end)

  it("TERM ends the prompt, and not only its statement", function()
    local input = support.file("input", STARTED .. " repeat until false\nprint 'went on'\n")
    local run = signal("offcut -i <" .. input, "kill -TERM $!")
    assert.same({ 1, "offcut: interrupted\n" }, { run.status, run.err })
    assert.is_nil(run.out:find "went on")
  end)

  if support.THOROUGH then
    it("TERM ends a script that catches every error", function()
      local code = ("while true do pcall(function() %s repeat until false end) end"):format(STARTED)
      assert.equal(1, signal("offcut -e " .. support.quote(code), "kill -TERM $!").status)
    end)
  end

  it("HUP does nothing under nohup", function()
    local run = support.shell [[nohup offcut -e 'os.execute "kill -HUP $PPID" print "went on"']]
    assert.same({ 0, "went on\n" }, { run.status, run.out })
  end)
end)
