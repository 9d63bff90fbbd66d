// The Lua values of sheets jobs and sheets states, and of positions on a sheet.
#include "bind/sheets.h"

#include <math.h>
#include <stdlib.h>

#include "bind/geometry.h"

static Status init(void *sheets, void *job) {
    return sheets_init(sheets, job);
}

static void destroy(void *sheets) {
    sheets_destroy(sheets);
}

static Status assign(void *sheets, const void *source) {
    return sheets_assign(sheets, source);
}

static size_t bytes(const void *sheets) {
    return sheets_bytes(sheets);
}

static void release(void *job) {
    sheets_job_release(job);
}

static const StateType SHEETS = {
    .name = "offcut.sheets",
    .noun = "sheets",
    .busy = "a placement may look at the sheets, but neither change nor copy them",
    .size = sizeof(Sheets),
    .init = init,
    .destroy = destroy,
    .assign = assign,
    .bytes = bytes,
    .release = release,
};

Sheets *sheets_to_read(lua_State *L) {
    return state_to_read(L, &SHEETS);
}

Sheets *sheets_to_change(lua_State *L) {
    return state_to_change(L, &SHEETS);
}

int check_sheet(lua_State *L, int arg) {
    if (lua_istable(L, arg)) {
        lua_getfield(L, arg, "number");
        lua_replace(L, arg);
    }
    return (int)check_range(L, arg, 1, sheets_to_read(L)->all.count) - 1;
}

// A coordinate that is far off the sheet is brought to just off it.
static int32_t to_grid(const SheetsJob *job, double coordinate) {
    return (int32_t)lround(fmin(fmax((coordinate - job->margin) * job->scale, -1), GRID_SIZE + 1));
}

Position check_position(lua_State *L, int arg, int table, int kind) {
    luaL_argcheck(L, lua_istable(L, table), arg, "a position is a table with x and y");
    double x = check_real_field(L, arg, table, "x", -INFINITY, INFINITY);
    double y = check_real_field(L, arg, table, "y", -INFINITY, INFINITY);
    bool turned = lua_getfield(L, table, "rotation") != LUA_TNIL;
    double rotation = lua_isnumber(L, -1) ? lua_tonumber(L, -1) : NAN;
    lua_pop(L, 1);
    const SheetsJob *job = sheets_to_read(L)->job;
    for (int pose = 0; pose < job->kinds[kind].pose_count; pose++) {
        if (!turned || fmod(job->kinds[kind].poses[pose].rotation - rotation, 360) == 0) {
            return (Position){{to_grid(job, x), to_grid(job, y)}, pose};
        }
    }
    luaL_argerror(L, arg, "the piece may not be turned so, or then fits no sheet");
    return (Position){{0, 0}, 0};
}

void push_position(lua_State *L, int kind, Position position) {
    const SheetsJob *job = sheets_to_read(L)->job;
    double x = job->margin + position.at.x / job->scale,
           y = job->margin + position.at.y / job->scale;
    double rotation = job->kinds[kind].poses[position.pose].rotation;
    lua_createtable(L, 0, 3);
    set_number(L, "x", x);
    set_number(L, "y", y);
    set_number(L, "rotation", rotation);
}

// Reads the kind on top of the stack: {quantity =, pose, ...}.
static void read_kind(lua_State *L, Kind *kind, Point sheet) {
    lua_Integer poses = luaL_len(L, -1);
    luaL_argcheck(L, poses >= 0 && poses <= SHEETS_MAX_POSES, 1, "too many angles");
    if (poses == 0) return;
    kind->quantity = (int32_t)check_field(L, 1, -1, "quantity", 0, SHEETS_MAX_PIECES);
    kind->poses = calloc((size_t)poses, sizeof(Pose));
    check_status(L, kind->poses ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    kind->pose_count = (int)poses;
    for (int i = 0; kind->poses && i < poses; i++) {
        Pose *pose = &kind->poses[i];
        lua_geti(L, -1, i + 1);
        pose->rotation = check_real_field(L, 1, -1, "rotation", 0, 360);
        check_shape(L, &pose->shape);
        Box box = pose->shape.box;
        luaL_argcheck(
            L, box.left == 0 && box.bottom == 0 && box.right <= sheet.x && box.top <= sheet.y, 1,
            "a pose must start at (0, 0) and fit the sheet");
        lua_pop(L, 1);
    }
}

// sheets_job(grid): lua/offcut/problems/sheets/prepare.lua makes the table
static int new_job(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_getfield(L, 1, "kinds");
    lua_Integer count = luaL_len(L, -1);
    luaL_argcheck(L, count >= 1 && count <= SHEETS_MAX_KINDS, 1, "too few or too many pieces");
    lua_getfield(L, 1, "source");
    void **slot = push_prepared_job(L, &SHEETS, lua_gettop(L));
    SheetsJob *job = *slot = sheets_job_create((int)count);
    if (!job) return luaL_error(L, "not enough memory");
    job->size = (Point){(int32_t)check_field(L, 1, 1, "width", 1, GRID_SIZE),
                        (int32_t)check_field(L, 1, 1, "height", 1, GRID_SIZE)};
    job->gap = (int32_t)check_field(L, 1, 1, "gap", 0, GRID_SIZE / 2);
    job->scale = check_real_field(L, 1, 1, "scale", 1e-30, 1e30);
    job->margin = check_real_field(L, 1, 1, "margin", 0, 1e30);
    for (int i = 0; i < count; i++) {
        lua_geti(L, -3, i + 1);
        read_kind(L, &job->kinds[i], job->size);
        lua_pop(L, 1);
    }
    check_status(L, sheets_job_finish(job) ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    return 1;
}

// sheets_source(sheets) -> the table that it was prepared from
static int source(lua_State *L) {
    sheets_to_read(L);
    lua_getiuservalue(L, 1, STATE_JOB);
    return 1;
}

void bind_sheets(lua_State *L) {
    define_state(L, &SHEETS, sheets_contents);
    define_type(L, SHEETS.name, SHEETS_MOVES, NULL);
    define_type(L, SHEETS.name, SHEETS_VIEWS, NULL);
    lua_pushcfunction(L, new_job);
    lua_setfield(L, -2, "sheets_job");
    luaL_getmetatable(L, SHEETS.name);
    luaL_setfuncs(L,
                  (const luaL_Reg[]){{"sheets_source", source},
                                     {"sheets_adopt", state_adopt},
                                     {"djd_round", sheets_djd_round},
                                     {"take_back", sheets_take_back_latest},
                                     {NULL, NULL}},
                  1);

    lua_newtable(L);
    set_integer(L, "kinds", SHEETS_MAX_KINDS);
    set_integer(L, "pieces", SHEETS_MAX_PIECES);
    set_integer(L, "angles", SHEETS_MAX_POSES);
    lua_setfield(L, -2, "sheets_limits");
}
