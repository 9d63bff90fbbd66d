// The linear relaxation of a panels job as a Lua value. Sheets are {stock =, pattern =}.
#include <math.h>

#include "bind/panels.h"
#include "guillotine/table.h"
#include "panels/relaxation.h"
#include "support/stop.h"

static const char *const TYPE = "offcut.relaxation";

typedef struct Value {
    Relaxation relaxation;
    Panel panel; // scratch
    bool is_open;
} Value;

static Value *check_value(lua_State *L) {
    Value *value = check_self(L, TYPE);
    luaL_argcheck(L, value->is_open, 1, "the relaxation is closed");
    return value;
}

static Value *push_value(lua_State *L) {
    Value *value = lua_newuserdatauv(L, sizeof *value, 0);
    *value = (Value){0};
    luaL_setmetatable(L, TYPE);
    return value;
}

// Its memory stays until it is collected: a finaliser may close it in the middle of a method.
static int close_value(lua_State *L) {
    Value *value = check_self(L, TYPE);
    value->is_open = false;
    lua_gc(L, LUA_GCSTEP, value->relaxation.columns.count);
    return 0;
}

static int release(lua_State *L) {
    Value *value = check_self(L, TYPE);
    relaxation_destroy(&value->relaxation);
    panel_destroy(&value->panel);
    *value = (Value){0};
    return 0;
}

