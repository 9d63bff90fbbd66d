-- Puts loose paths that meet end to end in a row. None is turned round.
local PointTree = require "offcut.formats.machine.point_tree"
local curves = require "offcut.geometry.curves"
local lists = require "offcut.base.lists"

local REACH = 0.25 -- mm between ends that meet
local PREFERENCE = 0.02 -- mm, for a path that goes on in the same direction

---@class offcut.Link: offcut.Stop
---@field path offcut.Path
---@field is_backward? boolean it is drawn against its chain

---@class offcut.Chain: offcut.Stop
---@field links offcut.Link[]

---Takes links from the trees for as long as one meets the last.
---@param links offcut.Link[]
---@param trees {from: offcut.PointTree, to: offcut.PointTree}
---@param seed offcut.Link
---@param near "from"|"to" the end by which a link in the seed's direction is reached
---@param far "from"|"to"
---@return offcut.Link[]
local function follow(links, trees, seed, near, far)
  local found, tip = {}, seed[far]
  while true do
    local number, gap = trees[near]:nearest(tip, REACH)
    local backward = gap > PREFERENCE and trees[far]:nearest(tip, gap - PREFERENCE)
    number = backward or number
    if not number then return found end
    trees.from:remove(number)
    trees.to:remove(number)
    local link = links[number]
    link.is_backward = number == backward
    tip = link.is_backward and link[near] or link[far]
    found[#found + 1] = link
  end
end

---@param links offcut.Link[]
---@return offcut.Chain chain in the direction of most of them
local function chain_of(links)
  local backward = 0
  for _, link in ipairs(links) do
    if link.is_backward then backward = backward + 1 end
  end
  if 2 * backward > #links then
    links = lists.reversed(links)
    for _, link in ipairs(links) do
      link.is_backward = not link.is_backward
    end
  end
  return { links = links, from = links[1].from, to = links[#links].to }
end

---@param paths offcut.Path[]
---@return offcut.Chain[]
return function(paths)
  local chains, loose = {}, {}
  for _, path in ipairs(paths) do
    local _, finish = curves.ends(path.segments[#path.segments])
    local link = { path = path, from = curves.ends(path.segments[1]), to = finish }
    if path.closed then
      chains[#chains + 1] = chain_of { link }
    else
      loose[#loose + 1] = link
    end
  end
  if not loose[1] then return chains end
  local trees = { from = PointTree.new(loose, "from"), to = PointTree.new(loose, "to") }
  for number, seed in ipairs(loose) do
    if seed.is_backward == nil then
      seed.is_backward = false
      trees.from:remove(number)
      trees.to:remove(number)
      local after = follow(loose, trees, seed, "from", "to")
      local before = follow(loose, trees, seed, "to", "from")
      chains[#chains + 1] = chain_of(lists.joined(lists.reversed(before), { seed }, after))
    end
  end
  return chains
end
