// Small facts about the machine that Lua's own library does not give.
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bind/bind.h"
#include "support/cpu.h"
#include "support/replace.h"
#include "support/stop.h"

static int clock_now(lua_State *L) {
    lua_pushnumber(L, clock_seconds());
    return 1;
}

static int cores(lua_State *L) {
    lua_pushinteger(L, cpu_cores(luaL_optstring(L, 1, "")));
    return 1;
}

static int avx2(lua_State *L) {
    if (!lua_isnoneornil(L, 1)) cpu_allow_avx2(lua_toboolean(L, 1));
    lua_pushboolean(L, cpu_uses_avx2());
    return 1;
}

static int terminal(lua_State *L) {
    const luaL_Stream *stream = luaL_testudata(L, 1, LUA_FILEHANDLE);
    if (!stream || !stream->closef || !isatty(fileno(stream->f))) return 0;
    struct winsize window = {0};
    ioctl(fileno(stream->f), TIOCGWINSZ, &window);
    lua_pushinteger(L, window.ws_col > 0 ? window.ws_col : 80);
    lua_pushinteger(L, window.ws_row > 0 ? window.ws_row : 24);
    return 2;
}

static int process_id(lua_State *L) {
    lua_pushinteger(L, getpid());
    return 1;
}

static int real_path(lua_State *L) {
    char resolved[PATH_MAX];
    lua_pushstring(L, realpath(luaL_checkstring(L, 1), resolved));
    return 1;
}

static int truncate_file(lua_State *L) {
    const char *path = luaL_checkstring(L, 1);
    return luaL_fileresult(L, truncate(path, luaL_checkinteger(L, 2)) == 0, path);
}

// replace_file(folder, path, text?) -> true; or nil and the cause
static int replace(lua_State *L) {
    size_t size;
    const char *text = luaL_optlstring(L, 3, NULL, &size);
    int failure = replace_file(luaL_checkstring(L, 1), luaL_checkstring(L, 2), text, size);
    errno = failure;
    return luaL_fileresult(L, failure == 0, NULL);
}

// sync(file) -> true, once what has been flushed is on the disk; or nil and the cause
static int sync_file(lua_State *L) {
    const luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
    luaL_argcheck(L, stream->closef, 1, "the file is closed");
    return luaL_fileresult(L, fdatasync(fileno(stream->f)) == 0 || errno == EINVAL, NULL);
}

void bind_system(lua_State *L) {
    const luaL_Reg functions[] = {
        {"clock", clock_now},
        {"cores", cores},
        {"avx2", avx2},
        {"terminal", terminal},
        {"process_id", process_id},
        {"real_path", real_path},
        {"truncate", truncate_file},
        {"replace_file", replace},
        {"sync", sync_file},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
}
