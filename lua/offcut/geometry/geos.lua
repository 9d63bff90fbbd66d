-- Points, lines and areas in GEOS: for reading drawings and checking layouts, never in a hot loop.
local core = require "offcut.base.core"

---@alias offcut.FlatPolygons number[][][] each a list of flat rings; polygon.from_geos reads them

---A method that tests another geometry indexes this one's edges, so ask the larger of the two.
---@class offcut.Geometry
---@field fault fun(self): string? why it is not valid, such as "Self-intersection[1 2]"
---@field is_simple fun(self): boolean whether a line never touches itself, but to close
---@field area fun(self): number
---@field length fun(self): number
---@field bounds fun(self): number?, number?, number?, number? left, bottom, right and top
---@field distance fun(self, other: offcut.Geometry): number
---@field shared_area fun(self, other: offcut.Geometry, grid: number): number infinite on failure
---@field is_near fun(self, other: offcut.Geometry, reach: number): boolean
---@field intersects fun(self, other: offcut.Geometry): boolean
---@field covers fun(self, other: offcut.Geometry): boolean
---@field nearest fun(self, other: offcut.Geometry): offcut.Point, offcut.Point one of each
---@field members fun(self): offcut.Geometry[] of a collection; or else itself, unless it is empty
---@field union fun(self, grid?: number): offcut.Geometry of its members; lines split at crossings
---@field difference fun(self, other: offcut.Geometry): offcut.Geometry
---@field intersection fun(self, other: offcut.Geometry): offcut.Geometry
---@field buffer fun(self, distance: number): offcut.Geometry with square ends and mitred corners
---@field hull fun(self): offcut.Geometry the convex one
---@field repaired fun(self): offcut.Geometry a valid area for a polygon whose rings cross
---@field boundary fun(self): offcut.Geometry
---@field shell fun(self): offcut.Geometry all that a ring, or a polygon's outline, encloses
---@field signed_area fun(self): number of a closed line; positive if it runs counter-clockwise
---@field middle fun(self): offcut.Point of a line's middle edge
---@field corners fun(self): offcut.Point[] of a line
---@field ring_from fun(self, x, y, steps: number): offcut.Point[] its outline from there, rounded
---@field polygonize fun(self): offcut.Geometry ... faces, their union, dangles and links of a union
---@field polygons fun(self): offcut.FlatPolygons
---@field triangles fun(self): offcut.FlatPolygons
---@field filled fun(self, share: number): offcut.FlatPolygons up to that share of its area is added
---@field without fun(self, other: offcut.Geometry): offcut.FlatPolygons
---@field close fun(self) frees it; Lua's collector cannot see how large it is

---@alias offcut.Box {left: number, bottom: number, right: number, top: number}

---@class offcut.BoxIndex
---@field near fun(self, box: offcut.Box, reach: number): table[] in the list's order

local geos = {}

---@type fun(corners: offcut.Point[]): offcut.Geometry
geos.line = core.geos_line

---One line along several paths, as `flatten` gives it, and its corners' number; nil for too many.
---@type fun(legs: offcut.Leg[], side: integer, is_closed: boolean): offcut.Geometry?, integer?
geos.trace = core.geos_trace

---@type fun(members: offcut.Geometry[]): offcut.Geometry
geos.collection = core.geos_collection

---@type fun(boxes: offcut.Box[]): offcut.BoxIndex
geos.index = core.box_index

---@param point offcut.Point
---@return offcut.Geometry
function geos.point(point)
  return core.geos_line { point }
end

---@param members offcut.Geometry[]
---@param grid? number to which corners are snapped
---@return offcut.Geometry
function geos.union(members, grid)
  local all <close> = core.geos_collection(members)
  return all:union(grid)
end

---Makes a table the box of a geometry that is not empty.
---@generic T: table
---@param box T
---@param geometry offcut.Geometry
---@return T box
function geos.boxed(box, geometry)
  box.left, box.bottom, box.right, box.top = geometry:bounds()
  return box
end

return geos
