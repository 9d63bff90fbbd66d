// The methods of a GEOS geometry that make another.
#include <math.h>

#include "bind/geos.h"

static int triangles(lua_State *L) {
    GEOSGeometry **all = push_geometry(L);
    *all = GEOSConstrainedDelaunayTriangulation_r(geos, check_geometry(L, 1));
    return push_polygons(L, *all);
}

static int filled(lua_State *L) {
    double share = luaL_checknumber(L, 2);
    GEOSGeometry **hull = push_geometry(L);
    const unsigned outward = 1,
                   by_area_ratio = 2; // GEOS 3.11 names the mode only in its unsafe API
    *hull =
        GEOSPolygonHullSimplifyMode_r(geos, check_geometry(L, 1), outward, by_area_ratio, share);
    return push_polygons(L, *hull);
}

static int without(lua_State *L) {
    const GEOSGeometry *other = check_geometry(L, 2);
    GEOSGeometry **rest = push_geometry(L);
    *rest = GEOSDifference_r(geos, check_geometry(L, 1), other);
    return push_polygons(L, *rest);
}

typedef GEOSGeometry *Overlay(GEOSContextHandle_t, const GEOSGeometry *, const GEOSGeometry *);

static int overlay(lua_State *L, Overlay *operation) {
    const GEOSGeometry *a = check_geometry(L, 1), *b = check_geometry(L, 2);
    GEOSGeometry **result = push_geometry(L);
    *result = operation(geos, a, b);
    return return_geometry(L, result);
}

static int difference(lua_State *L) {
    return overlay(L, GEOSDifference_r);
}

static int intersection(lua_State *L) {
    return overlay(L, GEOSIntersection_r);
}

static int union_of_members(lua_State *L) {
    const GEOSGeometry *all = check_geometry(L, 1);
    double grid = luaL_optnumber(L, 2, 0);
    GEOSGeometry **result = push_geometry(L);
    *result = grid > 0 ? GEOSUnaryUnionPrec_r(geos, all, grid) : GEOSUnaryUnion_r(geos, all);
    return return_geometry(L, result);
}

// Mitred corners add few vertices, and never cut inside the true offset as the chords of an arc do.
static int buffer(lua_State *L) {
    const GEOSGeometry *geometry = check_geometry(L, 1);
    const double distance = luaL_checknumber(L, 2), longest_mitre = 2;
    GEOSGeometry **result = push_geometry(L);
    *result = GEOSBufferWithStyle_r(geos, geometry, distance, 2, GEOSBUF_CAP_SQUARE,
                                    GEOSBUF_JOIN_MITRE, longest_mitre);
    return return_geometry(L, result);
}

static int hull(lua_State *L) {
    GEOSGeometry **result = push_geometry(L);
    *result = GEOSConvexHull_r(geos, check_geometry(L, 1));
    return return_geometry(L, result);
}

// What a polygon's outline encloses, less its holes, even if those rings cross.
static int repaired(lua_State *L) {
    const GEOSGeometry *polygon = check_geometry(L, 1);
    GEOSGeometry **result = push_geometry(L);
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos);
    GEOSMakeValidParams_setMethod_r(geos, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos, how, 0);
    *result = GEOSMakeValidWithParams_r(geos, polygon, how);
    GEOSMakeValidParams_destroy_r(geos, how);
    return return_geometry(L, result);
}

static int boundary(lua_State *L) {
    GEOSGeometry **result = push_geometry(L);
    *result = GEOSBoundary_r(geos, check_geometry(L, 1));
    return return_geometry(L, result);
}

static GEOSGeometry *create_shell(const GEOSGeometry *line) {
    if (GEOSGeomTypeId_r(geos, line) == GEOS_POLYGON) line = GEOSGetExteriorRing_r(geos, line);
    const GEOSCoordSequence *corners = GEOSGeom_getCoordSeq_r(geos, line);
    GEOSCoordSequence *copy = corners ? GEOSCoordSeq_clone_r(geos, corners) : NULL;
    GEOSGeometry *ring = copy ? GEOSGeom_createLinearRing_r(geos, copy) : NULL;
    return ring ? GEOSGeom_createPolygon_r(geos, ring, NULL, 0) : NULL;
}

static int shell(lua_State *L) {
    GEOSGeometry **result = push_geometry(L);
    *result = create_shell(check_geometry(L, 1));
    return return_geometry(L, result);
}

// Mostly the outline of one face holds all the others, as it does the loops at its corners.
static GEOSGeometry *union_of_faces(const GEOSGeometry *faces) {
    double total = 0, largest = 0;
    const GEOSGeometry *widest = NULL;
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, faces); i++) {
        double area = 0;
        GEOSArea_r(geos, GEOSGetGeometryN_r(geos, faces, i), &area);
        total += area;
        if (area > largest) widest = GEOSGetGeometryN_r(geos, faces, i);
        largest = fmax(largest, area);
    }
    GEOSGeometry *all = widest ? create_shell(widest) : NULL;
    if (all && GEOSArea_r(geos, all, &largest) && largest > (1 - 1e-12) * total) return all;
    if (all) GEOSGeom_destroy_r(geos, all);
    all = GEOSCoverageUnion_r(geos, faces); // quick, but it gives up on some slivers
    return all ? all : GEOSUnaryUnion_r(geos, faces);
}

static int polygonize(lua_State *L) {
    const GEOSGeometry *noded = check_geometry(L, 1);
    GEOSGeometry **faces = push_geometry(L), **area = push_geometry(L);
    GEOSGeometry **dangles = push_geometry(L), **cuts = push_geometry(L);
    *faces = GEOSPolygonize_full_r(geos, noded, cuts, dangles, NULL);
    return_geometry(L, faces);
    *area = union_of_faces(*faces);
    return_geometry(L, area);
    return 4;
}

const luaL_Reg GEOS_OPERATIONS[] = {{"triangles", triangles},
                                    {"filled", filled},
                                    {"without", without},
                                    {"difference", difference},
                                    {"intersection", intersection},
                                    {"union", union_of_members},
                                    {"buffer", buffer},
                                    {"hull", hull},
                                    {"repaired", repaired},
                                    {"boundary", boundary},
                                    {"shell", shell},
                                    {"polygonize", polygonize},
                                    {NULL, NULL}};
