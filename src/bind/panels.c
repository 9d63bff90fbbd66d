// Ruin and recreate from Lua. Each call reads a job in steps and its sheets, {stock =, pattern =},
// and returns new ones: nothing lives on between calls, so any worker can take over.
#include "bind/panels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "guillotine/staged.h"
#include "support/stop.h"

enum { MOST_STOCKS = 1001 };

typedef struct Work {
    Packing packing;
    Panels best, aside;
    Pattern pattern;
    CutTree tree;
    Stager stager;
} Work;

static void release(void *memory) {
    Work *work = memory;
    packing_destroy(&work->packing);
    panels_destroy(&work->best);
    panels_destroy(&work->aside);
    free(work->pattern.items);
    free(work->tree.items);
    free(work->stager.items);
}

static void *duplicate(lua_State *L, const void *source, size_t size) {
    void *copy = malloc(size + 1);
    check_status(L, copy ? STATUS_OK : STATUS_OUT_OF_MEMORY);
    return copy ? memcpy(copy, source, size) : NULL;
}

void check_packing(lua_State *L, Packing *packing) {
    const Piece *pieces = check_pieces(L, 1, &packing->kinds);
    packing->pieces = duplicate(L, pieces, (size_t)packing->kinds * sizeof *pieces);
    packing->rules = (PanelRules){.pieces = packing->pieces, .narrowest = pieces[0].size};
    Size *narrowest = &packing->rules.narrowest;
    for (int i = 0; i < packing->kinds; i++) {
        if (pieces[i].size.width < narrowest->width) narrowest->width = pieces[i].size.width;
        if (pieces[i].size.height < narrowest->height) narrowest->height = pieces[i].size.height;
    }
    lua_getfield(L, 1, "stock");
    lua_Integer count = luaL_len(L, -1);
    luaL_argcheck(L, count >= 1 && count <= MOST_STOCKS, 1, "too few or too many sizes of stock");
    Stock stock[MOST_STOCKS];
    for (int i = 0; i < count; i++) {
        lua_geti(L, -1, i + 1);
        stock[i].size = check_steps(L, 1);
        stock[i].saw = check_saw(L, 1);
        stock[i].left = (int32_t)check_field(L, 1, -1, "count", 0, INT32_MAX);
        stock[i].cost = check_field(L, 1, -1, "cost", 0, INT64_MAX / 4 / PLATE_MAX_QUANTITY);
        lua_pop(L, 1);
    }
    packing->stock = duplicate(L, stock, (size_t)count * sizeof *stock);
    packing->rules.stock = packing->stock;
    packing->stock_count = (int)count;
    lua_pop(L, 2);
}

// Reads arguments 1 and 2: the job and its sheets.
static Work *read_work(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    luaL_checktype(L, 2, LUA_TTABLE);
    Work *work = push_scratch(L, sizeof *work, release);
    Packing *packing = &work->packing;
    check_packing(L, packing);
    for (lua_Integer i = 1; lua_rawgeti(L, 2, i) != LUA_TNIL; i++) {
        luaL_argcheck(L, lua_istable(L, -1), 2, "a sheet is {stock =, pattern =}");
        int stock = (int)check_field(L, 2, -1, "stock", 1, packing->stock_count) - 1;
        lua_getfield(L, -1, "pattern");
        Pattern read = check_pattern(L, 2, packing->pieces, packing->kinds,
                                     packing->stock[stock].size, &packing->stock[stock].saw);
        work->pattern = (Pattern){duplicate(L, read.items, (size_t)read.count * sizeof(Node)),
                                  read.count, read.count};
        const char *fault = packing_add(packing, stock, &work->pattern);
        luaL_argcheck(L, !fault, 2, fault);
        lua_pop(L, 2);
    }
    return work;
}

// A sheet also gets the area of its pieces and of its offcut.
static void push_sheet(lua_State *L, const Packing *packing, const Panel *panel) {
    const SawRules *saw = &packing->stock[panel->stock].saw;
    lua_createtable(L, 0, 4);
    set_integer(L, "stock", panel->stock + 1);
    set_integer(L, "offcut", pattern_offcut(&panel->pattern, panel->size, saw));
    set_integer(L, "area", panel->used);
    push_pattern(L, &panel->pattern);
    lua_setfield(L, -2, "pattern");
}

static void append_sheets(lua_State *L, const Packing *packing, const Panels *panels) {
    for (const Panel *panel = panels->items; panel < panels->items + panels->count; panel++) {
        for (int copy = 0; panel->used > 0 && copy < panel->copies; copy++) {
            push_sheet(L, packing, panel);
            append(L);
        }
    }
}

// Those set aside, and then these.
static void push_sheets(lua_State *L, const Work *work, const Panels *panels) {
    lua_createtable(L, panels->count, 0);
    append_sheets(L, &work->packing, &work->aside);
    append_sheets(L, &work->packing, panels);
}

