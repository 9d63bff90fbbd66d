// The kernel of a skyline as a Lua value, for lua/offcut/problems/skyline. A spot is passed as its
// piece, its turn among those of the piece, and its y.
#include <math.h>

#include "bind/geometry.h"
#include "bind/skyline.h"
#include "bind/state.h"
#include "skyline/features.h"
#include "support/stop.h"

static const char *const TYPE = "offcut.skyline_kernel";

enum { MOST_ITEMS = 1 << 20, MOST_TURNS = 1 << 11, MOST_BOXES = 1 << 25 };

static const double FARTHEST = 1e30;

// Making a table or reading a field can run Lua code, which may change the skyline. So each
// method does that before it asks for the skyline, or after it is done with it.
static Skyline *check_skyline(lua_State *L) {
    Skyline *skyline = check_self(L, TYPE);
    luaL_argcheck(L, skyline->supply.narrowest, 1, "the skyline is closed");
    return skyline;
}

static Skyline *check_open(lua_State *L) {
    Skyline *skyline = check_skyline(L);
    luaL_argcheck(L, skyline_is_open(skyline), 1, "no sheet is open");
    return skyline;
}

static void check_memory(lua_State *L, bool has_enough) {
    check_status(L, has_enough ? STATUS_OK : STATUS_OUT_OF_MEMORY);
}

static int check_kind(lua_State *L, int arg, const Skyline *skyline) {
    return (int)check_range(L, arg, 1, skyline->supply.boxes->kinds.count) - 1;
}

// From a piece and its turn, in arguments 2 and 3.
static int check_turn(lua_State *L, const Skyline *skyline) {
    const BoxedKind *kind = &skyline->supply.boxes->kinds.items[check_kind(L, 2, skyline)];
    return kind->first + (int)check_range(L, 3, 1, kind->count) - 1;
}

static SkylineRoom check_room(lua_State *L) {
    SkylineRoom room = {.left = check_real_field(L, 2, 2, "left", 0, FARTHEST),
                        .bottom = check_real_field(L, 2, 2, "bottom", 0, FARTHEST)};
    room.right = check_real_field(L, 2, 2, "right", room.left, INFINITY);
    room.top = check_real_field(L, 2, 2, "top", room.bottom, FARTHEST);
    return room;
}

// Pushes its piece, turn, x, y, width and height; or nothing, if there is no spot.
static int push_spot(lua_State *L, const Skyline *skyline, SkylineSpot spot) {
    if (spot.turn < 0) return 0;
    const Boxes *boxes = skyline->supply.boxes;
    const TurnedBox *box = &boxes->turns.items[spot.turn];
    lua_pushinteger(L, box->kind + 1);
    lua_pushinteger(L, spot.turn - boxes->kinds.items[box->kind].first + 1);
    lua_pushnumber(L, spot.x);
    lua_pushnumber(L, spot.y);
    lua_pushnumber(L, box->width);
    lua_pushnumber(L, box->height);
    return 6;
}

// kernel:copies(piece [, copies]) -> those that are left
static int copies(lua_State *L) {
    Skyline *skyline = check_skyline(L);
    int kind = check_kind(L, 2, skyline);
    if (!lua_isnone(L, 3))
        supply_set(&skyline->supply, kind, (int)check_range(L, 3, 0, MOST_ITEMS));
    lua_pushinteger(L, skyline->supply.copies[kind]);
    return 1;
}

// kernel:would_hold(room [, piece])
static int would_hold(lua_State *L) {
    SkylineRoom room = check_room(L);
    const Skyline *skyline = check_skyline(L);
    int kind = lua_isnoneornil(L, 3) ? -1 : check_kind(L, 3, skyline);
    lua_pushboolean(L, skyline_would_hold(skyline, room, kind));
    return 1;
}

// kernel:open(room)
static int open_sheet(lua_State *L) {
    SkylineRoom room = check_room(L);
    check_status(L, skyline_open(check_skyline(L), room));
    return 0;
}

static int clear(lua_State *L) {
    check_status(L, skyline_clear(check_open(L)));
    return 0;
}

