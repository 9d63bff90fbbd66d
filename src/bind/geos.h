// GEOS geometries as Lua values. lua/offcut/geometry/geos.lua gives the Lua side of each method.
#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "bind/geometry.h"

#define GEOS_TYPE "offcut.geos"

extern GEOSContextHandle_t geos; // one for the process

extern const luaL_Reg GEOS_OPERATIONS[], GEOS_PREDICATES[];

// Pushes a value that owns whatever is put into its slot, so that an error loses nothing.
GEOSGeometry **push_geometry(lua_State *L);

// For a function whose result is on top of the stack: raises an error if GEOS gave none.
int return_geometry(lua_State *L, GEOSGeometry *const *slot);

// Of one corner, a point.
int push_line(lua_State *L, const RealPoint *corners, int count);

const GEOSGeometry *check_geometry(lua_State *L, int arg);

// With an index of its edges, which is built on first use. It lasts until the next call.
const GEOSPreparedGeometry *check_prepared(lua_State *L, int arg);

// Pushes the polygons of a geometry, each a list of flat rings; none for NULL.
int push_polygons(lua_State *L, const GEOSGeometry *all);

void bind_box_index(lua_State *L);
