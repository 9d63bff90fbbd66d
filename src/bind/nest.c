// Builds nests from the plans of lua/offcut/problems/nesting/prepare.lua, and converts positions.
#include "bind/nest.h"

#include <math.h>

#include "bind/geometry.h"

static const char *const TYPE = "offcut.nest";
static const double FARTHEST = 1e18;

enum { MOST_ENTRIES = 1 << 20 };

Nest *check_nest(lua_State *L) {
    Nest *nest = check_self(L, TYPE);
    luaL_argcheck(L, nest->maps.memory, 1, "the nest is closed");
    if (nest->failed) check_status(L, STATUS_OUT_OF_MEMORY);
    return nest;
}

int check_nest_sheet(lua_State *L, int arg, const Nest *nest) {
    return (int)check_range(L, arg, 1, nest->sheets.count) - 1;
}

static Turn check_turn(lua_State *L, int arg, int table) {
    table = lua_absindex(L, table);
    lua_getfield(L, table, "mirror");
    bool is_turned = lua_getfield(L, table, "rotation") != LUA_TNIL,
         mirrored = lua_toboolean(L, -2);
    lua_pop(L, 2);
    return (Turn){is_turned ? check_real_field(L, arg, table, "rotation", -3600, 3600) : 0,
                  mirrored};
}

Placing check_placing(lua_State *L, int arg, const Nest *nest, int index) {
    luaL_checktype(L, arg, LUA_TTABLE);
    Turn turn = check_turn(L, arg, arg);
    NestKind kind = nest->kinds.items[index];
    RealPoint origin = turned(kind.origin, turn_direction(turn), turn.mirrored);
    Placing placing = {LOOSE,
                       0,
                       INFINITY,
                       {origin.x + check_real_field(L, arg, arg, "x", -FARTHEST, FARTHEST),
                        origin.y + check_real_field(L, arg, arg, "y", -FARTHEST, FARTHEST)}};
    for (int pose = kind.first_pose; pose < kind.first_pose + kind.pose_count; pose++) {
        Turn own = nest->poses.items[pose].turn;
        double tilt = remainder(turn.degrees - own.degrees, 360);
        if (own.mirrored != turn.mirrored || fabs(tilt) >= fabs(placing.tilt)) continue;
        placing.pose = pose;
        placing.tilt = fabs(tilt) < 1e-9 ? 0 : tilt;
    }
    luaL_argcheck(L, placing.tilt == 0 || (kind.may_tilt && isfinite(placing.tilt)), arg,
                  "the piece may not be turned or mirrored so, or then fits no sheet");
    return placing;
}

static void set_tidy(lua_State *L, const char *field, double value) {
    if (value == nearbyint(value) && fabs(value) < 0x1p53) {
        set_integer(L, field, (lua_Integer)value);
    } else {
        set_number(L, field, value);
    }
}

void push_placing(lua_State *L, const Nest *nest, int kind, Placing placing) {
    Turn turn = nest->poses.items[placing.pose].turn;
    turn.degrees += placing.tilt;
    RealPoint origin = turned(nest->kinds.items[kind].origin, turn_direction(turn), turn.mirrored);
    lua_createtable(L, 0, 5);
    set_integer(L, "piece", kind + 1);
    set_tidy(L, "x", placing.at.x - origin.x);
    set_tidy(L, "y", placing.at.y - origin.y);
    set_tidy(L, "rotation", turn.degrees < 0 ? turn.degrees + 360 : turn.degrees);
    lua_pushboolean(L, turn.mirrored);
    lua_setfield(L, -2, "mirror");
}

// Pushes the list that a field of the table on top of the stack holds, and returns its length.
static int push_list(lua_State *L, const char *field) {
    lua_getfield(L, -1, field);
    lua_Integer count = luaL_len(L, -1);
    luaL_argcheck(L, count >= 0 && count <= MOST_ENTRIES, 1, "too many entries");
    return (int)count;
}

static void read_form(lua_State *L, Form *form, bool bevelled) {
    int kind = lua_gettop(L);
    lua_getfield(L, kind, "parts");
    Rings parts = check_rings(L, -FARTHEST, FARTHEST), outline = {0};
    for (int i = 0; i < parts.count; i++) {
        luaL_argcheck(L, parts.starts[i + 1] - parts.starts[i] <= BODY_MAX_CORNERS, 1,
                      "a part has too many corners");
    }
    lua_getfield(L, kind, "hull");
    Rings hull = check_rings(L, -FARTHEST, FARTHEST);
    if (lua_getfield(L, kind, "outline") != LUA_TNIL) outline = check_rings(L, -FARTHEST, FARTHEST);
    check_status(L, form_init(form, parts, hull, outline, bevelled) ? STATUS_OK
                                                                    : STATUS_OUT_OF_MEMORY);
    lua_settop(L, kind);
}

