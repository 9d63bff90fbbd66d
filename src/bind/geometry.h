// Polygons from Lua. A ring is a flat list of coordinates: {x1, y1, x2, y2, ...}.
#pragma once

#include "bind/bind.h"
#include "geometry/shape.h"

// Reads the list of rings on top of the stack, and replaces it with the memory that they are in.
Rings check_rings(lua_State *L, double low, double high);

// One of the list of {x, y} on top of the stack.
RealPoint paired_corner(lua_State *L, lua_Integer corner);

// Both push {x, y}. A polygon's corner has integers where it can.
void push_point(lua_State *L, RealPoint point);
void push_corner(lua_State *L, RealPoint corner);

// Builds a shape from the table on top of the stack: {boundary = rings, parts = rings}, in grid
// steps. The shape must belong to a userdata that will destroy it, since this may raise.
void check_shape(lua_State *L, Shape *shape);
