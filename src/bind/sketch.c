// Sketches as Lua values, for lua/offcut/problems/polygons/sketch.lua. Lengths are in pixels.
#include "raster/sketch.h"

#include "bind/geometry.h"
#include "bind/state.h"

static const char *const TYPE = "offcut.sketch";

enum { MOST_PIXELS = 1 << 24, MOST_ITEMS = 1 << 20 };

static const double FARTHEST = 1e15;

static Sketch *check_sketch(lua_State *L) {
    Sketch *sketch = check_self(L, TYPE);
    luaL_argcheck(L, sketch->map.words, 1, "the sketch is closed");
    return sketch;
}

static void check_memory(lua_State *L, bool has_enough) {
    check_status(L, has_enough ? STATUS_OK : STATUS_OUT_OF_MEMORY);
}

// sketch:open(columns, rows)
static int open_sheet(lua_State *L) {
    Sketch *sketch = check_sketch(L);
    int32_t columns = (int32_t)check_range(L, 2, 0, sketch->map.columns - PACKED_LANES);
    int32_t rows = (int32_t)check_range(L, 3, 0, (lua_Integer)(sketch->map.bands - 1) * WORD_BITS);
    sketch_open(sketch, columns, rows);
    return 0;
}

// sketch:block(reach, rings)
static int block(lua_State *L) {
    double reach = luaL_checknumber(L, 2);
    luaL_argcheck(L, reach >= 0 && reach <= FARTHEST, 2, "out of range");
    lua_settop(L, 3);
    Rings rings = check_rings(L, -FARTHEST, FARTHEST);
    check_memory(L, sketch_block(check_sketch(L), rings, reach));
    return 0;
}

// sketch:fill(options) -> kind, pose, x and y of each piece's origin, in one list
static int fill(lua_State *L) {
    luaL_checktype(L, 2, LUA_TTABLE);
    SketchOptions options = {check_real_field(L, 2, 2, "step", 0, 1),
                             (int)check_field(L, 2, 2, "patience", 1, MOST_ITEMS),
                             (int)check_field(L, 2, 2, "choice", 1, MOST_ITEMS)};
    Sketch *sketch = check_sketch(L);
    check_status(L, sketch_fill(sketch, options));
    lua_createtable(L, 4 * sketch->placed.count, 0);
    for (int i = 0; i < sketch->placed.count; i++) {
        SketchSpot spot = sketch->placed.items[i];
        RealPoint corner = sketch->kinds.items[spot.kind].poses.items[spot.pose].corner;
        lua_pushinteger(L, spot.kind + 1);
        append(L);
        lua_pushinteger(L, spot.pose + 1);
        append(L);
        lua_pushnumber(L, spot.at.column - corner.x);
        append(L);
        lua_pushnumber(L, spot.at.row - corner.y);
        append(L);
    }
    return 1;
}

// sketch:add_copies(kind, copies), which counts from the next sheet on
static int add_copies(lua_State *L) {
    Sketch *sketch = check_sketch(L);
    int kind = (int)check_range(L, 2, 1, sketch->kinds.count) - 1;
    int32_t left = sketch->kinds.items[kind].left;
    sketch_add_copies(sketch, kind, (int)check_range(L, 3, -left, MOST_ITEMS - left));
    return 0;
}

static int close_sketch(lua_State *L) {
    sketch_destroy(check_self(L, TYPE));
    return 0;
}

// Reads the kind on top of the stack. Its poses are affine maps, of which the shift is ignored.
static void read_kind(lua_State *L, SketchKind *kind, double scale) {
    kind->left = (int32_t)check_field(L, 1, -1, "quantity", 0, MOST_ITEMS);
    kind->area = check_real_field(L, 1, -1, "area", 0, 1e30) * scale * scale;
    lua_getfield(L, -1, "rings");
    Rings rings = check_rings(L, -FARTHEST, FARTHEST);
    int count = rings.starts[rings.count];
    check_memory(L, ARRAY_RESERVE(kind->points, count));
    check_memory(L, ARRAY_RESERVE(kind->starts, rings.count + 1));
    for (int i = 0; i < count; i++) {
        ARRAY_PUSH(kind->points, (RealPoint){rings.points[i].x * scale, rings.points[i].y * scale});
    }
    for (int i = 0; i <= rings.count; i++) ARRAY_PUSH(kind->starts, rings.starts[i]);
    luaL_argcheck(L, lua_getfield(L, -2, "maps") == LUA_TTABLE, 1, "a kind lacks its maps");
    for (lua_Integer p = 1; p <= MOST_ITEMS && lua_rawgeti(L, -1, p) == LUA_TTABLE; p++) {
        double m[4];
        for (int i = 0; i < 4; i++) {
            lua_rawgeti(L, -1, i + 1);
            m[i] = lua_tonumber(L, -1);
            luaL_argcheck(L, m[i] >= -1 && m[i] <= 1, 1, "a map is no turn");
            lua_pop(L, 1);
        }
        check_memory(L, ARRAY_RESERVE(kind->poses, kind->poses.count + 1));
        ARRAY_PUSH(kind->poses, (SketchPose){.across = {m[0], m[1]}, .up = {m[2], m[3]}});
        lua_pop(L, 1);
    }
}

// sketch{columns=, rows=, reach=, scale=, kinds=}
static int new_sketch(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    Sketch *sketch = lua_newuserdatauv(L, sizeof *sketch, 0);
    *sketch = (Sketch){0};
    luaL_setmetatable(L, TYPE);
    sketch->map.columns = (int32_t)check_field(L, 1, 1, "columns", 1, MOST_PIXELS);
    sketch->map.rows = (int32_t)check_field(L, 1, 1, "rows", 1, MOST_PIXELS);
    sketch->reach = check_real_field(L, 1, 1, "reach", 0, FARTHEST);
    double scale = check_real_field(L, 1, 1, "scale", 0, 1e30);
    double bytes = map_bytes(MAP_PACKED, INDEX_NONE, sketch->map.columns, sketch->map.rows);
    luaL_argcheck(L, bytes < INT32_MAX, 1, "the map is too large");
    luaL_argcheck(L, lua_getfield(L, 1, "kinds") == LUA_TTABLE, 1, "it lacks its kinds");
    for (lua_Integer k = 1; k <= MOST_ITEMS && lua_rawgeti(L, 3, k) == LUA_TTABLE; k++) {
        check_memory(L, ARRAY_RESERVE(sketch->kinds, sketch->kinds.count + 1));
        ARRAY_PUSH(sketch->kinds, (SketchKind){0});
        read_kind(L, &sketch->kinds.items[k - 1], scale);
        lua_settop(L, 3);
    }
    check_memory(L, sketch_finish(sketch));
    lua_settop(L, 2);
    return 1;
}

void bind_sketch(lua_State *L) {
    const luaL_Reg methods[] = {{"open", open_sheet},
                                {"block", block},
                                {"fill", fill},
                                {"add_copies", add_copies},
                                {NULL, NULL}};
    define_type(L, TYPE, methods, close_sketch);
    lua_pushcfunction(L, new_sketch);
    lua_setfield(L, -2, "sketch");
}
