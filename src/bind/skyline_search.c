// The searches for rectangles, for lua/offcut/problems/skyline/rectangles.lua. Kinds and the items
// of a load are strings of 32-bit integers, four to each, so that workers pass them on cheaply.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bind/skyline.h"
#include "bind/state.h"
#include "skyline/search.h"
#include "support/stop.h"

enum { KINDS = 1, SHEETS, LOOSE, OPTIONS }; // the arguments
enum { UPWARDS = 1, NARROWEST = 2, MATCHES = 4, MANNERS = 8 };

typedef enum Method { REORDER, PATTERN, POUR, EXCHANGE, BEAM } Method;

typedef struct Call {
    Search search;
    Rectangle *kinds;
} Call;

static void release_call(void *memory) {
    Call *call = memory;
    for (int i = 0; i < call->search.sheet_count; i++) free(call->search.sheets[i].laid.items);
    free(call->search.sheets);
    free(call->search.loose.laid.items);
    decoder_destroy(&call->search.decoder);
    free(call->kinds);
}

static void check_memory(lua_State *L, bool has_enough) {
    if (has_enough) return;
    check_status(L, STATUS_OUT_OF_MEMORY);
    __builtin_unreachable();
}

static void read_kinds(lua_State *L, Call *call) {
    size_t bytes, each = sizeof call->kinds->size;
    const char *packed = luaL_checklstring(L, KINDS, &bytes);
    size_t count = bytes / each;
    luaL_argcheck(L, count > 0 && count < DECODER_MOST_ITEMS, KINDS, "no kinds, or too many");
    call->kinds = calloc(count + 1, sizeof(Rectangle));
    check_memory(L, call->kinds);
    for (size_t i = 0; i < count; i++) {
        Rectangle *kind = &call->kinds[i];
        memcpy(kind->size, packed + i * each, each);
        for (int side = 0; side < 4; side++) {
            int32_t steps = kind->size[side / 2][side % 2];
            luaL_argcheck(L, steps > 0 && steps <= NO_FIT, KINDS, "a size is out of range");
        }
        kind->area = (double)kind->size[0][0] * kind->size[0][1];
    }
    call->search.kind_count = (int)count;
}

static bool lies_on(const Call *call, const Load *load, Laid laid) {
    const int32_t *size = call->kinds[item_kind(laid.item)].size[item_turn(laid.item)];
    return laid.at[0] >= 0 && laid.at[0] <= load->room[0] - size[0] && laid.at[1] >= 0 &&
           laid.at[1] <= load->room[1] - size[1];
}

// Reads the string on top of the stack. What does not lie within the load's room becomes loose.
static void read_items(lua_State *L, Call *call, Load *load) {
    Search *search = &call->search;
    size_t bytes = 0;
    const char *packed = lua_tolstring(L, -1, &bytes);
    size_t count = bytes / sizeof(Laid);
    if (count + (size_t)search->item_count >= DECODER_MOST_ITEMS)
        luaL_error(L, "the loads hold more pieces than a job can have");
    search->item_count += (int)count;
    check_memory(L, ARRAY_RESERVE(load->laid, (int)count));
    check_memory(L, ARRAY_RESERVE(search->loose.laid, search->item_count));
    for (size_t i = 0; i < count; i++) {
        Laid laid;
        memcpy(&laid, packed + i * sizeof laid, sizeof laid);
        if (laid.item < 0 || item_kind(laid.item) >= search->kind_count)
            luaL_error(L, "a load holds a piece of another job");
        Load *holder = lies_on(call, load, laid) ? load : &search->loose;
        ARRAY_PUSH(holder->laid, laid);
    }
    lua_pop(L, 1);
}

static Manner check_manner(lua_State *L, int arg, int table) {
    lua_Integer bits = check_field(L, arg, table, "manner", 0, MANNERS - 1);
    return (Manner){bits & UPWARDS, bits & NARROWEST, bits & MATCHES};
}

