// Makes GEOS geometries of Lua's corners, and reads them back.
#include "bind/geos.h"

#include <math.h>

GEOSContextHandle_t geos;

typedef struct Geometry {
    GEOSGeometry *plain;
    const GEOSPreparedGeometry *prepared;
} Geometry;

static const double FARTHEST = 1e15;

GEOSGeometry **push_geometry(lua_State *L) {
    Geometry *value = lua_newuserdatauv(L, sizeof *value, 0);
    *value = (Geometry){0};
    luaL_setmetatable(L, GEOS_TYPE);
    return &value->plain;
}

int return_geometry(lua_State *L, GEOSGeometry *const *slot) {
    return *slot ? 1 : luaL_error(L, "GEOS could not compute a geometry");
}

static Geometry *check_open(lua_State *L, int arg) {
    Geometry *value = luaL_checkudata(L, arg, GEOS_TYPE);
    luaL_argcheck(L, value->plain, arg, "it is closed");
    return value;
}

const GEOSGeometry *check_geometry(lua_State *L, int arg) {
    return check_open(L, arg)->plain;
}

const GEOSPreparedGeometry *check_prepared(lua_State *L, int arg) {
    Geometry *value = check_open(L, arg);
    if (!value->prepared) value->prepared = GEOSPrepare_r(geos, value->plain);
    if (!value->prepared) luaL_error(L, "not enough memory");
    return value->prepared;
}

static int close_geometry(lua_State *L) {
    Geometry *value = check_self(L, GEOS_TYPE);
    if (value->prepared) GEOSPreparedGeom_destroy_r(geos, value->prepared);
    if (value->plain) GEOSGeom_destroy_r(geos, value->plain);
    *value = (Geometry){0};
    return 0;
}

static GEOSGeometry *create_ring(Rings rings, int index) {
    unsigned count = (unsigned)(rings.starts[index + 1] - rings.starts[index]);
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, count + 1, 2);
    for (unsigned i = 0; sequence && i <= count; i++) {
        RealPoint point = rings.points[(unsigned)rings.starts[index] + i % count];
        GEOSCoordSeq_setXY_r(geos, sequence, i, point.x, point.y);
    }
    return sequence ? GEOSGeom_createLinearRing_r(geos, sequence) : NULL;
}

// geos_polygon(rings): the outline, then the holes
static int new_polygon(lua_State *L) {
    lua_settop(L, 1);
    Rings rings = check_rings(L, -FARTHEST, FARTHEST);
    GEOSGeometry **made = lua_newuserdatauv(L, (size_t)rings.count * sizeof(GEOSGeometry *), 0);
    GEOSGeometry **slot = push_geometry(L);
    int count = 0;
    while (count < rings.count && (made[count] = create_ring(rings, count))) count++;
    if (count == rings.count) {
        *slot = GEOSGeom_createPolygon_r(geos, made[0], made + 1, (unsigned)count - 1);
    } else {
        while (count > 0) GEOSGeom_destroy_r(geos, made[--count]);
    }
    return return_geometry(L, slot);
}

static unsigned check_length(lua_State *L, lua_Unsigned least) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_Unsigned count = lua_rawlen(L, 1);
    luaL_argcheck(L, count >= least && count <= 1 << 24, 1, "wrong length");
    return (unsigned)count;
}

// geos_line(corners): of one corner, a point
static int new_line(lua_State *L) {
    unsigned count = check_length(L, 1);
    double *coordinates = lua_newuserdatauv(L, (size_t)count * 2 * sizeof(double), 0);
    double *next = coordinates;
    for (unsigned corner = 1; corner <= count; corner++) {
        luaL_argcheck(L, lua_rawgeti(L, 1, corner) == LUA_TTABLE, 1, "malformed corner");
        for (int axis = 1; axis <= 2; axis++) {
            lua_rawgeti(L, -axis, axis);
            *next = lua_tonumber(L, -1);
            luaL_argcheck(L, fabs(*next++) <= FARTHEST, 1, "a corner is out of range");
        }
        lua_pop(L, 3);
    }
    GEOSGeometry **slot = push_geometry(L);
    GEOSCoordSequence *sequence = GEOSCoordSeq_copyFromBuffer_r(geos, coordinates, count, 0, 0);
    if (sequence && count == 1) *slot = GEOSGeom_createPoint_r(geos, sequence);
    if (sequence && count > 1) *slot = GEOSGeom_createLineString_r(geos, sequence);
    return return_geometry(L, slot);
}

