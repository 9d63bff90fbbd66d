// What the bindings of skylines share.
#pragma once

#include "bind/bind.h"

int skyline_search(lua_State *L);
