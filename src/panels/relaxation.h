// The linear relaxation of a panels job (Gilmore and Gomory, 1965): a pool of patterns, each of
// which may be cut any fraction of times. Its duals put a price on each piece, and a pattern whose
// pieces are worth more than its sheet makes it cheaper.
#pragma once

#include "linear/linear.h"
#include "panels/packing.h"

// Prices are whole numbers, in which the dearest sheet costs this much.
#define PRICE_OF_DEAREST 1e9

typedef struct Column {
    Panel panel;
    uint64_t key; // a hash of its stock and its pieces
    double amount;
    double loss; // what its sheet costs more than its pieces are worth
    IsBasic is_basic;
} Column;

// A piece's row asks for its loose copies. A sheet's row keeps to those that are left.
typedef struct Row {
    IsBasic is_basic;
    IsBasic is_short; // the column that leaves copies of the piece out, at a high cost, is basic
    int64_t price;
    double usual_price; // a running mean, which starts in proportion to the area
} Row;

typedef struct Relaxation {
    Packing packing; // with no panels; a piece's `profit` is its price
    ARRAY(Column) columns;
    Row *rows; // the pieces without their twins, and then the stock
    int32_t *row_of;
    int32_t *counts; // scratch, for each row; zero between uses
    int piece_rows;
    double cost_unit; // in steps, of one unit of price
    double cost;      // at the last solution, in steps
    bool has_shrunk;  // since then
} Relaxation;

// Once `packing` is set. A zeroed Relaxation may be destroyed, as may one that these have failed
// on.
Status relaxation_init(Relaxation *relaxation);
Status relaxation_copy(Relaxation *copy, const Relaxation *source);
void relaxation_destroy(Relaxation *relaxation);

// Copies a panel into the pool, unless it is empty or one with the same pieces is there.
Status relaxation_add(Relaxation *relaxation, const Panel *panel);

// Finds the amounts and the prices, and forgets the worst patterns if there are many.
Status relaxation_solve(Relaxation *relaxation, double deadline, bool *is_solved);

// Takes the pieces off a panel of which there are too few loose copies.
void relaxation_trim(Relaxation *relaxation, Panel *panel);

// Takes a panel's pieces and its sheet out of the job, up to `most` times. Returns how often.
int32_t relaxation_take(Relaxation *relaxation, const Panel *panel, int32_t most);

// What the pieces on a sheet must be worth for it to be of use.
static inline int64_t relaxation_hurdle(const Relaxation *relaxation, int stock) {
    double cost = (double)relaxation->packing.stock[stock].cost / relaxation->cost_unit;
    return (int64_t)cost + relaxation->rows[relaxation->piece_rows + stock].price;
}

typedef struct PricingOptions {
    int64_t work; // pieces to try in gaps
    double deadline;
    double smoothing; // the weight of the usual prices beside the last ones
    int cells;        // along a side of the table that guides it
    Random random;
} PricingOptions;

// pricing.c: adds patterns that would make it cheaper. It may miss some.
Status relaxation_price(Relaxation *relaxation, PricingOptions options);