// geos_collection(geometries): of copies
static int new_collection(lua_State *L) {
    unsigned count = check_length(L, 0), copied = 0;
    GEOSGeometry **members = lua_newuserdatauv(L, count * sizeof(GEOSGeometry *), 0);
    for (unsigned i = 0; i < count; i++) {
        lua_rawgeti(L, 1, i + 1);
        members[i] = check_open(L, -1)->plain;
        lua_pop(L, 1);
    }
    GEOSGeometry **slot = push_geometry(L);
    while (copied < count && (members[copied] = GEOSGeom_clone_r(geos, members[copied]))) copied++;
    if (copied == count) {
        *slot = GEOSGeom_createCollection_r(geos, GEOS_GEOMETRYCOLLECTION, members, count);
    } else {
        while (copied > 0) GEOSGeom_destroy_r(geos, members[--copied]);
    }
    return return_geometry(L, slot);
}

static void push_ring(lua_State *L, const GEOSGeometry *ring) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos, ring);
    unsigned count = 0;
    GEOSCoordSeq_getSize_r(geos, sequence, &count);
    lua_createtable(L, 2 * (int)count, 0);
    for (unsigned corner = 0; corner + 1 < count; corner++) {
        double x = 0, y = 0;
        GEOSCoordSeq_getXY_r(geos, sequence, corner, &x, &y);
        lua_pushnumber(L, x);
        lua_rawseti(L, -2, 2 * (lua_Integer)corner + 1);
        lua_pushnumber(L, y);
        lua_rawseti(L, -2, 2 * (lua_Integer)corner + 2);
    }
}

int push_polygons(lua_State *L, const GEOSGeometry *all) {
    lua_newtable(L);
    for (int i = 0; all && i < GEOSGetNumGeometries_r(geos, all); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, all, i);
        if (GEOSGeomTypeId_r(geos, polygon) != GEOS_POLYGON || GEOSisEmpty_r(geos, polygon))
            continue;
        lua_newtable(L);
        push_ring(L, GEOSGetExteriorRing_r(geos, polygon));
        append(L);
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++) {
            push_ring(L, GEOSGetInteriorRingN_r(geos, polygon, hole));
            append(L);
        }
        append(L);
    }
    return 1;
}

static int polygons(lua_State *L) {
    return push_polygons(L, check_geometry(L, 1));
}

static int members(lua_State *L) {
    const GEOSGeometry *all = check_geometry(L, 1);
    lua_newtable(L);
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, all); i++) {
        const GEOSGeometry *member = GEOSGetGeometryN_r(geos, all, i);
        if (GEOSisEmpty_r(geos, member)) continue;
        GEOSGeometry **slot = push_geometry(L);
        *slot = GEOSGeom_clone_r(geos, member);
        return_geometry(L, slot);
        append(L);
    }
    return 1;
}

__attribute__((destructor)) static void finish_geos(void) {
    if (geos) GEOS_finish_r(geos);
}

void bind_geos(lua_State *L) {
    const luaL_Reg methods[] = {
        {"polygons", polygons}, {"members", members}, {"close", close_geometry}, {NULL, NULL}};
    const luaL_Reg constructors[] = {{"geos_polygon", new_polygon},
                                     {"geos_line", new_line},
                                     {"geos_collection", new_collection},
                                     {NULL, NULL}};
    if (!geos) geos = GEOS_init_r();
    define_type(L, GEOS_TYPE, methods, close_geometry);
    define_type(L, GEOS_TYPE, GEOS_OPERATIONS, NULL);
    define_type(L, GEOS_TYPE, GEOS_PREDICATES, NULL);
    luaL_setfuncs(L, constructors, 0);
    bind_box_index(L);
}
