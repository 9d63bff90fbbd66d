// Finds the rectangle that suits a gap best, in one sweep over all that are left.
#pragma once

#include <stdint.h>

// No side of a sheet reaches NO_FIT. Ranks, and what a match adds to one, stay far below it.
enum { NO_FIT = 1 << 30, CHOOSE_LANES = 8 };

// Sizes across the gap and along it. Past `count`, a whole vector's worth is NO_FIT.
typedef struct Contenders {
    int32_t *span, *depth, *rank;
    int count;
} Contenders;

typedef struct Opening {
    int32_t span, depth;    // to the end of the sheet
    int32_t below, above;   // how far its neighbours reach
    int32_t filling, flush; // added to a rank for the whole span, and for a level edge
} Opening;

// The best rank, with its additions, of those that fit; 0 if none does.
typedef int32_t Chooser(const Contenders *contenders, const Opening *opening);
Chooser choose_portable, choose_avx2;
