// The nest methods that change it. Pinned pieces stay where they are, whatever is called.
#include <float.h>
#include <math.h>
#include <string.h>

#include "bind/nest.h"
#include "bind/program.h"
#include "support/stop.h"

enum { MOST_SHEETS = 1 << 20, MOST_EJECTIONS = 4 };

static int push_truth(lua_State *L, Nest *nest, bool truth) {
    check_status(L, nest_status(nest));
    lua_pushboolean(L, truth);
    return 1;
}

static int open_sheet(lua_State *L) {
    Nest *nest = check_nest(L);
    int stock = lua_isnoneornil(L, 2) ? 0 : (int)check_range(L, 2, 1, nest->stock.count) - 1;
    luaL_argcheck(L, nest->sheets.count < MOST_SHEETS && nest->stock.count > 0, 1,
                  "it has too many sheets");
    nest_open(nest, stock);
    check_status(L, nest_status(nest));
    lua_pushinteger(L, nest->sheets.count);
    return 1;
}

static int close_sheet(lua_State *L) {
    Nest *nest = check_nest(L);
    int sheet = check_nest_sheet(L, 2, nest);
    luaL_argcheck(L, nest_extent(nest, sheet, true) == 0, 2, "it holds a pinned piece");
    nest_close(nest, sheet);
    return 0;
}

static int resize(lua_State *L) {
    Nest *nest = check_nest(L);
    int sheet = check_nest_sheet(L, 2, nest);
    double length = luaL_checknumber(L, 3),
           width = nest->stock.items[nest->sheets.items[sheet].stock].width;
    luaL_argcheck(L, length >= 0, 3, "a length is at least 0");
    nest_resize(nest, sheet, fmin(length, width), luaL_optnumber(L, 4, INFINITY));
    check_status(L, nest_status(nest));
    return 0;
}

// A piece that is drawn far from its origin has lost digits on the way through Lua.
static bool is_in_range(Nest *nest, int kind, Placing placing) {
    Bounds range;
    bool fits =
        nest_range(nest, nest_tilted(nest, placing.pose, placing.tilt), placing.sheet, &range);
    const NestSheet *sheet = &nest->sheets.items[placing.sheet];
    RealPoint at = clamped_to(placing.at, range);
    double slack =
        1e-9 * fmax(fmin(sheet->length, placing.at.x), nest->stock.items[sheet->stock].height);
    RealPoint origin = nest->kinds.items[kind].origin;
    slack += 4 * DBL_EPSILON * (fabs(origin.x) + fabs(origin.y));
    return fits && fabs(at.x - placing.at.x) <= slack && fabs(at.y - placing.at.y) <= slack;
}

// nest:place(piece, sheet [, position]). A position may say `pinned`.
static int place(lua_State *L) {
    Nest *nest = check_nest(L);
    int kind = check_piece(L, 2, nest->piece_count);
    bool is_chosen = !lua_isnoneornil(L, 4), is_pinned = false;
    Placing placing = is_chosen ? check_placing(L, 4, nest, kind) : (Placing){0};
    if (is_chosen) {
        lua_getfield(L, 4, "pinned");
        is_pinned = lua_toboolean(L, -1);
    }
    placing.sheet = check_nest_sheet(L, 3, nest);
    luaL_argcheck(L, !is_pinned || nest->repetition == REPEAT_NEVER, 4, "a cell has no pins");
    int item = nest_find_loose(nest, kind);
    if (item == LOOSE) return push_truth(L, nest, false);
    if (!is_chosen) return push_truth(L, nest, nest_place_leftmost(nest, item, placing.sheet));
    if (!is_pinned && !is_in_range(nest, kind, placing)) return push_truth(L, nest, false);
    nest->items.items[item].is_fixed = is_pinned;
    nest_put(nest, item, placing);
    return push_truth(L, nest, true);
}

// nest:remove(sheet, index in nest:placed(sheet))
static int remove_piece(lua_State *L) {
    Nest *nest = check_nest(L);
    const NestSheet *sheet = &nest->sheets.items[check_nest_sheet(L, 2, nest)];
    int defects = nest->stock.items[sheet->stock].defect_count;
    int index = (int)check_range(L, 3, 1, sheet->members.count - defects) - 1;
    int item = sheet->members.items[defects + index].item;
    if (nest->items.items[item].is_fixed) return push_truth(L, nest, false);
    nest_put(nest, item, (Placing){.sheet = LOOSE, .pose = nest->items.items[item].placing.pose});
    return push_truth(L, nest, true);
}

// nest:force([piece]): one loose copy of that piece, or every loose piece
static int force(lua_State *L) {
    Nest *nest = check_nest(L);
    int first = 0, end = nest->copy_count;
    if (!lua_isnoneornil(L, 2)) {
        first = nest_find_loose(nest, check_piece(L, 2, nest->piece_count));
        if (first == LOOSE) return push_truth(L, nest, false);
        end = first + 1;
    }
    bool placed = true;
    for (int i = first; i < end && !stop_reason(); i++) {
        if (nest->items.items[i].placing.sheet == LOOSE) nest_move(nest, i, (MoveOptions){0});
        placed &= nest->items.items[i].placing.sheet != LOOSE;
    }
    return push_truth(L, nest, placed);
}