static void read_sheets(lua_State *L, Call *call) {
    Search *search = &call->search;
    lua_Unsigned count = lua_rawlen(L, SHEETS);
    luaL_argcheck(L, count > 0 && count < DECODER_MOST_ITEMS, SHEETS, "no sheets, or too many");
    search->sheets = calloc(count + 1, sizeof(Load));
    check_memory(L, search->sheets);
    while (search->sheet_count < (int)count) {
        Load *sheet = &search->sheets[search->sheet_count++];
        luaL_argcheck(L, lua_rawgeti(L, SHEETS, search->sheet_count) == LUA_TTABLE, SHEETS,
                      "a sheet is no table");
        sheet->room[0] = (int32_t)check_field(L, SHEETS, -1, "width", 1, NO_FIT - 1);
        sheet->room[1] = (int32_t)check_field(L, SHEETS, -1, "height", 1, NO_FIT - 1);
        sheet->manner = check_manner(L, SHEETS, -1);
        lua_getfield(L, -1, "items");
        read_items(L, call, sheet);
        lua_pop(L, 1);
    }
}

static void push_load(lua_State *L, const Call *call, const Load *load) {
    double area = 0;
    int64_t length = 0;
    for (int i = 0; i < load->laid.count; i++) {
        Laid laid = load->laid.items[i];
        const Rectangle *kind = &call->kinds[item_kind(laid.item)];
        int64_t right = (int64_t)laid.at[0] + kind->size[item_turn(laid.item)][0];
        area += kind->area;
        if (right > length && load != &call->search.loose) length = right;
    }
    Manner manner = load->manner;
    lua_createtable(L, 0, 8);
    set_number(L, "area", area);
    set_integer(L, "length", length);
    set_integer(L, "pieces", load->laid.count);
    set_integer(L, "manner",
                UPWARDS * manner.is_upwards + NARROWEST * manner.takes_narrowest +
                    MATCHES * manner.matches);
    lua_pushlstring(L, (const char *)load->laid.items, (size_t)load->laid.count * sizeof(Laid));
    lua_setfield(L, -2, "items");
}

static double option(lua_State *L, const char *name, double low, double high) {
    return check_real_field(L, OPTIONS, OPTIONS, name, low, high);
}

static bool run(lua_State *L, Search *search, Method method, int *times) {
    if (method == EXCHANGE) return search_exchanges(search, option(L, "heat", 0, 1e3));
    if (method == BEAM) {
        BeamOptions options = {(int)option(L, "width", 1, BEAM_MOST_WIDTH),
                               option(L, "thrift", 0, 1e3), option(L, "size", 0, 1e3),
                               option(L, "fading", 0, 1)};
        return search->item_count > BEAM_MOST_ITEMS || search_beam(search, options);
    }
    luaL_argcheck(L, search->sheet_count == 1, SHEETS, "this method fills one sheet");
    if (method == POUR) return search_pour(search);
    if (method == REORDER) return search_order(search, option(L, "afresh", 0, 1) > 0);
    return search_pattern(search, (int)option(L, "most", 1, 1e9), times);
}

// skyline_search(kinds, sheets, loose items, options) -> sheets, loose, work, times
int skyline_search(lua_State *L) {
    luaL_checktype(L, SHEETS, LUA_TTABLE);
    luaL_checktype(L, OPTIONS, LUA_TTABLE);
    lua_settop(L, OPTIONS);
    Call *call = push_scratch(L, sizeof(Call), release_call);
    Search *search = &call->search;
    read_kinds(L, call);
    read_sheets(L, call);
    lua_pushvalue(L, LOOSE);
    read_items(L, call, &search->loose);
    check_memory(
        L, decoder_init(&search->decoder, call->kinds, search->kind_count, search->item_count));
    search->decoder.deadline = clock_seconds() + option(L, "seconds", -INFINITY, INFINITY);
    search->most_work = (int64_t)fmin(option(L, "work", 0, INFINITY), 1e18);
    search->random.state = (uint64_t)check_field(L, OPTIONS, OPTIONS, "seed", INT64_MIN, INT64_MAX);
    search->manner = check_manner(L, OPTIONS, OPTIONS);
    search->lengthwise = option(L, "lengthwise", 0, 1);
    search->urge = option(L, "urge", 0, 1e3);
    int times = 1;
    Method method = (Method)check_field(L, OPTIONS, OPTIONS, "method", REORDER, BEAM);
    check_memory(L, run(L, search, method, &times));
    if (stop_reason() != STOP_NONE) return raise_stop(L);
    lua_createtable(L, search->sheet_count, 0);
    for (int i = 0; i < search->sheet_count; i++) {
        push_load(L, call, &search->sheets[i]);
        append(L);
    }
    push_load(L, call, &search->loose);
    lua_pushinteger(L, search->decoder.work + search->item_count + search->kind_count);
    lua_pushinteger(L, times);
    return 4;
}
