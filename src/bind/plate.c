// The Lua values of plate jobs and plate states, and calls to a Lua estimator.
#include "bind/plate.h"

#include <math.h>

static Status init(void *plate, void *workspace) {
    return plate_init(plate, workspace);
}

static void destroy(void *plate) {
    plate_destroy(plate);
}

static Status assign(void *plate, const void *source) {
    return plate_assign(plate, source);
}

static size_t bytes(const void *plate) {
    return plate_bytes(plate);
}

static void release(void *workspace) {
    workspace_release(workspace);
}

// With its flags kept, a copy would ask the same estimator again, without end.
static void detach(void *plate) {
    ((Plate *)plate)->flags = (Flags){0};
}

static const StateType PLATE = {
    .name = "offcut.plate",
    .noun = "plate",
    .busy = "an estimator may not change the plate; it may change a plate:copy()",
    .size = sizeof(Plate),
    .init = init,
    .destroy = destroy,
    .assign = assign,
    .bytes = bytes,
    .release = release,
    .detach = detach,
};

// (plate, size) -> estimate
static int run_estimator(lua_State *L) {
    const Size *size = lua_touserdata(L, 2);
    lua_getiuservalue(L, 1, STATE_CALLBACK);
    lua_pushvalue(L, 1);
    lua_pushinteger(L, size->width);
    lua_pushinteger(L, size->height);
    lua_call(L, 3, 1);
    if (lua_type(L, -1) != LUA_TNUMBER || isnan(lua_tonumber(L, -1))) {
        return luaL_error(L, "an estimator must return a number, not %s",
                          luaL_tolstring(L, -1, NULL));
    }
    return 1;
}

static bool call_estimator(void *context, Size size, double *estimate) {
    lua_State *L = context;
    if (!state_call_back(L, run_estimator, &size)) return false;
    *estimate = lua_tonumber(L, -1);
    lua_pop(L, 1);
    return true;
}

Plate *plate_to_read(lua_State *L) {
    return state_to_read(L, &PLATE);
}

Plate *plate_to_change(lua_State *L) {
    Plate *plate = state_to_change(L, &PLATE);
    plate->custom = (CustomEstimator){call_estimator, L};
    return plate;
}

// A job from the table at `arg`: {stock =, pieces =, stages =}. Raises rather than fails.
static Workspace *check_job(lua_State *L, int arg, size_t memo_bytes) {
    luaL_checktype(L, arg, LUA_TTABLE);
    int top = lua_gettop(L), kinds;
    lua_getfield(L, arg, "stock");
    lua_geti(L, -1, 1);
    Size size = check_steps(L, arg);
    SawRules saw = check_saw(L, arg);
    const Piece *pieces = check_pieces(L, arg, &kinds);
    for (int i = 0; i < kinds; i++) {
        luaL_argcheck(L, piece_profit_is_safe(pieces[i], size), arg, "a profit could overflow");
    }
    PlateJob *job = plate_job_create(size, pieces, kinds);
    if (job) job->saw = saw;
    Workspace *workspace = job ? workspace_create(job, memo_bytes) : NULL;
    plate_job_release(job);
    check_status(L, workspace ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    lua_settop(L, top);
    return workspace;
}

// plate_job(job, memo_bytes)
static int new_job(lua_State *L) {
    size_t memo_bytes = (size_t)check_range(L, 2, 0, INT32_MAX);
    void **job = push_prepared_job(L, &PLATE, 1);
    *job = check_job(L, 1, memo_bytes);
    return 1;
}

// plate_source(plate) -> the table that it was prepared from, and its bound
static int source(lua_State *L) {
    int64_t bound = plate_to_read(L)->bound;
    lua_getiuservalue(L, 1, STATE_JOB);
    lua_pushinteger(L, bound);
    return 2;
}

void bind_plate(lua_State *L) {
    define_state(L, &PLATE, plate_cut_tree);
    define_type(L, PLATE.name, PLATE_PRIMITIVES, NULL);
    define_type(L, PLATE.name, PLATE_VIEWS, NULL);
    lua_pushcfunction(L, new_job);
    lua_setfield(L, -2, "plate_job");
    luaL_getmetatable(L, PLATE.name);
    lua_pushcclosure(L, source, 1);
    lua_setfield(L, -2, "plate_source");

    lua_newtable(L);
    set_integer(L, "side", PLATE_MAX_SIDE);
    set_integer(L, "kinds", PLATE_MAX_KINDS / 2); // each may have a twin
    set_integer(L, "quantity", PLATE_MAX_QUANTITY);
    set_integer(L, "profit", PLATE_MAX_PROFIT);
    lua_setfield(L, -2, "plate_limits");
}
