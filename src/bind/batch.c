// Batches of candidates as Lua values. Rows and columns count from 1.
#include "formula/batch.h"

#include <math.h>
#include <stdlib.h>

#include "bind/nest.h"
#include "bind/plate.h"
#include "bind/program.h"
#include "guillotine/features.h"
#include "nest/features.h"
#include "support/stop.h"

static const char *const BATCH = "offcut.batch";
static const char *const CANDIDATE = "offcut.candidate";

enum { MOST_RANKED = 1024 };

// What a user's function is given: a view of one row. Its user values are the batch, and the
// table of columns by name.
typedef struct Candidate {
    int row;
    uint64_t missed; // columns that it asked for, which were not filled
} Candidate;

static int check_column(lua_State *L, int arg) {
    return (int)check_range(L, arg, 1, BATCH_COLUMNS) - 1;
}

static int get(lua_State *L) {
    const Batch *batch = check_self(L, BATCH);
    int row = (int)check_range(L, 2, 1, batch->count) - 1;
    lua_pushnumber(L, batch_column(batch, check_column(L, 3))[row]);
    return 1;
}

// batch:best(program, count) -> rows
static int best(lua_State *L) {
    Batch *batch = check_self(L, BATCH);
    const Program *program = check_program(L, 2);
    int rows[MOST_RANKED], most = (int)check_range(L, 3, 1, MOST_RANKED);
    batch_score(batch, program->instructions, program->length);
    int count = batch_best(batch, rows, most);
    luaL_checkstack(L, count, NULL);
    for (int i = 0; i < count; i++) lua_pushinteger(L, rows[i] + 1);
    return count;
}

static int index_candidate(lua_State *L) {
    Candidate *candidate = luaL_checkudata(L, 1, CANDIDATE);
    lua_getiuservalue(L, 1, 2);
    lua_pushvalue(L, 2);
    lua_gettable(L, -2); // an unknown name raises
    int column = check_column(L, -1);
    lua_getiuservalue(L, 1, 1);
    const Batch *batch = lua_touserdata(L, -1);
    luaL_argcheck(L, candidate->row < batch->count, 1, "the candidate is no longer on offer");
    if (!batch_wants(batch, column)) candidate->missed |= UINT64_C(1) << column;
    lua_pushnumber(L, batch_column(batch, column)[candidate->row]);
    return 1;
}

// batch:fill(column, fn, columns by name) -> the columns missed, the rows that failed, and why
static int fill(lua_State *L) {
    Batch *batch = check_self(L, BATCH);
    int column = check_column(L, 2), failures = 0;
    luaL_checktype(L, 4, LUA_TTABLE);
    lua_settop(L, 4);
    Candidate *candidate = lua_newuserdatauv(L, sizeof *candidate, 2);
    *candidate = (Candidate){0};
    luaL_setmetatable(L, CANDIDATE);
    for (int value = 1; value <= 2; value++) {
        lua_pushvalue(L, value == 1 ? 1 : 4);
        lua_setiuservalue(L, 5, value);
    }
    lua_pushnil(L); // the last failure
    for (; candidate->row < batch->count; candidate->row++) {
        lua_pushvalue(L, 3);
        lua_pushvalue(L, 5);
        bool failed = lua_pcall(L, 1, 1, 0) != LUA_OK;
        if (stop_reason() != STOP_NONE) return raise_stop(L);
        if (!failed && lua_type(L, -1) != LUA_TNUMBER) {
            lua_pushfstring(L, "a score must be a number, not %s", luaL_typename(L, -1));
            failed = true;
        }
        if (candidate->row < batch->count)
            batch_column(batch, column)[candidate->row] = failed ? NAN : lua_tonumber(L, -1);
        if (failed) lua_replace(L, 6);
        lua_settop(L, 6);
        failures += failed;
    }
    lua_pushinteger(L, (lua_Integer)candidate->missed);
    lua_pushinteger(L, failures);
    lua_pushvalue(L, 6);
    return 3;
}

