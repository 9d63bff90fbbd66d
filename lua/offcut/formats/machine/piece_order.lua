-- The order of the work on one piece: marks, inner cuts, and last the paths that free it.
local LineGrid = require "offcut.formats.machine.line_grid"
local chains_of = require "offcut.formats.machine.chains"
local curves = require "offcut.geometry.curves"
local enclosures = require "offcut.formats.machine.enclosures"
local flatten = require "offcut.geometry.flatten"
local lists = require "offcut.base.lists"
local tour = require "offcut.formats.machine.tour"

local FLATNESS = 0.05 -- mm
local EDGE = 0.3 -- mm: a polygon lies less than this outside the paths that it covers
local LEAST_ALONG = 2 -- mm along the edge, or half of a path, make it part of the outline

---@alias offcut.Work {path?: offcut.Path, annotation?: offcut.Annotation}

---@class offcut.PieceOrder: offcut.Stop
---@field inner offcut.Work[] while the sheet holds the piece
---@field outer offcut.Work[] which frees it

---What is known of each of a piece's paths.
---@class offcut.Survey
---@field corners table<offcut.Path, offcut.Point[]>
---@field along table<offcut.Path, number> its length on the edge, if it is part of the outline

---@param piece offcut.ListedPiece
---@param paths offcut.Path[]
---@return offcut.Survey
local function survey_of(piece, paths)
  local survey, ring = { corners = {}, along = {} }, piece.outline
  for _, path in ipairs(paths) do
    survey.corners[path] = flatten(path, FLATNESS, 0)
  end
  if not (piece.drawing and paths[2]) then
    if paths[1] then survey.along[paths[1]] = 1 end
    return survey
  end
  local sides = lists.map(ring, function(corner, index)
    return { from = corner, to = ring[index % #ring + 1] }
  end)
  local edge = LineGrid.new(sides, EDGE)
  for _, path in ipairs(paths) do
    local corners, length, along = survey.corners[path], 0, 0
    for index = 2, #corners do
      local a, b = corners[index - 1], corners[index]
      local step = LineGrid.distance(a, b)
      length = length + step
      if edge:at({ (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 })[1] then along = along + step end
    end
    if along > math.min(LEAST_ALONG, length / 2) then survey.along[path] = along end
  end
  return survey
end

---@param work offcut.Work[] receives the chains' paths, each chain after those within it
---@param chains offcut.Chain[]
---@return offcut.Work[] work
local function add_chains(work, chains)
  for _, chain in ipairs(chains) do
    add_chains(work, chain.within or {})
    for _, link in ipairs(chain.links) do
      work[#work + 1] = { path = link.path }
    end
  end
  return work
end

---@param paths offcut.Path[]
---@param survey offcut.Survey
---@return offcut.Chain[] outermost
local function contours_of(paths, survey)
  local chains = chains_of(paths)
  for _, chain in ipairs(chains) do
    local ring = {}
    for _, link in ipairs(chain.links) do
      local corners = survey.corners[link.path]
      lists.extend(ring, link.is_backward and lists.reversed(corners) or corners)
    end
    chain.point = LineGrid.point_on({ from = ring[1], to = ring[2] }, 0.5)
    chain.rings = ring[3] and { ring } or {}
  end
  return enclosures(chains)
end

---@param paths offcut.Path[]
---@param survey offcut.Survey
---@return offcut.Work[] inner
---@return offcut.Work[] outer spurs and cuts that pass the edge come before the longest contour
local function cuts_in_order(paths, survey)
  local inner, outer = {}, {}
  for _, path in ipairs(paths) do
    table.insert(survey.along[path] and outer or inner, path)
  end
  local edges = lists.sorted(chains_of(outer), function(chain)
    local along = 0
    for _, link in ipairs(chain.links) do
      along = along + survey.along[link.path]
    end
    return along
  end)
  local last = table.remove(edges)
  if last then edges = lists.extend(tour.to(last.from, edges), { last }) end
  local contours = contours_of(inner, survey)
  if contours[1] then contours = tour.to((edges[1] or contours[1]).from, contours) end
  return add_chains({}, contours), add_chains({}, edges)
end

---@param paths offcut.Path[]
---@param survey offcut.Survey
---@return {is_outline: boolean?, [integer]: offcut.Path}[] marks each a path or a whole compound
---@return offcut.Path[] cuts the other paths
local function marks_of(paths, survey)
  local marks, cuts, compounds = {}, {}, {}
  for _, path in ipairs(paths) do
    if path.fill or path.engraved or path.compound then
      local mark = compounds[path.compound or path]
      if not mark then
        mark = {}
        marks[#marks + 1], compounds[path.compound or path] = mark, mark
      end
      table.insert(mark, path)
      if survey.along[path] and not path.engraved then mark.is_outline = true end
    else
      cuts[#cuts + 1] = path
    end
  end
  return marks, cuts
end

---@param piece offcut.ListedPiece
---@param are_images boolean
---@return offcut.Work[]
local function annotations_of(piece, are_images)
  return lists.map(piece.annotations or {}, function(annotation)
    if (annotation.kind == "image") == are_images then return { annotation = annotation } end
  end)
end

---@param work offcut.Work[]
---@return offcut.Point? from
---@return offcut.Point? to
local function ends_of(work)
  local paths = lists.map(work, function(one)
    return one.path
  end)
  if not paths[1] then return nil, nil end
  local last = paths[#paths].segments
  return curves.ends(paths[1].segments[1]), (select(2, curves.ends(last[#last])))
end

---@param piece offcut.ListedPiece
---@param is_painted boolean later things hide earlier ones, so a filled outline cannot come last
---@return offcut.PieceOrder
return function(piece, is_painted)
  local paths = curves.paths_of(piece)
  local survey = survey_of(piece, paths)
  local marks, cuts = marks_of(paths, survey)
  local ground, painted, filled_outlines = {}, {}, {}
  for _, mark in ipairs(marks) do
    local work = { { path = mark[1] } }
    if mark[2] then work = lists.extend(cuts_in_order(mark, survey)) end
    if not mark.is_outline then
      lists.extend(painted, work)
    elseif is_painted and mark[1].fill then
      lists.extend(ground, lists.extend(painted, work))
      painted = {}
    else
      lists.extend(filled_outlines, work)
    end
  end
  local inner, outer = cuts_in_order(cuts, survey)
  local images, labels = annotations_of(piece, true), annotations_of(piece, false)
  inner = lists.joined(ground, images, painted, labels, inner)
  outer = lists.extend(filled_outlines, outer)
  local from, to = ends_of(lists.joined(inner, outer))
  local corner = piece.outline[1]
  return { inner = inner, outer = outer, from = from or corner, to = to or corner }
end
