// The loops over every point of a drawing's paths: to flatten, measure and move them.
#include <math.h>
#include <stdlib.h>

#include "bind/geos.h"
#include "geometry/arc.h"
#include "support/array.h"

enum { MOST_CORNERS = 1 << 24 };

typedef struct Trace {
    ARRAY(RealPoint) corners;
    bool is_full;
} Trace;

static void release(void *trace) {
    free(((Trace *)trace)->corners.items);
}

static void add_corner(void *context, RealPoint corner) {
    Trace *trace = context;
    int total = trace->corners.count + 1;
    if (total > MOST_CORNERS || !ARRAY_RESERVE(trace->corners, total)) trace->is_full = true;
    if (!trace->is_full) ARRAY_PUSH(trace->corners, corner);
}

static void push_table_field(lua_State *L, const char *name) {
    if (!lua_istable(L, -1) || lua_getfield(L, -1, name) != LUA_TTABLE) {
        luaL_error(L, "malformed path: it lacks '%s'", name);
    }
}

// These three read the table on top of the stack, and leave it there.
static Bezier read_controls(lua_State *L) {
    push_table_field(L, "points");
    lua_Unsigned count = lua_rawlen(L, -1);
    if (count < 2 || count > BEZIER_MAX_CONTROLS) luaL_error(L, "malformed segment");
    Bezier curve = {.count = (int)count};
    for (int i = 0; i < curve.count; i++) {
        curve.controls[i] = paired_corner(L, i + 1);
        curve.weights[i] = 1;
    }
    lua_pop(L, 1);
    return curve;
}

static void add_segment(lua_State *L, const Flattening *flattening, bool is_first) {
    Bezier curve = read_controls(L);
    const RealPoint *at = curve.controls;
    int segment = lua_gettop(L);
    bool is_arc = curve.count == 3 && lua_getfield(L, segment, "sweep") == LUA_TNUMBER;
    if (is_first) add_corner(flattening->context, at[is_arc]);
    if (is_arc) {
        arc_flatten(&(Arc){at[0], at[1], at[2], lua_tonumber(L, -1)}, flattening);
    } else if (curve.count == 2) {
        add_corner(flattening->context, at[1]);
    } else {
        bool is_rational = lua_getfield(L, segment, "weights") == LUA_TTABLE;
        for (int i = 0; is_rational && i < curve.count; i++) {
            lua_rawgeti(L, -1, i + 1);
            curve.weights[i] = lua_tonumber(L, -1);
            lua_pop(L, 1);
        }
        bezier_flatten(&curve, flattening);
    }
    lua_settop(L, segment);
}

