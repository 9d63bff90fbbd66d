-- What `offcut solve` leaves after SIGINT, SIGTERM or SIGHUP at a random moment, on every problem.
local core = require "offcut.base.core"
local signalling = require "spec.support.signalling"

---@return bench.Figure[]
return function()
  local tally = signalling.trial(core.real_path(arg[-1]), 200, 1)
  for _, fault in ipairs(tally.faults) do
    io.stderr:write(fault, "\n")
  end
  return {
    { "of 200 signalled runs: left the old file", tally.old },
    { "  left a complete, valid plan", tally.saved },
    { "  left anything else, or a worker", #tally.faults, at_most = 0 },
  }
end
