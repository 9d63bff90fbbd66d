-- For strips and sheets of any size: a layout by boxes at once, then ever finer ones on pixels.
local offcut = require "offcut"

local PROBLEM = ... or "strip"
local PASSES = 3 -- without a time limit
local SLOWER = 4 -- how much longer a pass takes with twice the pixels across

-- stylua: ignore
local CHOICES = {
  share = offcut.choice { from = 0, to = 1, default = 1,
    meaning = "share of the effort for the passes after the first" },
  first_pixels = offcut.choice { from = 8, to = 128, default = 32, whole = true, log = true,
    meaning = "pixels across a typical piece in the first pass" },
  last_pixels = offcut.choice { from = 32, to = 512, default = 128, whole = true, log = true,
    meaning = "the most pixels across a typical piece" },
  choice = offcut.choice { from = 1, to = 32, default = 6, whole = true, log = true,
    meaning = "kinds of piece that compete for each place, after the first pass" },
  disorder = offcut.choice { from = 0, to = 1, default = 0.05,
    meaning = "share of a piece's area that is left to chance, in the order of the last passes" },
  few_pieces = offcut.choice { from = 0, to = 10000, default = 500, whole = true,
    meaning = "pieces up to which the first pass is made whatever the time" },
  few_kinds = offcut.choice { from = 0, to = 300, default = 20, whole = true,
    meaning = "kinds of those pieces up to which a nest places what boxes and pixels leave out" },
}

---@param state offcut.Strip|offcut.Sheets
---@return boolean is_complete
local function add_boxes(state)
  local skyline <close> = state:skyline()
  local is_complete = skyline:complete()
  state:keep(skyline)
  return is_complete
end

---@param state offcut.Strip|offcut.Sheets
---@param start offcut.Strip|offcut.Sheets
local function nest_roughly(state, start)
  local nest <close> = start:nest()
  nest:complete()
  state:keep(nest)
end

---@param state offcut.Strip|offcut.Sheets
---@param context offcut.Context
local function run(state, context)
  local choices, start = context.choices, state:copy()
  local options, seconds = { pixels = choices.first_pixels }, nil
  local function pass()
    local started = offcut.clock()
    local trial <close> = start:copy()
    trial:keep(start:sketch(options))
    local is_complete = add_boxes(trial) -- for exact fits, which pixels lose
    state:keep(trial)
    seconds = offcut.clock() - started
    return is_complete
  end

  local totals, is_complete = start:totals(), add_boxes(state)
  local is_small = totals.pieces <= choices.few_pieces
  if is_small or not is_complete then is_complete = pass() or is_complete end
  if is_small and not is_complete and totals.kinds <= choices.few_kinds then
    nest_roughly(state, start)
  end
  local effort = context.effort(PASSES)
  if not seconds then pass() end

  options.choice = choices.choice
  while effort:share() < choices.share do
    local time_left = effort:seconds_until(choices.share)
    if 2 * options.pixels <= choices.last_pixels and SLOWER * seconds < time_left then
      options.pixels = 2 * options.pixels
    elseif seconds < time_left then
      options.disorder, options.seed = choices.disorder, effort:seed()
    else
      return
    end
    pass()
    effort:spend(1, tostring(state))
  end
end

return offcut.heuristic {
  problem = PROBLEM,
  name = "sketch",
  choices = CHOICES,
  anytime = true,
  run = run,
}
