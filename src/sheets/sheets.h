// The state of a sheets job while it is being laid out, and the selectors that act on it.
//
// Invariant: every copy of a piece is remaining or on one sheet, and no two overlap.
#pragma once

#include "sheets/sheet.h"
#include "support/status.h"

enum { DJD_LARGEST_GROUP = 5 };

// In the order of the paper's table 1.
typedef enum Selector {
    SELECTOR_FF,
    SELECTOR_FFD,
    SELECTOR_FFI,
    SELECTOR_FILLER,
    SELECTOR_NF,
    SELECTOR_NFD,
    SELECTOR_BF,
    SELECTOR_BFD,
    SELECTOR_WF,
    SELECTOR_DJD
} Selector;

// Finds a free position for PLACEMENT_CUSTOM, and always one on an empty sheet. While it runs the
// sheet may hold pieces on trial, so the state may be read but neither changed nor copied.
typedef struct CustomPlacement {
    Status (*find)(void *context, int kind, int sheet, Position *position, bool *found);
    void *context;
} CustomPlacement;

typedef struct Sheets {
    SheetsJob *job;
    int32_t *remaining; // copies of each kind
    int remaining_count;
    ARRAY(Sheet) all; // the open sheets, then one that is empty
    int64_t work;
    CustomPlacement custom;
} Sheets;

// sheets.c. A zeroed Sheets may be destroyed, and so may one whose sheets_init failed.
Status sheets_init(Sheets *sheets, SheetsJob *job);
void sheets_destroy(Sheets *sheets);
Status sheets_assign(Sheets *sheets, const Sheets *source); // both of one job
size_t sheets_bytes(const Sheets *sheets);

static inline int sheets_open(const Sheets *sheets) {
    return sheets->all.count - 1;
}

static inline double sheets_free_area(const Sheets *sheets, int sheet) {
    return sheet_area(sheets->job) - sheet_totals(&sheets->all.items[sheet]).area;
}

Status sheets_find(Sheets *sheets, int kind, int sheet, Placement placement, Position *position,
                   bool *found);

// A copy must remain, and the position must be free. Using the empty sheet opens it.
Status sheets_place(Sheets *sheets, int kind, int sheet, Position position);

// Finds a position and, if there is one, places the piece there.
Status sheets_try(Sheets *sheets, int kind, int sheet, Placement placement, bool *placed);

// Takes the last pieces off the latest open sheet, which must have so many. An empty one is closed.
void sheets_take_back(Sheets *sheets, int count);

void sheets_features(const Sheets *sheets, double features[FEATURE_COUNT]);

// selectors.c: one action, which places at least one piece if any remains.
Status sheets_apply(Sheets *sheets, Selector selector, Placement placement, int largest_group);

// djd.c: one round of DJD on one sheet, which may place nothing. The largest pieces go in until
// they cover the share `first_fill`, and on an empty sheet at least one does.
Status djd_fill(Sheets *sheets, int sheet, Placement placement, int largest_group,
                double first_fill);
