// The Lua values of prepared jobs and their states.
#include "bind/state.h"

static const char *const PREPARED_TYPE = "offcut.prepared";

typedef struct Prepared {
    const StateType *type;
    void *job;
} Prepared;

typedef struct StateValue {
    const StateType *type;
    void *job; // NULL once it is closed
    bool busy; // a user's function is running inside one of its methods
    int64_t state[];
} StateValue;

void check_status(lua_State *L, Status status) {
    if (status == STATUS_STOPPED) raise_stop(L);
    if (status == STATUS_OUT_OF_MEMORY) luaL_error(L, "not enough memory");
    if (status == STATUS_CALLBACK_FAILED) lua_error(L);
}

int check_piece(lua_State *L, int arg, int kinds) {
    if (lua_istable(L, arg)) return (int)check_field(L, arg, arg, "number", 1, kinds) - 1;
    luaL_argexpected(L, lua_type(L, arg) == LUA_TNUMBER, arg, "piece or piece number");
    return (int)check_range(L, arg, 1, kinds) - 1;
}

static StateValue *check_open(lua_State *L, const char *name) {
    StateValue *value = check_self(L, name);
    if (!value->job) luaL_argerror(L, 1, lua_pushfstring(L, "the %s is closed", value->type->noun));
    return value;
}

void *state_to_read(lua_State *L, const StateType *type) {
    return check_open(L, type->name)->state;
}

void *state_to_change(lua_State *L, const StateType *type) {
    StateValue *value = check_open(L, type->name);
    if (value->busy) luaL_error(L, "%s", type->busy);
    return value->state;
}

bool state_call_back(lua_State *L, lua_CFunction body, void *data) {
    StateValue *value = lua_touserdata(L, 1);
    bool was_busy = value->busy;
    lua_pushvalue(L, lua_upvalueindex(1)); // so that `body` may call state_to_read
    lua_pushcclosure(L, body, 1);
    lua_pushvalue(L, 1);
    lua_pushlightuserdata(L, data);
    value->busy = true;
    bool succeeded = lua_pcall(L, 2, 1, 0) == LUA_OK;
    value->busy = was_busy;
    return succeeded;
}

static int close_state(lua_State *L) {
    StateValue *value = check_self(L, "state");
    if (value->job && !value->busy) {
        value->type->destroy(value->state);
        value->job = NULL;
    }
    return 0;
}

static void share_user_value(lua_State *L, int from, int to, int which) {
    lua_getiuservalue(L, from, which);
    lua_setiuservalue(L, to, which);
}

// Pushes a closed state, at index 2, with the user values of the value at index 1.
static StateValue *push_state(lua_State *L, const StateType *type) {
    lua_settop(L, 1);
    StateValue *value = lua_newuserdatauv(L, sizeof *value + type->size, STATE_USER_VALUES);
    *value = (StateValue){.type = type};
    luaL_setmetatable(L, type->name);
    share_user_value(L, 1, 2, STATE_CALLBACK);
    share_user_value(L, 1, 2, STATE_JOB);
    return value;
}

// Opens a state, and tells the collector of the memory that it cannot see.
static int open_state(lua_State *L, StateValue *value, void *job, const StateValue *source) {
    const StateType *type = value->type;
    luaL_argcheck(L, job, 1, "it is closed");
    if (source && source->busy && !type->detach) luaL_error(L, "%s", type->busy);
    Status status = type->init(value->state, job);
    if (status == STATUS_OK && source) status = type->assign(value->state, source->state);
    if (status != STATUS_OK) type->destroy(value->state);
    check_status(L, status);
    value->job = job;
    if (source && source->busy) type->detach(value->state);
    int kilobytes = (int)(type->bytes(value->state) / 1024);
    if (kilobytes > 1) lua_gc(L, LUA_GCSTEP, kilobytes);
    return 1;
}

static int copy(lua_State *L) {
    const StateValue *source = check_open(L, "state");
    StateValue *value = push_state(L, source->type);
    return open_state(L, value, source->job, source);
}

static int restore(lua_State *L) {
    StateValue *value = check_open(L, "state");
    const StateType *type = value->type;
    const StateValue *source = luaL_checkudata(L, 2, type->name);
    if (source->job != value->job) {
        luaL_argerror(L, 2, lua_pushfstring(L, "it is not a copy of this %s", type->noun));
    }
    if (source->busy) luaL_error(L, "%s", type->busy);
    check_status(L, type->assign(state_to_change(L, type), source->state));
    share_user_value(L, 2, 1, STATE_CALLBACK);
    return 0;
}

static int start(lua_State *L) {
    const Prepared *prepared = check_self(L, PREPARED_TYPE);
    StateValue *value = push_state(L, prepared->type);
    return open_state(L, value, prepared->job, NULL);
}

int state_adopt(lua_State *L) {
    StateValue *value = check_open(L, "state");
    const Prepared *prepared = luaL_checkudata(L, 2, PREPARED_TYPE);
    luaL_argcheck(L, prepared->type == value->type && prepared->job, 2, "it is of another problem");
    if (value->job == prepared->job) return 0;
    value->type->destroy(state_to_change(L, value->type));
    value->job = NULL;
    share_user_value(L, 2, 1, STATE_JOB);
    open_state(L, value, prepared->job, NULL);
    return 0;
}

static int close_prepared(lua_State *L) {
    Prepared *prepared = check_self(L, PREPARED_TYPE);
    prepared->type->release(prepared->job);
    prepared->job = NULL;
    return 0;
}

void **push_prepared_job(lua_State *L, const StateType *type, int source) {
    Prepared *prepared = lua_newuserdatauv(L, sizeof *prepared, STATE_USER_VALUES);
    *prepared = (Prepared){type, NULL};
    luaL_setmetatable(L, PREPARED_TYPE);
    lua_pushvalue(L, source);
    lua_setiuservalue(L, -2, STATE_JOB);
    return &prepared->job;
}

void define_state(lua_State *L, const StateType *type, lua_CFunction contents) {
    const luaL_Reg starting[] = {{"start", start}, {NULL, NULL}};
    const luaL_Reg copying[] = {{"copy", copy}, {"restore", restore}, {NULL, NULL}};
    define_type(L, PREPARED_TYPE, starting, close_prepared);
    define_type(L, type->name, copying, close_state);
    lua_pushfstring(L, "%s_metatable", type->noun);
    luaL_getmetatable(L, type->name);
    lua_settable(L, -3);
    lua_pushfstring(L, "%s_contents", type->noun);
    luaL_getmetatable(L, type->name);
    lua_pushcclosure(L, contents, 1);
    lua_settable(L, -3);
}