// Reads the sheet at argument 2 into the scratch panel.
static Value *check_sheet(lua_State *L) {
    Value *value = check_value(L);
    const Packing *packing = &value->relaxation.packing;
    luaL_argcheck(L, lua_istable(L, 2), 2, "a sheet is {stock =, pattern =}");
    lua_pushliteral(L, "stock");
    lua_rawget(L, 2);
    lua_Integer number = lua_tointeger(L, -1);
    luaL_argcheck(L, number >= 1 && number <= packing->stock_count, 2,
                  "a sheet's stock must be the number of one");
    Stock stock = packing->stock[number - 1];
    Panel panel = {.stock = (int32_t)number - 1, .copies = 1, .size = stock.size};
    lua_pushliteral(L, "pattern");
    lua_rawget(L, 2);
    panel.pattern = check_pattern(L, 2, packing->pieces, packing->kinds, stock.size, &stock.saw);
    for (int i = 0; i < panel.pattern.count; i++) {
        Node node = panel.pattern.items[i];
        if (node.token >= 0) panel.used += size_area(node.size);
    }
    check_status(L, panel_assign(&value->panel, &panel) ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    return value;
}

static void push_sheet(lua_State *L, const Panel *panel) {
    lua_createtable(L, 0, 4);
    set_integer(L, "stock", panel->stock + 1);
    set_integer(L, "area", panel->used);
    push_pattern(L, &panel->pattern);
    lua_setfield(L, -2, "pattern");
}

static int add(lua_State *L) {
    Value *value = check_sheet(L);
    check_status(L, relaxation_add(&value->relaxation, &value->panel));
    return 0;
}

static int take(lua_State *L) {
    int32_t most = lua_isnoneornil(L, 3) ? 1 : (int32_t)check_range(L, 3, 0, INT32_MAX);
    Value *value = check_sheet(L);
    lua_pushinteger(L, relaxation_take(&value->relaxation, &value->panel, most));
    return 1;
}

static int limit(lua_State *L) {
    Relaxation *relaxation = &check_value(L)->relaxation;
    Stock *stock =
        &relaxation->packing.stock[check_range(L, 2, 1, relaxation->packing.stock_count) - 1];
    lua_Integer most = check_range(L, 3, 0, LUA_MAXINTEGER);
    if (most < stock->left) stock->left = (int32_t)most;
    relaxation->has_shrunk = true;
    return 0;
}

static int solve(lua_State *L) {
    Relaxation *relaxation = &check_value(L)->relaxation;
    double deadline = clock_seconds() + luaL_optnumber(L, 2, INFINITY);
    bool is_solved = false;
    check_status(L, relaxation_solve(relaxation, deadline, &is_solved));
    if (is_solved) {
        lua_pushnumber(L, relaxation->cost);
    } else {
        lua_pushnil(L);
    }
    return 1;
}

// improve(relaxation, {work =, seed =, cells =, seconds =}) -> how many patterns it added
static int improve(lua_State *L) {
    luaL_checktype(L, 2, LUA_TTABLE);
    PricingOptions options = {
        .work = check_field(L, 2, 2, "work", 0, INT64_MAX / 2),
        .deadline =
            clock_seconds() + opt_real_field(L, 2, "seconds", -INFINITY, INFINITY, INFINITY),
        .smoothing = check_real_field(L, 2, 2, "smoothing", 0, 1),
        .cells = (int)check_field(L, 2, 2, "cells", 1, TABLE_MAX_CELLS),
        .random = {hash_mix((uint64_t)check_field(L, 2, 2, "seed", INT64_MIN, INT64_MAX))},
    };
    Relaxation *relaxation = &check_value(L)->relaxation;
    int before = relaxation->columns.count;
    check_status(L, relaxation_price(relaxation, options));
    lua_pushinteger(L, relaxation->columns.count - before);
    return 1;
}

static int prices(lua_State *L) {
    const Relaxation *relaxation = &check_value(L)->relaxation;
    lua_createtable(L, relaxation->piece_rows, 0);
    for (int i = 0; i < relaxation->piece_rows; i++) {
        lua_pushinteger(L, relaxation->rows[i].price);
        append(L);
    }
    lua_createtable(L, relaxation->packing.stock_count, 0);
    for (int i = 0; i < relaxation->packing.stock_count; i++) {
        lua_pushinteger(L, relaxation_hurdle(relaxation, i));
        append(L);
    }
    return 2;
}

static int sheets(lua_State *L) {
    const double least_amount = 1e-6;
    Value *value = check_value(L);
    lua_newtable(L);
    for (int i = 0; i < value->relaxation.columns.count; i++) {
        Column column = value->relaxation.columns.items[i];
        if (column.amount < least_amount) continue;
        bool is_copied = panel_assign(&value->panel, &column.panel);
        check_status(L, is_copied ? STATUS_OK : STATUS_OUT_OF_MEMORY);
        relaxation_trim(&value->relaxation, &value->panel);
        if (value->panel.used == 0) continue;
        push_sheet(L, &value->panel);
        set_number(L, "amount", column.amount);
        append(L);
    }
    return 1;
}

static int copy(lua_State *L) {
    const Value *source = check_value(L);
    Value *value = push_value(L);
    check_status(L, relaxation_copy(&value->relaxation, &source->relaxation));
    value->is_open = true;
    lua_gc(L, LUA_GCSTEP, value->relaxation.columns.count); // about a kilobyte each, unseen
    return 1;
}

// relaxation(job) -> one with no patterns; or nil, and why there is none
static int new_relaxation(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    const char *fault = linear_load();
    if (fault) {
        lua_pushnil(L);
        lua_pushstring(L, fault);
        return 2;
    }
    Value *value = push_value(L);
    check_packing(L, &value->relaxation.packing);
    check_status(L, relaxation_init(&value->relaxation));
    value->is_open = true;
    return 1;
}

void bind_relaxation(lua_State *L) {
    const luaL_Reg methods[] = {{"add", add},         {"take", take},     {"solve", solve},
                                {"improve", improve}, {"prices", prices}, {"sheets", sheets},
                                {"copy", copy},       {"limit", limit},   {NULL, NULL}};
    define_type(L, TYPE, methods, release);
    luaL_getmetatable(L, TYPE);
    lua_pushvalue(L, -1);
    lua_pushcclosure(L, close_value, 1);
    lua_setfield(L, -2, "__close");
    lua_setfield(L, -2, "relaxation_metatable");
    lua_pushcfunction(L, new_relaxation);
    lua_setfield(L, -2, "relaxation");
}
