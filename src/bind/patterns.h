// Pieces, patterns and cut trees between Lua and the guillotine kernels. Sizes are in steps.
#pragma once

#include "bind/state.h"
#include "guillotine/pattern.h"

extern const char *const DIRECTION_NAMES[]; // from CUT_HORIZONTAL

// The width and height of the table on top of the stack.
Size check_steps(lua_State *L, int arg);

// The rules for the stock on top of the stack, which is one of the job at `arg`.
SawRules check_saw(lua_State *L, int arg);

// Reads the `pieces` of the table at `arg` into a userdata, which it leaves on the stack.
Piece *check_pieces(lua_State *L, int arg, int *kinds);

// Reads and measures the list of tokens on top of the stack, and replaces it with the memory that
// the pattern is in. `arg` is what an error blames.
Pattern check_pattern(lua_State *L, int arg, const Piece *pieces, int kinds, Size room,
                      const SawRules *saw);

void push_pattern(lua_State *L, const Pattern *pattern);
void push_region(lua_State *L, Region region);
