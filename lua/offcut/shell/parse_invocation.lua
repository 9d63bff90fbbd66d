-- Reads the interpreter's options, which are those of lua(1).

---@class offcut.Invocation
---@field actions {flag: string, text: string}[] -e, -l and -W, in order
---@field flags table<string, true>
---@field script? integer the index of the script's name

---@param words string[]
---@return offcut.Invocation?
---@return string? complaint
return function(words)
  local invocation, index = { actions = {}, flags = {} }, 1
  while words[index] and words[index]:find "^%-." and words[index] ~= "--" do
    local flag, text = words[index]:match "^%-(.)(.*)"
    if flag == "e" or flag == "l" then
      if text == "" then
        index, text = index + 1, words[index + 1]
      end
      if not text then return nil, ("'-%s' needs an argument"):format(flag) end
    elseif text ~= "" or not flag:find "[ivEW]" then
      return nil, ("unknown option '%s'"):format(words[index])
    end
    invocation.flags[flag] = true
    if flag:find "[elW]" then table.insert(invocation.actions, { flag = flag, text = text }) end
    index = index + 1
  end
  if words[index] == "--" then index = index + 1 end
  if words[index] then invocation.script = index end
  return invocation
end
