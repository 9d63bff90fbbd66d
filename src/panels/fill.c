// A first plan: rows of pieces, the tallest first, with what each leaves above it filled in turn.
#include <stdlib.h>

#include "panels/packing.h"
#include "support/stop.h"

// Whatever the limit, rows nest no deeper than this.
enum { DEEPEST = 8 };

typedef struct Filler {
    Piece *pieces;
    ARRAY(int32_t) orders[2]; // for each axis: the pieces, those that reach furthest across first
    Pattern pattern;
    Axis sorting;
    bool failed; // memory ran out
} Filler;

static int compare_pieces(const void *first, const void *second, void *context) {
    const Filler *filler = context;
    int32_t i = *(const int32_t *)first, j = *(const int32_t *)second;
    Size a = filler->pieces[i].size, b = filler->pieces[j].size;
    int32_t across = size_across(b, filler->sorting) - size_across(a, filler->sorting);
    int32_t along = size_along(b, filler->sorting) - size_along(a, filler->sorting);
    return across != 0 ? across : along != 0 ? along : i - j;
}

// The loose piece that fits and reaches furthest across the axis, or NO_PIECE.
static int32_t find_piece(const Filler *filler, Axis axis, Size room) {
    const int32_t *order = filler->orders[axis].items;
    int low = 0, high = filler->orders[axis].count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (size_across(filler->pieces[order[middle]].size, axis) > size_across(room, axis)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < filler->orders[axis].count; low++) {
        int32_t piece = order[low];
        if (size_fits(filler->pieces[piece].size, room) && *loose_copies(filler->pieces, piece) > 0)
            return piece;
    }
    return NO_PIECE;
}

static void emit(Filler *filler, int32_t token) {
    filler->failed |= !ARRAY_RESERVE(filler->pattern, filler->pattern.count + 1);
    if (!filler->failed) ARRAY_PUSH(filler->pattern, (Node){.token = token});
}

// Divides a room along an axis into strips. Each is as thick as the piece that starts it, and the
// next stage fills it. The first strip starts with `piece`, which has been taken.
// NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST calls deep
static void fill(Filler *filler, Size room, Axis axis, int stages, int32_t piece) {
    for (int strips = 0; piece != NO_PIECE && !filler->failed; strips++) {
        int32_t thickness = size_along(filler->pieces[piece].size, axis);
        if (stages > 1) {
            fill(filler, size_from(axis, thickness, size_across(room, axis)), !axis, stages - 1,
                 piece);
        } else {
            emit(filler, piece);
        }
        if (strips > 0) emit(filler, join_along(axis));
        room = size_from(axis, size_along(room, axis) - thickness, size_across(room, axis));
        piece = size_area(room) > 0 && !stop_reason() ? find_piece(filler, axis, room) : NO_PIECE;
        if (piece != NO_PIECE) --*loose_copies(filler->pieces, piece);
    }
}

// Fills a sheet of one stock and gives the pieces back. Returns their worth.
static int64_t try_sheet(Filler *filler, const Packing *packing, int stock, Axis axis) {
    Size size = packing->stock[stock].size;
    int32_t piece = packing->stock[stock].left > 0 ? find_piece(filler, !axis, size) : NO_PIECE;
    filler->pattern.count = 0;
    int stages = stages_allowed(&packing->stock[stock].saw, axis);
    if (piece == NO_PIECE || stages == 0) return 0;
    --*loose_copies(filler->pieces, piece);
    fill(filler, size, axis, stages < DEEPEST ? stages : DEEPEST, piece);
    int64_t worth = 0;
    for (int i = 0; i < filler->pattern.count; i++) {
        piece = filler->pattern.items[i].token;
        if (piece < 0) continue;
        ++*loose_copies(filler->pieces, piece);
        worth += filler->pieces[piece].profit;
    }
    return worth;
}

static void drop_placed(Filler *filler, Axis axis) {
    int kept = 0;
    for (int i = 0; i < filler->orders[axis].count; i++) {
        int32_t piece = filler->orders[axis].items[i];
        if (*loose_copies(filler->pieces, piece) > 0) filler->orders[axis].items[kept++] = piece;
    }
    filler->orders[axis].count = kept;
}

// Opens the sheet that gives the most worth for its cost. False if none holds a piece.
static bool add_sheet(Filler *filler, Packing *packing) {
    int best = -1;
    double best_yield = 0;
    for (int choice = 0; choice < 2 * packing->stock_count; choice++) {
        int stock = choice / 2;
        double worth = (double)try_sheet(filler, packing, stock, (Axis)(choice % 2));
        double yield = worth / ((double)packing->stock[stock].cost + 1e-9);
        if (yield <= best_yield) continue;
        best = choice;
        best_yield = yield;
    }
    if (best >= 0) try_sheet(filler, packing, best / 2, (Axis)(best % 2));
    if (best < 0 || filler->failed) return false;
    pattern_measure(&filler->pattern, filler->pieces, packing->stock[best / 2].size,
                    &packing->stock[best / 2].saw);
    filler->failed = packing_add(packing, best / 2, &filler->pattern) != NULL;
    drop_placed(filler, AXIS_X);
    drop_placed(filler, AXIS_Y);
    return true;
}

Status packing_fill(Packing *packing) {
    if (packing->kinds <= 0) return STATUS_OK;
    Filler filler = {.pieces = packing->pieces};
    for (Axis axis = AXIS_X; axis <= AXIS_Y && !filler.failed; axis++) {
        filler.failed = !ARRAY_RESERVE(filler.orders[axis], packing->kinds);
        if (filler.failed) break;
        for (int i = 0; i < packing->kinds; i++) ARRAY_PUSH(filler.orders[axis], i);
        filler.sorting = axis;
        qsort_r(filler.orders[axis].items, (size_t)packing->kinds, sizeof(int32_t), compare_pieces,
                &filler);
    }
    while (!filler.failed && !stop_reason() && add_sheet(&filler, packing)) continue;
    free(filler.orders[AXIS_X].items);
    free(filler.orders[AXIS_Y].items);
    free(filler.pattern.items);
    return filler.failed ? STATUS_OUT_OF_MEMORY : stop_reason() ? STATUS_STOPPED : STATUS_OK;
}
