-- Fills a plate a move at a time, for the searches of formulas.
local core = require "offcut.base.core"
local lists = require "offcut.base.lists"
local state = require "offcut.problems.plate.state"

---@param plate offcut.Plate
---@param scorer? offcut.Scorer none, if moves are only made again
---@param search fun(construction: offcut.Construction)
---@return number profit
return function(plate, scorer, search)
  local function move_at(row)
    local move = { piece = scorer:get(row, "piece"), partner = scorer:get(row, "partner") }
    move.is_vertical = scorer:get(row, "vertical") == 1
    return move
  end
  local construction = {
    moves = function(most)
      return lists.map({ scorer:best(most, core.plate_candidates, plate) }, move_at)
    end,
    pairs = function(most)
      return lists.map({ scorer:best(most, core.plate_candidates, plate, true) }, move_at)
    end,
    play = function(move)
      plate:next_rectangle "smallest"
      if move.partner > 0 then
        core.place_pair(plate, move.piece, move.partner, move.is_vertical)
      else
        plate:place(move.piece, plate:active(), move.is_vertical and "vertical" or "horizontal")
      end
    end,
    save = function()
      return plate:copy()
    end,
    load = function(copy)
      plate:restore(copy)
    end,
    worth = function()
      return plate:profit()
    end,
  }
  if scorer and not scorer:calls_lua() then
    function construction.finish(is_one_of_many)
      scorer:finish(core.finish_plate, plate, is_one_of_many)
    end
  end
  search(construction)
  return state.value(plate)
end
