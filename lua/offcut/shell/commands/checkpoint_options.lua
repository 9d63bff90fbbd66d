-- The checkpoint of a command: where it lies, and when it goes.
local cluster = require "offcut.base.workers.cluster"
local files = require "offcut.base.files"

local checkpoint_options = {}

---@param parser table
function checkpoint_options.declare(parser)
  parser:flag("--resume", "go on from the checkpoint of the same command")
  parser:option("--checkpoint", "where that is kept (default: beside the output)"):argname "FILE"
  parser:flag("--keep-checkpoint", "leave it at the end, to go on later with a larger budget")
end

---@param stem string the output's path
---@param options table receives `checkpoint` and `resume`
---@param arguments table
---@param work fun(): any true once everything is saved
function checkpoint_options.run(stem, options, arguments, work)
  local path = arguments.checkpoint or stem:gsub("/+$", "") .. ".checkpoint"
  local is_done = false
  options.checkpoint, options.resume = path, arguments.resume
  local _ <close> = setmetatable({}, {
    __close = function(_, failure)
      local has_failed = type(failure) == "string" and failure ~= "interrupted"
      if is_done or has_failed or not files.mode(path) then return end
      io.stderr:write("offcut: add --resume to go on from ", path, "\n")
    end,
  })
  is_done = work()
  if not is_done or arguments.keep_checkpoint then return end
  cluster.once(function()
    os.remove(files.target(path))
  end)
end

return checkpoint_options
