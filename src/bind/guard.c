// Runs a Lua function so that an interrupt, a deadline or a budget of instructions can stop it.
//
// As in lua(1), a signal only sets a flag and a hook, and the hook raises the error. Kernels poll
// the same flag. Nothing slows Lua down until then, unless instructions are being counted.
#include <math.h>

#include "bind/bind.h"
#include "support/stop.h"

enum { STEP_BATCH = 1000 }; // instructions between two looks at the budget

typedef struct Budget {
    bool counting;
    lua_Integer steps_left;
} Budget;

static lua_State *volatile guarded_thread;
static volatile bool insisting; // raise at every instruction, so that no pcall can hold on
static Budget budget;

static void hook(lua_State *L, lua_Debug *event);

static void calm_hook(lua_State *L) {
    lua_sethook(L, hook, budget.counting ? LUA_MASKCOUNT : 0, STEP_BATCH);
}

int raise_stop(lua_State *L) {
    lua_pushstring(L, stop_reason() == STOP_DEADLINE ? "out of time" : "interrupted");
    return lua_error(L);
}

static void hook(lua_State *L, lua_Debug *event) {
    (void)event;
    if (stop_reason() != STOP_NONE) {
        if (!insisting) calm_hook(L);
        raise_stop(L);
    }
    if (budget.counting && (budget.steps_left -= STEP_BATCH) < 0) {
        lua_sethook(L, hook, LUA_MASKCOUNT, 1);
        luaL_error(L, "too many steps");
    }
    calm_hook(L);
}

static void on_stop(bool repeated) {
    insisting = repeated;
    if (guarded_thread) lua_sethook(guarded_thread, hook, LUA_MASKCOUNT | LUA_MASKRET, 1);
}

// guard(fn, seconds?, steps?, keeps_hold?)
//     -> "done" | "error" | "interrupt" | "time" | "steps", result or error
// Unless it keeps the hold, interrupts reach `fn` even if they are held outside it.
static int guard(lua_State *L) {
    luaL_checktype(L, 1, LUA_TFUNCTION);
    double seconds = luaL_optnumber(L, 2, INFINITY);
    bool timed = isfinite(seconds), counted = !lua_isnoneornil(L, 3);
    bool keeps_hold = lua_toboolean(L, 4);
    Budget outer_budget = budget;
    if (counted) budget = (Budget){true, luaL_checkinteger(L, 3)};
    lua_settop(L, 1);

    lua_State *outer_thread = guarded_thread;
    double outer_deadline = stop_deadline();
    bool outer_hold = stop_hold(true);
    guarded_thread = L;
    stop_watch(on_stop);
    if (counted) calm_hook(L);
    if (timed) stop_set_deadline(fmin(outer_deadline, clock_seconds() + seconds));
    stop_hold(keeps_hold && outer_hold);
    bool failed = lua_pcall(L, 0, 1, 0) != LUA_OK;
    bool ended_held = stop_hold(true);
    if (timed) stop_set_deadline(outer_deadline);
    guarded_thread = outer_thread;

    StopReason reason = !ended_held && stop_take_waiting() ? STOP_INTERRUPT : stop_reason();
    bool ran_away = budget.counting && budget.steps_left < 0;
    bool ours = reason == STOP_INTERRUPT || (reason == STOP_DEADLINE && timed);
    if (ours) stop_clear();
    if (counted) budget = outer_budget;
    if (counted || ours) calm_hook(L);
    stop_unwatch();
    stop_hold(outer_hold);

    // A limit that an outer guard set is that guard's to report.
    if (failed && !ours && (reason == STOP_DEADLINE || (ran_away && !counted))) return lua_error(L);
    const char *outcome = reason == STOP_INTERRUPT  ? "interrupt"
                          : !failed                 ? "done"
                          : reason == STOP_DEADLINE ? "time"
                          : ran_away                ? "steps"
                                                    : "error";
    lua_pushstring(L, outcome);
    lua_insert(L, 1);
    return 2;
}

// hasten(seconds): brings forward the deadline of the guard that it runs under, which must have one
static int hasten(lua_State *L) {
    double deadline = clock_seconds() + luaL_checknumber(L, 1);
    if (isfinite(stop_deadline()) && deadline < stop_deadline()) stop_set_deadline(deadline);
    return 0;
}

// hold_interrupts(is_held) -> whether they were. It lasts until the guard around it ends.
static int hold_interrupts(lua_State *L) {
    lua_pushboolean(L, stop_hold(lua_toboolean(L, 1)));
    return 1;
}

static int take_interrupt(lua_State *L) {
    lua_pushboolean(L, stop_take_waiting());
    return 1;
}

static int watch_endings(lua_State *L) {
    (void)L;
    stop_watch_endings();
    return 0;
}

static int is_ending(lua_State *L) {
    lua_pushboolean(L, stop_is_ending());
    return 1;
}

void bind_guard(lua_State *L) {
    const luaL_Reg functions[] = {
        {"guard", guard},
        {"hasten", hasten},
        {"hold_interrupts", hold_interrupts},
        {"take_interrupt", take_interrupt},
        {"watch_endings", watch_endings},
        {"is_ending", is_ending},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
}
