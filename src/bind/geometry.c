// Rings, curves, and the polygon kernel's predicates on a pair of shapes.
#include "bind/geometry.h"

#include <math.h>

#include "bind/state.h"
#include "geometry/obstacles.h"

static const char *const TYPE = "offcut.shape";

enum { MOST_COORDINATES = 1 << 24 };

// A shape, and itself as the only obstacle.
typedef struct ShapeValue {
    Shape shape;
    Obstacles obstacles;
} ShapeValue;

// These three read the ring on top of the stack, which is x1, y1, x2, y2, ... or a list of {x, y}.
static bool has_pairs(lua_State *L) {
    bool is_paired = lua_rawgeti(L, -1, 1) == LUA_TTABLE;
    lua_pop(L, 1);
    return is_paired;
}

static RealPoint point_at(lua_State *L, lua_Integer index) {
    lua_rawgeti(L, -1, index);
    lua_rawgeti(L, -2, index + 1);
    RealPoint point = {lua_tonumber(L, -2), lua_tonumber(L, -1)};
    lua_pop(L, 2);
    return point;
}

RealPoint paired_corner(lua_State *L, lua_Integer corner) {
    if (lua_rawgeti(L, -1, corner) != LUA_TTABLE) luaL_error(L, "malformed ring");
    RealPoint point = point_at(L, 1);
    lua_pop(L, 1);
    return point;
}

static int ring_length(lua_State *L, int list, int index) {
    bool is_table = lua_rawgeti(L, list, index + 1) == LUA_TTABLE;
    lua_Unsigned length = is_table ? lua_rawlen(L, -1) * (has_pairs(L) ? 2 : 1) : 0;
    lua_pop(L, 1);
    if (length < 6 || length % 2 != 0 || length > MOST_COORDINATES) luaL_error(L, "malformed ring");
    return (int)length / 2;
}

Rings check_rings(lua_State *L, double low, double high) {
    int list = lua_gettop(L), count = lua_istable(L, list) ? (int)lua_rawlen(L, list) : 0,
        total = 0;
    for (int i = 0; i < count && total <= MOST_COORDINATES; i++) total += ring_length(L, list, i);
    if (count < 1 || total > MOST_COORDINATES) luaL_error(L, "malformed list of rings");
    size_t bytes = (size_t)total * sizeof(RealPoint) + (size_t)(count + 1) * sizeof(int);
    RealPoint *points = lua_newuserdatauv(L, bytes, 0);
    int *starts = (int *)(points + total), filled = 0;
    for (int i = 0; i < count; i++) {
        int length = ring_length(L, list, i);
        if (filled + length > total) luaL_error(L, "malformed ring");
        starts[i] = filled;
        lua_rawgeti(L, list, i + 1);
        bool is_paired = has_pairs(L);
        for (lua_Integer corner = 1; corner <= length; corner++) {
            RealPoint point = is_paired ? paired_corner(L, corner) : point_at(L, 2 * corner - 1);
            if (!(point.x >= low && point.x <= high && point.y >= low && point.y <= high)) {
                luaL_error(L, "a corner is out of range");
            }
            points[filled++] = point;
        }
        lua_pop(L, 1);
    }
    starts[count] = filled;
    lua_replace(L, list);
    return (Rings){points, starts, count};
}

