// The plate methods that trees are made of, and direct placement.
//
// They return the paper's numbers, which only Equal tells apart; its 1 is true and its 0 is false.
#include "bind/plate.h"

const char *const ESTIMATOR_NAMES[] = {"bk1", "bk2", "bk3", "bk4", "bound", NULL};

static int push_truth(lua_State *L, bool truth) {
    lua_pushboolean(L, truth);
    return 1;
}

static int push_number_or_false(lua_State *L, int number) {
    if (number == 0) return push_truth(L, false);
    lua_pushinteger(L, number);
    return 1;
}

static int estimate_with(lua_State *L) {
    Plate *plate = plate_to_change(L);
    if (lua_type(L, 2) == LUA_TFUNCTION) {
        lua_settop(L, 2);
        lua_setiuservalue(L, 1, STATE_CALLBACK);
        plate->flags.estimator = ESTIMATOR_CUSTOM;
        return push_truth(L, true);
    }
    luaL_argexpected(L, lua_type(L, 2) == LUA_TSTRING, 2, "name or function");
    int estimator = check_choice(L, 2, "estimator", ESTIMATOR_NAMES);
    plate->flags.estimator = (Estimator)estimator;
    return push_number_or_false(L, estimator + 1);
}

static int order_by(lua_State *L) {
    static const char *const names[ORDER_COUNT + 1] = {"densest",  "largest", "smallest", "longest",
                                                       "shortest", "widest",  "tallest",  NULL};
    static const int results[ORDER_COUNT] = {3, 2, 2, 3, 4, 5, 6};
    Plate *plate = plate_to_change(L);
    plate->flags.order = (Order)check_choice(L, 2, "order", names);
    return push_number_or_false(L, results[plate->flags.order]);
}

static int next_rectangle(lua_State *L) {
    static const char *const names[] = {"best", "smallest", "largest", NULL};
    Plate *plate = plate_to_change(L);
    plate->flags.rule = (RectangleRule)check_choice(L, 2, "rectangle rule", names);
    return push_number_or_false(L, plate->rectangles.count > 0 ? 2 : 0);
}

static int stop_union(lua_State *L) {
    plate_to_change(L)->flags.stop_union = true;
    return push_truth(L, true);
}

static int add_piece(lua_State *L) {
    int piece;
    check_status(L, plate_add_piece(plate_to_change(L), &piece));
    return push_number_or_false(L, piece + 1);
}

static int union_with_top(lua_State *L) {
    int piece;
    check_status(L, plate_union_with_top(plate_to_change(L), &piece));
    return push_number_or_false(L, piece + 1);
}

static int cut(lua_State *L) {
    check_status(L, plate_cut(plate_to_change(L)));
    return push_truth(L, true);
}

static int pieces_repeat(lua_State *L) {
    return push_truth(L, plate_pieces_repeat(plate_to_read(L)));
}

static int profit_follows_area(lua_State *L) {
    return push_truth(L, plate_profit_follows_area(plate_to_read(L)));
}

static int pieces_are_big(lua_State *L) {
    return push_truth(L, plate_pieces_are_big(plate_to_read(L)));
}

static int find_rectangle(lua_State *L, int arg, const Plate *plate, Region wanted) {
    for (int i = 0; i < plate->rectangles.count; i++) {
        const Region *region = &plate->regions.items[plate->rectangles.items[i].region];
        if (region->x == wanted.x && region->y == wanted.y &&
            region->size.width == wanted.size.width && region->size.height == wanted.size.height) {
            return i;
        }
    }
    return luaL_argerror(L, arg, "it is not one of plate:rectangles() any more");
}

static int place(lua_State *L) {
    // Reading a table can run Lua code, so the plate is looked at afresh after each argument.
    int piece = check_piece(L, 2, plate_to_read(L)->job->kinds);
    Region wanted = check_rectangle(L, 3);
    Direction direction = CUT_NONE;
    if (!lua_isnoneornil(L, 4)) {
        direction = (Direction)(CUT_HORIZONTAL + check_choice(L, 4, "cut", DIRECTION_NAMES));
    }
    Plate *plate = plate_to_change(L);
    int rectangle = find_rectangle(L, 3, plate, wanted);
    luaL_argcheck(L, plate->remaining[piece] > 0, 2, "no copy of this piece remains");
    luaL_argcheck(L, size_fits(plate->job->pieces[piece].size, wanted.size), 2,
                  "the piece does not fit the rectangle");
    check_status(L, plate_place(plate, piece, rectangle, direction));
    return push_truth(L, true);
}

// plate:remove(index of a region that holds a piece)
static int remove_piece(lua_State *L) {
    Plate *plate = plate_to_change(L);
    int index = (int)check_range(L, 2, 1, plate->regions.count) - 1;
    Region region = plate->regions.items[index];
    luaL_argcheck(L, region.cut == CUT_NONE && region.content != NO_PIECE, 2, "it holds no piece");
    check_status(L, plate_remove(plate, index));
    return push_truth(L, true);
}

static void release_job(void *slot) {
    plate_job_release(*(PlateJob **)slot);
}

// plate:keep{pattern =, bound =}
static int keep(lua_State *L) {
    luaL_checktype(L, 2, LUA_TTABLE);
    const double most = (double)PLATE_MAX_PROFIT;
    int64_t bound = (int64_t)opt_real_field(L, 2, "bound", 0, most, most), profit = 0;
    bool has_pattern = lua_getfield(L, 2, "pattern") != LUA_TNIL;
    // The job outlives this call even if a finaliser closes the plate.
    PlateJob **job = push_scratch(L, sizeof(PlateJob *), release_job);
    *job = plate_job_retain(plate_to_read(L)->job);
    Pattern pattern = {0};
    if (has_pattern) {
        lua_pushvalue(L, -2);
        pattern = check_pattern(L, 2, (*job)->pieces, (*job)->kinds, (*job)->size, &(*job)->saw);
    }
    for (int i = 0; i < pattern.count; i++) {
        if (pattern.items[i].token >= 0) profit += (*job)->pieces[pattern.items[i].token].profit;
    }
    Plate *plate = plate_to_change(L);
    bool is_better = profit > plate->profit;
    const char *fault = NULL;
    if (is_better) check_status(L, plate_adopt(plate, &pattern, &fault));
    luaL_argcheck(L, !fault, 2, fault);
    if (bound < plate->bound) plate->bound = bound;
    return push_truth(L, is_better);
}

const luaL_Reg PLATE_PRIMITIVES[] = {
    {"estimate_with", estimate_with},
    {"order_by", order_by},
    {"next_rectangle", next_rectangle},
    {"stop_union", stop_union},
    {"add_piece", add_piece},
    {"union_with_top", union_with_top},
    {"cut", cut},
    {"pieces_repeat", pieces_repeat},
    {"profit_follows_area", profit_follows_area},
    {"pieces_are_big", pieces_are_big},
    {"place", place},
    {"remove", remove_piece},
    {"keep", keep},
    {NULL, NULL},
};