// nest:separate(options, weight rule)
static int separate(lua_State *L) {
    Nest *nest = check_nest(L);
    const Program *rule = check_program(L, 3);
    SeparateOptions options = {
        .patience = (int)check_field(L, 2, 2, "patience", 1, INT32_MAX),
        .tries = (int)check_field(L, 2, 2, "tries", 1, INT32_MAX),
        .work = (int64_t)opt_real_field(L, 2, "work", 0, 1e18, 1e18),
        .deadline =
            clock_seconds() + opt_real_field(L, 2, "seconds", -INFINITY, INFINITY, INFINITY),
        .ejections = (int)check_field(L, 2, 2, "ejections", 0, MOST_EJECTIONS),
        .move = {check_real_field(L, 2, 2, "tilt", 0, 180),
                 check_real_field(L, 2, 2, "tension", 0, 1000),
                 check_real_field(L, 2, 2, "sharing", 0, 1)},
        .weight_rule = rule->instructions,
        .weight_rule_length = rule->length,
    };
    bool has_ended = nest_separate(nest, options);
    push_truth(L, nest, nest_overlap(nest) == 0);
    lua_pushboolean(L, has_ended);
    return 2;
}

static int disturb(lua_State *L) {
    Nest *nest = check_nest(L);
    int64_t pairs = lua_isnoneornil(L, 2) ? 1 : check_range(L, 2, 0, 1000);
    for (int i = 0; i < pairs; i++) nest_disturb(nest);
    check_status(L, nest_status(nest));
    return 0;
}

static int tile(lua_State *L) {
    Nest *nest = check_nest(L);
    int64_t work = check_range(L, 3, 0, INT64_MAX / 2);
    return push_truth(L, nest, nest_tile(nest, check_nest_sheet(L, 2, nest), work));
}

static int seed(lua_State *L) {
    check_nest(L)->random.state = hash_mix((uint64_t)luaL_checkinteger(L, 2));
    return 0;
}

// A snapshot is a string of these: one for each sheet, then one for each copy of a piece.
typedef struct Record {
    int32_t stock_or_sheet, pose, is_pinned, unused;
    double length_or_tilt;
    RealPoint at;
} Record;

static int save(lua_State *L) {
    const Nest *nest = check_nest(L);
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (int i = 0; i < nest->sheets.count; i++) {
        Record record = {nest->sheets.items[i].stock,
                         .length_or_tilt = nest->sheets.items[i].length};
        luaL_addlstring(&buffer, (const char *)&record, sizeof record);
    }
    for (int i = 0; i < nest->copy_count; i++) {
        Placing placing = nest->items.items[i].placing;
        Record record = {placing.sheet, placing.pose, nest->items.items[i].is_fixed, 0,
                         placing.tilt,  placing.at};
        luaL_addlstring(&buffer, (const char *)&record, sizeof record);
    }
    luaL_pushresult(&buffer);
    return 1;
}

static bool load_item(Nest *nest, int item, Record record) {
    NestKind kind = nest->kinds.items[nest->items.items[item].kind];
    Placing placing = {record.stock_or_sheet, record.pose, record.length_or_tilt, record.at};
    if (placing.sheet == LOOSE) return true;
    if (placing.sheet < 0 || placing.sheet >= nest->sheets.count ||
        placing.pose < kind.first_pose || placing.pose >= kind.first_pose + kind.pose_count ||
        !(fabs(placing.tilt) <= (kind.may_tilt ? 360 : 0)) ||
        !(fabs(placing.at.x) + fabs(placing.at.y) < 1e18) ||
        !(record.is_pinned || is_in_range(nest, nest->items.items[item].kind, placing))) {
        return false;
    }
    nest->items.items[item].is_fixed = record.is_pinned != 0;
    nest_put(nest, item, placing);
    return true;
}

static int load(lua_State *L) {
    Nest *nest = check_nest(L);
    size_t size;
    const char *bytes = luaL_checklstring(L, 2, &size);
    int64_t sheets = (int64_t)(size / sizeof(Record)) - nest->copy_count;
    bool is_sound = size % sizeof(Record) == 0 && sheets >= 0 && sheets <= MOST_SHEETS;
    while (is_sound && nest->sheets.count > 0) nest_close(nest, nest->sheets.count - 1);
    for (int i = 0; i < nest->copy_count; i++) nest->items.items[i].links.count *= !is_sound;
    for (int i = 0; is_sound && !nest->failed && i < sheets + nest->copy_count; i++) {
        Record record;
        memcpy(&record, bytes + (size_t)i * sizeof record, sizeof record);
        if (i >= sheets) {
            is_sound = load_item(nest, i - (int)sheets, record);
            continue;
        }
        is_sound = record.stock_or_sheet >= 0 && record.stock_or_sheet < nest->stock.count &&
                   record.length_or_tilt >= 0 &&
                   record.length_or_tilt <= nest->stock.items[record.stock_or_sheet].width;
        if (is_sound) nest_open(nest, record.stock_or_sheet);
        if (is_sound && !nest->failed) nest_set_length(nest, i, record.length_or_tilt);
    }
    luaL_argcheck(L, is_sound, 2, "it is not a snapshot of this nest");
    check_status(L, nest_status(nest));
    return 0;
}

const luaL_Reg NEST_MOVES[] = {
    {"open", open_sheet}, {"close", close_sheet}, {"resize", resize},   {"place", place},
    {"force", force},     {"separate", separate}, {"disturb", disturb}, {"tile", tile},
    {"seed", seed},       {"save", save},         {"load", load},       {"remove", remove_piece},
    {NULL, NULL},
};