static Batch *batch_to_fill(lua_State *L) {
    Batch *batch = luaL_checkudata(L, 2, BATCH);
    batch->wanted = (uint64_t)luaL_checkinteger(L, 3);
    return batch;
}

// plate_candidates(plate, batch, wanted, of pairs) -> how many
static int candidates_of_plate(lua_State *L) {
    Batch *batch = batch_to_fill(L);
    Plate *plate = plate_to_change(L);
    bool of_pairs = lua_toboolean(L, 4);
    check_status(L,
                 of_pairs ? plate_pair_candidates(plate, batch) : plate_candidates(plate, batch));
    lua_pushinteger(L, batch->count);
    return 1;
}

// place_pair(plate, piece, partner, is vertical)
static int place_pair(lua_State *L) {
    Plate *plate = plate_to_change(L);
    int first = (int)check_range(L, 2, 1, plate->job->kinds) - 1;
    int second = (int)check_range(L, 3, 1, plate->job->kinds) - 1;
    Direction cut = lua_toboolean(L, 4) ? CUT_VERTICAL : CUT_HORIZONTAL;
    Size size = joined_size(plate->job->pieces[first].size, plate->job->pieces[second].size, cut);
    luaL_argcheck(L,
                  plate_has_pair(plate, first, second) && size_fits(size, plate_active_size(plate)),
                  2, "the pair cannot be placed");
    check_status(L, plate_place_pair(plate, first, second, cut));
    return 0;
}

// finish_plate(plate, batch, wanted, program, remembers)
static int finish_plate(lua_State *L) {
    Batch *batch = batch_to_fill(L);
    const Program *program = check_program(L, 4);
    check_status(L, plate_finish(plate_to_change(L), batch, program->instructions, program->length,
                                 lua_toboolean(L, 5)));
    return 0;
}

// nest_candidates(nest, batch, wanted, sheet, is_strip, is_incremental) -> how many
static int candidates_of_nest(lua_State *L) {
    Nest *nest = check_nest(L);
    Batch *batch = batch_to_fill(L);
    nest_candidates(nest, check_nest_sheet(L, 4, nest), lua_toboolean(L, 5), lua_toboolean(L, 6),
                    batch);
    check_status(L, nest_status(nest));
    lua_pushinteger(L, batch->count);
    return 1;
}

static int close_batch(lua_State *L) {
    Batch *batch = check_self(L, BATCH);
    free(batch->cells);
    *batch = (Batch){0};
    return 0;
}

static int new_batch(lua_State *L) {
    *(Batch *)lua_newuserdatauv(L, sizeof(Batch), 0) = (Batch){0};
    luaL_setmetatable(L, BATCH);
    return 1;
}

static void add_method_of(lua_State *L, const char *metatable, const char *name, lua_CFunction fn) {
    lua_getfield(L, -1, metatable);
    lua_pushcclosure(L, fn, 1);
    lua_setfield(L, -2, name);
}

void bind_batch(lua_State *L) {
    const luaL_Reg methods[] = {{"get", get}, {"best", best}, {"fill", fill}, {NULL, NULL}};
    define_type(L, BATCH, methods, close_batch);
    luaL_newmetatable(L, CANDIDATE);
    lua_pushcfunction(L, index_candidate);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
    luaL_setfuncs(L, (const luaL_Reg[]){{"batch", new_batch}, {NULL, NULL}}, 0);
    add_method_of(L, "plate_metatable", "plate_candidates", candidates_of_plate);
    add_method_of(L, "plate_metatable", "finish_plate", finish_plate);
    add_method_of(L, "plate_metatable", "place_pair", place_pair);
    add_method_of(L, "nest_metatable", "nest_candidates", candidates_of_nest);
    set_integer(L, "batch_columns", BATCH_COLUMNS);
}
