// The sheets methods that find and try positions and place pieces.
#include "bind/sheets.h"

// A piece, a sheet and a position, as arguments 2 to 4.
typedef struct Trial {
    Sheets *sheets;
    const Sheet *sheet;
    const Shape *shape;
    int kind, number;
    Position position;
    bool found;
} Trial;

static bool is_free(Sheets *sheets, int kind, int sheet, Position position) {
    const Shape *shape = &sheets->job->kinds[kind].poses[position.pose].shape;
    return sheet_fits(&sheets->all.items[sheet], sheets->job, shape, position.at, &sheets->work);
}

// (sheets, trial) -> nothing
static int run_placement(lua_State *L) {
    Trial *trial = lua_touserdata(L, 2);
    lua_getiuservalue(L, 1, STATE_CALLBACK);
    lua_pushvalue(L, 1);
    lua_pushinteger(L, trial->kind + 1);
    lua_pushinteger(L, trial->number + 1);
    lua_call(L, 3, 1);
    trial->found = lua_toboolean(L, -1);
    if (!trial->found && trial->number == sheets_open(trial->sheets)) {
        return luaL_error(L, "a placement must find a position on an empty sheet");
    }
    if (!trial->found) return 0;
    if (!lua_istable(L, -1)) return luaL_error(L, "a placement must return a position or nil");
    trial->position = check_position(L, 3, lua_gettop(L), trial->kind);
    if (!is_free(trial->sheets, trial->kind, trial->number, trial->position)) {
        return luaL_error(L, "a placement returned a position where the piece does not fit");
    }
    return 0;
}

static Status call_placement(void *context, int kind, int sheet, Position *position, bool *found) {
    lua_State *L = context;
    Trial trial = {.sheets = sheets_to_read(L), .kind = kind, .number = sheet};
    if (!state_call_back(L, run_placement, &trial)) return STATUS_CALLBACK_FAILED;
    lua_pop(L, 1);
    *position = trial.position;
    *found = trial.found;
    return STATUS_OK;
}

// A function becomes the state's own placement, which one that is running may not replace.
static Placement check_placement(lua_State *L, int arg) {
    static const char *const names[] = {"bli", "ca", "caa", "cad", NULL};
    if (lua_type(L, arg) != LUA_TFUNCTION)
        return (Placement)check_choice(L, arg, "placement", names);
    sheets_to_change(L)->custom = (CustomPlacement){call_placement, L};
    lua_pushvalue(L, arg);
    lua_setiuservalue(L, 1, STATE_CALLBACK);
    return PLACEMENT_CUSTOM;
}

static int apply(lua_State *L) {
    static const char *const names[] = {"ff", "ffd", "ffi", "filler", "nf", "nfd",
                                        "bf", "bfd", "wf",  "djd",    NULL};
    Selector selector = (Selector)check_choice(L, 2, "selector", names);
    Placement placement = check_placement(L, 3);
    int group =
        lua_isnoneornil(L, 4) ? DJD_LARGEST_GROUP : (int)check_range(L, 4, 1, DJD_LARGEST_GROUP);
    Sheets *sheets = sheets_to_change(L);
    int before = sheets->remaining_count;
    check_status(L, sheets_apply(sheets, selector, placement, group));
    lua_pushinteger(L, before - sheets->remaining_count);
    return 1;
}

// djd_round(sheets, sheet, placement, largest group, first fill) -> how many it placed
int sheets_djd_round(lua_State *L) {
    int sheet = check_sheet(L, 2), group = (int)check_range(L, 4, 1, DJD_LARGEST_GROUP);
    double first_fill = luaL_checknumber(L, 5);
    Placement placement = check_placement(L, 3);
    Sheets *sheets = sheets_to_change(L);
    int before = sheets->remaining_count;
    check_status(L, djd_fill(sheets, sheet, placement, group, first_fill));
    lua_pushinteger(L, before - sheets->remaining_count);
    return 1;
}

// take_back(sheets, how many of the latest sheet's pieces)
int sheets_take_back_latest(lua_State *L) {
    Sheets *sheets = sheets_to_change(L);
    int open = sheets_open(sheets), most = open > 0 ? sheets->all.items[open - 1].pieces.count : 0;
    sheets_take_back(sheets, (int)check_range(L, 2, 1, most));
    return 0;
}

static int find(lua_State *L) {
    int kind = check_piece(L, 2, sheets_to_read(L)->job->kind_count);
    int sheet = check_sheet(L, 3);
    Placement placement = check_placement(L, 4);
    Sheets *sheets = sheets_to_read(L);
    Position position;
    bool found = sheets->job->kinds[kind].pose_count > 0;
    if (found) check_status(L, sheets_find(sheets, kind, sheet, placement, &position, &found));
    if (found) {
        push_position(L, kind, position);
    } else {
        lua_pushnil(L);
    }
    return 1;
}

static Trial check_trial(lua_State *L) {
    Trial trial = {.kind = check_piece(L, 2, sheets_to_read(L)->job->kind_count)};
    trial.position = check_position(L, 4, 4, trial.kind);
    trial.number = check_sheet(L, 3);
    trial.sheets = sheets_to_read(L);
    trial.sheet = &trial.sheets->all.items[trial.number];
    trial.shape = &trial.sheets->job->kinds[trial.kind].poses[trial.position.pose].shape;
    trial.found = is_free(trial.sheets, trial.kind, trial.number, trial.position);
    return trial;
}

static int fits(lua_State *L) {
    lua_pushboolean(L, check_trial(L).found);
    return 1;
}

static int slide(lua_State *L) {
    Trial trial = check_trial(L);
    if (trial.found) {
        Point at = sheet_settle(trial.sheet, trial.shape, trial.position.at, &trial.sheets->work);
        push_position(L, trial.kind, (Position){at, trial.position.pose});
    } else {
        lua_pushnil(L);
    }
    return 1;
}

static int shared_boundary(lua_State *L) {
    Trial trial = check_trial(L);
    luaL_argcheck(L, trial.found, 4, "the piece does not fit there");
    const SheetsJob *job = trial.sheets->job;
    double shared = sheet_shared_boundary(trial.sheet, job, trial.shape, trial.position.at);
    lua_pushnumber(L, shared / job->scale);
    return 1;
}

static int place(lua_State *L) {
    Trial trial = check_trial(L);
    Sheets *sheets = sheets_to_change(L);
    luaL_argcheck(L, sheets->remaining[trial.kind] > 0, 2, "no copy of this piece remains");
    luaL_argcheck(L, trial.found, 4, "the piece does not fit there");
    check_status(L, sheets_place(sheets, trial.kind, trial.number, trial.position));
    lua_pushboolean(L, true);
    return 1;
}

const luaL_Reg SHEETS_MOVES[] = {
    {"apply", apply},
    {"find", find},
    {"fits", fits},
    {"slide", slide},
    {"shared_boundary", shared_boundary},
    {"place", place},
    {NULL, NULL},
};