// arrange_sheets(job, sheets) -> a checked copy with sorted strips, and what it takes to saw each
static int arrange(lua_State *L) {
    Work *work = read_work(L);
    Panels *panels = &work->packing.panels;
    lua_createtable(L, panels->count, 0);
    for (Panel *panel = panels->items; panel < panels->items + panels->count; panel++) {
        if (panel->used == 0) continue;
        const SawRules *saw = &work->packing.stock[panel->stock].saw;
        Sawing sawing = {0};
        bool is_measured =
            staged_sort(&panel->pattern, work->packing.pieces) &&
            staged_measure(&work->stager, &panel->pattern, panel->size, saw, &sawing);
        check_status(L, is_measured ? STATUS_OK : STATUS_OUT_OF_MEMORY);
        push_sheet(L, &work->packing, panel);
        set_integer(L, "offcut", sawing.offcut);
        set_integer(L, "stages", sawing.stages);
        set_integer(L, "cuts", sawing.cuts);
        lua_pushnumber(L, sawing.labour);
        lua_setfield(L, -2, "labour");
        append(L);
    }
    return 1;
}

// measure_sheets(job, sheets) -> a checked copy of them
static int measure(lua_State *L) {
    const Work *work = read_work(L);
    push_sheets(L, work, &work->packing.panels);
    return 1;
}

// fill_sheets(job, sheets) -> those, and new ones for the other pieces
static int fill(lua_State *L) {
    Work *work = read_work(L);
    check_status(L, packing_fill(&work->packing));
    push_sheets(L, work, &work->packing.panels);
    return 1;
}

// Limits the stages with trims counted, unless the job's own limit is the stricter.
static void limit_stages(Packing *packing, int stages) {
    for (Stock *stock = packing->stock; stock < packing->stock + packing->stock_count; stock++) {
        if (stock->saw.stages > 0 && stock->saw.stages < stages) continue;
        stock->saw.stages = stages;
        stock->saw.counts_trims = true;
    }
}

// repack(job, sheets, options) -> the best sheets, the last. repack.lua declares the options.
static int repack(lua_State *L) {
    luaL_checktype(L, 3, LUA_TTABLE);
    RepackOptions options = {
        .budget = check_field(L, 3, 3, "budget", -1, INT64_MAX),
        .work = check_field(L, 3, 3, "work", 0, INT64_MAX),
        .deadline =
            clock_seconds() + opt_real_field(L, 3, "seconds", -INFINITY, INFINITY, INFINITY),
        .heat = check_real_field(L, 3, 3, "heat", 0, 1e9),
        .pressure = opt_real_field(L, 3, "pressure", 0, 1, 0),
        .decay = check_real_field(L, 3, 3, "decay", 0, 1),
        .focus = check_real_field(L, 3, 3, "focus", 0, 1),
        .noise = check_real_field(L, 3, 3, "noise", 0, 100),
        .blink = check_real_field(L, 3, 3, "blink", 0, 1),
        .roominess = check_real_field(L, 3, 3, "roominess", 0, 100),
        .unevenness = check_real_field(L, 3, 3, "unevenness", 0, 100),
        .bulk = check_real_field(L, 3, 3, "bulk", -1, 1),
        .slenderness = check_real_field(L, 3, 3, "slenderness", -1, 1),
        .ruin = (int)check_field(L, 3, 3, "ruin", 1, 100),
        .distinct = (int)opt_real_field(L, 3, "distinct", 1, INT32_MAX, 0),
        .random = {hash_mix((uint64_t)check_field(L, 3, 3, "seed", INT64_MIN, INT64_MAX))},
    };
    int stages = (int)opt_real_field(L, 3, "stages", 2, MOST_STAGES, 0);
    int repeated = (int)opt_real_field(L, 3, "repeated", 2, INT32_MAX, 0);
    lua_getfield(L, 3, "ease");
    options.eases = lua_toboolean(L, -1);
    Work *work = read_work(L);
    if (repeated > 0) check_status(L, packing_set_aside(&work->packing, repeated, &work->aside));
    if (stages > 0) limit_stages(&work->packing, stages);
    check_status(L, packing_improve(&work->packing, options, &work->best));
    push_sheets(L, work, &work->best);
    push_sheets(L, work, &work->packing.panels);
    return 2;
}

// cut_trees(job, sheets) -> the regions of each. One with `stages` is cut stage by stage.
static int cut_trees(lua_State *L) {
    Work *work = read_work(L);
    const Panels *panels = &work->packing.panels;
    lua_createtable(L, panels->count, 0);
    for (const Panel *panel = panels->items; panel < panels->items + panels->count; panel++) {
        const SawRules *saw = &work->packing.stock[panel->stock].saw;
        lua_rawgeti(L, 2, panel - panels->items + 1);
        bool is_staged = lua_getfield(L, -1, "stages") != LUA_TNIL && panel->used > 0;
        lua_pop(L, 2);
        bool cut = is_staged ? staged_cut_tree(&work->stager, &panel->pattern, panel->size, saw,
                                               &work->tree)
                             : cut_tree_from(&work->tree, &panel->pattern, panel->size, saw);
        check_status(L, cut ? STATUS_OK : STATUS_OUT_OF_MEMORY);
        lua_createtable(L, work->tree.count, 0);
        for (int i = 0; i < work->tree.count; i++) {
            push_region(L, work->tree.items[i]);
            lua_rawseti(L, -2, i + 1);
        }
        append(L);
    }
    return 1;
}

void bind_panels(lua_State *L) {
    const luaL_Reg functions[] = {{"measure_sheets", measure}, {"arrange_sheets", arrange},
                                  {"fill_sheets", fill},       {"repack", repack},
                                  {"cut_trees", cut_trees},    {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
