// What every problem's state has in Lua: start, copy, restore, closing, and safe calls to a user's
// function from inside a kernel.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "bind/bind.h"
#include "support/status.h"

typedef struct StateType {
    const char *name; // of its metatable
    const char *noun; // the problem's name
    const char *busy; // the error for a change made from inside a user's function
    size_t size;
    Status (*init)(void *state, void *job); // retains the job; may be destroyed even on failure
    void (*destroy)(void *state);
    Status (*assign)(void *state, const void *source);
    size_t (*bytes)(const void *state);
    void (*release)(void *job);
    void (*detach)(void *copy); // mends a copy made inside a user's function; NULL forbids one
} StateType;

// A state's user values: the user's function in force, and the table that it was prepared from.
enum { STATE_CALLBACK = 1, STATE_JOB, STATE_USER_VALUES = STATE_JOB };

// Registers the type, and adds NOUN_metatable and NOUN_contents to the module table.
void define_state(lua_State *L, const StateType *type, lua_CFunction contents);

// Pushes a prepared job for the table at `source`. The caller stores the kernel's job in the slot.
void **push_prepared_job(lua_State *L, const StateType *type, int source);

// Makes the state at index 1, which must be empty, a fresh one of the prepared job at index 2.
int state_adopt(lua_State *L);

// A method's own state. Reading a table or making one can run Lua code, which may change or close
// the state: ask again afterwards.
void *state_to_read(lua_State *L, const StateType *type);
void *state_to_change(lua_State *L, const StateType *type);

// Calls body(state, data) as a method, in protected mode, since errors must not unwind through a
// kernel, with the state at index 1 locked. Leaves its result, or its error for check_status.
bool state_call_back(lua_State *L, lua_CFunction body, void *data);

void check_status(lua_State *L, Status status);

// The index of a piece given by its number, or by an entry of state:pieces().
int check_piece(lua_State *L, int arg, int kinds);
