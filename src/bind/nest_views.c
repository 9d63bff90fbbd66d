// The nest methods that only look. Making a table can run Lua code, so loops check their ends anew.
#include <math.h>
#include <stdlib.h>

#include "bind/nest.h"

static double least_width(const Nest *nest, const NestKind *kind) {
    double least = INFINITY;
    for (int i = kind->first_pose; i < kind->first_pose + kind->pose_count; i++) {
        least = fmin(least, nest->poses.items[i].box.right - nest->poses.items[i].box.left);
    }
    return least;
}

static int sheets(lua_State *L) {
    const Nest *nest = check_nest(L);
    lua_newtable(L);
    for (int i = 0; i < nest->sheets.count; i++) {
        NestSheet sheet = nest->sheets.items[i];
        double area = 0, extent = nest_extent(nest, i, false), pinned = nest_extent(nest, i, true);
        int first = nest->stock.items[sheet.stock].defect_count;
        double widest = 0, height = nest->stock.items[sheet.stock].height - 2 * nest->margin;
        for (int j = first; j < sheet.members.count; j++) {
            const NestKind *kind =
                &nest->kinds.items[nest->items.items[sheet.members.items[j].item].kind];
            area += kind->form.area;
            widest = fmax(widest, least_width(nest, kind));
        }
        double shortest = fmax(widest, area / height) + 2 * nest->margin;
        if (nest->repetition != REPEAT_NEVER)
            shortest =
                fmax((nest->widest + 2 * nest->cell) / MOST_REACH, area / (height + nest->gap));
        lua_createtable(L, 0, 8);
        set_integer(L, "number", i + 1);
        set_integer(L, "stock", sheet.stock + 1);
        set_integer(L, "pieces", sheet.members.count - first);
        set_number(L, "area", area);
        set_number(L, "length", sheet.length);
        set_number(L, "extent", extent);
        set_number(L, "pinned", pinned);
        set_number(L, "shortest", shortest);
        append(L);
    }
    return 1;
}

static int placed(lua_State *L) {
    const Nest *nest = check_nest(L);
    int sheet = check_nest_sheet(L, 2, nest);
    lua_newtable(L);
    for (int i = 0; sheet < nest->sheets.count && i < nest->sheets.items[sheet].members.count;
         i++) {
        int index = nest->sheets.items[sheet].members.items[i].item;
        if (nest_is_defect(nest, index)) continue;
        bool is_pinned = nest->items.items[index].is_fixed;
        push_placing(L, nest, nest->items.items[index].kind, nest->items.items[index].placing);
        if (is_pinned) {
            lua_pushboolean(L, true);
            lua_setfield(L, -2, "pinned");
        }
        append(L);
    }
    return 1;
}

static int loose(lua_State *L) {
    const Nest *nest = check_nest(L);
    lua_newtable(L);
    for (int i = 0; i < nest->piece_count; i++) {
        NestKind kind = nest->kinds.items[i];
        int remaining = 0;
        for (int j = 0; j < kind.item_count; j++)
            remaining += nest->items.items[kind.first_item + j].placing.sheet == LOOSE;
        if (remaining == 0) continue;
        lua_createtable(L, 0, 3);
        set_integer(L, "number", i + 1);
        set_integer(L, "remaining", remaining);
        set_number(L, "area", kind.form.area);
        append(L);
    }
    return 1;
}

static void add_overlap(void *total, int other, double overlap) {
    (void)other;
    *(double *)total += overlap;
}

// nest:overlap([piece, sheet, position])
static int overlap(lua_State *L) {
    Nest *nest = check_nest(L);
    double total = 0;
    if (lua_isnoneornil(L, 2)) {
        total = nest_overlap(nest);
    } else {
        Placing placing = check_placing(L, 4, nest, check_piece(L, 2, nest->piece_count));
        Probe probe = {
            .item = LOOSE, .sheet = check_nest_sheet(L, 3, nest), .box = bounds_at(placing.at)};
        probe.body = nest_tilted(nest, placing.pose, placing.tilt);
        bool fits = nest_range(nest, probe.body, probe.sheet, &probe.range);
        RealPoint at = clamped_to(placing.at, probe.range);
        if (!fits || fabs(at.x - placing.at.x) + fabs(at.y - placing.at.y) > nest->tolerance)
            total = INFINITY;
        prober()->overlaps(nest, &probe, add_overlap, &total);
    }
    check_status(L, nest_status(nest));
    lua_pushnumber(L, total);
    return 1;
}

static void release_positions(void *positions) {
    free(((Positions *)positions)->items);
}

static int contacts(lua_State *L) {
    Nest *nest = check_nest(L);
    int index = check_piece(L, 2, nest->piece_count);
    NestKind kind = nest->kinds.items[index];
    lua_settop(L, 3);
    Positions *found = push_scratch(L, sizeof *found, release_positions);
    lua_newtable(L);
    for (int pose = kind.first_pose; pose < kind.first_pose + kind.pose_count; pose++) {
        nest_contacts(nest, pose, check_nest_sheet(L, 3, nest), INFINITY, false, found);
        check_status(L, nest_status(nest));
        for (int i = 0; i < found->count; i++) {
            push_placing(L, nest, index, (Placing){0, pose, 0, found->items[i]});
            append(L);
        }
    }
    return 1;
}

static int work(lua_State *L) {
    lua_pushinteger(L, check_nest(L)->work);
    return 1;
}

const luaL_Reg NEST_VIEWS[] = {
    {"sheets", sheets},     {"placed", placed}, {"loose", loose}, {"overlap", overlap},
    {"contacts", contacts}, {"work", work},     {NULL, NULL},
};
