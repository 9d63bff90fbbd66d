-- Records a heuristic on a job, step by step, for the page and for the prompt.
local Heuristic = require "offcut.model.heuristic"
local Scenes = require "offcut.decode.scenes"
local hand_written = require "offcut.decode.hand_written"
local lists = require "offcut.base.lists"
local problems = require "offcut.model.problems"
local solve = require "offcut.model.solve"
local text = require "offcut.base.text"

local replay = { MOST_STEPS = 1000 }

---@class offcut.ReplayFrame
---@field step integer 0 before the first
---@field line? integer that has just run
---@field scene offcut.Scene
---@field remark? string on what the scene does not show

---@class offcut.Recording
---@field followed offcut.Explanation whose lines the frames name
---@field frames offcut.ReplayFrame[] from the start to the finished layout
---@field steps integer
---@field stride integer there is a frame for every so many steps
---@field layout offcut.Layout

---@param explanation offcut.Explanation
---@return boolean
local function has_steps(explanation)
  for _, line in ipairs(explanation.lines) do
    if line.is_step then return true end
  end
  return false
end

---Drops every other frame, but neither the first nor the finished layout.
---@param recording offcut.Recording
function replay.thin(recording)
  recording.stride = 2 * recording.stride
  recording.frames = lists.filter(recording.frames, function(frame)
    return frame.step % recording.stride == 0 or frame.step == recording.steps
  end)
end

---@param state offcut.State
---@return string
local function problem_of(state)
  return getmetatable(state).__name:match "%w+$"
end

---It looks from a thread of its own, which the hook that traces lines does not slow down, and where
---no Ctrl-C or deadline can be mistaken for a failure.
---@param look fun(state: offcut.State): table
---@param state offcut.State
---@return table? seen nil if the state cannot be read just now, as when it has been closed
local function glimpse(look, state)
  local thread = coroutine.create(look)
  debug.sethook(thread)
  local succeeded, seen = coroutine.resume(thread, state)
  if succeeded then return seen end
  return nil
end

---@param state offcut.State
---@return table? layout
local function layout_of(state)
  return glimpse(problems.get(problem_of(state)).layout, state)
end

---A plate's pieces are in its layout only once they have been cut.
---@param state offcut.State
---@return string?
local function blocks_held(state)
  local blocks = problem_of(state) == "plate" and glimpse(state.blocks, state)
  if not (blocks and blocks[1]) then return nil end
  return text.counted(#blocks, "block") .. " held, not yet cut"
end

---Ends on the finished layout. If no step made that, as when the time ran out, it counts as one.
---@param recording offcut.Recording
---@param finished offcut.Scene
local function finish(recording, finished)
  local last = recording.frames[#recording.frames]
  if last and last.step == recording.steps then
    if last.scene == finished then return end
    recording.steps = recording.steps + 1
  end
  table.insert(recording.frames, { step = recording.steps, scene = finished })
end

---An explanation with no steps, as of choices, gives way to the function's own lines. A solver's
---steps are the changes to its layout.
---@param heuristic offcut.Heuristic
---@param explanation offcut.Explanation
---@param job offcut.Job
---@param options {time?: number, seed?: integer}
---@return offcut.Recording
function replay.record(heuristic, explanation, job, options)
  local followed = explanation
  if not has_steps(explanation) then followed = hand_written.explain(heuristic) end
  local is_solver = heuristic.anytime
  local only_changes = is_solver or not has_steps(followed)
  local recording = { followed = followed, frames = {}, steps = 0, stride = 1 }
  local scenes, settled, own = Scenes.new(job), {}, nil

  ---A plate that is being filled for a panels job stands beside the sheets that are cut.
  ---@param state offcut.State
  ---@return offcut.Scene
  local function scene_of(state)
    local layout = layout_of(state)
    if not layout or #layout.pieces ~= #job.pieces then return scenes.latest end
    local sheets = layout.sheets
    if layout.problem ~= job.problem then
      local begun = lists.filter(sheets, function(sheet)
        return sheet.placements[1]
      end)
      sheets = lists.joined((layout_of(own) or scenes.latest).sheets, begun)
    end
    return scenes:next(lists.joined(settled, sheets), layout.value)
  end

  local traced = followed.traced(function(line, state)
    if only_changes then
      local before = scenes.latest
      state = own
      if scene_of(state) == before then return end
    end
    recording.steps = recording.steps + 1
    if recording.steps > replay.MOST_STEPS * recording.stride then replay.thin(recording) end
    if recording.steps % recording.stride ~= 0 then return end
    local frame = { step = recording.steps, line = followed.lines[line] and line }
    frame.scene = only_changes and scenes.latest or scene_of(state)
    if followed.is_source and state ~= own and problem_of(state) == job.problem then
      frame.remark = "on a copy"
    else
      frame.remark = blocks_held(state)
    end
    table.insert(recording.frames, frame)
  end)

  local function run(state, context) -- once for each material
    own = state
    recording.frames[1] = recording.frames[1] or { step = 0, scene = scene_of(state) }
    traced.run(state, context)
    lists.extend(settled, problems.get(job.problem).layout(state).sheets)
  end
  local with = Heuristic.build { problem = job.problem, name = heuristic.name, body = run }
  with.anytime = heuristic.anytime
  local how = { with = with, time = options.time, seed = options.seed, jobs = 1, progress = false }
  recording.layout = solve.run(job, how).layout

  finish(recording, scenes:next(recording.layout.sheets, recording.layout.value))
  return recording
end

---@param recording offcut.Recording
---@return string? sentence nil if no step is left out
function replay.thinning(recording)
  if recording.stride == 1 then return nil end
  local format = "This replay is thinned: of its %d steps, it shows one in %d."
  return format:format(recording.steps, recording.stride)
end

---Such as "step 3 of 40: 2 pieces, profit 96".
---@param recording offcut.Recording
---@param frame offcut.ReplayFrame
---@return string
function replay.caption(recording, frame)
  local caption = ("step %d of %d: %s"):format(frame.step, recording.steps, frame.scene.summary)
  if frame.remark then return ("%s (%s)"):format(caption, frame.remark) end
  return caption
end

return replay
