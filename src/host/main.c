// The offcut executable: a Lua state with the C core built in, handed to shell/start.lua.
#include <fcntl.h>
#include <limits.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bind/bind.h"
#include "host/allocator.h"
#include "host/line_editor.h"
#include "support/output.h"

// Pushes the chunk that starts the shell, the Lua library's folder, and whether it is installed. It
// lies at OFFCUT_LUA_DIR from the executable in a checkout, and otherwise under the same prefix.
static void push_start(lua_State *L) {
    char own[PATH_MAX], library[PATH_MAX];
    if (!realpath("/proc/self/exe", own)) luaL_error(L, "cannot find its own executable");
    *strrchr(own, '/') = '\0';
    const char *const places[] = {OFFCUT_LUA_DIR, "../share/lua/5.4"};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (!realpath(lua_pushfstring(L, "%s/%s", own, places[i]), library)) continue;
        const char *start = lua_pushfstring(L, "%s/offcut/shell/start.lua", library);
        if (access(start, R_OK) != 0) continue;
        if (luaL_loadfile(L, start) != LUA_OK) lua_error(L);
        lua_pushstring(L, library);
        lua_pushboolean(L, i > 0);
        return;
    }
    luaL_error(L, "cannot find its Lua library in %s/%s or %s", own, places[0], places[1]);
}

// Takes argv and returns the exit status.
static int run(lua_State *L) {
    char **words = lua_touserdata(L, 1);
    lua_pushboolean(L, true); // start.lua decides what LUA_PATH and LUA_CPATH count for
    lua_setfield(L, LUA_REGISTRYINDEX, "LUA_NOENV");
    luaL_openlibs(L);
    lua_gc(L, LUA_GCGEN, 0, 0); // as in lua(1)
    luaL_requiref(L, "offcut.base.core", luaopen_offcut_core, 0);
    luaL_requiref(L, "offcut.shell.line_editor", open_line_editor, 0);

    push_start(L);
    lua_newtable(L);
    for (int i = 0; words[i]; i++) {
        lua_pushstring(L, words[i]);
        lua_rawseti(L, -2, i);
    }
    lua_call(L, 3, 1);
    return 1;
}

// Or the next file to be opened would take a closed stream's place, and get what is printed.
static void occupy_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) (void)open("/dev/null", O_RDONLY);
    }
}

// Runs at exit, so that os.exit does not get past it.
static void fail_if_output_was_lost(void) {
    const char *cause = output_failure();
    if (!cause) return;
    (void)fprintf(stderr, "offcut: cannot write to standard output: %s\n", cause);
    (void)fflush(NULL);
    _exit(EXIT_FAILURE);
}

// As in lua(1), warnings are off until the message "@on". One may come in several pieces.
static void print_warning(void *unused, const char *piece, int continues) {
    static bool is_on, is_under_way;
    (void)unused;
    if (!is_under_way && !continues && piece[0] == '@') {
        is_on = strcmp(piece, "@on") == 0 || (is_on && strcmp(piece, "@off") != 0);
        return;
    }
    const char *start = is_under_way ? "" : "Lua warning: ";
    if (is_on) (void)fprintf(stderr, "%s%s%s", start, piece, continues ? "" : "\n");
    is_under_way = continues;
}

int main(int argc, char **argv) {
    (void)argc;
    occupy_closed_streams();
    (void)atexit(fail_if_output_was_lost);
    lua_State *L = lua_newstate(allocate, NULL);
    if (!L) {
        (void)fputs("offcut: not enough memory\n", stderr);
        return EXIT_FAILURE;
    }
    lua_setwarnf(L, print_warning, NULL);
    lua_pushcfunction(L, run);
    lua_pushlightuserdata(L, argv);
    int status = EXIT_FAILURE;
    if (lua_pcall(L, 1, 1, 0) == LUA_OK) {
        status = (int)lua_tointeger(L, -1);
    } else {
        (void)fprintf(stderr, "offcut: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "failed");
    }
    lua_close(L);
    allocator_release();
    return status;
}
