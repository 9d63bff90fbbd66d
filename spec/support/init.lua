-- Shared helpers: scratch files, the real command, and short ways to write jobs and layouts.
local lfs = require "lfs"
local luassert = require "luassert"
local offcut = require "offcut"

local support = {}

support.ROOT = lfs.currentdir()
support.OFFCUT = support.ROOT .. "/" .. (os.getenv "OFFCUT_BUILD" or "build") .. "/offcut"
support.DATA = os.getenv "OFFCUT_DATA" ~= "" and os.getenv "OFFCUT_DATA" or nil
support.THOROUGH = os.getenv "OFFCUT_THOROUGH" == "1"

-- How large a run is: `thorough` under OFFCUT_THOROUGH=1, and otherwise `quick`. A number in the
-- environment variable, if one is named, overrides both.
function support.size(quick, thorough, variable)
  local override = variable and tonumber(os.getenv(variable))
  if override then return override end
  if support.THOROUGH then return thorough end
  return quick
end

function support.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

local scratch_root, folders = nil, 0

-- A new empty folder. All are removed when the run ends.
function support.folder()
  if not scratch_root then
    local pipe <close> = io.popen "mktemp -d"
    scratch_root = pipe:read()
    require("busted").subscribe({ "exit" }, function()
      os.execute("rm -rf " .. support.quote(scratch_root))
      return nil, true
    end)
  end
  folders = folders + 1
  assert(lfs.mkdir(scratch_root .. "/" .. folders))
  return scratch_root .. "/" .. folders
end

function support.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

function support.write(path, text)
  local file <close> = assert(io.open(path, "wb"))
  file:write(text)
  return path
end

function support.file(name, text)
  return support.write(support.folder() .. "/" .. name, text)
end

-- Runs a shell command in which `offcut` is the build under test.
function support.shell(command, folder)
  local errors = support.folder() .. "/errors"
  local script = ("unset LD_PRELOAD; cd %s && PATH=%s:$PATH && { %s\n} </dev/null 2>%s"):format(
    support.quote(folder or support.ROOT),
    support.quote(support.OFFCUT:match "(.*)/"),
    command,
    errors
  )
  local pipe = assert(io.popen(script))
  local out = pipe:read "a"
  local _, _, status = pipe:close()
  return { status = status, out = out, err = support.read(errors) }
end

-- What a shell command prints. It must succeed.
function support.succeeds(command, folder)
  local run = support.shell(command, folder)
  luassert.equal(0, run.status, command .. "\n" .. run.err)
  return run.out
end

-- Runs `offcut solve` with no end in sight, and sends Ctrl-C during its search: once it has forked
-- a worker, which a solver does only when it has a first layout.
function support.interrupt_solve(arguments, folder)
  local script = [[
    offcut solve --jobs 2 --time 99 %s &
    until grep -q . /proc/$!/task/$!/children; do kill -0 $! || exit; sleep 0.02; done
    sleep %g; kill -INT $!; wait $!]]
  return support.shell(script:format(arguments, support.size(0.2, 3)), folder)
end

--- Runs a browser without a window, in a folder.
function support.chromium(arguments, folder)
  local options = "--headless --disable-gpu --disable-background-networking --user-data-dir=profile"
    .. ' $([ "$(id -u)" = 0 ] && echo --no-sandbox)' -- as root, it does not start otherwise
  local run = support.shell(("chromium %s %s"):format(options, arguments), folder)
  luassert.equal(0, run.status, run.err)
  return run
end

-- The text of each page, when headless Chromium prints an HTML file.
function support.printed(path)
  local arguments = "--no-pdf-header-footer --print-to-pdf=out.pdf %s && pdftotext out.pdf -"
  local run, pages = support.chromium(arguments:format(support.quote(path)), support.folder()), {}
  for page in run.out:gmatch "(.-)\f" do
    pages[#pages + 1] = page
  end
  return pages
end

function support.contains(text, part)
  luassert(tostring(text):find(part, 1, true), ("expected %q in:\n%s"):format(part, text))
end

-- Asserts that fn raises an error whose message holds the text.
function support.fails(part, fn, ...)
  local succeeded, message = pcall(fn, ...)
  luassert(not succeeded, ("expected an error with %q"):format(part))
  support.contains(message, part)
end

-- Each piece is {width, height, quantity, profit}.
function support.job(width, height, ...)
  local pieces = {}
  for number, piece in ipairs { ... } do
    pieces[number] = { width = piece[1], height = piece[2], quantity = piece[3], profit = piece[4] }
  end
  local stock = { width = width, height = height }
  return offcut.job { problem = "plate", stock = stock, pieces = pieces }
end

-- Placements as sorted text, "piece@x,y ...".
function support.placed(placements)
  local words = {}
  for index, placement in
    ipairs(placements.sheets and placements.sheets[1].placements or placements)
  do
    words[index] = ("%d@%d,%d"):format(placement.piece, placement.x, placement.y)
  end
  table.sort(words)
  return table.concat(words, " ")
end

-- The placements that a function leaves on a fresh state of the job.
function support.outcome(job, run)
  local plate <close> = offcut.start(job)
  run(plate)
  return support.placed(plate:layout())
end

return support
