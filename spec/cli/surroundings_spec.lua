local core = require "offcut.base.core"
local files = require "offcut.base.files"
local support = require "spec.support"

local SOLVE = ("offcut solve %s/instances/plate/wardrobe.txt --with cons"):format(support.ROOT)

describe("A file that is replaced", function()
  local function after_writing(preparation, question)
    local folder = support.folder()
    support.succeeds(preparation, folder)
    files.write(folder .. "/plan", "new")
    return support.succeeds(question, folder)
  end

  it("keeps its mode and its owner", function()
    local preparation =
      "touch plan; chmod 640 plan; chown 12:34 plan; stat -c '%a %u %g' plan >before"
    assert.equal(
      "new",
      after_writing(preparation, "stat -c '%a %u %g' plan | cmp - before && cat plan")
    )
  end)

  it("stays a symbolic link, even through a chain that leads to nothing yet", function()
    local preparation = "mkdir far; ln -s far/link plan; ln -s real far/link"
    assert.equal("far/link\nnew", after_writing(preparation, "readlink plan; cat far/real"))
  end)

  it("leaves its old contents to its other hard links", function()
    assert.equal("old\nnew", after_writing("echo old >plan; ln plan copy", "cat copy plan"))
  end)

  it("is refused if its links form a loop", function()
    support.fails("plan: cannot write: too many levels", after_writing, "ln -s plan plan")
  end)

  it("stays as it was if the new one does not fit", function()
    local script =
      "echo old >plan.json; (trap '' XFSZ; ulimit -f 1; %s -o plan.json); cat plan.json; ls -A"
    local run = support.shell(script:format(SOLVE), support.folder())
    assert.same(
      { "old\nplan.json\n", "offcut: plan.json: cannot write: File too large\n" },
      { run.out, run.err }
    )
  end)
end)

describe("Standard output", function()
  for _, command in ipairs {
    "offcut solve --help",
    "offcut decode cons",
    "offcut -e 'print(1) os.exit(true)'",
  } do
    it("that is full fails " .. command, function()
      local run = support.shell(command .. " >/dev/full")
      assert.same(
        { 1, "offcut: cannot write to standard output: No space left on device\n" },
        { run.status, run.err }
      )
    end)
  end

  it("may be a pipe that closes early", function()
    local run = support.shell "offcut -e 'while true do print(1) end' | head -1"
    assert.same({ "1\n", "" }, { run.out, run.err })
  end)
end)

describe("The executable's modules", function()
  local folder = support.folder()
  for _, name in ipairs { "argparse", "dkjson", "lfs", "lpeg", "lxp", "offcut" } do
    support.write(("%s/%s.lua"):format(folder, name), "os.exit(9)")
    support.write(("%s/%s.so"):format(folder, name), "")
  end
  support.write(folder .. "/mine.lua", "return 'mine'")
  support.write(
    folder .. "/part.svg",
    '<svg xmlns="http://www.w3.org/2000/svg"><rect width="9" height="9"/></svg>'
  )

  it("never come from the working folder, whatever the environment says", function()
    support.succeeds(SOLVE, folder)
    support.succeeds("LUA_PATH='?.lua' LUA_CPATH_5_4='./?.so' " .. SOLVE, folder)
  end)

  it("are found after a script has changed the paths, and so are the script's own", function()
    local code =
      "package.path, package.cpath = './?.lua', './?.so' offcut.load('part.svg', { sheet = { width = 50, height = 50 } }) print((require 'mine'))"
    assert.equal("mine\n", support.succeeds("offcut -e " .. support.quote(code), folder))
  end)

  it("leave a script the paths of lua(1), after the library's own", function()
    for _, line in ipairs {
      "%s",
      "LUA_PATH='a/?;;b/?' LUA_CPATH=';;' %s",
      "LUA_PATH=a LUA_PATH_5_4=b LUA_CPATH=c %s",
      "LUA_PATH=a LUA_CPATH=c %s -E",
    } do
      local function paths(program)
        return support.succeeds(
          line:format(program) .. " -e 'print(package.path, package.cpath)'",
          folder
        )
      end
      assert.equal(paths "lua5.4", paths("offcut"):match "^[^;]*;[^;]*;(.*)")
    end
  end)
end)

describe("The number of cores", function()
  local V2 = "30 24 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n"
  local V1 =
    "31 24 0:27 / /set rw - cgroup cgroup rw,cpuset\n32 24 0:28 /docker/a /cg rw - cgroup cgroup rw,cpu,cpuacct\n"
  local all = core.cores(support.folder())

  local function cores(groups, mounts, contents)
    local root = support.folder()
    support.succeeds("mkdir -p proc/self cg/a/b set", root)
    contents["proc/self/cgroup"], contents["proc/self/mountinfo"] = groups, mounts
    for name, text in pairs(contents) do
      support.write(root .. "/" .. name, text)
    end
    return core.cores(root)
  end

  it("is the least quota of a group and those above it, rounded up", function()
    assert.equal(
      1,
      cores(
        "0::/a/b\n",
        V2,
        { ["cg/a/b/cpu.max"] = "max 100000\n", ["cg/a/cpu.max"] = "50000 100000\n" }
      )
    )
    assert.equal(1, cores("0::/\n", V2, { ["cg/cpu.max"] = "200000 200000\n" }))
    assert.equal(math.min(2, all), cores("0::/\n", V2, { ["cg/cpu.max"] = "110000 100000\n" }))
  end)

  it("follows version 1 too, where a container sees only its own groups", function()
    local groups = "3:cpuset:/\n2:cpu,cpuacct:/docker/a/a\n"
    for quota, expected in pairs { ["100000\n"] = 1, ["-1\n"] = all } do
      assert.equal(
        expected,
        cores(
          groups,
          V1,
          { ["cg/a/cpu.cfs_quota_us"] = quota, ["cg/a/cpu.cfs_period_us"] = "100000\n" }
        )
      )
    end
  end)

  it("takes no notice of a quota that makes no sense, or exceeds the affinity mask", function()
    for _, text in ipairs { "", "1", "1 0", "x y", "99999999999999999999999 1" } do
      assert.equal(all, cores("junk\n0::/\n", "junk - x\n" .. V2, { ["cg/cpu.max"] = text }))
    end
  end)
end)
