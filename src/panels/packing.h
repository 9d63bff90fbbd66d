// Pieces on panels, with some left loose, improved by ruin and recreate (after Gardeyn and
// Wauters, 2022): take a few pieces out, put the loose ones back where they fit best, and keep the
// outcome if it is not much worse.
#pragma once

#include "panels/panel.h"
#include "support/random.h"
#include "support/status.h"

typedef ARRAY(Panel) Panels;

typedef struct Packing {
    PanelRules rules;
    int kinds;
    Piece *pieces; // `profit` is what leaving a copy loose costs; `quantity` counts the loose ones
    int stock_count;
    Stock *stock;
    Panels panels; // an empty one is a spare slot, and costs nothing
    int64_t cost;
} Packing;

// A zeroed Packing may be destroyed.
void packing_destroy(Packing *packing);

// Adds a measured pattern, which it takes over. Returns what is wrong with it, or NULL.
const char *packing_add(Packing *packing, int stock, Pattern *pattern);

// Takes a panel's sheets from the stock, or with -1 gives them back. An empty panel has none.
static inline void packing_charge(Packing *packing, const Panel *panel, int sign) {
    if (panel->used == 0) return;
    int sheets = sign * panel->copies;
    packing->stock[panel->stock].left -= sheets;
    packing->cost += sheets * packing->stock[panel->stock].cost;
}

typedef struct RepackOptions {
    int64_t budget; // no sheet is opened that would take the cost past this
    int64_t work;   // gaps to look at
    double deadline;
    double heat;     // how much worse an outcome may be, as a share of a typical piece's worth
    double pressure; // the share of its profit that one loose piece gains in weight at each step
    double decay;    // see weights_decay
    int ruin;        // the most pieces or blocks that a step takes out
    double focus;    // the chance that the next of them is from the same panel
    double bulk, slenderness; // pieces go back by weight * area ^ bulk * aspect ^ slenderness
    double noise;     // the most, as a share, that is added to a piece's worth when they are sorted
    double blink;     // the chance of overlooking a better gap
    double roominess; // the share of a panel's free area that counts as misfit
    double unevenness; // its weight beside loose area
    int distinct;      // see packing_limit_distinct; with 0, each sheet is on its own
    bool eases;        // it looks for less labour, and `heat` is in cuts
    Random random;
} RepackOptions;

// repack.c: searches until no piece is loose or a limit is reached. The packing is left where the
// search stood; `best` receives the panels that left the least loose. A search that eases leaves no
// more loose than there were, and goes on to its limit; its best panels are those of least labour.
Status packing_improve(Packing *packing, RepackOptions options, Panels *best);

// fill.c: opens sheets one by one, while stock lasts, and fills each greedily with loose pieces.
// Its time is linear in the pieces that it places.
Status packing_fill(Packing *packing);

// distinct.c: makes one panel of equal ones that follow each other. Then, while there are more than
// `most`, it cuts the sheets of one panel like those of another, which leaves pieces loose.
Status packing_limit_distinct(Packing *packing, int most, Random *random);

// distinct.c: moves each run of at least `least` equal panels to `aside`, as one with copies. Its
// pieces and sheets stay in use.
Status packing_set_aside(Packing *packing, int least, Panels *aside);

// Where the loose copies of a piece, or of its twin, are counted.
static inline int32_t *loose_copies(Piece *pieces, int32_t piece) {
    int32_t twin = pieces[piece].twin;
    return &pieces[twin < piece ? twin : piece].quantity;
}

void panels_destroy(Panels *panels);
