// Finds the boxes near a box, with GEOS's packed R-tree.
#include <math.h>
#include <stdlib.h>

#include "bind/geos.h"

static const char *const TYPE = "offcut.box_index";

typedef struct BoxIndex {
    GEOSSTRtree *tree;
    int count, found;
    int numbers[]; // of each box, as the tree's items; then those that a query has found
} BoxIndex;

// The caller destroys it.
static GEOSGeometry *check_box(lua_State *L, int table, double reach) {
    const double far = 1e18;
    double left = check_real_field(L, 1, table, "left", -far, far) - reach;
    double bottom = check_real_field(L, 1, table, "bottom", -far, far) - reach;
    double right = check_real_field(L, 1, table, "right", -far, far) + reach;
    double top = check_real_field(L, 1, table, "top", -far, far) + reach;
    GEOSCoordSequence *diagonal =
        GEOSCoordSeq_copyFromBuffer_r(geos, (double[]){left, bottom, right, top}, 2, 0, 0);
    GEOSGeometry *box = diagonal ? GEOSGeom_createLineString_r(geos, diagonal) : NULL;
    if (!box) luaL_error(L, "not enough memory");
    return box;
}

static void add_found(void *item, void *context) {
    BoxIndex *index = context;
    index->numbers[index->count + index->found++] = *(int *)item;
}

static int compare_numbers(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

// index:near(box, reach) -> the things whose boxes come that near, in the list's order
static int near(lua_State *L) {
    BoxIndex *index = check_self(L, TYPE);
    luaL_argcheck(L, index->tree, 1, "it is closed");
    luaL_checktype(L, 2, LUA_TTABLE);
    GEOSGeometry *box = check_box(L, 2, fabs(luaL_checknumber(L, 3)));
    index->found = 0;
    if (index->count > 0) GEOSSTRtree_query_r(geos, index->tree, box, add_found, index);
    GEOSGeom_destroy_r(geos, box);
    int *found = index->numbers + index->count;
    qsort(found, (size_t)index->found, sizeof *found, compare_numbers);
    lua_getiuservalue(L, 1, 1);
    lua_createtable(L, index->found, 0);
    for (int i = 0; i < index->found; i++) {
        lua_rawgeti(L, -2, found[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int close_index(lua_State *L) {
    BoxIndex *index = check_self(L, TYPE);
    if (index->tree) GEOSSTRtree_destroy_r(geos, index->tree);
    index->tree = NULL;
    return 0;
}

// box_index(things): each has a left, a bottom, a right and a top
static int new_index(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_Unsigned count = lua_rawlen(L, 1);
    luaL_argcheck(L, count <= 1 << 28, 1, "too many boxes");
    BoxIndex *index = lua_newuserdatauv(L, sizeof *index + 2 * count * sizeof(int), 1);
    *index = (BoxIndex){.count = (int)count};
    luaL_setmetatable(L, TYPE);
    lua_pushvalue(L, 1);
    lua_setiuservalue(L, -2, 1);
    index->tree = GEOSSTRtree_create_r(geos, 10);
    if (!index->tree) return luaL_error(L, "not enough memory");
    for (int i = 0; i < index->count; i++) {
        luaL_argcheck(L, lua_rawgeti(L, 1, i + 1) == LUA_TTABLE, 1, "a list of boxes expected");
        GEOSGeometry *box = check_box(L, lua_gettop(L), 0);
        index->numbers[i] = i + 1;
        GEOSSTRtree_insert_r(geos, index->tree, box, &index->numbers[i]); // it copies the envelope
        GEOSGeom_destroy_r(geos, box);
        lua_pop(L, 1);
    }
    return 1;
}

void bind_box_index(lua_State *L) {
    define_type(L, TYPE, (const luaL_Reg[]){{"near", near}, {NULL, NULL}}, close_index);
    lua_pushcfunction(L, new_index);
    lua_setfield(L, -2, "box_index");
}
