// Fewer different sheets: equal ones become one panel, and one panel may take another's sheets.
#include <stdlib.h>

#include "panels/packing.h"
#include "support/stop.h"

enum { PAIRS_TRIED = 6 };

static bool are_equal(const Panel *a, const Panel *b) {
    if (a->stock != b->stock || a->pattern.count != b->pattern.count) return false;
    for (int i = 0; i < a->pattern.count; i++) {
        if (a->pattern.items[i].token != b->pattern.items[i].token) return false;
    }
    return true;
}

static void gather_equal(Panels *panels) {
    int kept = 0;
    for (int i = 0; i < panels->count; i++) {
        Panel panel = panels->items[i];
        if (kept > 0 && are_equal(&panels->items[kept - 1], &panel)) {
            panels->items[kept - 1].copies += panel.copies;
            panel_destroy(&panel);
        } else {
            panels->items[kept++] = panel;
        }
    }
    panels->count = kept;
}

Status packing_set_aside(Packing *packing, int least, Panels *aside) {
    Panels *panels = &packing->panels;
    if (!ARRAY_RESERVE(*aside, aside->count + panels->count)) return STATUS_OUT_OF_MEMORY;
    int kept = 0;
    for (int first = 0, end = 1; first < panels->count; first = end++) {
        while (end < panels->count && are_equal(&panels->items[first], &panels->items[end])) end++;
        if (end - first < least) {
            for (int i = first; i < end; i++) panels->items[kept++] = panels->items[i];
            continue;
        }
        panels->items[first].copies = end - first;
        ARRAY_PUSH(*aside, panels->items[first]);
        for (int i = first + 1; i < end; i++) panel_destroy(&panels->items[i]);
    }
    panels->count = kept;
    return STATUS_OK;
}

// Adds to the loose copies of each piece on a panel.
static void count_pieces(Piece *pieces, const Panel *panel, int32_t copies) {
    for (int i = 0; i < panel->pattern.count; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece >= 0) *loose_copies(pieces, piece) += copies;
    }
}

// Takes pieces off a panel while the packing holds more of them than there are.
static void shed(Packing *packing, Panel *panel) {
    for (int i = panel->pattern.count - 1; i >= 0; i--) {
        int32_t piece = i < panel->pattern.count ? panel->pattern.items[i].token : NO_PIECE;
        if (piece < 0 || *loose_copies(packing->pieces, piece) >= 0) continue;
        *loose_copies(packing->pieces, piece) += panel->copies;
        panel_remove(panel, &packing->rules, i);
        if (panel->used > 0) continue;
        packing->stock[panel->stock].left += panel->copies;
        packing->cost -= panel->copies * packing->stock[panel->stock].cost;
    }
}

// The share of a panel's sheet that its pieces would fill, if these were all that there are and
// that many sheets were cut alike. They are left as they were.
static double share_filled(Piece *all, const Panel *panel, int32_t copies) {
    int64_t area = 0;
    for (int i = 0; i < panel->pattern.count; i++) {
        int32_t piece = panel->pattern.items[i].token;
        if (piece < 0) continue;
        *loose_copies(all, piece) -= copies;
        if (*loose_copies(all, piece) >= 0) area += size_area(all[piece].size);
    }
    count_pieces(all, panel, copies);
    return (double)area / (double)size_area(panel->size);
}

// Of a few pairs at random, takes the one that wastes least, and gives all its sheets one pattern.
static void merge_pair(Packing *packing, Piece *all, Random *random) {
    Panels *panels = &packing->panels;
    if (panels->count < 2) return;
    Panel *model = NULL, *other = NULL;
    double least_waste = 0;
    for (int pair = 0; pair < PAIRS_TRIED; pair++) {
        Panel *a = &panels->items[random_next(random) % (uint64_t)panels->count];
        Panel *b = &panels->items[random_next(random) % (uint64_t)panels->count];
        if (a == b || a->stock != b->stock || a->used == 0 || b->used == 0) continue;
        double before = (double)a->used / (double)size_area(a->size);
        double after = share_filled(all, a, a->copies + b->copies);
        double waste = a->copies * (before - after) + b->copies * (1 - after);
        if (model && waste >= least_waste) continue;
        model = a;
        other = b;
        least_waste = waste;
    }
    if (!model) return;
    count_pieces(packing->pieces, other, other->copies);
    count_pieces(packing->pieces, model, -other->copies);
    model->copies += other->copies;
    other->pattern.count = 0;
    for (Panel *panel = panels->items; panel < panels->items + panels->count; panel++) {
        if (panel->copies < model->copies) shed(packing, panel);
    }
    shed(packing, model);
    panel_destroy(other);
    *other = panels->items[--panels->count];
}

Status packing_limit_distinct(Packing *packing, int most, Random *random) {
    Panels *panels = &packing->panels;
    gather_equal(panels);
    Piece *all = calloc((size_t)packing->kinds, sizeof *all); // as if none were placed
    if (!all) return STATUS_OUT_OF_MEMORY;
    for (int i = 0; i < packing->kinds; i++) all[i] = packing->pieces[i];
    for (int i = 0; i < panels->count; i++)
        count_pieces(all, &panels->items[i], panels->items[i].copies);
    int tries = 4 * (panels->count - (most < panels->count ? most : panels->count));
    for (; panels->count > most && tries > 0 && !stop_reason(); tries--)
        merge_pair(packing, all, random);
    free(all);
    return STATUS_OK;
}
