-- The prompt: reads a statement or an expression, runs it, and prints what it returns.
local complete = require "offcut.shell.prompt.complete"
local core = require "offcut.base.core"
local editor = require "offcut.shell.line_editor"
local pretty = require "offcut.help.pretty"
local run_chunk = require "offcut.shell.run_chunk"

---Gives a line; false after Ctrl-C; nil at the end of input.
---@alias offcut.LineReader fun(prompt: string): string|false|nil

---@return string? path nil if no history is to be kept
local function history_path()
  local chosen, home = os.getenv "OFFCUT_HISTORY", os.getenv "HOME"
  if chosen == "" then return nil end
  if chosen then return chosen end
  return home and home .. "/.offcut_history"
end

---@return offcut.LineReader
local function terminal_reader()
  local history = history_path()
  if history then editor.load_history(history) end
  local pasted, previous = {}, nil -- a paste arrives as one text of many lines
  return function(prompt)
    if #pasted == 0 then
      io.stdout:flush()
      local text = editor.read(prompt, complete)
      if not text then return text end
      for line in (text:gsub("\n$", "") .. "\n"):gmatch "(.-)\n" do
        pasted[#pasted + 1] = line
        if line:find "%S" and line ~= previous then editor.remember(line, history) end
        previous = line
      end
    end
    return table.remove(pasted, 1)
  end
end

---@type offcut.LineReader
local function read_plainly(prompt)
  io.stdout:write(prompt):flush()
  return io.stdin:read()
end

---@param failure string
---@return boolean
local function is_incomplete(failure)
  return failure:find "<eof>$" ~= nil
end

---Reads lines until they make an expression or a statement.
---@param read offcut.LineReader
---@return function|false|nil chunk false if there is nothing to run, nil at the end of input
local function read_chunk(read)
  local source = read(tostring(rawget(_G, "_PROMPT") or "> "))
  if not source then return source end
  source = source:gsub("^=", "return ")
  while true do
    local expression, expression_failure = load("return " .. source, "=stdin", "t")
    if expression then return expression end
    local statement, failure = load(source, "=stdin", "t")
    if statement then return statement end
    local more
    if is_incomplete(failure) or is_incomplete(expression_failure) then
      more = read(tostring(rawget(_G, "_PROMPT2") or ">> "))
    end
    if more == nil then io.stderr:write(failure, "\n") end
    if not more then return false end
    source = source .. "\n" .. more
  end
end

---@param chunk function
local function run_and_print(chunk)
  local results = table.pack(chunk())
  if results.n == 0 then return end
  rawset(_G, "_", results[1])
  for index = 1, results.n do
    results[index] = pretty(results[index])
  end
  local line = table.concat(results, "\t", 1, results.n)
  if #line > 80 then line = table.concat(results, "\n", 1, results.n) end
  print(line)
end

---@return string? failure if a signal ended it
return function()
  local read = core.terminal(io.stdin) and terminal_reader() or read_plainly
  while not core.is_ending() do
    local chunk = read_chunk(read)
    if core.is_ending() then break end
    if chunk == nil then return print() end
    local failure, best = nil, nil
    if chunk then
      failure, best = run_chunk.run(run_and_print, chunk)
    end
    if core.is_ending() then break end
    if failure == "interrupted" then failure = "\n" .. failure end -- past the terminal's "^C"
    if failure then io.stderr:write(failure, "\n") end
    if best then
      rawset(_G, "_", best)
      print("The best result so far is in _: " .. pretty(best))
    end
  end
  return "interrupted"
end