static int gap(lua_State *L) {
    SkylineGap found = skyline_gap(check_open(L));
    lua_createtable(L, 0, 8);
    set_number(L, "x", found.x);
    set_number(L, "y", found.y);
    set_number(L, "width", fmax(0, found.width));
    set_number(L, "height", fmax(0, found.height));
    set_number(L, "below", found.below);
    set_number(L, "above", found.above);
    return 1;
}

// kernel:in_gap(piece, turn, is_at_top) -> spot; none for a turn that repeats a size
static int in_gap(lua_State *L) {
    const Skyline *skyline = check_open(L);
    int turn = check_turn(L, skyline);
    const TurnedBox *box = &skyline->supply.boxes->turns.items[turn];
    RealPoint capacity = skyline_capacity(skyline);
    if (box->rank < 0 || box->width >= capacity.x || box->height > capacity.y) return 0;
    return push_spot(L, skyline, skyline_in_gap(skyline, turn, lua_toboolean(L, 4)));
}

static int best_fit(lua_State *L) {
    const Skyline *skyline = check_open(L);
    return push_spot(L, skyline, skyline_best_fit(skyline));
}

// kernel:bottom_left(piece) -> spot
static int bottom_left(lua_State *L) {
    const Skyline *skyline = check_open(L);
    SkylineSpot spot = skyline_bottom_left(skyline, check_kind(L, 2, skyline));
    if (stop_reason() != STOP_NONE) return raise_stop(L);
    return push_spot(L, skyline, spot);
}

static SkylineSpot check_spot(lua_State *L, const Skyline *skyline) {
    return skyline_slide(skyline, check_turn(L, skyline), luaL_checknumber(L, 4));
}

// kernel:slide(piece, turn, y) -> spot
static int slide(lua_State *L) {
    const Skyline *skyline = check_open(L);
    return push_spot(L, skyline, check_spot(L, skyline));
}

// kernel:place(piece, turn, y) -> whether it did
static int place(lua_State *L) {
    Skyline *skyline = check_open(L);
    SkylineSpot spot = check_spot(L, skyline);
    bool can_place = spot.turn >= 0 && skyline->supply.copies[check_kind(L, 2, skyline)] > 0;
    if (can_place) check_status(L, skyline_place(skyline, spot));
    lua_pushboolean(L, can_place);
    return 1;
}

static int skip(lua_State *L) {
    Skyline *skyline = check_open(L);
    bool can_skip = skyline_can_skip(skyline);
    if (can_skip) check_status(L, skyline_skip(skyline));
    lua_pushboolean(L, can_skip);
    return 1;
}

static int fill(lua_State *L) {
    check_status(L, skyline_fill(check_open(L)));
    return 0;
}

// kernel:used() -> the count of pieces on the open sheet, and where they end
static int used(lua_State *L) {
    const Skyline *skyline = check_skyline(L);
    lua_pushinteger(L, skyline->placed.count);
    lua_pushnumber(L, skyline->extent);
    return 2;
}

// kernel:origin(index) -> the piece and turn of one on the open sheet, and its placement's x and y
static int origin(lua_State *L) {
    const Skyline *skyline = check_skyline(L);
    SkylineSpot spot = skyline->placed.items[check_range(L, 2, 1, skyline->placed.count) - 1];
    RealPoint corner = skyline->supply.boxes->turns.items[spot.turn].corner;
    spot.x -= corner.x;
    spot.y -= corner.y;
    push_spot(L, skyline, spot);
    lua_pop(L, 2);
    return 4;
}

// kernel:candidates(batch, wanted) -> how many
static int candidates(lua_State *L) {
    Batch *batch = luaL_checkudata(L, 2, "offcut.batch");
    batch->wanted = (uint64_t)luaL_checkinteger(L, 3);
    check_status(L, skyline_candidates(check_open(L), batch));
    lua_pushinteger(L, batch->count);
    return 1;
}

static int close_skyline(lua_State *L) {
    skyline_destroy(check_self(L, TYPE));
    return 0;
}

static Skyline *push_skyline(lua_State *L) {
    Skyline *skyline = lua_newuserdatauv(L, sizeof *skyline, 0);
    *skyline = (Skyline){0};
    luaL_setmetatable(L, TYPE);
    return skyline;
}

