// Works out the features of every candidate for a gap.
#include "skyline/features.h"

#include <math.h>

// What all the candidates for one gap share.
typedef struct Contest {
    SkylineGap gap;
    double largest; // area
    double lowest;  // height
} Contest;

static void add_candidate(const Skyline *skyline, const Contest *contest, int turn, bool is_at_top,
                          Batch *batch) {
    const Boxes *boxes = skyline->supply.boxes;
    const TurnedBox *box = &boxes->turns.items[turn];
    const BoxedKind *kind = &boxes->kinds.items[box->kind];
    SkylineGap gap = contest->gap;
    double unit = skyline->room.top - skyline->room.bottom, spare = gap.height - box->height;
    bool fills = spare <= boxes->tolerance;
    if (fills && is_at_top) return;

    // Beside the sheet's edge, a box is flush if it ends with the sheet.
    double edge = gap.width + boxes->gap, reach = box->width + boxes->gap;
    double past_below = reach - fmin(gap.below, edge), past_above = reach - fmin(gap.above, edge);
    double past = is_at_top ? past_above : past_below;
    int flush = fabs(past) <= boxes->tolerance;
    if (fills) flush += fabs(past_above) <= boxes->tolerance;
    if (fills) past = fmax(past_below, past_above);
    double share = fills ? 0 : spare / (gap.height + boxes->gap);
    bool is_wasted = spare + boxes->tolerance < contest->lowest + boxes->gap;

    const double features[SKYLINE_FEATURES] = {
        [SKYLINE_PIECE] = box->kind + 1,
        [SKYLINE_TURN] = turn - kind->first + 1,
        [SKYLINE_Y] = skyline_in_gap(skyline, turn, is_at_top).y,
        [SKYLINE_FILLED] = 1 - share,
        [SKYLINE_WASTED] = is_wasted ? share : 0,
        [SKYLINE_FLUSH] = flush,
        [SKYLINE_PROTRUSION] = past > boxes->tolerance ? past / unit : 0,
        [SKYLINE_GROWTH] = fmax(0, gap.x + box->width - skyline->extent) / unit,
        [SKYLINE_WIDTH] = box->width / unit,
        [SKYLINE_HEIGHT] = box->height / unit,
        [SKYLINE_RELATIVE_SIZE] = kind->area / contest->largest,
        [SKYLINE_COPIES] = skyline->supply.copies[box->kind],
    };
    for (int column = 0; column < SKYLINE_FEATURES; column++) {
        batch_column(batch, column)[batch->count] = features[column];
    }
    batch->count++;
}

Status skyline_candidates(const Skyline *skyline, Batch *batch) {
    const Supply *supply = &skyline->supply;
    const Boxes *boxes = supply->boxes;
    RealPoint capacity = skyline_capacity(skyline);
    Contest contest = {.gap = skyline_gap(skyline)};
    int tallest = supply_tallest(supply, capacity.x, capacity.y), count = 0;
    for (int rank = tallest; rank >= 0; rank = supply_next(supply, rank + 1, capacity.x)) {
        const TurnedBox *box = &boxes->turns.items[boxes->tallest.items[rank]];
        contest.largest = fmax(contest.largest, boxes->kinds.items[box->kind].area);
        contest.lowest = box->height;
        count++;
    }
    batch->count = 0;
    if (!batch_reserve(batch, 2 * count)) return STATUS_OUT_OF_MEMORY;
    for (int rank = tallest; rank >= 0; rank = supply_next(supply, rank + 1, capacity.x)) {
        add_candidate(skyline, &contest, boxes->tallest.items[rank], false, batch);
        add_candidate(skyline, &contest, boxes->tallest.items[rank], true, batch);
    }
    return STATUS_OK;
}
