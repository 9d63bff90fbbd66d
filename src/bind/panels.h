// What the bindings of panels share.
#pragma once

#include "bind/patterns.h"
#include "panels/packing.h"

// Reads the job in steps at argument 1 into a zeroed packing, which may be destroyed after an
// error.
void check_packing(lua_State *L, Packing *packing);