// Sets up the skyline on top of the stack, and tells the collector of memory that it cannot see.
static int finish_skyline(lua_State *L, Boxes *boxes, const Skyline *source) {
    Skyline *skyline = lua_touserdata(L, -1);
    Status status = skyline_init(skyline, boxes);
    if (status == STATUS_OK && source) status = skyline_assign(skyline, source);
    if (status != STATUS_OK) skyline_destroy(skyline);
    check_status(L, status);
    size_t bytes = 2 * (size_t)skyline->supply.leaves * sizeof(double) +
                   (size_t)skyline->placed.count * (sizeof(SkylineSpot) + sizeof(Step));
    if (bytes >= 1024 && lua_gc(L, LUA_GCISRUNNING) == 1)
        lua_gc(L, LUA_GCSTEP, (int)(bytes / 1024));
    return 1;
}

static int copy(lua_State *L) {
    push_skyline(L);
    const Skyline *source = check_skyline(L);
    return finish_skyline(L, source->supply.boxes, source);
}

// Reads the kind on top of the stack. Its turns are affine maps, of which the shift is ignored.
static void read_kind(lua_State *L, Boxes *boxes) {
    check_memory(L, boxes_add_kind(boxes, check_real_field(L, 1, -1, "area", 0, FARTHEST)));
    lua_getfield(L, -1, "rings");
    Rings rings = check_rings(L, -FARTHEST, FARTHEST);
    luaL_argcheck(L, rings.count > 0, 1, "a kind lacks its outline");
    luaL_argcheck(L, lua_getfield(L, -2, "maps") == LUA_TTABLE, 1, "a kind lacks its maps");
    for (lua_Integer turn = 1; turn <= MOST_TURNS && lua_rawgeti(L, -1, turn) == LUA_TTABLE;
         turn++) {
        double map[4];
        for (int i = 0; i < 4; i++) {
            lua_rawgeti(L, -1, i + 1);
            map[i] = lua_tonumber(L, -1);
            luaL_argcheck(L, map[i] >= -1 && map[i] <= 1, 1, "a map is no turn");
            lua_pop(L, 1);
        }
        RealPoint across = {map[0], map[1]}, up = {map[2], map[3]};
        check_memory(L, boxes_add_turn(boxes, rings.points, rings.starts[1], across, up));
        lua_pop(L, 1);
    }
}

static void release_boxes(void *slot) {
    boxes_release(*(Boxes **)slot);
}

// skyline{gap=, tolerance=, kinds=} -> a kernel with no copies and no sheet
static int new_skyline(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    Boxes **slot = (Boxes **)push_scratch(L, sizeof(Boxes *), release_boxes);
    Boxes *boxes = *slot = boxes_new(check_real_field(L, 1, 1, "gap", 0, FARTHEST),
                                     check_real_field(L, 1, 1, "tolerance", 0, FARTHEST));
    check_memory(L, boxes);
    luaL_argcheck(L, lua_getfield(L, 1, "kinds") == LUA_TTABLE, 1, "it lacks its kinds");
    for (lua_Integer kind = 1; kind <= MOST_ITEMS && lua_rawgeti(L, 3, kind) == LUA_TTABLE;
         kind++) {
        read_kind(L, boxes);
        luaL_argcheck(L, boxes->turns.count <= MOST_BOXES, 1, "it has too many turns");
        if (stop_reason() != STOP_NONE) return raise_stop(L);
        lua_settop(L, 3);
    }
    check_memory(L, boxes_sort(boxes));
    push_skyline(L);
    return finish_skyline(L, boxes, NULL);
}

void bind_skyline(lua_State *L) {
    const luaL_Reg methods[] = {
        {"copies", copies},     {"would_hold", would_hold},
        {"open", open_sheet},   {"clear", clear},
        {"gap", gap},           {"in_gap", in_gap},
        {"best_fit", best_fit}, {"bottom_left", bottom_left},
        {"slide", slide},       {"place", place},
        {"skip", skip},         {"fill", fill},
        {"used", used},         {"origin", origin},
        {"copy", copy},         {"candidates", candidates},
        {NULL, NULL},
    };
    define_type(L, TYPE, methods, close_skyline);
    lua_pushcfunction(L, new_skyline);
    lua_setfield(L, -2, "skyline");
    lua_pushcfunction(L, skyline_search);
    lua_setfield(L, -2, "skyline_search");
}
