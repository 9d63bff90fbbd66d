// Makes GEOS geometries of Lua's corners, and reads them back.
#include "bind/geos.h"

#include <math.h>

GEOSContextHandle_t geos;

typedef struct Geometry {
    GEOSGeometry *plain;
    const GEOSPreparedGeometry *prepared;
} Geometry;

static const double FARTHEST = 1e15;

// A drawing has thousands of geometries with fewer corners. Only the last of them keeps its index.
enum { SMALL = 256 };
static Geometry *small_prepared;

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

static void unprepare(Geometry *value) {
    if (value->prepared) GEOSPreparedGeom_destroy_r(geos, value->prepared);
    value->prepared = NULL;
    if (value == small_prepared) small_prepared = NULL;
}

const GEOSPreparedGeometry *check_prepared(lua_State *L, int arg) {
    Geometry *value = check_open(L, arg);
    if (value->prepared) return value->prepared;
    if (GEOSGetNumCoordinates_r(geos, value->plain) < SMALL) {
        if (small_prepared) unprepare(small_prepared);
        small_prepared = value;
    }
    value->prepared = GEOSPrepare_r(geos, value->plain);
    if (!value->prepared) luaL_error(L, "not enough memory");
    return value->prepared;
}

static int close_geometry(lua_State *L) {
    Geometry *value = check_self(L, GEOS_TYPE);
    unprepare(value);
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

int push_line(lua_State *L, const RealPoint *corners, int count) {
    for (int i = 0; i < count; i++) {
        bool is_in_range = fabs(corners[i].x) <= FARTHEST && fabs(corners[i].y) <= FARTHEST;
        if (!is_in_range) luaL_error(L, "a corner is out of range");
    }
    GEOSGeometry **slot = push_geometry(L);
    GEOSCoordSequence *sequence =
        GEOSCoordSeq_copyFromBuffer_r(geos, (const double *)corners, (unsigned)count, 0, 0);
    if (sequence && count == 1) *slot = GEOSGeom_createPoint_r(geos, sequence);
    if (sequence && count > 1) *slot = GEOSGeom_createLineString_r(geos, sequence);
    return return_geometry(L, slot);
}

// geos_line(corners)
static int new_line(lua_State *L) {
    unsigned count = check_length(L, 1);
    RealPoint *corners = lua_newuserdatauv(L, count * sizeof *corners, 0);
    lua_pushvalue(L, 1);
    for (unsigned i = 0; i < count; i++) corners[i] = paired_corner(L, i + 1);
    return push_line(L, corners, (int)count);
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

typedef struct Corners {
    const GEOSCoordSequence *sequence;
    unsigned count;
} Corners;

// Of a line, or of a polygon's outline.
static Corners check_corners(lua_State *L) {
    const GEOSGeometry *line = check_geometry(L, 1);
    if (GEOSGeomTypeId_r(geos, line) == GEOS_POLYGON) line = GEOSGetExteriorRing_r(geos, line);
    Corners corners = {GEOSGeom_getCoordSeq_r(geos, line), 0};
    if (corners.sequence) GEOSCoordSeq_getSize_r(geos, corners.sequence, &corners.count);
    luaL_argcheck(L, corners.count > 1, 1, "a line or a polygon expected");
    return corners;
}

static RealPoint corner_at(Corners corners, unsigned index) {
    RealPoint point = {0, 0};
    GEOSCoordSeq_getXY_r(geos, corners.sequence, index, &point.x, &point.y);
    return point;
}

static int list_corners(lua_State *L) {
    Corners corners = check_corners(L);
    lua_createtable(L, (int)corners.count, 0);
    for (unsigned i = 0; i < corners.count; i++) {
        push_point(L, corner_at(corners, i));
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int ring_from(lua_State *L) {
    Corners corners = check_corners(L);
    double x = luaL_checknumber(L, 2), y = luaL_checknumber(L, 3), steps = luaL_checknumber(L, 4);
    lua_createtable(L, (int)corners.count - 1, 0);
    RealPoint last = {NAN, NAN}, first = last;
    lua_Integer count = 0;
    for (unsigned i = 0; i + 1 < corners.count; i++) {
        RealPoint at = corner_at(corners, i);
        at.x = floor((at.x - x) * steps + 0.5) / steps;
        at.y = floor((at.y - y) * steps + 0.5) / steps;
        if ((at.x == last.x && at.y == last.y) || (at.x == first.x && at.y == first.y)) continue;
        if (count == 0) first = at;
        push_corner(L, last = at);
        lua_rawseti(L, -2, ++count);
    }
    return 1;
}

static int middle(lua_State *L) {
    Corners corners = check_corners(L);
    RealPoint a = corner_at(corners, corners.count / 2 - 1);
    RealPoint b = corner_at(corners, corners.count / 2);
    push_point(L, (RealPoint){(a.x + b.x) / 2, (a.y + b.y) / 2});
    return 1;
}

static int signed_area(lua_State *L) {
    Corners corners = check_corners(L);
    RealPoint origin = corner_at(corners, 0), a = origin; // measured from here, for precision
    double twice = 0;
    for (unsigned i = 1; i < corners.count; i++) {
        RealPoint b = corner_at(corners, i);
        twice += (a.x - origin.x) * (b.y - origin.y) - (b.x - origin.x) * (a.y - origin.y);
        a = b;
    }
    lua_pushnumber(L, twice / 2);
    return 1;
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
    const luaL_Reg methods[] = {{"polygons", polygons},    {"members", members},
                                {"corners", list_corners}, {"ring_from", ring_from},
                                {"middle", middle},        {"signed_area", signed_area},
                                {"close", close_geometry}, {NULL, NULL}};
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
