// The estimators BK1 to BK4: quick guesses at the profit that a rectangle can still yield.
#pragma once

#include "guillotine/pattern.h"

typedef enum Estimator {
    ESTIMATOR_BK1,   // a greedy knapsack on area
    ESTIMATOR_BK2,   // a grid of the first piece, then BK1 around it
    ESTIMATOR_BK3,   // one row, then BK1 in what it leaves
    ESTIMATOR_BK4,   // rows upon rows
    ESTIMATOR_BOUND, // the table of table.h, which ignores what remains
    ESTIMATOR_CUSTOM
} Estimator;

// One kind of piece on offer.
typedef struct MenuItem {
    Size size;
    int32_t copies; // at least 1
    int32_t piece;  // its index in the job
    int64_t area, profit;
    float per_area, per_width; // reciprocals, ready for the vector path
} MenuItem;

enum { ESTIMATE_LANES = 8 };

// The pieces that the estimators may use, in the order in which they try them.
typedef struct Menu {
    int count;
    MenuItem *items;
    MenuItem *catalogue;    // every piece of the job, by index
    int32_t *left, *in_row; // scratch: ESTIMATE_LANES counts for each item
} Menu;

// A rectangle to estimate, with one copy of piece `taken` (or NO_PIECE) already spoken for.
typedef struct Query {
    Size size;
    int32_t taken;
    double estimate; // the answer
} Query;

Menu *menu_create(const Piece *pieces, int kinds);
void menu_destroy(Menu *menu);

// Offers the `remaining` pieces that fit `within`.
void menu_fill(Menu *menu, const PlateJob *job, const int32_t *remaining, Order order, Size within);

// Exchanges the width and the height of each piece on offer.
void menu_transpose(Menu *menu);

// Answers the queries from a menu; `narrow` is its job's. False when a stop was requested.
bool estimate_queries(const Menu *menu, bool narrow, Estimator estimator, Query *queries,
                      int count);

// The two code paths, which agree exactly. The vector one takes up to ESTIMATE_LANES queries, and
// only from a narrow job.
void estimate_scalar(const Menu *menu, Estimator estimator, Query *query);
void estimate_avx2(const Menu *menu, Estimator estimator, Query *queries, int count);
