// In Lua, a pattern is a list of piece numbers and the words "beside" and "above".
#include "bind/patterns.h"

#include <string.h>

const char *const DIRECTION_NAMES[] = {"horizontal", "vertical", NULL};

static const char *const JOIN_NAMES[] = {[AXIS_X] = "beside", [AXIS_Y] = "above"};

// One past the limit stands for a piece that is longer than any stock.
Size check_steps(lua_State *L, int arg) {
    luaL_argexpected(L, lua_istable(L, -1), arg, "job");
    return (Size){(int32_t)check_field(L, arg, -1, "width", 1, PLATE_MAX_SIDE + 1),
                  (int32_t)check_field(L, arg, -1, "height", 1, PLATE_MAX_SIDE + 1)};
}

SawRules check_saw(lua_State *L, int arg) {
    SawRules saw = {.stages = (int)opt_real_field(L, arg, "stages", 0, MOST_STAGES, 0)};
    if (lua_getfield(L, arg, "min_offcut") != LUA_TNIL) saw.least_offcut = check_steps(L, arg);
    saw.has_first = lua_getfield(L, -2, "first_cut") == LUA_TSTRING;
    if (saw.has_first && strcmp(lua_tostring(L, -1), "horizontal") == 0) saw.first = AXIS_Y;
    lua_getfield(L, -3, "needs_first_cut");
    saw.needs_first = saw.has_first && lua_toboolean(L, -1);
    lua_pop(L, 3);
    return saw;
}

Piece *check_pieces(lua_State *L, int arg, int *kinds) {
    lua_getfield(L, arg, "pieces");
    lua_Integer count = luaL_len(L, -1);
    luaL_argcheck(L, count >= 1 && count <= PLATE_MAX_KINDS, arg, "too few or too many pieces");
    Piece *pieces = lua_newuserdatauv(L, (size_t)count * sizeof *pieces, 0);
    for (int32_t i = 0; i < count; i++) {
        lua_geti(L, -2, i + 1);
        pieces[i].size = check_steps(L, arg);
        pieces[i].quantity = (int32_t)check_field(L, arg, -1, "quantity", 0, PLATE_MAX_QUANTITY);
        pieces[i].profit = check_field(L, arg, -1, "profit", 0, PLATE_MAX_PROFIT);
        pieces[i].twin = i;
        if (lua_getfield(L, -1, "turns") != LUA_TNIL) {
            int32_t twin = (int32_t)check_field(L, arg, -2, "turns", 1, i) - 1;
            luaL_argcheck(L, pieces[twin].twin == twin, arg, "a piece is turned twice");
            pieces[i].quantity = pieces[twin].quantity;
            pieces[i].twin = twin;
            pieces[twin].twin = i;
        }
        lua_pop(L, 2);
    }
    lua_remove(L, -2);
    *kinds = (int)count;
    return pieces;
}

// The token on top of the stack, or `kinds` if it is none.
static int32_t to_token(lua_State *L, int kinds) {
    for (Axis axis = AXIS_X; lua_type(L, -1) == LUA_TSTRING && axis <= AXIS_Y; axis++) {
        if (strcmp(lua_tostring(L, -1), JOIN_NAMES[axis]) == 0) return join_along(axis);
    }
    lua_Integer number = lua_tointeger(L, -1);
    return number >= 1 && number <= kinds ? (int32_t)number - 1 : kinds;
}

Pattern check_pattern(lua_State *L, int arg, const Piece *pieces, int kinds, Size room,
                      const SawRules *saw) {
    luaL_argcheck(L, lua_istable(L, -1) && lua_rawlen(L, -1) / 2 < PLATE_MAX_QUANTITY, arg,
                  "a pattern is a list of pieces and joins");
    int count = (int)lua_rawlen(L, -1);
    Pattern pattern = {lua_newuserdatauv(L, (size_t)count * sizeof(Node), 0), count, count};
    for (int i = 0; i < count; i++) {
        lua_rawgeti(L, -2, i + 1);
        pattern.items[i].token = to_token(L, kinds);
        lua_pop(L, 1);
        if (pattern.items[i].token < kinds) continue;
        const char *format = "entry %d of a pattern is not a piece's number, 'beside' or 'above'";
        luaL_argerror(L, arg, lua_pushfstring(L, format, i + 1));
    }
    const char *fault = pattern_measure(&pattern, pieces, room, saw);
    luaL_argcheck(L, !fault, arg, fault);
    lua_remove(L, -2);
    return pattern;
}

void push_pattern(lua_State *L, const Pattern *pattern) {
    lua_createtable(L, pattern->count, 0);
    for (int i = 0; i < pattern->count; i++) {
        int32_t token = pattern->items[i].token;
        if (token >= 0) {
            lua_pushinteger(L, token + 1);
        } else {
            lua_pushstring(L, JOIN_NAMES[axis_of(token)]);
        }
        lua_rawseti(L, -2, i + 1);
    }
}

void push_region(lua_State *L, Region region) {
    lua_createtable(L, 0, 6);
    set_integer(L, "x", region.x);
    set_integer(L, "y", region.y);
    set_integer(L, "width", region.size.width);
    set_integer(L, "height", region.size.height);
    if (region.cut != CUT_NONE) {
        lua_pushstring(L, DIRECTION_NAMES[region.cut - CUT_HORIZONTAL]);
        lua_setfield(L, -2, "cut");
        lua_createtable(L, 2, 0);
        for (int part = 1; part <= 2; part++) {
            lua_pushinteger(L, region.content + part);
            lua_rawseti(L, -2, part);
        }
        lua_setfield(L, -2, "parts");
    } else if (region.content != NO_PIECE) {
        set_integer(L, "piece", region.content + 1);
    }
}
