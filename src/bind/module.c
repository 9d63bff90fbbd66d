// The module offcut.base.core: a table of contents.
#include "bind/bind.h"

int luaopen_offcut_core(lua_State *L) {
    luaL_checkversion(L);
    lua_newtable(L);
    bind_digest(L);
    bind_encoding(L);
    bind_geometry(L);
    bind_geos(L);
    bind_guard(L);
    bind_names(L);
    bind_nest(L);
    bind_panels(L);
    bind_path_data(L);
    bind_paths(L);
    bind_plate(L);
    bind_program(L);
    bind_random(L);
    bind_raster(L);
    bind_relaxation(L);
    bind_schema(L);
    bind_sheets(L);
    bind_sketch(L);
    bind_skyline(L);
    bind_system(L);
    bind_team(L);
    // These need the metatables of plates and nests.
    bind_batch(L);
    bind_bounds(L);
    return 1;
}
