// The Lua value of a sheets state, shared by its binding files. Lua sees the job's own units.
#pragma once

#include "bind/state.h"
#include "sheets/sheets.h"

extern const luaL_Reg SHEETS_MOVES[], SHEETS_VIEWS[];

Sheets *sheets_to_read(lua_State *L);
Sheets *sheets_to_change(lua_State *L);

// The index of an open sheet, or of the empty one after them, from its number or its entry.
int check_sheet(lua_State *L, int arg);

// A position is a table with x, y and rotation. `arg` is what an error blames.
Position check_position(lua_State *L, int arg, int table, int kind);
void push_position(lua_State *L, int kind, Position position);

// Functions of the core, and no methods.
int sheets_contents(lua_State *L);
int sheets_djd_round(lua_State *L);
int sheets_take_back_latest(lua_State *L);
