// What the binding files share. lua/offcut/base/core.lua gives the Lua side of each function.
#pragma once

#include <lauxlib.h>
#include <lua.h>

__attribute__((visibility("default"))) int luaopen_offcut_core(lua_State *L);

// Each adds its functions to the module table on top of the stack.
void bind_batch(lua_State *L);
void bind_bounds(lua_State *L);
void bind_digest(lua_State *L);
void bind_encoding(lua_State *L);
void bind_geometry(lua_State *L);
void bind_geos(lua_State *L);
void bind_guard(lua_State *L);
void bind_names(lua_State *L);
void bind_nest(lua_State *L);
void bind_panels(lua_State *L);
void bind_path_data(lua_State *L);
void bind_paths(lua_State *L);
void bind_plate(lua_State *L);
void bind_program(lua_State *L);
void bind_random(lua_State *L);
void bind_raster(lua_State *L);
void bind_relaxation(lua_State *L);
void bind_schema(lua_State *L);
void bind_sheets(lua_State *L);
void bind_sketch(lua_State *L);
void bind_skyline(lua_State *L);
void bind_system(lua_State *L);
void bind_team(lua_State *L);

// guard.c: raises the error that unwinds to the nearest guard once a stop was requested.
int raise_stop(lua_State *L);

// names.c: the index of argument `arg` in a NULL-ended list, or an error with the nearest name.
int check_choice(lua_State *L, int arg, const char *what, const char *const names[]);

// arguments.c: a number within a range, from an argument or from a field of one.
lua_Integer check_range(lua_State *L, int arg, lua_Integer low, lua_Integer high);
lua_Integer check_field(lua_State *L, int arg, int table, const char *field, lua_Integer low,
                        lua_Integer high);
double check_real_field(lua_State *L, int arg, int table, const char *field, double low,
                        double high);

// arguments.c: fill the table on top of the stack; `append` first pops a value from above it.
void set_integer(lua_State *L, const char *field, lua_Integer value);
void set_number(lua_State *L, const char *field, double value);
void append(lua_State *L);

// arguments.c: registers a userdata type, whose methods have its metatable as their upvalue.
void define_type(lua_State *L, const char *name, const luaL_Reg *methods, lua_CFunction release);

// arguments.c: pushes zeroed memory for the length of a call. `release` gets it when the call
// returns or raises. It must stay on the stack.
void *push_scratch(lua_State *L, size_t size, void (*release)(void *));

// arguments.c: an optional field's number, within a range.
double opt_real_field(lua_State *L, int arg, const char *field, double low, double high,
                      double absent);

// arguments.c: luaL_checkudata on a method's first argument, without the registry look-up.
void *check_self(lua_State *L, const char *name);

// message.c: plain Lua data to bytes and back, for workers and checkpoints.
// `classes` is the index of a table of metatables by __name; other metatables are dropped.
void message_pack(lua_State *L, int value);
void message_unpack(lua_State *L, const char *bytes, size_t size, int classes);
