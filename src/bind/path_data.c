// Reads SVG's path data into a drawing's paths, and maps their points as it goes.
#include <math.h>

#include "bind/geometry.h"
#include "geometry/path_data.h"

// The stack while it reads. SEGMENTS and LAST_POINT are nil between subpaths.
enum { DATA = 1, MAP, MOST, PATHS, DOTS, SEGMENTS, LAST_POINT };

enum { PATH_FIELDS = 8 }; // with those of its paint

typedef struct Builder {
    lua_State *L;
    double map[6];
    lua_Integer count, most;
} Builder;

static bool push_mapped(const Builder *builder, RealPoint point) {
    const double *m = builder->map;
    double x = m[0] * point.x + m[2] * point.y + m[4], y = m[1] * point.x + m[3] * point.y + m[5];
    push_point(builder->L, (RealPoint){x, y});
    return isfinite(x) && isfinite(y);
}

static void append_to(lua_State *L, int list) {
    lua_rawseti(L, list, (lua_Integer)lua_rawlen(L, list) + 1);
}

static bool add_segment(void *context, const PathSegment *segment) {
    Builder *builder = context;
    lua_State *L = builder->L;
    bool is_arc = segment->sweep > 0, is_finite = true;
    if (lua_isnil(L, SEGMENTS)) {
        lua_newtable(L);
        lua_replace(L, SEGMENTS);
    }
    lua_createtable(L, 0, 1 + is_arc);
    lua_createtable(L, segment->count, 0);
    for (int i = 0; i < segment->count; i++) {
        bool is_shared = i == is_arc && !lua_isnil(L, LAST_POINT);
        if (is_shared) {
            lua_pushvalue(L, LAST_POINT);
        } else {
            is_finite &= push_mapped(builder, segment->points[i]);
        }
        lua_rawseti(L, -2, i + 1);
    }
    lua_rawgeti(L, -1, is_arc ? 0 : segment->count); // an arc's end is none of its points
    lua_replace(L, LAST_POINT);
    lua_setfield(L, -2, "points");
    if (is_arc) set_number(L, "sweep", segment->sweep);
    append_to(L, SEGMENTS);
    return ++builder->count <= builder->most && is_finite;
}

static void end_subpath(void *context, RealPoint start, bool is_closed) {
    Builder *builder = context;
    lua_State *L = builder->L;
    if (lua_isnil(L, SEGMENTS)) {
        if (++builder->count <= builder->most && push_mapped(builder, start)) append_to(L, DOTS);
    } else {
        lua_createtable(L, 0, PATH_FIELDS);
        lua_pushvalue(L, SEGMENTS);
        lua_setfield(L, -2, "segments");
        lua_pushboolean(L, is_closed);
        lua_setfield(L, -2, "closed");
        append_to(L, PATHS);
    }
    lua_settop(L, DOTS);
    lua_settop(L, LAST_POINT);
}

// read_path_data(data, map, most) -> paths, dots, their count, and the place of any error
static int read_path_data(lua_State *L) {
    size_t length;
    const char *data = luaL_checklstring(L, DATA, &length);
    luaL_checktype(L, MAP, LUA_TTABLE);
    Builder builder = {.L = L, .most = luaL_checkinteger(L, MOST)};
    for (int i = 0; i < 6; i++) {
        lua_rawgeti(L, MAP, i + 1);
        builder.map[i] = lua_tonumber(L, -1);
    }
    lua_settop(L, MOST);
    lua_newtable(L);
    lua_newtable(L);
    lua_settop(L, LAST_POINT);
    const char *end = path_data_read(data, &(PathSink){add_segment, end_subpath, &builder});
    lua_settop(L, DOTS);
    lua_pushinteger(L, builder.count);
    if (end == data + length) return 3;
    lua_pushinteger(L, end - data + 1);
    return 4;
}

void bind_path_data(lua_State *L) {
    lua_pushcfunction(L, read_path_data);
    lua_setfield(L, -2, "read_path_data");
}
