// A team of forked workers as a Lua value. lua/offcut/workers shares out the work.
#include "support/team.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bind/bind.h"
#include "support/output.h"
#include "support/stop.h"

static const char *const TYPE = "offcut.team";
static const char *const CLASSES = "offcut.classes"; // in the registry

static Team *check_team(lua_State *L) {
    Team *team = check_self(L, TYPE);
    luaL_argcheck(L, team->tickets, 1, "the team is closed");
    return team;
}

static int check_member(lua_State *L, const Team *team) {
    return (int)check_range(L, 2, 1, team->count) - 1;
}

static int fork_worker(lua_State *L) {
    const char *const roles[] = {[TEAM_LEADER] = "leader", [TEAM_WORKER] = "worker", "failed"};
    lua_pushstring(L, roles[team_fork(check_team(L))]);
    return 1;
}

// Ends a worker without running the finalisers of what it inherited.
static int retire(lua_State *L) {
    (void)L;
    (void)fflush(NULL);
    _exit(0);
}

static int take_ticket(lua_State *L) {
    lua_pushinteger(L, atomic_fetch_add(check_team(L)->tickets, 1) + 1);
    return 1;
}

static int skip_tickets(lua_State *L) {
    atomic_store(check_team(L)->tickets, luaL_checkinteger(L, 2));
    return 0;
}

static int channel_failed(lua_State *L) {
    if (stop_reason() != STOP_NONE) return raise_stop(L);
    lua_pushboolean(L, false);
    return 1;
}

static int send_value(lua_State *L) {
    Team *team = check_team(L);
    int member = check_member(L, team);
    luaL_checkany(L, 3);
    message_pack(L, 3);
    size_t size;
    const char *bytes = lua_tolstring(L, -1, &size);
    output_flush(); // what a worker printed must not be lost when it is killed
    if (!team_send(team, member, &size, sizeof size) || !team_send(team, member, bytes, size)) {
        return channel_failed(L);
    }
    lua_pushboolean(L, true);
    return 1;
}

static int push_unpacked(lua_State *L, const char *bytes, size_t size) {
    lua_getfield(L, LUA_REGISTRYINDEX, CLASSES);
    message_unpack(L, bytes, size, lua_gettop(L));
    return 1;
}

static int receive_value(lua_State *L) {
    Team *team = check_team(L);
    int member = check_member(L, team);
    size_t size;
    if (!team_receive(team, member, &size, sizeof size)) return channel_failed(L);
    char *bytes = lua_newuserdatauv(L, size, 0);
    return team_receive(team, member, bytes, size) ? push_unpacked(L, bytes, size)
                                                   : channel_failed(L);
}

// team:wait(seconds) -> a member that has something to say or is gone; or nothing
static int wait_for_any(lua_State *L) {
    int member = team_wait(check_team(L), luaL_checknumber(L, 2));
    if (member < 0) return 0;
    lua_pushinteger(L, member + 1);
    return 1;
}

static int drop(lua_State *L) {
    Team *team = check_team(L);
    team_drop(team, check_member(L, team));
    return 0;
}

static int pack(lua_State *L) {
    lua_settop(L, 1);
    message_pack(L, 1);
    return 1;
}

static int unpack(lua_State *L) {
    size_t size;
    const char *bytes = luaL_checklstring(L, -1, &size);
    return push_unpacked(L, bytes, size);
}

// What a value would be after the trip from a worker.
static int as_received(lua_State *L) {
    lua_settop(L, 1);
    if (lua_type(L, 1) < LUA_TTABLE) return 1;
    message_pack(L, 1);
    return unpack(L);
}

static int close_team(lua_State *L) {
    team_close(check_self(L, TYPE));
    return 0;
}

static int new_team(lua_State *L) {
    Team *team = lua_newuserdatauv(L, sizeof *team, 0);
    if (!team_open(team)) return luaL_error(L, "cannot start workers: %s", strerror(errno));
    luaL_setmetatable(L, TYPE);
    return 1;
}

void bind_team(lua_State *L) {
    const luaL_Reg methods[] = {
        {"fork", fork_worker},
        {"retire", retire},
        {"take_ticket", take_ticket},
        {"skip_tickets", skip_tickets},
        {"send", send_value},
        {"receive", receive_value},
        {"close", close_team},
        {"wait", wait_for_any},
        {"drop", drop},
        {NULL, NULL},
    };
    const luaL_Reg functions[] = {{"team", new_team},
                                  {"as_received", as_received},
                                  {"pack", pack},
                                  {"unpack", unpack},
                                  {NULL, NULL}};
    define_type(L, TYPE, methods, close_team);
    luaL_setfuncs(L, functions, 0);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, CLASSES);
    lua_setfield(L, -2, "classes");
}
