// SVG's path data as a drawing's paths.
#pragma once

#include "bind/bind.h"

// read_path_data(data, map, most_segments) -> paths, dots, count of segments, position of a fault
int read_path_data(lua_State *L);