void check_shape(lua_State *L, Shape *shape) {
    const double low = -0.5, high = GRID_SIZE + 0.5;
    lua_getfield(L, -1, "boundary");
    Rings boundary = check_rings(L, low, high);
    lua_getfield(L, -2, "parts");
    Rings parts = check_rings(L, low, high);
    check_status(L, shape_init(shape, boundary, parts) ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    lua_pop(L, 2);
}

static const Shape *check_other(lua_State *L) {
    return &((ShapeValue *)luaL_checkudata(L, 2, TYPE))->shape;
}

static int overlaps(lua_State *L) {
    const ShapeValue *fixed = check_self(L, TYPE);
    lua_pushboolean(L, obstacles_overlap(&fixed->obstacles, check_other(L), (Point){0, 0}));
    return 1;
}

static int contains(lua_State *L) {
    const ShapeValue *outer = check_self(L, TYPE);
    lua_pushboolean(L, shape_contains(&outer->shape, check_other(L), (Point){0, 0}));
    return 1;
}

// fixed:slide(moving, heading) -> the distance to contact, or nil if there is none
static int slide(lua_State *L) {
    static const char *const headings[] = {"down", "left", NULL};
    const int32_t past_everything = GRID_SIZE + 4;
    const ShapeValue *fixed = check_self(L, TYPE);
    Heading heading = (Heading)check_choice(L, 3, "heading", headings);
    double distance =
        obstacles_slide(&fixed->obstacles, check_other(L), (Point){0, 0}, heading, past_everything);
    lua_pushnumber(L, distance);
    return distance < past_everything;
}

static int shared_boundary(lua_State *L) {
    const Shape *fixed = &((ShapeValue *)check_self(L, TYPE))->shape, *other = check_other(L);
    int32_t within = fixed->halo + other->halo;
    lua_pushnumber(L, shape_shared_boundary(fixed, other, (Point){0, 0}, within));
    return 1;
}

static int close_shape(lua_State *L) {
    ShapeValue *value = check_self(L, TYPE);
    obstacles_destroy(&value->obstacles);
    shape_destroy(&value->shape);
    return 0;
}

static int new_shape(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    ShapeValue *value = lua_newuserdatauv(L, sizeof *value, 0);
    *value = (ShapeValue){0};
    luaL_setmetatable(L, TYPE);
    lua_pushvalue(L, 1);
    check_shape(L, &value->shape);
    lua_pop(L, 1);
    bool added = obstacles_add(&value->obstacles, &value->shape, (Point){0, 0}, 0);
    check_status(L, added ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    return 1;
}

void push_point(lua_State *L, RealPoint point) {
    lua_createtable(L, 2, 0);
    lua_pushnumber(L, point.x);
    lua_rawseti(L, -2, 1);
    lua_pushnumber(L, point.y);
    lua_rawseti(L, -2, 2);
}

void push_corner(lua_State *L, RealPoint corner) {
    lua_createtable(L, 2, 0);
    for (int axis = 1; axis <= 2; axis++) {
        double value = axis == 1 ? corner.x : corner.y;
        lua_Integer whole;
        if (value == floor(value) && lua_numbertointeger(value, &whole)) {
            lua_pushinteger(L, whole);
        } else {
            lua_pushnumber(L, value);
        }
        lua_rawseti(L, -2, axis);
    }
}

// Reads the pair on top of the stack.
static bool read_corner(lua_State *L, double largest, RealPoint *corner) {
    if (!lua_istable(L, -1) || luaL_len(L, -1) != 2) return false;
    bool are_numbers = lua_geti(L, -1, 1) == LUA_TNUMBER;
    are_numbers &= lua_geti(L, -2, 2) == LUA_TNUMBER;
    *corner = (RealPoint){lua_tonumber(L, -2), lua_tonumber(L, -1)};
    lua_pop(L, 2);
    return are_numbers && fabs(corner->x) <= largest && fabs(corner->y) <= largest;
}

// copy_ring(corners, largest) -> a copy without repeats, whose whole coordinates are integers;
// or nil, and the number of a corner that is no pair of numbers within that
static int copy_ring(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    double largest = (double)check_range(L, 2, 0, 1LL << 53);
    lua_Integer count = luaL_len(L, 1), copied = 0;
    luaL_argcheck(L, count >= 0 && count <= MOST_COORDINATES, 1, "too many corners");
    lua_createtable(L, (int)count, 0);
    RealPoint corner, last = {NAN, NAN};
    for (lua_Integer number = 1; number <= count; number++) {
        lua_geti(L, 1, number);
        if (!read_corner(L, largest, &corner)) {
            lua_pushnil(L);
            lua_pushinteger(L, number);
            return 2;
        }
        lua_pop(L, 1);
        if (corner.x == last.x && corner.y == last.y) continue;
        last = corner;
        push_corner(L, corner);
        lua_rawseti(L, -2, ++copied);
    }
    return 1;
}

void bind_geometry(lua_State *L) {
    const luaL_Reg methods[] = {{"overlaps", overlaps},
                                {"contains", contains},
                                {"slide", slide},
                                {"shared_boundary", shared_boundary},
                                {NULL, NULL}};
    define_type(L, TYPE, methods, close_shape);
    lua_pushcfunction(L, new_shape);
    lua_setfield(L, -2, "shape");
    lua_pushcfunction(L, copy_ring);
    lua_setfield(L, -2, "copy_ring");
    set_integer(L, "grid_size", GRID_SIZE);
}
