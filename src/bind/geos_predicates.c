// The methods of a GEOS geometry that measure it, alone or against another.
#include <math.h>

#include "bind/geos.h"

static int fault(lua_State *L) {
    const GEOSGeometry *polygon = check_geometry(L, 1);
    if (GEOSisValid_r(geos, polygon) == 1) return 0;
    char *reason = GEOSisValidReason_r(geos, polygon);
    lua_pushstring(L, reason ? reason : "Invalid");
    GEOSFree_r(geos, reason);
    return 1;
}

static int is_simple(lua_State *L) {
    lua_pushboolean(L, GEOSisSimple_r(geos, check_geometry(L, 1)) == 1);
    return 1;
}

static int area(lua_State *L) {
    double value = 0;
    GEOSArea_r(geos, check_geometry(L, 1), &value);
    lua_pushnumber(L, value);
    return 1;
}

static int length(lua_State *L) {
    double value = 0;
    GEOSLength_r(geos, check_geometry(L, 1), &value);
    lua_pushnumber(L, value);
    return 1;
}

static int bounds(lua_State *L) {
    double box[4];
    if (!GEOSGeom_getExtent_r(geos, check_geometry(L, 1), box, box + 1, box + 2, box + 3)) return 0;
    for (int side = 0; side < 4; side++) lua_pushnumber(L, box[side]);
    return 4;
}

// Corners are snapped to the precision: GEOS's floating overlay can report a large overlap for two
// polygons that only share a slanted edge.
static int shared_area(lua_State *L) {
    const GEOSGeometry *a = check_geometry(L, 1), *b = check_geometry(L, 2);
    double value = 0, precision = luaL_checknumber(L, 3);
    if (GEOSPreparedIntersects_r(geos, check_prepared(L, 1), b) != 0) {
        GEOSGeometry *shared = GEOSIntersectionPrec_r(geos, a, b, precision);
        if (!shared || !GEOSArea_r(geos, shared, &value)) value = INFINITY;
        if (shared) GEOSGeom_destroy_r(geos, shared);
    }
    lua_pushnumber(L, value);
    return 1;
}

static int distance(lua_State *L) {
    double apart;
    bool known = GEOSDistance_r(geos, check_geometry(L, 1), check_geometry(L, 2), &apart);
    lua_pushnumber(L, known ? apart : 0);
    return 1;
}

// As with a distance, what GEOS cannot measure is taken to be near.
static int is_near(lua_State *L) {
    const GEOSPreparedGeometry *a = check_prepared(L, 1);
    const GEOSGeometry *b = check_geometry(L, 2);
    lua_pushboolean(L, GEOSPreparedDistanceWithin_r(geos, a, b, luaL_checknumber(L, 3)) != 0);
    return 1;
}

static int intersects(lua_State *L) {
    const GEOSPreparedGeometry *a = check_prepared(L, 1);
    lua_pushboolean(L, GEOSPreparedIntersects_r(geos, a, check_geometry(L, 2)) == 1);
    return 1;
}

static int covers(lua_State *L) {
    const GEOSPreparedGeometry *a = check_prepared(L, 1);
    lua_pushboolean(L, GEOSPreparedCovers_r(geos, a, check_geometry(L, 2)) == 1);
    return 1;
}

static int nearest(lua_State *L) {
    const GEOSPreparedGeometry *a = check_prepared(L, 1);
    GEOSCoordSequence *pair = GEOSPreparedNearestPoints_r(geos, a, check_geometry(L, 2));
    if (!pair) return luaL_error(L, "an empty geometry has no nearest point");
    RealPoint points[2] = {{0, 0}, {0, 0}};
    for (unsigned i = 0; i < 2; i++)
        GEOSCoordSeq_getXY_r(geos, pair, i, &points[i].x, &points[i].y);
    GEOSCoordSeq_destroy_r(geos, pair);
    push_point(L, points[0]);
    push_point(L, points[1]);
    return 2;
}

const luaL_Reg GEOS_PREDICATES[] = {
    {"fault", fault},   {"is_simple", is_simple},     {"area", area},         {"length", length},
    {"bounds", bounds}, {"shared_area", shared_area}, {"distance", distance}, {"is_near", is_near},
    {"covers", covers}, {"intersects", intersects},   {"nearest", nearest},   {NULL, NULL}};
