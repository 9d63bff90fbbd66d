// Adds panels to a packing, and releases it.
#include "panels/packing.h"

#include <stdlib.h>

const char *packing_add(Packing *packing, int stock, Pattern *pattern) {
    if (!ARRAY_RESERVE(packing->panels, packing->panels.count + 1)) return "not enough memory";
    Panel panel = {
        .stock = stock, .copies = 1, .size = packing->stock[stock].size, .pattern = *pattern};
    *pattern = (Pattern){0};
    bool is_over = false;
    for (int i = 0; i < panel.pattern.count; i++) {
        int32_t piece = panel.pattern.items[i].token;
        if (piece < 0) continue;
        is_over |= --*loose_copies(packing->pieces, piece) < 0;
        panel.used += size_area(packing->pieces[piece].size);
    }
    ARRAY_PUSH(packing->panels, panel);
    packing_charge(packing, &panel, +1);
    if (packing->stock[stock].left < 0) return "there are too many sheets of a stock";
    return is_over ? "there are too many copies of a piece" : NULL;
}

void panels_destroy(Panels *panels) {
    for (int i = 0; i < panels->count; i++) panel_destroy(&panels->items[i]);
    free(panels->items);
    *panels = (Panels){0};
}

void packing_destroy(Packing *packing) {
    panels_destroy(&packing->panels);
    free(packing->pieces);
    free(packing->stock);
    *packing = (Packing){0};
}
