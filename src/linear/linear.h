// Linear programs, solved by COIN-OR's Clp. It is loaded on first use, since it takes longer to
// load than all the rest does.
#pragma once

#include <stdbool.h>

#include "support/status.h"

// Zero is a column at 0, or a row at its limit.
typedef bool IsBasic;

// The least cost of amounts of the columns, none below 0, such that each row adds up to at least
// its limit. No cost may be negative, and some amounts must be feasible.
typedef struct Linear {
    int rows, columns;
    const int *starts; // of each column's entries, and the end of the last
    const int *entry_rows;
    const double *entries, *costs, *limits;
    IsBasic *basis; // the columns and then the rows: where to start, and where it ended
    double *amounts, *duals;
} Linear;

// NULL once Clp is loaded, or else why it cannot be.
const char *linear_load(void);

// Needs linear_load. The dual method suits a basis that was optimal before the limits changed.
// `is_solved` is false after the deadline or numerical trouble, and the results are then unchanged.
Status linear_solve(const Linear *linear, bool is_dual, double deadline, bool *is_solved);
