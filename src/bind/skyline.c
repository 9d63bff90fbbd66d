// Skylines as Lua values.
#include "bind/bind.h"

void bind_skyline(lua_State *L) {
    (void)L;
}