static void add_path(lua_State *L, Trace *trace, double tolerance, int side) {
    const Flattening flattening = {tolerance, side, add_corner, trace};
    push_table_field(L, "segments");
    lua_Integer count = (lua_Integer)lua_rawlen(L, -1);
    if (count == 0) luaL_error(L, "malformed path: it has no segment");
    for (lua_Integer number = 1; number <= count && !trace->is_full; number++) {
        lua_rawgeti(L, -1, number);
        add_segment(L, &flattening, number == 1);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

// flatten(path, tolerance, side) -> corners
static int flatten(lua_State *L) {
    double tolerance = luaL_checknumber(L, 2);
    int side = (int)check_range(L, 3, -1, 1);
    Trace *trace = push_scratch(L, sizeof *trace, release);
    lua_pushvalue(L, 1);
    add_path(L, trace, tolerance, side);
    if (trace->is_full) return luaL_error(L, "a path has over %d corners, the limit", MOST_CORNERS);
    lua_createtable(L, trace->corners.count, 0);
    for (int i = 0; i < trace->corners.count; i++) {
        push_point(L, trace->corners.items[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static void reverse(RealPoint *first, RealPoint *last) {
    for (; first < last; first++, last--) {
        RealPoint kept = *first;
        *first = *last;
        *last = kept;
    }
}

// geos_trace(legs, side, is_closed) -> a line and its number of corners; or nil, for too many.
// A leg has a path, a tolerance and perhaps is_reversed; its start replaces the end before it.
static int trace_legs(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    int side = (int)check_range(L, 2, -1, 1);
    bool is_closed = lua_toboolean(L, 3);
    Trace *trace = push_scratch(L, sizeof *trace, release);
    for (lua_Integer number = 1; number == 1 || number <= (lua_Integer)lua_rawlen(L, 1); number++) {
        luaL_argcheck(L, lua_rawgeti(L, 1, number) == LUA_TTABLE, 1, "a list of legs expected");
        int leg = lua_gettop(L);
        double tolerance = check_real_field(L, 1, leg, "tolerance", 0, 1e15);
        lua_getfield(L, leg, "is_reversed");
        bool is_reversed = lua_toboolean(L, -1);
        if (number > 1) trace->corners.count--;
        int first = trace->corners.count;
        lua_getfield(L, leg, "path");
        add_path(L, trace, tolerance, is_reversed ? -side : side);
        if (trace->is_full) return 0;
        RealPoint *corners = trace->corners.items;
        if (is_reversed) reverse(corners + first, corners + trace->corners.count - 1);
        lua_settop(L, leg - 1);
    }
    RealPoint *corners = trace->corners.items;
    int count = trace->corners.count;
    if (is_closed && count > 3) corners[count - 1] = corners[0];
    push_line(L, corners, count);
    lua_pushinteger(L, count);
    return 2;
}

// Calls a function with each control point of the path on top of the stack, and returns the most
// that a segment has. The point's table is on top during the call.
static int each_point(lua_State *L, void (*visit)(lua_State *, RealPoint, void *), void *context) {
    int most = 0;
    push_table_field(L, "segments");
    for (lua_Integer number = 1; lua_rawgeti(L, -1, number) != LUA_TNIL; number++) {
        Bezier curve = read_controls(L);
        push_table_field(L, "points");
        for (int i = 0; i < curve.count; i++) {
            if (lua_rawgeti(L, -1, i + 1) == LUA_TTABLE) visit(L, curve.controls[i], context);
            lua_pop(L, 1);
        }
        if (curve.count > most) most = curve.count;
        lua_pop(L, 2);
    }
    lua_pop(L, 2);
    return most;
}

static void read_point(lua_State *L, RealPoint point, void *trace) {
    (void)L;
    add_corner(trace, point);
}

// measure_path(path, x, y) -> how far its points reach from there, their largest coordinate, and
// whether it has a curve
static int measure_path(lua_State *L) {
    RealPoint from = {luaL_checknumber(L, 2), luaL_checknumber(L, 3)};
    Trace *trace = push_scratch(L, sizeof *trace, release);
    lua_pushvalue(L, 1);
    bool is_curved = each_point(L, read_point, trace) > 2;
    double square = 0, largest = trace->is_full ? INFINITY : 0;
    for (int i = 0; i < trace->corners.count; i++) {
        RealPoint at = trace->corners.items[i];
        square =
            fmax(square, (at.x - from.x) * (at.x - from.x) + (at.y - from.y) * (at.y - from.y));
        largest = isnan(at.x + at.y) ? INFINITY : fmax(largest, fmax(fabs(at.x), fabs(at.y)));
    }
    lua_pushnumber(L, sqrt(square));
    lua_pushnumber(L, largest);
    lua_pushboolean(L, is_curved);
    return 3;
}

typedef struct Moving {
    double map[6];
    const RealPoint *next, *end;
} Moving;

static void write_point(lua_State *L, RealPoint point, void *context) {
    Moving *moving = context;
    const double *m = moving->map;
    if (moving->next < moving->end) point = *moving->next++;
    lua_pushnumber(L, m[0] * point.x + m[2] * point.y + m[4]);
    lua_rawseti(L, -2, 1);
    lua_pushnumber(L, m[1] * point.x + m[3] * point.y + m[5]);
    lua_rawseti(L, -2, 2);
}

// move_path(path, a, b, c, d, e, f). Segments share points, so none moves until all are read.
static int move_path(lua_State *L) {
    Moving moving;
    for (int i = 0; i < 6; i++) moving.map[i] = luaL_checknumber(L, i + 2);
    Trace *trace = push_scratch(L, sizeof *trace, release);
    lua_pushvalue(L, 1);
    each_point(L, read_point, trace);
    if (trace->is_full) return luaL_error(L, "not enough memory");
    if (trace->corners.count == 0) return 0;
    moving.next = trace->corners.items;
    moving.end = moving.next + trace->corners.count;
    each_point(L, write_point, &moving);
    return 0;
}

void bind_paths(lua_State *L) {
    const luaL_Reg functions[] = {{"flatten", flatten},
                                  {"geos_trace", trace_legs},
                                  {"measure_path", measure_path},
                                  {"move_path", move_path},
                                  {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