static void read_kind(lua_State *L, Nest *nest) {
    ARRAY_PUSH(nest->kinds, (NestKind){.first_pose = nest->poses.count});
    NestKind *kind = &nest->kinds.items[nest->kinds.count - 1];
    bool is_defect = nest->kinds.count > nest->piece_count;
    read_form(L, &kind->form, (is_defect ? nest->clearance : nest->gap) > 1e3 * nest->tolerance);
    kind->origin = (RealPoint){check_real_field(L, 1, -1, "x", -FARTHEST, FARTHEST),
                               check_real_field(L, 1, -1, "y", -FARTHEST, FARTHEST)};
    kind->form.area = check_real_field(L, 1, -1, "area", 0, INFINITY);
    kind->form.perimeter = check_real_field(L, 1, -1, "perimeter", 0, INFINITY);
    kind->may_tilt =
        check_field(L, 1, -1, "may_tilt", 0, 1) != 0 && nest->repetition == REPEAT_NEVER;
    int copies = is_defect ? 1 : (int)check_field(L, 1, -1, "quantity", 0, MOST_ENTRIES);
    int poses = push_list(L, "poses");
    luaL_argcheck(L, poses > 0 || !is_defect, 1, "a defect needs a pose");
    check_status(L, ARRAY_RESERVE(nest->poses, nest->poses.count + poses) ? STATUS_OK
                                                                          : STATUS_OUT_OF_MEMORY);
    for (int i = 1; i <= poses; i++) {
        lua_geti(L, -1, i);
        Turn turn = check_turn(L, 1, -1);
        ARRAY_PUSH(nest->poses, (Body){0});
        bool made =
            body_turn(&nest->poses.items[nest->poses.count - 1], &kind->form, turn, &nest->ids);
        check_status(L, made ? STATUS_OK : STATUS_OUT_OF_MEMORY);
        if (nest->repetition == REPEAT_ONCE || nest->repetition == REPEAT_TURNED) {
            int image = (int)check_field(L, 1, -1, "image", 1, poses) - 1;
            nest->poses.items[nest->poses.count - 1].image = kind->first_pose + image;
        }
        lua_pop(L, 1);
    }
    kind->pose_count = poses;
    kind->item_count = poses > 0 ? copies : 0;
    lua_pop(L, 1);
}

// The collector cannot see a nest's caches, and would let dropped nests pile up without end.
static size_t open_bytes, collect_at;

static size_t cache_bytes(const Nest *nest) {
    return nest->maps.capacity + nest->reaches.capacity;
}

static void collect_dropped_nests(lua_State *L) {
    if (open_bytes < collect_at + ((size_t)1 << 30)) return;
    lua_gc(L, LUA_GCCOLLECT);
    collect_at = 2 * open_bytes;
}

// nest(plan, megabytes, seed)
static int new_nest(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    size_t bytes = (size_t)check_range(L, 2, 1, 1 << 16) << 20;
    uint64_t seed = (uint64_t)luaL_checkinteger(L, 3);
    collect_dropped_nests(L);
    Nest *nest = lua_newuserdatauv(L, sizeof *nest, 0);
    *nest = (Nest){.random = {hash_mix(seed)}, .ids = 1};
    luaL_setmetatable(L, TYPE);
    nest->gap = check_real_field(L, 1, 1, "gap", 0, FARTHEST);
    nest->margin = check_real_field(L, 1, 1, "margin", 0, FARTHEST);
    nest->clearance = check_real_field(L, 1, 1, "clearance", 0, FARTHEST);
    nest->tolerance = check_real_field(L, 1, 1, "tolerance", 0, FARTHEST);
    nest->repetition = (Repetition)check_field(L, 1, 1, "repetition", REPEAT_NEVER, REPEAT_SHIFTED);
    lua_pushvalue(L, 1);
    int stocks = push_list(L, "stock"), defects = 0;
    check_status(L, ARRAY_RESERVE(nest->stock, stocks) ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    for (int i = 1; i <= stocks; i++) {
        lua_geti(L, -1, i);
        NestStock stock = {.width = check_real_field(L, 1, -1, "width", 0, FARTHEST)};
        stock.height = check_real_field(L, 1, -1, "height", 0, FARTHEST);
        stock.defect_count = (int)check_field(L, 1, -1, "defect_count", 0, MOST_ENTRIES - defects);
        defects += stock.defect_count;
        ARRAY_PUSH(nest->stock, stock);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    luaL_argcheck(L, defects == 0 || nest->repetition == REPEAT_NEVER, 1, "a defect cannot repeat");
    int kinds = push_list(L, "kinds");
    nest->piece_count = kinds - defects;
    luaL_argcheck(L, nest->piece_count > 0, 1, "there is no piece");
    check_status(L, ARRAY_RESERVE(nest->kinds, kinds) ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    for (int i = 1; i <= kinds; i++) {
        lua_geti(L, -1, i);
        read_kind(L, nest);
        lua_pop(L, 1);
    }
    lua_pop(L, 2);
    bool finished = nest_finish(nest, bytes);
    open_bytes += cache_bytes(nest);
    check_status(L, finished ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    return 1;
}

static int collect(lua_State *L) {
    Nest *nest = check_self(L, TYPE);
    open_bytes -= cache_bytes(nest);
    nest_destroy(nest);
    return 0;
}

void bind_nest(lua_State *L) {
    define_type(L, TYPE, NEST_MOVES, NULL);
    define_type(L, TYPE, NEST_VIEWS, collect);
    luaL_getmetatable(L, TYPE);
    lua_setfield(L, -2, "nest_metatable");
    lua_pushcfunction(L, new_nest);
    lua_setfield(L, -2, "nest");
}
