local support = require "spec.support"

describe("The interpreter", function()
  local folder = support.folder()
  support.write(
    folder .. "/args.lua",
    "#!/usr/bin/env offcut\nprint(arg[0], #arg, arg[-1] ~= nil, ...)"
  )
  support.write(folder .. "/module.lua", "return 7")
  support.write( -- blocks of every small size, which grow and are freed in no order
    folder .. "/churn.lua",
    ("local total = %d "):format(support.size(10000, 50000))
      .. [[math.randomseed(1)
    local kept = {}
    for count = 1, total do
      local list = {}
      for index = 1, count % 40 do list[index] = ("%d"):format(count):rep(index * 2) end
      kept[math.random(total // 25)] = list
    end
    for index = 1, total // 25, 7 do print(table.concat(kept[index])) end]]
  )

  for _, command in ipairs {
    "LUA args.lua one -e 'two words'",
    "LUA -e 'x = 1' -e'print(x)' -- args.lua",
    "LUA -l module -l m=module -e 'print(module, m)'",
    "echo 'print(1) print(...)' | LUA",
    "echo 'print(arg[0], ...)' | LUA - a b",
    "echo data | LUA -e 'print(io.read())'",
    "LUA_INIT='x = 5' LUA -e 'print(x)'; LUA_INIT='x = 5' LUA -E -e 'print(x)'",
    "LUA -e 'io.write(1) os.exit(7)'",
    "LUA -e 'print(1) error {}'",
    "LUA -e 'x ='",
    "LUA nowhere.lua",
    [[LUA -e 'warn "a" warn "@on" warn("@b", "c") warn "@d" warn "e" warn "@off" warn "f"' 2>&1]],
    [[LUA -W -e 'warn "a"' 2>&1]],
    "LUA churn.lua",
    "LUA -e 'keep = setmetatable({}, { __gc = function() print(1) end })'",
  } do
    it("does as lua(1) does for: " .. command, function()
      local function run(program)
        local result = support.shell(command:gsub("LUA ", program .. " "), folder)
        return { result.status, result.out }
      end
      assert.same(run "lua5.4", run "offcut")
    end)
  end

  it("takes no notice of an alarm that comes without a deadline", function()
    local run = support.shell [[offcut -e 'os.execute "kill -ALRM $PPID" print "went on"']]
    assert.same({ 0, "went on\n" }, { run.status, run.out })
  end)

  it("shows the script's own lines in a traceback", function()
    local script = support.file("bad.lua", "local function f()\n  offcut.solve()\nend\nf()")
    local run = support.shell("offcut bad.lua", script:match "(.*)/")
    assert.equal(
      "offcut: bad.lua:2: bad argument #1 to 'solve' (job expected, got nil)\nstack traceback:\n\tbad.lua:2: in function 'f'\n\tbad.lua:4: in main chunk\n",
      run.err
    )
  end)

  it("goes on to a prompt with -i, which prints values and survives errors", function()
    local input = support.file(
      "input",
      "x + 1, 'text'\nerror 'oops'\nfor i = 1, 2 do\nprint(i)\nend\n{ 1, k = { true } }\n1 +\n2\nNot(Cut)\n"
    )
    local run = support.shell("offcut -e 'x = 1' -i < " .. input)
    assert.equal(
      "> 2\ttext\n> > >> >> 1\n2\n> { 1, k = { true } }\n> >> 3\n> Not(Cut)\n> \n",
      run.out:match "\n(.*)"
    )
    support.contains(run.err, "stdin:1: oops")
  end)

  it("loads the rest of its library after a script has replaced package.path", function()
    local code = "package.path = '' print(offcut.decode(While(AddP, Cut))) print(#package.path)"
    support.contains(support.succeeds("offcut -e " .. support.quote(code)), "}\n\n0\n")
  end)

  it("explains functions, methods, primitives, values and topics", function()
    for thing, part in pairs {
      [""] = 'help "plate"',
      ["offcut.solve"] = "offcut.solve(job [,",
      ["'evolve.trees'"] = "population = 1000",
      ["'add_piece'"] = "AddP: Takes the piece",
      ["BK4"] = 'plate:estimate_with "bk4"',
      ["While"] = "While(a, b)",
      ["Not(Cut)"] = "Cuts the top block",
      ["offcut.start(offcut.generate { problem = 'plate' }).cut"] = "plate:cut()",
      ["offcut.start(offcut.generate { problem = 'plate' })"] = "state:restore(copy)",
      ["offcut.solve(offcut.generate { problem = 'plate' })"] = "layout:save(path",
      ["'trees'"] = "IfBigPiece(a, b)",
      ["'slove'"] = "did you mean 'solve'?",
      ["print"] = "No help for this function",
    } do
      support.contains(
        support.shell("offcut -e " .. support.quote("help(" .. thing .. ")")).out,
        part
      )
    end
  end)
end)
